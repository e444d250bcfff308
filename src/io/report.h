/* A plan as every export tells it. */
#pragma once

#include "model/plan.h"

/* A segment of a route, with what a reader wants to know beside it. */
typedef struct {
  const LaybySegment *segment;
  const LaybyPlace *place;           /* where it happens, or a drive leads; NULL at the roadside */
  const LaybyCustomer *customer;     /* of a visit; else NULL */
  guint visit;                       /* counts the route's visits from 1; else 0 */
  LaybyPoint point;                  /* where it ends */
  double load[LAYBY_MAX_LOAD_UNITS]; /* on board as it ends */
} LaybyEntry;

/* A LaybyEntry for each segment. */
GArray *layby_route_entries(const LaybyDay *day, const LaybyRoute *route);

/* LaybyPoint: from the depot to the depot, along the roads where the day has their shapes. */
GArray *layby_route_line(const LaybyDay *day, const LaybyRoute *route);

/* Empty for the depot of a type that has none. */
const char *layby_stop_id(const LaybyDay *day, const LaybyRoute *route, int stop);

/* `drive`, `service`, `wait` or `break`. */
const char *layby_segment_kind_id(LaybySegmentKind kind);
gboolean layby_segment_kind_parse(const char *id, LaybySegmentKind *kind);

/* A sentence for each rule that the route breaks. */
GStrv layby_route_fault_sentences(const LaybyDay *day, const LaybyRoute *route);
/* The same for every route, each after its vehicle's name, and for the plan as a whole. */
GStrv layby_plan_fault_sentences(const LaybyDay *day, const LaybyPlan *plan);

/* `total` shared among the customers served; 0 if there are none. */
double layby_a_delivery(const LaybyTotals *totals, double total);

/* `25:05:30`, to the nearest second. */
LaybyText layby_clock_seconds_text(double time);
/* To so many decimals at most, without zeros at the end: sums of loads carry binary dust. */
LaybyText layby_rounded_text(double number, int decimals);
/* A figure for each of the day's load units, with spaces between. */
char *layby_loads_text(const LaybyDay *day, const double *loads);
gboolean layby_has_load(const double *loads);
