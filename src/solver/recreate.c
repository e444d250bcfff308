#include "solver/recreate.h"

#include "solver/insert.h"

#include <string.h>

/* Of those who were absent before the ruin, no more than this get a try in one iteration. */
#define MAX_OLD_ABSENT 12

typedef enum {
  AT_RANDOM,
  HEAVIEST,
  FARTHEST,
  NEAREST,
  NARROWEST,
  OPENS_FIRST,
  CLOSES_LAST,
  MOST_MISSED,
} Order;

static Order choose_order(LaybyWalker *walker) {
  static const Order orders[] = {
      AT_RANDOM, AT_RANDOM, AT_RANDOM, AT_RANDOM, HEAVIEST,    HEAVIEST,    FARTHEST,
      FARTHEST,  NEAREST,   NARROWEST, NARROWEST, OPENS_FIRST, CLOSES_LAST,
  };
  if (walker->attempting && layby_random_chance(&walker->random, 0.5))
    return MOST_MISSED;
  return orders[layby_random_below(&walker->random, G_N_ELEMENTS(orders))];
}

static float key_for(const LaybyWalker *walker, Order order, int customer) {
  const LaybyCall *call = &walker->problem->calls[customer];
  switch (order) {
  case HEAVIEST:
    return -call->load;
  case FARTHEST:
    return -walker->problem->orders[customer].remoteness;
  case NEAREST:
    return walker->problem->orders[customer].remoteness;
  case NARROWEST:
    return call->closes - call->opens;
  case OPENS_FIRST:
    return call->opens;
  case CLOSES_LAST:
    return -call->closes;
  case MOST_MISSED:
    return (float)-walker->absences[customer];
  default:
    return 0;
  }
}

/* Stable, and quick for the dozen customers of an iteration. */
static void sort_by_keys(int *queue, float *keys, int count) {
  for (int i = 1; i < count; i++) {
    int customer = queue[i], at = i;
    float key = keys[i];
    for (; at > 0 && keys[at - 1] > key; at--) {
      keys[at] = keys[at - 1];
      queue[at] = queue[at - 1];
    }
    keys[at] = key;
    queue[at] = customer;
  }
}

static void sort_queue(LaybyWalker *walker, int count, Order order, gboolean by_rank) {
  int *queue = walker->queue;
  layby_random_shuffle(&walker->random, queue, count);
  if (order != AT_RANDOM) {
    for (int i = 0; i < count; i++)
      walker->order_keys[i] = key_for(walker, order, queue[i]);
    sort_by_keys(queue, walker->order_keys, count);
  }
  if (by_rank && walker->problem->n_ranks > 1) {
    for (int i = 0; i < count; i++)
      walker->order_keys[i] = (float)-walker->problem->orders[queue[i]].rank;
    sort_by_keys(queue, walker->order_keys, count);
  }
}

/* Moves the absent to the queue, all but `stay` of the first `old`, drawn at random. */
static int queue_absent(LaybyWalker *walker, int old, int stay) {
  LaybyTours *tours = walker->trial;
  if (stay > 0)
    layby_random_shuffle(&walker->random, tours->absent, old);
  int count = tours->n_absent - stay;
  memcpy(walker->queue, tours->absent + stay, count * sizeof *walker->queue);
  tours->n_absent = stay;
  return count;
}

double layby_recreate(LaybyWalker *walker, double cost_weight, double bound, gboolean checked) {
  LaybyTours *tours = walker->trial;
  int old = MIN(walker->current->n_absent, tours->n_absent);
  int count = queue_absent(walker, old, MAX(old - MAX_OLD_ABSENT, 0));
  sort_queue(walker, count, choose_order(walker), walker->best->n_absent > 0);

  double absences = 0;
  for (int i = 0; i < tours->n_absent; i++)
    absences += walker->absences[tours->absent[i]];
  for (int i = 0; i < count; i++) {
    int customer = walker->queue[i];
    if (!layby_insert(walker, customer, checked ? LAYBY_INSERT_CHECKED : LAYBY_INSERT_LAZILY)) {
      tours->absent[tours->n_absent++] = customer;
      absences += walker->absences[customer];
    }
    if (cost_weight * tours->cost + absences > bound)
      return INFINITY;
  }
  return absences;
}

void layby_fill(LaybyWalker *walker) {
  LaybyTours *tours = walker->trial;
  layby_walker_return_to_best(walker);
  layby_tours_copy(tours, walker->best);
  /* One who is placed may be the way to another who was not. */
  for (int before = G_MAXINT; tours->n_absent > 0 && tours->n_absent < before;) {
    before = tours->n_absent;
    int count = queue_absent(walker, 0, 0);
    sort_queue(walker, count, walker->problem->day->objective.vehicles_first ? FARTHEST : AT_RANDOM,
               TRUE);
    for (int i = 0; i < count; i++)
      if (!layby_insert(walker, walker->queue[i], LAYBY_INSERT_SURELY))
        tours->absent[tours->n_absent++] = walker->queue[i];
  }
  if (layby_tours_price(tours, walker->pricer, INFINITY))
    layby_walker_accept(walker);
  layby_walker_return_to_best(walker);
}
