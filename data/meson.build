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

install_data('layby.xsd', 'schedule.xsd', install_dir: get_option('datadir') / 'layby')
install_man('layby-cli.1')
install_data(
  'layby-cli.bash',
  rename: 'layby-cli',
  install_dir: get_option('datadir') / 'bash-completion' / 'completions',
)
