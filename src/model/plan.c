#include "model/plan.h"

#include "model/names.h"

static const char *const reason_ids[LAYBY_N_UNSERVED_REASONS] = {
    "no-suitable-vehicle", "over-capacity", "no-road",     "window-unreachable",
    "drivers-hours",       "fleet-full",    "not-planned",
};

LaybyPlan *layby_plan_new(void) {
  LaybyPlan *plan = g_atomic_rc_box_new0(LaybyPlan);
  plan->routes = g_ptr_array_new_with_free_func((GDestroyNotify)layby_route_free);
  plan->unserved = g_array_new(FALSE, TRUE, sizeof(LaybyUnserved));
  plan->faults = g_array_new(FALSE, TRUE, sizeof(LaybyFault));
  return plan;
}

LaybyPlan *layby_plan_copy(const LaybyPlan *plan) {
  LaybyPlan *copy = layby_plan_new();
  for (guint i = 0; i < plan->routes->len; i++)
    g_ptr_array_add(copy->routes, layby_route_copy(layby_plan_route(plan, i)));
  g_array_append_vals(copy->unserved, plan->unserved->data, plan->unserved->len);
  g_array_append_vals(copy->faults, plan->faults->data, plan->faults->len);
  copy->totals = plan->totals;
  return copy;
}

LaybyPlan *layby_plan_ref(const LaybyPlan *plan) {
  return g_atomic_rc_box_acquire((LaybyPlan *)plan);
}

static void clear_plan(gpointer data) {
  LaybyPlan *plan = data;
  g_ptr_array_unref(plan->routes);
  g_array_unref(plan->unserved);
  g_array_unref(plan->faults);
}

void layby_plan_unref(LaybyPlan *plan) {
  g_atomic_rc_box_release_full(plan, clear_plan);
}

gboolean layby_plan_is_legal(const LaybyPlan *plan) {
  for (guint i = 0; i < plan->routes->len; i++)
    if (layby_plan_route(plan, i)->faults->len > 0)
      return FALSE;
  return plan->faults->len == 0;
}

int layby_plan_find_customer(const LaybyPlan *plan, guint customer, guint *position) {
  for (guint i = 0; i < plan->routes->len; i++) {
    const LaybyRoute *route = layby_plan_route(plan, i);
    for (guint at = 0; at < route->stops->len; at++) {
      if (layby_route_stop(route, at) == (int)customer) {
        if (position)
          *position = at;
        return (int)i;
      }
    }
  }
  return -1;
}

int layby_plan_find_vehicle(const LaybyPlan *plan, LaybyVehicle vehicle) {
  for (guint i = 0; i < plan->routes->len; i++)
    if (layby_vehicle_equal(layby_plan_route(plan, i)->vehicle, vehicle))
      return (int)i;
  return -1;
}

LaybyVehicle layby_plan_free_vehicle(const LaybyPlan *plan, guint type) {
  guint highest = plan->routes->len + 1;
  g_autofree gboolean *used = g_new0(gboolean, highest + 1);
  for (guint i = 0; i < plan->routes->len; i++) {
    LaybyVehicle vehicle = layby_plan_route(plan, i)->vehicle;
    if (vehicle.type == type && vehicle.number <= highest)
      used[vehicle.number] = TRUE;
  }
  LaybyVehicle vehicle = {type, 1};
  while (used[vehicle.number])
    vehicle.number++;
  return vehicle;
}

const char *layby_unserved_reason_id(LaybyUnservedReason reason) {
  return reason_ids[reason];
}

gboolean layby_unserved_reason_parse(const char *id, LaybyUnservedReason *reason) {
  int found = layby_names_find(reason_ids, LAYBY_N_UNSERVED_REASONS, id);
  if (found >= 0)
    *reason = (LaybyUnservedReason)found;
  return found >= 0;
}
