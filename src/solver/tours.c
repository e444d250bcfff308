#include "solver/tours.h"

#include "solver/tours-figures.h"

#include <assert.h>
#include <string.h>

#define LEAN_ARRAYS 4
#define ALL_ARRAYS 13

static void shelve(LaybyTours *tours, int node) {
  tours->nodes[node].tour = -1;
  tours->room[node] = -1;
}

LaybyTours *layby_tours_new(const LaybyProblem *problem) {
  LaybyTours *tours = g_new0(LaybyTours, 1);
  int n = problem->n_customers;
  tours->problem = problem;
  tours->first_depot = problem->reloads ? 2 * n : n;
  tours->stride = (tours->first_depot + n + 3 * LAYBY_LANES) & -LAYBY_LANES;
  tours->tours = g_new0(LaybyTour, n + 1);
  tours->nodes = g_new0(LaybyNode, tours->stride);
  tours->absent = g_new(int, n + 1);

  float **arrays[ALL_ARRAYS] = {
      &tours->km,       &tours->leave,   &tours->reach,   &tours->room, &tours->stretch,
      &tours->minutes,  &tours->pushes,  &tours->pulls,   &tours->idle, &tours->a_km,
      &tours->a_minute, &tours->arrives, &tours->departs,
  };
  float *store = g_aligned_alloc0((gsize)ALL_ARRAYS * tours->stride, sizeof(float), 64);
  for (gsize i = 0; i < ALL_ARRAYS; i++)
    *arrays[i] = store + i * tours->stride;

  for (int node = 0; node < tours->stride; node++)
    shelve(tours, node);
  for (int customer = 0; customer < n; customer++) {
    tours->nodes[customer].place = (gint16)customer;
    tours->absent[tours->n_absent++] = customer;
  }
  return tours;
}

void layby_tours_free(LaybyTours *tours) {
  g_free(tours->tours);
  g_free(tours->nodes);
  g_free(tours->absent);
  g_aligned_free(tours->km);
  g_free(tours);
}

/* Copying everything takes less time than keeping track of what an iteration changed. */
void layby_tours_copy(LaybyTours *to, const LaybyTours *from) {
  gsize lanes = layby_tours_n_lanes(from), stride = from->stride;
  to->n_tours = from->n_tours;
  to->n_absent = from->n_absent;
  to->cost = from->cost;
  memcpy(to->tours, from->tours, from->n_tours * sizeof *to->tours);
  memcpy(to->nodes, from->nodes, lanes * sizeof *to->nodes);
  memcpy(to->absent, from->absent, from->n_absent * sizeof *to->absent);
  for (gsize i = 0; i < (from->problem->lean ? LEAN_ARRAYS : ALL_ARRAYS); i++)
    memcpy(to->km + i * stride, from->km + i * stride, lanes * sizeof *to->km);
}

static void join(LaybyTours *tours, int from, int to) {
  LaybyNode *nodes = tours->nodes;
  nodes[from].next = (gint16)to;
  nodes[from].next_place = nodes[to].place;
  nodes[to].previous = (gint16)from;
  tours->km[from] =
      tours->problem->km_out[nodes[from].place * tours->problem->n_places + nodes[to].place];
}

int layby_tours_open(LaybyTours *tours, int kind) {
  int tour = tours->n_tours++, depot = layby_tours_depot(tours, tour);
  for (int node = depot + 1; node < layby_tours_n_lanes(tours); node++)
    shelve(tours, node);
  tours->tours[tour] = (LaybyTour){.kind = kind, .stale = TRUE};
  tours->nodes[depot].tour = (gint16)tour;
  tours->nodes[depot].place = (gint16)tours->problem->kinds[kind].depot;
  join(tours, depot, depot);
  return tour;
}

void layby_tours_link(LaybyTours *tours, int node, int after) {
  LaybyTour *tour = &tours->tours[tours->nodes[after].tour];
  tours->nodes[node].tour = tours->nodes[after].tour;
  join(tours, node, tours->nodes[after].next);
  join(tours, after, node);
  tour->n_stops++;
  tour->stale = TRUE;
}

void layby_tours_link_reload(LaybyTours *tours, int after) {
  int node = tours->problem->n_customers;
  while (node < tours->first_depot && tours->nodes[node].tour >= 0)
    node++;
  if (node == tours->first_depot)
    return;
  tours->nodes[node].place = tours->nodes[layby_tours_depot(tours, tours->nodes[after].tour)].place;
  layby_tours_link(tours, node, after);
}

