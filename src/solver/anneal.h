/* Simulated annealing over the walker's iterations. */
#pragma once

#include "solver/walker.h"

/* Temperatures are in the cost of the plan's average leg, so that they suit any day. */
typedef struct {
  double hot, cold;
} LaybyCooling;

/* The temperature once that share of the cooling is over. */
double layby_cooling_at(LaybyCooling cooling, double share);
/* The stretch of `whole` between two shares of its length. */
LaybyCooling layby_cooling_part(LaybyCooling whole, double from, double to);

/* Walks on from the current plan until the slice is over. */
void layby_anneal(LaybyWalker *walker, LaybySlice *slice, LaybyCooling cooling);
