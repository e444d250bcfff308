/* A JSON library would hold a node for each cell: over a gigabyte for 2,000 rows. This reads the
 * cells straight into the matrix. */
#include "io/matrix-file.h"

#include "io/file.h"
#include "io/lines.h"
#include "io/numbers.h"
#include "model/error.h"
#include "model/leg.h"
#include "model/presets.h"

#include <glib/gi18n.h>
#include <math.h>

#define MOST_BYTES (1024 * LAYBY_MEGABYTE)
#define LONGEST_LEG 1e12

typedef struct {
  const char *name, *start, *at;
  GError **error;
  LaybyMatrix *matrix;
} Reader;

static gboolean fail(Reader *reader, const char *format, ...) G_GNUC_PRINTF(2, 3);

static gboolean fail(Reader *reader, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);

  guint line = 1;
  for (const char *at = reader->start; at < reader->at; at++)
    line += *at == '\n';
  return layby_file_error(reader->error, LAYBY_ERROR_INVALID, reader->name, line, "%s", message);
}

static gboolean fail_expecting(Reader *reader, const char *expected) {
  if (!*reader->at)
    return fail(reader, _("Expected %s, but the file ends."), expected);
  int length = (int)CLAMP(strcspn(reader->at, ",]}\r\n"), 1, 20);
  return fail(reader, _("Expected %s, not “%.*s”."), expected, length, reader->at);
}

static char peek(Reader *reader) {
  while (g_ascii_isspace(*reader->at))
    reader->at++;
  return *reader->at;
}

static gboolean take(Reader *reader, char mark) {
  gboolean there = peek(reader) == mark;
  reader->at += there;
  return there;
}

static gboolean expect(Reader *reader, char mark) {
  if (take(reader, mark))
    return TRUE;
  g_autofree char *quoted = g_strdup_printf("“%c”", mark);
  return fail_expecting(reader, quoted);
}

/* Escapes are left as they are: no key or profile has any. */
static char *read_string(Reader *reader) {
  if (!expect(reader, '"'))
    return NULL;
  const char *first = reader->at;
  for (; *reader->at && *reader->at != '"'; reader->at++)
    reader->at += reader->at[0] == '\\' && reader->at[1];
  gsize length = (gsize)(reader->at - first);
  return expect(reader, '"') ? g_strndup(first, length) : NULL;
}

/* Passes over a member that Layby has no use for, such as OSRM's `sources`. */
static gboolean skip_value(Reader *reader) {
  for (gsize depth = 0;;) {
    char mark = peek(reader);
    if (!mark)
      return expect(reader, '}');
    if (depth == 0 && strchr(",]}", mark))
      return TRUE;
    if (mark == '"') {
      g_autofree char *text = read_string(reader);
      if (!text)
        return FALSE;
      continue;
    }
    depth += mark == '[' || mark == '{';
    depth -= mark == ']' || mark == '}';
    reader->at++;
  }
}

static gboolean read_cell(Reader *reader, double *cell) {
  if (peek(reader) == 'n' && g_str_has_prefix(reader->at, "null")) {
    reader->at += strlen("null");
    *cell = INFINITY;
    return TRUE;
  }
  const char *end = reader->at;
  if (!layby_scan_number(&end, cell) || *cell < 0 || *cell > LONGEST_LEG)
    return fail_expecting(reader, _("a number that is not negative, or null"));
  reader->at = end;
  return TRUE;
}

static gboolean read_row(Reader *reader, const char *key, guint row, double *cells) {
  guint wanted = reader->matrix->n_rows, found = 0;
  double spare = 0;
  if (!expect(reader, '['))
    return FALSE;
  for (; found == 0 ? peek(reader) != ']' : take(reader, ','); found++)
    if (!read_cell(reader, found < wanted ? &cells[found] : &spare))
      return FALSE;
  if (!expect(reader, ']'))
    return FALSE;
  return found == wanted ||
         fail(reader,
              _("Row %u of “%s” has a length of %u. Expected %u: a cell for each depot and "
                "customer of the day."),
              row + 1, key, found, wanted);
}

static gboolean keep_classes(Reader *reader, guint row, const double *cells) {
  gsize n = reader->matrix->n_rows;
  for (gsize column = 0; column < n; column++) {
    double class = isinf(cells[column]) ? 0 : cells[column];
    if (class > G_MAXUINT16 || class != floor(class))
      return fail(reader, _("Row %u of “classes” holds %s. Expected an index into “profiles”."),
                  row + 1, layby_number_text(class).text);
    reader->matrix->classes[row * n + column] = (guint16) class;
  }
  return TRUE;
}

