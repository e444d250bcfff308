/* Lowers the cost by simulated annealing. */
#pragma once

#include "solver/walker.h"

/* Anneals for the slice. `from` and `to` say how far the cooling is, 0 to 1, as it begins and
 * ends. */
void layby_anneal(LaybyWalker *walker, LaybySlice *slice, double from, double to);

/* Where the walk can be left off: its current plan if that serves as many as its best, which it
 * tries a little longer to bring about, or else the best. */
const LaybyTours *layby_anneal_settle(LaybyWalker *walker);
