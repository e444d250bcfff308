/* Today's rounds: the plan that the vehicle and stop-order columns describe. */
#include "io/sheet/steps.h"
#include "io/sheet/times.h"
#include "model/leg.h"

#include <glib/gi18n.h>
#include <math.h>

#define MOST_NAMES_NOTED 100

typedef struct {
  guint row;
  double order;
} Stop;

typedef struct {
  const char *name;
  double number; /* the figures at the end of its name; INFINITY if there are none */
  GArray *stops;
} Round;

static void round_free(gpointer data) {
  g_array_unref(((Round *)data)->stops);
  g_free(data);
}

static Round *round_new(const char *name) {
  const char *figures = name + strlen(name);
  while (figures > name && g_ascii_isdigit(figures[-1]))
    figures--;
  Round *round = g_new(Round, 1);
  *round = (Round){name, *figures ? g_ascii_strtod(figures, NULL) : INFINITY,
                   g_array_new(FALSE, FALSE, sizeof(Stop))};
  return round;
}

static int compare_rounds(gconstpointer a, gconstpointer b) {
  const Round *first = *(Round *const *)a, *second = *(Round *const *)b;
  return (first->number > second->number) - (first->number < second->number);
}

static int compare_stops(gconstpointer a, gconstpointer b) {
  const Stop *first = a, *second = b;
  return (first->order > second->order) - (first->order < second->order);
}

/* Without a column for it, the order is that of the rows. A depot needs none. */
static gboolean read_order(LaybyReading *reading, guint row, double *order) {
  LaybySpot spot = layby_spot(row, layby_reading_column(reading, LAYBY_COLUMN_STOP_ORDER));
  const char *unit;
  *order = row;
  if (spot.column == LAYBY_NOWHERE || (layby_spot_number(reading, spot, order, &unit) && !unit))
    return TRUE;
  if (reading->rows[row].kind == LAYBY_ROW_DEPOT)
    *order = -INFINITY;
  else
    layby_bad_cell(reading, spot, _("the stop’s number in its round"));
  return reading->rows[row].kind == LAYBY_ROW_DEPOT;
}

gboolean layby_check_stop_order(LaybyReading *reading, guint row) {
  double order;
  return layby_cell_says_nothing(layby_reading_text(reading, row, LAYBY_COLUMN_VEHICLE)) ||
         read_order(reading, row, &order);
}

static GPtrArray *gather_rounds(LaybyReading *reading) {
  GPtrArray *rounds = g_ptr_array_new_with_free_func(round_free);
  g_autoptr(GHashTable) by_name = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (guint row = 0; row < reading->grid->rows->len; row++) {
    const char *name = layby_reading_text(reading, row, LAYBY_COLUMN_VEHICLE);
    Stop stop = {.row = row};
    if (reading->rows[row].index == LAYBY_NOWHERE || layby_cell_says_nothing(name) ||
        !read_order(reading, row, &stop.order))
      continue;
    g_autofree char *key = g_utf8_casefold(name, -1);
    Round *round = g_hash_table_lookup(by_name, key);
    if (!round) {
      round = round_new(name);
      g_ptr_array_add(rounds, round);
      g_hash_table_insert(by_name, g_steal_pointer(&key), round);
    }
    g_array_append_val(round->stops, stop);
  }
  g_ptr_array_sort(rounds, compare_rounds);
  return rounds;
}

/* The depot that the round lists, or else the one nearest to its first stop. Each depot has the
 * vehicle type of the same index. */
static guint find_depot(const LaybyReading *reading, const LaybyDay *day, const Round *round) {
  for (guint i = 0; i < round->stops->len; i++) {
    LaybyRowReading row = reading->rows[g_array_index(round->stops, Stop, i).row];
    if (row.kind == LAYBY_ROW_DEPOT)
      return row.index;
  }
  guint first = reading->rows[g_array_index(round->stops, Stop, 0).row].index, nearest = 0;
  double least = INFINITY;
  for (guint depot = 0; depot < day->depots->len; depot++) {
    double km = layby_day_crow_distance(day, layby_day_depot(day, depot)->place.point,
                                        layby_day_customer(day, first)->place.point);
    if (km < least)
      nearest = depot;
    least = MIN(least, km);
  }
  return nearest;
}

/* A depot between two customers is a reload. */
static void add_stops(LaybyReading *reading, LaybyDay *day, const Round *round, LaybyRoute *route) {
  gboolean reload = FALSE;
  for (guint i = 0; i < round->stops->len; i++) {
    const Stop *stop = &g_array_index(round->stops, Stop, i);
    LaybyRowReading row = reading->rows[stop->row];
    if (row.kind == LAYBY_ROW_DEPOT) {
      reload = route->stops->len > 0;
      continue;
    }
    if (i > 0 && stop[-1].order == stop->order)
      layby_remark(reading, LAYBY_REMARK_NOTE,
                   layby_spot(stop->row, layby_reading_column(reading, LAYBY_COLUMN_STOP_ORDER)),
                   _("Row %u has the same place in this round, and was put first."),
                   layby_grid_row(reading->grid, stop[-1].row)->number);
    if (reload)
      g_array_append_vals(route->stops, &(int){LAYBY_DEPOT}, 1);
    day->second_trips |= reload;
    reload = FALSE;
    g_array_append_val(route->stops, row.index);
  }
}

LaybyPlan *layby_build_rounds(LaybyReading *reading, LaybyDay *day) {
  g_autoptr(GPtrArray) rounds = gather_rounds(reading);
  g_autoptr(LaybyPlan) plan = layby_plan_new();
  g_autoptr(GString) names = g_string_new(NULL);
  guint n_vehicles[LAYBY_MAX_VEHICLE_TYPES] = {0};
  for (guint i = 0; i < rounds->len; i++) {
    Round *round = rounds->pdata[i];
    g_array_sort(round->stops, compare_stops);
    guint type = find_depot(reading, day, round);
    g_autoptr(LaybyRoute) route = layby_route_new((LaybyVehicle){type, n_vehicles[type] + 1});
    add_stops(reading, day, round, route);
    if (route->stops->len == 0)
      continue;
    n_vehicles[type]++;
    g_autofree char *ours = layby_day_vehicle_name(day, route->vehicle);
    if (g_ascii_strcasecmp(ours, round->name) != 0 && i < MOST_NAMES_NOTED &&
        !g_str_equal(round->name, layby_number_text(route->vehicle.number).text))
      g_string_append_printf(names, "%s%s = %s", names->len ? ", " : "", ours, round->name);
    g_ptr_array_add(plan->routes, g_steal_pointer(&route));
  }
  if (names->len > 0) {
    g_free(day->note);
    day->note = g_strdup_printf(_("In today’s rounds, %s."), names->str);
    layby_remark(reading, LAYBY_REMARK_NOTE, LAYBY_WHOLE_SHEET, "%s", day->note);
  }
  return plan->routes->len > 0 ? g_steal_pointer(&plan) : NULL;
}
