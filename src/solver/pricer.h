/* The exact verdict on a route and its price, remembered by the route's hash. A route is a kind and
 * its places in order, with the depot only for a reload. */
#pragma once

#include "solver/problem.h"

typedef struct LaybyPricer LaybyPricer;

/* It remembers 2^`memory` routes. A `thorough` one times each as the finished plan would, which
 * only the smallest days can afford. */
LaybyPricer *layby_pricer_new(const LaybyProblem *problem, int memory, gboolean thorough);
void layby_pricer_free(LaybyPricer *pricer);

gboolean layby_pricer_allows(LaybyPricer *pricer, int kind, const int *places, int count);
/* By the day's measure; INFINITY if the route is illegal. */
double layby_pricer_price(LaybyPricer *pricer, int kind, const int *places, int count);
/* The price of serving that customer alone. */
double layby_pricer_solo(LaybyPricer *pricer, int kind, int customer);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyPricer, layby_pricer_free)
