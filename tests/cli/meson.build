cli_tests = [
  'say',
  'small-days',
  'study',
  'verbs',
]

foreach name : cli_tests
  test(
    name,
    executable(
      'test-' + name,
      'test-@0@.c'.format(name),
      'program.c',
      link_with: io_checks,
      dependencies: io_test_deps,
    ),
    depends: [layby_cli, translations],
    protocol: 'tap',
    env: test_env,
    suite: 'cli',
    timeout: 600,
  )
endforeach
