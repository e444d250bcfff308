model_sources = files(
  'day.c',
  'display.c',
  'edit.c',
  'error.c',
  'fleet.c',
  'leg.c',
  'matrix.c',
  'place.c',
  'plan.c',
  'presets.c',
  'profile.c',
  'project.c',
  'readiness.c',
  'route.c',
  'rules.c',
  'shapes.c',
  'units.c',
  'zone.c',
)

model_deps = [gio_dep, math_dep]
model_dep = declare_dependency(
  link_with: static_library(
    'layby-model',
    model_sources,
    include_directories: src_include,
    dependencies: model_deps,
  ),
  include_directories: src_include,
  dependencies: model_deps,
)
