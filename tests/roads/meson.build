stand_in_dep = declare_dependency(
  link_with: static_library(
    'stand-in',
    'stand-in.c',
    include_directories: test_include,
    dependencies: roads_dep,
  ),
  include_directories: test_include,
  dependencies: roads_dep,
)

foreach name : [
  'addresses',
  'osrm',
  'zones',
]
  test(
    name,
    executable('test-' + name, 'test-' + name + '.c', dependencies: [stand_in_dep, solver_dep, support_dep]),
    protocol: 'tap',
    env: test_env,
    suite: 'roads',
    timeout: 300,
  )
endforeach
