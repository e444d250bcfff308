# The window looks for the compiled schema here, beside itself in the build folder.
compiled_schemas = gnome.compile_schemas(
  build_by_default: true,
  depend_files: 'org.layby.Layby.gschema.xml',
)

sample_resources = gnome.compile_resources(
  'layby-samples',
  'samples.gresource.xml',
  c_name: 'layby_sample_days',
)

install_data(app_id + '.gschema.xml', install_dir: get_option('datadir') / 'glib-2.0' / 'schemas')
install_data('layby.xsd', 'schedule.xsd', install_dir: data_folder)
install_subdir('samples', install_dir: data_folder)
install_subdir('studies', install_dir: data_folder)
install_man('layby.1', 'layby-cli.1')
install_data(
  'layby.bash',
  'layby-cli.bash',
  rename: ['layby', 'layby-cli'],
  install_dir: get_option('datadir') / 'bash-completion' / 'completions',
)

# What the desktop shows of Layby, with its translations merged in.
desktop_files = []
foreach file : [
  ['.desktop', 'desktop', 'applications'],
  ['.metainfo.xml', 'xml', 'metainfo'],
  ['.xml', 'xml', 'mime' / 'packages'],
]
  desktop_files += i18n.merge_file(
    input: app_id + file[0] + '.in',
    output: app_id + file[0],
    type: file[1],
    po_dir: meson.project_source_root() / 'po',
    install: true,
    install_dir: get_option('datadir') / file[2],
  )
endforeach
