/* VRPLIB: `KEY : value` lines, then sections of numbers, as TSPLIB laid down. */
#include "io/benchmark.h"

#include "io/file.h"
#include "io/lines.h"
#include "model/error.h"

#include <glib/gi18n.h>
#include <math.h>

/* Which cells of the table of distances a file lists, row by row. */
typedef struct {
  const char *name;
  gboolean lower, diagonal, upper;
} Layout;

static const Layout layouts[] = {
    {"FULL_MATRIX", TRUE, TRUE, TRUE},     {"LOWER_ROW", TRUE, FALSE, FALSE},
    {"LOWER_DIAG_ROW", TRUE, TRUE, FALSE}, {"UPPER_ROW", FALSE, FALSE, TRUE},
    {"UPPER_DIAG_ROW", FALSE, TRUE, TRUE},
};

typedef struct {
  LaybyLines *lines;
  GError **error;
  LaybyBenchmark *benchmark;
  const char *type, *weight_type;
  const Layout *layout;
  double service; /* of every customer, unless a section says otherwise */
  GHashTable *sections;
} Reader;

static gboolean refuse(Reader *reader, const char *what, const char *value) {
  return layby_file_error(reader->error, LAYBY_ERROR_UNSUPPORTED, reader->lines->name,
                          reader->lines->number, _("Layby cannot plan with %.60s%s%.60s."), what,
                          *value ? " " : "", value);
}

static gboolean is_among(const char *text, const char *const *words) {
  return g_strv_contains(words, text);
}

static gboolean read_number(Reader *reader, const char *word, const char *where, double *number) {
  if (!word)
    return layby_lines_fail(reader->lines, reader->error, _("Expected another number in %s."),
                            where);
  return layby_number_parse(word, number) ||
         layby_lines_fail(reader->lines, reader->error, _("Expected a number in %s, not “%.40s”."),
                          where, word);
}

static gboolean read_amount(Reader *reader, const char *word, const char *where, double *number) {
  return read_number(reader, word, where, number) &&
         (*number >= 0 ||
          layby_lines_fail(reader->lines, reader->error,
                           _("Expected a number that is not negative in %s, not %s."), where,
                           word));
}

static gboolean read_dimension(Reader *reader, const char *value) {
  double n = 0;
  if (!read_number(reader, value, "DIMENSION", &n))
    return FALSE;
  if (n > LAYBY_MAX_CUSTOMERS + 1)
    return layby_file_error(reader->error, LAYBY_ERROR_TOO_LARGE, reader->lines->name,
                            reader->lines->number, _("A day can have at most %d customers."),
                            LAYBY_MAX_CUSTOMERS);
  if (n < 1 || n != floor(n) || reader->benchmark->nodes->len > 0)
    return layby_lines_fail(reader->lines, reader->error,
                            _("Expected one DIMENSION, a whole number from 1."));
  g_array_set_size(reader->benchmark->nodes, (guint)n);
  return TRUE;
}

static gboolean read_key(Reader *reader, const char *key, const char *value) {
  LaybyBenchmark *benchmark = reader->benchmark;
  if (g_str_equal(key, "NAME")) {
    g_free(benchmark->title);
    benchmark->title = g_strdup(value);
    return TRUE;
  }
  if (g_str_equal(key, "DIMENSION"))
    return read_dimension(reader, value);
  if (g_str_equal(key, "CAPACITY"))
    return read_amount(reader, value, key, &benchmark->capacity);
  if (g_str_equal(key, "SERVICE_TIME"))
    return read_amount(reader, value, key, &reader->service);
  if (g_str_equal(key, "TYPE")) {
    reader->type = value;
    return is_among(value, (const char *[]){"CVRP", "ACVRP", "VRP", "VRPTW", "CVRPTW", NULL}) ||
           refuse(reader, key, value);
  }
  if (g_str_equal(key, "EDGE_WEIGHT_TYPE")) {
    reader->weight_type = value;
    return is_among(value, (const char *[]){"EUC_2D", "EXACT_2D", "FLOAT_2D", "EXPLICIT", NULL}) ||
           refuse(reader, key, value);
  }
  if (g_str_equal(key, "EDGE_WEIGHT_FORMAT")) {
    for (guint i = 0; i < G_N_ELEMENTS(layouts); i++)
      if (g_str_equal(value, layouts[i].name))
        reader->layout = &layouts[i];
    return reader->layout || g_str_equal(value, "FUNCTION") || refuse(reader, key, value);
  }
  if (g_str_equal(key, "NODE_COORD_TYPE"))
    return is_among(value, (const char *[]){"TWOD_COORDS", "NO_COORDS", NULL}) ||
           refuse(reader, key, value);
  /* As in Solomon's files, the number of vehicles is no limit. */
  return is_among(key, (const char *[]){"COMMENT", "VEHICLES", "DISPLAY_DATA_TYPE", NULL}) ||
         refuse(reader, key, "");
}

