/* Who goes where, and when. A plan names customers and types by their index in its day, and is a
 * value as the day is.
 *
 * Vehicles, stops and locks are what the planner or the search decides. All else follows from
 * them through layby_plan_retime(). */
#pragma once

#include "model/day.h"

typedef enum {
  LAYBY_SEGMENT_DRIVE,
  LAYBY_SEGMENT_SERVICE,
  LAYBY_SEGMENT_WAIT,
  LAYBY_SEGMENT_BREAK,
} LaybySegmentKind;

typedef enum {
  LAYBY_BREAK_OTHER,       /* it does nothing for the driving period */
  LAYBY_BREAK_FULL,        /* 45 min or more in one piece */
  LAYBY_BREAK_FIRST_PART,  /* of a split break */
  LAYBY_BREAK_SECOND_PART, /* of a split break */
} LaybyBreakPart;

/* Why a break is there: without it, `rule` would reach `figure` against `limit` on the way to, or
 * at, `stop`. LAYBY_RULE_NONE if no rule needs it, as with a long wait. */
typedef struct {
  LaybyRule rule;
  LaybyBreakPart part;
  double figure, limit;
  int stop;
  double sits_out; /* minutes beyond what rules and windows ask, spent letting a jam clear */
} LaybyBreakReason;

typedef struct {
  LaybySegmentKind kind;
  double start, end;
  /* Customers' indexes or LAYBY_DEPOT. A drive and a roadside break have their leg's two ends;
   * whatever happens at a stop has that stop in both. */
  int from, to;
  gboolean roadside;       /* a break between two drives of one leg */
  double distance;         /* of a drive */
  double waiting;          /* the minutes of a break that the vehicle would have stood anyway */
  LaybyBreakReason reason; /* of a break */
} LaybySegment;

/* A broken rule: `figure` against `limit`, first at `time`, at or on the way to `stop`. The two
 * are minutes, times or loads as the rule has it, and equal where it has no figures. */
typedef struct {
  LaybyRule rule;
  int stop;
  double time;
  double figure, limit;
  guint index; /* the load unit for LAYBY_RULE_CAPACITY, the type for LAYBY_RULE_FLEET_SIZE */
} LaybyFault;

typedef struct {
  guint vehicles;
  guint customers;
  double distance;
  double duration; /* first to last minute: the sum of the next four */
  double driving, service, waiting, breaks;
  double cost; /* the sum of the next three */
  double vehicle_cost, distance_cost, time_cost;
  double fuel; /* litres */
  double co2e; /* kg */
} LaybyTotals;

typedef struct {
  LaybyVehicle vehicle;
  gboolean locked; /* a search leaves it as it is */
  GArray *stops;   /* int: customers in order, with LAYBY_DEPOT only for a reload between trips */

  GArray *segments; /* LaybySegment, gapless */
  GArray *faults;   /* LaybyFault, from the audit */
  LaybyTotals totals;
} LaybyRoute;

/* Why a customer is left out: the first of these that holds. */
typedef enum {
  LAYBY_UNSERVED_NO_SUITABLE_VEHICLE,
  LAYBY_UNSERVED_OVER_CAPACITY,
  LAYBY_UNSERVED_NO_ROAD,
  LAYBY_UNSERVED_WINDOW_UNREACHABLE,
  LAYBY_UNSERVED_DRIVERS_HOURS,
  LAYBY_UNSERVED_FLEET_FULL,
  LAYBY_UNSERVED_NOT_PLANNED, /* a vehicle is free: it was added or taken out since the search */
  LAYBY_N_UNSERVED_REASONS,
} LaybyUnservedReason;

typedef struct {
  guint customer;
  LaybyUnservedReason reason;
} LaybyUnserved;

typedef struct {
  GPtrArray *routes; /* LaybyRoute; none is without a customer */
  GArray *unserved;  /* LaybyUnserved, in the day's order */
  GArray *faults;    /* LaybyFault: those of the plan as a whole, not its routes' */
  LaybyTotals totals;
} LaybyPlan;

LaybyRoute *layby_route_new(LaybyVehicle vehicle);
LaybyRoute *layby_route_copy(const LaybyRoute *route);
void layby_route_free(LaybyRoute *route);
/* Forgets segments, faults and totals. A route without segments is one that waits to be timed. */
void layby_route_clear_timing(LaybyRoute *route);

static inline int layby_route_stop(const LaybyRoute *route, guint position) {
  return g_array_index(route->stops, int, position);
}

static inline const LaybySegment *layby_route_segment(const LaybyRoute *route, guint index) {
  return &g_array_index(route->segments, LaybySegment, index);
}

/* The first and the last minute of the route's day; NAN if it is not timed. */
LaybyWindow layby_route_hours(const LaybyRoute *route);
/* What is on board on the way to the stop at `position`; `stops->len` is the leg home. */
void layby_route_load(const LaybyDay *day, const LaybyRoute *route, guint position,
                      double load[LAYBY_MAX_LOAD_UNITS]);
/* Where the vehicle of a timed route is at `time`; at its depot before and after its day. */
LaybyPoint layby_route_point_at(const LaybyDay *day, const LaybyRoute *route, double time);

LaybyPlan *layby_plan_new(void);
LaybyPlan *layby_plan_copy(const LaybyPlan *plan);
LaybyPlan *layby_plan_ref(const LaybyPlan *plan);
void layby_plan_unref(LaybyPlan *plan);

static inline LaybyRoute *layby_plan_route(const LaybyPlan *plan, guint index) {
  return g_ptr_array_index(plan->routes, index);
}

/* Whether the audit found no fault. Unserved customers are none. */
gboolean layby_plan_is_legal(const LaybyPlan *plan);
/* The route's index, or -1. `position` may be NULL. */
int layby_plan_find_customer(const LaybyPlan *plan, guint customer, guint *position);
int layby_plan_find_vehicle(const LaybyPlan *plan, LaybyVehicle vehicle);
/* The unused vehicle of `type` with the lowest number, which may be past the type's count. */
LaybyVehicle layby_plan_free_vehicle(const LaybyPlan *plan, guint type);

/* `fleet-full`, as the schedule XML has it. */
const char *layby_unserved_reason_id(LaybyUnservedReason reason);
gboolean layby_unserved_reason_parse(const char *id, LaybyUnservedReason *reason);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyRoute, layby_route_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyPlan, layby_plan_unref)
