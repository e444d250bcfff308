/* Routes as driven under delay, and the chances that the stress test draws from them. */
#include "schedule/replay.h"
#include "solver/solver.h"
#include "study/rehearsal.h"
#include "study/stress.h"
#include "support/days.h"
#include "support/random-day.h"

#include <math.h>

static double delay_drives(LaybySegmentKind kind, gpointer delay) {
  return kind == LAYBY_SEGMENT_DRIVE ? *(double *)delay : 0;
}

static void test_driver(void) {
  static const struct {
    double distance;
    const char *windows;
    double delay;
    const char *planned, *driven;
  } cases[] = {
      /* A wait takes up the delay. */
      {50, "07:00-08:00", 0.1, "06:00, drive A 50, wait 10, service 10, drive depot 50",
       "06:00, drive A 55, wait 5, service 10, drive depot 55"},
      /* So does a break that no rule needs, until it is none. */
      {50, "07:10-08:00", 0.2, "06:00, drive A 50, break 20, service 10, drive depot 50",
       "06:00, drive A 60, wait 10, service 10, drive depot 60"},
      /* One that is needed is cut to 45 min and no further. */
      {200, "10:20-12:00", 0.1, "06:00, drive A 200, break 60, service 10, drive depot 200",
       "06:00, drive A 220, break 45, service 10, drive depot 220"},
      /* Both parts of a split break are kept. */
      {200, "", 0.1, "06:00, drive A 200, break 15, service 10, break 30, drive depot 200",
       "06:00, drive A 220, break 15, service 10, break 30, drive depot 220"},
      /* A roadside break stays at its place on the road. */
      {200, "", 0.1, "06:00, drive A 200, service 10, drive depot 70, roadside 45, drive depot 130",
       "06:00, drive A 220, service 10, drive depot 77, roadside 45, drive depot 143"},
      /* An early driver waits for the window. */
      {50, "06:50-08:00", -0.4, "06:00, drive A 50, service 10, drive depot 50",
       "06:00, drive A 30, break 20, service 10, drive depot 30"},
      /* One who misses a window waits for the next. */
      {50, "06:00-06:50;07:05-08:00", 0.1, "06:00, drive A 50, service 10, drive depot 50",
       "06:00, drive A 55, wait 10, service 10, drive depot 55"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
    layby_test_add_customer(day, "A", cases[i].distance, 0, cases[i].windows, 10);
    g_autoptr(LaybyRoute) planned = layby_test_timed_route(day, cases[i].planned);
    for (guint s = 0; s < planned->segments->len; s++) {
      LaybySegment *segment = &g_array_index(planned->segments, LaybySegment, s);
      if (segment->kind == LAYBY_SEGMENT_DRIVE)
        segment->distance = layby_segment_minutes(segment);
    }
    g_autoptr(LaybyRoute) driven = layby_route_copy(planned);
    g_autoptr(LaybyRehearsal) rehearsal = layby_rehearsal_new(day, planned);
    layby_rehearsal_drive(rehearsal, delay_drives, (gpointer)&cases[i].delay, driven->segments);
    g_autofree char *text = layby_test_segments_text(day, driven);
    g_assert_cmpstr(text, ==, cases[i].driven);
  }
}

static gboolean calm_day_goes_to_plan(GRand *random) {
  g_autoptr(LaybyDay) day = layby_test_random_day(random, 8);
  day->margin = 0;
  LaybySearch search = {.iterations = 10, .threads = 1, .seed = 1};
  g_autoptr(LaybyPlan) plan = layby_solve(day, NULL, &search, NULL, NULL);
  g_autoptr(LaybyPlan) driven = layby_rehearse_plan(day, plan);
  g_autoptr(LaybyRisks) risks = layby_stress_plan(day, plan, &(LaybyStress){1}, NULL, NULL);
  return layby_plan_is_legal(driven) && fabs(driven->totals.cost - plan->totals.cost) < 0.01 &&
         risks->chances.late == 0 && risks->chances.broken == 0 && risks->margin == 0;
}

static void test_calm_day(void) {
  layby_test_each_case(60, calm_day_goes_to_plan);
}

static LaybyRisks *stress_script(const LaybyDay *day, const char *script, LaybyStress stress) {
  g_autoptr(LaybyPlan) plan = layby_plan_new();
  g_ptr_array_add(plan->routes, layby_test_timed_route(day, script));
  return layby_stress_plan(day, plan, &stress, NULL, NULL);
}

static const LaybyRouteRisk *only_route(const LaybyRisks *risks) {
  g_assert_cmpuint(risks->routes->len, ==, 1);
  return &g_array_index(risks->routes, LaybyRouteRisk, 0);
}

/* The chance that a delay is over `times` its mean. It is the mean of two exponential draws. */
static double chance_of_over(double times) {
  return (1 + 2 * times) * exp(-2 * times);
}

static void test_late(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
  layby_test_add_customer(day, "B", 0, 0, "", 0);
  layby_test_add_customer(day, "A", 100, 0, "06:00-07:50", 10);
  const char *script = "06:00, drive B 0, service 0, drive A 100, service 10, drive depot 100";

  /* The drive has 10 min in hand, and loses 10 on average. */
  g_autoptr(LaybyRisks) risks = stress_script(day, script, (LaybyStress){5000, 0.1, .seed = 1});
  g_assert_cmpfloat_with_epsilon(only_route(risks)->chances.late, chance_of_over(1), 0.025);
  g_assert_cmpfloat(risks->chances.late, ==, only_route(risks)->chances.late);
  g_assert_cmpfloat(risks->late_deliveries, ==, risks->chances.late);
  g_autofree char *where = layby_route_risk_text(day, only_route(risks));
  g_assert_cmpstr(where, ==, "Late at A");
  /* Over both legs, nine days in ten lose less than 18%. */
  g_assert_cmpfloat(risks->margin, ==, 0.2);

  g_autoptr(LaybyRisks) lenient =
      stress_script(day, script, (LaybyStress){5000, 0.1, .grace = 10, .seed = 1});
  g_assert_cmpfloat_with_epsilon(lenient->chances.late, chance_of_over(2), 0.015);

  g_autoptr(LaybyRisks) again = stress_script(day, script, (LaybyStress){5000, 0.1, .seed = 1});
  g_autoptr(LaybyRisks) other = stress_script(day, script, (LaybyStress){5000, 0.1, .seed = 2});
  g_assert_cmpfloat(again->chances.late, ==, risks->chances.late);
  g_assert_cmpfloat(other->chances.late, !=, risks->chances.late);
}

static void test_broken_rule(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
  layby_test_add_customer(day, "A", 250, 0, "", 10);
  const char *script = "06:00, drive A 250, service 10, break 45, drive depot 250";
  g_autoptr(LaybyRisks) risks = stress_script(day, script, (LaybyStress){2000, 0.08, .seed = 1});
  g_assert_cmpfloat(risks->chances.late, ==, 0);
  /* Either leg may use up its 20 min, and the first is met first. */
  g_assert_cmpfloat(risks->chances.broken, >, chance_of_over(1));
  g_assert_cmpfloat(risks->chances.broken, <, 2 * chance_of_over(1));
  g_assert_cmpint(only_route(risks)->rule, ==, LAYBY_RULE_DRIVING_PERIOD);
  g_assert_cmpint(only_route(risks)->stop, ==, 0);
}

static void test_long_service(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_NONE, "06:00-08:10");
  layby_test_add_customer(day, "A", 10, 0, "", 100);
  g_autoptr(LaybyRisks) risks = stress_script(day, "06:00, drive A 10, service 100, drive depot 10",
                                              (LaybyStress){5000, 0, 0.1, .seed = 1});
  g_assert_cmpfloat_with_epsilon(risks->chances.broken, chance_of_over(1), 0.025);
  g_assert_cmpint(only_route(risks)->rule, ==, LAYBY_RULE_SHIFT);
}

