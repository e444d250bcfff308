#include "support/random-day.h"

#include "model/leg.h"
#include "support/days.h"

#include <math.h>

#define MOST_FAILURES 20

static guint32 number_from_environment(const char *name, guint32 fallback) {
  const char *text = g_getenv(name);
  guint64 number = fallback;
  if (text)
    g_assert_true(g_ascii_string_to_unsigned(text, 10, 1, G_MAXINT32, &number, NULL));
  return (guint32)number;
}

void layby_test_each_case(guint n_cases, gboolean (*check)(GRand *random)) {
  guint32 first = number_from_environment("LAYBY_TEST_FIRST_CASE", 1);
  guint32 end = first + number_from_environment("LAYBY_TEST_CASES", n_cases);
  guint failures = 0;

  for (guint32 seed = first; seed < end && failures < MOST_FAILURES; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    if (check(random))
      continue;
    g_test_message("To repeat that: LAYBY_TEST_FIRST_CASE=%u LAYBY_TEST_CASES=1", seed);
    failures++;
  }
  g_assert_cmpuint(failures, ==, 0);
}

gboolean layby_test_chance(GRand *random, double chance) {
  return g_rand_double(random) < chance;
}

typedef struct {
  GRand *random;
  LaybyDay *day;
  double reach;   /* km from the origin */
  double service; /* the longest */
  gboolean round; /* on one line and in steps of 5 min, so that limits are often met exactly */
  gboolean loads, collections, skills, priorities, pins;
} Maker;

static gboolean chance(const Maker *maker, double of) {
  return layby_test_chance(maker->random, of);
}

static int whole(const Maker *maker, int least, int most) {
  return g_rand_int_range(maker->random, least, most + 1);
}

static double amount(const Maker *maker, double least, double most) {
  double value = g_rand_double_range(maker->random, least, most);
  return maker->round ? 5 * round(value / 5) : value;
}

static LaybyPoint random_point(const Maker *maker, double reach) {
  double x = amount(maker, -reach, reach);
  return (LaybyPoint){x, maker->round ? 0 : amount(maker, -reach, reach) / 2};
}

/* As a planner would write it: it opens within the day, and may run past midnight. */
static LaybyWindow window_from(double opens, double length) {
  opens = fmod(opens + LAYBY_MINUTES_A_DAY, LAYBY_MINUTES_A_DAY);
  return (LaybyWindow){opens, opens + length};
}

LaybyProfile *layby_test_random_profile(GRand *random) {
  static const double shares[] = {1.0 / 3, 0.5, 0.5, 0.7, 0.85, 1, 1, 1, 1.25, 2};
  LaybyStep steps[6];
  guint n_steps = 0;
  int quarter = g_rand_int_range(random, 0, 36);
  for (; n_steps < G_N_ELEMENTS(steps) && quarter < 96; quarter += g_rand_int_range(random, 1, 20))
    steps[n_steps++] =
        (LaybyStep){15.0 * quarter, shares[g_rand_int_range(random, 0, G_N_ELEMENTS(shares))]};
  return layby_profile_new(NULL, steps, n_steps);
}

static LaybyRules random_rules(const Maker *maker) {
  static const LaybyRuleSet sets[] = {
      LAYBY_RULES_NONE,  LAYBY_RULES_EC_UNSPLIT, LAYBY_RULES_EC,    LAYBY_RULES_EC,
      LAYBY_RULES_EC_UK, LAYBY_RULES_EC_UK,      LAYBY_RULES_EC_UK, LAYBY_RULES_GB_DOMESTIC,
  };
  LaybyRules rules = {sets[whole(maker, 0, G_N_ELEMENTS(sets) - 1)]};
  rules.statutory_breaks = chance(maker, 0.4);
  rules.extended_driving = chance(maker, 0.25);
  rules.reduced_rest = chance(maker, 0.25);
  return rules;
}

