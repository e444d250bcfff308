/* Everything that a plan is made from.
 *
 * A day is a value. Whoever made or copied it may change it; once it is shared (with the undo
 * stack, a search, a painter) nobody does, and an edit starts from layby_day_copy(). */
#pragma once

#include "model/fleet.h"
#include "model/matrix.h"
#include "model/shapes.h"
#include "model/zone.h"

#define LAYBY_MAX_CUSTOMERS 50000
/* Where a stop is named by a customer's index, this names the vehicle's own depot. */
#define LAYBY_DEPOT (-1)
#define LAYBY_UNROUNDED (-1)

typedef enum {
  LAYBY_MEASURE_DISTANCE,
  LAYBY_MEASURE_DURATION,
  LAYBY_MEASURE_COST,
} LaybyMeasure;

typedef struct {
  gboolean vehicles_first;
  LaybyMeasure measure;
} LaybyObjective;

typedef struct {
  char *title;    /* never NULL */
  char *note;     /* never NULL; a sample says here that it is invented */
  char *date;     /* `2026-12-22`, or empty */
  char *currency; /* `GBP` */

  GPtrArray *depots;    /* LaybyDepot */
  GPtrArray *customers; /* LaybyCustomer, shared between copies: see layby_day_edit_customer() */
  GPtrArray *types;     /* LaybyVehicleType */
  GStrv load_units;     /* one to LAYBY_MAX_LOAD_UNITS names; the first may be empty */
  GStrv detail_labels;  /* the planner's own columns, such as phone and notes; never NULL */

  gboolean geographic; /* points are degrees, not km */
  double speed;        /* km/h in free flow, on straight-line legs */
  double detour;       /* road km for each great-circle km */
  int decimals;        /* planar distances are rounded to so many, or LAYBY_UNROUNDED */
  double margin;       /* 0.1 plans every drive 10% longer than it should take */
  LaybyMatrix *matrix; /* NULL for straight lines */
  LaybyShapes *shapes; /* NULL if there are none; for drawing only */
  LaybyProfile *traffic;
  GPtrArray *zones; /* LaybyZone; where two overlap, the later one holds */

  LaybyRules rules;
  gboolean breaks_anywhere; /* at the roadside and between trips too, not at customers only */
  gboolean fixed_start;
  gboolean second_trips;
  LaybyObjective objective;

  double time_unit; /* minutes in one time unit of a benchmark file; 0 for any other day */
} LaybyDay;

/* The default settings and one type, "Van"; no depot and no customers yet. */
LaybyDay *layby_day_new(void);
/* Cheap: customers, the matrix and shapes are shared. */
LaybyDay *layby_day_copy(const LaybyDay *day);
LaybyDay *layby_day_ref(const LaybyDay *day);
void layby_day_unref(LaybyDay *day);

static inline const LaybyCustomer *layby_day_customer(const LaybyDay *day, guint index) {
  return g_ptr_array_index(day->customers, index);
}

static inline const LaybyDepot *layby_day_depot(const LaybyDay *day, guint index) {
  return g_ptr_array_index(day->depots, index);
}

static inline const LaybyVehicleType *layby_day_type(const LaybyDay *day, guint index) {
  return g_ptr_array_index(day->types, index);
}

/* Depots and customers as one list, the depots first. */
guint layby_day_n_places(const LaybyDay *day);
const LaybyPlace *layby_day_place(const LaybyDay *day, guint index);
LaybyPlace *layby_day_edit_place(LaybyDay *day, guint index);

/* Gives this day its own copy of the customer, to change. Each call copies again. */
LaybyCustomer *layby_day_edit_customer(LaybyDay *day, guint index);
LaybyDepot *layby_day_edit_depot(LaybyDay *day, guint index);
LaybyVehicleType *layby_day_edit_type(LaybyDay *day, guint index);
void layby_day_set_traffic(LaybyDay *day, const LaybyProfile *traffic);

guint layby_day_n_load_units(const LaybyDay *day);
/* -1 if there is none. It walks the customers: index them with layby_day_index_ids() for many. */
int layby_day_find_customer(const LaybyDay *day, const char *id);
/* Maps each customer's id to GUINT_TO_POINTER(index + 1). The keys stay the day's. */
GHashTable *layby_day_index_ids(const LaybyDay *day);

/* NULL if the type has no depot. */
const LaybyDepot *layby_day_type_depot(const LaybyDay *day, guint type);
/* The place of a customer or of LAYBY_DEPOT; NULL for the depot of a type that has none. */
const LaybyPlace *layby_day_stop_place(const LaybyDay *day, guint type, int stop);
LaybyRules layby_day_type_rules(const LaybyDay *day, guint type);
gboolean layby_day_type_reloads(const LaybyDay *day, guint type);
/* When the type may work: its shift within its depot's hours. FALSE if that is never. */
gboolean layby_day_type_hours(const LaybyDay *day, guint type, LaybyWindow *hours);
/* `Van 3`. */
char *layby_day_vehicle_name(const LaybyDay *day, LaybyVehicle vehicle);

/* `vehicles,cost`, as --minimise takes it. */
const char *layby_objective_id(LaybyObjective objective);
gboolean layby_objective_parse(const char *id, LaybyObjective *objective);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyDay, layby_day_unref)