static char *next_row(Reader *reader, const char *section) {
  char *line = layby_lines_next(reader->lines);
  if (!line)
    layby_lines_fail(reader->lines, reader->error,
                     _("The file ends too soon. Expected the rest of %s."), section);
  return line;
}

static gboolean read_node_index(Reader *reader, const char *word, const char *section,
                                guint *index) {
  double number = 0;
  guint n = reader->benchmark->nodes->len;
  if (!layby_number_parse(word, &number) || number < 1 || number > n || number != floor(number))
    return layby_lines_fail(reader->lines, reader->error,
                            _("Expected a node from 1 to %u in %s, not “%.40s”."), n, section,
                            word);
  *index = (guint)number - 1;
  return TRUE;
}

static gboolean read_point(Reader *reader, char **row, const char *section, LaybyNode *node) {
  return read_number(reader, layby_next_word(row), section, &node->point.x) &&
         read_number(reader, layby_next_word(row), section, &node->point.y);
}

static gboolean read_demand(Reader *reader, char **row, const char *section, LaybyNode *node) {
  return read_amount(reader, layby_next_word(row), section, &node->demand);
}

static gboolean read_service(Reader *reader, char **row, const char *section, LaybyNode *node) {
  return read_amount(reader, layby_next_word(row), section, &node->service);
}

static gboolean read_window(Reader *reader, char **row, const char *section, LaybyNode *node) {
  node->n_windows = 1;
  node->line = reader->lines->number;
  return read_amount(reader, layby_next_word(row), section, &node->windows[0].opens) &&
         read_amount(reader, layby_next_word(row), section, &node->windows[0].closes);
}

typedef gboolean (*RowReader)(Reader *reader, char **row, const char *section, LaybyNode *node);

static gboolean read_node_rows(Reader *reader, const char *section, RowReader read_row) {
  guint n = reader->benchmark->nodes->len;
  g_autofree gboolean *seen = g_new0(gboolean, n);
  for (guint i = 0; i < n; i++) {
    guint index = 0;
    char *row = next_row(reader, section);
    if (!row || !read_node_index(reader, layby_next_word(&row), section, &index))
      return FALSE;
    if (seen[index])
      return layby_lines_fail(reader->lines, reader->error, _("Expected node %u only once in %s."),
                              index + 1, section);
    seen[index] = TRUE;
    LaybyNode *node = layby_benchmark_node(reader->benchmark, index);
    if (node->line == 0)
      node->line = reader->lines->number;
    if (!read_row(reader, &row, section, node))
      return FALSE;
    if (layby_next_word(&row))
      return refuse(reader, _("further columns in"), section);
  }
  return TRUE;
}

static gboolean read_depots(Reader *reader, const char *section) {
  char *row = next_row(reader, section);
  if (!row || !read_node_index(reader, layby_next_word(&row), section, &reader->benchmark->depot))
    return FALSE;
  const char *more = layby_next_word(&row);
  return !more || g_str_equal(more, "-1") || refuse(reader, _("several depots in"), section);
}

static gboolean read_weights(Reader *reader, const char *section) {
  guint n = reader->benchmark->nodes->len;
  const Layout *layout = reader->layout;
  if (!layout)
    return layby_lines_fail(reader->lines, reader->error, _("Expected %s before %s."),
                            "EDGE_WEIGHT_FORMAT", section);
  if (n > LAYBY_MAX_MATRIX_ROWS)
    return layby_file_error(reader->error, LAYBY_ERROR_TOO_LARGE, reader->lines->name,
                            reader->lines->number,
                            _("The day has %u places, and a matrix can have %u rows at most."), n,
                            LAYBY_MAX_MATRIX_ROWS);

  reader->benchmark->weights = g_array_new(FALSE, TRUE, sizeof(double));
  double *weights = &g_array_index(g_array_set_size(reader->benchmark->weights, n * n), double, 0);
  char nothing[] = "", *row = nothing;
  for (guint cell = 0; cell < n * n; cell++) {
    guint from = cell / n, to = cell % n;
    if (!(to < from ? layout->lower : to == from ? layout->diagonal : layout->upper))
      continue;
    const char *word = layby_next_word(&row);
    if (!word && !(row = next_row(reader, section)))
      return FALSE;
    if (!read_amount(reader, word ? word : layby_next_word(&row), section, &weights[cell]))
      return FALSE;
    if (layout->lower != layout->upper)
      weights[to * n + from] = weights[cell];
  }
  return !layby_next_word(&row) ||
         layby_lines_fail(reader->lines, reader->error,
                          _("Expected the end of %s, as DIMENSION is %u."), section, n);
}

