model_sources = files(
  'error.c',
  'presets.c',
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
