#include "solver/draft.h"

#include "schedule/unserved.h"
#include "solver/solver.h"

#include <stdlib.h>
#include <string.h>

LaybyDraft *layby_draft_new(void) {
  LaybyDraft *draft = g_new0(LaybyDraft, 1);
  draft->routes = g_ptr_array_new_with_free_func((GDestroyNotify)layby_route_free);
  draft->absent = g_array_sized_new(FALSE, FALSE, sizeof(int), 1);
  return draft;
}

static LaybyRoute *copy_sequence(const LaybyRoute *route) {
  LaybyRoute *copy = layby_route_new(route->vehicle);
  g_array_append_vals(copy->stops, route->stops->data, route->stops->len);
  return copy;
}

LaybyDraft *layby_draft_copy(const LaybyDraft *draft) {
  LaybyDraft *copy = layby_draft_new();
  for (guint i = 0; i < draft->routes->len; i++)
    g_ptr_array_add(copy->routes, copy_sequence(layby_draft_route(draft, i)));
  g_array_append_vals(copy->absent, draft->absent->data, draft->absent->len);
  copy->cost = draft->cost;
  memcpy(copy->spare, draft->spare, sizeof copy->spare);
  return copy;
}

void layby_draft_free(LaybyDraft *draft) {
  g_ptr_array_unref(draft->routes);
  g_array_unref(draft->absent);
  g_free(draft);
}

/* A customer who cannot be served alone may yet be served by way of another, who offers a place
 * for a break or a quicker road. */
static gboolean may_be_served(LaybyRouteDuty *scratch, const LaybyPlan *locked, guint customer) {
  const LaybyDay *day = scratch->day;
  const LaybyCustomer *order = layby_day_customer(day, customer);
  if (order->place.unlocated || (day->matrix && order->place.matrix_row == LAYBY_NO_ROW) ||
      (order->pin.number > 0 && layby_plan_find_vehicle(locked, order->pin) >= 0))
    return FALSE;
  switch (layby_find_unserved_reason(scratch, NULL, customer)) {
  case LAYBY_UNSERVED_NO_SUITABLE_VEHICLE:
  case LAYBY_UNSERVED_OVER_CAPACITY:
    return FALSE;
  case LAYBY_UNSERVED_WINDOW_UNREACHABLE:
    return day->matrix || day->zones->len > 0 || day->decimals != LAYBY_UNROUNDED;
  default:
    return TRUE;
  }
}

static LaybyVehicle pin_of(const LaybyDay *day, const LaybyRoute *route) {
  for (guint i = 0; i < route->stops->len; i++) {
    int stop = layby_route_stop(route, i);
    if (stop != LAYBY_DEPOT && layby_day_customer(day, stop)->pin.number > 0)
      return layby_day_customer(day, stop)->pin;
  }
  return (LaybyVehicle){0, 0};
}

/* The stops of `route` that it can keep; each is struck from `wanted`. */
static LaybyRoute *keep_wanted(const LaybyDay *day, const LaybyRoute *route, gboolean *wanted) {
  LaybyRoute *kept = layby_route_new(route->vehicle);
  for (guint i = 0; i < route->stops->len; i++) {
    int stop = layby_route_stop(route, i);
    if (stop != LAYBY_DEPOT) {
      LaybyVehicle pin = layby_day_customer(day, stop)->pin;
      if (!wanted[stop] || (pin.number > 0 && !layby_vehicle_equal(pin, route->vehicle)))
        continue;
      wanted[stop] = FALSE;
    }
    g_array_append_val(kept->stops, stop);
  }
  return kept;
}

