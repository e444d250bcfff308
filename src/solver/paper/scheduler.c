#include "solver/paper/scheduler.h"

static inline gboolean is_legal(const LaybyDuty *duty, const LaybyTally *tally, gboolean over) {
  return layby_clocks_broken(&tally->driver.clocks, &duty->limits, over) == LAYBY_RULE_NONE &&
         layby_tally_duration(tally) <= duty->limits.day_length + LAYBY_TIME_SLACK;
}

static inline void drive_to(LaybyDriver *driver, const LaybyVisit *next) {
  layby_driver_drive(driver, layby_pace_arrive(next->pace, driver->time, next->road));
}

/* A vehicle that has missed every window serves at once. */
static inline double service_begins(const LaybyVisit *visit, double ready) {
  double begins = layby_visit_begin(visit, ready);
  return begins < INFINITY ? begins : ready;
}

static inline double lateness(double time, double closes) {
  return time > closes + LAYBY_TIME_SLACK ? time - closes : 0;
}

/* The break that is needed before `driver` sets off to serve `next`; 0 if there is no trigger. */
static inline double triggered_break(const LaybyLimits *limits, const LaybyDriver *driver,
                                     const LaybyVisit *next) {
  const LaybyClocks *clocks = &driver->clocks;
  double driving = layby_pace_arrive(next->pace, driver->time, next->road) - driver->time;
  double needed = 0;

  /* First trigger: over 4.5 h of driving. */
  if (clocks->period + driving > limits->driving_period + LAYBY_TIME_SLACK)
    needed = clocks->first_part ? LAYBY_SECOND_PART : LAYBY_FULL_BREAK;
  if (limits->work_stretch == INFINITY)
    return needed;

  double arrival = driver->time + driving, wait = service_begins(next, arrival) - arrival;
  double work = driving + (wait < LAYBY_SHORTEST_BREAK ? wait : 0) + next->service;
  work -= LAYBY_TIME_SLACK;

  /* Second and third triggers: over 6 h of work without 30 min of breaks, or 9 h without 45. */
  if (clocks->work + work > layby_clocks_work_allowed(clocks, limits)) {
    double total = clocks->work + work > limits->work_for_45 ? LAYBY_FULL_BREAK : LAYBY_SECOND_PART;
    needed = MAX(needed, MAX(total - clocks->rested, LAYBY_SHORTEST_BREAK));
  }
  /* A fourth, which the paper lacks: over 6 h of work since the last break. */
  if (clocks->stretch + work > limits->work_stretch)
    needed = MAX(needed, LAYBY_SHORTEST_BREAK);
  return needed;
}

gboolean layby_trigger_leave(const LaybyDuty *duty, LaybyTally *tally, double start, double loading,
                             const LaybyVisit *first) {
  *tally = (LaybyTally){.start = start, .driver = {.time = start}};
  layby_driver_serve(&tally->driver, loading);
  drive_to(&tally->driver, first);
  return is_legal(duty, tally, FALSE);
}

/* A wait of 15 min or more is a break, with or without a trigger. */
static inline void stand_and_serve(LaybyDriver *driver, const LaybyLimits *limits,
                                   const LaybyVisit *here, double begins) {
  layby_driver_stand(driver, limits, begins);
  layby_driver_serve(driver, here->service);
}

/* Second case: the window has room, so the wait is drawn out into the break. FALSE, with `driver`
 * as it was, if it has none or the service would trigger another break. */
static gboolean rest_before_service(LaybyDriver *driver, const LaybyLimits *limits,
                                    const LaybyDriver *arrived, const LaybyVisit *here,
                                    const LaybyVisit *next) {
  double begins = service_begins(here, arrived->time);
  LaybyDriver unrested = *arrived, rested = *arrived;
  unrested.time = begins;
  layby_driver_serve(&unrested, here->service);
  double break_ends = arrived->time + triggered_break(limits, &unrested, next);
  if (break_ends <= begins || layby_visit_begin(here, break_ends) != break_ends)
    return FALSE;

  stand_and_serve(&rested, limits, here, break_ends);
  if (triggered_break(limits, &rested, next) > 0)
    return FALSE;
  *driver = rested;
  return TRUE;
}

