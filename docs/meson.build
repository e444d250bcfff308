# The window reads these very pages: through this link in a build folder, else as installed.
manual_link = custom_target(
  'manual',
  output: 'manual',
  command: ['ln', '-sfn', meson.current_source_dir(), '@OUTPUT@'],
  build_by_default: true,
)

install_subdir(
  '.',
  exclude_files: 'meson.build',
  install_dir: data_folder / 'manual',
  strip_directory: true,
)
