#include "solver/pricer.h"

#include "schedule/timetable.h"
#include "solver/random.h"

typedef struct {
  guint64 hash;
  double price; /* NAN for a route that is legal but not yet priced */
} Memo;

struct LaybyPricer {
  const LaybyProblem *problem;
  gboolean thorough;
  guint n_units;
  Memo *memos;
  guint64 mask;
  double *solos; /* NAN until asked for */
  LaybyBreaks *breaks;
  LaybyVisit *visits;
};

LaybyPricer *layby_pricer_new(const LaybyProblem *problem, int memory, gboolean thorough) {
  LaybyPricer *pricer = g_new0(LaybyPricer, 1);
  gsize n_solos = (gsize)problem->n_customers * problem->n_kinds;
  pricer->problem = problem;
  pricer->thorough = thorough;
  pricer->n_units = layby_day_n_load_units(problem->day);
  pricer->memos = g_new0(Memo, (gsize)1 << memory);
  pricer->mask = ((guint64)1 << memory) - 1;
  pricer->solos = g_new(double, n_solos);
  for (gsize i = 0; i < n_solos; i++)
    pricer->solos[i] = NAN;
  pricer->breaks = layby_breaks_new();
  pricer->visits = g_new(LaybyVisit, 2 * problem->n_customers + 2);
  return pricer;
}

void layby_pricer_free(LaybyPricer *pricer) {
  g_free(pricer->memos);
  g_free(pricer->solos);
  layby_breaks_free(pricer->breaks);
  g_free(pricer->visits);
  g_free(pricer);
}

static gboolean unit_fits(const LaybyProblem *problem, double capacity, guint unit,
                          const int *places, int count) {
  /* `peak` is the most on board so far on this trip, had it ended here. */
  double peak = 0, collected = 0;
  for (int i = 0; i < count; i++) {
    if (places[i] >= problem->n_customers) {
      peak = collected = 0;
      continue;
    }
    const LaybyCustomer *customer = problem->orders[places[i]].customer;
    collected += customer->collection[unit];
    peak = MAX(peak + customer->delivery[unit], collected);
    if (peak > capacity + LAYBY_LOAD_SLACK)
      return FALSE;
  }
  return TRUE;
}

static gboolean suits(const LaybyPricer *pricer, int kind, const int *places, int count) {
  const LaybyProblem *problem = pricer->problem;
  const LaybyKind *own = &problem->kinds[kind];
  for (int i = 0, pin = 0; i < count; i++) {
    if (places[i] >= problem->n_customers) {
      if (!own->reloads)
        return FALSE;
      continue;
    }
    const LaybyOrder *order = &problem->orders[places[i]];
    if (!(order->kinds >> kind & 1) || (pin && order->pin && order->pin != pin))
      return FALSE;
    pin |= order->pin;
  }
  for (guint unit = 0; unit < pricer->n_units; unit++)
    if (!unit_fits(problem, own->type->capacity[unit], unit, places, count))
      return FALSE;
  return own->count > 0 && count <= LAYBY_MAX_STOPS;
}

/* Lists the route's visits, and returns its km. */
static double list_visits(LaybyPricer *pricer, const LaybyKind *kind, const int *places,
                          int count) {
  const LaybyProblem *problem = pricer->problem;
  const LaybyVehicleType *type = kind->type;
  int n = problem->n_customers, from = kind->depot;
  const LaybyWindows *windows = &problem->windows[(gsize)(kind->depot - n) * n];
  double km = 0;
  pricer->visits[0] = layby_depot_visit(type->loading, kind->duty.roadside);
  for (int i = 0; i <= count; i++) {
    int to = i < count ? places[i] : kind->depot, leg = from * problem->n_places + to;
    LaybyVisit *visit = &pricer->visits[i + 1];
    if (to < n)
      *visit = (LaybyVisit){.windows = windows[to].windows,
                            .n_windows = windows[to].count,
                            .allows_break = TRUE,
                            .service = problem->orders[to].customer->service};
    else
      *visit =
          layby_depot_visit(type->unloading + (i < count ? type->loading : 0), kind->duty.roadside);
    visit->road = problem->minutes[leg] / type->speed_factor;
    visit->pace = layby_problem_pace(problem, leg);
    km += problem->km[leg];
    from = to;
  }
  return km;
}

static double work_out(LaybyPricer *pricer, int kind, const int *places, int count,
                       gboolean priced) {
  const LaybyKind *own = &pricer->problem->kinds[kind];
  if (!suits(pricer, kind, places, count))
    return INFINITY;
  double km = list_visits(pricer, own, places, count);
  if (!isfinite(km))
    return INFINITY;

  LaybyDuty duty = own->duty;
  duty.visits = pricer->visits;
  duty.n_visits = count + 2;
  LaybyTiming timing;
  gboolean timed = priced && own->a_minute > 0;
  gboolean legal =
      !(timed && pricer->thorough) &&
      (timed ? layby_timetable_quick : layby_timetable_any)(pricer->breaks, &duty, &timing);
  /* A customer must never be left out who could be served alone. */
  if (!legal && !((pricer->thorough || count == 1) &&
                  layby_timetable_thorough(pricer->breaks, &duty, &timing)))
    return INFINITY;
  if (own->a_minute > 0 && !timed)
    return NAN;
  return own->a_day + own->a_km * km + own->a_minute * (timing.end - timing.start);
}

static double recall(LaybyPricer *pricer, int kind, const int *places, int count, gboolean priced) {
  /* A small first value could cancel against a place, and give the hash of an empty memo. */
  guint64 hash = layby_scramble((guint64)kind + 1);
  for (int i = 0; i < count; i++)
    hash = (((hash << 5) | (hash >> 59)) ^ (guint64)(places[i] + 1)) *
           G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);
  hash = layby_scramble(hash);
  Memo *memo = &pricer->memos[hash & pricer->mask];
  if (memo->hash != hash || (priced && isnan(memo->price)))
    *memo = (Memo){hash, work_out(pricer, kind, places, count, priced)};
  return memo->price;
}

gboolean layby_pricer_allows(LaybyPricer *pricer, int kind, const int *places, int count) {
  return !isinf(recall(pricer, kind, places, count, FALSE));
}

double layby_pricer_price(LaybyPricer *pricer, int kind, const int *places, int count) {
  return recall(pricer, kind, places, count, TRUE);
}

double layby_pricer_solo(LaybyPricer *pricer, int kind, int customer) {
  double *solo = &pricer->solos[customer * pricer->problem->n_kinds + kind];
  if (isnan(*solo))
    *solo = recall(pricer, kind, &customer, 1, TRUE);
  return *solo;
}
