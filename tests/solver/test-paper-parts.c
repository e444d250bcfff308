/* The Scheduler and the movements of the paper's method. A km takes a minute. */
#include "solver/paper/moves.h"
#include "support/days.h"
#include "support/random-day.h"

#include <string.h>

#define MOST_CUSTOMERS 12

static const int in_order[MOST_CUSTOMERS] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};

static LaybyProblem *problem_of(const LaybyDay *day) {
  int vehicles[LAYBY_MAX_VEHICLE_TYPES] = {MOST_CUSTOMERS};
  return layby_problem_new(day, in_order, (int)day->customers->len, vehicles);
}

static LaybyCustomer *add(LaybyDay *day, double km, const char *windows, double service) {
  char id[] = {(char)('A' + day->customers->len), '\0'};
  return layby_test_add_customer(day, id, km, 0, windows, service);
}

/* The Scheduler */

typedef struct {
  const char *name;
  LaybyRuleSet rules;
  struct {
    double km;
    const char *windows;
    double service;
  } stops[3];
  const char *returns; /* each break as customer, length and added time; then the totals */
} Schedule;

/* The vehicle leaves at 06:00, and the depot closes at 22:00. */
static const Schedule schedules[] = {
    {"limit-reached-exactly",
     LAYBY_RULES_EC,
     {{135, "", 10}},
     "270 km, 270 driving, 0 waiting, 280 in all, 0 late"},
    {"driving-trigger",
     LAYBY_RULES_EC,
     {{100, "", 10}, {150, "", 10}},
     "B 45+45, 300 km, 300 driving, 0 waiting, 365 in all, 0 late"},
    {"wait-is-the-break",
     LAYBY_RULES_EC,
     {{150, "09:20-10:00", 10}},
     "A 50+0, 300 km, 300 driving, 50 waiting, 360 in all, 0 late"},
    {"wait-is-drawn-out",
     LAYBY_RULES_EC,
     {{150, "08:40-10:00", 10}},
     "A 45+35, 300 km, 300 driving, 10 waiting, 355 in all, 0 late"},
    {"break-follows-the-service",
     LAYBY_RULES_EC,
     {{150, "08:40-08:50", 10}},
     "A 45+45, 300 km, 300 driving, 10 waiting, 365 in all, 0 late"},
    {"wait-is-a-first-part",
     LAYBY_RULES_EC,
     {{100, "08:00-09:00", 10}, {150, "", 10}},
     "A 20+0, B 30+30, 300 km, 300 driving, 20 waiting, 370 in all, 0 late"},
    {"no-first-part-if-unsplit",
     LAYBY_RULES_EC_UNSPLIT,
     {{100, "08:00-09:00", 10}, {150, "", 10}},
     "A 20+0, B 45+45, 300 km, 300 driving, 20 waiting, 385 in all, 0 late"},
    {"six-hour-trigger",
     LAYBY_RULES_EC_UK,
     {{10, "", 200}, {20, "", 200}},
     "A 30+30, 40 km, 40 driving, 0 waiting, 470 in all, 0 late"},
    {"nine-hour-trigger",
     LAYBY_RULES_EC_UK,
     {{10, "", 200}, {20, "", 200}, {30, "", 100}},
     "A 30+30, C 15+15, 60 km, 60 driving, 0 waiting, 605 in all, 0 late"},
    /* The totals are met at A, and 6 h of work follow. */
    {"work-since-the-last-break",
     LAYBY_RULES_EC_UK,
     {{10, "07:00-08:00", 100}, {20, "", 100}, {30, "", 200}},
     "A 50+0, B 15+15, 60 km, 60 driving, 50 waiting, 525 in all, 0 late"},
    {"lateness-adds-up",
     LAYBY_RULES_EC,
     {{60, "06:00-06:40", 10}, {70, "06:00-07:15", 10}},
     "140 km, 140 driving, 0 waiting, 160 in all, 25 late"},
    {"leg-too-long", LAYBY_RULES_EC, {{271, "", 10}}, "illegal"},
    {"over-13-hours", LAYBY_RULES_EC, {{10, "", 10}, {20, "18:31-20:00", 10}}, "illegal"},
};

