#include "solver/ruin.h"

#include "solver/reshape.h"

#define MAX_STRINGS 16
#define LONGEST_STRING 10
#define MEAN_REMOVED 10

/* Chances. */
#define SPARES 0.4
#define SPARES_ANOTHER 0.7
#define CUTS_NEAR_ABSENT 0.5
#define CUTS_IN_TIME 0.6
#define SWAPS_TAILS 0.25
#define ADDS_RELOAD 0.02

static int walk(const LaybyTours *tours, int node, int steps) {
  for (; steps > 0; steps--)
    node = tours->nodes[node].next;
  return node;
}

/* The first node of a run of `length` that holds `customer`, each such run being as likely. */
static int choose_run(LaybyWalker *walker, int customer, int length) {
  const LaybyTours *tours = walker->trial;
  const LaybyNode *nodes = tours->nodes;
  int first = customer, before = 0, after = 0;
  for (; before < length - 1 && nodes[first].previous < tours->first_depot; before++)
    first = nodes[first].previous;
  for (int last = customer; after < length - 1 && nodes[last].next < tours->first_depot; after++)
    last = nodes[last].next;
  return walk(tours, first, layby_random_below(&walker->random, before + after + 2 - length));
}

/* Removes `length` stops around `customer`, sometimes sparing some in their midst. Returns the node
 * before the gap. */
static int remove_string(LaybyWalker *walker, int customer, int length) {
  LaybyTours *tours = walker->trial;
  LaybyRandom *random = &walker->random;
  int n_stops = tours->tours[tours->nodes[customer].tour].n_stops, spared = 0, spared_at = 0;
  if (length > 1 && length < n_stops && layby_random_chance(random, SPARES)) {
    for (spared = 1; length + spared < n_stops && layby_random_chance(random, SPARES_ANOTHER);)
      spared++;
    spared_at = 1 + layby_random_below(random, length - 1);
  }

  int node = choose_run(walker, customer, length + spared), before = tours->nodes[node].previous;
  for (int i = 0; i < length; i++) {
    if (i == spared_at)
      node = walk(tours, node, spared);
    int next = tours->nodes[node].next;
    layby_tours_remove(tours, node);
    node = next;
  }
  return before;
}

static int choose_centre(LaybyWalker *walker) {
  const LaybyTours *tours = walker->trial;
  LaybyRandom *random = &walker->random;
  if (tours->n_absent > 0 && layby_random_chance(random, CUTS_NEAR_ABSENT))
    return tours->absent[layby_random_below(random, tours->n_absent)];
  return layby_random_below(random, walker->problem->n_customers);
}

/* Whether the stop is made at a time when its vehicle might serve `call` instead. */
static gboolean is_concurrent(const LaybyTours *tours, int stop, const LaybyCall *call) {
  return tours->leave[tours->nodes[stop].previous] <= call->closes &&
         tours->reach[stop] >= call->opens + call->service;
}

/* Returns the number of routes that it cut, and the node before each gap. */
static int remove_strings(LaybyWalker *walker, int gaps[MAX_STRINGS]) {
  LaybyProblem *problem = walker->problem;
  LaybyTours *tours = walker->trial;
  LaybyRandom *random = &walker->random;
  double mean_stops = (double)(problem->n_customers - tours->n_absent) / tours->n_tours;
  double longest = MIN(LONGEST_STRING, mean_stops);
  double most = MIN(4 * MEAN_REMOVED / (1 + longest) - 1, MAX_STRINGS - 1);
  int wanted = (int)(layby_random_unit(random) * most) + 1, cut = 0;

  int centre = choose_centre(walker);
  const gint16 *neighbours = layby_problem_neighbours(problem, centre);
  gboolean in_time = layby_random_chance(random, CUTS_IN_TIME);
  for (int i = 0; i < layby_problem_n_neighbours(problem) && cut < wanted; i++) {
    int tour = tours->nodes[neighbours[i]].tour;
    if (tour < 0 || tours->tours[tour].stale ||
        (in_time && !is_concurrent(tours, neighbours[i], &problem->calls[centre])))
      continue;
    int n_stops = tours->tours[tour].n_stops;
    int length = (int)(layby_random_unit(random) * MIN(n_stops, longest)) + 1;
    gaps[cut++] = remove_string(walker, neighbours[i], MIN(length, n_stops));
  }
  return cut;
}

void layby_ruin(LaybyWalker *walker) {
  const LaybyProblem *problem = walker->problem;
  LaybyTours *tours = walker->trial;
  LaybyRandom *random = &walker->random;
  gboolean tiny = problem->n_customers <= 2 * LAYBY_TINY_DAY;
  if ((tiny || (tours->n_absent > 0 && !walker->attempting && walker->best->n_absent > 0)) &&
      layby_random_chance(random, tiny ? 0.3 : 0.02)) {
    layby_reshape_invent_tour(walker);
    return;
  }
  if (tours->n_tours == 0)
    return;
  if (problem->reloads && layby_random_chance(random, ADDS_RELOAD)) {
    layby_reshape_add_reload(walker);
    return;
  }
  if (problem->n_kinds > 1 && layby_random_chance(random, 0.1))
    layby_reshape_change_kind(walker);
  if (tours->n_tours == 0)
    return;

  int gaps[MAX_STRINGS];
  int cut = remove_strings(walker, gaps);
  if (cut >= 2 && layby_random_chance(random, SWAPS_TAILS))
    layby_reshape_swap_tails(walker, gaps[0], gaps[1 + layby_random_below(random, cut - 1)]);
  layby_tours_tidy(tours);
}
