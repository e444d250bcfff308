/* Each what-if question, on a day small enough to work out its answer by hand. */
#include "model/leg.h"
#include "study/figures.h"
#include "study/questions.h"
#include "study/variants.h"
#include "support/days.h"
#include "support/random-day.h"

static const LaybySearch search = {.iterations = 50, .threads = 1, .seed = 1};

static LaybyPlan *solve(const LaybyDay *day) {
  return layby_solve(day, NULL, &search, NULL, NULL);
}

static LaybyScenario *ask(LaybyQuestion question, const LaybyDay *day) {
  g_autoptr(LaybyPlan) plan = solve(day);
  g_assert_null(layby_question_obstacle(question, day, plan));
  g_autoptr(GError) error = NULL;
  LaybyScenario *answer = layby_question_answer(question, day, plan, &search, NULL, &error);
  g_assert_no_error(error);
  return answer;
}

static void assert_duration(LaybyQuestion question, const LaybyDay *day, double minutes) {
  g_autoptr(LaybyScenario) answer = ask(question, day);
  g_assert_true(layby_plan_is_legal(answer->plan));
  g_assert_cmpfloat_with_epsilon(answer->plan->totals.duration, minutes, 0.01);
}

/* Two customers 120 min apart who both want their delivery at about 08:00. */
static LaybyDay *day_for_two_vans(void) {
  LaybyDay *day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
  layby_test_add_customer(day, "A", 60, 0, "08:00-08:30", 0);
  layby_test_add_customer(day, "B", -60, 0, "09:00-09:30", 5);
  return day;
}

static void test_rules(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
  layby_test_add_customer(day, "A", 100, 0, "", 200);
  assert_duration(LAYBY_QUESTION_EC_UK, day, 430);
  day->rules.set = LAYBY_RULES_EC_UK;
  assert_duration(LAYBY_QUESTION_EC, day, 400);

  LaybyVehicleType *lorry = layby_test_add_type(day, "Lorry");
  LaybyVehicleType *van = layby_test_add_type(day, "Small van");
  lorry->has_rules = van->has_rules = TRUE;
  lorry->rules.set = LAYBY_RULES_EC;
  van->rules.set = LAYBY_RULES_GB_DOMESTIC;
  g_assert_true(layby_variant_changes_rules(day, LAYBY_RULES_EC_UK));
  layby_variant_set_rules(day, LAYBY_RULES_EC_UK);
  g_assert_cmpint(layby_day_type_rules(day, 1).set, ==, LAYBY_RULES_EC_UK);
  g_assert_cmpint(layby_day_type_rules(day, 2).set, ==, LAYBY_RULES_GB_DOMESTIC);
  g_assert_false(layby_variant_changes_rules(day, LAYBY_RULES_EC_UK));
}

static void test_congestion(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, "09:00-19:00");
  layby_test_add_customer(day, "A", 20, 0, "", 0);
  g_autoptr(LaybyScenario) city = ask(LAYBY_QUESTION_MORE_CONGESTION, day);
  g_assert_cmpfloat(city->plan->totals.duration, >, 41);

  /* 40 min of driving and 40 of delay. */
  layby_test_set_traffic(day, "00:00=0.5");
  assert_duration(LAYBY_QUESTION_LESS_CONGESTION, day, 60);
  assert_duration(LAYBY_QUESTION_MORE_CONGESTION, day, 100);
}

static void test_congestion_of_a_matrix(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, "09:00-19:00");
  layby_test_add_customer(day, "A", 20, 0, "", 0)->place.matrix_row = 1;
  layby_day_edit_depot(day, 0)->place.matrix_row = 0;
  day->matrix = layby_matrix_new(2, "test");
  day->matrix->seconds[1] = day->matrix->seconds[2] = 1200;
  day->matrix->classes = g_new0(guint16, 4);
  g_ptr_array_add(day->matrix->profiles, layby_profile_parse("00:00=0.5", NULL));
  assert_duration(LAYBY_QUESTION_LESS_CONGESTION, day, 60);
  assert_duration(LAYBY_QUESTION_SEARCH_AGAIN, day, 80);
}

static void test_wider_windows(void) {
  g_autoptr(LaybyDay) day = day_for_two_vans();
  g_autoptr(LaybyScenario) answer = ask(LAYBY_QUESTION_WIDER_WINDOWS, day);
  g_assert_cmpuint(answer->plan->totals.vehicles, ==, 1);
  g_assert_cmpuint(answer->plan->totals.customers, ==, 2);

  /* This one means the next morning, and still does when it reaches past the depot's opening. */
  layby_test_add_customer(day, "C", 1, 0, "05:00-05:45", 0);
  layby_variant_widen_windows(day, 30);
  LaybyWindow windows[LAYBY_MAX_WINDOWS];
  layby_customer_windows(layby_day_customer(day, 2), layby_day_depot(day, 0), windows);
  g_assert_cmpfloat(windows[0].opens, ==, layby_test_clock("28:30"));
  g_assert_cmpfloat(windows[0].closes, ==, layby_test_clock("30:15"));
}

