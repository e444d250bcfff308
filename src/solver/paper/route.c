#include "solver/paper/route.h"

/* Minutes between the departures that are tried. */
#define DEPARTURE_STEP 5

static inline int place_before(const LaybyProblem *problem, const LaybyPaperRoute *route,
                               int position) {
  return position > 0 ? route->stops[position - 1].place : problem->kinds->depot;
}

static inline void set_leg(const LaybyProblem *problem, LaybyVisit *visit, int from, int to) {
  int leg = from * problem->n_places + to;
  visit->road = problem->minutes[leg] / problem->kinds->type->speed_factor;
  visit->pace = layby_problem_pace(problem, leg);
}

static inline LaybyVisit visit_of(const LaybyProblem *problem, int from, int to) {
  const LaybyKind *kind = problem->kinds;
  LaybyVisit visit = {
      .windows = &kind->duty.hours, .n_windows = 1, .service = kind->type->unloading};
  set_leg(problem, &visit, from, to);
  if (to != kind->depot) {
    const LaybyWindows *windows = &problem->windows[kind->type->depot * problem->n_customers + to];
    visit.windows = windows->windows;
    visit.n_windows = windows->count;
    visit.service = problem->orders[to].customer->service;
  }
  return visit;
}

/* `delay` is how much later than usual it leaves. */
static gboolean leave_for(const LaybyKind *kind, LaybyTally *tally, const LaybyVisit *first,
                          double delay) {
  if (first->road == INFINITY)
    return FALSE;
  double start = layby_trigger_start(&kind->duty, kind->type->loading, first) + delay;
  return layby_trigger_leave(&kind->duty, tally, start, kind->type->loading, first);
}

static gboolean schedule(const LaybyProblem *problem, LaybyPaperRoute *route) {
  const LaybyDuty *duty = &problem->kinds->duty;
  LaybyTally *tally = &route->end;
  for (int i = 0; i <= route->n_customers; i++) {
    const LaybyVisit *visit = &route->visits[i];
    if (!(i == 0 ? leave_for(problem->kinds, tally, visit, 0)
                 : layby_trigger_step(duty, tally, visit - 1, visit)))
      return FALSE;
    route->reached[i] = *tally;
    route->stops[i].earliest = MAX(tally->driver.time, visit->windows->opens) + visit->service;
  }
  return layby_trigger_finish(duty, tally, &route->visits[route->n_customers], 1, INFINITY);
}

static void find_latest_arrivals(const LaybyProblem *problem, LaybyPaperRoute *route) {
  double leave = problem->kinds->duty.hours.closes;
  for (int i = route->n_customers; i >= 0; i--) {
    const LaybyVisit *visit = &route->visits[i];
    route->stops[i].latest = MIN(leave - visit->service, layby_visit_closes(visit));
    leave = layby_pace_depart(visit->pace, route->stops[i].latest, visit->road);
  }
}

static LaybyPaperRoute *allocate(int n_customers) {
  gsize n = n_customers + 1;
  LaybyPaperRoute *route = g_rc_box_alloc(
      sizeof *route + n * (sizeof(LaybyPaperStop) + sizeof(LaybyVisit) + sizeof(LaybyTally)));
  *route = (LaybyPaperRoute){.n_customers = n_customers};
  route->visits = (LaybyVisit *)(route->stops + n);
  route->reached = (LaybyTally *)(route->visits + n);
  return route;
}

LaybyPaperRoute *layby_paper_route_new(const LaybyProblem *problem, const int *customers,
                                       int count) {
  LaybyPaperRoute *route = allocate(count);
  for (int i = 0; i <= count; i++) {
    int before = place_before(problem, route, i);
    int place = route->stops[i].place = i < count ? customers[i] : problem->kinds->depot;
    route->visits[i] = visit_of(problem, before, place);
    route->distance += problem->km[before * problem->n_places + place];
    for (guint unit = 0; i < count && unit < LAYBY_MAX_LOAD_UNITS; unit++)
      route->load[unit] += problem->orders[place].customer->delivery[unit];
  }
  route->legal = count == 0 || schedule(problem, route);
  if (route->legal)
    find_latest_arrivals(problem, route);
  return route;
}

LaybyPaperRoute *layby_paper_route_with(const LaybyProblem *problem, const LaybyPaperRoute *route,
                                        int customer, int position) {
  int customers[LAYBY_MAX_STOPS];
  for (int i = 0; i < route->n_customers; i++)
    customers[i + (i >= position)] = route->stops[i].place;
  customers[position] = customer;
  return layby_paper_route_new(problem, customers, route->n_customers + 1);
}

LaybyPaperRoute *layby_paper_route_without(const LaybyProblem *problem,
                                           const LaybyPaperRoute *route, const gboolean *removed) {
  int customers[LAYBY_MAX_STOPS], count = 0;
  for (int i = 0; i < route->n_customers; i++)
    if (!removed[route->stops[i].place])
      customers[count++] = route->stops[i].place;
  return count == route->n_customers ? g_rc_box_acquire((gpointer)route)
                                     : layby_paper_route_new(problem, customers, count);
}

