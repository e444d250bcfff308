# The window looks for the compiled schema here, beside itself in the build folder.
compiled_schemas = gnome.compile_schemas(
  build_by_default: true,
  depend_files: 'org.layby.Layby.gschema.xml',
)

sample_resources = gnome.compile_resources(
  'layby-samples',
  'samples.gresource.xml',
  c_name: 'layby_sample_days',
)
