/* Fitting a late order into a finished plan, with nothing else disturbed. */
#pragma once

#include "model/plan.h"

typedef struct {
  LaybyVehicle vehicle;
  guint position; /* among the stops that its route has now */
  gboolean new_vehicle;
  gboolean own_trip; /* with one more reload, which parts it from the route's other trips */
  double served_at;
  double cost, distance, duration; /* what the plan gains */
} LaybyFit;

/* Up to `most` legal places (LaybyFit) for a customer who is on no route, the best by the day's
 * objective first. Locked routes are passed over, and a pin is respected. */
GArray *layby_find_fits(const LaybyDay *day, const LaybyPlan *plan, guint customer, guint most);
/* Puts the customer there, in the caller's own copy of the plan. Its route loses its timing. */
void layby_fit_apply(LaybyPlan *plan, guint customer, const LaybyFit *fit);
