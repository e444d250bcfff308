#include "solver/walker.h"

#include "solver/recreate.h"
#include "solver/ruin.h"

#include <string.h>

#define MOST_LAZY_FAILS 0.4

LaybyWalker *layby_walker_new(const LaybyDay *day, const LaybyDraft *draft, guint64 seed,
                              int memory) {
  g_autoptr(GArray) customers = g_array_sized_new(FALSE, FALSE, sizeof(int), 1);
  layby_draft_list_customers(draft, customers);
  int n = (int)customers->len, vehicles[LAYBY_MAX_VEHICLE_TYPES];
  memcpy(vehicles, draft->spare, sizeof vehicles);
  for (guint i = 0; i < draft->routes->len; i++)
    vehicles[layby_draft_route(draft, i)->vehicle.type]++;

  LaybyWalker *walker = g_new0(LaybyWalker, 1);
  walker->problem = layby_problem_new(day, &g_array_index(customers, int, 0), n, vehicles);
  walker->pricer = layby_pricer_new(walker->problem, memory, day->customers->len <= LAYBY_TINY_DAY);
  walker->random.state = layby_scramble(seed);
  walker->current = layby_tours_new(walker->problem);
  walker->trial = layby_tours_new(walker->problem);
  walker->best = layby_tours_new(walker->problem);
  walker->filter = layby_filter_new(walker->current);
  walker->absences = g_new0(double, n + 1);
  walker->queue = g_new0(int, n + 1);
  walker->tally = g_new0(int, n + 1);
  walker->order_keys = g_new0(float, n + 1);

  layby_tours_load(walker->best, walker->pricer, draft);
  layby_walker_return_to_best(walker);
  return walker;
}

void layby_walker_free(LaybyWalker *walker) {
  layby_tours_free(walker->current);
  layby_tours_free(walker->trial);
  layby_tours_free(walker->best);
  layby_filter_free(walker->filter);
  layby_pricer_free(walker->pricer);
  layby_problem_free(walker->problem);
  g_free(walker->absences);
  g_free(walker->queue);
  g_free(walker->tally);
  g_free(walker->order_keys);
  g_free(walker);
}

void layby_walker_return_to_best(LaybyWalker *walker) {
  const LaybyTours *best = walker->best;
  layby_tours_copy(walker->current, best);
  walker->attempting = FALSE;
  gboolean capped = walker->problem->day->objective.vehicles_first && best->n_absent == 0;
  walker->most_tours = capped ? best->n_tours : walker->problem->n_customers;
}

void layby_walker_adopt(LaybyWalker *walker, const LaybyTours *plan) {
  if (plan != walker->best)
    layby_tours_copy(walker->best, plan);
  layby_walker_return_to_best(walker);
}

int layby_walker_compare_absent(LaybyWalker *walker, const LaybyTours *a, const LaybyTours *b) {
  const LaybyProblem *problem = walker->problem;
  if (problem->n_ranks == 1 || a->n_absent == 0 || b->n_absent == 0)
    return a->n_absent - b->n_absent;
  memset(walker->tally, 0, problem->n_ranks * sizeof *walker->tally);
  for (int i = 0; i < a->n_absent; i++)
    walker->tally[problem->orders[a->absent[i]].rank]++;
  for (int i = 0; i < b->n_absent; i++)
    walker->tally[problem->orders[b->absent[i]].rank]--;
  int rank = problem->n_ranks - 1;
  while (rank > 0 && walker->tally[rank] == 0)
    rank--;
  return walker->tally[rank];
}

int layby_walker_compare(LaybyWalker *walker, const LaybyTours *a, const LaybyTours *b) {
  int order = layby_walker_compare_absent(walker, a, b);
  if (order == 0 && walker->problem->day->objective.vehicles_first)
    order = a->n_tours - b->n_tours;
  return order != 0 ? order : (a->cost > b->cost + 1e-9) - (a->cost < b->cost - 1e-9);
}

gboolean layby_walker_accept(LaybyWalker *walker) {
  LaybyTours *accepted = walker->trial;
  walker->trial = walker->current;
  walker->current = accepted;
  if (layby_walker_compare(walker, accepted, walker->best) >= 0)
    return FALSE;
  layby_tours_copy(walker->best, accepted);
  return TRUE;
}

typedef enum {
  TOO_DEAR,
  ILLEGAL,
  WITHIN_BOUND
} Outcome;

static Outcome attempt(LaybyWalker *walker, double cost_weight, double bound, gboolean checked) {
  LaybyTours *trial = walker->trial;
  layby_tours_copy(trial, walker->current);
  layby_ruin(walker);
  double absences = layby_recreate(walker, cost_weight, bound, checked);
  if (isinf(absences))
    return TOO_DEAR;
  if (layby_tours_price(trial, walker->pricer,
                        cost_weight > 0 ? (bound - absences) / cost_weight : INFINITY))
    return WITHIN_BOUND;
  return isinf(trial->cost) ? ILLEGAL : TOO_DEAR;
}

/* Most trials are too dear even with the drivers' hours ignored, so those are checked only at the
 * end, and the iteration is played again with each insertion checked if that fails. Where it fails
 * often, the first try is mostly skipped. */
gboolean layby_walker_step(LaybyWalker *walker, double cost_weight, double bound) {
  if (!walker->problem->ruled ||
      (walker->lazy_fails > MOST_LAZY_FAILS && !layby_random_chance(&walker->random, 0.05)))
    return attempt(walker, cost_weight, bound, TRUE) == WITHIN_BOUND;

  LaybyRandom before = walker->random;
  Outcome outcome = attempt(walker, cost_weight, bound, FALSE);
  walker->lazy_fails += ((outcome == ILLEGAL) - walker->lazy_fails) / 64;
  if (outcome == ILLEGAL) {
    walker->random = before;
    outcome = attempt(walker, cost_weight, bound, TRUE);
  }
  return outcome == WITHIN_BOUND;
}
