#include "app/shell/samples.h"

#include "io/day-file.h"

#include <glib/gi18n.h>

static const LaybySample samples[] = {
    {"city-vans", N_("Leeds vans"), N_("A city day with delivery windows, through two rush hours")},
    {"regional-lorries", N_("Northern lorries"),
     N_("Long days, on which EC and EC + UK give different plans")},
    {"two-depots", N_("Bristol and Swindon"),
     N_("Two depots, vans and lorries, skills and collections")},
};

const LaybySample *layby_samples(guint *n_samples) {
  *n_samples = G_N_ELEMENTS(samples);
  return samples;
}

LaybyProject *layby_sample_read(const char *name, GError **error) {
  g_autofree char *path = g_strdup_printf("/org/layby/Layby/samples/%s.layby", name);
  g_autoptr(GBytes) bytes = g_resources_lookup_data(path, G_RESOURCE_LOOKUP_FLAGS_NONE, error);
  return bytes ? layby_day_file_read(bytes, name, error) : NULL;
}

gboolean layby_is_sample_file(GFile *file) {
  for (guint i = 0; i < G_N_ELEMENTS(samples); i++) {
    g_autofree char *ending = g_strdup_printf("/samples/%s.layby", samples[i].name);
    if (g_str_has_suffix(g_file_peek_path(file), ending))
      return TRUE;
  }
  return FALSE;
}
