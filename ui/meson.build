ui_resources = gnome.compile_resources('layby-ui', 'layby.gresource.xml', c_name: 'layby_ui')
