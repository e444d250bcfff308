#include "io/roads/cache.h"

#include <glib/gstdio.h>

#define MAX_BYTES ((gint64)512 << 20)

typedef struct {
  char *path;
  gint64 age, size;
} Entry;

static char *root_folder(void) {
  return g_build_filename(g_get_user_cache_dir(), "layby", "answers", NULL);
}

static char *kind_folder(const LaybyServer *server, const char *kind) {
  g_autofree char *root = root_folder();
  g_autofree char *digest =
      g_compute_checksum_for_string(G_CHECKSUM_SHA256, layby_server_name(server), -1);
  return g_strdup_printf("%s/%s-%.16s", root, kind, digest);
}

static char *answer_path(const char *folder, const char *question) {
  g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, question, -1);
  return g_build_filename(folder, digest, NULL);
}

static gint64 age_of(const GStatBuf *status) {
  return g_get_real_time() / G_USEC_PER_SEC - status->st_mtime;
}

static gboolean is_stale(gint64 age) {
  return age > (gint64)LAYBY_CACHE_DAYS * 24 * 3600;
}

static GBytes *read_if_fresh(const char *path) {
  GStatBuf status;
  if (g_stat(path, &status) != 0 || is_stale(age_of(&status)))
    return NULL;
  g_autoptr(GFile) file = g_file_new_for_path(path);
  return g_file_load_bytes(file, NULL, NULL, NULL);
}

GBytes *layby_cache_read(const LaybyServer *server, const char *kind, const char *question) {
  g_autofree char *folder = kind_folder(server, kind);
  g_autofree char *path = answer_path(folder, question);
  return read_if_fresh(path);
}

void layby_cache_foreach(const LaybyServer *server, const char *kind, LaybyAnswerFunc func,
                         gpointer data) {
  g_autofree char *folder = kind_folder(server, kind);
  g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
  for (const char *name; dir && (name = g_dir_read_name(dir));) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autoptr(GBytes) answer = read_if_fresh(path);
    if (answer)
      func(answer, data);
  }
}

static void list_entries(const char *folder, GArray *entries) {
  g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
  for (const char *name; dir && (name = g_dir_read_name(dir));) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    GStatBuf status;
    if (g_lstat(path, &status) != 0)
      continue;
    if (S_ISDIR(status.st_mode)) {
      list_entries(path, entries);
    } else {
      Entry entry = {g_steal_pointer(&path), age_of(&status), status.st_size};
      g_array_append_val(entries, entry);
    }
  }
}

static int youngest_first(gconstpointer a, gconstpointer b) {
  const Entry *x = a, *y = b;
  return (x->age > y->age) - (x->age < y->age);
}

static void trim_to(gint64 room) {
  g_autofree char *root = root_folder();
  g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(Entry));
  list_entries(root, entries);
  g_array_sort(entries, youngest_first);
  for (guint i = 0; i < entries->len; i++) {
    Entry *entry = &g_array_index(entries, Entry, i);
    room -= entry->size;
    if (room < 0 || is_stale(entry->age))
      g_unlink(entry->path);
    g_free(entry->path);
  }
}

void layby_cache_write(const LaybyServer *server, const char *kind, const char *question,
                       const void *answer, gsize size) {
  static int trimmed;
  if (g_atomic_int_compare_and_exchange(&trimmed, FALSE, TRUE))
    trim_to(MAX_BYTES);
  g_autofree char *folder = kind_folder(server, kind);
  g_autofree char *path = answer_path(folder, question);
  /* Answers tell where the customers are, so they are the user's alone. */
  if (g_mkdir_with_parents(folder, 0700) == 0)
    g_file_set_contents_full(path, answer, (gssize)size, G_FILE_SET_CONTENTS_CONSISTENT, 0600,
                             NULL);
}

void layby_cache_clear(void) {
  trim_to(-1);
}
