io_sources = files(
  'benchmark.c',
  'csv.c',
  'day-file-fleet.c',
  'day-file-places.c',
  'day-file-plan.c',
  'day-file-roads.c',
  'day-file-values.c',
  'day-file.c',
  'export.c',
  'file.c',
  'geojson.c',
  'gpx.c',
  'installation.c',
  'lines.c',
  'matrix-file.c',
  'numbers.c',
  'open.c',
  'plain-csv.c',
  'pictures.c',
  'profile-file.c',
  'report.c',
  'routes-file.c',
  'schedule-read.c',
  'schedule-write.c',
  'settings.c',
  'sheet.c',
  'solomon.c',
  'tables.c',
  'timetable-csv.c',
  'vehicles.c',
  'vrp-rep.c',
  'vrplib.c',
  'workbook.c',
  'xml-reader.c',
  'xml-writer.c',
)

subdir('sheet')

folders = configuration_data()
folders.set_quoted('LAYBY_DATADIR', get_option('prefix') / get_option('datadir'))
folders.set_quoted('LAYBY_LOCALEDIR', get_option('prefix') / get_option('localedir'))
installed_folders = configure_file(output: 'installed-folders.h', configuration: folders)

io_deps = [
  render_dep,
  dependency('gio-unix-2.0', include_type: 'system'),
  dependency('libarchive', include_type: 'system'),
  dependency('libxml-2.0', include_type: 'system'),
  dependency('xlsxwriter', include_type: 'system'),
]
io_dep = declare_dependency(
  link_with: static_library(
    'layby-io',
    io_sources,
    installed_folders,
    include_directories: src_include,
    dependencies: io_deps,
  ),
  include_directories: src_include,
  dependencies: io_deps,
)