static void test_fewer_vehicles(void) {
  g_autoptr(LaybyDay) day = day_for_two_vans();
  layby_day_edit_customer(day, 0)->pin = (LaybyVehicle){0, 2};
  g_autoptr(LaybyScenario) answer = ask(LAYBY_QUESTION_FEWER_VEHICLES, day);
  g_assert_cmpint(layby_day_type(answer->day, 0)->count, ==, 1);
  g_assert_true(layby_plan_is_legal(answer->plan));
  g_assert_cmpint(layby_plan_find_customer(answer->plan, 0, NULL), ==, 0);
  LaybyFigures figures = layby_plan_figures(answer->plan);
  g_autofree char *trouble = layby_figures_trouble(&figures);
  g_assert_cmpstr(trouble, ==, "1 unplanned");
}

static void test_move_depot(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
  layby_test_add_customer(day, "A", 40, 10, "", 0);
  layby_test_add_customer(day, "B", 60, 10, "", 0);
  layby_test_add_customer(day, "C", 40, -10, "", 0);
  layby_test_add_customer(day, "D", 60, -10, "", 0);
  g_autoptr(LaybyScenario) answer = ask(LAYBY_QUESTION_MOVE_DEPOT, day);
  LaybyPoint depot = layby_day_depot(answer->day, 0)->place.point;
  g_assert_cmpfloat(layby_day_crow_distance(day, depot, (LaybyPoint){50, 0}), <, 0.01);
  g_assert_cmpfloat_with_epsilon(answer->plan->totals.distance, 60 + 20 * G_SQRT2, 0.05);
}

static void test_ignore_traffic(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
  layby_test_add_customer(day, "A", 100, 0, "10:00-10:10", 0);
  layby_test_set_traffic(day, "00:00=0.5");
  assert_duration(LAYBY_QUESTION_SEARCH_AGAIN, day, 445);

  /* It leaves 100 min too late, and has no break for 400 min of driving. */
  g_autoptr(LaybyScenario) answer = ask(LAYBY_QUESTION_IGNORE_TRAFFIC, day);
  g_assert_true(answer->day == day);
  g_assert_cmpfloat_with_epsilon(answer->plan->totals.duration, 400, 0.01);
  LaybyFigures figures = layby_plan_figures(answer->plan);
  g_autofree char *trouble = layby_figures_trouble(&figures);
  g_assert_cmpstr(trouble, ==, "1 late delivery, 1 illegal route");
}

static void test_obstacles(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
  layby_test_add_customer(day, "A", 10, 0, "", 0);
  g_autoptr(LaybyPlan) plan = solve(day);
  g_autoptr(GString) barred = g_string_new(NULL);
  for (LaybyQuestion question = 0; question < LAYBY_N_QUESTIONS; question++)
    if (layby_question_obstacle(question, day, plan))
      g_string_append_printf(barred, " %s", layby_question_id(question));
  g_assert_cmpstr(barred->str, ==,
                  " ec less-congestion wider-windows fewer-vehicles ignore-traffic");
}

static gboolean every_answer_is_legal(GRand *random) {
  g_autoptr(LaybyDay) day = layby_test_random_day(random, 6);
  g_autoptr(LaybyPlan) plan = solve(day);
  for (LaybyQuestion question = 0; question < LAYBY_QUESTION_IGNORE_TRAFFIC; question++) {
    if (layby_question_obstacle(question, day, plan))
      continue;
    g_autoptr(LaybyScenario) answer =
        layby_question_answer(question, day, plan, &search, NULL, NULL);
    if (!layby_plan_is_legal(answer->plan) ||
        (question == LAYBY_QUESTION_FEWER_VEHICLES &&
         answer->plan->totals.vehicles >= plan->totals.vehicles))
      return FALSE;
  }
  return TRUE;
}

static void test_random_days(void) {
  layby_test_each_case(12, every_answer_is_legal);
}

static void test_keeping(void) {
  g_autoptr(LaybyDay) day = day_for_two_vans();
  g_autoptr(LaybyPlan) plan = solve(day);
  g_autoptr(LaybyProject) project = layby_project_new(day, plan);
  layby_keep_answer(project, layby_scenario_new("Plan 1", day, plan));
  layby_keep_answer(project, ask(LAYBY_QUESTION_EC_UK, day));
  LaybyScenario *later = ask(LAYBY_QUESTION_EC_UK, day);
  layby_keep_answer(project, later);
  g_assert_cmpuint(project->scenarios->len, ==, 2);
  g_assert_true(g_ptr_array_index(project->scenarios, 1) == later);
  g_autofree char *name = layby_name_kept_plan(project);
  g_assert_cmpstr(name, ==, "Plan 2");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/questions/rules", test_rules);
  g_test_add_func("/questions/congestion", test_congestion);
  g_test_add_func("/questions/congestion-of-a-matrix", test_congestion_of_a_matrix);
  g_test_add_func("/questions/wider-windows", test_wider_windows);
  g_test_add_func("/questions/fewer-vehicles", test_fewer_vehicles);
  g_test_add_func("/questions/move-depot", test_move_depot);
  g_test_add_func("/questions/ignore-traffic", test_ignore_traffic);
  g_test_add_func("/questions/obstacles", test_obstacles);
  g_test_add_func("/questions/random-days", test_random_days);
  g_test_add_func("/questions/keeping", test_keeping);
  return g_test_run();
}
