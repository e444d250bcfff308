#include "app/edits/traffic.h"

#include "model/display.h"

#include <math.h>

const LaybyProfile *layby_traffic_of(const LaybyDay *day, int zone) {
  return zone == LAYBY_NO_ZONE ? day->traffic : ((LaybyZone *)day->zones->pdata[zone])->traffic;
}

void layby_traffic_set(LaybyDay *day, int zone, const LaybyProfile *traffic) {
  if (zone == LAYBY_NO_ZONE) {
    layby_day_set_traffic(day, traffic);
    return;
  }
  LaybyZone *area = day->zones->pdata[zone];
  g_autoptr(LaybyProfile) old = area->traffic;
  area->traffic = layby_profile_ref(traffic);
}

LaybyWindow layby_traffic_step_at(double time) {
  double opens = floor(CLAMP(time, 0, LAYBY_MINUTES_A_DAY - 1) / LAYBY_TRAFFIC_STEP);
  return (LaybyWindow){opens * LAYBY_TRAFFIC_STEP, (opens + 1) * LAYBY_TRAFFIC_STEP};
}

static LaybyProfile *fill_within_day(const LaybyProfile *traffic, double from, double to,
                                     double share) {
  g_autofree LaybyStep *steps = g_new(LaybyStep, traffic->n_steps + 2);
  guint n = 0;
  for (guint i = 0; i < traffic->n_steps && traffic->steps[i].from < from; i++)
    steps[n++] = traffic->steps[i];
  steps[n++] = (LaybyStep){from, share};
  if (to < LAYBY_MINUTES_A_DAY)
    steps[n++] = (LaybyStep){to, layby_profile_share_at(traffic, to)};
  for (guint i = 0; i < traffic->n_steps; i++)
    if (traffic->steps[i].from > to)
      steps[n++] = traffic->steps[i];
  return layby_profile_new(NULL, steps, n);
}

LaybyProfile *layby_traffic_fill(const LaybyProfile *traffic, LaybyWindow period, double share) {
  g_autoptr(LaybyProfile) today = fill_within_day(traffic, period.opens, period.closes, share);
  if (period.closes <= LAYBY_MINUTES_A_DAY)
    return g_steal_pointer(&today);
  return fill_within_day(today, 0, period.closes - LAYBY_MINUTES_A_DAY, share);
}

static double snap(double share, double free_flow) {
  double top = layby_display_from_km(free_flow);
  double speed = fmax(1, round(share * top));
  return speed == round(top) ? 1 : speed / top;
}

LaybyProfile *layby_traffic_stroke(const LaybyProfile *traffic, LaybyStep from, LaybyStep to,
                                   double free_flow) {
  double first = layby_traffic_step_at(from.from).opens;
  double last = layby_traffic_step_at(to.from).opens;
  int n = (int)(fabs(last - first) / LAYBY_TRAFFIC_STEP);

  LaybyProfile *drawn = layby_profile_ref(traffic);
  for (int i = 0; i <= n; i++) {
    double along = n > 0 ? (double)i / n : 1;
    double time = first + copysign(i * LAYBY_TRAFFIC_STEP, last - first);
    double share = snap(from.share + along * (to.share - from.share), free_flow);
    g_autoptr(LaybyProfile) before = drawn;
    drawn = layby_traffic_fill(before, layby_traffic_step_at(time), share);
  }
  return drawn;
}

LaybyProfile *layby_traffic_nudge(const LaybyProfile *traffic, LaybyWindow period, int by,
                                  double free_flow) {
  LaybyProfile *nudged = layby_profile_ref(traffic);
  for (int i = 0; i * LAYBY_TRAFFIC_STEP < period.closes - period.opens; i++) {
    double time = period.opens + i * LAYBY_TRAFFIC_STEP;
    double old = layby_profile_share_at(traffic, time);
    double share = snap(old + by / layby_display_from_km(free_flow), free_flow);
    g_autoptr(LaybyProfile) before = nudged;
    nudged = layby_traffic_fill(before, layby_traffic_step_at(fmod(time, LAYBY_MINUTES_A_DAY)),
                                (old - 1) * (share - 1) < 0 ? 1 : share);
  }
  return nudged;
}
