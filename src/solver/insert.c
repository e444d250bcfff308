#include "solver/insert.h"

/* The chances of passing over a place, and of taking a free vehicle whatever it costs. */
#define BLINKS 0.005
#define BLINKS_IN_ATTEMPT 0.02
#define OPENS_ANYWAY 0.01
/* The chance of counting on a further trip to fill a wait. */
#define FILLS_A_WAIT 0.2
/* Quicker traffic later on seldom makes up more of a delay than leaves this share of it. */
#define DELAY_KEPT 0.8

/* The tour that a pinned customer's vehicle already has, or -1. */
static int pinned_tour(const LaybyTours *tours, int pin) {
  for (int tour = 0; pin && tour < tours->n_tours; tour++)
    if (tours->tours[tour].pin == pin)
      return tour;
  return -1;
}

/* Whether the loads of a tour of one trip leave room anywhere for the customer's. */
static gboolean has_room(const LaybyTours *tours, int tour, const LaybyCustomer *customer) {
  const LaybyProblem *problem = tours->problem;
  const double *capacity = problem->kinds[tours->tours[tour].kind].type->capacity;
  int depot = layby_tours_depot(tours, tour);
  for (guint unit = 0; unit < LAYBY_MAX_LOAD_UNITS; unit++) {
    double delivered = customer->delivery[unit], collected = customer->collection[unit];
    if (isinf(capacity[unit]) || (collected == 0 && (delivered == 0 || unit == 0)))
      continue;
    for (int node = tours->nodes[depot].next; node != depot; node = tours->nodes[node].next) {
      delivered += problem->orders[node].customer->delivery[unit];
      collected += problem->orders[node].customer->collection[unit];
    }
    if (MAX(delivered, collected) > capacity[unit] + LAYBY_LOAD_SLACK)
      return FALSE;
  }
  return TRUE;
}

static gboolean tour_admits(const LaybyTours *tours, int index, int customer) {
  const LaybyProblem *problem = tours->problem;
  const LaybyTour *tour = &tours->tours[index];
  if (tour->n_stops + 2 > LAYBY_MAX_STOPS)
    return FALSE;
  if (!problem->choosy)
    return TRUE;
  const LaybyOrder *order = &problem->orders[customer];
  if (!(order->kinds >> tour->kind & 1) ||
      (order->pin && tour->pin != order->pin && (tour->pin || pinned_tour(tours, order->pin) >= 0)))
    return FALSE;
  return problem->kinds[tour->kind].reloads || has_room(tours, index, order->customer);
}

static void refuse_tour(LaybyFilter *filter, const LaybyTours *tours, int tour) {
  int node = layby_tours_depot(tours, tour);
  for (int i = 0; i <= tours->tours[tour].n_stops; i++, node = tours->nodes[node].next)
    filter->keys[node] = LAYBY_REFUSED;
}

/* Whether the tour of `after` would be legal with `extra` places behind that node. */
static gboolean allows_with(LaybyWalker *walker, int after, const int *extra, int n_extra) {
  const LaybyTours *tours = walker->trial;
  int tour = tours->nodes[after].tour, depot = layby_tours_depot(tours, tour);
  int places[LAYBY_MAX_STOPS], count = 0;
  for (int node = depot;;) {
    for (int i = 0; node == after && i < n_extra; i++)
      places[count++] = extra[i];
    if (tours->nodes[node].next == depot)
      break;
    places[count++] = tours->nodes[node].next_place;
    node = tours->nodes[node].next;
  }
  return layby_pricer_allows(walker->pricer, tours->tours[tour].kind, places, count);
}

/* The filter drove at the best speed of the moment; this drives at the real ones. */
static gboolean is_in_time(const LaybyTours *tours, const LaybyKind *kind, int customer,
                           int after) {
  const LaybyProblem *problem = tours->problem;
  const LaybyCall *call = &problem->calls[customer];
  int in = tours->nodes[after].place * problem->n_places + customer;
  int out = customer * problem->n_places + tours->nodes[after].next_place;
  double begins = layby_pace_arrive(layby_problem_pace(problem, in), tours->leave[after],
                                    problem->minutes[in] * kind->slowness);
  return begins <= call->closes + LAYBY_FLOAT_SLACK &&
         layby_pace_arrive(
             layby_problem_pace(problem, out), MAX(begins, call->opens) + call->service,
             problem->minutes[out] * kind->slowness) <= tours->reach[after] + LAYBY_FLOAT_SLACK;
}

typedef enum {
  WITHIN_HOURS,
  DOUBTFUL,
  BEYOND_HOURS
} Hours;

/* Whether the tour's totals rule out so much more. Under congestion the sure answer is seldom yes,
 * and a tour that is out of hours would be timed in vain for each of its places; so, but for a
 * careful insertion, the likely answer is given. */
