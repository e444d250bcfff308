/* Where the fleet is tight, the legal plans lie in small islands that annealing cannot leave. So
 * the search keeps a few plans from different islands, and makes new ones from their routes. */
#pragma once

#include "solver/walker.h"

#define LAYBY_POOL_SIZE 5

typedef struct {
  LaybyTours *plans[LAYBY_POOL_SIZE]; /* the best first; all serve everyone */
  int count;
  int failures; /* to make a plan afresh */
} LaybyPool;

void layby_pool_clear(LaybyPool *pool);
/* Keeps a copy of the walker's best plan if it is good enough, and unlike the better ones. */
void layby_pool_offer(LaybyPool *pool, LaybyWalker *walker);

/* Makes the walker's best plan a new one: afresh while the pool is small, and then from two of its
 * plans. FALSE if that does not come to serve everyone with as few vehicles within the slice. */
gboolean layby_breed(LaybyWalker *walker, const LaybyPool *pool, LaybySlice *slice);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LaybyPool, layby_pool_clear)
