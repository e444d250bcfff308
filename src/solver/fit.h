/* Fitting a late order into a finished plan, with nothing else disturbed. */
#pragma once

#include "model/plan.h"

typedef struct {
  LaybyVehicle vehicle;
  guint position; /* for layby_edit_place_customer() */
  gboolean new_vehicle;
  double served_at;
  double cost, distance, duration; /* what the plan gains */
} LaybyFit;

/* Up to `most` legal places (LaybyFit) for a customer who is on no route, the best by the day's
 * objective first. Locked routes are passed over, and a pin is respected. */
GArray *layby_find_fits(const LaybyDay *day, const LaybyPlan *plan, guint customer, guint most);
