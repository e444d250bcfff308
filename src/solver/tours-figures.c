/* The figures that the insertion filter reads, kept up to date as tours change. */
#include "solver/tours.h"

static void set_bound(LaybyTours *tours, LaybyTour *tour, float least_duration) {
  const LaybyKind *kind = &tours->problem->kinds[tour->kind];
  double cost = kind->a_day + kind->a_km * tour->km + kind->a_minute * least_duration;
  tours->cost += cost - tour->cost;
  tour->cost = cost;
  tour->priced = FALSE;
  tour->stale = FALSE;
}

static inline float later(float a, float b) {
  return a > b ? a : b;
}

static inline float sooner(float a, float b) {
  return a < b ? a : b;
}

static void refresh_lean(LaybyTours *tours, int index) {
  const LaybyProblem *problem = tours->problem;
  const LaybyKind *kind = problem->kinds;
  const LaybyNode *nodes = tours->nodes;
  LaybyTour *tour = &tours->tours[index];
  const float rate = problem->quick_rate * kind->slowness;
  int depot = layby_tours_depot(tours, index);

  float time = kind->leaves, km = tours->km[depot], room = kind->room, service = 0, late = 0;
  tours->leave[depot] = time;
  for (int from = depot, node = nodes[depot].next; node != depot; node = nodes[node].next) {
    const LaybyCall *call = &problem->calls[node];
    time = later(time + tours->km[from] * rate, call->opens);
    late = later(late, time - call->closes);
    time += call->service;
    tours->leave[node] = time;
    km += tours->km[node];
    room -= call->load;
    service += call->service;
    from = node;
  }
  late = later(late, time + tours->km[nodes[depot].previous] * rate - kind->returns);

  time = kind->returns;
  for (int node = nodes[depot].previous; node != depot; node = nodes[node].previous) {
    const LaybyCall *call = &problem->calls[node];
    tours->reach[node] = time;
    tours->room[node] = room;
    time = sooner(time - (tours->km[node] * rate + call->service), call->closes);
  }
  tours->reach[depot] = time;
  tours->room[depot] = room;

  tour->km = km;
  tour->service = service + (float)(kind->type->loading + kind->type->unloading);
  tour->driving = tour->least_driving = km * rate;
  tour->spoilt = late > 2 * LAYBY_FLOAT_SLACK || room < 0;
  set_bound(tours, tour, 0);
}

/* An insertion moves times only as far as the next wait, or the next window that binds. */
static void insert_lean(LaybyTours *tours, int customer, int after) {
  const LaybyProblem *problem = tours->problem;
  const LaybyNode *nodes = tours->nodes;
  const LaybyCall *calls = problem->calls;
  int index = nodes[after].tour, depot = layby_tours_depot(tours, index);
  LaybyTour *tour = &tours->tours[index];
  const float rate = problem->quick_rate * problem->kinds->slowness;
  const float *km = tours->km;
  float *leave = tours->leave, *reach = tours->reach;
  float old_km = km[after], room = tours->room[after] - calls[customer].load;
  layby_tours_link(tours, customer, after);

  float time = leave[after];
  leave[customer] = -1;
  for (int from = after, node = customer; node != depot; from = node, node = nodes[node].next) {
    time = later(time + km[from] * rate, calls[node].opens) + calls[node].service;
    if (time == leave[node])
      break;
    leave[node] = time;
  }
  time = reach[customer] = reach[after];
  for (int node = customer; node != depot; node = nodes[node].previous) {
    time = sooner(time - (km[node] * rate + calls[node].service), calls[node].closes);
    if (time == reach[nodes[node].previous])
      break;
    reach[nodes[node].previous] = time;
  }
  for (int node = nodes[depot].next; node != depot; node = nodes[node].next)
    tours->room[node] = room;
  tours->room[depot] = room;

  tour->km += km[after] + km[customer] - old_km;
  tour->service += calls[customer].service;
  tour->driving = tour->least_driving = tour->km * rate;
  set_bound(tours, tour, 0);
}

/* One node of a tour in the course of a refresh. */
typedef struct {
  int node;
  int leg; /* that leaves it */
  float service;
  float wait; /* before its service, at the earliest times */
} Step;

static inline float drive_on(const LaybyProblem *problem, const LaybyKind *kind, int leg,
                             float time) {
  float road = (float)MIN(problem->minutes[leg], LAYBY_NO_WAY) * kind->slowness;
  return problem->congested ? (float)layby_pace_arrive(layby_problem_pace(problem, leg), time, road)
                            : time + road;
}

static inline float drive_back(const LaybyProblem *problem, const LaybyKind *kind, int leg,
                               float time) {
  float road = (float)MIN(problem->minutes[leg], LAYBY_NO_WAY) * kind->slowness;
  return problem->congested ? (float)layby_pace_depart(layby_problem_pace(problem, leg), time, road)
                            : time - road;
}

/* Lists the steps and sets the earliest times, and the room left so far on each trip. Returns the
 * earliest end. */
