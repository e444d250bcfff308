/* What must hold of the search on any day. For a long run:
 *
 *     LAYBY_TEST_CASES=100000 test-random-days -p /random-days/audited
 *     LAYBY_TEST_CASES=1000 test-random-days -p /random-days/enumerated
 */
#include "model/edit.h"
#include "schedule/audit.h"
#include "schedule/explain.h"
#include "schedule/retime.h"
#include "solver/fit.h"
#include "solver/solver.h"
#include "support/brute-force.h"
#include "support/days.h"
#include "support/random-day.h"

static void show(const char *label, const LaybyDay *day, const LaybyPlan *plan) {
  g_autofree char *plan_faults = layby_test_faults_text(plan->faults);
  g_test_message("%s: %u served, %u vehicles, %g km, %g min, cost %g, for %s [%s]", label,
                 plan->totals.customers, plan->totals.vehicles, plan->totals.distance,
                 plan->totals.duration, plan->totals.cost, layby_objective_id(day->objective),
                 plan_faults);
  for (guint r = 0; r < plan->routes->len; r++) {
    const LaybyRoute *route = layby_plan_route(plan, r);
    g_autofree char *vehicle = layby_day_vehicle_name(day, route->vehicle);
    g_autofree char *segments = layby_test_segments_text(day, route);
    g_autofree char *faults = layby_test_faults_text(route->faults);
    g_test_message("  %s: %s [%s]", vehicle, segments, faults);
  }
}

static LaybyPlan *solve(const LaybyDay *day, const LaybyPlan *start, GRand *random,
                        guint64 iterations) {
  LaybySearch search = {.iterations = iterations, .threads = 1, .seed = g_rand_int(random)};
  g_autoptr(GError) error = NULL;
  LaybyPlan *plan = layby_solve(day, start, &search, NULL, &error);
  g_assert_no_error(error);
  return plan;
}

/* The plan's own verdict is not taken on trust. */
static gboolean passes_the_audit(const LaybyDay *day, LaybyPlan *plan) {
  layby_audit_plan(day, plan);
  if (!layby_plan_is_legal(plan))
    show("Illegal", day, plan);
  return layby_plan_is_legal(plan);
}

static gboolean is_legal(GRand *random) {
  g_autoptr(LaybyDay) day = layby_test_random_day(random, g_rand_int_range(random, 0, 13));
  g_autoptr(LaybyPlan) plan = solve(day, NULL, random, 30);

  for (guint i = 0; i < plan->unserved->len; i++) {
    g_autofree char *why =
        layby_explain_unserved(day, &g_array_index(plan->unserved, LaybyUnserved, i));
    g_assert_cmpstr(why, !=, "");
  }
  return passes_the_audit(day, plan);
}

/* Small days never fill the search's tables, nor number their customers far. */
static gboolean is_legal_when_larger(GRand *random) {
  g_autoptr(LaybyDay) day = layby_test_random_day(random, g_rand_int_range(random, 33, 71));
  g_autoptr(LaybyPlan) plan = solve(day, NULL, random, 300);
  return passes_the_audit(day, plan);
}

static gboolean matches_enumeration(GRand *random) {
  g_autoptr(LaybyDay) day = layby_test_random_day(random, g_rand_int_range(random, 1, 6));
  g_autoptr(LaybyPlan) plan = solve(day, NULL, random, 2000);
  g_autoptr(LaybyPlan) best = layby_test_plan_by_enumeration(day);

  if (!layby_test_plan_is_worse(day, plan, best))
    return passes_the_audit(day, plan);
  show("Search", day, plan);
  show("Enumeration", day, best);
  return FALSE;
}

static gboolean keeps_route(const LaybyDay *day, const LaybyPlan *plan, const LaybyRoute *route) {
  int found = layby_plan_find_vehicle(plan, route->vehicle);
  if (found < 0)
    return FALSE;
  g_autofree char *before = layby_test_segments_text(day, route);
  g_autofree char *after = layby_test_segments_text(day, layby_plan_route(plan, found));
  return g_str_equal(before, after);
}

static gboolean improves_around_locks(GRand *random) {
  g_autoptr(LaybyDay) day = layby_test_random_day(random, g_rand_int_range(random, 4, 13));
  g_autoptr(LaybyPlan) first = solve(day, NULL, random, 5);
  for (guint r = 0; r < first->routes->len; r++)
    layby_plan_route(first, r)->locked = layby_test_chance(random, 0.3);
  g_autoptr(LaybyPlan) second = solve(day, first, random, 30);

  gboolean holds = !layby_test_plan_is_worse(day, second, first);
  for (guint r = 0; r < first->routes->len; r++)
    if (layby_plan_route(first, r)->locked)
      holds &= keeps_route(day, second, layby_plan_route(first, r));
  if (!holds) {
    show("Before", day, first);
    show("After", day, second);
  }
  return holds && passes_the_audit(day, second);
}

/* A customer who is taken off a route that stays legal has at least that place to go back to. */
static gboolean fits_are_as_promised(GRand *random) {
  g_autoptr(LaybyDay) day = layby_test_random_day(random, g_rand_int_range(random, 2, 9));
  g_autoptr(LaybyPlan) plan = solve(day, NULL, random, 10);
  if (plan->routes->len == 0)
    return TRUE;
  guint customer = layby_route_stop(layby_plan_route(plan, 0), 0);
  layby_edit_unplan_customer(plan, customer);
  layby_plan_complete(day, plan, LAYBY_EFFORT_THOROUGH);
  if (!layby_plan_is_legal(plan))
    return TRUE;

  g_autoptr(GArray) fits = layby_find_fits(day, plan, customer, 3);
  for (guint i = 0; i < fits->len; i++) {
    const LaybyFit *fit = &g_array_index(fits, LaybyFit, i);
    g_autoptr(LaybyPlan) fitted = layby_plan_copy(plan);
    layby_fit_apply(fitted, customer, fit);
    layby_plan_complete(day, fitted, LAYBY_EFFORT_THOROUGH);
    if (!passes_the_audit(day, fitted) ||
        !G_APPROX_VALUE(fitted->totals.cost, plan->totals.cost + fit->cost, 0.01)) {
      g_test_message("Fit %u was to cost %g", i, fit->cost);
      show("Before", day, plan);
      show("After", day, fitted);
      return FALSE;
    }
  }
  return fits->len > 0;
}

static void test_audited(void) {
  layby_test_each_case(200, is_legal);
}

static void test_larger(void) {
  layby_test_each_case(25, is_legal_when_larger);
}

static void test_enumerated(void) {
  layby_test_each_case(60, matches_enumeration);
}

static void test_rare_days(void) {
  static const guint32 seeds[] = {
      890,  /* the best route passes through the depot, with nothing to load there */
      2944, /* a further trip costs nothing, as it fills a wait */
  };
  for (gsize i = 0; i < G_N_ELEMENTS(seeds); i++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seeds[i]);
    g_assert_true(matches_enumeration(random));
  }
}

static void test_improved(void) {
  layby_test_each_case(40, improves_around_locks);
}

static void test_fitted(void) {
  layby_test_each_case(40, fits_are_as_promised);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/random-days/audited", test_audited);
  g_test_add_func("/random-days/larger", test_larger);
  g_test_add_func("/random-days/improved", test_improved);
  g_test_add_func("/random-days/fitted", test_fitted);
  g_test_add_func("/random-days/enumerated", test_enumerated);
  g_test_add_func("/random-days/rare", test_rare_days);
  return g_test_run();
}