/* Into `cells`, or into the matrix's classes if that is NULL. */
static gboolean read_table(Reader *reader, const char *key, double *cells) {
  guint wanted = reader->matrix->n_rows, found = 0;
  g_autofree double *spare = g_new0(double, wanted + 1);
  if (!expect(reader, '['))
    return FALSE;
  for (; found == 0 ? peek(reader) != ']' : take(reader, ','); found++) {
    gboolean kept = found < wanted;
    if (!read_row(reader, key, found, kept && cells ? cells + (gsize)found * wanted : spare) ||
        (kept && !cells && !keep_classes(reader, found, spare)))
      return FALSE;
  }
  if (!expect(reader, ']'))
    return FALSE;
  return found == wanted ||
         fail(reader,
              _("“%s” has a length of %u. Expected %u: a row for each depot and customer of the "
                "day."),
              key, found, wanted);
}

static gboolean read_profiles(Reader *reader) {
  GPtrArray *profiles = reader->matrix->profiles;
  g_ptr_array_set_size(profiles, 0);
  if (!expect(reader, '['))
    return FALSE;
  while (profiles->len == 0 ? peek(reader) != ']' : take(reader, ',')) {
    g_autofree char *steps = read_string(reader);
    if (!steps)
      return FALSE;
    g_autoptr(GError) fault = NULL;
    LaybyProfile *profile = layby_preset_profile(steps);
    if (!profile)
      profile = layby_profile_parse(steps, &fault);
    if (!profile)
      return fail(reader, _("Profile %u: %s"), profiles->len, fault->message);
    g_ptr_array_add(profiles, profile);
  }
  return expect(reader, ']');
}

static gboolean read_member(Reader *reader, const char *key) {
  LaybyMatrix *matrix = reader->matrix;
  if (g_str_equal(key, "durations"))
    return read_table(reader, key, matrix->seconds);
  if (g_str_equal(key, "distances"))
    return read_table(reader, key, matrix->metres);
  if (g_str_equal(key, "profiles"))
    return read_profiles(reader);
  if (!g_str_equal(key, "classes"))
    return skip_value(reader);
  if (!matrix->classes)
    matrix->classes = g_new0(guint16, (gsize)matrix->n_rows * matrix->n_rows);
  return read_table(reader, key, NULL);
}

static gboolean settle_cells(Reader *reader) {
  LaybyMatrix *matrix = reader->matrix;
  gsize n = matrix->n_rows;
  if (matrix->profiles->len > 0 && !matrix->classes)
    return fail(reader, _("Expected “classes”, to say which of the profiles each leg has."));
  for (gsize cell = 0; cell < n * n; cell++) {
    if (isinf(matrix->seconds[cell]) || isinf(matrix->metres[cell]))
      matrix->seconds[cell] = matrix->metres[cell] = INFINITY;
    if (matrix->classes && matrix->classes[cell] >= matrix->profiles->len)
      return fail(reader, _("Row %u of “classes” holds %s. Expected an index into “profiles”."),
                  (guint)(cell / n) + 1, layby_number_text(matrix->classes[cell]).text);
  }
  return TRUE;
}

static gboolean read_reply(Reader *reader) {
  gboolean durations = FALSE, distances = FALSE;
  if (!take(reader, '{'))
    return fail_expecting(reader, _("a JSON object with “durations” and “distances”"));
  for (gboolean more = peek(reader) != '}'; more; more = take(reader, ',')) {
    g_autofree char *key = read_string(reader);
    if (!key || !expect(reader, ':') || !read_member(reader, key))
      return FALSE;
    durations |= g_str_equal(key, "durations");
    distances |= g_str_equal(key, "distances");
  }
  if (!expect(reader, '}'))
    return FALSE;
  if (!durations || !distances)
    return fail(reader, _("Expected both “durations” and “distances”. OSRM gives both when asked "
                          "with annotations=duration,distance."));
  if (!settle_cells(reader))
    return FALSE;
  return !peek(reader) || fail_expecting(reader, _("the end of the file"));
}

LaybyMatrix *layby_matrix_parse(GBytes *bytes, const char *name, guint n_rows, GError **error) {
  if (n_rows > LAYBY_MAX_MATRIX_ROWS) {
    layby_file_error(error, LAYBY_ERROR_TOO_LARGE, name, 0,
                     _("The day has %u places, and a matrix can have %u rows at most."), n_rows,
                     LAYBY_MAX_MATRIX_ROWS);
    return NULL;
  }
  g_autofree char *text = layby_text_decode(bytes, name, error);
  if (!text)
    return NULL;
  g_autofree char *source = g_filename_display_basename(name);
  g_autoptr(LaybyMatrix) matrix = layby_matrix_new(n_rows, source);
  Reader reader = {name, text, text, error, matrix};
  return read_reply(&reader) ? g_steal_pointer(&matrix) : NULL;
}

