/* Text files, a line at a time. */
#pragma once

#include <glib.h>

/* `bytes` as UTF-8 without a byte-order mark: UTF-16 if it is marked or looks like it, else UTF-8
 * if it is valid, else Windows-1252. It fails for what is not text. */
char *layby_text_decode(GBytes *bytes, const char *name, GError **error);

typedef struct {
  const char *name; /* of the file, for errors */
  guint number;     /* of the line last returned, from 1 */
  char *text, *rest;
} LaybyLines;

LaybyLines *layby_lines_new(GBytes *bytes, const char *name, GError **error);
void layby_lines_free(LaybyLines *lines);

/* The next line that is not blank, without the spaces around it; NULL at the end. The caller may
 * change it, and it lasts as long as `lines`. */
char *layby_lines_next(LaybyLines *lines);
/* Sets LAYBY_ERROR_INVALID at the line last returned, and returns FALSE. */
gboolean layby_lines_fail(const LaybyLines *lines, GError **error, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Cuts the next word off `*rest`; NULL if there is none. */
char *layby_next_word(char **rest);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyLines, layby_lines_free)
