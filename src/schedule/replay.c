#include "schedule/replay.h"

#include <math.h>

static gboolean is_stop(const LaybyDay *day, int stop) {
  return stop == LAYBY_DEPOT || (stop >= 0 && (guint)stop < day->customers->len);
}

gboolean layby_replay_is_possible(const LaybyDay *day, const LaybyRoute *route) {
  if (route->vehicle.type >= day->types->len || route->segments->len == 0)
    return FALSE;
  for (guint i = 0; i < route->segments->len; i++) {
    const LaybySegment *segment = layby_route_segment(route, i);
    if (!is_stop(day, segment->from) || !is_stop(day, segment->to) ||
        !isfinite(layby_segment_minutes(segment)))
      return FALSE;
  }
  return TRUE;
}

guint layby_replay_leg_end(const LaybyRoute *route, guint first) {
  const LaybySegment *leg = layby_route_segment(route, first);
  guint end = first + 1;
  for (guint i = end; i < route->segments->len; i++) {
    const LaybySegment *segment = layby_route_segment(route, i);
    if (segment->kind == LAYBY_SEGMENT_BREAK && segment->roadside)
      continue;
    if (i == end || segment->kind != LAYBY_SEGMENT_DRIVE || segment->from != leg->from ||
        segment->to != leg->to)
      break;
    end = i + 1;
  }
  return end;
}

static double step_length(const LaybyProfile *profile, guint step) {
  double until = step + 1 < profile->n_steps ? profile->steps[step + 1].from : LAYBY_MINUTES_A_DAY;
  return until - profile->steps[step].from;
}

/* Counted from the first midnight, in closed form: a foreign schedule may hold any time at all. */
static double minutes_in_step_by(const LaybyProfile *profile, guint step, double time) {
  double days = floor(time / LAYBY_MINUTES_A_DAY);
  double length = step_length(profile, step);
  double into = time - days * LAYBY_MINUTES_A_DAY - profile->steps[step].from;
  return days * length + CLAMP(into, 0, length);
}

double layby_replay_minutes_in_step(const LaybyProfile *profile, guint step, double start,
                                    double end) {
  return minutes_in_step_by(profile, step, end) - minutes_in_step_by(profile, step, start);
}

double layby_replay_road_between(const LaybyProfile *profile, double start, double end) {
  double road = 0;
  for (guint i = 0; i < profile->n_steps; i++)
    road += profile->steps[i].share * layby_replay_minutes_in_step(profile, i, start, end);
  return road;
}

double layby_replay_road(const LaybyProfile *profile, const LaybyRoute *route, guint first,
                         guint end) {
  double road = 0;
  for (guint i = first; i < end; i++) {
    const LaybySegment *segment = layby_route_segment(route, i);
    if (segment->kind == LAYBY_SEGMENT_DRIVE)
      road += layby_replay_road_between(profile, segment->start, segment->end);
  }
  return road;
}

double layby_replay_time_after(const LaybyProfile *profile, double time, double road) {
  double road_a_day = layby_replay_road_between(profile, 0, LAYBY_MINUTES_A_DAY);
  double left = layby_replay_road_between(profile, 0, time) + road;
  double days = floor(left / road_a_day);
  left -= days * road_a_day;

  guint i = 0;
  for (; i + 1 < profile->n_steps && left > profile->steps[i].share * step_length(profile, i); i++)
    left -= profile->steps[i].share * step_length(profile, i);
  return days * LAYBY_MINUTES_A_DAY + profile->steps[i].from + left / profile->steps[i].share;
}
