#include "solver/reshape.h"

#define MAX_INVENTED LAYBY_TINY_DAY

static gboolean can_lead_on(const LaybyTours *tours, int from, int to) {
  const LaybyProblem *problem = tours->problem;
  const LaybyNode *next = &tours->nodes[tours->nodes[to].next];
  if (tours->nodes[to].next >= problem->n_customers)
    return TRUE;
  const LaybyKind *kind = &problem->kinds[tours->tours[tours->nodes[from].tour].kind];
  float stretch = kind->slowness * problem->least_stretch[LAYBY_SPEED_LEVELS - 1][0];
  float arrival =
      tours->leave[from] +
      stretch * problem->quick_out[tours->nodes[from].place * problem->n_places + next->place];
  return arrival <= problem->calls[next->place].closes;
}

void layby_reshape_swap_tails(LaybyWalker *walker, int one, int other) {
  LaybyTours *tours = walker->trial;
  int ours = tours->nodes[one].tour, theirs = tours->nodes[other].tour;
  if (tours->tours[ours].pin || tours->tours[theirs].pin || !can_lead_on(tours, one, other) ||
      !can_lead_on(tours, other, one))
    return;

  layby_tours_swap_tails(tours, one, other);
  layby_tours_refresh(tours, ours);
  layby_tours_refresh(tours, theirs);
  if (tours->tours[ours].spoilt || tours->tours[theirs].spoilt)
    layby_tours_swap_tails(tours, one, other);
  else if (walker->problem->reloads)
    tours->tours[ours].stale = tours->tours[theirs].stale = TRUE;
}

static int random_stop(LaybyWalker *walker, int tour) {
  const LaybyTours *tours = walker->trial;
  int node = tours->nodes[layby_tours_depot(tours, tour)].next;
  for (int i = layby_random_below(&walker->random, tours->tours[tour].n_stops); i > 0; i--)
    node = tours->nodes[node].next;
  return node;
}

void layby_reshape_add_reload(LaybyWalker *walker) {
  LaybyTours *tours = walker->trial;
  int tour = layby_random_below(&walker->random, tours->n_tours);
  layby_tours_link_reload(tours, random_stop(walker, tour));
  layby_tours_tidy(tours);
}

static void refit(LaybyWalker *walker, int tour, int kind) {
  const LaybyProblem *problem = walker->problem;
  LaybyTours *tours = walker->trial;
  int depot = layby_tours_depot(tours, tour);
  layby_tours_set_kind(tours, tour, kind);
  for (int node = tours->nodes[depot].next; node != depot;) {
    int next = tours->nodes[node].next;
    if (node < problem->n_customers ? !(problem->orders[node].kinds >> kind & 1)
                                    : !problem->kinds[kind].reloads)
      layby_tours_remove(tours, node);
    node = next;
  }

  int places[LAYBY_MAX_STOPS];
  while (tours->tours[tour].n_stops > 0 &&
         !layby_pricer_allows(walker->pricer, kind, places, layby_tours_list(tours, tour, places)))
    for (int i = tours->tours[tour].n_stops / 8; i >= 0; i--)
      layby_tours_remove(tours, random_stop(walker, tour));
}

/* A random tour of that kind, or -1. */
static int random_tour_of(LaybyWalker *walker, int kind) {
  const LaybyTours *tours = walker->trial;
  int chosen = -1;
  for (int tour = 0, seen = 0; tour < tours->n_tours; tour++)
    if (tours->tours[tour].kind == kind && layby_random_below(&walker->random, ++seen) == 0)
      chosen = tour;
  return chosen;
}

void layby_reshape_change_kind(LaybyWalker *walker) {
  LaybyTours *tours = walker->trial;
  int n_kinds = walker->problem->n_kinds;
  int tour = layby_random_below(&walker->random, tours->n_tours), old = tours->tours[tour].kind;
  int kind = (old + 1 + layby_random_below(&walker->random, n_kinds - 1)) % n_kinds;
  if (!layby_tours_has_spare(tours, kind)) {
    int other = random_tour_of(walker, kind);
    if (other < 0)
      return;
    refit(walker, other, old);
  }
  refit(walker, tour, kind);
  layby_tours_tidy(tours);
}

/* Draws distinct customers, the absent ones by preference, with reloads among them. */
static int draw_places(LaybyWalker *walker, const LaybyKind *kind, int *places) {
  const LaybyTours *tours = walker->trial;
  LaybyRandom *random = &walker->random;
  int n = walker->problem->n_customers, count = 0;
  int wanted = 1 + layby_random_below(random, n <= 2 * MAX_INVENTED ? MIN(n, MAX_INVENTED) : 3);
  for (int tries = 0; wanted > 0 && tries < 8 * MAX_INVENTED; tries++) {
    int customer = tours->n_absent > 0 && layby_random_chance(random, 0.6)
                       ? tours->absent[layby_random_below(random, tours->n_absent)]
                       : layby_random_below(random, n);
    int at = 0;
    while (at < count && places[at] != customer)
      at++;
    if (at < count)
      continue;
    if (count > 0 && kind->reloads && layby_random_chance(random, 0.3))
      places[count++] = kind->depot;
    places[count++] = customer;
    wanted--;
  }
  return count;
}

static int smaller_tour_of(LaybyWalker *walker, int kind) {
  const LaybyTour *tours = walker->trial->tours;
  int one = random_tour_of(walker, kind), other = random_tour_of(walker, kind);
  return tours[one].n_stops <= tours[other].n_stops ? one : other;
}

static void take_out(LaybyTours *tours, int customer) {
  if (tours->nodes[customer].tour >= 0)
    layby_tours_remove(tours, customer);
  int at = 0;
  while (tours->absent[at] != customer)
    at++;
  tours->absent[at] = tours->absent[--tours->n_absent];
}

void layby_reshape_add_tour(LaybyWalker *walker, int kind, const int *places, int count) {
  const LaybyProblem *problem = walker->problem;
  LaybyTours *tours = walker->trial;
  for (int i = 0; i < count; i++) {
    if (places[i] >= problem->n_customers)
      continue;
    int pin = problem->orders[places[i]].pin;
    for (int tour = 0; pin && tour < tours->n_tours; tour++)
      if (tours->tours[tour].pin == pin)
        layby_tours_empty(tours, tour);
    take_out(tours, places[i]);
  }
  layby_tours_tidy(tours);
  if (!layby_tours_has_spare(tours, kind)) {
    layby_tours_empty(tours, smaller_tour_of(walker, kind));
    layby_tours_tidy(tours);
  }

  int depot = layby_tours_depot(tours, layby_tours_open(tours, kind));
  for (int i = 0; i < count; i++) {
    if (places[i] < problem->n_customers)
      layby_tours_link(tours, places[i], tours->nodes[depot].previous);
    else
      layby_tours_link_reload(tours, tours->nodes[depot].previous);
  }
  layby_tours_tidy(tours);
}

void layby_reshape_invent_tour(LaybyWalker *walker) {
  LaybyTours *tours = walker->trial;
  LaybyRandom *random = &walker->random;
  int kind = layby_random_below(random, walker->problem->n_kinds), places[2 * MAX_INVENTED] = {0};
  int count = draw_places(walker, &walker->problem->kinds[kind], places);
  if (!layby_pricer_allows(walker->pricer, kind, places, count))
    return;
  layby_reshape_add_tour(walker, kind, places, count);
  if (tours->n_tours > 1 &&
      (tours->n_tours > walker->most_tours || layby_random_chance(random, 0.3))) {
    layby_tours_empty(tours, layby_random_below(random, tours->n_tours - 1));
    layby_tours_tidy(tours);
  }
}
