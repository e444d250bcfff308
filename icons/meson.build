icon_resources = gnome.compile_resources('layby-icons', 'icons.gresource.xml', c_name: 'layby_icons')
