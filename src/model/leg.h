/* The road from one place to another. It may differ from the way back, be missing, or be longer
 * than a way round. */
#pragma once

#include "model/day.h"

typedef struct {
  double distance; /* INFINITY where there is no road */
  double minutes;  /* in free flow, with the day's margin; divide by a type's speed factor */
} LaybyLeg;

/* Either place may be NULL or unlocated, which means no road. */
LaybyLeg layby_day_leg(const LaybyDay *day, const LaybyPlace *from, const LaybyPlace *to);
/* The km/h that a share of 1 stands for: the day's speed, or the mean of its roads. */
double layby_day_free_flow(const LaybyDay *day);

/* A new reference to the leg's congestion: its own from the matrix, else the day's, blended with
 * each zone's by the share of the straight line that lies in it, in steps of 5%. */
LaybyProfile *layby_day_leg_profile(const LaybyDay *day, const LaybyPlace *from,
                                    const LaybyPlace *to);
/* Legs with the same key have the same profile, and 0 is the day's own traffic. */
guint64 layby_day_leg_profile_key(const LaybyDay *day, const LaybyPlace *from,
                                  const LaybyPlace *to);

/* km as the crow flies, in the day's kind of coordinates. */
double layby_day_crow_distance(const LaybyDay *day, LaybyPoint a, LaybyPoint b);
/* The point at `share` (0 to 1) of the leg's length, along its shape if the day has one. */
LaybyPoint layby_day_leg_point(const LaybyDay *day, const LaybyPlace *from, const LaybyPlace *to,
                               double share);
