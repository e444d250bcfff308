/* The judge of every plan. It replays finished segments against the day, and shares no logic with
 * the scheduler. Times may be off by the millisecond to which a schedule file rounds them. */
#pragma once

#include "model/plan.h"

/* Appends to `faults` each rule of the drivers' hours that gapless `segments` break. */
void layby_audit_hours(LaybyRules rules, const LaybySegment *segments, guint n_segments,
                       GArray *faults);

/* Replaces the route's faults. */
void layby_audit_route(const LaybyDay *day, LaybyRoute *route);

/* Replaces the faults of every route, and the plan's own. */
void layby_audit_plan(const LaybyDay *day, LaybyPlan *plan);