gboolean layby_trigger_step(const LaybyDuty *duty, LaybyTally *tally, const LaybyVisit *here,
                            const LaybyVisit *next) {
  const LaybyLimits *limits = &duty->limits;
  const LaybyDriver arrived = tally->driver;
  LaybyDriver *driver = &tally->driver;
  double begins = service_begins(here, arrived.time);
  if (next->road == INFINITY)
    return FALSE;

  tally->waiting += begins - arrived.time;
  tally->penalty += lateness(begins, layby_visit_closes(here));
  stand_and_serve(driver, limits, here, begins);

  /* First case: the wait, if any, has been break enough. */
  double needed = triggered_break(limits, driver, next);
  if (needed > 0) {
    double unbroken = driver->time;
    if (!rest_before_service(driver, limits, &arrived, here, next)) {
      /* Third case: the break follows the service. */
      if (!is_legal(duty, tally, FALSE))
        return FALSE;
      layby_driver_stand(driver, limits, driver->time + needed);
    }
    tally->added += driver->time - unbroken;
  }
  drive_to(driver, next);
  return is_legal(duty, tally, FALSE);
}

/* Most stops bring no wait and no trigger, and then only driving, work and lateness add up. This
 * passes over a run of them, and returns the first visit that needs a whole step. */
static inline const LaybyVisit *skip_uneventful(const LaybyLimits *limits, LaybyTally *tally,
                                                const LaybyVisit *here, const LaybyVisit *last) {
  LaybyDriver *driver = &tally->driver;
  LaybyClocks *clocks = &driver->clocks;
  double most_driving = limits->driving_period - clocks->period;
  double most_work = MIN(limits->work_stretch - clocks->stretch,
                         layby_clocks_work_allowed(clocks, limits) - clocks->work);
  double time = driver->time, driving = 0, penalty = tally->penalty;

  for (; here < last && here->n_windows == 1 && time >= here->windows->opens; here++) {
    const LaybyVisit *next = here + 1;
    double leave = time + here->service, arrival = layby_pace_arrive(next->pace, leave, next->road);
    /* A wait at the next stop that is too short for a break would be work too. */
    if (driving + (arrival - leave) > most_driving ||
        arrival + LAYBY_SHORTEST_BREAK + next->service - driver->time > most_work)
      break;
    driving += arrival - leave;
    penalty += lateness(time, here->windows->closes);
    time = arrival;
  }
  tally->penalty = penalty;
  clocks->period += driving;
  clocks->driven += driving;
  if (time > driver->time)
    layby_driver_serve(driver, time - driver->time);
  return here;
}

gboolean layby_trigger_finish(const LaybyDuty *duty, LaybyTally *tally, const LaybyVisit *visits,
                              int n_visits, double most_penalty) {
  const LaybyVisit *here = visits, *depot = visits + n_visits - 1;
  while ((here = skip_uneventful(&duty->limits, tally, here, depot)) < depot) {
    if (tally->penalty > most_penalty || !layby_trigger_step(duty, tally, here, here + 1))
      return FALSE;
    here++;
  }
  layby_driver_serve(&tally->driver, depot->service);
  tally->penalty += lateness(tally->driver.time, duty->hours.closes);
  return is_legal(duty, tally, TRUE) && tally->penalty <= most_penalty;
}

/* A wait at the first customer is of use up to a full break. Any more only lengthens the day. */
double layby_trigger_start(const LaybyDuty *duty, double loading, const LaybyVisit *first) {
  double arrival = first->windows[0].opens - (duty->limits.knows_breaks ? LAYBY_FULL_BREAK : 0);
  if (duty->fixed_start || arrival <= duty->hours.opens)
    return duty->hours.opens;
  return MAX(duty->hours.opens, layby_pace_depart(first->pace, arrival, first->road) - loading);
}
