io_sources = files(
  'file.c',
  'lines.c',
  'matrix-file.c',
  'numbers.c',
  'profile-file.c',
  'settings.c',
  'xml-reader.c',
  'xml-writer.c',
)

io_deps = [
  schedule_dep,
  dependency('gio-unix-2.0', include_type: 'system'),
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
