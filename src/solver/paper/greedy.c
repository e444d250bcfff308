/* The Basic-Greedy Heuristic. It keeps each unrouted customer's best offer from each route, so that
 * after an insertion only the route that took it is evaluated again. */
#include "solver/paper/moves.h"

typedef struct {
  double penalty; /* that it adds, and 0 if it adds none; INFINITY if there is no offer */
  double cost;
  int position;
  gboolean late_too; /* places that add to the penalty were looked at */
} Offer;

static const Offer no_offer = {INFINITY, INFINITY};

typedef struct {
  LaybyMover *mover;
  LaybyPaperSolution *solution;
  const LaybyRecreation *recreation;
} Greedy;

void layby_mover_init(LaybyMover *mover, LaybyProblem *problem, guint64 seed) {
  *mover = (LaybyMover){
      .problem = problem,
      .random = {layby_scramble(seed)},
      .removed = g_new0(gboolean, problem->n_customers),
      .came_from = g_new0(int, problem->n_customers),
      .offers = g_array_new(FALSE, FALSE, sizeof(Offer)),
  };
}

void layby_mover_clear(LaybyMover *mover) {
  g_free(mover->removed);
  g_free(mover->came_from);
  g_clear_pointer(&mover->offers, g_array_unref);
}

static gboolean is_cheaper(const Offer *one, const Offer *other) {
  return one->penalty != other->penalty ? one->penalty < other->penalty : one->cost < other->cost;
}

/* The part of an insertion's cost that takes the Scheduler to work out. */
static double time_cost(const LaybyRecreation *weights, const LaybyTally *before,
                        const LaybyTally *after) {
  return weights->travel_time * (after->driver.clocks.driven - before->driver.clocks.driven) +
         weights->waiting_time * (after->waiting - before->waiting) +
         weights->duration * (layby_tally_duration(after) - layby_tally_duration(before));
}

/* It is least if the insertion does away with all waits and breaks from the stop before it on. */
static double least_time_cost(const Greedy *greedy, const LaybyPaperRoute *route,
                              const LaybyOpening *opening) {
  static const LaybyTally at_the_start;
  int position = opening->position;
  const LaybyRecreation *weights = greedy->recreation;
  const LaybyTally *kept = position > 0 ? &route->reached[position - 1] : &at_the_start;
  double travel = greedy->mover->problem->congested
                      ? kept->driver.clocks.driven - route->end.driver.clocks.driven
                      : opening->detour.minutes;
  return (weights->travel_time + weights->duration) * travel +
         (weights->waiting_time + weights->duration) * (kept->waiting - route->end.waiting) +
         weights->duration * (kept->added - route->end.added);
}

static gboolean may_take(const Greedy *greedy, int customer, guint k) {
  const LaybyMover *mover = greedy->mover;
  return !(greedy->recreation->different_route && mover->came_from[customer] == (int)k) &&
         layby_paper_route_has_room(mover->problem, layby_paper_route_at(greedy->solution, k),
                                    customer);
}

static int list_openings(const Greedy *greedy, int customer, guint k, gboolean late_too,
                         LaybyOpening *openings) {
  const LaybyPaperRoute *route = layby_paper_route_at(greedy->solution, k);
  if (!may_take(greedy, customer, k))
    return 0;
  return layby_paper_route_openings(greedy->mover->problem, route, customer,
                                    late_too ? INFINITY : route->end.penalty, openings);
}

