#include "model/readiness.h"

static gboolean has_vehicles(const LaybyDay *day, guint type) {
  return layby_day_type_depot(day, type) && layby_day_type(day, type)->count != 0;
}

static gboolean meets_a_window(const LaybyDay *day, guint type) {
  LaybyWindow hours, windows[LAYBY_MAX_WINDOWS];
  if (!layby_day_type_hours(day, type, &hours))
    return FALSE;
  for (guint i = 0; i < day->customers->len; i++) {
    guint n = layby_customer_windows(layby_day_customer(day, i), layby_day_type_depot(day, type),
                                     windows);
    if (windows[0].opens <= hours.closes && windows[n - 1].closes >= hours.opens)
      return TRUE;
  }
  return FALSE;
}

gboolean layby_type_is_in_service(const LaybyDay *day, guint type) {
  if (!has_vehicles(day, type))
    return FALSE;
  if (!layby_day_type(day, type)->has_shift || meets_a_window(day, type))
    return TRUE;
  /* If no type meets a window, it is the windows that are out of reach. */
  for (guint other = 0; other < day->types->len; other++)
    if (other != type && has_vehicles(day, other) && meets_a_window(day, other))
      return FALSE;
  return TRUE;
}

gboolean layby_fleet_has_skill(const LaybyDay *day, const char *skill) {
  for (guint type = 0; type < day->types->len; type++)
    if (layby_type_is_in_service(day, type) &&
        g_strv_contains((const char *const *)layby_day_type(day, type)->skills, skill))
      return TRUE;
  return FALSE;
}

gboolean layby_fleet_has_vehicle(const LaybyDay *day, LaybyVehicle vehicle) {
  if (vehicle.type >= day->types->len)
    return FALSE;
  int count = layby_day_type(day, vehicle.type)->count;
  return count == LAYBY_UNLIMITED || vehicle.number <= (guint)count;
}

gboolean layby_matrix_lacks(const LaybyDay *day, const LaybyPlace *place) {
  return day->matrix && (guint)place->matrix_row >= day->matrix->n_rows;
}