static gboolean is_beyond_hours(const LaybyProblem *problem, const LaybyTour *tour, float detour,
                                float service, LaybyInsertCare care) {
  const LaybyKind *kind = &problem->kinds[tour->kind];
  const LaybyLimits *limits = &kind->duty.limits;
  gboolean guesses = problem->guesses && care != LAYBY_INSERT_SURELY;
  double driving =
      (guesses ? tour->likely_driving : tour->least_driving) + detour - LAYBY_FLOAT_SLACK;
  double work = driving + tour->service + service;
  double owed = layby_clocks_owed(&(LaybyClocks){0}, limits, driving, work);
  return driving > limits->daily_driving || work > limits->daily_duty ||
         work + owed > kind->longest ||
         (guesses && owed > 0 && owed > tour->rest_room - DELAY_KEPT * (detour + service));
}

/* What the tour's totals alone say of the drivers' hours. */
static Hours judge_hours(const LaybyTours *tours, const LaybyKind *kind, int customer, int after,
                         LaybyInsertCare care) {
  const LaybyProblem *problem = tours->problem;
  const LaybyTour *tour = &tours->tours[tours->nodes[after].tour];
  const LaybyCall *call = &problem->calls[customer];
  float stretch = problem->lean ? problem->quick_rate * kind->slowness : tours->stretch[after];
  int row = customer * problem->n_places;
  float in = problem->quick_in[row + tours->nodes[after].place] * stretch;
  float out = problem->quick_out[row + tours->nodes[after].next_place] * stretch;
  float detour = in + out - (problem->lean ? tours->km[after] * stretch : tours->minutes[after]);

  if (is_beyond_hours(problem, tour, detour, call->service, care))
    return BEYOND_HOURS;

  const LaybyLimits *limits = &kind->duty.limits;
  /* Slower traffic and short waits may add to the totals. */
  float most_driving = (tour->driving + detour) * (problem->congested ? 1.15F : 1);
  if (most_driving > kind->free_driving ||
      most_driving + tour->service + call->service + 30 > kind->free_work)
    return DOUBTFUL;
  if (problem->lean || kind->returns - kind->leaves + tour->service <= limits->day_length)
    return WITHIN_HOURS;
  float arrival = MAX(tours->leave[after] + in, call->opens) + call->service + out;
  float departure = MIN(tours->reach[after] - out - call->service, call->closes) - in;
  float span =
      tour->span + MAX(arrival - tours->pushes[after], 0) + MAX(tours->pulls[after] - departure, 0);
  return span + (problem->congested ? 30.0F : 0) > limits->day_length ? DOUBTFUL : WITHIN_HOURS;
}

static gboolean fits(LaybyWalker *walker, int customer, int after, LaybyInsertCare care) {
  const LaybyProblem *problem = walker->problem;
  const LaybyTours *tours = walker->trial;
  const LaybyKind *kind = &problem->kinds[tours->tours[tours->nodes[after].tour].kind];
  if (problem->congested && !is_in_time(tours, kind, customer, after))
    return FALSE;
  Hours hours = problem->ruled ? judge_hours(tours, kind, customer, after, care) : WITHIN_HOURS;
  if (hours == BEYOND_HOURS)
    return FALSE;
  gboolean check = care == LAYBY_INSERT_SURELY || problem->detailed ||
                   (care == LAYBY_INSERT_CHECKED && hours == DOUBTFUL);
  return !check || allows_with(walker, after, &customer, 1);
}

/* The key of the best place in an existing trip that costs less than `limit`, or LAYBY_REFUSED. */
static gint32 best_place(LaybyWalker *walker, int customer, LaybyInsertCare care, double limit) {
  const LaybyTours *tours = walker->trial;
  const LaybyProblem *problem = walker->problem;
  LaybyFilter *filter = walker->filter;
  double blinks = walker->attempting ? BLINKS_IN_ATTEMPT : BLINKS;
  gint32 key = layby_filter_weigh(filter, tours, customer);

  for (; key != LAYBY_REFUSED && layby_key_cost(key) < limit;
       key = layby_filter_least(filter, tours)) {
    int after = key & filter->node_mask;
    int tour = tours->nodes[after].tour;
    gboolean admits = tour_admits(tours, tour, customer);
    if (admits && (care == LAYBY_INSERT_SURELY || !layby_random_chance(&walker->random, blinks)) &&
        fits(walker, customer, after, care))
      return key;
    filter->keys[after] = LAYBY_REFUSED;
    /* Only a matrix has detours that save time. */
    if (!admits ||
        (problem->ruled && !problem->day->matrix &&
         is_beyond_hours(problem, &tours->tours[tour], 0, problem->calls[customer].service, care)))
      refuse_tour(filter, tours, tour);
  }
  return LAYBY_REFUSED;
}

/* Tries a trip for the customer alone behind `node`: a call at the depot, or the last stop. */
static gboolean add_trip_after(LaybyWalker *walker, int node, int home, int customer) {
  gboolean at_depot = node >= walker->problem->n_customers;
  if (!allows_with(walker, node, at_depot ? (int[]){customer, home} : (int[]){home, customer}, 2))
    return FALSE;
  layby_tours_link(walker->trial, customer, node);
  layby_tours_link_reload(walker->trial, at_depot ? customer : node);
  return TRUE;
}

