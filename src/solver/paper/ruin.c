/* The destruction procedures. Each marks customers as removed. */
#include "solver/paper/moves.h"

#include <stdlib.h>
#include <string.h>

static void random_ruin(LaybyMover *mover, int count) {
  int n_customers = mover->problem->n_customers;
  /* Floyd's sampling: no customer is drawn twice. */
  for (int last = MAX(n_customers - count, 0); last < n_customers; last++) {
    int drawn = layby_random_below(&mover->random, last + 1);
    mover->removed[mover->removed[drawn] ? last : drawn] = TRUE;
  }
}

static void radial_ruin(LaybyMover *mover, int count) {
  int centre = layby_random_below(&mover->random, mover->problem->n_customers);
  const gint16 *closest = layby_problem_neighbours(mover->problem, centre);
  for (int i = 0; i < MIN(count, layby_problem_n_neighbours(mover->problem)); i++)
    mover->removed[closest[i]] = TRUE;
}

static void sequential_ruin(LaybyMover *mover, const LaybyPaperSolution *solution, int count) {
  const LaybyPaperRoute *route = layby_paper_route_at(
      solution, layby_random_below(&mover->random, (int)solution->routes->len));
  count = MIN(count, route->n_customers);
  int first = layby_random_below(&mover->random, route->n_customers - count + 1);
  for (int i = first; i < first + count; i++)
    mover->removed[route->stops[i].place] = TRUE;
}

typedef struct {
  double impact;
  int customer;
} Culprit;

static int worst_first(const void *a, const void *b) {
  const Culprit *one = a, *other = b;
  int order = (one->impact < other->impact) - (one->impact > other->impact);
  return order != 0 ? order : one->customer - other->customer;
}

/* The penalty that the route sheds without the customer. */
static double impact_of(LaybyMover *mover, const LaybyPaperRoute *route, int customer) {
  mover->removed[customer] = TRUE;
  g_autoptr(LaybyPaperRoute) without =
      layby_paper_route_without(mover->problem, route, mover->removed);
  mover->removed[customer] = FALSE;
  return without->legal ? route->end.penalty - without->end.penalty : 0;
}

/* Only Algorithm 2 calls for it, so the objective is the penalty. Without the random factor it
 * would remove the same customers every time. */
static void worst_removal(LaybyMover *mover, const LaybyPaperSolution *solution, int count) {
  Culprit culprits[LAYBY_MAX_STOPS];
  int n_culprits = 0;
  for (guint k = 0; k < solution->routes->len; k++) {
    const LaybyPaperRoute *route = layby_paper_route_at(solution, k);
    for (int i = 0; route->end.penalty > 0 && i < route->n_customers; i++) {
      int customer = route->stops[i].place;
      double impact = impact_of(mover, route, customer) * layby_random_unit(&mover->random);
      if (impact > 0)
        culprits[n_culprits++] = (Culprit){impact, customer};
    }
  }
  qsort(culprits, n_culprits, sizeof *culprits, worst_first);
  for (int i = 0; i < MIN(count, n_culprits); i++)
    mover->removed[culprits[i].customer] = TRUE;
}

static gboolean take_out_removed(LaybyMover *mover, LaybyPaperSolution *solution) {
  gboolean legal = TRUE;
  for (guint k = 0; k < solution->routes->len; k++) {
    const LaybyPaperRoute *route = layby_paper_route_at(solution, k);
    for (int i = 0; i < route->n_customers; i++) {
      int customer = route->stops[i].place;
      if (mover->removed[customer]) {
        g_array_append_val(solution->unrouted, customer);
        mover->came_from[customer] = (int)k;
      }
    }
    layby_paper_set_route(solution, k,
                          layby_paper_route_without(mover->problem, route, mover->removed));
    legal &= layby_paper_route_at(solution, k)->legal;
  }
  memset(mover->removed, 0, mover->problem->n_customers * sizeof *mover->removed);
  return legal;
}

gboolean layby_paper_ruin(LaybyMover *mover, LaybyPaperSolution *solution, LaybyPaperRuin ruin,
                          int count) {
  if (ruin == LAYBY_RANDOM_RUIN)
    random_ruin(mover, count);
  else if (ruin == LAYBY_RADIAL_RUIN)
    radial_ruin(mover, count);
  else if (ruin == LAYBY_WORST_REMOVAL)
    worst_removal(mover, solution, count);
  else if (solution->routes->len > 0)
    sequential_ruin(mover, solution, count);
  return take_out_removed(mover, solution);
}
