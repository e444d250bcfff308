/* A duty is one vehicle's visits in order, reduced to what bears on their timing. A timing is the
 * few choices (a departure and some breaks) from which all its times follow. */
#pragma once

#include "model/plan.h"
#include "schedule/clocks.h"
#include "schedule/pace.h"

#define LAYBY_MAX_PAUSES 8

typedef struct {
  double road; /* free-flow minutes of the leg that leads here, at this vehicle's speed */
  const LaybyPace *pace;
  const LaybyWindow *windows; /* in order, without overlaps */
  guint n_windows;
  gboolean allows_break;
  double service;
} LaybyVisit;

typedef struct {
  /* The first is the depot, with no leg and the loading; the last is the depot again, with the
   * unloading. */
  LaybyVisit *visits;
  guint n_visits;
  LaybyLimits limits;
  LaybyWindow hours;
  gboolean fixed_start;
  gboolean roadside; /* breaks may be taken on a leg */
} LaybyDuty;

typedef enum {
  LAYBY_PAUSE_ON_THE_WAY,
  LAYBY_PAUSE_BEFORE_SERVICE,
  LAYBY_PAUSE_AFTER_SERVICE,
} LaybyPauseSlot;

/* A break taken by choice. Waiting for a window needs none, though it may count as a break. */
typedef struct {
  guint visit;
  LaybyPauseSlot slot;
  double length; /* at least */
  double from;   /* on the way only: when it begins, if the clocks do not run out before */
  double until;  /* it lasts until then if that is longer, to sit out a jam; else 0 */
} LaybyPause;

typedef struct {
  double start, end;
  int nuisance; /* between days of one length the lower wins: fewer breaks, and at stops */
  guint n_pauses;
  LaybyPause pauses[LAYBY_MAX_PAUSES]; /* in order */
} LaybyTiming;

/* A driver in the course of a duty. */
typedef struct {
  double time;
  LaybyClocks clocks;
  int nuisance;
} LaybyDriver;

#define LAYBY_ROADSIDE_NUISANCE LAYBY_MAX_PAUSES

/* Sets all but the visits. FALSE if the type never works. */
gboolean layby_duty_set_type(LaybyDuty *duty, const LaybyDay *day, guint type);
/* A call at the depot, without its leg. */
LaybyVisit layby_depot_visit(double service, gboolean allows_break);

/* Works out the end and the nuisance of `timing`, and says whether it is legal. With `segments`,
 * it also appends the day to them, with visits' indexes for stops and each drive's share of its
 * leg for a distance. */
gboolean layby_duty_follow(const LaybyDuty *duty, LaybyTiming *timing, GArray *segments);

/* Without breaks or rules: the end of the day, or INFINITY if a window is missed. */
double layby_duty_end(const LaybyDuty *duty, double start);
/* The latest start that ends by `end` with the pauses of `timing`, which may be NULL; the rules
 * are not checked. Before the duty's hours if there is none. */
double layby_duty_latest_start(const LaybyDuty *duty, const LaybyTiming *timing, double end);

/* When service can begin for a vehicle that is ready at `time`; INFINITY if never. */
static inline double layby_visit_begin(const LaybyVisit *visit, double time) {
  for (guint i = 0; i < visit->n_windows; i++)
    if (time <= visit->windows[i].closes + LAYBY_TIME_SLACK)
      return MAX(time, visit->windows[i].opens);
  return INFINITY;
}

/* The last time up to `time` at which service can begin; -INFINITY if there is none. */
static inline double layby_visit_latest_begin(const LaybyVisit *visit, double time) {
  for (guint i = visit->n_windows; i-- > 0;)
    if (time >= visit->windows[i].opens - LAYBY_TIME_SLACK)
      return MIN(time, visit->windows[i].closes);
  return -INFINITY;
}

static inline void layby_driver_drive(LaybyDriver *driver, double until) {
  layby_clocks_drive(&driver->clocks, driver->time, until);
  driver->time = until;
}

static inline void layby_driver_serve(LaybyDriver *driver, double minutes) {
  layby_clocks_work(&driver->clocks, driver->time, driver->time + minutes);
  driver->time += minutes;
}

/* A break is never the first thing in a day. */
static inline gboolean layby_driver_may_rest(const LaybyDriver *driver, const LaybyLimits *limits) {
  return limits->knows_breaks && driver->clocks.work > LAYBY_TIME_SLACK;
}

/* Stands still, and says whether that was a break. */
static inline gboolean layby_driver_stand(LaybyDriver *driver, const LaybyLimits *limits,
                                          double until) {
  double minutes = until - driver->time;
  gboolean rests =
      minutes >= LAYBY_SHORTEST_BREAK - LAYBY_TIME_SLACK && layby_driver_may_rest(driver, limits);
  if (rests) {
    layby_clocks_rest(&driver->clocks, limits, minutes);
    driver->nuisance++;
  } else if (minutes > 0) {
    layby_clocks_work(&driver->clocks, driver->time, until);
  }
  driver->time = until;
  return rests;
}

/* When the driver must stop for a break, if driving on from now. */
static inline double layby_driver_due(const LaybyDriver *driver, const LaybyLimits *limits) {
  const LaybyClocks *clocks = &driver->clocks;
  double left =
      MIN(limits->driving_period - clocks->period, limits->work_stretch - clocks->stretch);
  if (limits->early_totals)
    left = MIN(left, layby_clocks_work_allowed(clocks, limits) - clocks->work);
  return driver->time + MAX(left, 0);
}
