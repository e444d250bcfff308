#include "schedule/duty.h"

typedef struct {
  const LaybyDuty *duty;
  const LaybyPause *pause, *last_pause;
  LaybyDriver driver;
  GArray *segments;
  gboolean legal;
} Walk;

gboolean layby_duty_set_type(LaybyDuty *duty, const LaybyDay *day, guint type) {
  duty->limits = layby_limits(layby_day_type_rules(day, type));
  duty->fixed_start = day->fixed_start;
  duty->roadside = day->breaks_anywhere;
  return layby_day_type_hours(day, type, &duty->hours);
}

LaybyVisit layby_depot_visit(double service, gboolean allows_break) {
  static const LaybyWindow any_time = {-INFINITY, INFINITY};
  return (LaybyVisit){
      .windows = &any_time, .n_windows = 1, .allows_break = allows_break, .service = service};
}

static const LaybyPause *take_pause(Walk *walk, guint visit, LaybyPauseSlot slot) {
  if (walk->pause == walk->last_pause || walk->pause->visit != visit || walk->pause->slot != slot)
    return NULL;
  return walk->pause++;
}

static void note(Walk *walk, LaybySegment segment) {
  if (layby_clocks_broken(&walk->driver.clocks, &walk->duty->limits, FALSE) != LAYBY_RULE_NONE)
    walk->legal = FALSE;
  segment.end = walk->driver.time;
  if (walk->segments)
    g_array_append_val(walk->segments, segment);
}

static void drive(Walk *walk, int visit, double until, double road) {
  double start = walk->driver.time, whole = walk->duty->visits[visit].road;
  layby_driver_drive(&walk->driver, until);
  note(walk, (LaybySegment){.kind = LAYBY_SEGMENT_DRIVE,
                            .start = start,
                            .from = visit - 1,
                            .to = visit,
                            .distance = whole > 0 ? road / whole : 1});
}

/* `segment` says where, and how much is waiting. */
static void stand(Walk *walk, double until, LaybySegment segment) {
  segment.start = walk->driver.time;
  if (until <= segment.start)
    return;
  gboolean rests = layby_driver_stand(&walk->driver, &walk->duty->limits, until);
  segment.kind = rests ? LAYBY_SEGMENT_BREAK : LAYBY_SEGMENT_WAIT;
  if (!rests)
    segment.waiting = 0;
  /* Rounding leaves slivers that no planner should see. */
  if (until - segment.start > LAYBY_TIME_SLACK)
    note(walk, segment);
  else if (walk->segments && walk->segments->len > 0)
    g_array_index(walk->segments, LaybySegment, walk->segments->len - 1).end = until;
}

static void pause_at(Walk *walk, const LaybyPause *pause, LaybySegment segment) {
  double needed = walk->driver.time + pause->length;
  segment.reason.sits_out = MAX(pause->until - needed, 0);
  stand(walk, MAX(needed, pause->until), segment);
}

static void follow_leg(Walk *walk, int index) {
  const LaybyVisit *visit = &walk->duty->visits[index];
  LaybyDriver *driver = &walk->driver;
  double road = visit->road;
  double arrival = layby_pace_arrive(visit->pace, driver->time, road);
  for (const LaybyPause *pause; (pause = take_pause(walk, index, LAYBY_PAUSE_ON_THE_WAY));) {
    double stops = MIN(pause->from, layby_driver_due(driver, &walk->duty->limits));
    if (stops < driver->time || stops >= arrival - LAYBY_TIME_SLACK)
      continue;
    double covered = layby_pace_covered(visit->pace, driver->time, stops);
    drive(walk, index, stops, covered);
    walk->legal &= layby_driver_may_rest(driver, &walk->duty->limits);
    pause_at(walk, pause, (LaybySegment){.from = index - 1, .to = index, .roadside = TRUE});
    driver->nuisance += LAYBY_ROADSIDE_NUISANCE;
    road = MAX(road - covered, 0);
    arrival = layby_pace_arrive(visit->pace, driver->time, road);
  }
  drive(walk, index, arrival, road);
}

static gboolean follow_visit(Walk *walk, int index) {
  const LaybyVisit *visit = &walk->duty->visits[index];
  const LaybySegment here = {.from = index, .to = index};
  double arrival = walk->driver.time;
  const LaybyPause *before = take_pause(walk, index, LAYBY_PAUSE_BEFORE_SERVICE);
  double begins = layby_visit_begin(visit, arrival + (before ? before->length : 0));
  if (!isfinite(begins))
    return FALSE;

  LaybySegment segment = here;
  segment.waiting = layby_visit_begin(visit, arrival) - arrival;
  stand(walk, begins, segment);

  layby_driver_serve(&walk->driver, visit->service);
  segment = here;
  segment.kind = LAYBY_SEGMENT_SERVICE;
  segment.start = begins;
  if (visit->service > 0 || (index > 0 && index + 1 < (int)walk->duty->n_visits))
    note(walk, segment);

  const LaybyPause *after = take_pause(walk, index, LAYBY_PAUSE_AFTER_SERVICE);
  if (after)
    pause_at(walk, after, here);
  return TRUE;
}

gboolean layby_duty_follow(const LaybyDuty *duty, LaybyTiming *timing, GArray *segments) {
  Walk walk = {
      .duty = duty,
      .pause = timing->pauses,
      .last_pause = timing->pauses + timing->n_pauses,
      .driver = {.time = timing->start},
      .segments = segments,
      .legal = timing->start >= duty->hours.opens,
  };
  for (int index = 0; index < (int)duty->n_visits; index++) {
    if (index > 0)
      follow_leg(&walk, index);
    if (!follow_visit(&walk, index) || !(walk.legal || segments))
      return FALSE;
  }
  timing->end = walk.driver.time;
  timing->nuisance = walk.driver.nuisance;
  return walk.legal && timing->end <= duty->hours.closes + LAYBY_TIME_SLACK &&
         timing->end - timing->start <= duty->limits.day_length + LAYBY_TIME_SLACK &&
         layby_clocks_broken(&walk.driver.clocks, &duty->limits, TRUE) == LAYBY_RULE_NONE;
}

double layby_duty_end(const LaybyDuty *duty, double start) {
  double time = start;
  for (guint i = 0; i < duty->n_visits; i++) {
    const LaybyVisit *visit = &duty->visits[i];
    time = layby_visit_begin(visit, layby_pace_arrive(visit->pace, time, visit->road)) +
           visit->service;
  }
  return time <= duty->hours.closes + LAYBY_TIME_SLACK ? time : INFINITY;
}

double layby_duty_latest_start(const LaybyDuty *duty, const LaybyTiming *timing, double end) {
  guint pauses = timing ? timing->n_pauses : 0;
  double time = end;
  for (guint i = duty->n_visits; i-- > 0;) {
    const LaybyVisit *visit = &duty->visits[i];
    double before = 0;
    for (; pauses > 0 && timing->pauses[pauses - 1].visit == i; pauses--) {
      const LaybyPause *pause = &timing->pauses[pauses - 1];
      if (pause->slot == LAYBY_PAUSE_AFTER_SERVICE)
        time -= pause->length;
      else
        before += pause->length;
    }
    time = layby_visit_latest_begin(visit, time - visit->service) - before;
    time = layby_pace_depart(visit->pace, time, visit->road);
  }
  return time;
}
