fuzz_wraps = []
foreach name : ['server_get', 'cache_read', 'cache_foreach', 'cache_write']
  fuzz_wraps += '-Wl,--wrap=layby_' + name
endforeach

fuzz_dep = declare_dependency(
  sources: files('roads.c', 'targets.c'),
  link_args: fuzz_wraps,
  dependencies: [sheet_support_dep, roads_dep, study_dep],
)

test(
  'fuzz-inputs',
  executable('test-inputs', 'test-inputs.c', dependencies: fuzz_dep),
  protocol: 'tap',
  env: test_env,
  suite: 'io',
  timeout: 300,
)

# Only clang can link it: ./run in this folder sets up such a build.
executable(
  'fuzzer',
  'fuzzer.c',
  dependencies: fuzz_dep,
  link_args: '-fsanitize=fuzzer',
  build_by_default: false,
)
