#include "support/scratch.h"

#include <glib/gstdio.h>

static const char *keep(char *text) {
  static GPtrArray *kept;
  if (!kept)
    kept = g_ptr_array_new();
  g_ptr_array_add(kept, text);
  return text;
}

const char *layby_test_folder(void) {
  const char *folder = keep(g_build_filename(g_get_home_dir(), "files", NULL));
  g_assert_nonnull(strstr(folder, ".dirs"));
  g_assert_no_errno(g_mkdir_with_parents(folder, 0700));
  return folder;
}

const char *layby_test_path(const char *name) {
  return keep(g_build_filename(layby_test_folder(), name, NULL));
}

const char *layby_test_write(const char *name, const char *text) {
  const char *path = layby_test_path(name);
  g_autoptr(GError) error = NULL;
  /* Without a rename, which costs an fsync, this GLib does not shorten an old file. */
  g_unlink(path);
  g_file_set_contents_full(path, text, -1, G_FILE_SET_CONTENTS_NONE, 0666, &error);
  g_assert_no_error(error);
  return path;
}

static const char *read_path(const char *path) {
  char *text = NULL;
  g_autoptr(GError) error = NULL;
  g_file_get_contents(path, &text, NULL, &error);
  g_assert_no_error(error);
  return keep(text);
}

const char *layby_test_read(const char *name) {
  return read_path(layby_test_path(name));
}

const char *layby_test_fixture(const char *name) {
  return read_path(keep(g_test_build_filename(G_TEST_DIST, name, NULL)));
}

const char *layby_test_edited(const char *text, const char *old, const char *replacement) {
  layby_assert_contains(text, old);
  GString *edited = g_string_new(text);
  g_string_replace(edited, old, replacement, 1);
  return keep(g_string_free(edited, FALSE));
}

gboolean layby_test_build_german(void) {
  const char *localedef[] = {
      "localedef", "-i", "de_DE", "-f", "UTF-8", layby_test_path("de_DE.UTF-8"), NULL};
  int status = 0;
  if (!g_spawn_sync(NULL, (char **)localedef, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL,
                    &status, NULL) ||
      status != 0) {
    g_test_skip("No German locale can be built here");
    return FALSE;
  }
  return g_setenv("LOCPATH", layby_test_folder(), TRUE);
}
