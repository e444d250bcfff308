/* A solution of the paper's method. A copy shares its routes, so every movement works on one. */
#pragma once

#include "solver/paper/route.h"

typedef struct {
  GPtrArray *routes; /* LaybyPaperRoute; some may be empty */
  GArray *unrouted;  /* int */
} LaybyPaperSolution;

LaybyPaperSolution *layby_paper_solution_new(void);
LaybyPaperSolution *layby_paper_solution_copy(const LaybyPaperSolution *solution);
void layby_paper_solution_free(LaybyPaperSolution *solution);

static inline LaybyPaperRoute *layby_paper_route_at(const LaybyPaperSolution *solution, guint k) {
  return g_ptr_array_index(solution->routes, k);
}

/* Takes `route` over. */
void layby_paper_set_route(LaybyPaperSolution *solution, guint k, LaybyPaperRoute *route);
void layby_paper_drop_empty_routes(LaybyPaperSolution *solution);
/* The customers of the route that has the fewest become unrouted. */
void layby_paper_drop_smallest_route(LaybyPaperSolution *solution);
double layby_paper_penalty(const LaybyPaperSolution *solution);
/* The second objective: the day's distance, duration or cost, with or without moving departures. */
double layby_paper_measure(const LaybyProblem *problem, const LaybyPaperSolution *solution,
                           gboolean best_departures);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyPaperSolution, layby_paper_solution_free)
