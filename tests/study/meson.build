study_tests = [
  'generate',
  'questions',
  'stress',
  'tables',
]

foreach name : study_tests
  test(
    'study-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: [study_dep, support_dep]),
    depends: translations,
    protocol: 'tap',
    env: test_env,
    suite: 'study',
    timeout: 120,
  )
endforeach
