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