void layby_tours_remove(LaybyTours *tours, int node) {
  LaybyTour *tour = &tours->tours[tours->nodes[node].tour];
  join(tours, tours->nodes[node].previous, tours->nodes[node].next);
  shelve(tours, node);
  tour->n_stops--;
  tour->stale = TRUE;
  if (node < tours->problem->n_customers)
    tours->absent[tours->n_absent++] = node;
}

void layby_tours_empty(LaybyTours *tours, int tour) {
  while (tours->tours[tour].n_stops > 0)
    layby_tours_remove(tours, tours->nodes[layby_tours_depot(tours, tour)].next);
}

/* Makes the nodes from `first` up to a depot the end of the tour of `after`. */
static void append_tail(LaybyTours *tours, int after, int first) {
  int tour = tours->nodes[after].tour;
  for (int node = first; node < tours->first_depot;) {
    int next = tours->nodes[node].next;
    tours->tours[tours->nodes[node].tour].n_stops--;
    tours->tours[tour].n_stops++;
    tours->nodes[node].tour = (gint16)tour;
    if (node >= tours->problem->n_customers)
      tours->nodes[node].place = tours->nodes[layby_tours_depot(tours, tour)].place;
    join(tours, after, node);
    after = node;
    node = next;
  }
  join(tours, after, layby_tours_depot(tours, tour));
  tours->tours[tour].stale = TRUE;
}

void layby_tours_swap_tails(LaybyTours *tours, int one, int other) {
  int ours = tours->nodes[one].next, theirs = tours->nodes[other].next;
  append_tail(tours, one, theirs);
  append_tail(tours, other, ours);
}

void layby_tours_set_kind(LaybyTours *tours, int tour, int kind) {
  int depot = layby_tours_depot(tours, tour);
  tours->tours[tour].kind = kind;
  tours->nodes[depot].place = (gint16)tours->problem->kinds[kind].depot;
  append_tail(tours, depot, tours->nodes[depot].next);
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
    layby_lean_refresh(tours, tour);
  else
    layby_full_refresh(tours, tour);
  if (tours->problem->choosy)
    find_pin(tours, tour);
}

void layby_tours_insert(LaybyTours *tours, int customer, int after) {
  const LaybyProblem *problem = tours->problem;
  int tour = tours->nodes[after].tour;
  if (problem->reloads || problem->orders[customer].pin || tours->tours[tour].spoilt) {
    layby_tours_link(tours, customer, after);
    layby_tours_refresh(tours, tour);
  } else if (problem->lean) {
    layby_lean_insert(tours, customer, after);
  } else {
    layby_full_insert(tours, customer, after);
  }
}

static void drop_idle_reloads(LaybyTours *tours, int tour) {
  int n = tours->problem->n_customers, depot = layby_tours_depot(tours, tour);
  gboolean reloads = tours->problem->kinds[tours->tours[tour].kind].reloads;
  for (int node = tours->nodes[depot].next; node != depot;) {
    const LaybyNode links = tours->nodes[node];
    if (node >= n && (!reloads || links.previous == depot || links.next >= n))
      layby_tours_remove(tours, node);
    node = links.next;
  }
}

/* The last tour takes its number. */
static void close_tour(LaybyTours *tours, int tour) {
  int last = --tours->n_tours, depot = layby_tours_depot(tours, tour);
  tours->cost -= tours->tours[tour].cost;
  if (tour != last) {
    tours->tours[tour] = tours->tours[last];
    tours->tours[tour].n_stops = 0;
    tours->nodes[depot].place = tours->nodes[layby_tours_depot(tours, last)].place;
    append_tail(tours, depot, tours->nodes[layby_tours_depot(tours, last)].next);
  }
  shelve(tours, layby_tours_depot(tours, last));
}

void layby_tours_tidy(LaybyTours *tours) {
  for (int tour = 0; tour < tours->n_tours;) {
    if (tours->tours[tour].stale && tours->problem->reloads)
      drop_idle_reloads(tours, tour);
    if (tours->tours[tour].n_stops == 0) {
      close_tour(tours, tour);
      continue;
    }
    if (tours->tours[tour].stale)
      layby_tours_refresh(tours, tour);
    tour++;
  }
}

void layby_tours_empty_all(LaybyTours *tours) {
  for (int tour = 0; tour < tours->n_tours; tour++)
    layby_tours_empty(tours, tour);
  layby_tours_tidy(tours);
}

int layby_tours_list(const LaybyTours *tours, int tour, int *places) {
  int count = tours->tours[tour].n_stops;
  const LaybyNode *node = &tours->nodes[layby_tours_depot(tours, tour)];
  for (int i = 0; i < count; i++) {
    places[i] = node->next_place;
    node = &tours->nodes[node->next];
  }
  return count;
}