static char *returns_text(const LaybyPaperRoute *route) {
  if (!route->legal)
    return g_strdup("illegal");
  GString *text = g_string_new(NULL);
  for (int i = 0; i < route->n_customers; i++) {
    const LaybyTally *before = &route->reached[i], *after = before + 1;
    double rested = after->driver.clocks.rested - before->driver.clocks.rested;
    if (rested > 0)
      g_string_append_printf(text, "%c %g+%g, ", 'A' + i, rested, after->added - before->added);
  }
  g_string_append_printf(text, "%g km, %g driving, %g waiting, %g in all, %g late", route->distance,
                         route->end.driver.clocks.driven, route->end.waiting,
                         layby_tally_duration(&route->end), route->end.penalty);
  return g_string_free(text, FALSE);
}

static void test_schedule(gconstpointer data) {
  const Schedule *schedule = data;
  g_autoptr(LaybyDay) day = layby_test_day(schedule->rules, "06:00-22:00");
  day->fixed_start = TRUE;
  for (guint i = 0; i < G_N_ELEMENTS(schedule->stops) && schedule->stops[i].windows; i++)
    add(day, schedule->stops[i].km, schedule->stops[i].windows, schedule->stops[i].service);

  g_autoptr(LaybyProblem) problem = problem_of(day);
  g_autoptr(LaybyPaperRoute) route = layby_paper_route_new(problem, in_order, problem->n_customers);
  g_autofree char *returns = returns_text(route);
  g_assert_cmpstr(returns, ==, schedule->returns);
}

/* A's window lets the vehicle leave an hour later, and so wait an hour less at B. */
static void test_departure(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, "06:00-22:00");
  add(day, 10, "06:00-07:10", 10);
  add(day, 20, "09:00-10:00", 10);
  g_autoptr(LaybyProblem) problem = problem_of(day);
  g_autoptr(LaybyPaperRoute) route = layby_paper_route_new(problem, in_order, 2);

  g_assert_cmpfloat_with_epsilon(layby_tally_duration(&route->end), 210, 1e-6);
  g_assert_cmpfloat_with_epsilon(layby_paper_optimise_departure(problem, route), 150, 1e-6);
}

static gboolean is_same_end(const LaybyTally *a, const LaybyTally *b) {
  return G_APPROX_VALUE(a->driver.time, b->driver.time, 1e-6) &&
         G_APPROX_VALUE(a->driver.clocks.driven, b->driver.clocks.driven, 1e-6) &&
         G_APPROX_VALUE(a->driver.clocks.rested, b->driver.clocks.rested, 1e-6) &&
         G_APPROX_VALUE(a->waiting, b->waiting, 1e-6) &&
         G_APPROX_VALUE(a->penalty, b->penalty, 1e-6);
}

/* Trying an insertion takes short cuts, which building the route does not. */
static gboolean short_cuts_hold(GRand *random) {
  int count = g_rand_int_range(random, 0, 5);
  g_autoptr(LaybyDay) day = layby_test_random_day(random, count + 1);
  g_autoptr(LaybyProblem) problem = problem_of(day);
  g_autoptr(LaybyPaperRoute) route = layby_paper_route_new(problem, in_order, count);
  if (problem->kinds->count == 0 || !route->legal)
    return TRUE;
  LaybyOpening openings[MOST_CUSTOMERS];
  double most = route->end.penalty + (g_rand_boolean(random) ? 0 : 200);
  int n_openings = layby_paper_route_openings(problem, route, count, most, openings);

  for (int position = 0, next = 0; position <= count; position++) {
    g_autoptr(LaybyPaperRoute) built = layby_paper_route_with(problem, route, count, position);
    LaybyTally end;
    gboolean listed = next < n_openings && openings[next].position == position;
    gboolean fits = listed && layby_paper_route_try(problem, route, count, position, most, &end);
    if (fits != (built->legal && built->end.penalty <= most) ||
        (fits && (!is_same_end(&end, &built->end) || openings[next].least_penalty > end.penalty)))
      return FALSE;
    next += listed;
  }
  return TRUE;
}

