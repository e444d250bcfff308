# The window looks for the compiled schema here, beside itself in the build folder.
compiled_schemas = gnome.compile_schemas(
  build_by_default: true,
  depend_files: 'org.layby.Layby.gschema.xml',
)