static void test_margin_is_time_in_hand(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
  layby_test_add_customer(day, "A", 100, 0, "06:00-08:00", 10);
  day->margin = 0.2;
  g_autoptr(LaybyRisks) risks = stress_script(
      day, "06:00, drive A 120, service 10, drive depot 120", (LaybyStress){5000, 0.1, .seed = 1});
  g_assert_cmpfloat_with_epsilon(risks->chances.late, chance_of_over(2), 0.015);
}

static void test_cancelled(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
  g_autoptr(LaybyPlan) plan = layby_plan_new();
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(GError) error = NULL;
  g_cancellable_cancel(cancellable);
  g_assert_null(layby_stress_plan(day, plan, &(LaybyStress){10}, cancellable, &error));
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void test_chance_text(void) {
  static const struct {
    double chance;
    const char *text;
  } cases[] = {{0, "0%"}, {0.001, "<1%"}, {0.126, "13%"}, {0.999, ">99%"}, {1, "100%"}};
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
    g_assert_cmpstr(layby_chance_text(cases[i].chance).text, ==, cases[i].text);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/stress/driver", test_driver);
  g_test_add_func("/stress/calm-day", test_calm_day);
  g_test_add_func("/stress/late", test_late);
  g_test_add_func("/stress/broken-rule", test_broken_rule);
  g_test_add_func("/stress/long-service", test_long_service);
  g_test_add_func("/stress/margin-is-time-in-hand", test_margin_is_time_in_hand);
  g_test_add_func("/stress/cancelled", test_cancelled);
  g_test_add_func("/stress/chance-text", test_chance_text);
  return g_test_run();
}