static void test_short_cuts(void) {
  layby_test_each_case(1500, short_cuts_hold);
}

/* The movements */

/* A to L lie 5 km apart on a line, on the routes ACEGIK and BDFHJL. */
typedef struct {
  LaybyDay *day;
  LaybyProblem *problem;
  LaybyMover mover;
  LaybyPaperSolution *solution;
} Fixture;

static void set_up(Fixture *self, gconstpointer windows_of_k) {
  static const int routes[2][6] = {{0, 2, 4, 6, 8, 10}, {1, 3, 5, 7, 9, 11}};
  self->day = layby_test_day(LAYBY_RULES_EC, "06:00-22:00");
  for (int i = 0; i < MOST_CUSTOMERS; i++)
    add(self->day, 5 * (i + 1), i == 10 ? windows_of_k : "", i == 2 ? 60 : 0);
  self->problem = problem_of(self->day);
  layby_mover_init(&self->mover, self->problem, 1);
  self->solution = layby_paper_solution_new();
  for (int k = 0; k < 2; k++)
    g_ptr_array_add(self->solution->routes, layby_paper_route_new(self->problem, routes[k], 6));
}

static void tear_down(Fixture *self, gconstpointer data) {
  layby_paper_solution_free(self->solution);
  layby_mover_clear(&self->mover);
  layby_problem_free(self->problem);
  layby_day_unref(self->day);
}

/* Every set of `count` customers that the ruin removes in many tries. */
static GHashTable *sets_removed(Fixture *self, LaybyPaperRuin ruin, int count) {
  GHashTable *sets = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (int tries = 0; tries < 1000; tries++) {
    g_autoptr(LaybyPaperSolution) trial = layby_paper_solution_copy(self->solution);
    g_assert_true(layby_paper_ruin(&self->mover, trial, ruin, count));
    char *set = g_malloc0(MOST_CUSTOMERS + 1);
    for (guint i = 0; i < trial->unrouted->len; i++)
      set[i] = (char)('A' + g_array_index(trial->unrouted, int, i));
    g_assert_cmpint(layby_paper_route_at(trial, 0)->n_customers +
                        layby_paper_route_at(trial, 1)->n_customers + strlen(set),
                    ==, MOST_CUSTOMERS);
    g_hash_table_add(sets, set);
  }
  return sets;
}

static void assert_removes(Fixture *self, LaybyPaperRuin ruin, int count, const char *expected) {
  g_autoptr(GHashTable) sets = sets_removed(self, ruin, count);
  g_auto(GStrv) each = g_strsplit(expected, " ", -1);
  g_assert_cmpuint(g_hash_table_size(sets), ==, g_strv_length(each));
  for (guint i = 0; each[i]; i++)
    g_assert_true(g_hash_table_contains(sets, each[i]));
}

static void test_random_ruin(Fixture *self, gconstpointer data) {
  g_autoptr(GHashTable) pairs = sets_removed(self, LAYBY_RANDOM_RUIN, 2);
  g_assert_cmpuint(g_hash_table_size(pairs), ==, 12 * 11 / 2);
  assert_removes(self, LAYBY_RANDOM_RUIN, 20, "ACEGIKBDFHJL");
}

static void test_radial_ruin(Fixture *self, gconstpointer data) {
  assert_removes(self, LAYBY_RADIAL_RUIN, 3, "ACB CBD CED EDF EGF GFH GIH IHJ IKJ KJL");
}