/* Before, between or after the trips of a tour. The first legal place wins, so any may be first. */
static gboolean add_trip_to(LaybyWalker *walker, int tour, int customer) {
  const LaybyNode *nodes = walker->trial->nodes;
  int depot = layby_tours_depot(walker->trial, tour), gaps[LAYBY_MAX_STOPS], count = 0;
  gaps[count++] = depot;
  for (int node = nodes[depot].next; node != depot; node = nodes[node].next)
    if (node >= walker->problem->n_customers || nodes[node].next == depot)
      gaps[count++] = node;

  int first = layby_random_below(&walker->random, count);
  for (int i = 0; i < count; i++)
    if (add_trip_after(walker, gaps[(first + i) % count], nodes[depot].place, customer))
      return TRUE;
  return FALSE;
}

/* A guess. The trip may or may not fit into time that the tour spends waiting. */
static double trip_cost(LaybyWalker *walker, int tour, int customer) {
  const LaybyTours *tours = walker->trial;
  int index = tours->tours[tour].kind;
  const LaybyKind *kind = &walker->problem->kinds[index];
  double cost = layby_pricer_solo(walker->pricer, index, customer) - kind->a_day;
  float idle = tours->idle[layby_tours_depot(tours, tour)];
  return idle > 0 && layby_random_chance(&walker->random, FILLS_A_WAIT)
             ? cost - kind->a_minute * idle
             : cost;
}

static gboolean add_trip(LaybyWalker *walker, int customer, double limit) {
  LaybyTours *tours = walker->trial;
  const LaybyProblem *problem = walker->problem;
  int first = layby_random_below(&walker->random, tours->n_tours);
  for (int i = 0; i < tours->n_tours; i++) {
    int index = (first + i) % tours->n_tours;
    const LaybyTour *tour = &tours->tours[index];
    const LaybyKind *kind = &problem->kinds[tour->kind];
    if (!kind->reloads || !tour_admits(tours, index, customer))
      continue;
    int leg = customer * problem->n_places + kind->depot;
    float driving = (problem->quick_in[leg] + problem->quick_out[leg]) * kind->slowness *
                    problem->least_stretch[LAYBY_SPEED_LEVELS - 1][0];
    if (tour->least_driving + driving + tour->service <= kind->longest + 1 &&
        trip_cost(walker, index, customer) < limit && add_trip_to(walker, index, customer)) {
      layby_tours_refresh(tours, index);
      return TRUE;
    }
  }
  return FALSE;
}

/* The kind for a new tour, or -1: the cheapest for this customer, but often any that will do, as
 * the customers to come may need a larger one. */
static int choose_kind(LaybyWalker *walker, int customer, LaybyInsertCare care, double *price) {
  const LaybyProblem *problem = walker->problem;
  const LaybyTours *tours = walker->trial;
  if (tours->n_tours >= walker->most_tours ||
      pinned_tour(tours, problem->orders[customer].pin) >= 0)
    return -1;
  gboolean any = problem->n_kinds > 1 &&
                 layby_random_chance(&walker->random, care == LAYBY_INSERT_SURELY ? 0.3 : 0.5);
  int chosen = -1;
  for (int kind = 0, seen = 0; kind < problem->n_kinds; kind++) {
    double solo = layby_pricer_solo(walker->pricer, kind, customer);
    if (isinf(solo) || !layby_tours_has_spare(tours, kind))
      continue;
    if (any ? layby_random_below(&walker->random, ++seen) == 0 : chosen < 0 || solo < *price) {
      chosen = kind;
      *price = solo;
    }
  }
  return chosen;
}

gboolean layby_insert(LaybyWalker *walker, int customer, LaybyInsertCare care) {
  LaybyTours *tours = walker->trial;
  const LaybyProblem *problem = walker->problem;
  double limit = INFINITY;
  int kind = choose_kind(walker, customer, care, &limit);
  /* With vehicles first, one that the plan had before the ruin is free to use, and no other. */
  if (problem->day->objective.vehicles_first && tours->n_tours >= walker->current->n_tours)
    limit = INFINITY;
  else if (kind >= 0 && care != LAYBY_INSERT_SURELY &&
           layby_random_chance(&walker->random, OPENS_ANYWAY))
    limit = 0;

  gint32 key = best_place(walker, customer, care, limit);
  if (problem->reloads && tours->n_tours > 0 &&
      add_trip(walker, customer, key == LAYBY_REFUSED ? limit : layby_key_cost(key)))
    return TRUE;
  if (key != LAYBY_REFUSED) {
    layby_tours_insert(tours, customer, key & walker->filter->node_mask);
  } else if (kind >= 0) {
    int tour = layby_tours_open(tours, kind);
    layby_tours_link(tours, customer, layby_tours_depot(tours, tour));
    layby_tours_refresh(tours, tour);
  }
  return key != LAYBY_REFUSED || kind >= 0;
}