static gboolean is_numbered(const LaybyDay *day) {
  guint n = layby_day_n_places(day);
  g_autofree gboolean *taken = g_new0(gboolean, n + 1);
  for (guint i = 0; i < n; i++) {
    int row = layby_day_place(day, i)->matrix_row;
    if (row < 0 || (guint)row >= n || taken[row])
      return FALSE;
    taken[row] = TRUE;
  }
  return TRUE;
}

GPtrArray *layby_places_in_row_order(const LaybyDay *day) {
  guint n = layby_day_n_places(day);
  gboolean numbered = is_numbered(day);
  GPtrArray *places = g_ptr_array_new();
  g_ptr_array_set_size(places, (int)n);
  for (guint i = 0; i < n; i++) {
    const LaybyPlace *place = layby_day_place(day, i);
    places->pdata[numbered ? (guint)place->matrix_row : i] = (gpointer)place;
  }
  return places;
}

void layby_number_places(LaybyDay *day) {
  if (is_numbered(day))
    return;
  for (guint i = 0; i < layby_day_n_places(day); i++)
    layby_day_edit_place(day, i)->matrix_row = (int)i;
}

gboolean layby_matrix_load(LaybyDay *day, const char *path, GError **error) {
  g_autoptr(GBytes) bytes = layby_file_read(path, MOST_BYTES, error);
  LaybyMatrix *matrix =
      bytes ? layby_matrix_parse(bytes, path, layby_day_n_places(day), error) : NULL;
  if (!matrix)
    return FALSE;
  g_clear_pointer(&day->matrix, layby_matrix_unref);
  day->matrix = matrix;
  layby_number_places(day);
  return TRUE;
}

typedef enum {
  DURATIONS,
  DISTANCES,
  CLASSES,
} Table;

static double cell_of(const LaybyDay *day, Table table, const LaybyPlace *from,
                      const LaybyPlace *to) {
  const LaybyMatrix *matrix = day->matrix;
  if (!matrix) {
    LaybyLeg leg = layby_day_leg(day, from, to);
    double value = table == DURATIONS ? leg.minutes * 60 / (1 + day->margin) : leg.distance * 1000;
    return round(value * 1e6) / 1e6;
  }
  if ((guint)from->matrix_row >= matrix->n_rows || (guint)to->matrix_row >= matrix->n_rows)
    return table == CLASSES ? 0 : INFINITY;
  gsize cell = (gsize)from->matrix_row * matrix->n_rows + (gsize)to->matrix_row;
  if (table == CLASSES)
    return matrix->classes[cell];
  return table == DURATIONS ? matrix->seconds[cell] : matrix->metres[cell];
}

static gboolean write_table(const LaybyDay *day, Table table, GString *text, GOutputStream *stream,
                            GError **error) {
  g_autoptr(GPtrArray) places = layby_places_in_row_order(day);
  for (guint from = 0; from < places->len; from++) {
    g_string_append(text, from ? ",\n    [" : "[\n    [");
    for (guint to = 0; to < places->len; to++) {
      layby_append_number(text, cell_of(day, table, places->pdata[from], places->pdata[to]));
      g_string_append_c(text, to + 1 < places->len ? ',' : ']');
    }
    if (!layby_stream_flush_text(stream, text, error))
      return FALSE;
  }
  g_string_append(text, places->len ? "\n  ]" : "[]");
  return TRUE;
}

gboolean layby_matrix_write(const LaybyProject *project, GOutputStream *stream, GError **error) {
  const LaybyDay *day = project->day;
  guint n_places = layby_day_n_places(day);
  if (n_places > LAYBY_MAX_MATRIX_ROWS) {
    g_set_error(error, LAYBY_ERROR, LAYBY_ERROR_TOO_LARGE,
                _("The day has %u places, and a matrix can have %u rows at most."), n_places,
                LAYBY_MAX_MATRIX_ROWS);
    return FALSE;
  }

  g_autoptr(GString) text = g_string_new("{\n  \"code\": \"Ok\",\n  \"durations\": ");
  if (!write_table(day, DURATIONS, text, stream, error))
    return FALSE;
  g_string_append(text, ",\n  \"distances\": ");
  if (!write_table(day, DISTANCES, text, stream, error))
    return FALSE;
  if (day->matrix && day->matrix->classes) {
    g_string_append(text, ",\n  \"profiles\": [");
    for (guint i = 0; i < day->matrix->profiles->len; i++) {
      g_autofree char *steps = layby_profile_to_string(day->matrix->profiles->pdata[i]);
      g_string_append_printf(text, "%s\"%s\"", i ? ", " : "", steps);
    }
    g_string_append(text, "],\n  \"classes\": ");
    if (!write_table(day, CLASSES, text, stream, error))
      return FALSE;
  }
  g_string_append(text, "\n}\n");
  return layby_stream_flush_text(stream, text, error);
}
