#include "solver/paper-route.h"

/* Minutes between the departures that are tried. */
#define DEPARTURE_STEP 5

static inline int place_before(const LaybyProblem *problem, const LaybyPaperRoute *route,
                               int position) {
  return position > 0 ? route->stops[position - 1].place : problem->kinds->depot;
}

static inline LaybyVisit visit_of(const LaybyProblem *problem, int from, int to) {
  const LaybyKind *kind = problem->kinds;
  int leg = from * problem->n_places + to;
  LaybyVisit visit = {
      .road = problem->minutes[leg] / kind->type->speed_factor,
      .pace = layby_problem_pace(problem, leg),
      .windows = &kind->duty.hours,
      .n_windows = 1,
      .service = kind->type->unloading,
  };
  if (to != kind->depot) {
    const LaybyWindows *windows = &problem->windows[kind->type->depot * problem->n_customers + to];
    visit.windows = windows->windows;
    visit.n_windows = windows->count;
    visit.service = problem->orders[to].customer->service;
  }
  return visit;
}

/* The Scheduler on its way along a route. */
typedef struct {
  const LaybyProblem *problem;
  int place;
  LaybyVisit visit;
  LaybyTally tally;
} Pass;

/* `delay` is how much later than usual it leaves. */
static inline gboolean leave_for(Pass *pass, int first, double delay) {
  const LaybyKind *kind = pass->problem->kinds;
  pass->place = first;
  pass->visit = visit_of(pass->problem, kind->depot, first);
  if (pass->visit.road == INFINITY)
    return FALSE;
  double start = layby_trigger_start(&kind->duty, kind->type->loading, &pass->visit) + delay;
  return layby_trigger_leave(&kind->duty, &pass->tally, start, kind->type->loading, &pass->visit);
}

static inline gboolean go_on_to(Pass *pass, int place) {
  LaybyVisit next = visit_of(pass->problem, pass->place, place);
  if (next.road == INFINITY ||
      !layby_trigger_step(&pass->problem->kinds->duty, &pass->tally, &pass->visit, &next))
    return FALSE;
  pass->place = place;
  pass->visit = next;
  return TRUE;
}

static inline gboolean go_home(Pass *pass, const LaybyPaperRoute *route, int position,
                               double most_penalty) {
  for (int i = position; i <= route->n_customers; i++) {
    if (!go_on_to(pass, route->stops[i].place) || pass->tally.penalty > most_penalty)
      return FALSE;
  }
  return layby_trigger_finish(&pass->problem->kinds->duty, &pass->tally, &pass->visit) &&
         pass->tally.penalty <= most_penalty;
}

static gboolean schedule(const LaybyProblem *problem, LaybyPaperRoute *route) {
  Pass pass = {problem};
  for (int i = 0; i <= route->n_customers; i++) {
    int place = route->stops[i].place;
    if (!(i == 0 ? leave_for(&pass, place, 0) : go_on_to(&pass, place)))
      return FALSE;
    route->stops[i].reached = pass.tally;
    route->stops[i].earliest =
        MAX(pass.tally.driver.time, pass.visit.windows->opens) + pass.visit.service;
    route->distance += problem->km[place_before(problem, route, i) * problem->n_places + place];
  }
  route->end = pass.tally;
  return layby_trigger_finish(&problem->kinds->duty, &route->end, &pass.visit);
}

static void find_latest_arrivals(const LaybyProblem *problem, LaybyPaperRoute *route) {
  double leave = problem->kinds->duty.hours.closes;
  for (int i = route->n_customers; i >= 0; i--) {
    LaybyVisit visit = visit_of(problem, place_before(problem, route, i), route->stops[i].place);
    route->stops[i].latest = MIN(leave - visit.service, visit.windows[visit.n_windows - 1].closes);
    leave = layby_pace_depart(visit.pace, route->stops[i].latest, visit.road);
  }
}

