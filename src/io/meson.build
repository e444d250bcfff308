io_sources = files(
  'benchmark.c',
  'day-file-fleet.c',
  'day-file-places.c',
  'day-file-plan.c',
  'day-file-roads.c',
  'day-file-values.c',
  'day-file.c',
  'export.c',
  'file.c',
  'lines.c',
  'matrix-file.c',
  'numbers.c',
  'open.c',
  'profile-file.c',
  'routes-file.c',
  'schedule-read.c',
  'schedule-write.c',
  'settings.c',
  'solomon.c',
  'timetable.c',
  'vehicles.c',
  'vrp-rep.c',
  'vrplib.c',
  'sheet.c',
  'xml-reader.c',
  'xml-writer.c',
)

subdir('sheet')

io_deps = [
  schedule_dep,
  dependency('gio-unix-2.0', include_type: 'system'),
  dependency('libarchive', include_type: 'system'),
  dependency('libxml-2.0', include_type: 'system'),
]
io_dep = declare_dependency(
  link_with: static_library(
    'layby-io',
    io_sources,
    include_directories: src_include,
    dependencies: io_deps,
  ),
  include_directories: src_include,
  dependencies: io_deps,
)
