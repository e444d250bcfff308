project(
  'layby',
  'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=release', 'b_ndebug=if-release'],
)

cc = meson.get_compiler('c')
gnome = import('gnome')
i18n = import('i18n')

app_id = 'org.layby.Layby'
data_folder = get_option('datadir') / 'layby'

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DG_LOG_DOMAIN="layby"',
  '-DGETTEXT_PACKAGE="layby"',
  '-DLAYBY_VERSION="@0@"'.format(meson.project_version()),
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-Wno-unused-parameter',
  '-Wno-missing-field-initializers',
  '-Wmissing-prototypes',
  '-Wshadow',
  '-Wformat-security',
  # A seed gives the same plan on every processor only if no multiply and add are fused.
  '-ffp-contract=off',
  '-fno-math-errno',
  language: 'c',
)

math_dep = cc.find_library('m', required: false)
gio_dep = dependency('gio-2.0', version: '>= 2.74', include_type: 'system')
src_include = include_directories('src')

subdir('data')
subdir('docs')
subdir('icons')
subdir('po')
subdir('ui')
subdir('src')

layby_cli = executable('layby-cli', 'src/cli/main.c', dependencies: cli_dep, install: true)
layby = executable(
  'layby',
  'src/app/main.c',
  dependencies: app_dep,
  link_depends: compiled_schemas,
  install: true,
)

if get_option('tests')
  subdir('tests')
endif

# A prefix works without the desktop's caches, so each is updated only where its tool is present.
gnome.post_install(
  glib_compile_schemas: true,
  gtk_update_icon_cache: find_program('gtk-update-icon-cache', required: false).found(),
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
  update_mime_database: find_program('update-mime-database', required: false).found(),
)
