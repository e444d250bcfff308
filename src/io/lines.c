#include "io/lines.h"

#include "io/file.h"
#include "model/error.h"

#include <glib/gi18n.h>

static const char *encoding_of(const char *data, gsize size) {
  if (size >= 2 && (memcmp(data, "\xff\xfe", 2) == 0 || (data[0] != 0 && data[1] == 0)))
    return "UTF-16LE";
  if (size >= 2 && (memcmp(data, "\xfe\xff", 2) == 0 || (data[0] == 0 && data[1] != 0)))
    return "UTF-16BE";
  if (g_utf8_validate_len(data, size, NULL))
    return NULL;
  /* Text that says it is UTF-8 is damaged, and another encoding would garble all of it. */
  return size >= 3 && memcmp(data, "\xef\xbb\xbf", 3) == 0 ? "UTF-8" : "WINDOWS-1252";
}

/* The line on which text that should be UTF-8 stops being so; else 1. */
static guint line_of_damage(const char *data, gsize size) {
  const char *end = NULL;
  guint line = 1;
  g_utf8_validate_len(data, size, &end);
  for (; data < end; data++)
    line += *data == '\n';
  return line;
}

char *layby_text_decode(GBytes *bytes, const char *name, GError **error) {
  gsize size = 0;
  const char *data = g_bytes_get_data(bytes, &size);
  if (size == 0)
    return g_strdup("");

  const char *encoding = encoding_of(data, size);
  gsize length = size;
  g_autofree char *text =
      encoding ? g_convert(data, (gssize)size, "UTF-8", encoding, NULL, &length, NULL)
               : g_strndup(data, size);
  if (!text || strlen(text) != length) {
    layby_file_error(error, LAYBY_ERROR_INVALID, name, line_of_damage(data, size),
                     _("Expected text in UTF-8, UTF-16 or Windows-1252."));
    return NULL;
  }
  if (g_str_has_prefix(text, "\xef\xbb\xbf"))
    memmove(text, text + 3, length - 2);
  return g_steal_pointer(&text);
}

LaybyLines *layby_lines_new(GBytes *bytes, const char *name, GError **error) {
  char *text = layby_text_decode(bytes, name, error);
  if (!text)
    return NULL;
  LaybyLines *lines = g_new(LaybyLines, 1);
  *lines = (LaybyLines){.name = name, .text = text, .rest = text};
  return lines;
}

void layby_lines_free(LaybyLines *lines) {
  g_free(lines->text);
  g_free(lines);
}

char *layby_lines_next(LaybyLines *lines) {
  while (*lines->rest) {
    char *line = lines->rest, *end = line + strcspn(line, "\r\n");
    lines->number++;
    lines->rest = end + (end[0] == '\r' && end[1] == '\n' ? 2 : *end != '\0');
    *end = '\0';
    if (*g_strstrip(line))
      return line;
  }
  return NULL;
}

gboolean layby_lines_fail(const LaybyLines *lines, GError **error, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  return layby_file_error(error, LAYBY_ERROR_INVALID, lines->name, MAX(lines->number, 1), "%s",
                          message);
}

char *layby_next_word(char **rest) {
  char *word = *rest + strspn(*rest, " \t");
  char *end = word + strcspn(word, " \t");
  *rest = *end ? end + 1 : end;
  *end = '\0';
  return *word ? word : NULL;
}
