#include "solver/problem.h"

#include "solver/problem-legs.h"

static float bounded(double time) {
  return (float)CLAMP(time, -LAYBY_NEVER, LAYBY_NEVER);
}

static void set_rates(LaybyKind *kind, LaybyMeasure measure) {
  if (measure == LAYBY_MEASURE_COST) {
    kind->a_day = kind->type->cost_a_day;
    kind->a_km = kind->type->cost_a_km;
    kind->a_minute = kind->type->cost_an_hour / 60;
  } else {
    kind->a_km = measure == LAYBY_MEASURE_DISTANCE;
    kind->a_minute = measure == LAYBY_MEASURE_DURATION;
  }
}

static void add_kind(LaybyProblem *problem, guint index, int count) {
  const LaybyDay *day = problem->day;
  const LaybyVehicleType *type = layby_day_type(day, index);
  LaybyKind *kind = &problem->kinds[index];
  const LaybyDuty *duty = &kind->duty;
  const LaybyLimits *limits = &duty->limits;
  kind->type = type;
  gboolean works = layby_duty_set_type(&kind->duty, day, index) &&
                   !layby_day_type_depot(day, index)->place.unlocated;
  kind->count = works ? count : 0;
  kind->depot = problem->n_customers + (works ? type->depot : 0);
  kind->reloads = layby_day_type_reloads(day, index);
  set_rates(kind, day->objective.measure);
  kind->depot_work = (float)(type->loading + type->unloading);
  kind->leaves = bounded(duty->hours.opens + type->loading);
  kind->returns = bounded(duty->hours.closes - type->unloading);
  kind->room = (float)MIN(type->capacity[0] * (1 + 1e-5) + 1e-6, 1e30);
  kind->slowness = (float)(1 / type->speed_factor);
  kind->longest = bounded(MIN(limits->day_length, duty->hours.closes - duty->hours.opens));
  kind->free_driving = bounded(MIN(limits->driving_period, limits->daily_driving));
  kind->free_work = bounded(MIN(limits->work_stretch, limits->daily_duty));

  problem->timed |= kind->a_minute > 0;
  problem->reloads |= kind->reloads;
  problem->ruled |= limits->knows_breaks;
}

static guint64 kinds_for(const LaybyProblem *problem, const LaybyCustomer *customer) {
  guint64 kinds = 0;
  for (int kind = 0; kind < problem->n_kinds; kind++)
    if (layby_vehicle_type_has_skills(problem->kinds[kind].type, customer) &&
        (customer->pin.number == 0 || (int)customer->pin.type == kind))
      kinds |= G_GUINT64_CONSTANT(1) << kind;
  return kinds;
}

static gboolean has_further_loads(const LaybyCustomer *customer) {
  for (guint unit = 0; unit < LAYBY_MAX_LOAD_UNITS; unit++)
    if (customer->collection[unit] > 0 || (unit > 0 && customer->delivery[unit] > 0))
      return TRUE;
  return FALSE;
}

static void add_order(LaybyProblem *problem, int place, int index) {
  const LaybyCustomer *customer = layby_day_customer(problem->day, index);
  LaybyOrder *order = &problem->orders[place];
  *order = (LaybyOrder){
      .customer = customer,
      .index = index,
      .kinds = kinds_for(problem, customer),
      .pin = customer->pin.number == 0
                 ? 0
                 : (int)(customer->pin.number * LAYBY_MAX_VEHICLE_TYPES + customer->pin.type),
  };
  problem->calls[place].service = (float)customer->service;
  problem->calls[place].load = (float)customer->delivery[0];
  problem->choosy |= order->pin != 0 || *customer->skills || has_further_loads(customer);
  problem->detailed |= has_further_loads(customer);
}

static void add_windows(LaybyProblem *problem) {
  const LaybyDay *day = problem->day;
  int n = problem->n_customers, n_depots = (int)day->depots->len;
  guint total = 0;
  for (int place = 0; place < n; place++)
    total += MAX(problem->orders[place].customer->n_windows, 1) * n_depots;
  problem->window_store = g_array_sized_new(FALSE, FALSE, sizeof(LaybyWindow), total);
  problem->windows = g_new(LaybyWindows, (gsize)n * n_depots);

  for (int depot = 0; depot < n_depots; depot++) {
    for (int place = 0; place < n; place++) {
      LaybyWindow windows[LAYBY_MAX_WINDOWS];
      guint count = layby_customer_windows(problem->orders[place].customer,
                                           layby_day_depot(day, depot), windows);
      /* The store was sized for them all, so it does not move. */
      guint first = problem->window_store->len;
      g_array_append_vals(problem->window_store, windows, count);
      problem->windows[depot * n + place] =
          (LaybyWindows){&g_array_index(problem->window_store, LaybyWindow, first), count};

      LaybyCall *call = &problem->calls[place];
      float opens = bounded(windows[0].opens), closes = bounded(windows[count - 1].closes);
      problem->detailed |= count > 1 || (depot > 0 && opens != call->opens);
      call->opens = depot > 0 ? MIN(call->opens, opens) : opens;
      call->closes = depot > 0 ? MAX(call->closes, closes) : closes;
    }
    problem->calls[n + depot] = (LaybyCall){-LAYBY_NEVER, LAYBY_NEVER, 0, 0};
  }
}

