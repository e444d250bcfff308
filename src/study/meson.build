study_sources = files(
  'chart.c',
  'figures.c',
  'generate.c',
  'outcome.c',
  'questions.c',
  'rehearsal.c',
  'run.c',
  'runner.c',
  'stress.c',
  'study.c',
  'summary.c',
  'tables.c',
  'variants.c',
)

study_deps = [io_dep, render_dep, solver_dep]
study_dep = declare_dependency(
  link_with: static_library(
    'layby-study',
    study_sources,
    include_directories: src_include,
    dependencies: study_deps,
  ),
  include_directories: src_include,
  dependencies: study_deps,
)
