/* Answers found by trying everything and asking the audit. Nothing here knows the rules, the
 * scheduler or the search. */
#pragma once

#include "model/plan.h"

/* Gives the route its shortest legal day, priced, over departures on a 5 min grid and up to four
 * pauses of 15, 30 or 45 min: before or after any stop, and at the roadside where a limit is
 * reached. FALSE if no legal day is shorter than `minutes`, which may be INFINITY. */
gboolean layby_test_time_within(const LaybyDay *day, LaybyRoute *route, double minutes);

/* The best plan over every set of routes, each timed as above. For a day from
 * layby_test_random_day() of up to five customers. */
LaybyPlan *layby_test_plan_by_enumeration(const LaybyDay *day);

/* Whether priced plan `a` is worse than `b` by more than rounding: by who is left out, then by the
 * day's objective. */
gboolean layby_test_plan_is_worse(const LaybyDay *day, const LaybyPlan *a, const LaybyPlan *b);