LaybyPaperRoute *layby_paper_route_new(const LaybyProblem *problem, const int *customers,
                                       int count) {
  LaybyPaperRoute *route = g_rc_box_alloc(sizeof *route + (count + 1) * sizeof(LaybyPaperStop));
  *route = (LaybyPaperRoute){.n_customers = count};
  for (int i = 0; i < count; i++) {
    route->stops[i].place = customers[i];
    for (guint unit = 0; unit < LAYBY_MAX_LOAD_UNITS; unit++)
      route->load[unit] += problem->orders[customers[i]].customer->delivery[unit];
  }
  route->stops[count].place = problem->kinds->depot;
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
static inline double least_penalty(const LaybyProblem *problem, const LaybyPaperRoute *route,
                                   int customer, int position) {
  int before = place_before(problem, route, position);
  double time =
      position > 0 ? route->stops[position - 1].earliest : problem->kinds->duty.hours.opens;
  LaybyVisit visit = visit_of(problem, before, customer);
  time = MAX(layby_pace_arrive(visit.pace, time, visit.road), visit.windows->opens);
  double late_here = time - visit.windows[visit.n_windows - 1].closes;

  LaybyVisit next = visit_of(problem, customer, route->stops[position].place);
  time = layby_pace_arrive(next.pace, time + visit.service, next.road);
  double late = MAX(late_here, 0) + MAX(time - route->stops[position].latest, 0);
  if (late <= 2 * LAYBY_TIME_SLACK)
    return 0;
  return problem->congested ? LAYBY_TIME_SLACK : late - LAYBY_TIME_SLACK;
}

gboolean layby_paper_route_try(const LaybyProblem *problem, const LaybyPaperRoute *route,
                               int customer, int position, double most_penalty, LaybyTally *end) {
  double penalty_so_far = position > 0 ? route->stops[position - 1].reached.penalty : 0;
  if (penalty_so_far + least_penalty(problem, route, customer, position) > most_penalty)
    return FALSE;

  Pass pass;
  pass.problem = problem;
  if (position > 0) {
    pass.place = route->stops[position - 1].place;
    pass.visit = visit_of(problem, place_before(problem, route, position - 1), pass.place);
    pass.tally = route->stops[position - 1].reached;
  }
  if (!(position > 0 ? go_on_to(&pass, customer) : leave_for(&pass, customer, 0)) ||
      !go_home(&pass, route, position, most_penalty))
    return FALSE;
  *end = pass.tally;
  return TRUE;
}

LaybyLeg layby_paper_route_detour(const LaybyProblem *problem, const LaybyPaperRoute *route,
                                  int customer, int position) {
  int before = place_before(problem, route, position), after = route->stops[position].place;
  int in = before * problem->n_places + customer, out = customer * problem->n_places + after;
  int past = before * problem->n_places + after;
  const double *km = problem->km, *minutes = problem->minutes;
  return (LaybyLeg){km[in] + km[out] - km[past], (minutes[in] + minutes[out] - minutes[past]) /
                                                     problem->kinds->type->speed_factor};
}

double layby_paper_optimise_departure(const LaybyProblem *problem, const LaybyPaperRoute *route) {
  double shortest = layby_tally_duration(&route->end);
  if (route->n_customers == 0 || problem->kinds->duty.fixed_start)
    return shortest;

  /* At a depot that never closes, the traffic has come round again after a day. */
  Pass pass = {problem};
  for (int delay = DEPARTURE_STEP; delay < LAYBY_MINUTES_A_DAY; delay += DEPARTURE_STEP) {
    if (!leave_for(&pass, route->stops[0].place, delay) || !go_home(&pass, route, 1, 0))
      break;
    shortest = MIN(shortest, layby_tally_duration(&pass.tally));
  }
  return shortest;
}

LaybyPaperSolution *layby_paper_solution_new(void) {
  LaybyPaperSolution *solution = g_new(LaybyPaperSolution, 1);
  solution->routes = g_ptr_array_new_full(32, (GDestroyNotify)layby_paper_route_unref);
  solution->unrouted = g_array_sized_new(FALSE, FALSE, sizeof(int), 32);
  return solution;
}

LaybyPaperSolution *layby_paper_solution_copy(const LaybyPaperSolution *solution) {
  LaybyPaperSolution *copy = layby_paper_solution_new();
  for (guint k = 0; k < solution->routes->len; k++)
    g_ptr_array_add(copy->routes, g_rc_box_acquire(layby_paper_route_at(solution, k)));
  g_array_append_vals(copy->unrouted, solution->unrouted->data, solution->unrouted->len);
  return copy;
}

void layby_paper_solution_free(LaybyPaperSolution *solution) {
  g_ptr_array_unref(solution->routes);
  g_array_unref(solution->unrouted);
  g_free(solution);
}

void layby_paper_set_route(LaybyPaperSolution *solution, guint k, LaybyPaperRoute *route) {
  layby_paper_route_unref(layby_paper_route_at(solution, k));
  g_ptr_array_index(solution->routes, k) = route;
}

void layby_paper_drop_empty_routes(LaybyPaperSolution *solution) {
  for (guint k = solution->routes->len; k-- > 0;)
    if (layby_paper_route_at(solution, k)->n_customers == 0)
      g_ptr_array_remove_index_fast(solution->routes, k);
}

void layby_paper_drop_smallest_route(LaybyPaperSolution *solution) {
  guint smallest = 0;
  for (guint k = 1; k < solution->routes->len; k++)
    if (layby_paper_route_at(solution, k)->n_customers <
        layby_paper_route_at(solution, smallest)->n_customers)
      smallest = k;

  const LaybyPaperRoute *route = layby_paper_route_at(solution, smallest);
  for (int i = 0; i < route->n_customers; i++)
    g_array_append_vals(solution->unrouted, &route->stops[i].place, 1);
  g_ptr_array_remove_index_fast(solution->routes, smallest);
}

double layby_paper_penalty(const LaybyPaperSolution *solution) {
  double penalty = 0;
  for (guint k = 0; k < solution->routes->len; k++)
    penalty += layby_paper_route_at(solution, k)->end.penalty;
  return penalty;
}

double layby_paper_measure(const LaybyProblem *problem, const LaybyPaperSolution *solution,
                           gboolean best_departures) {
  const LaybyKind *kind = problem->kinds;
  double measure = 0;
  for (guint k = 0; k < solution->routes->len; k++) {
    const LaybyPaperRoute *route = layby_paper_route_at(solution, k);
    double duration = best_departures && kind->a_minute > 0
                          ? layby_paper_optimise_departure(problem, route)
                          : layby_tally_duration(&route->end);
    measure += kind->a_day + kind->a_km * route->distance + kind->a_minute * duration;
  }
  return measure;
}