LaybyDraft *layby_draft_from_plan(const LaybyDay *day, const LaybyPlan *start) {
  LaybyDraft *draft = layby_draft_new();
  guint n_customers = day->customers->len;
  for (guint type = 0; type < day->types->len; type++) {
    int count = layby_day_type(day, type)->count;
    draft->spare[type] = count == LAYBY_UNLIMITED ? 2 * (int)n_customers : count;
  }

  g_autoptr(LaybyPlan) locked = layby_plan_keep_locked(start);
  g_autoptr(LaybyRouteDuty) scratch = layby_route_duty_new(day);
  g_autofree gboolean *wanted = g_new0(gboolean, n_customers + 1);
  for (guint customer = 0; customer < n_customers; customer++)
    wanted[customer] = may_be_served(scratch, locked, customer);
  for (guint i = 0; i < locked->routes->len; i++) {
    const LaybyRoute *route = layby_plan_route(locked, i);
    draft->spare[route->vehicle.type] = MAX(draft->spare[route->vehicle.type] - 1, 0);
    for (guint at = 0; at < route->stops->len; at++)
      if (layby_route_stop(route, at) != LAYBY_DEPOT)
        wanted[layby_route_stop(route, at)] = FALSE;
  }

  for (guint i = 0; start && i < start->routes->len; i++) {
    const LaybyRoute *route = layby_plan_route(start, i);
    if (!route->locked && draft->spare[route->vehicle.type] > 0) {
      draft->spare[route->vehicle.type]--;
      g_ptr_array_add(draft->routes, keep_wanted(day, route, wanted));
    }
  }
  for (int customer = 0; customer < (int)n_customers; customer++)
    if (wanted[customer])
      g_array_append_val(draft->absent, customer);
  return draft;
}

static double bearing_of(const LaybyDay *day, const LaybyRoute *route) {
  const LaybyPlace *depot = layby_day_stop_place(day, route->vehicle.type, LAYBY_DEPOT);
  LaybyPoint sum = {0, 0};
  for (guint i = 0; depot && i < route->stops->len; i++) {
    LaybyPoint point =
        layby_day_stop_place(day, route->vehicle.type, layby_route_stop(route, i))->point;
    sum.x += point.x - depot->point.x;
    sum.y += point.y - depot->point.y;
  }
  return atan2(-sum.x, -sum.y);
}

typedef struct {
  double bearing;
  LaybyRoute *route;
} Heading;

static int by_bearing(gconstpointer a, gconstpointer b) {
  double one = ((const Heading *)a)->bearing, other = ((const Heading *)b)->bearing;
  return (one > other) - (one < other);
}

static int by_vehicle(gconstpointer a, gconstpointer b) {
  LaybyVehicle one = (*(LaybyRoute *const *)a)->vehicle, other = (*(LaybyRoute *const *)b)->vehicle;
  return one.type != other.type ? (int)one.type - (int)other.type
                                : (int)one.number - (int)other.number;
}

LaybyPlan *layby_draft_to_plan(const LaybyDraft *draft, const LaybyDay *day,
                               const LaybyPlan *start) {
  LaybyPlan *plan = layby_plan_keep_locked(start);
  g_autoptr(GArray) unnumbered = g_array_new(FALSE, FALSE, sizeof(Heading));
  for (guint i = 0; i < draft->routes->len; i++) {
    LaybyRoute *route = copy_sequence(layby_draft_route(draft, i));
    route->vehicle.number = pin_of(day, route).number;
    g_ptr_array_add(plan->routes, route);
    Heading heading = {bearing_of(day, route), route};
    if (route->vehicle.number == 0)
      g_array_append_val(unnumbered, heading);
  }

  /* Numbers go round the compass, so that a district keeps its number and colour from one report
   * of the search to the next. */
  g_array_sort(unnumbered, by_bearing);
  g_autoptr(LaybyPlan) taken = layby_plan_new();
  for (guint i = 0; i < plan->routes->len; i++)
    if (layby_plan_route(plan, i)->vehicle.number > 0)
      g_ptr_array_add(taken->routes, layby_route_new(layby_plan_route(plan, i)->vehicle));
  guint last[LAYBY_MAX_VEHICLE_TYPES] = {0};
  for (guint i = 0; i < unnumbered->len; i++) {
    LaybyVehicle *vehicle = &g_array_index(unnumbered, Heading, i).route->vehicle;
    do
      vehicle->number = ++last[vehicle->type];
    while (layby_plan_find_vehicle(taken, *vehicle) >= 0);
  }
  g_ptr_array_sort(plan->routes, by_vehicle);
  return plan;
}

