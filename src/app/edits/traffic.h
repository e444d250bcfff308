/* Changing a congestion profile by hand. A profile that was changed has no name. */
#pragma once

#include "model/day.h"

#define LAYBY_TRAFFIC_STEP 15.0
/* Where a zone is named by its index, this names the rest of the map. */
#define LAYBY_NO_ZONE (-1)

const LaybyProfile *layby_traffic_of(const LaybyDay *day, int zone);
void layby_traffic_set(LaybyDay *day, int zone, const LaybyProfile *traffic);

/* The quarter of an hour that `time` is in, or the nearest one of the day. */
LaybyWindow layby_traffic_step_at(double time);

/* `period` starts within the day and may run past midnight. Steps outside it stay as they are. */
LaybyProfile *layby_traffic_fill(const LaybyProfile *traffic, LaybyWindow period, double share);
/* Sets each quarter of an hour that a line from `from` to `to` crosses, to a whole km/h or mph. */
LaybyProfile *layby_traffic_stroke(const LaybyProfile *traffic, LaybyStep from, LaybyStep to,
                                   double free_flow);
/* Makes each quarter of an hour in `period` faster by `by` km/h or mph, to a whole one and at least
 * 1. Free flow is never stepped over. */
LaybyProfile *layby_traffic_nudge(const LaybyProfile *traffic, LaybyWindow period, int by,
                                  double free_flow);

/* 0.5 if drives take half as long again as in free flow. */
static inline double layby_traffic_delay(double share) {
  return 1 / share - 1;
}
