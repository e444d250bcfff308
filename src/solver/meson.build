solver_sources = files(
  'anneal.c',
  'budget.c',
  'draft.c',
  'filter.c',
  'fit.c',
  'insert.c',
  'partition.c',
  'pricer.c',
  'problem-legs.c',
  'problem.c',
  'recreate.c',
  'regions.c',
  'reshape.c',
  'ruin.c',
  'solver.c',
  'squeeze.c',
  'tours-figures.c',
  'tours.c',
  'walker.c',
  'whole.c',
)

solver_deps = [schedule_dep]
solver_dep = declare_dependency(
  link_with: static_library(
    'layby-solver',
    solver_sources,
    include_directories: src_include,
    dependencies: solver_deps,
  ),
  include_directories: src_include,
  dependencies: solver_deps,
)
