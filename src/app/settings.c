#include "app/settings.h"

#define SCHEMA_ID "org.layby.Layby"

/* The schema that was built or installed with this very program comes first, so that neither the
 * build folder nor an unusual prefix needs a variable set. */
static GSettingsSchema *find_schema(void) {
  static const char *const folders[] = {"data", "../share/glib-2.0/schemas"};
  g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
  g_autofree char *home = g_path_get_dirname(program ? program : ".");

  for (guint i = 0; i < G_N_ELEMENTS(folders); i++) {
    g_autofree char *folder = g_build_filename(home, folders[i], NULL);
    g_autoptr(GSettingsSchemaSource) source =
        g_settings_schema_source_new_from_directory(folder, NULL, FALSE, NULL);
    GSettingsSchema *schema =
        source ? g_settings_schema_source_lookup(source, SCHEMA_ID, FALSE) : NULL;
    if (schema)
      return schema;
  }
  return NULL;
}

GSettings *layby_settings(void) {
  static GSettings *settings;
  if (!settings) {
    g_autoptr(GSettingsSchema) schema = find_schema();
    settings = schema ? g_settings_new_full(schema, NULL, NULL) : g_settings_new(SCHEMA_ID);
  }
  return settings;
}
