render_sources = files(
  'captions.c',
  'clock-plot.c',
  'gantt-bars.c',
  'gantt-drag.c',
  'gantt-layout.c',
  'gantt-paint.c',
  'map-focus.c',
  'map-ground.c',
  'map-labels.c',
  'map-lines.c',
  'map-marks.c',
  'map.c',
  'paint.c',
  'profile.c',
  'report-flow.c',
  'report-run-sheet.c',
  'report-summary.c',
  'report.c',
  'symbols.c',
  'theme.c',
  'time-axis.c',
  'viewport.c',
)

render_deps = [schedule_dep, dependency('pangocairo', version: '>= 1.50', include_type: 'system')]
render_dep = declare_dependency(
  link_with: static_library(
    'layby-render',
    render_sources,
    include_directories: src_include,
    dependencies: render_deps,
  ),
  include_directories: src_include,
  dependencies: render_deps,
)
