roads_sources = files(
  'blocks.c',
  'cache.c',
  'locate.c',
  'nominatim.c',
  'osrm-request.c',
  'osrm-route.c',
  'osrm-table.c',
  'outcome.c',
  'postcodes.c',
  'reply.c',
  'server.c',
)

# A library of its own, so that only what talks to servers links libsoup.
roads_deps = [
  io_dep,
  dependency('json-glib-1.0', include_type: 'system'),
  dependency('libsoup-3.0', include_type: 'system'),
]
roads_dep = declare_dependency(
  link_with: static_library('layby-roads', roads_sources, dependencies: roads_deps),
  dependencies: roads_deps,
)
