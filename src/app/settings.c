#include "app/settings.h"

#include "io/installation.h"

#define SCHEMA_ID "org.layby.Layby"

/* The schema that was built or installed with this very program comes first, so that neither the
 * build folder nor an unusual prefix needs a variable set. */
static GSettingsSchema *find_schema(void) {
  g_autofree char *folder = layby_find_folder(LAYBY_FOLDER_SCHEMAS);
  g_autoptr(GSettingsSchemaSource) source =
      g_settings_schema_source_new_from_directory(folder, NULL, FALSE, NULL);
  return source ? g_settings_schema_source_lookup(source, SCHEMA_ID, FALSE) : NULL;
}

GSettings *layby_settings(void) {
  static GSettings *settings;
  if (!settings) {
    g_autoptr(GSettingsSchema) schema = find_schema();
    settings = schema ? g_settings_new_full(schema, NULL, NULL) : g_settings_new(SCHEMA_ID);
  }
  return settings;
}
