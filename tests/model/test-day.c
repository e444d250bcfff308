/* Rules, windows, shifts and loads as a day hands them to a vehicle. */
#include "support/days.h"

static void test_names_read_back(void) {
  for (LaybyRuleSet set = 0, read = 0; set < LAYBY_N_RULE_SETS; set++) {
    g_assert_true(layby_rule_set_parse(layby_rule_set_id(set), &read));
    g_assert_cmpint(read, ==, set);
  }
  for (LaybyRule rule = 0; rule < LAYBY_N_RULES; rule++)
    g_assert_nonnull(layby_rule_id(rule));
  for (LaybyUnservedReason reason = 0, read = 0; reason < LAYBY_N_UNSERVED_REASONS; reason++) {
    g_assert_true(layby_unserved_reason_parse(layby_unserved_reason_id(reason), &read));
    g_assert_cmpint(read, ==, reason);
  }
  LaybyObjective objective;
  g_assert_true(layby_objective_parse("vehicles,duration", &objective));
  g_assert_true(objective.vehicles_first && objective.measure == LAYBY_MEASURE_DURATION);
  g_assert_false(layby_objective_parse("vehicles", &objective));
  g_assert_false(layby_rule_set_parse("uk", &(LaybyRuleSet){0}));
}

static void test_rules_of_a_type(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC_UK, "06:00-20:00");
  day->rules.extended_driving = TRUE;
  LaybyVehicleType *own = layby_test_add_type(day, "Small van");
  own->rules.set = LAYBY_RULES_GB_DOMESTIC;
  g_assert_cmpint(layby_day_type_rules(day, 1).set, ==, LAYBY_RULES_EC_UK);
  own->has_rules = TRUE;
  g_assert_cmpint(layby_day_type_rules(day, 1).set, ==, LAYBY_RULES_GB_DOMESTIC);
  g_assert_false(layby_day_type_rules(day, 1).extended_driving);
  g_assert_true(layby_day_type_rules(day, 0).extended_driving);
}

static void test_windows(void) {
  static const struct {
    const char *depot, *given;
    guint n;
    LaybyWindow first, last;
  } cases[] = {
      {"06:00-20:00", "14:00-16:00;08:00-10:00", 2, {480, 600}, {840, 960}},
      {"06:00-20:00", "08:00-12:00;09:00-10:00;12:00-13:00", 1, {480, 780}, {480, 780}},
      {"06:00-20:00", "05:00-06:00", 1, {300, 360}, {300, 360}},
      {"20:00-08:00", "02:00-03:00;21:00-22:00", 2, {1260, 1320}, {1560, 1620}},
      {"20:00-08:00", "23:00-01:00;00:30-02:00", 1, {1380, 1560}, {1380, 1560}},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, cases[i].depot);
    LaybyWindow windows[LAYBY_MAX_WINDOWS];
    guint n = layby_customer_windows(layby_test_add_customer(day, "A", 0, 0, cases[i].given, 0),
                                     layby_day_depot(day, 0), windows);
    g_assert_cmpuint(n, ==, cases[i].n);
    g_assert_cmpmem(&windows[0], sizeof *windows, &cases[i].first, sizeof *windows);
    g_assert_cmpmem(&windows[n - 1], sizeof *windows, &cases[i].last, sizeof *windows);
  }
}

static void test_shifts(void) {
  static const struct {
    const char *depot, *shift, *works;
  } cases[] = {
      {"06:00-20:00", "05:00-14:00", "06:00-14:00"},
      {"06:00-20:00", "21:00-23:00", NULL},
      {"20:00-08:00", "22:00-06:00", "22:00-30:00"},
      {"20:00-08:00", "01:00-09:00", "25:00-32:00"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, cases[i].depot);
    LaybyVehicleType *type = layby_day_edit_type(day, 0);
    type->has_shift = layby_window_parse(cases[i].shift, &type->shift);
    LaybyWindow hours, expected;
    g_assert_cmpint(layby_day_type_hours(day, 0, &hours), ==, cases[i].works != NULL);
    if (cases[i].works && layby_window_parse(cases[i].works, &expected))
      g_assert_cmpmem(&hours, sizeof hours, &expected, sizeof expected);
  }
}

static void test_load_on_each_leg(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
  layby_test_add_customer(day, "A", 1, 0, "", 0)->collection[1] = 4;
  layby_test_add_customer(day, "B", 2, 0, "", 0)->delivery[1] = 2;
  layby_test_add_customer(day, "C", 3, 0, "", 0)->delivery[1] = 1;
  g_autoptr(LaybyRoute) route = layby_test_route(day, "A B depot C");
  static const double expected[] = {2, 6, 4, 1, 0};
  for (guint leg = 0; leg < G_N_ELEMENTS(expected); leg++) {
    double load[LAYBY_MAX_LOAD_UNITS];
    layby_route_load(day, route, leg, load);
    g_assert_cmpfloat(load[1], ==, expected[leg]);
  }
}

static void test_a_copy_is_its_own(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
  layby_test_add_customer(day, "A", 1, 0, "", 10);
  g_autoptr(LaybyDay) copy = layby_day_copy(day);
  layby_day_edit_customer(copy, 0)->service = 20;
  layby_day_edit_type(copy, 0)->count = 2;
  layby_day_edit_depot(copy, 0)->hours.opens = 0;
  g_assert_cmpfloat(layby_day_customer(day, 0)->service, ==, 10);
  g_assert_cmpint(layby_day_type(day, 0)->count, ==, LAYBY_UNLIMITED);
  g_assert_cmpfloat(layby_day_depot(day, 0)->hours.opens, ==, 360);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/day/names-read-back", test_names_read_back);
  g_test_add_func("/day/rules-of-a-type", test_rules_of_a_type);
  g_test_add_func("/day/windows", test_windows);
  g_test_add_func("/day/shifts", test_shifts);
  g_test_add_func("/day/load-on-each-leg", test_load_on_each_leg);
  g_test_add_func("/day/a-copy-is-its-own", test_a_copy_is_its_own);
  return g_test_run();
}
