/* A draft is two files: NAME.layby, and NAME.layby.info, which says whose it is and bears the lock.
 */
#include "app/document/draft.h"

#include "app/document/write.h"
#include "io/export.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#define SHORTEST_PAUSE_MS 400
/* A very large day is written less often, so that drafts take at most this share of the time. */
#define BUSY_SHARE 0.1
#define GROUP "Draft"

struct _LaybyDraft {
  GObject parent_instance;
  LaybyDocument *document; /* NULL once closed */
  char *path;              /* NULL while there are no files */
  char *title;
  int lock;
  guint64 written_revision;
  guint timer, pause_ms;
  gint64 writing_since; /* 0 while not writing */
  gboolean has_failed;
};

G_DEFINE_FINAL_TYPE(LaybyDraft, layby_draft, G_TYPE_OBJECT)

static char *drafts_folder(void) {
  return g_build_filename(g_get_user_state_dir(), "layby", "drafts", NULL);
}

static char *info_path(const char *path) {
  return g_strconcat(path, ".info", NULL);
}

/* The locked descriptor, or -1. */
static int lock_draft(const char *path) {
  g_autofree char *info = info_path(path);
  int lock = g_open(info, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
  if (lock >= 0 && flock(lock, LOCK_EX | LOCK_NB) != 0) {
    close(lock);
    return -1;
  }
  return lock;
}

static void delete_files(const char *path) {
  g_autofree char *info = info_path(path);
  g_unlink(path);
  g_unlink(info);
}

static LaybyLeftDraft *claim(const char *path) {
  GStatBuf status;
  int lock = g_stat(path, &status) == 0 ? lock_draft(path) : -1;
  if (lock < 0)
    return NULL;

  g_autofree char *info = info_path(path);
  g_autoptr(GKeyFile) keys = g_key_file_new();
  g_key_file_load_from_file(keys, info, G_KEY_FILE_NONE, NULL);
  g_autofree char *origin = g_key_file_get_string(keys, GROUP, "origin", NULL);
  char *title = g_key_file_get_string(keys, GROUP, "title", NULL);

  LaybyLeftDraft *left = g_new0(LaybyLeftDraft, 1);
  left->path = g_strdup(path);
  left->title = title ? title : g_strdup("");
  left->origin = origin ? g_file_new_for_uri(origin) : NULL;
  left->written = g_date_time_new_from_unix_local(status.st_mtime);
  left->lock = lock;
  return left;
}

LaybyLeftDraft *layby_left_draft_claim(void) {
  g_autofree char *folder = drafts_folder();
  g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
  LaybyLeftDraft *latest = NULL;
  for (const char *name; dir && (name = g_dir_read_name(dir));) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autoptr(LaybyLeftDraft) left = g_str_has_suffix(name, ".layby") ? claim(path) : NULL;
    if (left && (!latest || g_date_time_compare(left->written, latest->written) > 0)) {
      g_clear_pointer(&latest, layby_left_draft_free);
      latest = g_steal_pointer(&left);
    }
  }
  return latest;
}

void layby_left_draft_delete(LaybyLeftDraft *left) {
  delete_files(left->path);
}

void layby_left_draft_free(LaybyLeftDraft *left) {
  if (left->lock >= 0)
    close(left->lock);
  g_free(left->path);
  g_free(left->title);
  g_clear_object(&left->origin);
  g_date_time_unref(left->written);
  g_free(left);
}

static void let_go(LaybyDraft *self) {
  if (!self->path)
    return;
  delete_files(self->path);
  close(self->lock);
  g_clear_pointer(&self->path, g_free);
  self->written_revision = 0;
}

static gboolean errno_error(GError **error, const char *path) {
  int code = errno;
  g_set_error(error, G_IO_ERROR, g_io_error_from_errno(code), "%s: %s", path, g_strerror(code));
  return FALSE;
}

static gboolean make_files(LaybyDraft *self, GError **error) {
  g_autofree char *folder = drafts_folder();
  g_autofree char *name = g_uuid_string_random();
  g_autofree char *path = g_strdup_printf("%s/%s.layby", folder, name);
  if (g_mkdir_with_parents(folder, 0700) != 0)
    return errno_error(error, folder);
  self->lock = lock_draft(path);
  if (self->lock < 0)
    return errno_error(error, folder);
  self->path = g_steal_pointer(&path);
  return TRUE;
}

