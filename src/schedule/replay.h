/* What the audit and the costs need to read a finished drive back. It works from a profile's steps
 * alone, and the scheduler does not use it. */
#pragma once

#include "model/plan.h"

/* Minutes. Rounding to the millisecond adds up over the segments of a day, but never to this. */
#define LAYBY_AUDIT_SLACK 0.002

static inline double layby_segment_minutes(const LaybySegment *segment) {
  return segment->end - segment->start;
}

/* Whether the route's type, stops and times exist at all, so that it is safe to walk. */
gboolean layby_replay_is_possible(const LaybyDay *day, const LaybyRoute *route);

/* The index after the last segment of the leg that starts with the drive at `first`. */
guint layby_replay_leg_end(const LaybyRoute *route, guint first);

/* How much of the time from `start` to `end` falls under one step, on any day. */
double layby_replay_minutes_in_step(const LaybyProfile *profile, guint step, double start,
                                    double end);
/* The free-flow minutes of road that a vehicle covers between two times. */
double layby_replay_road_between(const LaybyProfile *profile, double start, double end);
/* The same for the route's drives from `first` up to `end`. */
double layby_replay_road(const LaybyProfile *profile, const LaybyRoute *route, guint first,
                         guint end);
/* When `road` more free-flow minutes are covered than at `time`; it may be negative. */
double layby_replay_time_after(const LaybyProfile *profile, double time, double road);
