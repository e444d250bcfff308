#include "io/file.h"

#include "model/error.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gunixinputstream.h>
#include <gio/gunixoutputstream.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

#define BLOCK 65536

static void set_system_error(GError **error, int number) {
  g_set_error_literal(error, G_IO_ERROR, g_io_error_from_errno(number), g_strerror(number));
}

static void blame_reading(GError **error, const char *path) {
  g_autofree char *name = g_filename_display_name(path);
  g_prefix_error(error, _("%s cannot be read: "), name);
}

static void blame_writing(GError **error, const char *path) {
  g_autofree char *name = g_filename_display_name(path);
  g_prefix_error(error, _("%s cannot be written: "), name);
}

GBufferedInputStream *layby_file_open(const char *path, GError **error) {
  gboolean folder = g_file_test(path, G_FILE_TEST_IS_DIR);
  int descriptor = folder ? -1 : g_open(path, O_RDONLY | O_CLOEXEC, 0);
  if (descriptor < 0) {
    set_system_error(error, folder ? EISDIR : errno);
    blame_reading(error, path);
    return NULL;
  }
  g_autoptr(GInputStream) stream = g_unix_input_stream_new(descriptor, TRUE);
  return G_BUFFERED_INPUT_STREAM(g_buffered_input_stream_new_sized(stream, BLOCK));
}

/* 0 for a pipe or a device, whose size is not known. */
static gsize stream_size(GBufferedInputStream *stream) {
  GInputStream *base = g_filter_input_stream_get_base_stream(G_FILTER_INPUT_STREAM(stream));
  struct stat status;
  if (fstat(g_unix_input_stream_get_fd(G_UNIX_INPUT_STREAM(base)), &status) != 0)
    return 0;
  return S_ISREG(status.st_mode) ? (gsize)status.st_size : 0;
}

GBytes *layby_file_read_rest(GBufferedInputStream *stream, const char *path, gsize most,
                             GError **error) {
  gsize expected = stream_size(stream), length = 0;
  g_autofree char *content = NULL;
  for (gsize room = expected + BLOCK; MAX(expected, length) <= most;
       room = MIN(2 * room, most + BLOCK)) {
    gsize count = 0;
    content = g_realloc(content, room);
    if (!g_input_stream_read_all(G_INPUT_STREAM(stream), content + length, room - length, &count,
                                 NULL, error)) {
      blame_reading(error, path);
      return NULL;
    }
    length += count;
    if (length < room && length <= most) {
      content[length] = '\0';
      return g_bytes_new_take(g_steal_pointer(&content), length);
    }
  }
  layby_file_error(error, LAYBY_ERROR_TOO_LARGE, path, 0,
                   _("The file is larger than %u MB, the limit for its kind."),
                   (guint)(most / LAYBY_MEGABYTE));
  return NULL;
}

GBytes *layby_file_read(const char *path, gsize most, GError **error) {
  g_autoptr(GBufferedInputStream) stream = layby_file_open(path, error);
  return stream ? layby_file_read_rest(stream, path, most, error) : NULL;
}

/* A file that is being written. */
typedef struct {
  char *target;    /* the path, with links followed */
  char *temporary; /* NULL where the target is a pipe or a device, which is written in place */
  int descriptor;
} Draft;

static void draft_clear(Draft *draft) {
  if (draft->descriptor >= 0)
    close(draft->descriptor);
  if (draft->temporary)
    g_unlink(draft->temporary);
  g_free(draft->temporary);
  g_free(draft->target);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Draft, draft_clear)

