#include "model/leg.h"
#include "model/plan.h"

#include <math.h>
#include <string.h>

LaybyRoute *layby_route_new(LaybyVehicle vehicle) {
  LaybyRoute *route = g_new0(LaybyRoute, 1);
  route->vehicle = vehicle;
  route->stops = g_array_new(FALSE, FALSE, sizeof(int));
  route->segments = g_array_new(FALSE, TRUE, sizeof(LaybySegment));
  route->faults = g_array_new(FALSE, TRUE, sizeof(LaybyFault));
  return route;
}

LaybyRoute *layby_route_copy(const LaybyRoute *route) {
  LaybyRoute *copy = g_memdup2(route, sizeof *route);
  copy->stops = g_array_copy(route->stops);
  copy->segments = g_array_copy(route->segments);
  copy->faults = g_array_copy(route->faults);
  return copy;
}

void layby_route_free(LaybyRoute *route) {
  g_array_unref(route->stops);
  g_array_unref(route->segments);
  g_array_unref(route->faults);
  g_free(route);
}

void layby_route_clear_timing(LaybyRoute *route) {
  g_array_set_size(route->segments, 0);
  g_array_set_size(route->faults, 0);
  route->totals = (LaybyTotals){0};
}

static void add_load(double *load, const double *more) {
  for (guint unit = 0; unit < LAYBY_MAX_LOAD_UNITS; unit++)
    load[unit] += more[unit];
}

void layby_route_load(const LaybyDay *day, const LaybyRoute *route, guint position,
                      double load[LAYBY_MAX_LOAD_UNITS]) {
  memset(load, 0, LAYBY_MAX_LOAD_UNITS * sizeof *load);
  for (guint i = position; i < route->stops->len && layby_route_stop(route, i) != LAYBY_DEPOT; i++)
    add_load(load, layby_day_customer(day, layby_route_stop(route, i))->delivery);
  for (guint i = position; i > 0 && layby_route_stop(route, i - 1) != LAYBY_DEPOT; i--)
    add_load(load, layby_day_customer(day, layby_route_stop(route, i - 1))->collection);
}

LaybyWindow layby_route_hours(const LaybyRoute *route) {
  guint n = route->segments->len;
  if (n == 0)
    return (LaybyWindow){NAN, NAN};
  return (LaybyWindow){layby_route_segment(route, 0)->start,
                       layby_route_segment(route, n - 1)->end};
}

/* The free-flow minutes of road that a vehicle covers between two times. */
static double road_covered(const LaybyProfile *profile, double start, double end) {
  double covered = 0;
  while (start < end) {
    double until = fmin(end, layby_profile_next_change(profile, start));
    covered += (until - start) * layby_profile_share_at(profile, start);
    start = until;
  }
  return covered;
}

/* The share of its leg that lies behind the vehicle at `time`, during the segment at `index`. */
static double share_of_leg(const LaybyRoute *route, guint index, const LaybyProfile *profile,
                           double time) {
  guint first = index, last = index;
  while (first > 0 && (layby_route_segment(route, first)->roadside ||
                       layby_route_segment(route, first - 1)->roadside))
    first--;
  while (last + 1 < route->segments->len && (layby_route_segment(route, last)->roadside ||
                                             layby_route_segment(route, last + 1)->roadside))
    last++;

  double behind = 0, whole = 0;
  for (guint i = first; i <= last; i++) {
    const LaybySegment *part = layby_route_segment(route, i);
    if (part->kind == LAYBY_SEGMENT_DRIVE) {
      behind += road_covered(profile, part->start, fmin(part->end, time));
      whole += road_covered(profile, part->start, part->end);
    }
  }
  return whole > 0 ? behind / whole : 0;
}

LaybyPoint layby_route_point_at(const LaybyDay *day, const LaybyRoute *route, double time) {
  guint index = 0;
  while (index < route->segments->len && layby_route_segment(route, index)->end <= time)
    index++;
  const LaybySegment home = {.from = LAYBY_DEPOT, .to = LAYBY_DEPOT};
  const LaybySegment *now =
      index < route->segments->len ? layby_route_segment(route, index) : &home;

  const LaybyPlace *from = layby_day_stop_place(day, route->vehicle.type, now->from);
  const LaybyPlace *to = layby_day_stop_place(day, route->vehicle.type, now->to);
  if (!from || !to || from == to) {
    const LaybyPlace *known = from ? from : to;
    return known ? known->point : (LaybyPoint){0, 0};
  }
  g_autoptr(LaybyProfile) profile = layby_day_leg_profile(day, from, to);
  return layby_day_leg_point(day, from, to, share_of_leg(route, index, profile, time));
}
