#include "model/fleet.h"

#include <math.h>

/* UK Department for Transport, TAG data book, table A1.3.8. The lorries' curves stop at the 90 km/h
 * of their speed limiters. */
static const LaybyFuelCurve fuel_curves[LAYBY_N_FUEL_CURVES] = {
    [LAYBY_FUEL_VAN] = {1.396883496, 0.0334774, -0.000229978, 7.6732e-6, 10, 110},
    [LAYBY_FUEL_RIGID_LORRY] = {1.431445529, 0.258021379, -0.003906637, 3.36231e-5, 10, 90},
    [LAYBY_FUEL_ARTICULATED_LORRY] = {2.670111055, 0.557155643, -0.007976139, 6.00353e-5, 10, 90},
};

LaybyFuelCurve layby_fuel_curve(LaybyFuelPreset preset) {
  return fuel_curves[preset];
}

LaybyVehicleType *layby_vehicle_type_new(const char *name) {
  LaybyVehicleType *type = g_new(LaybyVehicleType, 1);
  *type = (LaybyVehicleType){
      .name = g_strdup(name),
      .count = LAYBY_UNLIMITED,
      .skills = g_new0(char *, 1),
      .shift = {6 * 60, 20 * 60},
      .speed_factor = 1,
      .rules = {.set = LAYBY_RULES_EC},
      .cost_a_day = 12.51,
      .cost_a_km = 0.17,
      .cost_an_hour = 9.91,
      .fuel = layby_fuel_curve(LAYBY_FUEL_VAN),
      .co2e_a_litre = 2.6676,
  };
  for (guint unit = 0; unit < LAYBY_MAX_LOAD_UNITS; unit++)
    type->capacity[unit] = INFINITY;
  return type;
}

LaybyVehicleType *layby_vehicle_type_copy(const LaybyVehicleType *type) {
  LaybyVehicleType *copy = g_memdup2(type, sizeof *type);
  copy->name = g_strdup(type->name);
  copy->skills = g_strdupv(type->skills);
  return copy;
}

void layby_vehicle_type_free(LaybyVehicleType *type) {
  g_free(type->name);
  g_strfreev(type->skills);
  g_free(type);
}

gboolean layby_vehicle_type_has_skills(const LaybyVehicleType *type,
                                       const LaybyCustomer *customer) {
  for (char **skill = customer->skills; *skill; skill++)
    if (!g_strv_contains((const char *const *)type->skills, *skill))
      return FALSE;
  return TRUE;
}
