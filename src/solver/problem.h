/* A few hundred customers of a day, tabulated for the search.
 *
 * Places are numbered afresh: the customers from 0, then the depots. What is `double` here is exact
 * and decides legality. What is `float` only filters and ranks, and errs towards letting through.
 */
#pragma once

#include "schedule/duty.h"

#define LAYBY_MAX_STOPS 1000
#define LAYBY_MAX_NEIGHBOURS 64
/* So few customers get the thorough timetable for every route. */
#define LAYBY_TINY_DAY 6
/* Stand-ins for infinity, so that sums and differences of floats stay numbers. */
#define LAYBY_NEVER 1e8F
#define LAYBY_NO_WAY 1e10F

#define LAYBY_SPEED_BUCKET 12
#define LAYBY_SPEED_BUCKETS 256
#define LAYBY_SPEED_LEVELS 9

/* A vehicle type. */
typedef struct {
  const LaybyVehicleType *type;
  LaybyDuty duty; /* without visits */
  int depot;      /* a place */
  int count;      /* that may be used here */
  gboolean reloads;
  double a_day, a_km, a_minute; /* by the day's measure */
  float leaves, returns;        /* the earliest and the latest, with the depot work outside */
  float depot_work;             /* loading and unloading */
  float room;                   /* in the first load unit */
  float slowness;
  float longest;                 /* day that its hours and rules allow */
  float free_driving, free_work; /* up to these, no rule can bind */
} LaybyKind;

typedef struct {
  float opens, closes; /* of all its windows together */
  float service;
  float load; /* delivered, in the first unit */
} LaybyCall;

typedef struct {
  const LaybyCustomer *customer;
  int index;     /* in the day */
  guint64 kinds; /* that may serve it, a bit each */
  int pin;       /* the same for those pinned to one vehicle; 0 for none */
  int rank;      /* of its priority here, from 0 */
  float remoteness;
} LaybyOrder;

typedef struct {
  const LaybyWindow *windows;
  guint count;
} LaybyWindows;

typedef struct {
  const LaybyDay *day;
  int n_customers, n_places, n_kinds, n_ranks;
  LaybyKind *kinds; /* as the day's types */
  LaybyOrder *orders;
  LaybyCall *calls;      /* of each place */
  LaybyWindows *windows; /* of each customer, for each depot in turn */
  GArray *window_store;

  /* Legs, at `from * n_places + to`. The `_in` tables are turned round, or are the same table. */
  double *km, *minutes;
  float *km_out, *km_in;
  /* No leg takes less than `quick * quick_rate` at the best speed of the moment. */
  float *quick_out, *quick_in;
  float quick_rate;
  LaybyPaces *pace_store;
  const LaybyPace *pace;   /* of every leg, unless there is */
  const LaybyPace **paces; /* one for each */
  gboolean congested;
  /* The least minutes a free-flow minute takes in each run of 2^level buckets of the day. */
  float least_stretch[LAYBY_SPEED_LEVELS][LAYBY_SPEED_BUCKETS];

  gboolean timed;    /* hours are paid for */
  gboolean reloads;  /* some kind does */
  gboolean choosy;   /* kinds, pins, further load units or collections bar some routes */
  gboolean detailed; /* the filter lets through what only exact pricing can refuse, rules apart */
  gboolean ruled;    /* some kind has drivers' hours */
  gboolean guesses;  /* congestion leaves sure bounds too weak, so likely ones stand in */
  gboolean lean;     /* one kind, steady speed, and only km count: the shortest inner loop */

  gint16 *neighbours; /* listed when first asked for */
} LaybyProblem;

/* `vehicles` is the number of each type. `day` must outlive it. For one thread at a time. */
LaybyProblem *layby_problem_new(const LaybyDay *day, const int *customers, int n_customers,
                                const int *vehicles);
void layby_problem_free(LaybyProblem *problem);

/* The customer itself and then the nearest others, `layby_problem_n_neighbours()` in all. */
const gint16 *layby_problem_neighbours(LaybyProblem *problem, int customer);

static inline int layby_problem_n_neighbours(const LaybyProblem *problem) {
  return MIN(problem->n_customers, LAYBY_MAX_NEIGHBOURS);
}

static inline const LaybyPace *layby_problem_pace(const LaybyProblem *problem, int leg) {
  return problem->paces ? problem->paces[leg] : problem->pace;
}

/* The least minutes that a unit of `quick` takes between two times. */
static inline float layby_problem_least_stretch(const LaybyProblem *problem, float from, float to) {
  const float horizon = LAYBY_SPEED_BUCKET * LAYBY_SPEED_BUCKETS;
  if (!(to < horizon && from <= to))
    return problem->least_stretch[LAYBY_SPEED_LEVELS - 1][0];
  int first = (int)(from * (1.0F / LAYBY_SPEED_BUCKET));
  int last = MIN((int)(to * (1.0F / LAYBY_SPEED_BUCKET)), LAYBY_SPEED_BUCKETS - 1);
  first = MIN(first, last);
  int level = 31 - __builtin_clz(last - first + 1);
  const float *runs = problem->least_stretch[level];
  return MIN(runs[first], runs[last + 1 - (1 << level)]);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyProblem, layby_problem_free)