static void choose_settings(const Maker *maker) {
  LaybyDay *day = maker->day;
  day->rules = random_rules(maker);
  day->breaks_anywhere = chance(maker, 0.5);
  day->fixed_start = chance(maker, 0.25);
  day->second_trips = chance(maker, 0.2);
  day->margin = chance(maker, 0.1) ? 0.1 : 0;
  day->objective.vehicles_first = chance(maker, 0.6);
  day->objective.measure = (LaybyMeasure)whole(maker, 0, LAYBY_MEASURE_COST);
  if (chance(maker, 0.3))
    layby_test_set_words(&day->load_units, "kg pallets");
  if (chance(maker, 0.5)) {
    g_autoptr(LaybyProfile) traffic = layby_test_random_profile(maker->random);
    layby_day_set_traffic(day, traffic);
  }
}

static void add_depots(const Maker *maker) {
  double opens = chance(maker, 0.8) ? amount(maker, 180, 480) : amount(maker, 1080, 1400);
  layby_day_edit_depot(maker->day, 0)->hours = window_from(opens, amount(maker, 540, 1020));
  if (chance(maker, 0.25)) {
    LaybyPoint point = random_point(maker, maker->reach);
    LaybyDepot *depot = layby_test_add_depot(maker->day, "second", point.x, point.y, "0:00-0:00");
    opens += amount(maker, -60, 120);
    depot->hours = window_from(opens, amount(maker, 540, 1020));
  }
}

static void choose_type(const Maker *maker, LaybyVehicleType *type) {
  static const char *const skills[] = {"", "cold", "lift", "cold lift"};

  type->depot = whole(maker, 0, (int)maker->day->depots->len - 1);
  type->count = chance(maker, 0.5) ? LAYBY_UNLIMITED : whole(maker, 1, 3);
  for (guint unit = 0; maker->loads && unit < layby_day_n_load_units(maker->day); unit++)
    type->capacity[unit] = 0.1 * whole(maker, 8, 25);
  if (maker->skills)
    layby_test_set_words(&type->skills, skills[whole(maker, 0, 3)]);
  type->has_shift = chance(maker, 0.25);
  double opens = layby_day_depot(maker->day, type->depot)->hours.opens + amount(maker, -60, 240);
  type->shift = window_from(opens, amount(maker, 360, 840));
  type->speed_factor = chance(maker, 0.25) ? 0.8 : 1;
  type->loading = chance(maker, 0.3) ? amount(maker, 5, 40) : 0;
  type->unloading = chance(maker, 0.2) ? amount(maker, 5, 20) : 0;
  type->second_trips = chance(maker, 0.1);
  type->has_rules = chance(maker, 0.25);
  type->rules = random_rules(maker);
  if (chance(maker, 0.5)) {
    type->cost_a_day = whole(maker, 0, 100);
    type->cost_a_km = 0.05 * whole(maker, 1, 12);
    type->cost_an_hour = whole(maker, 5, 20);
  }
}

static void choose_windows(const Maker *maker, LaybyCustomer *customer) {
  LaybyWindow hours = layby_day_depot(maker->day, 0)->hours;
  customer->n_windows = chance(maker, 0.4) ? 0 : 1 + chance(maker, 0.25) + chance(maker, 0.05);
  for (guint i = 0; i < customer->n_windows; i++) {
    double opens = amount(maker, hours.opens, hours.closes - 120);
    customer->windows[i] = window_from(opens, amount(maker, 0, chance(maker, 0.4) ? 30 : 300));
  }
}

