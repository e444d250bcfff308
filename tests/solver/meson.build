solver_tests = [
  'features',
  'paper',
  'paper-parts',
  'random-days',
  'search',
  'tours',
]

foreach name : solver_tests
  test(
    name,
    executable('test-' + name, 'test-' + name + '.c', dependencies: [support_dep, study_dep]),
    suite: 'solver',
    protocol: 'tap',
    env: test_env,
    timeout: 300,
  )
endforeach
