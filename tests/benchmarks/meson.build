# Run with: meson test -C build --benchmark --verbose

benchmark(
  'paint',
  executable('paint', 'paint.c', dependencies: [render_dep, study_dep], build_by_default: false),
  timeout: 600,
)

benchmark(
  'window',
  with_display,
  args: executable('window', 'window.c', dependencies: driver_dep, build_by_default: false),
  timeout: 600,
)

test(
  'command',
  find_program('python3'),
  args: [files('test-command.py'), layby_cli.full_path()],
  depends: layby_cli,
  env: test_env,
  suite: 'benchmarks',
  timeout: 300,
)
