/* What the planner is looking at: the map and the charts bring it forward. */
#pragma once

#include <glib.h>
#include <math.h>

typedef struct {
  int route; /* its index in the plan, or -1 */
  const guint *customers;
  guint n_customers;
  double time; /* of the cursor, or NAN */
} LaybyFocus;

#define LAYBY_NO_FOCUS ((LaybyFocus){.route = -1, .time = NAN})
