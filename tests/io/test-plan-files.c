/* The schedule XML and the route file: the two that are read back. */
#include "io/checks.h"
#include "io/same.h"
#include "support/days.h"
#include "support/random-day.h"

/* As another program would write it: nothing but what the format requires. */
static const char minimal[] =
    "<?xml version='1.0' encoding='UTF-8'?>\n"
    "<schedule version='1' rules='ec'>\n"
    "<route vehicle='1'>\n"
    "<drive from='depot' to='A17' start='06:00:00.000' end='08:30:00.000' distance='150.000'/>\n"
    "<service at='A17' start='08:30:00.000' end='08:40:00.000'/>\n"
    "<break at='A17' start='08:40:00.000' end='09:25:00.000'/>\n"
    "<drive from='A17' to='depot' start='09:25:00.000' end='11:55:00.000' distance='150.000'/>\n"
    "</route>\n"
    "<unserved customer='B2' reason='over-capacity'/>\n"
    "</schedule>\n";

static LaybyDay *small_day(void) {
  LaybyDay *day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
  layby_test_add_customer(day, "A17", 150, 0, "", 10);
  layby_test_add_customer(day, "B2", 5, 0, "", 10);
  return day;
}

static LaybyPlan *open_plan(const LaybyDay *day, const char *name, const char *text) {
  g_autoptr(GError) error = NULL;
  LaybyPlan *plan = layby_open_plan(layby_test_write(name, text), day, NULL, &error);
  g_assert_no_error(error);
  return plan;
}

static gboolean random_plan_comes_back(GRand *random) {
  g_autoptr(LaybyProject) project = layby_test_random_project(random);
  g_autoptr(LaybyPlan) timed = open_plan(project->day, "plan.xml",
                                         layby_test_export(project, "plan.xml", LAYBY_EXPORT_PLAN));
  layby_test_assert_same_plan(project->plan, timed, 0.01);
  g_autoptr(LaybyPlan) listed = open_plan(
      project->day, "plan.sol", layby_test_export(project, "plan.sol", LAYBY_EXPORT_PLAN));
  /* With one type, a number past the fleet is only a label. */
  if (project->day->types->len > 1 || layby_day_type(project->day, 0)->count == LAYBY_UNLIMITED)
    layby_test_assert_same_routes(project->plan, listed);
  return TRUE;
}

static void test_random_round_trips(void) {
  layby_test_each_case(200, random_plan_comes_back);
}

static void test_minimal(void) {
  g_autoptr(LaybyDay) day = small_day();
  g_autoptr(LaybyPlan) plan = open_plan(day, "plan.xml", minimal);
  layby_test_assert_valid("plan.xml", "schedule.xsd");
  g_assert_true(layby_plan_is_legal(plan));

  g_autoptr(LaybyProject) project = layby_project_new(day, plan);
  const char *written = layby_test_export(project, "ours.xml", LAYBY_EXPORT_PLAN);
  layby_assert_contains(written, "<totals vehicles=\"1\" distance=\"300.000\" duration=\"355.000\" "
                                 "cost=\"122.14\" co2e=\"56.5\"");
  layby_assert_contains(written, "<drive from=\"depot\" to=\"A17\" start=\"06:00:00.000\" "
                                 "end=\"08:30:00.000\" distance=\"150.000\"/>");
  layby_assert_contains(written, "waiting=\"0.000\" part=\"full\" rule=\"RD1\" figure=\"300.000\"");
  layby_assert_contains(written, "<unserved customer=\"B2\" reason=\"over-capacity\"");
}

static void test_verdicts(void) {
  static const struct {
    const char *old, *replacement, *route_faults, *plan_faults;
  } cases[] = {
      {"vehicle='1'", "vehicle='white van' driver='Sam'", "", ""},
      {"</route>", "<note>Mind <b>the</b> step</note></route>", "", ""},
      {" distance='150.000'", "", "", ""},
      {"<break at='A17' start='08:40:00.000' end='09:25:00.000'/>",
       "<drive from='A17' to='depot' start='08:40' end='09:40'/><break start='09:40' end='10:25'/>"
       "<drive from='A17' to='depot' start='10:25' end='11:55'/></route><route>",
       "", ""},
      {"<break", "<wait", "RD1+30", ""},
      {"start='06:00", "start='06:20", "travel-time-20", ""},
      {"<unserved customer='B2' reason='over-capacity'/>", "", "", "served-once-1"},
      {"<unserved", "<unserved customer='A17'/><unserved", "", "served-once+1"},
  };
  g_autoptr(LaybyDay) day = small_day();
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(LaybyPlan) plan =
        open_plan(day, "plan.xml", layby_test_edited(minimal, cases[i].old, cases[i].replacement));
    g_autofree char *of_route = layby_test_faults_text(layby_plan_route(plan, 0)->faults);
    g_autofree char *of_plan = layby_test_faults_text(plan->faults);
    g_assert_cmpstr(of_route, ==, cases[i].route_faults);
    g_assert_cmpstr(of_plan, ==, cases[i].plan_faults);
    g_assert_cmpfloat_with_epsilon(plan->totals.distance, 300, 1e-9);

    /* Whatever is wrong with it, a day that holds it can be saved and opened again. */
    g_autoptr(LaybyProject) project = layby_project_new(day, plan);
    g_autoptr(LaybyProject) back =
        layby_test_open("day.layby", layby_test_export(project, "day.layby", LAYBY_EXPORT_DAY));
    layby_test_assert_same_plan(plan, back->plan, 0);
  }
}

