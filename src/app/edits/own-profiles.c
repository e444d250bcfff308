#include "app/edits/own-profiles.h"

#include "io/profile-file.h"

#include <gio/gio.h>
#include <string.h>

#define SUFFIX ".csv"

static char *folder_path(void) {
  return g_build_filename(g_get_user_data_dir(), "layby", "traffic", NULL);
}

/* Escaping lets a name hold any character, a slash too, and stay in the folder. */
static char *profile_path(const char *name) {
  g_autofree char *folder = folder_path();
  g_autofree char *stem = g_uri_escape_string(name, " ,()+&'", TRUE);
  return g_strconcat(folder, G_DIR_SEPARATOR_S, stem, SUFFIX, NULL);
}

static int compare_names(gconstpointer a, gconstpointer b) {
  return g_utf8_collate(*(char *const *)a, *(char *const *)b);
}

GStrv layby_own_profile_names(void) {
  GPtrArray *names = g_ptr_array_new();
  g_autofree char *path = folder_path();
  g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
  for (const char *file; folder && (file = g_dir_read_name(folder));) {
    if (!g_str_has_suffix(file, SUFFIX))
      continue;
    g_autofree char *name =
        g_uri_unescape_segment(file, file + strlen(file) - strlen(SUFFIX), NULL);
    if (name && *name && g_utf8_validate(name, -1, NULL) && layby_own_profile_exists(name))
      g_ptr_array_add(names, g_steal_pointer(&name));
  }
  g_ptr_array_sort(names, compare_names);
  g_ptr_array_add(names, NULL);
  return (GStrv)g_ptr_array_free(names, FALSE);
}

gboolean layby_own_profile_exists(const char *name) {
  g_autofree char *path = profile_path(name);
  return g_file_test(path, G_FILE_TEST_IS_REGULAR);
}

LaybyProfile *layby_own_profile_load(const char *name, GError **error) {
  g_autofree char *path = profile_path(name);
  g_autoptr(LaybyProfile) profile = layby_profile_load(path, error);
  return profile ? layby_profile_new(name, profile->steps, profile->n_steps) : NULL;
}

gboolean layby_own_profile_save(const char *name, const LaybyProfile *profile, GError **error) {
  g_autofree char *folder = folder_path();
  g_autofree char *path = profile_path(name);
  /* If there can be no folder, saving says why. */
  g_mkdir_with_parents(folder, 0700);
  return layby_profile_save(profile, path, error);
}

gboolean layby_own_profile_delete(const char *name, GError **error) {
  g_autofree char *path = profile_path(name);
  g_autoptr(GFile) file = g_file_new_for_path(path);
  return g_file_delete(file, NULL, error);
}
