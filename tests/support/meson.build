support_sources = files(
  'brute-force.c',
  'days.c',
  'enumerate.c',
  'random-day.c',
  'scratch.c',
)

support_dep = declare_dependency(
  link_with: static_library(
    'layby-test-support',
    support_sources,
    include_directories: test_include,
    dependencies: schedule_dep,
  ),
  include_directories: test_include,
  dependencies: schedule_dep,
)
