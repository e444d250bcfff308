/* Comparisons of what was written with what was read back. */
#pragma once

#include "model/project.h"

void layby_test_assert_same_day(const LaybyDay *a, const LaybyDay *b);
void layby_test_assert_same_routes(const LaybyPlan *a, const LaybyPlan *b);
/* Times and figures may differ by `slack`. */
void layby_test_assert_same_plan(const LaybyPlan *a, const LaybyPlan *b, double slack);