static inline float go_forwards(LaybyTours *tours, LaybyTour *tour, int depot, Step *steps) {
  const LaybyProblem *problem = tours->problem;
  const LaybyKind *kind = &problem->kinds[tour->kind];
  const float depot_work = (float)(kind->type->loading + kind->type->unloading);
  float time = kind->leaves, room = kind->room, late = 0;
  float km = 0, driving = 0, service = depot_work;
  *steps = (Step){.node = depot};
  for (Step *step = steps;; step++) {
    const LaybyNode *node = &tours->nodes[step->node];
    step->leg = node->place * problem->n_places + node->next_place;
    tours->leave[step->node] = time;
    tours->room[step->node] = room;
    float arrival = drive_on(problem, kind, step->leg, time);
    km += tours->km[step->node];
    driving += arrival - time;
    time = arrival;
    if (node->next == depot)
      break;

    const LaybyCall *call = &problem->calls[node->next_place];
    gboolean reloads = node->next >= problem->n_customers;
    time = later(arrival, call->opens);
    late = later(late, time - call->closes);
    step[1] = (Step){node->next, 0, reloads ? depot_work : call->service, time - arrival};
    time += step[1].service;
    service += step[1].service;
    room = reloads ? kind->room : room - call->load;
    late = room < 0 ? LAYBY_NEVER : late;
  }
  tour->km = km;
  tour->driving = driving;
  tour->service = service;
  tour->spoilt = later(late, time - kind->returns) > 4 * LAYBY_FLOAT_SLACK;
  return time + (float)kind->type->unloading;
}

/* Sets the latest times and what follows from both. Each step's wait becomes the minutes by which
 * its window holds the latest times back. Returns the latest start. */
static inline float go_backwards(LaybyTours *tours, LaybyTour *tour, Step *steps) {
  const LaybyProblem *problem = tours->problem;
  const LaybyKind *kind = &problem->kinds[tour->kind];
  float time = kind->returns, waits = 0, least_driving = 0;
  float room = tours->room[steps[tour->n_stops].node];
  for (Step *step = steps + tour->n_stops;; step--) {
    int node = step->node;
    float leave = tours->leave[node];
    float stretch =
        kind->slowness * (problem->congested ? layby_problem_least_stretch(problem, leave, time)
                                             : problem->quick_rate);
    float minutes = problem->quick_out[step->leg] * stretch;
    tours->reach[node] = time;
    tours->room[node] = room;
    tours->stretch[node] = stretch;
    tours->minutes[node] = minutes;
    tours->pushes[node] = leave + minutes + waits;
    least_driving += minutes;
    time = drive_back(problem, kind, step->leg, time);
    if (step == steps)
      break;

    float unbound = time - step->service;
    time = sooner(unbound, problem->calls[tours->nodes[node].place].closes);
    waits += step->wait;
    step->wait = unbound - time;
    if (node >= problem->n_customers)
      room = tours->room[step[-1].node];
  }
  tour->least_driving = least_driving;
  return time - (float)kind->type->loading;
}

static float with_breaks(const LaybyKind *kind, float driving, float service) {
  return driving + service +
         (float)layby_clocks_owed(&(LaybyClocks){0}, &kind->duty.limits, driving - 0.01,
                                  driving + service - 0.01);
}

static void refresh_full(LaybyTours *tours, int index) {
  LaybyTour *tour = &tours->tours[index];
  const LaybyKind *kind = &tours->problem->kinds[tour->kind];
  /* Two swapped tails make a tour of up to twice the limit, which pricing then refuses. */
  Step steps[2 * LAYBY_MAX_STOPS + 2];
  if (tour->n_stops > 2 * LAYBY_MAX_STOPS) {
    tour->spoilt = TRUE;
    return;
  }
  float end = go_forwards(tours, tour, layby_tours_depot(tours, index), steps);
  float start = go_backwards(tours, tour, steps);
  float held = 0;
  if (kind->duty.fixed_start) {
    start = (float)kind->duty.hours.opens;
    held = LAYBY_NO_WAY;
  }
  tour->span = end - start;

  float idle = tour->span - with_breaks(kind, tour->driving, tour->service);
  float a_km = (float)kind->a_km, a_minute = (float)kind->a_minute;
  for (int i = 0; i <= tour->n_stops; i++) {
    int node = steps[i].node;
    held += steps[i].wait;
    tours->pulls[node] = tours->reach[node] - tours->minutes[node] - held;
    tours->idle[node] = idle;
    tours->a_km[node] = a_km;
    tours->a_minute[node] = a_minute;
  }
  set_bound(tours, tour, later(tour->span, with_breaks(kind, tour->least_driving, tour->service)));
}

static void find_pin(LaybyTours *tours, int index) {
  const LaybyProblem *problem = tours->problem;
  int depot = layby_tours_depot(tours, index), pin = 0;
  for (int node = tours->nodes[depot].next; node != depot && !pin; node = tours->nodes[node].next)
    pin = node < problem->n_customers ? problem->orders[node].pin : 0;
  tours->tours[index].pin = pin;
}

void layby_tours_refresh(LaybyTours *tours, int tour) {
  if (tours->problem->lean)
    refresh_lean(tours, tour);
  else
    refresh_full(tours, tour);
  if (tours->problem->choosy)
    find_pin(tours, tour);
}

void layby_tours_insert(LaybyTours *tours, int customer, int after) {
  const LaybyProblem *problem = tours->problem;
  int tour = tours->nodes[after].tour;
  if (problem->lean && !problem->choosy && !tours->tours[tour].spoilt) {
    insert_lean(tours, customer, after);
  } else {
    layby_tours_link(tours, customer, after);
    layby_tours_refresh(tours, tour);
  }
}
