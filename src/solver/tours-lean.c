/* A tour's figures where there is one kind, the speed is steady and only km count. */
#include "solver/tours-figures.h"

void layby_lean_refresh(LaybyTours *tours, int index) {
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
  tour->service = service + kind->depot_work;
  tour->driving = tour->least_driving = tour->likely_driving = km * rate;
  tour->spoilt = late > 2 * LAYBY_FLOAT_SLACK || room < 0;
  set_bound(tours, tour, 0);
}

void layby_lean_insert(LaybyTours *tours, int customer, int after) {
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
  tour->driving = tour->least_driving = tour->likely_driving = tour->km * rate;
  set_bound(tours, tour, 0);
}
