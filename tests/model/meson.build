model_tests = [
  'day',
  'edit',
  'leg',
  'presets',
  'profile',
]

foreach name : model_tests
  test(
    name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: [model_dep, support_dep]),
    protocol: 'tap',
    env: test_env,
    suite: 'model',
  )
endforeach
