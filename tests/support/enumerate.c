/* First the best route for each type and set of customers, then the best way to share them out. */
#include "support/brute-force.h"

#include "model/leg.h"
#include "schedule/audit.h"
#include "schedule/cost.h"

#include <math.h>

#define MOST_CUSTOMERS 5
#define MOST_TYPES 3
#define N_SETS (1 << MOST_CUSTOMERS)

typedef struct {
  const LaybyDay *day;
  LaybyRoute *routes[MOST_TYPES][N_SETS];
  const LaybyRoute *chosen[MOST_CUSTOMERS];
  LaybyPlan *best;
} Enumeration;

static double measure(const LaybyDay *day, const LaybyTotals *totals) {
  if (day->objective.measure == LAYBY_MEASURE_DISTANCE)
    return totals->distance;
  return day->objective.measure == LAYBY_MEASURE_DURATION ? totals->duration : totals->cost;
}

/* One customer outweighs all of a lower priority. */
static double weight_left_out(const LaybyDay *day, const LaybyPlan *plan) {
  double weight = 0;
  for (guint i = 0; i < day->customers->len; i++)
    if (layby_plan_find_customer(plan, i, NULL) < 0)
      weight += pow(day->customers->len + 1, layby_day_customer(day, i)->priority);
  return weight;
}

gboolean layby_test_plan_is_worse(const LaybyDay *day, const LaybyPlan *a, const LaybyPlan *b) {
  if (weight_left_out(day, a) != weight_left_out(day, b))
    return weight_left_out(day, a) > weight_left_out(day, b);
  if (day->objective.vehicles_first && a->totals.vehicles != b->totals.vehicles)
    return a->totals.vehicles > b->totals.vehicles;
  return measure(day, &a->totals) > measure(day, &b->totals) + 0.01;
}

/* How short the route's day must be for it to beat `rival`. */
static double minutes_to_beat(const LaybyDay *day, const LaybyRoute *route,
                              const LaybyRoute *rival) {
  guint type = route->vehicle.type;
  const LaybyPlace *depot = layby_day_stop_place(day, type, LAYBY_DEPOT), *here = depot;
  double distance = 0;
  for (guint i = 0; i <= route->stops->len; i++) {
    const LaybyPlace *next =
        i < route->stops->len ? layby_day_stop_place(day, type, layby_route_stop(route, i)) : depot;
    distance += layby_day_leg(day, here, next).distance;
    here = next;
  }

  double shorter_by = rival->totals.distance - distance;
  if (day->objective.measure == LAYBY_MEASURE_DISTANCE)
    return shorter_by > 0 ? INFINITY : 0;
  if (day->objective.measure == LAYBY_MEASURE_DURATION)
    return rival->totals.duration;
  const LaybyVehicleType *rates = layby_day_type(day, type);
  return rival->totals.duration + shorter_by * rates->cost_a_km / rates->cost_an_hour * 60;
}

static void try_route(Enumeration *all, LaybyRoute *route, guint set) {
  LaybyRoute **rival = &all->routes[route->vehicle.type][set];
  route->vehicle.number = 0;
  for (guint i = 0; i < all->day->customers->len; i++)
    if (set & 1U << i)
      route->vehicle.number =
          MAX(route->vehicle.number, layby_day_customer(all->day, i)->pin.number);

  double minutes = *rival ? minutes_to_beat(all->day, route, *rival) : INFINITY;
  if (minutes > 0 && layby_test_time_within(all->day, route, minutes)) {
    g_clear_pointer(rival, layby_route_free);
    *rival = layby_route_copy(route);
  }
}

static void extend_route(Enumeration *all, LaybyRoute *route, guint set) {
  guint length = route->stops->len;
  gboolean may_reload = set != 0 && layby_day_type_reloads(all->day, route->vehicle.type);

  for (guint i = 0; i < all->day->customers->len; i++) {
    for (int reloads = 0; !(set & 1U << i) && reloads <= may_reload; reloads++) {
      int stops[] = {LAYBY_DEPOT, (int)i};
      g_array_append_vals(route->stops, &stops[1 - reloads], 1 + reloads);
      try_route(all, route, set | 1U << i);
      extend_route(all, route, set | 1U << i);
      g_array_set_size(route->stops, length);
    }
  }
}

/* Routes without a pinned customer have number 0 until here. */
static void try_plan(Enumeration *all, guint n_routes) {
  g_autoptr(LaybyPlan) plan = layby_plan_new();
  for (guint r = 0; r < n_routes; r++)
    g_ptr_array_add(plan->routes, layby_route_copy(all->chosen[r]));
  for (guint r = 0; r < n_routes; r++) {
    LaybyVehicle *vehicle = &layby_plan_route(plan, r)->vehicle;
    if (vehicle->number == 0)
      *vehicle = layby_plan_free_vehicle(plan, vehicle->type);
  }
  for (guint i = 0; i < all->day->customers->len; i++)
    if (layby_plan_find_customer(plan, i, NULL) < 0)
      g_array_append_vals(plan->unserved, &(LaybyUnserved){i, LAYBY_UNSERVED_FLEET_FULL}, 1);

  layby_price_plan(all->day, plan);
  if (all->best && !layby_test_plan_is_worse(all->day, all->best, plan))
    return;
  layby_audit_plan(all->day, plan);
  if (layby_plan_is_legal(plan)) {
    g_clear_pointer(&all->best, layby_plan_unref);
    all->best = g_steal_pointer(&plan);
  }
}

static void share_out(Enumeration *all, guint left, guint n_routes) {
  if (left == 0) {
    try_plan(all, n_routes);
    return;
  }
  g_assert(n_routes < G_N_ELEMENTS(all->chosen));
  guint first = left & -left;
  for (guint set = left; set != 0; set = (set - 1) & left) {
    for (guint type = 0; (set & first) && type < all->day->types->len; type++) {
      all->chosen[n_routes] = all->routes[type][set];
      if (all->chosen[n_routes])
        share_out(all, left & ~set, n_routes + 1);
    }
  }
  share_out(all, left & ~first, n_routes);
}

LaybyPlan *layby_test_plan_by_enumeration(const LaybyDay *day) {
  Enumeration all = {day};
  g_assert_cmpuint(day->customers->len, <=, MOST_CUSTOMERS);
  g_assert_cmpuint(day->types->len, <=, MOST_TYPES);

  for (guint type = 0; type < day->types->len; type++) {
    g_autoptr(LaybyRoute) route = layby_route_new((LaybyVehicle){type, 0});
    extend_route(&all, route, 0);
  }
  share_out(&all, (1U << day->customers->len) - 1, 0);

  for (guint type = 0; type < MOST_TYPES; type++)
    for (guint set = 0; set < N_SETS; set++)
      g_clear_pointer(&all.routes[type][set], layby_route_free);
  return all.best;
}
