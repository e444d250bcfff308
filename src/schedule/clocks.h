/* A driver's clocks, and the rule sets as limits on them. The audit must not use this file: it
 * keeps its own clocks, so that one mistake cannot hide in both. */
#pragma once

#include "model/rules.h"
#include "model/units.h"

#include <math.h>

#define LAYBY_SHORTEST_BREAK 15.0
#define LAYBY_SECOND_PART 30.0
#define LAYBY_FULL_BREAK 45.0
#define LAYBY_NIGHT_ENDS 240.0
/* Times that differ by less than this many minutes are the same: a limit may be reached exactly. */
#define LAYBY_TIME_SLACK 1e-6

/* Minutes; INFINITY where the rule set has no such limit. */
typedef struct {
  double driving_period;
  double daily_driving;
  double day_length;
  double work_stretch;
  double work_for_30; /* more work than this needs 30 min of breaks in all */
  double work_for_45;
  double night_work;
  double daily_duty;
  gboolean knows_breaks; /* if not, all idle time is a wait */
  gboolean splits;       /* 15 min and later 30 make a full break */
  gboolean early_totals; /* the 30 and 45 min are due as the work passes its mark */
} LaybyLimits;

/* All zero at the start of a day. */
typedef struct {
  double period;  /* driving since the last full break */
  double driven;  /* driving today */
  double work;    /* driving, service, depot work and short waits */
  double stretch; /* work since the last break of any length */
  double rested;  /* breaks so far */
  gboolean first_part;
  gboolean night; /* some work fell in 00:00-04:00 */
} LaybyClocks;

LaybyLimits layby_limits(LaybyRules rules);

static inline gboolean layby_touches_night(double start, double end) {
  if (end <= LAYBY_MINUTES_A_DAY + LAYBY_TIME_SLACK)
    return start < LAYBY_NIGHT_ENDS - LAYBY_TIME_SLACK;
  double midnight = floor(start / LAYBY_MINUTES_A_DAY) * LAYBY_MINUTES_A_DAY;
  return start - midnight < LAYBY_NIGHT_ENDS - LAYBY_TIME_SLACK ||
         end - midnight > LAYBY_MINUTES_A_DAY + LAYBY_TIME_SLACK;
}

static inline void layby_clocks_work(LaybyClocks *clocks, double start, double end) {
  clocks->work += end - start;
  clocks->stretch += end - start;
  clocks->night |= layby_touches_night(start, end);
}

static inline void layby_clocks_drive(LaybyClocks *clocks, double start, double end) {
  clocks->period += end - start;
  clocks->driven += end - start;
  layby_clocks_work(clocks, start, end);
}

/* A break: 15 min or more. */
static inline void layby_clocks_rest(LaybyClocks *clocks, const LaybyLimits *limits,
                                     double minutes) {
  double completes = clocks->first_part ? LAYBY_SECOND_PART : LAYBY_FULL_BREAK;
  if (minutes >= completes - LAYBY_TIME_SLACK) {
    clocks->period = 0;
    clocks->first_part = FALSE;
  } else if (limits->splits && clocks->period > LAYBY_TIME_SLACK) {
    clocks->first_part = TRUE;
  }
  clocks->rested += minutes;
  clocks->stretch = 0;
}

/* Standing still: a break if it is long enough to be one, and work if not. */
static inline void layby_clocks_idle(LaybyClocks *clocks, const LaybyLimits *limits, double start,
                                     double end) {
  if (limits->knows_breaks && end - start >= LAYBY_SHORTEST_BREAK - LAYBY_TIME_SLACK)
    layby_clocks_rest(clocks, limits, end - start);
  else
    layby_clocks_work(clocks, start, end);
}

/* The total of work that the breaks so far allow. */
static inline double layby_clocks_work_allowed(const LaybyClocks *clocks,
                                               const LaybyLimits *limits) {
  if (clocks->rested < LAYBY_SECOND_PART - LAYBY_TIME_SLACK)
    return limits->work_for_30;
  return clocks->rested < LAYBY_FULL_BREAK - LAYBY_TIME_SLACK ? limits->work_for_45 : INFINITY;
}

/* The fewest minutes of breaks that so much more driving and work need. */
static inline double layby_clocks_owed(const LaybyClocks *clocks, const LaybyLimits *limits,
                                       double driving, double work) {
  double owed = 0;
  double over = clocks->period + driving - limits->driving_period - LAYBY_TIME_SLACK;
  if (over > 0)
    owed = (clocks->first_part ? LAYBY_SECOND_PART : LAYBY_FULL_BREAK) +
           (over > limits->driving_period ? LAYBY_FULL_BREAK : 0);
  double all_work = clocks->work + work - LAYBY_TIME_SLACK;
  if (all_work > limits->work_for_30) {
    double total = all_work > limits->work_for_45 ? LAYBY_FULL_BREAK : LAYBY_SECOND_PART;
    if (total - clocks->rested > LAYBY_TIME_SLACK ||
        clocks->stretch + work > limits->work_stretch + LAYBY_TIME_SLACK)
      owed = MAX(owed, MAX(total - clocks->rested, LAYBY_SHORTEST_BREAK));
  }
  return owed;
}

/* The first rule that the clocks break, or LAYBY_RULE_NONE. The length of the day is left to the
 * caller, who knows when it began. */
static inline LaybyRule layby_clocks_broken(const LaybyClocks *clocks, const LaybyLimits *limits,
                                            gboolean day_is_over) {
  if (clocks->period > limits->driving_period + LAYBY_TIME_SLACK)
    return LAYBY_RULE_DRIVING_PERIOD;
  if (clocks->driven > limits->daily_driving + LAYBY_TIME_SLACK)
    return LAYBY_RULE_DAILY_DRIVING;
  if ((limits->early_totals || day_is_over) &&
      clocks->work > layby_clocks_work_allowed(clocks, limits) + LAYBY_TIME_SLACK)
    return clocks->rested < LAYBY_SECOND_PART - LAYBY_TIME_SLACK ? LAYBY_RULE_BREAKS_AFTER_6H
                                                                 : LAYBY_RULE_BREAKS_AFTER_9H;
  if (clocks->stretch > limits->work_stretch + LAYBY_TIME_SLACK)
    return LAYBY_RULE_WORK_STRETCH;
  if (clocks->night && clocks->work > limits->night_work + LAYBY_TIME_SLACK)
    return LAYBY_RULE_NIGHT_WORK;
  if (clocks->work > limits->daily_duty + LAYBY_TIME_SLACK)
    return LAYBY_RULE_DAILY_DUTY;
  return LAYBY_RULE_NONE;
}
