/* The planner's say. The customers lie on a line, east and west of the depot, and the saved plan
 * crosses them: each van has one from each side, for 120 km where 80 would do. */
#include "cli/program.h"

static void save_crossed_plan(void) {
  layby_test_write("day.csv", "id,x,y,demand,Phone\ndepot,0,0,,\n"
                              "E1,10,0,1,0113\nE2,20,0,1,\nW1,-10,0,1,\nW2,-20,0,1,\n");
  layby_test_write("routes.sol", "Route #1: W2 E2\nRoute #2: W1 E1\n");
  layby_test_run(0, "retime day.csv routes.sol --capacity 2.5 -o day.layby -o before.xml");
}

static const char *route_of(const char *name, guint number) {
  g_autofree char *path = g_strdup_printf("//route[@number=%u]/*/@*", number);
  return layby_test_query(name, path);
}

static double distance(void) {
  return layby_test_figure("plan.xml", "//totals/@distance");
}

static void test_improve(void) {
  save_crossed_plan();
  layby_test_run(0, "solve day.layby --improve " LAYBY_TEST_SEARCH " -o plan.xml");
  g_assert_cmpfloat(distance(), ==, 80);
  layby_test_run(
      0, "solve day.csv --capacity 2.5 --start plan.xml --iterations 1 --seed 5 -o plan.xml");
  g_assert_cmpfloat(distance(), ==, 80);
}

static void test_lock(void) {
  save_crossed_plan();
  layby_test_run(0,
                 "solve day.layby --lock 'Van 1' " LAYBY_TEST_SEARCH " -o plan.xml -o day.layby");
  g_assert_cmpstr(route_of("plan.xml", 1), ==, route_of("before.xml", 1));
  g_assert_cmpfloat(distance(), ==, 120);

  /* The lock is saved with the day. */
  layby_assert_contains(layby_test_run(0, "solve day.layby " LAYBY_TEST_SEARCH " -o plan.xml").out,
                        "locked");
  g_assert_cmpfloat(distance(), ==, 120);
  layby_test_run(0, "solve day.layby --unlock all " LAYBY_TEST_SEARCH " -o plan.xml");
  g_assert_cmpfloat(distance(), ==, 80);
}

static void test_pin(void) {
  save_crossed_plan();
  layby_test_run(0, "solve day.layby --improve --pin 'E1=Van 4' --pin W2=4 " LAYBY_TEST_SEARCH
                    " -o plan.xml -o day.layby");
  g_assert_cmpstr(
      layby_test_query("plan.xml", "//route[service/@at='E1' and service/@at='W2']/@number"), ==,
      "4");
  layby_test_run(0, "solve day.layby --unpin E1 " LAYBY_TEST_SEARCH " -o plan.xml");
  g_assert_cmpfloat(distance(), ==, 80);
}

static void test_fit(void) {
  save_crossed_plan();
  layby_test_write("late.csv", "id,x,y,demand,Notes,Phone\nL,15,0,0.5,Back door,0114\n");
  LaybyTestRun run = layby_test_run(0, "fit day.layby --add late.csv -o plan.xml");
  layby_assert_contains(run.out, "The best places for L:");
  g_assert_cmpstr(layby_test_query("plan.xml", "//route[service/@at='L']/@number"), ==, "1");
  g_assert_cmpstr(layby_test_query("plan.xml", "//service[@at='L']/detail"), ==, "0114 Back door");
  g_assert_cmpstr(route_of("plan.xml", 2), ==, route_of("before.xml", 2));
  g_assert_cmpfloat(distance(), ==, 120);

  layby_test_run(0, "fit day.layby --add late.csv --lock 1 -o plan.xml");
  g_assert_cmpfloat(distance(), ==, 130);
}

static void test_fit_with_answers(void) {
  save_crossed_plan();
  layby_test_write("late.csv", "Ref,X,Y,From,To\nL,15,0,600,900\n");
  layby_assert_contains(layby_test_run(1, "fit day.layby --add late.csv").err, "--times minutes");
  layby_test_run(0, "fit day.layby --add late.csv --times minutes -o plan.xml");
  g_assert_cmpstr(layby_test_query("plan.xml", "//service[@at='L']/@windows"), ==, "10:00-15:00");

  layby_test_write("late.csv", "Ref,X,Y,Kg,Pallets\nL,15,0,0.5,9\n");
  layby_assert_contains(layby_test_run(1, "fit day.layby --add late.csv").err, "“pallets”");
}

static void test_no_place(void) {
  save_crossed_plan();
  layby_test_write("late.csv", "id,x,y,demand\nL,15,0,1\n");
  LaybyTestRun run = layby_test_run(3, "fit day.layby --add late.csv --vehicles 2 -o day.layby");
  layby_assert_contains(run.out, "no legal place for L");
  layby_assert_contains(layby_test_run(0, "fit day.layby L --vehicles 3").out, "Van 3 (unused)");
}

static void test_refusals(void) {
  static const char *const cases[][2] = {
      {"solve day.layby --lock 'Van 9'", "no saved route for “Van 9”"},
      {"solve day.layby --lock 'Bus 1'", "one of the day’s vehicles"},
      {"solve day.csv --lock all", "no saved route"},
      {"solve day.layby --pin Z=1", "one of the day’s customers"},
      {"solve day.layby --lock 1 --pin E2=2", "on the locked route of Van 1"},
      {"fit day.layby E1", "in the plan already"},
      {"fit day.csv E1", "no plan yet"},
      {"fit day.layby --add day.csv", "has “E1” already"},
  };
  save_crossed_plan();
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
    layby_assert_contains(layby_test_run(1, "%s", cases[i][0]).err, cases[i][1]);
}

static void test_lock_on_an_illegal_route(void) {
  save_crossed_plan();
  LaybyTestRun run =
      layby_test_run(3, "solve day.layby --lock 1 --capacity 1 " LAYBY_TEST_SEARCH " -o plan.xml");
  layby_assert_contains(run.err, "Van 1");
  g_assert_cmpstr(layby_test_query("plan.xml", "//route/@legal"), ==, "false true true");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  g_test_add_func("/say/improve", test_improve);
  g_test_add_func("/say/lock", test_lock);
  g_test_add_func("/say/pin", test_pin);
  g_test_add_func("/say/fit", test_fit);
  g_test_add_func("/say/fit-with-answers", test_fit_with_answers);
  g_test_add_func("/say/no-place", test_no_place);
  g_test_add_func("/say/refusals", test_refusals);
  g_test_add_func("/say/illegal-lock", test_lock_on_an_illegal_route);
  return g_test_run();
}
