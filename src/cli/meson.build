cli_sources = files(
  'check.c',
  'cli.c',
  'command.c',
  'compare.c',
  'convert.c',
  'export.c',
  'fit.c',
  'flags.c',
  'generate.c',
  'interruption.c',
  'late-orders.c',
  'retime.c',
  'say.c',
  'servers.c',
  'solve.c',
  'stress.c',
  'study-summary.c',
  'study.c',
  'summary.c',
  'table.c',
)

cli_deps = [roads_dep, study_dep]
cli_dep = declare_dependency(
  link_with: static_library(
    'layby-cli',
    cli_sources,
    include_directories: src_include,
    dependencies: cli_deps,
  ),
  include_directories: src_include,
  dependencies: cli_deps,
)