static void test_sequential_ruin(Fixture *self, gconstpointer data) {
  assert_removes(self, LAYBY_SEQUENTIAL_RUIN, 4, "ACEG CEGI EGIK BDFH DFHJ FHJL");
}

/* K is late, and only C's service or its own absence can change that. */
static void test_worst_removal(Fixture *self, gconstpointer data) {
  g_assert_cmpfloat_with_epsilon(layby_paper_penalty(self->solution), 55, 1e-6);
  assert_removes(self, LAYBY_WORST_REMOVAL, 1, "C K");
  assert_removes(self, LAYBY_WORST_REMOVAL, 5, "CK");
}

/* Only L, the farthest, lengthens the route that is left. */
static void test_greedy(Fixture *self, gconstpointer data) {
  g_ptr_array_remove_index(self->solution->routes, 1);
  for (int customer = 1; customer < MOST_CUSTOMERS; customer += 2)
    g_array_append_val(self->solution->unrouted, customer);
  layby_basic_greedy(&self->mover, self->solution, &(LaybyRecreation){.distance = 1});

  g_assert_cmpuint(self->solution->unrouted->len, ==, 0);
  g_assert_cmpfloat_with_epsilon(layby_paper_route_at(self->solution, 0)->distance, 120, 1e-6);
}

/* K, 55 km away, cannot be reached by 06:50. */
static void test_greedy_with_penalties(Fixture *self, gconstpointer data) {
  layby_paper_drop_smallest_route(self->solution);
  layby_basic_greedy(&self->mover, self->solution, &(LaybyRecreation){.distance = 1});
  g_assert_cmpuint(self->solution->unrouted->len, ==, 1);
  g_assert_cmpfloat(layby_paper_penalty(self->solution), ==, 0);

  layby_basic_greedy(&self->mover, self->solution,
                     &(LaybyRecreation){.distance = 1, .may_be_late = TRUE});
  g_assert_cmpuint(self->solution->unrouted->len, ==, 0);
  g_assert_cmpfloat_with_epsilon(layby_paper_penalty(self->solution), 5, 1e-6);
}

static void test_greedy_elsewhere(Fixture *self, gconstpointer data) {
  g_assert_true(layby_paper_ruin(&self->mover, self->solution, LAYBY_SEQUENTIAL_RUIN, 4));
  guint ruined = layby_paper_route_at(self->solution, 0)->n_customers == 6;
  layby_basic_greedy(&self->mover, self->solution,
                     &(LaybyRecreation){.random_value = 1, .different_route = TRUE});
  g_assert_cmpint(layby_paper_route_at(self->solution, ruined)->n_customers, ==, 2);
  g_assert_cmpint(layby_paper_route_at(self->solution, !ruined)->n_customers, ==, 10);
}

static void add_movement(const char *name, const char *windows_of_k,
                         void (*test)(Fixture *, gconstpointer)) {
  g_autofree char *path = g_strconcat("/paper/movements/", name, NULL);
  g_test_add(path, Fixture, windows_of_k, set_up, test, tear_down);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  for (guint i = 0; i < G_N_ELEMENTS(schedules); i++) {
    g_autofree char *path = g_strconcat("/paper/scheduler/", schedules[i].name, NULL);
    g_test_add_data_func(path, &schedules[i], test_schedule);
  }
  g_test_add_func("/paper/scheduler/departure", test_departure);
  g_test_add_func("/paper/scheduler/short-cuts", test_short_cuts);
  add_movement("random-ruin", "", test_random_ruin);
  add_movement("radial-ruin", "", test_radial_ruin);
  add_movement("sequential-ruin", "", test_sequential_ruin);
  add_movement("worst-removal", "06:00-07:00", test_worst_removal);
  add_movement("greedy", "", test_greedy);
  add_movement("greedy-with-penalties", "06:00-06:50", test_greedy_with_penalties);
  add_movement("greedy-elsewhere", "", test_greedy_elsewhere);
  return g_test_run();
}
