/* Seeded days with every feature of the model mixed in, for property tests. */
#pragma once

#include "model/plan.h"

#define LAYBY_TEST_TOP_PRIORITY 2

/* Runs `check` on `n_cases` seeds, from 1, and names each seed on which it returns FALSE.
 * LAYBY_TEST_CASES and LAYBY_TEST_FIRST_CASE in the environment set other seeds, for a long run or
 * to repeat one case. */
void layby_test_each_case(guint n_cases, gboolean (*check)(GRand *random));

gboolean layby_test_chance(GRand *random, double chance);

/* Up to six steps, between a third of free flow and twice it. */
LaybyProfile *layby_test_random_profile(GRand *random);

/* Its size suits the drivers' hours: many of its routes need breaks, and some break a limit. */
LaybyDay *layby_test_random_day(GRand *random, guint n_customers);
