#include "model/edit.h"

#define GONE (-2)

/* Drops the stops marked GONE, the reloads that then part no two trips, and the route itself if
 * nothing is left. */
static void tidy_route(LaybyPlan *plan, guint index) {
  LaybyRoute *route = layby_plan_route(plan, index);
  int *stops = &g_array_index(route->stops, int, 0);
  guint kept = 0;
  for (guint i = 0; i < route->stops->len; i++) {
    gboolean idle_reload = stops[i] == LAYBY_DEPOT && (kept == 0 || stops[kept - 1] == LAYBY_DEPOT);
    if (stops[i] != GONE && !idle_reload)
      stops[kept++] = stops[i];
  }
  if (kept > 0 && stops[kept - 1] == LAYBY_DEPOT)
    kept--;

  if (kept < route->stops->len)
    layby_route_clear_timing(route);
  g_array_set_size(route->stops, kept);
  if (kept == 0)
    g_ptr_array_remove_index(plan->routes, index);
}

/* What the plan says of itself as a whole is out of date after any edit. */
static void forget_verdict(LaybyPlan *plan) {
  g_array_set_size(plan->unserved, 0);
  g_array_set_size(plan->faults, 0);
}

static void renumber(int *stop, const int *new_index) {
  if (*stop >= 0)
    *stop = new_index[*stop];
}

static void renumber_route(LaybyRoute *route, const int *new_index) {
  for (guint i = 0; i < route->stops->len; i++)
    renumber(&g_array_index(route->stops, int, i), new_index);
  for (guint i = 0; i < route->faults->len; i++)
    renumber(&g_array_index(route->faults, LaybyFault, i).stop, new_index);
  for (guint i = 0; i < route->segments->len; i++) {
    LaybySegment *segment = &g_array_index(route->segments, LaybySegment, i);
    renumber(&segment->from, new_index);
    renumber(&segment->to, new_index);
    if (segment->reason.rule != LAYBY_RULE_NONE)
      renumber(&segment->reason.stop, new_index);
  }
}

void layby_edit_remove_customers(LaybyDay *day, LaybyPlan *plan, const guint *customers, guint n) {
  guint before = day->customers->len, kept = 0;
  g_autofree int *new_index = g_new0(int, before + 1);
  for (guint i = 0; i < n; i++)
    new_index[customers[i]] = GONE;
  /* Swapping gathers the removed ones at the end, where one cut frees them all. */
  for (guint i = 0; i < before; i++) {
    if (new_index[i] == GONE)
      continue;
    gpointer customer = day->customers->pdata[i];
    day->customers->pdata[i] = day->customers->pdata[kept];
    day->customers->pdata[kept] = customer;
    new_index[i] = (int)kept++;
  }
  g_ptr_array_set_size(day->customers, (int)kept);
  if (!plan)
    return;

  for (guint i = plan->routes->len; i-- > 0;) {
    renumber_route(layby_plan_route(plan, i), new_index);
    tidy_route(plan, i);
  }
  forget_verdict(plan);
}

static void remove_routes_of(LaybyPlan *plan, guint type) {
  for (guint i = plan->routes->len; i-- > 0;)
    if (layby_plan_route(plan, i)->vehicle.type == type)
      g_ptr_array_remove_index(plan->routes, i);
  forget_verdict(plan);
}

void layby_edit_remove_type(LaybyDay *day, LaybyPlan *plan, guint type) {
  g_ptr_array_remove_index(day->types, type);
  for (guint i = 0; i < day->customers->len; i++) {
    LaybyVehicle pin = layby_day_customer(day, i)->pin;
    if (pin.number > 0 && pin.type >= type)
      layby_day_edit_customer(day, i)->pin =
          pin.type == type ? (LaybyVehicle){0, 0} : (LaybyVehicle){pin.type - 1, pin.number};
  }
  if (!plan)
    return;

  remove_routes_of(plan, type);
  for (guint i = 0; i < plan->routes->len; i++)
    if (layby_plan_route(plan, i)->vehicle.type > type)
      layby_plan_route(plan, i)->vehicle.type--;
}

void layby_edit_remove_depot(LaybyDay *day, LaybyPlan *plan, guint depot) {
  g_ptr_array_remove_index(day->depots, depot);
  for (guint i = 0; i < day->types->len; i++) {
    LaybyVehicleType *type = layby_day_edit_type(day, i);
    if (type->depot == (int)depot) {
      type->depot = LAYBY_NO_DEPOT;
      if (plan)
        remove_routes_of(plan, i);
    } else if (type->depot > (int)depot) {
      type->depot--;
    }
  }
}

/* Marks the customer's stop as GONE, and returns its route or NULL. */
static LaybyRoute *lift_customer(LaybyPlan *plan, guint customer) {
  guint position = 0;
  int index = layby_plan_find_customer(plan, customer, &position);
  forget_verdict(plan);
  if (index < 0)
    return NULL;
  LaybyRoute *route = layby_plan_route(plan, index);
  g_array_index(route->stops, int, position) = GONE;
  return route;
}

static void close_gap(LaybyPlan *plan, const LaybyRoute *route) {
  guint index = 0;
  if (route && g_ptr_array_find(plan->routes, route, &index))
    tidy_route(plan, index);
}

/* A new route takes its place in the order of types and numbers. */
static LaybyRoute *route_of(LaybyPlan *plan, LaybyVehicle vehicle) {
  int index = layby_plan_find_vehicle(plan, vehicle);
  if (index >= 0)
    return layby_plan_route(plan, index);

  for (index = (int)plan->routes->len; index > 0; index--) {
    LaybyVehicle before = layby_plan_route(plan, index - 1)->vehicle;
    if (before.type < vehicle.type ||
        (before.type == vehicle.type && before.number < vehicle.number))
      break;
  }
  g_ptr_array_insert(plan->routes, index, layby_route_new(vehicle));
  return layby_plan_route(plan, index);
}

void layby_edit_place_customer(LaybyPlan *plan, guint customer, LaybyVehicle vehicle,
                               guint position) {
  LaybyRoute *source = lift_customer(plan, customer);
  LaybyRoute *target = route_of(plan, vehicle);
  int stop = (int)customer;
  g_array_insert_val(target->stops, MIN(position, target->stops->len), stop);
  layby_route_clear_timing(target);
  close_gap(plan, source);
}

void layby_edit_unplan_customer(LaybyPlan *plan, guint customer) {
  close_gap(plan, lift_customer(plan, customer));
}

void layby_edit_set_reload(LaybyPlan *plan, guint customer, gboolean reloads) {
  guint position = 0;
  int index = layby_plan_find_customer(plan, customer, &position);
  if (index < 0 || position == 0)
    return;
  LaybyRoute *route = layby_plan_route(plan, index);
  if (reloads == (layby_route_stop(route, position - 1) == LAYBY_DEPOT))
    return;
  if (reloads)
    g_array_insert_vals(route->stops, position, &(int){LAYBY_DEPOT}, 1);
  else
    g_array_remove_index(route->stops, position - 1);
  layby_route_clear_timing(route);
  forget_verdict(plan);
}
