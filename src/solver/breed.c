#include "solver/breed.h"

#include "solver/anneal.h"
#include "solver/recreate.h"
#include "solver/reshape.h"
#include "solver/squeeze.h"
#include "solver/tune.h"

void layby_pool_clear(LaybyPool *pool) {
  while (pool->count > 0)
    layby_tours_free(pool->plans[--pool->count]);
}

/* The share of customers who are followed by another in the one plan than in the other. */
static double difference(const LaybyTours *a, const LaybyTours *b) {
  int n = a->problem->n_customers, differing = 0;
  for (int customer = 0; customer < n; customer++)
    differing += a->nodes[customer].next_place != b->nodes[customer].next_place;
  return (double)differing / n;
}

static void drop(LaybyPool *pool, int index) {
  layby_tours_free(pool->plans[index]);
  for (pool->count--; index < pool->count; index++)
    pool->plans[index] = pool->plans[index + 1];
}

void layby_pool_offer(LaybyPool *pool, LaybyWalker *walker) {
  const LaybyTours *plan = walker->best;
  int at = 0;
  for (; at < pool->count && layby_walker_compare(walker, pool->plans[at], plan) <= 0; at++)
    if (difference(pool->plans[at], plan) < TUNE("DIFF", 0.15))
      return;
  for (int i = pool->count - 1; i >= at; i--)
    if (difference(pool->plans[i], plan) < TUNE("DIFF", 0.15))
      drop(pool, i);
  if (at == TUNE("POP", 5))
    return;
  if (pool->count == TUNE("POP", 5))
    drop(pool, pool->count - 1);

  for (int i = pool->count++; i > at; i--)
    pool->plans[i] = pool->plans[i - 1];
  pool->plans[at] = layby_tours_new(walker->problem);
  layby_tours_copy(pool->plans[at], plan);
}

static void start_afresh(LaybyWalker *walker) {
  for (int tour = 0; tour < walker->best->n_tours; tour++)
    layby_tours_empty(walker->best, tour);
  layby_tours_tidy(walker->best);
  layby_fill(walker);
}

/* Up to `wanted` tours of `plan` around a random customer. */
static int choose_tours(LaybyWalker *walker, const LaybyTours *plan, int wanted, int *chosen) {
  LaybyProblem *problem = walker->problem;
  const gint16 *neighbours =
      layby_problem_neighbours(problem, layby_random_below(&walker->random, problem->n_customers));
  int count = 0;
  for (int i = 0; i < layby_problem_n_neighbours(problem) && count < wanted; i++) {
    int tour = plan->nodes[neighbours[i]].tour, at = 0;
    while (at < count && chosen[at] != tour)
      at++;
    if (at == count)
      chosen[count++] = tour;
  }
  return count;
}

/* Some neighbouring routes of the father take the place of those of the mother that have the least
 * left without their customers (after Nagata and Kobayashi, 2010). */
static gboolean cross(LaybyWalker *walker, const LaybyTours *mother, const LaybyTours *father) {
  LaybyTours *child = walker->trial;
  layby_tours_copy(child, mother);
  int chosen[LAYBY_MAX_NEIGHBOURS], places[LAYBY_MAX_STOPS];
  int count = choose_tours(walker, father, 1 + layby_random_below(&walker->random, MAX(father->n_tours / 2, 1)), chosen);
  for (int i = 0; i < count; i++)
    layby_reshape_add_tour(walker, father->tours[chosen[i]].kind, places,
                           layby_tours_list(father, chosen[i], places));
  while (child->n_tours > mother->n_tours) {
    layby_tours_empty(child, layby_tours_smallest(child));
    layby_tours_tidy(child);
  }
  if (!layby_tours_price(child, walker->pricer, INFINITY))
    return FALSE;
  layby_tours_copy(walker->best, child);
  layby_walker_return_to_best(walker);
  return TRUE;
}

gboolean layby_breed(LaybyWalker *walker, const LaybyPool *pool, LaybySlice *slice) {
  LaybyRandom *random = &walker->random;
  gboolean counted = walker->problem->day->objective.vehicles_first;
  int most_tours = counted ? pool->plans[0]->n_tours : walker->problem->n_customers;
  gboolean afresh = pool->count < 2 || (pool->count + pool->failures < TUNE("POP", 5)) || layby_random_chance(random, TUNE("FRESH", 0));
  if (afresh) {
    start_afresh(walker);
  } else {
    int mother = layby_random_below(random, pool->count);
    int father = (mother + 1 + layby_random_below(random, pool->count - 1)) % pool->count;
    if (!cross(walker, pool->plans[MIN(mother, father)], pool->plans[MAX(mother, father)]))
      return FALSE;
  }

  LaybySlice repair = layby_slice_part(slice, 1);
  while (walker->best->n_absent > 0 || walker->best->n_tours > most_tours) {
    if (walker->best->n_absent > 0) {
      layby_squeeze_begin_serving(walker);
      walker->most_tours = most_tours;
    } else if (!layby_squeeze_begin_saving(walker)) {
      break;
    }
    while (layby_squeeze(walker, &repair) && walker->best->n_absent > 0)
      continue;
    if (walker->best->n_absent > 0 || walker->current->n_absent > 0)
      break;
  }
  slice->spent += repair.spent;
  layby_walker_return_to_best(walker);
  if (TUNE("LOG", 0) > 1) g_printerr("%s %lu %.0f; ", afresh ? "fresh" : "cross", repair.spent, walker->best->cost);
  return walker->best->n_absent == 0 && walker->best->n_tours <= most_tours;
}
