render_tests = [
  'gantt',
  'map',
  'pictures',
  'theme',
]

foreach name : render_tests
  test(
    'render-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: [io_dep, support_dep]),
    suite: 'render',
    protocol: 'tap',
    env: test_env,
    timeout: 300,
  )
endforeach
