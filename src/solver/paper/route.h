/* A route of the paper's method, as its Scheduler judges it. Customers are places of
 * a problem that has one kind of vehicle. */
#pragma once

#include "model/leg.h"
#include "solver/paper/scheduler.h"
#include "solver/problem.h"

typedef struct {
  int place;
  double earliest; /* that it can leave, if it takes no break here */
  double latest;   /* to arrive any later is to be late here or further on, breaks or none */
} LaybyPaperStop;

/* A counted reference that is never changed, so that solutions can share it. */
typedef struct {
  int n_customers;
  gboolean legal; /* by the drivers' hours; if not, nothing below holds */
  LaybyTally end;
  double distance;
  double load[LAYBY_MAX_LOAD_UNITS];
  /* Each has an item for each customer, then one for the depot. */
  LaybyVisit *visits;
  LaybyTally *reached; /* on arrival */
  LaybyPaperStop stops[];
} LaybyPaperRoute;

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
/* An insertion, as far as it can be judged without the Scheduler. */
typedef struct {
  int position;
  double least_penalty; /* of the route with it */
  LaybyLeg detour;      /* in km and free-flow minutes */
} LaybyOpening;

/* Lists the positions that might keep the route's penalty within `most_penalty`, and returns their
 * number. `openings` has room for one more than the route's customers. */
int layby_paper_route_openings(const LaybyProblem *problem, const LaybyPaperRoute *route,
                               int customer, double most_penalty, LaybyOpening *openings);
/* Figure 3: schedules an insertion from the customer before it to the end of the day. FALSE if it
 * breaks the drivers' hours, or takes the route's penalty past `most_penalty`. */
gboolean layby_paper_route_try(const LaybyProblem *problem, const LaybyPaperRoute *route,
                               int customer, int position, double most_penalty, LaybyTally *end);
/* The Optimisation Departure Time procedure: returns the shortest duration that it finds. */
double layby_paper_optimise_departure(const LaybyProblem *problem, const LaybyPaperRoute *route);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyPaperRoute, layby_paper_route_unref)
