#include "io/vehicles.h"

#include "schedule/audit.h"
#include "schedule/retime.h"

#define HIGHEST_NUMBER 1000000

static gboolean parse_count(const char *text, guint most, guint *count) {
  guint64 number = 0;
  gboolean parsed = g_ascii_string_to_unsigned(text, 10, 1, most, &number, NULL);
  *count = (guint)number;
  return parsed;
}

int layby_find_type(const LaybyDay *day, const char *reference) {
  guint place = 0;
  if (*reference == '#' && day->types->len && parse_count(reference + 1, day->types->len, &place))
    return (int)place - 1;
  for (guint i = 0; i < day->types->len; i++)
    if (g_str_equal(layby_day_type(day, i)->name, reference))
      return (int)i;
  return -1;
}

char *layby_type_reference(const LaybyDay *day, guint type) {
  const char *name = layby_day_type(day, type)->name;
  if (*name && layby_find_type(day, name) == (int)type)
    return g_strdup(name);
  return g_strdup_printf("#%u", type + 1);
}

char *layby_vehicle_reference(const LaybyDay *day, LaybyVehicle vehicle) {
  g_autofree char *type = layby_type_reference(day, vehicle.type);
  return g_strdup_printf("%s %u", type, vehicle.number);
}

gboolean layby_find_vehicle(const LaybyDay *day, const char *reference, LaybyVehicle *vehicle) {
  const char *space = strrchr(reference, ' ');
  g_autofree char *name = space ? g_strndup(reference, (gsize)(space - reference)) : NULL;
  int type = name ? layby_find_type(day, name) : day->types->len == 1 ? 0 : -1;
  guint number = 0;
  if (type < 0 || !parse_count(space ? space + 1 : reference, HIGHEST_NUMBER, &number))
    return FALSE;
  *vehicle = (LaybyVehicle){(guint)type, number};
  return TRUE;
}

guint layby_route_number(const LaybyDay *day, const LaybyPlan *plan, guint index) {
  return day->types->len == 1 ? layby_plan_route(plan, index)->vehicle.number : index + 1;
}

static gboolean is_in_fleet(const LaybyDay *day, LaybyVehicle vehicle) {
  int count = layby_day_type(day, vehicle.type)->count;
  return vehicle.number >= 1 &&
         vehicle.number <= (count == LAYBY_UNLIMITED ? HIGHEST_NUMBER : (guint)count);
}

static LaybyVehicle vehicle_of_type(const LaybyDay *day, const LaybyPlan *plan, guint type,
                                    guint wanted) {
  LaybyVehicle vehicle = {type, wanted};
  if (day->types->len == 1 && is_in_fleet(day, vehicle) &&
      layby_plan_find_vehicle(plan, vehicle) < 0)
    return vehicle;
  return layby_plan_free_vehicle(plan, type);
}

static guint count_faults(const LaybyDay *day, const LaybyRoute *route, LaybyVehicle vehicle) {
  g_autoptr(LaybyRoute) trial = layby_route_copy(route);
  trial->vehicle = vehicle;
  if (trial->segments->len > 0)
    layby_audit_route(day, trial);
  else
    layby_route_retime(day, trial, LAYBY_EFFORT_QUICK);
  return trial->faults->len + !is_in_fleet(day, vehicle);
}

void layby_plan_adopt_route(const LaybyDay *day, LaybyPlan *plan, LaybyRoute *route, int depot,
                            guint wanted) {
  route->vehicle = vehicle_of_type(day, plan, 0, wanted);
  guint fewest = G_MAXUINT;
  for (guint type = 0; day->types->len > 1 && type < day->types->len; type++) {
    int its_depot = layby_day_type(day, type)->depot;
    if (its_depot == LAYBY_NO_DEPOT || (depot != LAYBY_NO_DEPOT && its_depot != depot))
      continue;
    LaybyVehicle vehicle = vehicle_of_type(day, plan, type, wanted);
    guint faults = count_faults(day, route, vehicle);
    if (faults < fewest) {
      fewest = faults;
      route->vehicle = vehicle;
    }
  }
  g_ptr_array_add(plan->routes, route);
}

int layby_find_depot(const LaybyDay *day, const char *id) {
  for (guint i = 0; i < day->depots->len; i++)
    if (g_str_equal(layby_day_depot(day, i)->place.id, id))
      return (int)i;
  return LAYBY_NO_DEPOT;
}
