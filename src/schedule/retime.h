/* From sequences to a finished plan: departure times, breaks and their reasons, the audit, costs.
 * Any thread may call these. */
#pragma once

#include "model/plan.h"

typedef enum {
  /* The shortest legal day. Milliseconds a route, so not for the main thread. */
  LAYBY_EFFORT_THOROUGH,
  /* The same verdict and a day that is at most a little longer, far sooner: for previews. */
  LAYBY_EFFORT_QUICK,
} LaybyEffort;

/* Keeps the route's stops and works out the rest. If they allow no legal day, it gets the one that
 * keeps to the drivers' hours as far as it can and runs late, and its faults say so. */
void layby_route_retime(const LaybyDay *day, LaybyRoute *route, LaybyEffort effort);

/* Times the routes that have no segments, lists every customer on no route with the reason,
 * audits the plan and adds up its totals. */
void layby_plan_complete(const LaybyDay *day, LaybyPlan *plan, LaybyEffort effort);

/* The same, with every route timed afresh. */
void layby_plan_retime(const LaybyDay *day, LaybyPlan *plan, LaybyEffort effort);