/* In place, since a file put there by renaming would not bear the lock. */
static gboolean write_info(LaybyDraft *self, GError **error) {
  g_autoptr(GKeyFile) keys = g_key_file_new();
  g_key_file_set_string(keys, GROUP, "title", self->title ? self->title : "");
  GFile *origin = layby_document_get_file(self->document);
  g_autofree char *uri = origin ? g_file_get_uri(origin) : NULL;
  if (uri)
    g_key_file_set_string(keys, GROUP, "origin", uri);

  gsize length;
  g_autofree char *text = g_key_file_to_data(keys, &length, NULL);
  return (pwrite(self->lock, text, length, 0) == (gssize)length &&
          ftruncate(self->lock, (off_t)length) == 0) ||
         errno_error(error, self->path);
}

static void report(LaybyDraft *self, const GError *error) {
  if (self->has_failed || g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  self->has_failed = TRUE;
  g_signal_emit_by_name(self, "failed", error);
}

static void follow(LaybyDraft *self);

static void on_written(GObject *document, GAsyncResult *result, gpointer data) {
  g_autoptr(LaybyDraft) self = data;
  g_autoptr(GError) error = NULL;
  guint64 revision = layby_document_write_finish(LAYBY_DOCUMENT(document), result, &error);
  double busy_ms = (double)(g_get_monotonic_time() - self->writing_since) / 1000;
  self->pause_ms = (guint)CLAMP(busy_ms / BUSY_SHARE, SHORTEST_PAUSE_MS, 10000);
  self->writing_since = 0;

  const char *path = layby_document_written_path(result);
  if (g_strcmp0(path, self->path) != 0)
    delete_files(path); /* it was let go meanwhile */
  else if (error)
    report(self, error);
  else
    self->written_revision = revision;
  if (self->document && !self->has_failed)
    follow(self);
}

static gboolean write_draft(gpointer data) {
  LaybyDraft *self = data;
  g_autoptr(GError) error = NULL;
  self->timer = 0;
  if ((self->path || make_files(self, &error)) && write_info(self, &error)) {
    self->writing_since = g_get_monotonic_time();
    layby_document_write_async(self->document, layby_save, self->path, on_written,
                               g_object_ref(self));
  } else {
    report(self, error);
  }
  return G_SOURCE_REMOVE;
}

static void follow(LaybyDraft *self) {
  if (!layby_document_is_dirty(self->document)) {
    g_clear_handle_id(&self->timer, g_source_remove);
    let_go(self);
  } else if (self->written_revision != layby_document_get_revision(self->document) &&
             !self->timer && !self->writing_since) {
    self->timer = g_timeout_add(self->pause_ms, write_draft, self);
  }
}

void layby_draft_set_title(LaybyDraft *self, const char *title) {
  g_free(self->title);
  self->title = g_strdup(title);
}

void layby_draft_take_over(LaybyDraft *self, LaybyLeftDraft *left) {
  let_go(self);
  self->path = g_strdup(left->path);
  self->lock = left->lock;
  left->lock = -1;
}

void layby_draft_close(LaybyDraft *self) {
  g_clear_handle_id(&self->timer, g_source_remove);
  if (self->document)
    g_signal_handlers_disconnect_by_data(self->document, self);
  g_clear_object(&self->document);
  let_go(self);
}

static void layby_draft_finalize(GObject *object) {
  layby_draft_close(LAYBY_DRAFT(object));
  g_free(LAYBY_DRAFT(object)->title);
  G_OBJECT_CLASS(layby_draft_parent_class)->finalize(object);
}

static void layby_draft_class_init(LaybyDraftClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = layby_draft_finalize;
  g_signal_new("failed", LAYBY_TYPE_DRAFT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
               G_TYPE_ERROR);
}

static void layby_draft_init(LaybyDraft *self) {
  self->pause_ms = SHORTEST_PAUSE_MS;
}

LaybyDraft *layby_draft_keep(LaybyDocument *document) {
  LaybyDraft *self = g_object_new(LAYBY_TYPE_DRAFT, NULL);
  self->document = g_object_ref(document);
  g_signal_connect_swapped(document, "status-changed", G_CALLBACK(follow), self);
  return self;
}