/* Returns 0 or an errno. */
static int draft_begin(Draft *draft, const char *path) {
  g_autofree char *resolved = realpath(path, NULL);
  draft->target = g_strdup(resolved ? resolved : path);

  GStatBuf status;
  gboolean exists = g_stat(draft->target, &status) == 0;
  if (!exists && errno != ENOENT)
    return errno;
  if (exists && S_ISDIR(status.st_mode))
    return EISDIR;
  if (exists && g_access(draft->target, W_OK) != 0)
    return errno;
  if (exists && !S_ISREG(status.st_mode))
    return 0;

  g_autofree char *folder = g_path_get_dirname(draft->target);
  g_autofree char *temporary = g_build_filename(folder, ".layby-XXXXXX", NULL);
  draft->descriptor = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, 0666);
  if (draft->descriptor < 0)
    return errno;
  draft->temporary = g_steal_pointer(&temporary);
  /* Some file systems have no permissions, and the content matters more. */
  if (exists)
    (void)fchmod(draft->descriptor, status.st_mode & 0777);
  return 0;
}

static int draft_commit(Draft *draft) {
  if (!draft->temporary)
    return 0;
  if (g_fsync(draft->descriptor) != 0 && errno != EINVAL)
    return errno;
  if (g_rename(draft->temporary, draft->target) != 0)
    return errno;
  g_clear_pointer(&draft->temporary, g_free);
  return 0;
}

static gboolean write_descriptor(int descriptor, LaybyFileWriter writer, gconstpointer data,
                                 GError **error) {
  g_autoptr(GOutputStream) file = g_unix_output_stream_new(descriptor, FALSE);
  g_autoptr(GOutputStream) stream = g_buffered_output_stream_new_sized(file, BLOCK);
  return writer(data, stream, error) && g_output_stream_close(stream, NULL, error);
}

static gboolean succeeded(int number, GError **error) {
  if (number != 0)
    set_system_error(error, number);
  return number == 0;
}

gboolean layby_file_save(const char *path, LaybyFileWriter writer, gconstpointer data,
                         GError **error) {
  g_auto(Draft) draft = {.descriptor = -1};
  int failure = draft_begin(&draft, path);
  if (failure == 0 && !draft.temporary) {
    draft.descriptor = g_open(draft.target, O_WRONLY | O_CLOEXEC, 0);
    failure = draft.descriptor < 0 ? errno : 0;
  }
  if (succeeded(failure, error) && write_descriptor(draft.descriptor, writer, data, error) &&
      succeeded(draft_commit(&draft), error))
    return TRUE;
  blame_writing(error, path);
  return FALSE;
}

gboolean layby_file_can_save(const char *path, GError **error) {
  g_auto(Draft) draft = {.descriptor = -1};
  if (succeeded(draft_begin(&draft, path), error))
    return TRUE;
  blame_writing(error, path);
  return FALSE;
}

char *layby_file_stem(const char *path) {
  char *name = g_filename_display_basename(path);
  char *dot = strrchr(name, '.');
  if (dot && dot > name)
    *dot = '\0';
  return name;
}

gboolean layby_file_has_extension(const char *path, const char *extension) {
  gsize length = strlen(path), tail = strlen(extension);
  return length >= tail && g_ascii_strcasecmp(path + length - tail, extension) == 0;
}

gboolean layby_stream_flush_text(GOutputStream *stream, GString *text, GError **error) {
  gboolean written = g_output_stream_write_all(stream, text->str, text->len, NULL, NULL, error);
  g_string_truncate(text, 0);
  return written;
}

gboolean layby_file_error(GError **error, int code, const char *name, guint line,
                          const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *raw = g_strdup_vprintf(format, arguments);
  va_end(arguments);

  /* A message may quote a part of the file that was cut within a character. */
  g_autofree char *message = g_utf8_make_valid(raw, -1);
  g_autofree char *shown = g_filename_display_name(name);
  if (line > 0)
    g_set_error(error, LAYBY_ERROR, code, _("%s, line %u: %s"), shown, line, message);
  else
    g_set_error(error, LAYBY_ERROR, code, "%s: %s", shown, message);
  return FALSE;
}

void layby_warn(GPtrArray *warnings, const char *format, ...) {
  if (!warnings)
    return;
  va_list arguments;
  va_start(arguments, format);
  g_ptr_array_add(warnings, g_strdup_vprintf(format, arguments));
  va_end(arguments);
}
