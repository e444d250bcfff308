#include "schedule/retime.h"

#include "schedule/audit.h"
#include "schedule/cost.h"
#include "schedule/reasons.h"
#include "schedule/unserved.h"

static gboolean find_timing(LaybyRouteDuty *scratch, LaybyEffort effort, LaybyTiming *timing) {
  return (effort == LAYBY_EFFORT_QUICK &&
          layby_timetable_quick(scratch->breaks, &scratch->duty, timing)) ||
         layby_timetable_thorough(scratch->breaks, &scratch->duty, timing);
}

/* Lets every stop run late, and so leaves as early as is of any use. */
static void allow_lateness(LaybyRouteDuty *scratch) {
  LaybyDuty *duty = &scratch->duty;
  for (guint i = 0; i < duty->n_visits; i++) {
    guint last = i * LAYBY_MAX_WINDOWS + duty->visits[i].n_windows - 1;
    g_array_index(scratch->windows, LaybyWindow, last).closes = INFINITY;
  }
  const LaybyVisit *first = &duty->visits[1];
  double useful = layby_pace_depart(first->pace, first->windows[0].opens, first->road) -
                  duty->visits[0].service;
  if (!duty->fixed_start)
    duty->hours.opens = MAX(duty->hours.opens, useful);
  duty->hours.closes = INFINITY;
  duty->fixed_start = TRUE;
}

/* Raises the limits between breaks to the longest leg or service that no break can divide. */
static void allow_long_stretches(LaybyDuty *duty) {
  LaybyLimits *limits = &duty->limits;
  limits->early_totals = FALSE;
  for (guint i = 1; i < duty->n_visits; i++) {
    const LaybyVisit *visit = &duty->visits[i];
    double driving = duty->roadside ? 0 : visit->road / (visit->pace ? visit->pace->slowest : 1);
    double depot_work = duty->visits[0].service + duty->visits[duty->n_visits - 1].service;
    limits->driving_period = MAX(limits->driving_period, driving);
    limits->work_stretch = MAX(limits->work_stretch, MAX(driving + depot_work, visit->service));
  }
}

/* For stops that allow no legal day: gives up one kind of limit after another until a day fits,
 * so that the faults which the planner sees are few and are the real obstacle. */
static void find_least_bad(LaybyRouteDuty *scratch, LaybyTiming *timing) {
  LaybyDuty *duty = &scratch->duty;
  LaybyLimits *limits = &duty->limits;
  limits->daily_driving = limits->day_length = limits->night_work = limits->daily_duty = INFINITY;
  if (layby_timetable_quick(scratch->breaks, duty, timing))
    return;
  allow_lateness(scratch);
  if (layby_timetable_quick(scratch->breaks, duty, timing))
    return;
  allow_long_stretches(duty);
  if (!layby_timetable_quick(scratch->breaks, duty, timing))
    *timing = (LaybyTiming){.start = duty->hours.opens};
}

static int stop_of_visit(const LaybyRoute *route, int visit) {
  return visit >= 1 && visit <= (int)route->stops->len ? layby_route_stop(route, visit - 1)
                                                       : LAYBY_DEPOT;
}

static void time_route(LaybyRouteDuty *scratch, LaybyRoute *route, LaybyEffort effort) {
  layby_route_clear_timing(route);
  layby_route_duty_set(scratch, route->vehicle.type, (const int *)(gpointer)route->stops->data,
                       route->stops->len);
  LaybyTiming timing;
  if (!find_timing(scratch, effort, &timing))
    find_least_bad(scratch, &timing);

  layby_duty_follow(&scratch->duty, &timing, route->segments);
  for (guint i = 0; i < route->segments->len; i++) {
    LaybySegment *segment = &g_array_index(route->segments, LaybySegment, i);
    if (segment->kind == LAYBY_SEGMENT_DRIVE)
      segment->distance *= g_array_index(scratch->distances, double, segment->to);
    segment->from = stop_of_visit(route, segment->from);
    segment->to = stop_of_visit(route, segment->to);
  }
  layby_find_break_reasons(scratch->day, route);
}

void layby_route_retime(const LaybyDay *day, LaybyRoute *route, LaybyEffort effort) {
  g_autoptr(LaybyRouteDuty) scratch = layby_route_duty_new(day);
  time_route(scratch, route, effort);
  layby_audit_route(day, route);
  layby_price_route(day, route);
}

static void list_unserved(LaybyRouteDuty *scratch, LaybyPlan *plan) {
  guint n_customers = scratch->day->customers->len;
  g_autofree gboolean *served = g_new0(gboolean, n_customers + 1);
  for (guint i = 0; i < plan->routes->len; i++) {
    const LaybyRoute *route = layby_plan_route(plan, i);
    for (guint at = 0; at < route->stops->len; at++)
      if (layby_route_stop(route, at) != LAYBY_DEPOT)
        served[layby_route_stop(route, at)] = TRUE;
  }
  g_array_set_size(plan->unserved, 0);
  for (guint customer = 0; customer < n_customers; customer++) {
    if (served[customer])
      continue;
    LaybyUnserved unserved = {customer, layby_find_unserved_reason(scratch, plan, customer)};
    g_array_append_val(plan->unserved, unserved);
  }
}

void layby_plan_complete(const LaybyDay *day, LaybyPlan *plan, LaybyEffort effort) {
  g_autoptr(LaybyRouteDuty) scratch = layby_route_duty_new(day);
  for (guint i = 0; i < plan->routes->len; i++)
    if (layby_plan_route(plan, i)->segments->len == 0)
      time_route(scratch, layby_plan_route(plan, i), effort);
  list_unserved(scratch, plan);
  layby_audit_plan(day, plan);
  layby_price_plan(day, plan);
}

void layby_plan_retime(const LaybyDay *day, LaybyPlan *plan, LaybyEffort effort) {
  for (guint i = 0; i < plan->routes->len; i++)
    layby_route_clear_timing(layby_plan_route(plan, i));
  layby_plan_complete(day, plan, effort);
}