/* The most promising opening is tried first, so that many of the others need not be. */
static Offer best_offer(const Greedy *greedy, int customer, guint k, gboolean late_too) {
  const LaybyRecreation *weights = greedy->recreation;
  const LaybyPaperRoute *route = layby_paper_route_at(greedy->solution, k);
  LaybyOpening openings[LAYBY_MAX_STOPS + 1];
  double costs[LAYBY_MAX_STOPS + 1];
  Offer hopes[LAYBY_MAX_STOPS + 1], best = no_offer;
  int count = list_openings(greedy, customer, k, late_too, openings), first = 0;

  for (int i = 0; i < count; i++) {
    costs[i] = weights->distance * openings[i].detour.distance;
    if (weights->random_value > 0)
      costs[i] += weights->random_value * layby_random_unit(&greedy->mover->random);
    hopes[i] = (Offer){MAX(openings[i].least_penalty - route->end.penalty, 0),
                       costs[i] + least_time_cost(greedy, route, &openings[i])};
    if (is_cheaper(&hopes[i], &hopes[first]))
      first = i;
  }
  for (int turn = 0; turn < count; turn++) {
    int i = turn == 0 ? first : turn - (turn <= first);
    LaybyTally end;
    if (!is_cheaper(&hopes[i], &best) ||
        !layby_paper_route_try(greedy->mover->problem, route, customer, openings[i].position,
                               route->end.penalty + (late_too ? best.penalty : 0), &end))
      continue;
    Offer offer = {MAX(end.penalty - route->end.penalty, 0),
                   costs[i] + time_cost(weights, &route->end, &end), openings[i].position};
    if (is_cheaper(&offer, &best))
      best = offer;
  }
  best.late_too = late_too;
  return best;
}

static Offer *offer_from(const Greedy *greedy, int customer, guint k) {
  return &g_array_index(greedy->mover->offers, Offer, customer * greedy->solution->routes->len + k);
}

static guint cheapest_route(const Greedy *greedy, int customer) {
  guint cheapest = greedy->recreation->first_route;
  for (guint k = cheapest + 1; k < greedy->solution->routes->len; k++)
    if (is_cheaper(offer_from(greedy, customer, k), offer_from(greedy, customer, cheapest)))
      cheapest = k;
  return cheapest;
}

/* Late places take far longer to judge, so they wait until there is no other. */
static guint choose_route(const Greedy *greedy, int customer) {
  guint chosen = cheapest_route(greedy, customer);
  if (offer_from(greedy, customer, chosen)->penalty == 0 || !greedy->recreation->may_be_late)
    return chosen;
  for (guint k = greedy->recreation->first_route; k < greedy->solution->routes->len; k++)
    if (!offer_from(greedy, customer, k)->late_too)
      *offer_from(greedy, customer, k) = best_offer(greedy, customer, k, TRUE);
  return cheapest_route(greedy, customer);
}

static void ask_route(const Greedy *greedy, guint k) {
  for (guint i = 0; i < greedy->solution->unrouted->len; i++) {
    int customer = g_array_index(greedy->solution->unrouted, int, i);
    *offer_from(greedy, customer, k) = best_offer(greedy, customer, k, FALSE);
  }
}

/* Customers that generate a penalty go before those that do not. */
static gboolean goes_before(const Offer *one, const Offer *other) {
  if (one->penalty < INFINITY && other->penalty < INFINITY &&
      (one->penalty > 0) != (other->penalty > 0))
    return one->penalty > 0;
  return is_cheaper(one, other);
}

static gboolean insert_cheapest(const Greedy *greedy) {
  LaybyPaperSolution *solution = greedy->solution;
  Offer best = no_offer;
  guint best_index = 0, best_route = 0;

  for (guint i = 0; i < solution->unrouted->len; i++) {
    int customer = g_array_index(solution->unrouted, int, i);
    guint k = choose_route(greedy, customer);
    if (goes_before(offer_from(greedy, customer, k), &best)) {
      best = *offer_from(greedy, customer, k);
      best_index = i;
      best_route = k;
    }
  }
  if (best.penalty == INFINITY)
    return FALSE;

  int customer = g_array_index(solution->unrouted, int, best_index);
  g_array_remove_index_fast(solution->unrouted, best_index);
  layby_paper_set_route(solution, best_route,
                        layby_paper_route_with(greedy->mover->problem,
                                               layby_paper_route_at(solution, best_route), customer,
                                               best.position));
  ask_route(greedy, best_route);
  return TRUE;
}

void layby_basic_greedy(LaybyMover *mover, LaybyPaperSolution *solution,
                        const LaybyRecreation *recreation) {
  Greedy greedy = {mover, solution, recreation};
  if (solution->routes->len == 0)
    return;

  g_array_set_size(mover->offers, mover->problem->n_customers * solution->routes->len);
  for (guint k = recreation->first_route; k < solution->routes->len; k++)
    ask_route(&greedy, k);
  while (insert_cheapest(&greedy))
    continue;
}
