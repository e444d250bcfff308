/* The Scheduler of the paper's section 4: one pass along a route that takes each break, at a
 * customer, when the next leg or service triggers it. */
#pragma once

#include "schedule/duty.h"

/* The Scheduler's return values, as they stand when the vehicle reaches a stop, or at the end of
 * its day. What happened at one customer is the difference between two tallies in a row. */
typedef struct {
  double start;
  LaybyDriver driver; /* its clocks hold the total travel time, and the duration of breaks */
  double added;       /* minutes that breaks add to the stays at customers */
  double waiting;
  double penalty; /* the sum of time window violations */
} LaybyTally;

/* Each reads only the rules and hours of `duty`, and returns FALSE if a rule of the drivers' hours
 * is broken. Lateness is no such rule: it adds to the penalty. */

/* Loads at `start`, and drives to `first`. */
gboolean layby_trigger_leave(const LaybyDuty *duty, LaybyTally *tally, double start, double loading,
                             const LaybyVisit *first);
/* Serves `here`, with any break that `next` triggers, and drives to `next`. */
gboolean layby_trigger_step(const LaybyDuty *duty, LaybyTally *tally, const LaybyVisit *here,
                            const LaybyVisit *next);
/* The rest of the day, for a vehicle that has reached the first of `visits`; the last is the depot,
 * with the unloading. FALSE too as soon as the penalty passes `most_penalty`. */
gboolean layby_trigger_finish(const LaybyDuty *duty, LaybyTally *tally, const LaybyVisit *visits,
                              int n_visits, double most_penalty);

/* When a vehicle leaves for `first` until its departure is optimised: as early as is of use. */
double layby_trigger_start(const LaybyDuty *duty, double loading, const LaybyVisit *first);

static inline double layby_visit_closes(const LaybyVisit *visit) {
  return visit->windows[visit->n_windows - 1].closes;
}

static inline double layby_tally_duration(const LaybyTally *tally) {
  return tally->driver.time - tally->start;
}