static void test_unnamed_vehicle_gets_a_fitting_type(void) {
  g_autoptr(LaybyDay) day = small_day();
  layby_day_edit_type(day, 0)->capacity[0] = 10;
  layby_test_add_type(day, "Lorry");
  layby_day_edit_customer(day, 0)->delivery[0] = 50;
  g_autoptr(LaybyPlan) timed = open_plan(day, "plan.xml", minimal);
  g_assert_cmpuint(layby_plan_route(timed, 0)->vehicle.type, ==, 1);
  g_autoptr(LaybyPlan) listed = open_plan(day, "plan.sol", "Route #1: B2\nRoute #2: A17\n");
  g_assert_cmpuint(layby_plan_route(listed, 0)->vehicle.type, ==, 0);
  g_assert_cmpuint(layby_plan_route(listed, 1)->vehicle.type, ==, 1);
}

static void test_published_route_files(void) {
  static const char *const texts[] = {
      "Route #1: B2 A17\nCost 300\n",
      "Instance name : x\r\nAuthors : y\r\nSolution\r\nRoute  1 :\tB2  A17 \r\n",
      "route #1: depot B2 \"A17\" depot\nRoute #2:\n",
  };
  g_autoptr(LaybyDay) day = small_day();
  for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
    g_autoptr(LaybyPlan) plan = open_plan(day, "plan.sol", texts[i]);
    g_autofree char *stops = layby_test_stops_text(day, layby_plan_route(plan, 0));
    g_assert_cmpuint(plan->routes->len, ==, 1);
    g_assert_cmpstr(stops, ==, "B2 A17");
  }
}

static void assert_refusals(const char *name, const char *text, const LaybyTestMistake *mistakes,
                            guint n) {
  g_autoptr(LaybyDay) day = small_day();
  for (const LaybyTestMistake *each = mistakes; each < mistakes + n; each++) {
    g_autoptr(GError) error = NULL;
    const char *path =
        layby_test_write(name, layby_test_edited(text, each->old, each->replacement));
    g_assert_null(layby_open_plan(path, day, NULL, &error));
    layby_test_assert_refusal(error, name, each->line, each->message);
  }
}

static void test_refusals(void) {
  static const LaybyTestMistake in_schedule[] = {
      {"<schedule version='1'", "<schedule version='2'", 2, "version 2 of the format"},
      {"<service at='A17'", "<service at='Z9'", 5, "“at” is “Z9”"},
      {"end='08:40:00.000'", "end='soon'", 5, "a time such as"},
      {" end='08:40:00.000'", "", 5, "the attribute “end”"},
      {"'150.000'", "'NaN'", 4, "“distance” is “NaN”"},
      {"customer='B2'", "customer='depot'", 9, "one of the day’s customers"},
      {"</schedule>\n", "", 9, "cut off"},
  };
  static const LaybyTestMistake in_routes[] = {
      {"B2", "Z9", 2, "not “Z9”"},
      {"B2", "A17", 2, "“A17” is on line 1 already"},
      {"#2:", "#2", 2, "a line such as"},
      {"#2:", "#2 (Bus 1):", 2, "one of the day’s vehicles"},
      {"Route #2:", "", 2, "a line such as"},
      {"Route #1: A17\nRoute #2: B2\n", "", 1, "a line such as"},
  };
  assert_refusals("plan.xml", minimal, in_schedule, G_N_ELEMENTS(in_schedule));
  assert_refusals("plan.sol", "Route #1: A17\nRoute #2: B2\n", in_routes, G_N_ELEMENTS(in_routes));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  g_test_add_func("/plan-files/random", test_random_round_trips);
  g_test_add_func("/plan-files/minimal", test_minimal);
  g_test_add_func("/plan-files/verdicts", test_verdicts);
  g_test_add_func("/plan-files/unnamed-vehicle", test_unnamed_vehicle_gets_a_fitting_type);
  g_test_add_func("/plan-files/published-routes", test_published_route_files);
  g_test_add_func("/plan-files/refusals", test_refusals);
  return g_test_run();
}
