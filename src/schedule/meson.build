schedule_sources = files(
  'audit-hours.c',
  'audit.c',
  'baseline.c',
  'breaks.c',
  'clocks.c',
  'cost.c',
  'duty.c',
  'explain-problems.c',
  'explain-unserved.c',
  'explain.c',
  'pace.c',
  'reasons.c',
  'replay.c',
  'retime.c',
  'route-duty.c',
  'timetable.c',
  'unserved.c',
  'wording.c',
)

schedule_deps = [model_dep]
schedule_dep = declare_dependency(
  link_with: static_library(
    'layby-schedule',
    schedule_sources,
    include_directories: src_include,
    dependencies: schedule_deps,
  ),
  include_directories: src_include,
  dependencies: schedule_deps,
)
