#include "solver/breed.h"

#include "solver/recreate.h"
#include "solver/reshape.h"
#include "solver/squeeze.h"

#include <string.h>

/* Of two plans that differ less than this, the pool keeps only the better. */
#define UNLIKE 0.15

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
  pool->count--;
  memmove(pool->plans + index, pool->plans + index + 1, (pool->count - index) * sizeof(gpointer));
}

void layby_pool_offer(LaybyPool *pool, LaybyWalker *walker) {
  const LaybyTours *plan = walker->best;
  int at = 0;
  for (; at < pool->count && layby_walker_compare(walker, pool->plans[at], plan) <= 0; at++)
    if (difference(pool->plans[at], plan) < UNLIKE)
      return;
  for (int i = pool->count - 1; i >= at; i--)
    if (difference(pool->plans[i], plan) < UNLIKE)
      drop(pool, i);
  if (at == LAYBY_POOL_SIZE)
    return;
  if (pool->count == LAYBY_POOL_SIZE)
    drop(pool, pool->count - 1);

  for (int i = pool->count++; i > at; i--)
    pool->plans[i] = pool->plans[i - 1];
  pool->plans[at] = layby_tours_new(walker->problem);
  layby_tours_copy(pool->plans[at], plan);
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
  int wanted = 1 + layby_random_below(&walker->random, MAX(father->n_tours / 2, 1));
  int count = choose_tours(walker, father, wanted, chosen);
  for (int i = 0; i < count; i++)
    layby_reshape_add_tour(walker, father->tours[chosen[i]].kind, places,
                           layby_tours_list(father, chosen[i], places));
  while (child->n_tours > mother->n_tours) {
    layby_tours_empty(child, layby_tours_smallest(child));
    layby_tours_tidy(child);
  }
  if (!layby_tours_price(child, walker->pricer, INFINITY))
    return FALSE;
  layby_walker_adopt(walker, child);
  return TRUE;
}

gboolean layby_breed(LaybyWalker *walker, const LaybyPool *pool, LaybySlice *slice) {
  LaybyRandom *random = &walker->random;
  gboolean counted = walker->problem->day->objective.vehicles_first;
  int most_tours = counted ? pool->plans[0]->n_tours : walker->problem->n_customers;
  gboolean afresh = pool->count < 2 || pool->count + pool->failures < LAYBY_POOL_SIZE;
  if (afresh) {
    layby_tours_empty_all(walker->best);
    layby_fill(walker);
  } else {
    int mother = layby_random_below(random, pool->count);
    int father = (mother + 1 + layby_random_below(random, pool->count - 1)) % pool->count;
    if (!cross(walker, pool->plans[MIN(mother, father)], pool->plans[MAX(mother, father)]))
      return FALSE;
  }

  while (walker->best->n_absent > 0 || walker->best->n_tours > most_tours) {
    if (walker->best->n_absent > 0) {
      layby_squeeze_begin_serving(walker);
      walker->most_tours = most_tours;
    } else if (!layby_squeeze_begin_saving(walker)) {
      break;
    }
    while (layby_squeeze(walker, slice) && walker->best->n_absent > 0)
      continue;
    if (walker->best->n_absent > 0 || walker->current->n_absent > 0)
      break;
  }
  layby_walker_return_to_best(walker);
  return walker->best->n_absent == 0 && walker->best->n_tours <= most_tours;
}
