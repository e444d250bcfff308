#include "app/shell/recent.h"

#include "app/settings.h"

#define MOST_RECENT 6

GPtrArray *layby_recent_days(void) {
  g_auto(GStrv) uris = g_settings_get_strv(layby_settings(), "recent-days");
  GPtrArray *files = g_ptr_array_new_with_free_func(g_object_unref);
  for (char **uri = uris; *uri; uri++)
    g_ptr_array_add(files, g_file_new_for_uri(*uri));
  return files;
}

static void rewrite(GFile *file, gboolean keep) {
  g_autofree char *uri = g_file_get_uri(file);
  g_auto(GStrv) old = g_settings_get_strv(layby_settings(), "recent-days");
  const char *uris[MOST_RECENT + 1] = {keep ? uri : NULL};
  guint n = keep ? 1 : 0;
  for (char **other = old; *other && n < MOST_RECENT; other++)
    if (!g_str_equal(*other, uri))
      uris[n++] = *other;
  g_settings_set_strv(layby_settings(), "recent-days", uris);
}

void layby_recent_add(GFile *file) {
  rewrite(file, TRUE);
}

void layby_recent_remove(GFile *file) {
  rewrite(file, FALSE);
}
