/* Files in and out: bounded reads, atomic saves, and errors that name the place. */
#pragma once

#include <gio/gio.h>

#define LAYBY_MEGABYTE ((gsize)1024 * 1024)

/* The whole file, followed by a NUL that is not counted. One of over `most` bytes is refused with
 * LAYBY_ERROR_TOO_LARGE: at once if it is a regular file, else as soon as that many have come. */
GBytes *layby_file_read(const char *path, gsize most, GError **error);
/* The same in two steps, for a reader that looks at the start of a file to choose its limit. */
GBufferedInputStream *layby_file_open(const char *path, GError **error);
GBytes *layby_file_read_rest(GBufferedInputStream *stream, const char *path, gsize most,
                             GError **error);

/* Writes a file's content to `stream`, and leaves it open. */
typedef gboolean (*LaybyFileWriter)(gconstpointer data, GOutputStream *stream, GError **error);

/* Writes beside `path` and renames, so that a failure leaves what was there. It follows a symbolic
 * link, and keeps the permissions of the file that it replaces. */
gboolean layby_file_save(const char *path, LaybyFileWriter writer, gconstpointer data,
                         GError **error);
/* Whether layby_file_save() can be expected to work. It leaves nothing behind. */
gboolean layby_file_can_save(const char *path, GError **error);

/* The file's name for people, without its folder and extension. */
char *layby_file_stem(const char *path);
/* `extension` has its dot, and matches in any letter case. */
gboolean layby_file_has_extension(const char *path, const char *extension);

/* Writes all of `text` and empties it. */
gboolean layby_stream_flush_text(GOutputStream *stream, GString *text, GError **error);

/* Sets a LAYBY_ERROR, `day.txt, line 12: ...`, and returns FALSE. Line 0 is the file as a whole. */
gboolean layby_file_error(GError **error, int code, const char *name, guint line,
                          const char *format, ...) G_GNUC_PRINTF(5, 6);
/* Adds a sentence to `warnings`, an array of strings that frees them. It may be NULL. */
void layby_warn(GPtrArray *warnings, const char *format, ...) G_GNUC_PRINTF(2, 3);
