#include "schedule/cost.h"

#include "model/leg.h"
#include "schedule/replay.h"

#include <math.h>

double layby_fuel_a_km(const LaybyFuelCurve *curve, double speed) {
  double v = CLAMP(speed, curve->min_speed, curve->max_speed);
  return curve->a / v + curve->b + curve->c * v + curve->d * v * v;
}

/* The length is the day's, whatever the segments claim, and is spread over the stretches of
 * constant speed by the road that each covers. */
static void add_leg(const LaybyDay *day, LaybyRoute *route, guint first, guint end) {
  const LaybyFuelCurve *curve = &layby_day_type(day, route->vehicle.type)->fuel;
  const LaybySegment *drive = layby_route_segment(route, first);
  const LaybyPlace *from = layby_day_stop_place(day, route->vehicle.type, drive->from);
  const LaybyPlace *to = layby_day_stop_place(day, route->vehicle.type, drive->to);
  double distance = layby_day_leg(day, from, to).distance;
  if (!isfinite(distance) || distance <= 0)
    return;
  route->totals.distance += distance;

  g_autoptr(LaybyProfile) profile = layby_day_leg_profile(day, from, to);
  double road = layby_replay_road(profile, route, first, end);
  if (road <= 0) {
    route->totals.fuel += distance * layby_fuel_a_km(curve, curve->max_speed);
    return;
  }
  for (guint i = first; i < end; i++) {
    drive = layby_route_segment(route, i);
    for (guint step = 0; drive->kind == LAYBY_SEGMENT_DRIVE && step < profile->n_steps; step++) {
      double minutes = layby_replay_minutes_in_step(profile, step, drive->start, drive->end);
      double km_a_minute = distance / road * profile->steps[step].share;
      if (minutes > 0)
        route->totals.fuel += minutes * km_a_minute * layby_fuel_a_km(curve, 60 * km_a_minute);
    }
  }
}

static void add_minutes(LaybyTotals *totals, const LaybySegment *segment) {
  double minutes = layby_segment_minutes(segment);
  switch (segment->kind) {
  case LAYBY_SEGMENT_DRIVE:
    totals->driving += minutes;
    break;
  case LAYBY_SEGMENT_SERVICE:
    totals->service += minutes;
    break;
  case LAYBY_SEGMENT_WAIT:
    totals->waiting += minutes;
    break;
  case LAYBY_SEGMENT_BREAK:
    totals->breaks += minutes;
    break;
  }
  totals->duration += minutes;
}

void layby_price_route(const LaybyDay *day, LaybyRoute *route) {
  LaybyTotals *totals = &route->totals;

  *totals = (LaybyTotals){.vehicles = 1};
  for (guint i = 0; i < route->stops->len; i++)
    totals->customers += layby_route_stop(route, i) != LAYBY_DEPOT;
  if (!layby_replay_is_possible(day, route))
    return;

  for (guint i = 0, leg_end = 0; i < route->segments->len; i++) {
    const LaybySegment *segment = layby_route_segment(route, i);
    add_minutes(totals, segment);
    if (segment->kind == LAYBY_SEGMENT_DRIVE && i >= leg_end) {
      leg_end = layby_replay_leg_end(route, i);
      add_leg(day, route, i, leg_end);
    }
  }

  const LaybyVehicleType *type = layby_day_type(day, route->vehicle.type);
  totals->vehicle_cost = type->cost_a_day;
  totals->distance_cost = type->cost_a_km * totals->distance;
  totals->time_cost = type->cost_an_hour * totals->duration / 60;
  totals->cost = totals->vehicle_cost + totals->distance_cost + totals->time_cost;
  totals->co2e = totals->fuel * type->co2e_a_litre;
}

static void add_totals(LaybyTotals *sum, const LaybyTotals *part) {
  sum->vehicles += part->vehicles;
  sum->customers += part->customers;
  sum->distance += part->distance;
  sum->duration += part->duration;
  sum->driving += part->driving;
  sum->service += part->service;
  sum->waiting += part->waiting;
  sum->breaks += part->breaks;
  sum->cost += part->cost;
  sum->vehicle_cost += part->vehicle_cost;
  sum->distance_cost += part->distance_cost;
  sum->time_cost += part->time_cost;
  sum->fuel += part->fuel;
  sum->co2e += part->co2e;
}

void layby_price_plan(const LaybyDay *day, LaybyPlan *plan) {
  plan->totals = (LaybyTotals){0};
  for (guint r = 0; r < plan->routes->len; r++) {
    LaybyRoute *route = layby_plan_route(plan, r);
    layby_price_route(day, route);
    add_totals(&plan->totals, &route->totals);
  }
}