gboolean layby_tours_price(LaybyTours *tours, LaybyPricer *pricer, double bound) {
  double total = 0;
  for (int i = 0; i < tours->n_tours; i++) {
    LaybyTour *tour = &tours->tours[i];
    if (!tour->priced) {
      int places[LAYBY_MAX_STOPS];
      if (tour->spoilt || tour->n_stops > LAYBY_MAX_STOPS)
        return FALSE;
      double price =
          layby_pricer_price(pricer, tour->kind, places, layby_tours_list(tours, i, places));
      /* The predicted cost is the real one where hours are free, and above it only by a guess. */
      assert(tour->cost <= price * 1.001 + 0.5 ||
             (tours->problem->guesses && tours->problem->timed) ||
             tours->problem->kinds[tour->kind].a_minute > 10);
      assert(tours->problem->timed || isinf(price) || tour->cost >= price * 0.999 - 0.5);
      tours->cost += price - tour->cost;
      tour->cost = price;
      tour->priced = TRUE;
      if (isinf(price) || tours->cost > bound)
        return FALSE;
    }
    total += tour->cost;
  }
  tours->cost = total;
  return total <= bound;
}

double layby_tours_leg_cost(const LaybyTours *tours) {
  double cost = 0, legs = 1e-9;
  for (int i = 0; i < tours->n_tours; i++) {
    const LaybyTour *tour = &tours->tours[i];
    const LaybyKind *kind = &tours->problem->kinds[tour->kind];
    cost += kind->a_km * tour->km + kind->a_minute * tour->driving;
    legs += tour->n_stops + 1;
  }
  return MAX(cost / legs, 1e-6);
}

int layby_tours_smallest(const LaybyTours *tours) {
  int smallest = 0;
  for (int tour = 1; tour < tours->n_tours; tour++)
    if (tours->tours[tour].n_stops < tours->tours[smallest].n_stops)
      smallest = tour;
  return smallest;
}

gboolean layby_tours_has_spare(const LaybyTours *tours, int kind) {
  int spare = tours->problem->kinds[kind].count;
  for (int tour = 0; spare <= tours->n_tours && spare > 0 && tour < tours->n_tours; tour++)
    spare -= tours->tours[tour].kind == kind;
  return spare > 0;
}

void layby_tours_load(LaybyTours *tours, LaybyPricer *pricer, const LaybyDraft *draft) {
  int customer = 0;
  tours->n_absent = 0;
  for (guint i = 0; i < draft->routes->len; i++) {
    const LaybyRoute *route = layby_draft_route(draft, i);
    int tour = layby_tours_open(tours, (int)route->vehicle.type);
    for (guint at = 0; at < route->stops->len; at++) {
      int last = tours->nodes[layby_tours_depot(tours, tour)].previous;
      if (layby_route_stop(route, at) != LAYBY_DEPOT)
        layby_tours_link(tours, customer++, last);
      else if (last < tours->problem->n_customers)
        layby_tours_link_reload(tours, last);
    }
    layby_tours_tidy(tours);
    if (!layby_tours_price(tours, pricer, INFINITY)) {
      tours->tours[tour].cost = 0;
      layby_tours_empty(tours, tour);
      layby_tours_tidy(tours);
      layby_tours_price(tours, pricer, INFINITY);
    }
  }
  while (customer < tours->problem->n_customers)
    tours->absent[tours->n_absent++] = customer++;
}

LaybyDraft *layby_tours_to_draft(const LaybyTours *tours) {
  const LaybyProblem *problem = tours->problem;
  LaybyDraft *draft = layby_draft_new();
  draft->cost = tours->cost;
  for (int kind = 0; kind < problem->n_kinds; kind++)
    draft->spare[kind] = problem->kinds[kind].count;
  for (int tour = 0; tour < tours->n_tours; tour++) {
    int depot = layby_tours_depot(tours, tour);
    LaybyRoute *route = layby_route_new((LaybyVehicle){tours->tours[tour].kind, 0});
    for (int node = tours->nodes[depot].next; node != depot; node = tours->nodes[node].next) {
      int stop = node < problem->n_customers ? problem->orders[node].index : LAYBY_DEPOT;
      g_array_append_val(route->stops, stop);
    }
    draft->spare[route->vehicle.type]--;
    g_ptr_array_add(draft->routes, route);
  }
  for (int i = 0; i < tours->n_absent; i++)
    g_array_append_val(draft->absent, problem->orders[tours->absent[i]].index);
  return draft;
}
