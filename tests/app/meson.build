# Each NAME is test-NAME.c, run on a display of its own. driver.h says how to write one.
window_tests = [
  'canvas',
  'roads',
  'by-hand',
  'import',
  'customers-page',
  'day-pages',
  'files',
  'manual',
  'random-actions',
  'shell',
  'study',
  'walk',
]

driver_args = [
  '-DLAYBY_BUILD_ROOT="@0@"'.format(meson.project_build_root()),
  '-DLAYBY_SOURCE_ROOT="@0@"'.format(meson.project_source_root()),
]
driver_deps = [
  app_dep,
  stand_in_dep,
  dependency('cairo-xlib', include_type: 'system'),
  dependency('gtk4-x11', include_type: 'system'),
  dependency('x11', include_type: 'system'),
]
driver_dep = declare_dependency(
  link_with: static_library(
    'driver',
    files('driver-find.c', 'driver-input.c', 'driver.c'),
    c_args: driver_args,
    include_directories: test_include,
    dependencies: driver_deps,
    build_by_default: false,
  ),
  sources: compiled_schemas,
  compile_args: driver_args,
  include_directories: test_include,
  dependencies: driver_deps,
)

with_display = find_program(meson.project_source_root() / 'tools/with-display')

# GTK never frees its caches, and allocates too often for the slow unwinder to name them.
window_env = test_env
window_env.set('ASAN_OPTIONS', 'detect_leaks=0')

foreach name : window_tests
  test(
    'window-' + name,
    with_display,
    args: executable('test-' + name, 'test-@0@.c'.format(name), dependencies: [driver_dep, support_dep]),
    depends: [layby, manual_link],
    protocol: 'tap',
    env: window_env,
    suite: 'window',
    timeout: 600,
  )
endforeach

# These need no display.
foreach name : ['customer-rows', 'document', 'fields', 'manual-pages', 'traffic-edits']
  test(
    name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: [app_dep, support_dep]),
    protocol: 'tap',
    env: test_env,
    suite: 'app',
  )
endforeach

test(
  'manual-commands',
  executable(
    'test-manual-commands',
    'test-manual-commands.c',
    dependencies: [app_dep, stand_in_dep, support_dep],
  ),
  depends: layby_cli,
  protocol: 'tap',
  env: test_env,
  suite: 'app',
  timeout: 300,
)

executable('screenshots', 'screenshots.c', dependencies: driver_dep)
