/* Routes and solutions of the paper's method, as its Scheduler judges them. Customers are places of
 * a problem that has one kind of vehicle. */
#pragma once

#include "model/leg.h"
#include "solver/paper-scheduler.h"
#include "solver/problem.h"

typedef struct {
  int place;
  LaybyTally reached; /* on arrival */
  double earliest;    /* that it can leave, if it takes no break here */
  double latest;      /* to arrive any later is to be late here or further on, breaks or none */
} LaybyPaperStop;

/* A counted reference that is never changed, so that solutions can share it. */
typedef struct {
  int n_customers;
  gboolean legal; /* by the drivers' hours; if not, nothing below holds */
  LaybyTally end;
  double distance;
  double load[LAYBY_MAX_LOAD_UNITS];
  LaybyPaperStop stops[]; /* its customers, then the depot */
} LaybyPaperRoute;

typedef struct {
  GPtrArray *routes; /* LaybyPaperRoute; some may be empty */
  GArray *unrouted;  /* int */
} LaybyPaperSolution;

LaybyPaperRoute *layby_paper_route_new(const LaybyProblem *problem, const int *customers,
                                       int count);
LaybyPaperRoute *layby_paper_route_with(const LaybyProblem *problem, const LaybyPaperRoute *route,
                                        int customer, int position);
/* `removed` is indexed by customer. */
LaybyPaperRoute *layby_paper_route_without(const LaybyProblem *problem,
                                           const LaybyPaperRoute *route, const gboolean *removed);
void layby_paper_route_unref(LaybyPaperRoute *route);

gboolean layby_paper_route_has_room(const LaybyProblem *problem, const LaybyPaperRoute *route,
                                    int customer);
/* Figure 3: schedules an insertion from the customer before it to the end of the day. FALSE if it
 * breaks the drivers' hours, or takes the route's penalty past `most_penalty`. */
gboolean layby_paper_route_try(const LaybyProblem *problem, const LaybyPaperRoute *route,
                               int customer, int position, double most_penalty, LaybyTally *end);
/* The km and the free-flow minutes that the insertion adds. */
LaybyLeg layby_paper_route_detour(const LaybyProblem *problem, const LaybyPaperRoute *route,
                                  int customer, int position);
/* The Optimisation Departure Time procedure: returns the shortest duration that it finds. */
double layby_paper_optimise_departure(const LaybyProblem *problem, const LaybyPaperRoute *route);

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

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyPaperRoute, layby_paper_route_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyPaperSolution, layby_paper_solution_free)
