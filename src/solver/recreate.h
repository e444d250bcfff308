/* Puts absent customers back, one by one, each in its cheapest place. */
#pragma once

#include "solver/walker.h"

/* Recreates the walker's trial, and returns the absences of those whom it leaves out. It gives up
 * with INFINITY once they and `cost_weight` times the cost pass `bound`. */
double layby_recreate(LaybyWalker *walker, double cost_weight, double bound, gboolean checked);

/* Adds every absent customer who fits to the walker's best plan. */
void layby_fill(LaybyWalker *walker);
