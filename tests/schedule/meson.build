schedule_tests = [
  'audit',
  'audit-hours',
  'cost',
  'explain',
  'pace',
  'random-routes',
]

foreach name : schedule_tests
  test(
    name,
    executable('test-' + name, 'test-' + name + '.c', dependencies: support_dep),
    suite: 'schedule',
    protocol: 'tap',
    env: test_env,
    timeout: 300,
  )
endforeach
