/* A plan in the planner's words. All text is translated, plain (not markup) and the caller's. */
#pragma once

#include "model/plan.h"

/* "Second part of a split break. Without it, the drive to Corner shop would reach 4 h 52 min
 * (limit 4 h 30 min)." It also says how much of the break was waiting anyway. */
char *layby_explain_break(const LaybyDay *day, const LaybyRoute *route,
                          const LaybySegment *segment);

/* The rule, the place, and by how much. `route` is NULL for a fault of the whole plan. */
char *layby_explain_fault(const LaybyDay *day, const LaybyRoute *route, const LaybyFault *fault);

/* Why the customer is left out, with the figures. */
char *layby_explain_unserved(const LaybyDay *day, const LaybyUnserved *unserved);
/* What would get the customer served. */
char *layby_advise_unserved(const LaybyDay *day, const LaybyUnserved *unserved);

/* A sentence for each thing in the day that cannot be what the planner meant, though the rest can
 * be planned: a type with no depot, a skill that no vehicle has, a shift that ends before any
 * window opens, a lock on an illegal route, a place that the matrix lacks. `plan` may be NULL. */
GStrv layby_explain_problems(const LaybyDay *day, const LaybyPlan *plan);
