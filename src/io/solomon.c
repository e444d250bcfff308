/* Solomon's files, and Gehring and Homberger's, which are laid out alike. */
#include "io/benchmark.h"

#include "io/file.h"
#include "io/lines.h"
#include "model/error.h"

#include <glib/gi18n.h>
#include <math.h>

#define N_COLUMNS 7

static gboolean read_numbers(const LaybyLines *lines, char *line, guint wanted, double *numbers,
                             const char *meaning, GError **error) {
  guint found = 0;
  for (const char *word; (word = layby_next_word(&line)); found++)
    if (found < wanted && !layby_number_parse(word, &numbers[found]))
      return layby_lines_fail(lines, error, _("“%.40s” is not a number. Expected %s."), word,
                              meaning);
  return found == wanted || layby_lines_fail(lines, error, _("Expected %u numbers, not %u: %s."),
                                             wanted, found, meaning);
}

static gboolean mentions(const char *line, const char *word) {
  g_autofree char *upper = g_ascii_strup(line, -1);
  return strstr(upper, word) != NULL;
}

/* Up to and including the headings of the customers' columns. */
static gboolean read_head(LaybyLines *lines, LaybyBenchmark *benchmark, GError **error) {
  const char *fleet_meaning = _("the number of vehicles and their capacity");
  gboolean has_fleet = FALSE;
  for (char *line; (line = layby_lines_next(lines));) {
    if (mentions(line, "XCOORD"))
      return has_fleet || layby_lines_fail(lines, error, _("Expected %s."), fleet_meaning);
    if (mentions(line, "NUMBER") && mentions(line, "CAPACITY")) {
      double fleet[2] = {0};
      if (!(line = layby_lines_next(lines)))
        break;
      if (!read_numbers(lines, line, 2, fleet, fleet_meaning, error))
        return FALSE;
      if (fleet[1] < 0)
        return layby_lines_fail(lines, error, _("Expected a capacity that is not negative."));
      benchmark->capacity = fleet[1];
      has_fleet = TRUE;
    } else if (!benchmark->title && !has_fleet && !mentions(line, "VEHICLE")) {
      benchmark->title = g_strdup(line);
    }
  }
  return layby_lines_fail(lines, error,
                          _("The file ends too soon. Expected the table of customers, headed "
                            "CUST NO. XCOORD. YCOORD."));
}

static gboolean read_node(const LaybyLines *lines, char *line, GHashTable *lines_by_number,
                          LaybyNode *node, GError **error) {
  double cells[N_COLUMNS] = {0};
  if (!read_numbers(lines, line, N_COLUMNS, cells,
                    _("the customer’s number, x, y, demand, ready time, due date and service time"),
                    error))
    return FALSE;
  if (cells[0] < 0 || cells[0] > G_MAXINT || cells[0] != floor(cells[0]))
    return layby_lines_fail(lines, error, _("Expected a whole number for the customer, not %s."),
                            layby_number_text(cells[0]).text);
  *node = (LaybyNode){
      .line = lines->number,
      .number = (guint)cells[0],
      .point = {cells[1], cells[2]},
      .demand = cells[3],
      .n_windows = 1,
      .windows = {{cells[4], cells[5]}},
      .service = cells[6],
  };

  gpointer key = GUINT_TO_POINTER(node->number);
  guint earlier = GPOINTER_TO_UINT(g_hash_table_lookup(lines_by_number, key));
  if (earlier)
    return layby_lines_fail(lines, error,
                            _("Customer %u is on line %u too. Expected each number once."),
                            node->number, earlier);
  if (g_hash_table_size(lines_by_number) == 0 && node->number != 0)
    return layby_lines_fail(lines, error, _("Expected the depot, number 0, in the first row."));
  g_hash_table_insert(lines_by_number, key, GUINT_TO_POINTER(node->line));
  return TRUE;
}

LaybyBenchmark *layby_solomon_read(GBytes *bytes, const char *name, GError **error) {
  g_autoptr(LaybyLines) lines = layby_lines_new(bytes, name, error);
  g_autoptr(LaybyBenchmark) benchmark = layby_benchmark_new();
  if (!lines || !read_head(lines, benchmark, error))
    return NULL;

  g_autoptr(GHashTable) lines_by_number = g_hash_table_new(NULL, NULL);
  for (char *line; (line = layby_lines_next(lines));) {
    LaybyNode node = {0};
    if (!read_node(lines, line, lines_by_number, &node, error))
      return NULL;
    if (benchmark->nodes->len > LAYBY_MAX_CUSTOMERS) {
      layby_file_error(error, LAYBY_ERROR_TOO_LARGE, name, lines->number,
                       _("A day can have at most %d customers."), LAYBY_MAX_CUSTOMERS);
      return NULL;
    }
    g_array_append_val(benchmark->nodes, node);
  }
  if (benchmark->nodes->len == 0) {
    layby_lines_fail(lines, error, _("Expected the depot, number 0, in the first row."));
    return NULL;
  }
  return g_steal_pointer(&benchmark);
}
