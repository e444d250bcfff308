#include "io/benchmark.h"

#include "io/file.h"
#include "model/error.h"

#include <glib/gi18n.h>
#include <math.h>

/* The paper stretches a file's horizon over 07:00-19:00, and its long day adds 2 h at each end. */
#define DAY_BEGINS 420.0
#define DAY_LENGTH 720.0
#define LONG_DAY_EXTRA 120.0
#define LARGEST_FIGURE 1e9
#define SHORTEST_HORIZON 1e-3
#define MOST_HORIZONS 100

LaybyBenchmark *layby_benchmark_new(void) {
  LaybyBenchmark *benchmark = g_new(LaybyBenchmark, 1);
  *benchmark = (LaybyBenchmark){
      .nodes = g_array_new(FALSE, TRUE, sizeof(LaybyNode)),
      .capacity = INFINITY,
      .decimals = LAYBY_UNROUNDED,
  };
  return benchmark;
}

void layby_benchmark_free(LaybyBenchmark *benchmark) {
  g_free(benchmark->title);
  g_array_unref(benchmark->nodes);
  g_clear_pointer(&benchmark->weights, g_array_unref);
  g_free(benchmark);
}

void layby_benchmark_number_nodes(LaybyBenchmark *benchmark) {
  for (guint i = 0, next = 1; i < benchmark->nodes->len; i++)
    layby_benchmark_node(benchmark, i)->number = i == benchmark->depot ? 0 : next++;
}

static gboolean is_amount(double figure) {
  return figure >= 0 && figure <= LARGEST_FIGURE;
}

/* What the node should have had, or NULL if it is sound. */
static const char *node_fault(const LaybyNode *node, gboolean is_depot) {
  if (!is_amount(fabs(node->point.x)) || !is_amount(fabs(node->point.y)))
    return _("Expected coordinates within a thousand million.");
  if (!is_amount(node->demand))
    return _("Expected a demand that is not negative, up to a thousand million.");
  if (!is_amount(node->service))
    return _("Expected a service time that is not negative, up to a thousand million.");
  for (guint i = 0; i < node->n_windows; i++) {
    LaybyWindow window = node->windows[i];
    if (!is_amount(window.opens) || window.closes < window.opens)
      return _("Expected a window that opens at 0 or later, and closes no sooner than it opens.");
    if (is_depot && !(window.closes >= SHORTEST_HORIZON && window.closes <= LARGEST_FIGURE))
      return _("Expected the depot to close after time 0, and within a thousand million.");
  }
  return NULL;
}

typedef struct {
  const LaybyBenchmark *benchmark;
  double horizon; /* 0 for a file without windows */
  double unit;    /* minutes */
  double extra;
} Scale;

static double distance_home(const LaybyBenchmark *benchmark, guint index) {
  if (benchmark->weights)
    return g_array_index(benchmark->weights, double,
                         (gsize)index * benchmark->nodes->len + benchmark->depot);
  LaybyPoint from = layby_benchmark_node(benchmark, index)->point;
  LaybyPoint to = layby_benchmark_node(benchmark, benchmark->depot)->point;
  return hypot(from.x - to.x, from.y - to.y);
}

/* Where only the customers have windows, it is the time by which all could be back. */
static double find_horizon(const LaybyBenchmark *benchmark) {
  const LaybyNode *depot = layby_benchmark_node(benchmark, benchmark->depot);
  if (depot->n_windows > 0)
    return depot->windows[0].closes;
  double horizon = 0;
  for (guint i = 0; i < benchmark->nodes->len; i++) {
    const LaybyNode *node = layby_benchmark_node(benchmark, i);
    for (guint w = 0; w < node->n_windows; w++)
      horizon =
          fmax(horizon,
               ceil(fmin(node->windows[w].closes + distance_home(benchmark, i), LARGEST_FIGURE) +
                    node->service) +
                   1);
  }
  return horizon;
}

/* Scaled to minutes, such a time would be more than a day can hold. */
static const char *scale_fault(const LaybyNode *node, double horizon) {
  double latest = node->service;
  for (guint i = 0; i < node->n_windows; i++)
    latest = fmax(latest, node->windows[i].opens);
  return horizon > 0 && latest > MOST_HORIZONS * horizon
             ? _("Expected times of the same order as the depot’s closing time.")
             : NULL;
}

