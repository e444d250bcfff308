/* Lowers the cost by simulated annealing. */
#pragma once

#include "solver/walker.h"

/* Anneals for the slice. `from` and `to` say how far the cooling is, 0 to 1, as it begins and
 * ends. */
void layby_anneal(LaybyWalker *walker, LaybySlice *slice, double from, double to);
