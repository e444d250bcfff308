/* A tour's figures under congestion, with hours to pay for, several kinds or second trips. */
#include "solver/tours-figures.h"

/* The tour in hand. */
typedef struct {
  LaybyTours *tours;
  const LaybyProblem *problem;
  const LaybyKind *kind;
  LaybyTour *tour;
  int depot;
} Ring;

static inline Ring ring_of(LaybyTours *tours, int index) {
  LaybyTour *tour = &tours->tours[index];
  return (Ring){tours, tours->problem, &tours->problem->kinds[tour->kind], tour,
                layby_tours_depot(tours, index)};
}

static inline int leg_of(Ring ring, int node) {
  const LaybyNode *links = &ring.tours->nodes[node];
  return links->place * ring.problem->n_places + links->next_place;
}

static inline float service_at(Ring ring, int node) {
  return node < ring.problem->n_customers ? ring.problem->calls[node].service
                                          : ring.kind->depot_work;
}

static inline float road_from(Ring ring, int node) {
  return (float)MIN(ring.problem->minutes[leg_of(ring, node)], LAYBY_NO_WAY) * ring.kind->slowness;
}

static inline float drive_on(Ring ring, int node, float time) {
  const LaybyPace *pace = layby_problem_pace(ring.problem, leg_of(ring, node));
  return pace ? (float)layby_pace_arrive(pace, time, road_from(ring, node))
              : time + road_from(ring, node);
}

static inline float drive_back(Ring ring, int node, float time) {
  const LaybyPace *pace = layby_problem_pace(ring.problem, leg_of(ring, node));
  return pace ? (float)layby_pace_depart(pace, time, road_from(ring, node))
              : time - road_from(ring, node);
}

/* Times the leg that leaves `node` at the best speed that its times allow. */
static inline void set_best_speed(Ring ring, int node) {
  LaybyTours *tours = ring.tours;
  float stretch =
      ring.kind->slowness *
      (ring.problem->congested
           ? layby_problem_least_stretch(ring.problem, tours->leave[node], tours->reach[node])
           : ring.problem->quick_rate);
  float minutes = ring.problem->quick_out[leg_of(ring, node)] * stretch;
  ring.tour->least_driving += minutes - tours->minutes[node];
  tours->stretch[node] = stretch;
  tours->minutes[node] = minutes;
}

/* Sets the earliest times, and the room left so far on each trip. */
static void go_forwards(Ring ring) {
  LaybyTours *tours = ring.tours;
  const LaybyKind *kind = ring.kind;
  float time = kind->leaves, room = kind->room, late = 0;
  float km = 0, driving = 0, service = kind->depot_work;
  for (int node = ring.depot;;) {
    tours->leave[node] = time;
    tours->room[node] = room;
    float arrival = tours->arrives[node] = drive_on(ring, node, time);
    km += tours->km[node];
    driving += arrival - time;
    time = arrival;
    node = tours->nodes[node].next;
    if (node == ring.depot)
      break;

    const LaybyCall *call = &ring.problem->calls[tours->nodes[node].place];
    time = later(arrival, call->opens);
    late = later(late, time - call->closes);
    time += service_at(ring, node);
    service += service_at(ring, node);
    room = node < ring.problem->n_customers ? room - call->load : kind->room;
    late = room < 0 ? LAYBY_NEVER : late;
  }
  ring.tour->km = km;
  ring.tour->driving = driving;
  ring.tour->service = service;
  ring.tour->spoilt = later(late, time - kind->returns) > 4 * LAYBY_FLOAT_SLACK;
}

static inline float latest_begin(Ring ring, int node) {
  return sooner(ring.tours->departs[node] - service_at(ring, node),
                ring.problem->calls[ring.tours->nodes[node].place].closes);
}

/* Sets the latest times, and the room that each trip has in the end. */
static void go_backwards(Ring ring) {
  LaybyTours *tours = ring.tours;
  int node = tours->nodes[ring.depot].previous;
  float time = ring.kind->returns, room = tours->room[node];
  for (ring.tour->least_driving = 0;; node = tours->nodes[node].previous) {
    tours->reach[node] = time;
    tours->room[node] = room;
    tours->departs[node] = drive_back(ring, node, time);
    tours->minutes[node] = 0;
    set_best_speed(ring, node);
    tours->a_km[node] = (float)ring.kind->a_km;
    tours->a_minute[node] = (float)ring.kind->a_minute;
    if (node == ring.depot)
      break;
    time = latest_begin(ring, node);
    if (node >= ring.problem->n_customers)
      room = tours->room[tours->nodes[node].previous];
  }
}

