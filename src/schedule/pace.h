/* Travel time under congestion: the paper's Appendix A, and its inverse.
 *
 * A leg is so many free-flow minutes of road, which the vehicle uses up at the speed of each step
 * that it drives through. So leaving later never arrives sooner. A NULL pace is free flow. */
#pragma once

#include "model/day.h"

#include <math.h>

#define LAYBY_PACE_BUCKETS 480

typedef struct {
  double from;
  double share;
  double stretch; /* 1 / share */
} LaybyPaceStep;

typedef struct {
  double fastest, slowest; /* shares */
  double road_a_day;
  guint n_steps;
  guint32 step_at[LAYBY_PACE_BUCKETS + 1]; /* the step that holds as each 3 min of the day begin */
  LaybyPaceStep steps[];                   /* with one more, at 24:00 */
} LaybyPace;

/* Free it with g_free(). */
LaybyPace *layby_pace_new(const LaybyProfile *profile);

double layby_pace_arrive_across(const LaybyPace *pace, double departure, double road);
double layby_pace_depart_across(const LaybyPace *pace, double arrival, double road);
/* The free-flow minutes of road covered between two times. */
double layby_pace_covered(const LaybyPace *pace, double start, double end);
/* The next time after `time` at which the speed falls (or rises) in the day ahead, or INFINITY. */
double layby_pace_next_turn(const LaybyPace *pace, double time, gboolean falling);

/* `time` is in [0, 24 h). */
static inline const LaybyPaceStep *layby_pace_step(const LaybyPace *pace, double time) {
  const LaybyPaceStep *step =
      pace->steps + pace->step_at[(int)(time * (LAYBY_PACE_BUCKETS / LAYBY_MINUTES_A_DAY))];
  while (time >= step[1].from)
    step++;
  return step;
}

static inline double layby_pace_arrive(const LaybyPace *pace, double departure, double road) {
  if (!pace)
    return departure + road;
  if (departure >= 0 && departure < LAYBY_MINUTES_A_DAY) {
    const LaybyPaceStep *step = layby_pace_step(pace, departure);
    double arrival = departure + road * step->stretch;
    if (arrival <= step[1].from)
      return arrival;
  }
  return layby_pace_arrive_across(pace, departure, road);
}

/* The latest departure that arrives by `arrival`. */
static inline double layby_pace_depart(const LaybyPace *pace, double arrival, double road) {
  if (!pace)
    return arrival - road;
  if (arrival >= 0 && arrival < LAYBY_MINUTES_A_DAY) {
    const LaybyPaceStep *step = layby_pace_step(pace, arrival);
    double departure = arrival - road * step->stretch;
    if (departure >= step->from)
      return departure;
  }
  return layby_pace_depart_across(pace, arrival, road);
}

/* The paces of a day's legs, each tabulated when first asked for. For one thread at a time. */
typedef struct LaybyPaces LaybyPaces;

/* `day` must outlive it. */
LaybyPaces *layby_paces_new(const LaybyDay *day);
void layby_paces_free(LaybyPaces *paces);
const LaybyPace *layby_paces_of_leg(LaybyPaces *paces, const LaybyPlace *from,
                                    const LaybyPlace *to);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyPaces, layby_paces_free)
