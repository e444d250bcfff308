/* The paper's method as a whole. */
#include "model/error.h"
#include "schedule/audit.h"
#include "solver/solver.h"
#include "support/days.h"
#include "support/random-day.h"

#include <string.h>

static LaybyPlan *solve(const LaybyDay *day, const LaybyPlan *start, guint64 seed,
                        guint64 iterations, GError **error) {
  LaybySearch search = {LAYBY_METHOD_PAPER, .iterations = iterations, .threads = 1, .seed = seed};
  return layby_solve(day, start, &search, NULL, error);
}

static gboolean passes_the_audit(const LaybyDay *day, LaybyPlan *plan) {
  layby_audit_plan(day, plan);
  return layby_plan_is_legal(plan);
}

/* 30 customers with windows of two hours. */
static LaybyDay *town_day(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  LaybyDay *day = layby_test_day(LAYBY_RULES_EC_UK, "06:00-20:00");
  layby_test_set_traffic(day, "07:00=0.6,09:30=1");
  for (int i = 0; i < 30; i++) {
    int opens = g_rand_int_range(random, 7, 17);
    g_autofree char *id = g_strdup_printf("C%d", i);
    g_autofree char *window = g_strdup_printf("%d:00-%d:00", opens, opens + 2);
    double x = g_rand_double_range(random, -40, 40), y = g_rand_double_range(random, -40, 40);
    layby_test_add_customer(day, id, x, y, window, 15);
  }
  return day;
}

static char *plan_text(const LaybyDay *day, const LaybyPlan *plan) {
  GString *text = g_string_new(NULL);
  for (guint r = 0; r < plan->routes->len; r++) {
    g_autofree char *segments = layby_test_segments_text(day, layby_plan_route(plan, r));
    g_string_append_printf(text, "%s\n", segments);
  }
  return g_string_free(text, FALSE);
}

static void test_seeded(void) {
  g_autoptr(LaybyDay) day = town_day();
  g_autoptr(LaybyPlan) first = solve(day, NULL, 1, 100, NULL),
                       again = solve(day, NULL, 1, 100, NULL);
  g_autoptr(LaybyPlan) other = solve(day, NULL, 2, 100, NULL);
  g_autofree char *first_text = plan_text(day, first), *again_text = plan_text(day, again);
  g_autofree char *other_text = plan_text(day, other);
  g_assert_cmpstr(first_text, ==, again_text);
  g_assert_cmpstr(first_text, !=, other_text);
}

static void test_improves(void) {
  g_autoptr(LaybyDay) day = town_day();
  g_autoptr(LaybyPlan) built = solve(day, NULL, 1, 1, NULL),
                       searched = solve(day, NULL, 1, 2000, NULL);
  g_assert_true(passes_the_audit(day, searched));
  g_assert_cmpuint(searched->totals.customers, ==, 30);
  g_assert_cmpuint(searched->routes->len, <, built->routes->len);
  g_assert_cmpfloat(searched->totals.cost, <, built->totals.cost);
}

static void stop_at_first_plan(const LaybyProgress *progress, gpointer cancellable) {
  if (progress->plan) {
    g_assert_true(layby_plan_is_legal(progress->plan));
    g_cancellable_cancel(cancellable);
  }
}

/* Once from a report, and then with the stop already asked for. */
static void test_cancelled(void) {
  g_autoptr(LaybyDay) day = town_day();
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  LaybySearch search = {LAYBY_METHOD_PAPER, .iterations = G_MAXINT64, .threads = 1,
                        .progress = stop_at_first_plan, .progress_data = cancellable};
  for (int i = 0; i < 2; i++) {
    g_autoptr(LaybyPlan) plan = layby_solve(day, NULL, &search, cancellable, NULL);
    g_assert_true(passes_the_audit(day, plan));
    g_assert_cmpuint(plan->totals.customers, ==, 30);
  }
}

static void test_short_fleet_and_lock(void) {
  g_autoptr(LaybyDay) day = town_day();
  layby_day_edit_type(day, 0)->count = 2;
  g_autoptr(LaybyPlan) first = solve(day, NULL, 1, 100, NULL);
  layby_plan_route(first, 0)->locked = TRUE;
  g_autoptr(LaybyPlan) locked = layby_plan_keep_locked(first);
  g_autoptr(LaybyPlan) second = solve(day, locked, 2, 100, NULL);

  g_autofree char *kept = plan_text(day, locked), *whole = plan_text(day, second);
  g_assert_nonnull(strstr(whole, kept));
  g_assert_cmpuint(second->routes->len, ==, 2);
  g_assert_cmpuint(second->unserved->len, >, 0);
  g_assert_true(passes_the_audit(day, second));
}

static void assert_refused(const LaybyDay *day, const char *words) {
  g_autoptr(GError) error = NULL;
  g_assert_null(solve(day, NULL, 1, 1, &error));
  g_assert_error(error, LAYBY_ERROR, LAYBY_ERROR_UNSUPPORTED);
  g_assert_nonnull(strstr(error->message, words));
}

/* Each feature is named in preference to those added before it. */
static void test_refused(void) {
  g_autoptr(LaybyDay) day = town_day();
  LaybyCustomer *customer = layby_test_add_customer(day, "A", 1, 1, "", 5);
  layby_day_edit_type(day, 0)->count = 3;
  customer->priority++;
  assert_refused(day, "priorities");
  customer->pin.number = 1;
  assert_refused(day, "pins");
  customer->collection[0] = 1;
  assert_refused(day, "collections");
  day->second_trips = TRUE;
  assert_refused(day, "second trips");
  layby_test_add_type(day, "Lorry");
  assert_refused(day, "one vehicle type");
}

static void take_out_what_is_refused(LaybyDay *day) {
  g_ptr_array_set_size(day->types, 1);
  day->second_trips = layby_day_edit_type(day, 0)->second_trips = FALSE;
  for (guint i = 0; i < day->customers->len; i++) {
    LaybyCustomer *customer = g_ptr_array_index(day->customers, i);
    memset(customer->collection, 0, sizeof customer->collection);
    customer->pin = (LaybyVehicle){0};
    customer->priority = 0;
  }
}

static gboolean is_legal_or_refused(GRand *random) {
  g_autoptr(LaybyDay) day = layby_test_random_day(random, g_rand_int_range(random, 0, 13));
  g_autoptr(GError) error = NULL;
  g_autoptr(LaybyPlan) plan = solve(day, NULL, 1, 60, &error);
  if (!plan) {
    g_assert_error(error, LAYBY_ERROR, LAYBY_ERROR_UNSUPPORTED);
    take_out_what_is_refused(day);
    plan = solve(day, NULL, 1, 60, NULL);
  }
  return plan && passes_the_audit(day, plan);
}

static void test_random_days(void) {
  layby_test_each_case(150, is_legal_or_refused);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/paper/seeded", test_seeded);
  g_test_add_func("/paper/improves", test_improves);
  g_test_add_func("/paper/cancelled", test_cancelled);
  g_test_add_func("/paper/short-fleet-and-lock", test_short_fleet_and_lock);
  g_test_add_func("/paper/refused", test_refused);
  g_test_add_func("/paper/random-days", test_random_days);
  return g_test_run();
}
