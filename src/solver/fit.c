#include "solver/fit.h"

#include "model/edit.h"
#include "model/readiness.h"
#include "schedule/retime.h"
#include "schedule/route-duty.h"
#include "solver/draft.h"

/* So many times more places than are asked for get the thorough timetable. */
#define SHORTLIST 3

typedef struct {
  const LaybyDay *day;
  const LaybyPlan *plan;
  int customer;
  LaybyRouteDuty *scratch;
  GArray *fits;
  gboolean patient; /* it looks for the rare days that only the thorough timetable finds */
} Search;

/* A trip of its own goes before another trip, or after the last. */
static void add_reload(LaybyRoute *route, const LaybyFit *fit) {
  if (fit->own_trip)
    g_array_insert_vals(route->stops, MIN(fit->position + 1, route->stops->len - 1),
                        &(int){LAYBY_DEPOT}, 1);
}

void layby_fit_apply(LaybyPlan *plan, guint customer, const LaybyFit *fit) {
  layby_edit_place_customer(plan, customer, fit->vehicle, fit->position);
  add_reload(layby_plan_route(plan, layby_plan_find_vehicle(plan, fit->vehicle)), fit);
}

static LaybyRoute *route_with(const Search *search, const LaybyFit *fit) {
  int index = layby_plan_find_vehicle(search->plan, fit->vehicle);
  LaybyRoute *route = layby_route_new(fit->vehicle);
  if (index >= 0) {
    const GArray *stops = layby_plan_route(search->plan, index)->stops;
    g_array_append_vals(route->stops, stops->data, stops->len);
  }
  g_array_insert_val(route->stops, fit->position, search->customer);
  add_reload(route, fit);
  return route;
}

/* Times the route with the customer in it, and fills in the figures. FALSE if it is illegal. */
static gboolean weigh(const Search *search, LaybyFit *fit, LaybyEffort effort) {
  g_autoptr(LaybyRoute) route = route_with(search, fit);
  LaybyRouteDuty *scratch = search->scratch;
  layby_route_duty_set(scratch, fit->vehicle.type, &g_array_index(route->stops, int, 0),
                       route->stops->len);
  LaybyTiming timing;
  if (!scratch->has_roads || !scratch->on_duty ||
      (!search->patient && route->stops->len > 3 &&
       !layby_timetable_any(scratch->breaks, &scratch->duty, &timing)))
    return FALSE;
  layby_route_retime(search->day, route, effort);
  if (route->faults->len > 0)
    return FALSE;

  int index = layby_plan_find_vehicle(search->plan, fit->vehicle);
  LaybyTotals before =
      index >= 0 ? layby_plan_route(search->plan, index)->totals : (LaybyTotals){0};
  fit->new_vehicle = index < 0;
  fit->cost = route->totals.cost - before.cost;
  fit->distance = route->totals.distance - before.distance;
  fit->duration = route->totals.duration - before.duration;
  for (guint i = 0; i < route->segments->len; i++) {
    const LaybySegment *segment = layby_route_segment(route, i);
    if (segment->kind == LAYBY_SEGMENT_SERVICE && segment->to == search->customer)
      fit->served_at = segment->start;
  }
  return TRUE;
}

static void try_place(const Search *search, LaybyFit fit) {
  if (weigh(search, &fit, LAYBY_EFFORT_QUICK))
    g_array_append_val(search->fits, fit);
}

static void try_vehicle(const Search *search, LaybyVehicle vehicle, const int *stops,
                        guint n_stops) {
  const LaybyCustomer *customer = layby_day_customer(search->day, search->customer);
  if ((customer->pin.number > 0 && !layby_vehicle_equal(customer->pin, vehicle)) ||
      !layby_vehicle_type_has_skills(layby_day_type(search->day, vehicle.type), customer))
    return;
  gboolean reloads = n_stops > 0 && layby_day_type_reloads(search->day, vehicle.type);
  for (guint position = 0; position <= n_stops; position++) {
    try_place(search, (LaybyFit){vehicle, position});
    if (reloads && (position == 0 || position == n_stops || stops[position - 1] == LAYBY_DEPOT))
      try_place(search, (LaybyFit){vehicle, position, .own_trip = TRUE});
  }
}

static void try_new_vehicle(const Search *search, guint type) {
  LaybyVehicle pin = layby_day_customer(search->day, search->customer)->pin;
  LaybyVehicle vehicle = pin.number > 0 ? pin : layby_plan_free_vehicle(search->plan, type);
  if (vehicle.type == type && layby_plan_find_vehicle(search->plan, vehicle) < 0 &&
      layby_fleet_has_vehicle(search->day, vehicle))
    try_vehicle(search, vehicle, NULL, 0);
}

static void try_every_vehicle(const Search *search) {
  for (guint i = 0; i < search->plan->routes->len; i++) {
    const LaybyRoute *route = layby_plan_route(search->plan, i);
    if (!route->locked)
      try_vehicle(search, route->vehicle, &g_array_index(route->stops, int, 0), route->stops->len);
  }
  for (guint type = 0; type < search->day->types->len; type++)
    try_new_vehicle(search, type);
}

static int best_first(gconstpointer a, gconstpointer b, gpointer data) {
  const LaybyFit *one = a, *other = b;
  const LaybyDay *day = data;
  if (day->objective.vehicles_first && one->new_vehicle != other->new_vehicle)
    return one->new_vehicle ? 1 : -1;
  LaybyTotals gap = {.cost = one->cost - other->cost,
                     .distance = one->distance - other->distance,
                     .duration = one->duration - other->duration};
  double dearer = layby_measure(day, &gap);
  return (dearer > 0) - (dearer < 0);
}

static void keep_best(const Search *search, guint most) {
  g_array_sort_with_data(search->fits, best_first, (gpointer)search->day);
  g_array_set_size(search->fits, MIN(search->fits->len, most));
}

GArray *layby_find_fits(const LaybyDay *day, const LaybyPlan *plan, guint customer, guint most) {
  g_autoptr(LaybyRouteDuty) scratch = layby_route_duty_new(day);
  Search search = {day, plan, (int)customer, scratch, g_array_new(FALSE, FALSE, sizeof(LaybyFit))};
  try_every_vehicle(&search);
  search.patient = search.fits->len == 0;
  if (search.patient)
    try_every_vehicle(&search);

  keep_best(&search, (guint)MIN((guint64)SHORTLIST * most, G_MAXUINT));
  for (guint i = 0; i < search.fits->len; i++)
    weigh(&search, &g_array_index(search.fits, LaybyFit, i), LAYBY_EFFORT_THOROUGH);
  keep_best(&search, most);
  return search.fits;
}
