icon_resources = gnome.compile_resources('layby-icons', 'icons.gresource.xml', c_name: 'layby_icons')

icon_theme = get_option('datadir') / 'icons' / 'hicolor'
install_data('scalable/apps' / app_id + '.svg', install_dir: icon_theme / 'scalable' / 'apps')
install_data(
  'symbolic/apps' / app_id + '-symbolic.svg',
  install_dir: icon_theme / 'symbolic' / 'apps',
)
