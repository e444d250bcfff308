/* The two ways of keeping a tour's figures. For tours.c alone, which chooses between them. */
#pragma once

#include "solver/tours.h"

/* The `insert` of each links a customer into a tidy tour of one trip that is not spoilt, and moves
 * times only as far as the next wait, or the next window that binds. */
void layby_lean_refresh(LaybyTours *tours, int index);
void layby_lean_insert(LaybyTours *tours, int customer, int after);
void layby_full_refresh(LaybyTours *tours, int tour);
void layby_full_insert(LaybyTours *tours, int customer, int after);

static inline float later(float a, float b) {
  return a > b ? a : b;
}

static inline float sooner(float a, float b) {
  return a < b ? a : b;
}

static inline void set_bound(LaybyTours *tours, LaybyTour *tour, float least_duration) {
  const LaybyKind *kind = &tours->problem->kinds[tour->kind];
  double cost = kind->a_day + kind->a_km * tour->km + kind->a_minute * least_duration;
  tours->cost += cost - tour->cost;
  tour->cost = cost;
  tour->priced = FALSE;
  tour->stale = FALSE;
}
