/* Traffic by zone, from the leg to the plan. */
#include "model/leg.h"
#include "schedule/retime.h"
#include "solver/solver.h"
#include "support/days.h"

#include <math.h>

static void add_zone(LaybyDay *day, double left, double bottom, double right, double top,
                     const char *steps) {
  const LaybyPoint corners[] = {{left, bottom}, {right, bottom}, {right, top}, {left, top}};
  LaybyZone *zone = layby_zone_new("Zone");
  g_array_append_vals(zone->outline, corners, G_N_ELEMENTS(corners));
  layby_profile_unref(zone->traffic);
  zone->traffic = layby_profile_parse(steps, NULL);
  g_assert_nonnull(zone->traffic);
  g_ptr_array_add(day->zones, zone);
}

/* When a van that leaves the depot at `time` reaches the first customer. */
static double arrival(const LaybyDay *day, double time) {
  g_autoptr(LaybyDay) copy = layby_day_copy(day);
  copy->fixed_start = TRUE;
  layby_day_edit_depot(copy, 0)->hours = (LaybyWindow){time, INFINITY};
  g_autoptr(LaybyRoute) route = layby_test_route(copy, "A");
  layby_route_retime(copy, route, LAYBY_EFFORT_QUICK);
  g_assert_cmpint(layby_route_segment(route, 0)->kind, ==, LAYBY_SEGMENT_DRIVE);
  return layby_route_segment(route, 0)->end;
}

static void test_share_of_the_leg(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_NONE, "06:00-20:00");
  layby_test_add_customer(day, "A", 100, 0, "", 0);
  add_zone(day, 0, 5, 100, 50, "00:00=0.1");
  g_assert_cmpfloat_with_epsilon(arrival(day, 360), 360 + 100, 1e-6);
  /* 40 km at half speed. */
  add_zone(day, 20, -5, 60, 5, "00:00=0.5");
  g_assert_cmpfloat_with_epsilon(arrival(day, 360), 360 + 60 + 80, 1e-6);
  /* The later zone holds on the 10 km that both cover. */
  add_zone(day, 50, -5, 70, 5, "00:00=0.25");
  g_assert_cmpfloat_with_epsilon(arrival(day, 360), 360 + 50 + 60 + 80, 1e-6);
}

static char *random_steps(GRand *random) {
  GString *steps = g_string_new(NULL);
  for (int time = 300; time < 900; time += g_rand_int_range(random, 5, 120))
    g_string_append_printf(steps, "%s%s=%s", steps->len ? "," : "", layby_clock_text(time).text,
                           layby_fixed_text(g_rand_double_range(random, 0.05, 2), 3).text);
  return g_string_free(steps, FALSE);
}

static void test_first_in_first_out(void) {
  for (guint seed = 0; seed < 40; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_NONE, "06:00-20:00");
    layby_test_add_customer(day, "A", 60, g_rand_double_range(random, -20, 20), "", 0);
    g_autofree char *outside = random_steps(random);
    layby_test_set_traffic(day, outside);
    for (guint zone = 0; zone <= seed % LAYBY_MAX_ZONES; zone++) {
      g_autofree char *steps = random_steps(random);
      double left = g_rand_double_range(random, 0, 50);
      add_zone(day, left, -30, left + g_rand_double_range(random, 5, 30), 30, steps);
    }
    g_assert_cmpuint(
        layby_day_leg_profile_key(day, layby_day_place(day, 0), layby_day_place(day, 1)), !=, 0);

    double last = 0;
    for (int time = 240; time < 960; time += g_rand_int_range(random, 1, 12)) {
      double arrives = arrival(day, time);
      g_assert_cmpfloat(arrives, >, last);
      last = arrives;
    }
  }
}

static char *best_order(const LaybyDay *day, double *duration) {
  g_autoptr(LaybyPlan) plan = layby_solve(
      day, NULL, &(LaybySearch){.iterations = 300, .threads = 1, .seed = 1}, NULL, NULL);
  g_assert_true(layby_plan_is_legal(plan));
  g_assert_cmpuint(plan->routes->len, ==, 1);
  *duration = plan->totals.duration;
  return layby_test_stops_text(day, layby_plan_route(plan, 0));
}

/* One customer lies to the east and one to the west, an hour each way. */
static void test_changes_the_plan(void) {
  static const struct {
    double left, right;
    const char *order;
  } cases[] = {{0, 70, "west east"}, {-70, 0, "east west"}};
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_NONE, "06:00-20:00");
    day->fixed_start = TRUE;
    day->objective = (LaybyObjective){TRUE, LAYBY_MEASURE_DURATION};
    layby_test_add_customer(day, "east", 60, 0, "", 0);
    layby_test_add_customer(day, "west", -60, 0, "", 0);
    add_zone(day, cases[i].left, -10, cases[i].right, 10, "06:00=0.25,07:00=1");
    double duration = 0;
    g_autofree char *order = best_order(day, &duration);
    g_assert_cmpstr(order, ==, cases[i].order);
    g_assert_cmpfloat_with_epsilon(duration, 240, 1e-3);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/zones/share-of-the-leg", test_share_of_the_leg);
  g_test_add_func("/zones/first-in-first-out", test_first_in_first_out);
  g_test_add_func("/zones/change-the-plan", test_changes_the_plan);
  return g_test_run();
}
