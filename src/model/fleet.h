/* Vehicle types. */
#pragma once

#include "model/place.h"
#include "model/rules.h"

#define LAYBY_MAX_VEHICLE_TYPES 64
#define LAYBY_UNLIMITED (-1)
#define LAYBY_NO_DEPOT (-1)
/* Loads are decimals: a sum that is over by no more than this fills the vehicle exactly. */
#define LAYBY_LOAD_SLACK 1e-9

/* Litres a km at v km/h: a / v + b + c v + d v^2, with v held between the two speeds. */
typedef struct {
  double a, b, c, d;
  double min_speed, max_speed;
} LaybyFuelCurve;

typedef enum {
  LAYBY_FUEL_VAN,
  LAYBY_FUEL_RIGID_LORRY,
  LAYBY_FUEL_ARTICULATED_LORRY,
  LAYBY_N_FUEL_CURVES,
} LaybyFuelPreset;

typedef struct {
  char *name;
  int count;                             /* or LAYBY_UNLIMITED */
  int depot;                             /* index in the day, or LAYBY_NO_DEPOT */
  double capacity[LAYBY_MAX_LOAD_UNITS]; /* INFINITY for no limit */
  GStrv skills;                          /* never NULL */
  gboolean has_shift;                    /* else it works the depot's hours */
  LaybyWindow shift;
  double speed_factor; /* 0.8 drives every leg at 80% of its speed */
  /* Depot work, each a service at the depot that is left out when it has no length. A reload
   * between two trips takes both, and is a service even then. */
  double loading, unloading;
  gboolean second_trips; /* even when the day does not allow them for all */
  gboolean has_rules;    /* else it follows the day's */
  LaybyRules rules;
  double cost_a_day, cost_a_km, cost_an_hour;
  LaybyFuelCurve fuel;
  double co2e_a_litre; /* kg */
} LaybyVehicleType;

/* The paper's van, from the first depot, without limits. */
LaybyVehicleType *layby_vehicle_type_new(const char *name);
LaybyVehicleType *layby_vehicle_type_copy(const LaybyVehicleType *type);
void layby_vehicle_type_free(LaybyVehicleType *type);
gboolean layby_vehicle_type_has_skills(const LaybyVehicleType *type, const LaybyCustomer *customer);

LaybyFuelCurve layby_fuel_curve(LaybyFuelPreset preset);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyVehicleType, layby_vehicle_type_free)