void layby_paper_route_unref(LaybyPaperRoute *route) {
  g_rc_box_release(route);
}

gboolean layby_paper_route_has_room(const LaybyProblem *problem, const LaybyPaperRoute *route,
                                    int customer) {
  const double *delivery = problem->orders[customer].customer->delivery;
  for (guint unit = 0; unit < LAYBY_MAX_LOAD_UNITS; unit++)
    if (route->load[unit] + delivery[unit] >
        problem->kinds->type->capacity[unit] + LAYBY_LOAD_SLACK)
      return FALSE;
  return TRUE;
}

/* Breaks only add time, so most insertions can be seen to run late without the Scheduler. This is
 * the least penalty from the customer on; under congestion, only whether there is any. */
static inline double least_lateness(const LaybyProblem *problem, const LaybyVisit *visit,
                                    const LaybyVisit *next, double leave, double latest) {
  double time = MAX(layby_pace_arrive(visit->pace, leave, visit->road), visit->windows->opens);
  double late_here = time - layby_visit_closes(visit);
  time = layby_pace_arrive(next->pace, time + visit->service, next->road);
  double late = MAX(late_here, 0) + MAX(time - latest, 0);
  if (late <= 2 * LAYBY_TIME_SLACK)
    return 0;
  return problem->congested ? LAYBY_TIME_SLACK : late - LAYBY_TIME_SLACK;
}

static inline double distance(const LaybyProblem *problem, int from, int to) {
  return problem->km[from * problem->n_places + to];
}

int layby_paper_route_openings(const LaybyProblem *problem, const LaybyPaperRoute *route,
                               int customer, double most_penalty, LaybyOpening *openings) {
  LaybyVisit visit = visit_of(problem, customer, customer), next;
  double too_late = layby_visit_closes(&visit) + most_penalty + 2 * LAYBY_TIME_SLACK;
  double too_soon = visit.windows->opens + visit.service - most_penalty - 2 * LAYBY_TIME_SLACK;
  double leave = problem->kinds->duty.hours.opens;
  int count = 0;

  for (int at = 0; at <= route->n_customers; at++) {
    const LaybyPaperStop *stop = &route->stops[at];
    if (at > 0)
      leave = stop[-1].earliest;
    if (leave > too_late)
      break;
    if (stop->latest < too_soon && !problem->congested)
      continue;
    int before = place_before(problem, route, at);
    set_leg(problem, &visit, before, customer);
    set_leg(problem, &next, customer, stop->place);
    if (visit.road + next.road == INFINITY)
      continue;
    double penalty = (at > 0 ? route->reached[at - 1].penalty : 0) +
                     least_lateness(problem, &visit, &next, leave, stop->latest);
    if (penalty > most_penalty)
      continue;
    double km = distance(problem, before, customer) + distance(problem, customer, stop->place) -
                distance(problem, before, stop->place);
    openings[count++] =
        (LaybyOpening){at, penalty, {km, visit.road + next.road - route->visits[at].road}};
  }
  return count;
}

gboolean layby_paper_route_try(const LaybyProblem *problem, const LaybyPaperRoute *route,
                               int customer, int position, double most_penalty, LaybyTally *end) {
  const LaybyDuty *duty = &problem->kinds->duty;
  LaybyVisit visit = visit_of(problem, place_before(problem, route, position), customer);
  LaybyVisit next = route->visits[position];
  set_leg(problem, &next, customer, route->stops[position].place);

  if (position > 0)
    *end = route->reached[position - 1];
  if (!(position > 0 ? layby_trigger_step(duty, end, &route->visits[position - 1], &visit)
                     : leave_for(problem->kinds, end, &visit, 0)))
    return FALSE;
  return layby_trigger_step(duty, end, &visit, &next) &&
         layby_trigger_finish(duty, end, &route->visits[position],
                              route->n_customers + 1 - position, most_penalty);
}

double layby_paper_optimise_departure(const LaybyProblem *problem, const LaybyPaperRoute *route) {
  const LaybyKind *kind = problem->kinds;
  double shortest = layby_tally_duration(&route->end);
  if (route->n_customers == 0 || kind->duty.fixed_start)
    return shortest;

  /* At a depot that never closes, the traffic has come round again after a day. */
  for (int delay = DEPARTURE_STEP; delay < LAYBY_MINUTES_A_DAY; delay += DEPARTURE_STEP) {
    LaybyTally tally;
    if (!leave_for(kind, &tally, route->visits, delay) ||
        !layby_trigger_finish(&kind->duty, &tally, route->visits, route->n_customers + 1, 0))
      break;
    shortest = MIN(shortest, layby_tally_duration(&tally));
  }
  return shortest;
}