static void add_customer(const Maker *maker) {
  LaybyDay *day = maker->day;
  g_autofree char *id = g_strdup_printf("C%u", day->customers->len + 1);
  LaybyPoint point = random_point(maker, chance(maker, 0.05) ? 0 : maker->reach);
  double service = chance(maker, 0.1) ? 0 : amount(maker, 0, maker->service);
  LaybyCustomer *customer = layby_test_add_customer(day, id, point.x, point.y, "", service);

  choose_windows(maker, customer);
  for (guint unit = 0; maker->loads && unit < layby_day_n_load_units(day); unit++) {
    customer->delivery[unit] = 0.1 * whole(maker, 0, 9);
    customer->collection[unit] = maker->collections ? 0.1 * whole(maker, 0, 9) : 0;
  }
  if (maker->skills && chance(maker, 0.4))
    layby_test_set_words(&customer->skills, chance(maker, 0.5) ? "cold" : "lift");
  if (maker->priorities)
    customer->priority = whole(maker, 0, LAYBY_TEST_TOP_PRIORITY);
  if (maker->pins && chance(maker, 0.3)) {
    customer->pin.type = whole(maker, 0, (int)day->types->len - 1);
    int count = layby_day_type(day, customer->pin.type)->count;
    customer->pin.number = whole(maker, 1, count == LAYBY_UNLIMITED ? 2 : count);
  }
}

static void add_zone(const Maker *maker) {
  LaybyZone *zone = layby_zone_new("Town");
  double west = amount(maker, -maker->reach, 0), east = amount(maker, 5, maker->reach);
  LaybyPoint corners[] = {{west, -30}, {east, -30}, {east, 30}, {west, 30}};
  g_array_append_vals(zone->outline, corners, G_N_ELEMENTS(corners));
  layby_profile_unref(zone->traffic);
  zone->traffic = layby_test_random_profile(maker->random);
  g_ptr_array_add(maker->day->zones, zone);
}

/* One-way, with missing roads, and with legs that are longer than a way round. */
static void add_matrix(const Maker *maker) {
  LaybyDay *day = maker->day;
  guint n_rows = layby_day_n_places(day);
  LaybyMatrix *matrix = layby_matrix_new(n_rows, "random");
  for (guint row = 0; row < n_rows; row++)
    layby_day_edit_place(day, row)->matrix_row = (int)row;

  if (chance(maker, 0.4)) {
    matrix->classes = g_new0(guint16, (gsize)n_rows * n_rows);
    for (guint i = 0; i < 3; i++)
      g_ptr_array_add(matrix->profiles, layby_test_random_profile(maker->random));
  }
  for (guint cell = 0; cell < n_rows * n_rows; cell++) {
    const LaybyPlace *from = layby_day_place(day, cell / n_rows);
    const LaybyPlace *to = layby_day_place(day, cell % n_rows);
    if (from == to)
      continue;
    double km = layby_day_crow_distance(day, from->point, to->point);
    km = chance(maker, 0.1) ? INFINITY : km * g_rand_double_range(maker->random, 0.5, 1.6);
    matrix->metres[cell] = 1000 * km;
    matrix->seconds[cell] = 60 * km * g_rand_double_range(maker->random, 0.8, 1.2);
    if (matrix->classes)
      matrix->classes[cell] = whole(maker, 0, 2);
  }
  day->matrix = matrix;
}

LaybyDay *layby_test_random_day(GRand *random, guint n_customers) {
  Maker maker = {random, layby_test_day(LAYBY_RULES_EC, "06:00-20:00")};
  maker.round = chance(&maker, 0.4);
  maker.reach = amount(&maker, 30, 190);
  maker.service = chance(&maker, 0.5) ? 30 : 150;
  maker.loads = chance(&maker, 0.5);
  maker.collections = chance(&maker, 0.5);
  maker.skills = chance(&maker, 0.25);
  maker.priorities = chance(&maker, 0.3);
  maker.pins = chance(&maker, 0.15);

  choose_settings(&maker);
  add_depots(&maker);
  for (guint i = 0; i < 2 && chance(&maker, 0.4); i++)
    layby_test_add_type(maker.day, i ? "Artic" : "Lorry");
  for (guint i = 0; i < maker.day->types->len; i++)
    choose_type(&maker, layby_day_edit_type(maker.day, i));
  for (guint i = 0; i < n_customers; i++)
    add_customer(&maker);
  if (chance(&maker, 0.15))
    add_zone(&maker);
  if (chance(&maker, 0.2))
    add_matrix(&maker);
  return maker.day;
}
