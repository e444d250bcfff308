/* The default search as its callers see it, on days planned whole and on days cut into regions. */
#include "model/error.h"
#include "schedule/audit.h"
#include "solver/solver.h"
#include "study/generate.h"
#include "support/days.h"
#include "support/random-day.h"

typedef struct {
  const char *name;
  guint customers;
  const char *traffic; /* NULL for free flow and the shortest distance: the lean inner loop */
} Size;

static const Size sizes[] = {
    {"whole/lean", 60, NULL},
    {"whole/congested", 60, "10:00=0.6,12:00=1,16:00=0.5"},
    {"regions/lean", 400, NULL},
    {"regions/congested", 400, "10:00=0.6,12:00=1,16:00=0.5"},
};

static LaybyDay *day_of(const Size *size) {
  LaybyDay *day =
      layby_generate_day(&(LaybyRecipe){size->customers, LAYBY_PATTERN_MIXED, LAYBY_SLOTS_1H, 7});
  if (size->traffic)
    layby_test_set_traffic(day, size->traffic);
  else
    day->objective.measure = LAYBY_MEASURE_DISTANCE;
  return day;
}

static LaybyPlan *solve(const LaybyDay *day, LaybySearch search, GCancellable *cancellable) {
  g_autoptr(GError) error = NULL;
  LaybyPlan *plan = layby_solve(day, NULL, &search, cancellable, &error);
  g_assert_no_error(error);
  return plan;
}

static char *routes_of(const LaybyDay *day, guint threads, guint64 seed) {
  g_autoptr(LaybyPlan) plan =
      solve(day, (LaybySearch){.iterations = 600, .threads = threads, .seed = seed}, NULL);
  g_assert_true(layby_plan_is_legal(plan));
  g_assert_cmpuint(plan->unserved->len, ==, 0);
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < plan->routes->len; i++) {
    g_autofree char *segments = layby_test_segments_text(day, layby_plan_route(plan, i));
    g_string_append_printf(text, "%s\n", segments);
  }
  return g_string_free(text, FALSE);
}

static void test_repeats(gconstpointer size) {
  g_autoptr(LaybyDay) day = day_of(size);
  g_autofree char *first = routes_of(day, 3, 1);
  g_autofree char *again = routes_of(day, 3, 1);
  g_autofree char *other = routes_of(day, 3, 2);
  g_assert_cmpstr(first, ==, again);
  g_assert_cmpstr(first, !=, other);
}

static void test_portable(gconstpointer size) {
  g_autoptr(LaybyDay) day = day_of(size);
  g_autofree char *wide = routes_of(day, 1, 1);
  g_setenv("LAYBY_PORTABLE", "1", TRUE);
  g_autofree char *portable = routes_of(day, 1, 1);
  g_unsetenv("LAYBY_PORTABLE");
  g_assert_cmpstr(wide, ==, portable);
}

static void test_improves(gconstpointer size) {
  g_autoptr(LaybyDay) day = day_of(size);
  g_autoptr(LaybyPlan) first = solve(day, (LaybySearch){.iterations = 1, .threads = 1}, NULL);
  g_autoptr(LaybyPlan) later = solve(day, (LaybySearch){.iterations = 3000, .threads = 1}, NULL);
  g_assert_cmpint(layby_plan_compare(day, later, first), <, 0);
  g_assert_cmpfloat(later->totals.distance, <, 0.9 * first->totals.distance);
}

typedef struct {
  GCancellable *cancellable;
  LaybyPlan *reported;
} Watcher;

static void stop_at_second_plan(const LaybyProgress *progress, gpointer data) {
  Watcher *watcher = data;
  if (!progress->plan)
    return;
  g_assert_true(layby_plan_is_legal(progress->plan));
  if (watcher->reported)
    g_cancellable_cancel(watcher->cancellable);
  g_clear_pointer(&watcher->reported, layby_plan_unref);
  watcher->reported = layby_plan_copy(progress->plan);
}

