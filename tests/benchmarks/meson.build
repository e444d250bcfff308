# Run with: meson test -C build --benchmark --verbose

benchmark(
  'paint',
  executable('paint', 'paint.c', dependencies: [render_dep, study_dep], build_by_default: false),
  timeout: 600,
)
