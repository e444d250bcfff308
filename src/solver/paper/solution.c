#include "solver/paper/solution.h"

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