void layby_draft_absorb(LaybyDraft *draft, LaybyDraft *part) {
  gsize n_routes = 0;
  g_autofree gpointer *routes = g_ptr_array_steal(part->routes, &n_routes);
  for (gsize i = 0; i < n_routes; i++)
    g_ptr_array_add(draft->routes, routes[i]);
  g_array_append_vals(draft->absent, part->absent->data, part->absent->len);
  draft->cost += part->cost;
  for (guint type = 0; type < LAYBY_MAX_VEHICLE_TYPES; type++)
    draft->spare[type] += part->spare[type];
}

void layby_draft_list_customers(const LaybyDraft *draft, GArray *customers) {
  for (guint i = 0; i < draft->routes->len; i++) {
    const LaybyRoute *route = layby_draft_route(draft, i);
    for (guint at = 0; at < route->stops->len; at++)
      if (layby_route_stop(route, at) != LAYBY_DEPOT)
        g_array_append_val(customers, g_array_index(route->stops, int, at));
  }
  g_array_append_vals(customers, draft->absent->data, draft->absent->len);
}

static int highest_first(const void *a, const void *b) {
  int one = *(const int *)a, other = *(const int *)b;
  return (one < other) - (one > other);
}

static int *sorted_priorities(const LaybyDay *day, const int *customers, guint count) {
  int *priorities = g_new(int, count + 1);
  for (guint i = 0; i < count; i++)
    priorities[i] = layby_day_customer(day, customers[i])->priority;
  qsort(priorities, count, sizeof *priorities, highest_first);
  return priorities;
}

int layby_compare_absent(const LaybyDay *day, const int *a, guint n_a, const int *b, guint n_b) {
  g_autofree int *ours = sorted_priorities(day, a, n_a);
  g_autofree int *theirs = sorted_priorities(day, b, n_b);
  for (guint i = 0; i < MIN(n_a, n_b); i++)
    if (ours[i] != theirs[i])
      return ours[i] < theirs[i] ? -1 : 1;
  return (n_a > n_b) - (n_a < n_b);
}

int layby_draft_compare(const LaybyDay *day, const LaybyDraft *a, const LaybyDraft *b) {
  int order = layby_compare_absent(day, &g_array_index(a->absent, int, 0), a->absent->len,
                                   &g_array_index(b->absent, int, 0), b->absent->len);
  if (order == 0 && day->objective.vehicles_first)
    order = (int)a->routes->len - (int)b->routes->len;
  return order != 0 ? order : (a->cost > b->cost + 1e-9) - (a->cost < b->cost - 1e-9);
}

guint layby_fewest_vehicles(const LaybyDay *day, const GArray *customers) {
  double fewest = customers->len > 0;
  for (guint unit = 0; unit < layby_day_n_load_units(day); unit++) {
    double largest = 0, deliveries = 0, collections = 0;
    for (guint type = 0; type < day->types->len; type++)
      largest = MAX(largest, layby_day_type_reloads(day, type)
                                 ? INFINITY
                                 : layby_day_type(day, type)->capacity[unit]);
    for (guint i = 0; i < customers->len; i++) {
      const LaybyCustomer *customer = layby_day_customer(day, g_array_index(customers, int, i));
      deliveries += customer->delivery[unit];
      collections += customer->collection[unit];
    }
    if (largest > 0)
      fewest = MAX(fewest, ceil(MAX(deliveries, collections) / largest - 1e-9));
  }
  return (guint)MIN(fewest, customers->len);
}

double layby_measure(const LaybyDay *day, const LaybyTotals *totals) {
  if (day->objective.measure == LAYBY_MEASURE_DISTANCE)
    return totals->distance;
  return day->objective.measure == LAYBY_MEASURE_DURATION ? totals->duration : totals->cost;
}
