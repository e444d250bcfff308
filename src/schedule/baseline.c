#include "schedule/baseline.h"

#include "schedule/retime.h"

static int follow_type(const LaybyDay *from, const LaybyDay *to, guint type) {
  for (guint each = 0; each < to->types->len; each++)
    if (g_str_equal(layby_day_type(to, each)->name, layby_day_type(from, type)->name))
      return (int)each;
  return type < to->types->len && to->types->len >= from->types->len ? (int)type : -1;
}

/* A reload stays only between two customers who are both still there. */
static void follow_stops(const LaybyDay *from, GHashTable *ids, const LaybyRoute *old,
                         LaybyRoute *route) {
  gboolean reload = FALSE;
  for (guint i = 0; i < old->stops->len; i++) {
    int stop = layby_route_stop(old, i);
    if (stop == LAYBY_DEPOT) {
      reload = route->stops->len > 0;
      continue;
    }
    stop = GPOINTER_TO_INT(g_hash_table_lookup(ids, layby_day_customer(from, stop)->place.id)) - 1;
    if (stop < 0)
      continue;
    if (reload)
      g_array_append_vals(route->stops, &(int){LAYBY_DEPOT}, 1);
    reload = FALSE;
    g_array_append_val(route->stops, stop);
  }
}

LaybyScenario *layby_baseline_follow(const LaybyScenario *baseline, const LaybyDay *day) {
  g_autoptr(GHashTable) ids = layby_day_index_ids(day);
  g_autoptr(LaybyPlan) plan = layby_plan_new();
  for (guint i = 0; i < baseline->plan->routes->len; i++) {
    const LaybyRoute *old = layby_plan_route(baseline->plan, i);
    int type = follow_type(baseline->day, day, old->vehicle.type);
    if (type < 0 || !layby_day_type_depot(day, type))
      return NULL;
    g_autoptr(LaybyRoute) route = layby_route_new((LaybyVehicle){type, old->vehicle.number});
    if (layby_plan_find_vehicle(plan, route->vehicle) >= 0)
      route->vehicle = layby_plan_free_vehicle(plan, type);
    follow_stops(baseline->day, ids, old, route);
    if (route->stops->len > 0)
      g_ptr_array_add(plan->routes, g_steal_pointer(&route));
  }
  layby_plan_retime(day, plan, LAYBY_EFFORT_THOROUGH);
  LaybyScenario *followed = layby_scenario_new(baseline->name, day, plan);
  followed->baseline = TRUE;
  return followed;
}

void layby_project_replace_baseline(LaybyProject *project, LaybyScenario *followed) {
  g_autoptr(LaybyScenario) spare = followed;
  guint index;
  if (spare && g_ptr_array_find(project->scenarios, layby_project_baseline(project), &index)) {
    g_ptr_array_remove_index(project->scenarios, index);
    g_ptr_array_insert(project->scenarios, (int)index, g_steal_pointer(&spare));
  }
}