static gboolean check_nodes(const LaybyBenchmark *benchmark, const char *name, GError **error) {
  /* The horizon means nothing until every node is sound. */
  for (guint scaled = 0; scaled < 2; scaled++) {
    double horizon = scaled ? find_horizon(benchmark) : 0;
    for (guint i = 0; i < benchmark->nodes->len; i++) {
      const LaybyNode *node = layby_benchmark_node(benchmark, i);
      const char *fault =
          scaled ? scale_fault(node, horizon) : node_fault(node, i == benchmark->depot);
      if (fault)
        return layby_file_error(error, LAYBY_ERROR_INVALID, name, node->line, "%s", fault);
    }
  }
  return TRUE;
}

static LaybyWindow scale_window(const Scale *scale, guint index, LaybyWindow window) {
  const LaybyNode *node = layby_benchmark_node(scale->benchmark, index);
  gboolean closes_with_depot =
      window.closes + node->service + distance_home(scale->benchmark, index) >= scale->horizon - 1;
  /* Files write "no limit" as a huge number, and nothing after the horizon matters. */
  double closes = fmin(window.closes, fmax(window.opens, 2 * scale->horizon));
  return (LaybyWindow){
      DAY_BEGINS + window.opens * scale->unit - (window.opens == 0 ? scale->extra : 0),
      DAY_BEGINS + closes * scale->unit + (closes_with_depot ? scale->extra : 0),
  };
}

static LaybyPlace *add_depot(LaybyDay *day, const Scale *scale, guint index, const char *id) {
  const LaybyNode *node = layby_benchmark_node(scale->benchmark, index);
  LaybyDepot *depot = layby_depot_new(id);
  LaybyWindow hours = node->n_windows > 0 ? node->windows[0] : (LaybyWindow){0, scale->horizon};
  if (scale->horizon > 0)
    depot->hours = scale_window(scale, index, hours);
  else
    depot->hours.closes = INFINITY;
  g_ptr_array_add(day->depots, depot);
  return &depot->place;
}

static LaybyPlace *add_customer(LaybyDay *day, const Scale *scale, guint index, const char *id) {
  const LaybyNode *node = layby_benchmark_node(scale->benchmark, index);
  LaybyCustomer *customer = layby_customer_new(id);
  customer->delivery[0] = node->demand;
  customer->service = node->service * scale->unit;
  customer->n_windows = node->n_windows;
  for (guint i = 0; i < node->n_windows; i++)
    customer->windows[i] = scale_window(scale, index, node->windows[i]);
  g_ptr_array_add(day->customers, customer);
  return &customer->place;
}

static LaybyMatrix *make_matrix(const LaybyBenchmark *benchmark, double speed) {
  LaybyMatrix *matrix = layby_matrix_new(benchmark->nodes->len, benchmark->title);
  for (guint cell = 0; cell < benchmark->weights->len; cell++) {
    double km = g_array_index(benchmark->weights, double, cell);
    /* And a huge distance is its way to write "no road". */
    matrix->metres[cell] = km > LARGEST_FIGURE ? INFINITY : km * 1000;
    matrix->seconds[cell] = km > LARGEST_FIGURE ? INFINITY : km * 3600 / speed;
  }
  return matrix;
}

LaybyDay *layby_benchmark_to_day(const LaybyBenchmark *benchmark, const char *name,
                                 gboolean long_day, GError **error) {
  if (!check_nodes(benchmark, name, error))
    return NULL;

  LaybyDay *day = layby_day_new();
  g_free(day->title);
  day->title = benchmark->title ? g_strdup(benchmark->title) : layby_file_stem(name);
  day->decimals = benchmark->decimals;
  day->breaks_anywhere = FALSE;
  day->objective = (LaybyObjective){TRUE, LAYBY_MEASURE_DISTANCE};
  /* One that holds every demand that there can be is a file's way to write "no limit". */
  layby_day_edit_type(day, 0)->capacity[0] =
      benchmark->capacity > LARGEST_FIGURE * LAYBY_MAX_CUSTOMERS ? INFINITY : benchmark->capacity;

  Scale scale = {benchmark, find_horizon(benchmark), 1, long_day ? LONG_DAY_EXTRA : 0};
  if (scale.horizon > 0) {
    day->time_unit = scale.unit = DAY_LENGTH / scale.horizon;
    day->speed = 60 / scale.unit;
  } else {
    day->rules.set = LAYBY_RULES_NONE;
  }
  if (benchmark->weights)
    day->matrix = make_matrix(benchmark, day->speed);

  for (guint i = 0; i < benchmark->nodes->len; i++) {
    const LaybyNode *node = layby_benchmark_node(benchmark, i);
    g_autofree char *id = g_strdup_printf("%u", node->number);
    LaybyPlace *place = (i == benchmark->depot ? add_depot : add_customer)(day, &scale, i, id);
    place->point = node->point;
    place->matrix_row = (int)i;
  }
  return day;
}