static int compare_ints(gconstpointer a, gconstpointer b) {
  int one = *(const int *)a, other = *(const int *)b;
  return (one > other) - (one < other);
}

static void rank_orders(LaybyProblem *problem) {
  g_autoptr(GArray) priorities = g_array_new(FALSE, FALSE, sizeof(int));
  for (int place = 0; place < problem->n_customers; place++) {
    const int *priority = &problem->orders[place].customer->priority;
    if (!g_array_binary_search(priorities, priority, compare_ints, NULL)) {
      g_array_append_vals(priorities, priority, 1);
      g_array_sort(priorities, compare_ints);
    }
  }
  problem->n_ranks = MAX((int)priorities->len, 1);

  for (int place = 0; place < problem->n_customers; place++) {
    LaybyOrder *order = &problem->orders[place];
    guint rank = 0;
    g_array_binary_search(priorities, &order->customer->priority, compare_ints, &rank);
    order->rank = (int)rank;
    order->remoteness = LAYBY_NO_WAY;
    for (int depot = problem->n_customers; depot < problem->n_places; depot++)
      order->remoteness = MIN(order->remoteness, problem->km_in[place * problem->n_places + depot]);
  }
}

LaybyProblem *layby_problem_new(const LaybyDay *day, const int *customers, int n_customers,
                                const int *vehicles) {
  LaybyProblem *problem = g_new0(LaybyProblem, 1);
  problem->day = day;
  problem->n_customers = n_customers;
  problem->n_places = n_customers + (int)day->depots->len;
  problem->n_kinds = (int)day->types->len;
  problem->kinds = g_new0(LaybyKind, problem->n_kinds);
  problem->orders = g_new0(LaybyOrder, n_customers);
  problem->calls = g_new0(LaybyCall, problem->n_places);
  for (int kind = 0; kind < problem->n_kinds; kind++)
    add_kind(problem, kind, vehicles[kind]);

  g_autofree const LaybyPlace **places = g_new(const LaybyPlace *, problem->n_places);
  for (int place = 0; place < n_customers; place++) {
    add_order(problem, place, customers[place]);
    places[place] = &problem->orders[place].customer->place;
  }
  for (int place = n_customers; place < problem->n_places; place++)
    places[place] = &layby_day_depot(day, place - n_customers)->place;
  add_windows(problem);
  layby_problem_tabulate_legs(problem, places);
  rank_orders(problem);

  problem->guesses = problem->congested && day->customers->len > 2 * LAYBY_TINY_DAY;
  const LaybyDuty *duty = &problem->kinds[0].duty;
  problem->lean = problem->n_kinds == 1 && !problem->timed && !problem->congested &&
                  !problem->reloads && problem->quick_out == problem->km_out &&
                  duty->hours.closes - duty->hours.opens <= duty->limits.day_length;

  problem->neighbours = g_new(gint16, (gsize)n_customers * LAYBY_MAX_NEIGHBOURS);
  for (int place = 0; place < n_customers; place++)
    problem->neighbours[(gsize)place * LAYBY_MAX_NEIGHBOURS] = -1;
  return problem;
}

void layby_problem_free(LaybyProblem *problem) {
  layby_problem_clear_legs(problem);
  g_free(problem->kinds);
  g_free(problem->orders);
  g_free(problem->calls);
  g_free(problem->windows);
  g_array_unref(problem->window_store);
  g_free(problem->neighbours);
  g_free(problem);
}

const gint16 *layby_problem_neighbours(LaybyProblem *problem, int customer) {
  gint16 *nearest = &problem->neighbours[(gsize)customer * LAYBY_MAX_NEIGHBOURS];
  if (nearest[0] >= 0)
    return nearest;

  const float *out = &problem->km_out[(gsize)customer * problem->n_places];
  const float *in = &problem->km_in[(gsize)customer * problem->n_places];
  float gaps[LAYBY_MAX_NEIGHBOURS + 1] = {-1};
  int count = 1, most = layby_problem_n_neighbours(problem);
  nearest[0] = (gint16)customer;
  /* Starting from the customer spreads the ties among orders at one address. */
  for (int step = 1; step < problem->n_customers; step++) {
    int other = (customer + step) % problem->n_customers;
    float gap = MIN(out[other], in[other]);
    if (count == most && gap >= gaps[count - 1])
      continue;
    int at = count < most ? count++ : count - 1;
    for (; gaps[at - 1] > gap; at--) {
      gaps[at] = gaps[at - 1];
      nearest[at] = nearest[at - 1];
    }
    gaps[at] = gap;
    nearest[at] = (gint16)other;
  }
  return nearest;
}
