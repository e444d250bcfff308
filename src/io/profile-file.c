#include "io/profile-file.h"

#include "io/sheet/times.h"
#include "model/error.h"

#include <glib/gi18n.h>

typedef struct {
  const char *path;
  const LaybyGrid *grid;
  guint time, value; /* columns */
  gboolean delays;   /* the values are delays, not shares */
  gboolean percent;  /* the heading says so for all of them */
  GArray *steps;
} Reader;

static const char *text_at(const Reader *reader, guint row, guint column) {
  return layby_grid_cell(reader->grid, row, column)->text;
}

static gboolean bad_cell(const Reader *reader, guint row, guint column, const char *expected,
                         GError **error) {
  return layby_file_error(error, LAYBY_ERROR_INVALID, reader->path,
                          layby_grid_row(reader->grid, row)->line, _("Expected %s, not “%.60s”."),
                          expected, text_at(reader, row, column));
}

static guint count_figures(const Reader *reader, guint row) {
  guint count = 0;
  for (guint column = 0; column < reader->grid->n_columns; column++)
    count += g_ascii_isdigit(*text_at(reader, row, column));
  return count;
}

static gboolean read_time(const char *text, double *minutes) {
  LaybyTypedTime time;
  if (!layby_cell_time(text, &time) || time.form != LAYBY_TIME_CLOCK)
    return layby_clock_parse(text, minutes);
  *minutes = time.minutes;
  return TRUE;
}

/* The first step shows where the time and the value are. Columns of words are passed over. */
static void find_columns(Reader *reader, guint row) {
  for (guint column = reader->grid->n_columns; column-- > 0;)
    if (g_ascii_isdigit(*text_at(reader, row, column)) && strchr(text_at(reader, row, column), ':'))
      reader->time = column;
  reader->value = reader->time + 1;
  for (guint column = reader->grid->n_columns; column-- > 0;)
    if (column != reader->time && g_ascii_isdigit(*text_at(reader, row, column)))
      reader->value = column;
}

static gboolean read_heading(Reader *reader, guint row, GError **error) {
  g_autofree char *heading = g_ascii_strdown(text_at(reader, row, reader->value), -1);
  reader->delays |= strstr(heading, "delay") != NULL;
  reader->percent |= strchr(heading, '%') || strstr(heading, "percent");
  return !(strstr(heading, "km") || strstr(heading, "kph") || strstr(heading, "mph")) ||
         bad_cell(reader, row, reader->value, _("shares of free flow, such as 0.5 for half"),
                  error);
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

static gboolean read_step(Reader *reader, guint row, GError **error) {
  LaybyStep step = {0};
  GArray *steps = reader->steps;
  const char *value = text_at(reader, row, reader->value);
  if (!*value || count_figures(reader, row) > 2)
    return layby_file_error(
        error, LAYBY_ERROR_INVALID, reader->path, layby_grid_row(reader->grid, row)->line,
        _("Expected a time and a share of free-flow speed, such as 07:00,0.5."));
  if (!read_time(text_at(reader, row, reader->time), &step.from) || step.from > LAYBY_MINUTES_A_DAY)
    return bad_cell(reader, row, reader->time, _("a time from 00:00 to 24:00"), error);
  if (steps->len > 0 && step.from <= g_array_index(steps, LaybyStep, steps->len - 1).from)
    return bad_cell(reader, row, reader->time, _("the steps in order of time"), error);
  if (!read_share(reader, value, &step.share))
    return bad_cell(reader, row, reader->value,
                    reader->delays ? _("a delay, such as 0.4 for two fifths longer")
                                   : _("a share of free-flow speed above zero, such as 0.5"),
                    error);
  g_array_append_val(steps, step);
  return TRUE;
}

static gboolean is_comment(const Reader *reader, guint row) {
  return *text_at(reader, row, 0) == '#';
}

static gboolean read_rows(Reader *reader, GError **error) {
  guint n_rows = reader->grid->rows->len, first = 0;
  while (first < n_rows && (is_comment(reader, first) || count_figures(reader, first) == 0))
    first++;
  if (first == n_rows)
    return layby_file_error(error, LAYBY_ERROR_INVALID, reader->path, 1,
                            _("There are no steps. Expected rows such as 07:00,0.5."));
  find_columns(reader, first);
  for (guint row = 0; row < n_rows; row++)
    if (!is_comment(reader, row) && !(row < first ? read_heading : read_step)(reader, row, error))
      return FALSE;
  return TRUE;
}

LaybyProfile *layby_profile_load(const char *path, GError **error) {
  g_autoptr(GBytes) bytes = layby_file_read(path, LAYBY_MEGABYTE, error);
  g_autoptr(LaybyBook) book = bytes ? layby_book_read_text(bytes, path, error) : NULL;
  g_autoptr(GArray) steps = g_array_new(FALSE, FALSE, sizeof(LaybyStep));
  if (!book || !read_rows(&(Reader){path, book->grids->pdata[0], .steps = steps}, error))
    return NULL;

  g_autofree char *name = layby_file_stem(path);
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
