#include "io/profile-file.h"

#include "io/file.h"
#include "io/lines.h"
#include "model/error.h"
#include "model/units.h"

#include <glib/gi18n.h>
#include <string.h>

typedef struct {
  LaybyLines *lines;
  gboolean delays;  /* the values are delays, not shares */
  gboolean percent; /* the heading says so for all of them */
  GArray *steps;
} Reader;

/* The two cells of a row, without quotes and spaces; NULL if it has any other number of them. */
static GStrv split_row(const char *line) {
  const char *separator = strchr(line, ';') ? ";" : strchr(line, '\t') ? "\t" : ",";
  g_auto(GStrv) cells = g_strsplit(line, separator, -1);
  guint n_filled = 0;
  for (guint i = 0; cells[i]; i++)
    if (*g_strstrip(g_strdelimit(cells[i], "\"", ' ')))
      n_filled = i + 1;
  return n_filled == 2 ? g_steal_pointer(&cells) : NULL;
}

static gboolean is_header(char **cells) {
  return !strpbrk(cells[0], "0123456789") && !g_ascii_isdigit(cells[1][0]);
}

static gboolean read_header(Reader *reader, const char *heading, GError **error) {
  g_autofree char *lower = g_ascii_strdown(heading, -1);
  reader->delays = strstr(lower, "delay") != NULL;
  reader->percent = strchr(lower, '%') || strstr(lower, "percent");
  if (strstr(lower, "km") || strstr(lower, "kph") || strstr(lower, "mph"))
    return layby_lines_fail(reader->lines, error,
                            _("“%s”: expected speeds as shares of free flow, such as 0.5 for half"),
                            heading);
  return TRUE;
}

static gboolean read_share(const Reader *reader, const char *cell, double *share) {
  g_autofree char *text = g_strdelimit(g_strdup(cell), ",", '.');
  gboolean marked = g_str_has_suffix(text, "%");
  if (marked)
    text[strlen(text) - 1] = '\0';
  if (!layby_number_parse(text, share))
    return FALSE;
  if (marked || reader->percent)
    *share /= 100;
  if (reader->delays)
    *share = *share > -1 ? 1 / (1 + *share) : 0;
  return *share >= LAYBY_MIN_SHARE && *share <= LAYBY_MAX_SHARE;
}

static gboolean read_step(Reader *reader, char **cells, GError **error) {
  LaybyStep step = {0};
  GArray *steps = reader->steps;
  if (!layby_clock_parse(cells[0], &step.from) || step.from > LAYBY_MINUTES_A_DAY)
    return layby_lines_fail(reader->lines, error, _("“%s”: expected a time from 00:00 to 24:00"),
                            cells[0]);
  if (steps->len > 0 && step.from <= g_array_index(steps, LaybyStep, steps->len - 1).from)
    return layby_lines_fail(reader->lines, error, _("“%s”: expected the steps in order of time"),
                            cells[0]);
  if (!read_share(reader, cells[1], &step.share))
    return layby_lines_fail(reader->lines, error,
                            reader->delays
                                ? _("“%s”: expected a delay, such as 0.4 for two fifths longer")
                                : _("“%s”: expected a share of free-flow speed above zero, such as "
                                    "0.5"),
                            cells[1]);
  g_array_append_val(steps, step);
  return TRUE;
}

static gboolean read_rows(Reader *reader, GError **error) {
  gboolean first = TRUE;
  for (const char *line; (line = layby_lines_next(reader->lines));) {
    if (*line == '#' || line[strspn(line, ",;")] == '\0')
      continue;
    g_auto(GStrv) cells = split_row(line);
    if (!cells)
      return layby_lines_fail(reader->lines, error,
                              _("expected a time and a share of free-flow speed, such as "
                                "07:00,0.5"));
    if (!(first && is_header(cells) ? read_header(reader, cells[1], error)
                                    : read_step(reader, cells, error)))
      return FALSE;
    first = FALSE;
  }
  return reader->steps->len > 0 ||
         layby_file_error(error, LAYBY_ERROR_INVALID, reader->lines->name, 0,
                          _("it has no steps of congestion: expected rows such as 07:00,0.5"));
}

LaybyProfile *layby_profile_load(const char *path, GError **error) {
  g_autoptr(GBytes) bytes = layby_file_read(path, LAYBY_MEGABYTE, error);
  g_autofree char *shown_path = g_filename_display_name(path);
  g_autoptr(LaybyLines) lines = bytes ? layby_lines_new(bytes, shown_path, error) : NULL;
  g_autoptr(GArray) steps = g_array_new(FALSE, FALSE, sizeof(LaybyStep));
  if (!lines || !read_rows(&(Reader){.lines = lines, .steps = steps}, error))
    return NULL;

  g_autofree char *name = g_filename_display_basename(path);
  char *suffix = strrchr(name, '.');
  if (suffix && suffix != name)
    *suffix = '\0';
  /* A last step at 24:00 only marks the end of the one before. */
  const LaybyStep *first = &g_array_index(steps, LaybyStep, 0);
  return layby_profile_new(name, first,
                           steps->len - (first[steps->len - 1].from == LAYBY_MINUTES_A_DAY));
}

static gboolean write_profile(gconstpointer data, GOutputStream *stream, GError **error) {
  const LaybyProfile *profile = data;
  g_autoptr(GString) text = g_string_new("time,share\n");
  for (guint i = 0; i < profile->n_steps; i++)
    g_string_append_printf(text, "%s,%s\n", layby_clock_short_text(profile->steps[i].from).text,
                           layby_number_text(profile->steps[i].share).text);
  return layby_stream_flush_text(stream, text, error);
}

gboolean layby_profile_save(const LaybyProfile *profile, const char *path, GError **error) {
  return layby_file_save(path, write_profile, profile, error);
}