static void test_stopped(gconstpointer size) {
  g_autoptr(LaybyDay) day = day_of(size);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  Watcher watcher = {cancellable, NULL};
  LaybySearch search = {
      .seconds = 200, .threads = 2, .progress = stop_at_second_plan, .progress_data = &watcher};
  g_autoptr(LaybyPlan) plan = solve(day, search, cancellable);
  g_autoptr(LaybyPlan) reported = watcher.reported;

  g_assert_true(g_cancellable_is_cancelled(cancellable));
  g_assert_true(layby_plan_is_legal(plan));
  g_assert_cmpint(layby_plan_compare(day, plan, reported), <=, 0);
}

static void test_stopped_at_once(gconstpointer size) {
  g_autoptr(LaybyDay) day = day_of(size);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_cancellable_cancel(cancellable);
  g_autoptr(LaybyPlan) plan = solve(day, (LaybySearch){.seconds = 200}, cancellable);
  g_assert_true(layby_plan_is_legal(plan));
  g_assert_cmpuint(plan->totals.customers, ==, day->customers->len);
}

static void test_short_fleet(gconstpointer size) {
  g_autoptr(LaybyDay) day = day_of(size);
  ((LaybyVehicleType *)g_ptr_array_index(day->types, 0))->count = 1;
  g_autoptr(LaybyPlan) plan = solve(day, (LaybySearch){.iterations = 300, .threads = 2}, NULL);
  g_assert_true(layby_plan_is_legal(plan));
  g_assert_cmpuint(plan->routes->len, ==, 1);
  g_assert_cmpuint(plan->totals.customers, >, 20);
  g_assert_cmpuint(plan->totals.customers + plan->unserved->len, ==, day->customers->len);
  for (guint i = 0; i < plan->unserved->len; i++)
    g_assert_cmpint(g_array_index(plan->unserved, LaybyUnserved, i).reason, ==,
                    LAYBY_UNSERVED_FLEET_FULL);
}

static gboolean large_day_is_legal(GRand *random) {
  g_autoptr(LaybyDay) day = layby_test_random_day(random, 280);
  g_autoptr(LaybyPlan) plan = solve(day, (LaybySearch){.iterations = 100, .threads = 2}, NULL);
  layby_audit_plan(day, plan);
  return layby_plan_is_legal(plan) && plan->totals.customers + plan->unserved->len == 280;
}

static void test_large_random_days(void) {
  layby_test_each_case(6, large_day_is_legal);
}

static void test_too_large(void) {
  g_autoptr(LaybyDay) day =
      layby_generate_day(&(LaybyRecipe){.customers = LAYBY_MAX_CUSTOMERS, .seed = 1});
  layby_test_add_customer(day, "one more", 1, 1, "", 5);
  g_autoptr(GError) error = NULL;
  g_assert_null(layby_solve(day, NULL, &(LaybySearch){.seconds = 200}, NULL, &error));
  g_assert_error(error, LAYBY_ERROR, LAYBY_ERROR_TOO_LARGE);
}

int main(int argc, char **argv) {
  static const struct {
    const char *name;
    GTestDataFunc run;
  } tests[] = {
      {"repeats", test_repeats},
      {"portable", test_portable},
      {"improves", test_improves},
      {"stopped", test_stopped},
      {"stopped-at-once", test_stopped_at_once},
      {"short-fleet", test_short_fleet},
  };
  g_test_init(&argc, &argv, NULL);
  for (gsize test = 0; test < G_N_ELEMENTS(tests); test++) {
    for (gsize size = 0; size < G_N_ELEMENTS(sizes); size++) {
      g_autofree char *path = g_strdup_printf("/search/%s/%s", tests[test].name, sizes[size].name);
      g_test_add_data_func(path, &sizes[size], tests[test].run);
    }
  }
  g_test_add_func("/search/large-random-days", test_large_random_days);
  g_test_add_func("/search/too-large", test_too_large);
  return g_test_run();
}