static float with_breaks(const LaybyKind *kind, float driving, float service) {
  return driving + service +
         (float)layby_clocks_owed(&(LaybyClocks){0}, &kind->duty.limits, driving - 0.01,
                                  driving + service - 0.01);
}

/* The less a tour's times can move, the nearer its driving is to that at its earliest or its latest
 * times, and the further from that at its best speeds. */
static float likely_delay(const LaybyTour *tour, float late_driving) {
  float trust = later(0.8F - tour->rest_room / 400, 0);
  return trust * later(sooner(tour->driving, late_driving) - tour->least_driving, 0);
}

/* Works out what an insertion would do to the length of the day, and takes `load` from the room. */
static inline void sum_up(Ring ring, float load) {
  const LaybyTours at = *ring.tours;
  const LaybyKind *kind = ring.kind;
  LaybyTour *tour = ring.tour;
  gboolean fixed = kind->duty.fixed_start;
  float home = at.arrives[at.nodes[ring.depot].previous];
  tour->span = home + kind->depot_work - (fixed ? kind->leaves : at.departs[ring.depot]);
  float idle = tour->span - with_breaks(kind, tour->driving, tour->service);
  /* The waits still to come at the earliest times; what windows have held the latest back by. */
  float waits = home - kind->leaves - tour->driving - (tour->service - kind->depot_work);
  float held = fixed ? LAYBY_NO_WAY : 0;
  float all_waits = waits, most_slack = -LAYBY_NEVER, late_driving = 0;
  for (int node = ring.depot;;) {
    at.pushes[node] = at.leave[node] + at.minutes[node] + waits;
    at.pulls[node] = at.reach[node] - at.minutes[node] - held;
    at.idle[node] = idle;
    at.room[node] -= load;
    most_slack = later(most_slack, at.reach[node] - at.arrives[node] - waits);
    late_driving += at.reach[node] - at.departs[node];
    int next = at.nodes[node].next;
    if (next == ring.depot)
      break;
    float service = service_at(ring, next);
    waits -= at.leave[next] - service - at.arrives[node];
    held += at.departs[next] - service - at.reach[node];
    node = next;
  }
  tour->rest_room = all_waits + most_slack;
  tour->likely_driving = tour->least_driving;
  if (ring.problem->guesses)
    tour->likely_driving += likely_delay(tour, late_driving);
  set_bound(ring.tours, tour,
            later(tour->span, with_breaks(kind, tour->likely_driving, tour->service)));
}

void layby_full_refresh(LaybyTours *tours, int tour) {
  Ring ring = ring_of(tours, tour);
  go_forwards(ring);
  go_backwards(ring);
  sum_up(ring, 0);
}

/* The leg that leaves `node` counts in the tour's driving as it was. */
static inline void push_on(Ring ring, int node, float time) {
  LaybyTours *tours = ring.tours;
  do {
    float arrival = drive_on(ring, node, time);
    ring.tour->driving += (arrival - time) - (tours->arrives[node] - tours->leave[node]);
    tours->leave[node] = time;
    tours->arrives[node] = arrival;
    set_best_speed(ring, node);
    node = tours->nodes[node].next;
    if (node == ring.depot)
      break;
    time = later(arrival, ring.problem->calls[node].opens) + ring.problem->calls[node].service;
  } while (time != tours->leave[node]);
}

static inline void pull_back(Ring ring, int node, float time) {
  LaybyTours *tours = ring.tours;
  do {
    tours->reach[node] = time;
    tours->departs[node] = drive_back(ring, node, time);
    set_best_speed(ring, node);
    if (node == ring.depot)
      break;
    time = latest_begin(ring, node);
    node = tours->nodes[node].previous;
  } while (time != tours->reach[node]);
}

void layby_full_insert(LaybyTours *tours, int customer, int after) {
  Ring ring = ring_of(tours, tours->nodes[after].tour);
  const LaybyCall *call = &ring.problem->calls[customer];
  float old_km = tours->km[after];
  layby_tours_link(tours, customer, after);
  ring.tour->km += tours->km[after] + tours->km[customer] - old_km;
  ring.tour->service += call->service;

  tours->room[customer] = tours->room[after];
  tours->a_km[customer] = tours->a_km[after];
  tours->a_minute[customer] = tours->a_minute[after];
  tours->leave[customer] = tours->arrives[customer] = tours->minutes[customer] = 0;
  tours->reach[customer] = tours->reach[after];
  tours->departs[customer] = drive_back(ring, customer, tours->reach[customer]);

  float arrival = drive_on(ring, after, tours->leave[after]);
  ring.tour->driving += arrival - tours->arrives[after];
  tours->arrives[after] = arrival;
  push_on(ring, customer, later(arrival, call->opens) + call->service);
  pull_back(ring, after, latest_begin(ring, customer));
  sum_up(ring, call->load);
}
