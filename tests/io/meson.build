io_tests = [
  'benchmark-files',
  'day-file',
  'exports',
  'file',
  'matrix-file',
  'plan-files',
  'profile-file',
]

io_test_deps = [io_dep, support_dep, dependency('json-glib-1.0', include_type: 'system')]
io_checks = static_library('io-checks', 'checks.c', 'same.c', dependencies: io_test_deps)

foreach name : io_tests
  test(
    name,
    executable(
      'test-' + name,
      'test-@0@.c'.format(name),
      link_with: io_checks,
      dependencies: io_test_deps,
    ),
    protocol: 'tap',
    env: test_env,
    suite: 'io',
    timeout: 300,
  )
endforeach

sheet_support_dep = declare_dependency(
  sources: files('sheet-support.c'),
  dependencies: [io_dep, support_dep],
)

foreach name : ['sheet', 'sheet-cases', 'sheet-forms']
  test(
    name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: sheet_support_dep),
    protocol: 'tap',
    env: test_env,
    suite: 'io',
    timeout: 300,
  )
endforeach
