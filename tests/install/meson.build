test(
  'install',
  find_program('test-install'),
  args: [
    meson.project_build_root(),
    get_option('prefix') / get_option('bindir'),
    get_option('prefix') / get_option('datadir'),
  ],
  depends: [layby, layby_cli, desktop_files, translations],
  protocol: 'tap',
  env: test_env,
  timeout: 120,
)