static gboolean read_section(Reader *reader, const char *section) {
  static const struct {
    const char *name;
    RowReader read_row;
  } node_sections[] = {
      {"NODE_COORD_SECTION", read_point},   {"DISPLAY_DATA_SECTION", read_point},
      {"DEMAND_SECTION", read_demand},      {"SERVICE_TIME_SECTION", read_service},
      {"TIME_WINDOW_SECTION", read_window},
  };
  if (reader->benchmark->nodes->len == 0)
    return layby_lines_fail(reader->lines, reader->error, _("Expected %s before %s."), "DIMENSION",
                            section);
  if (!g_hash_table_add(reader->sections, (gpointer)section))
    return layby_lines_fail(reader->lines, reader->error, _("Expected %s only once."), section);
  for (guint i = 0; i < G_N_ELEMENTS(node_sections); i++)
    if (g_str_equal(section, node_sections[i].name))
      return read_node_rows(reader, section, node_sections[i].read_row);
  if (g_str_equal(section, "DEPOT_SECTION"))
    return read_depots(reader, section);
  if (g_str_equal(section, "EDGE_WEIGHT_SECTION"))
    return read_weights(reader, section);
  return refuse(reader, section, "");
}

static gboolean read_lines(Reader *reader) {
  const char *last = "";
  for (char *line; (line = layby_lines_next(reader->lines)) && !g_str_equal(line, "EOF");) {
    char *key = line, *value = line + strcspn(line, ": \t");
    gboolean after_depot = g_str_equal(last, "DEPOT_SECTION");
    if (after_depot && g_str_equal(line, "-1"))
      continue;
    if (after_depot && g_ascii_isdigit(*line))
      return refuse(reader, _("several depots in"), last);
    if (!g_ascii_isalpha(*line))
      return layby_lines_fail(reader->lines, reader->error,
                              _("Expected a keyword, not “%.40s”. Is DIMENSION too small?"), line);
    gsize gap = strspn(value, ": \t");
    *value = '\0';
    if (!(g_str_has_suffix(key, "_SECTION") ? read_section(reader, key)
                                            : read_key(reader, key, value + gap)))
      return FALSE;
    last = key;
  }
  return TRUE;
}

static gboolean require(Reader *reader, gboolean needed, const char *section) {
  return !needed || g_hash_table_contains(reader->sections, section) ||
         layby_lines_fail(reader->lines, reader->error, _("The file ends too soon. Expected %s."),
                          section);
}

static gboolean settle(Reader *reader) {
  LaybyBenchmark *benchmark = reader->benchmark;
  gboolean listed = g_str_equal(reader->weight_type, "EXPLICIT");
  if (!require(reader, TRUE, listed ? "EDGE_WEIGHT_SECTION" : "NODE_COORD_SECTION") ||
      !require(reader, isfinite(benchmark->capacity), "DEMAND_SECTION") ||
      !require(reader, g_str_has_suffix(reader->type, "TW"), "TIME_WINDOW_SECTION") ||
      !require(reader, TRUE, "DEPOT_SECTION"))
    return FALSE;

  if (g_str_equal(reader->weight_type, "EUC_2D") &&
      !g_hash_table_contains(reader->sections, "TIME_WINDOW_SECTION"))
    benchmark->decimals = 0;
  if (!g_hash_table_contains(reader->sections, "SERVICE_TIME_SECTION"))
    for (guint i = 0; i < benchmark->nodes->len; i++)
      layby_benchmark_node(benchmark, i)->service = i == benchmark->depot ? 0 : reader->service;
  layby_benchmark_number_nodes(benchmark);
  return TRUE;
}

LaybyBenchmark *layby_vrplib_read(GBytes *bytes, const char *name, GError **error) {
  g_autoptr(LaybyLines) lines = layby_lines_new(bytes, name, error);
  g_autoptr(LaybyBenchmark) benchmark = layby_benchmark_new();
  g_autoptr(GHashTable) sections = g_hash_table_new(g_str_hash, g_str_equal);
  Reader reader = {lines, error, benchmark, "CVRP", "EUC_2D", .sections = sections};
  return lines && read_lines(&reader) && settle(&reader) ? g_steal_pointer(&benchmark) : NULL;
}
