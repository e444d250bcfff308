io_tests = [
  'profile-file',
]

foreach name : io_tests
  test(
    name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: [io_dep, support_dep]),
    protocol: 'tap',
    env: test_env,
    suite: 'io',
  )
endforeach
