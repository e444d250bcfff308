#include "io/checks.h"
#include "io/same.h"
#include "schedule/retime.h"
#include "support/days.h"
#include "support/random-day.h"

#include <math.h>

static const char *by_hand(void) {
  return layby_test_fixture("io/files/by-hand.layby");
}

static LaybyProject *round_trip(const LaybyProject *project) {
  const char *text = layby_test_export(project, "saved.layby", LAYBY_EXPORT_DAY);
  LaybyProject *back = layby_test_open("saved.layby", text);
  layby_test_assert_same_day(project->day, back->day);
  g_assert_true(!project->plan == !back->plan);
  if (project->plan)
    layby_test_assert_same_plan(project->plan, back->plan, 0);
  g_assert_cmpuint(project->scenarios->len, ==, back->scenarios->len);
  for (guint i = 0; i < project->scenarios->len; i++) {
    const LaybyScenario *a = project->scenarios->pdata[i], *b = back->scenarios->pdata[i];
    g_assert_cmpstr(a->name, ==, b->name);
    g_assert_cmpint(a->baseline, ==, b->baseline);
    layby_test_assert_same_day(a->day, b->day);
    layby_test_assert_same_plan(a->plan, b->plan, 0);
  }
  g_assert_cmpstr(layby_test_export(back, "again.layby", LAYBY_EXPORT_DAY), ==, text);
  return back;
}

static gboolean random_project_comes_back(GRand *random) {
  g_autoptr(LaybyProject) project = layby_test_random_project(random);
  g_autoptr(LaybyProject) other = layby_test_random_project(random);
  g_ptr_array_add(project->scenarios, layby_scenario_new("Other", other->day, other->plan));
  layby_project_free(round_trip(project));
  return TRUE;
}

static void test_random_round_trips(void) {
  layby_test_each_case(150, random_project_comes_back);
}

static void test_awkward_values(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, "22:00-06:00");
  LaybyCustomer *customer =
      layby_test_add_customer(day, " a\t<b> & \"c\"\n", 1 / 3.0, -1e-9, "", G_PI);
  customer->n_windows = 3;
  customer->windows[0] = (LaybyWindow){1e-7, 1000 / 7.0};
  customer->windows[1] = (LaybyWindow){1500, 1600};
  customer->windows[2] = (LaybyWindow){-30.5, 4000};
  layby_test_set_words(&day->detail_labels, "Note Note");
  g_strfreev(customer->details);
  customer->details = g_strdupv((char *[]){"", "  two\r\nlines ]]> ", NULL});
  layby_day_edit_depot(day, 0)->hours.closes = INFINITY;
  /* Types of one name, and of none, must still be told apart. */
  layby_test_add_type(day, "Van");
  layby_test_add_type(day, "#1")->depot = LAYBY_NO_DEPOT;
  layby_test_add_type(day, "");
  for (guint type = 0; type < day->types->len; type++)
    layby_test_add_customer(day, layby_number_text(type).text, 0, 0, "", 0)->pin =
        (LaybyVehicle){type, 2};
  g_autoptr(LaybyProfile) traffic = layby_profile_new("Mine", &(LaybyStep){1000 / 7.0, 1 / 3.0}, 1);
  layby_day_set_traffic(day, traffic);
  g_autoptr(LaybyProject) project = layby_project_new(day, NULL);
  layby_project_free(round_trip(project));
}

static void test_empty_day(void) {
  g_autoptr(LaybyDay) day = layby_day_new();
  g_autoptr(LaybyProject) project = layby_project_new(day, NULL);
  layby_project_free(round_trip(project));
  g_ptr_array_set_size(day->types, 0);
  layby_project_free(round_trip(project));
}

static void test_scenarios_share(void) {
  g_autoptr(LaybyProject) project = layby_test_open("day.layby", by_hand());
  project->day->matrix = layby_matrix_new(2, "server");
  layby_plan_retime(project->day, project->plan, LAYBY_EFFORT_QUICK);
  g_autoptr(LaybyDay) faster = layby_day_copy(project->day);
  faster->speed = 90;
  g_ptr_array_add(project->scenarios, layby_scenario_new("Faster", faster, project->plan));
  g_ptr_array_add(project->scenarios, layby_scenario_new("Same", project->day, project->plan));

  g_autoptr(LaybyProject) back = round_trip(project);
  const LaybyScenario *first = back->scenarios->pdata[0], *second = back->scenarios->pdata[1];
  g_assert_true(first->day->matrix == back->day->matrix);
  g_assert_true(first->day->shapes == back->day->shapes);
  g_assert_true(layby_day_customer(first->day, 0) == layby_day_customer(back->day, 0));
  g_assert_true(second->day == back->day);
}

static void assert_by_hand(const LaybyProject *project) {
  const LaybyDay *day = project->day;
  const LaybyVehicleType *van = layby_day_type(day, 0), *lorry = layby_day_type(day, 1);
  g_assert_true(day->geographic);
  g_assert_cmpint(day->rules.set, ==, LAYBY_RULES_EC_UK);
  g_assert_cmpint(layby_day_type_rules(day, 0).set, ==, LAYBY_RULES_GB_DOMESTIC);
  g_assert_cmpint(van->depot, ==, 0);
  g_assert_cmpint(lorry->depot, ==, 1);
  g_assert_true(isinf(lorry->capacity[0]) && lorry->capacity[1] == 12);
  g_assert_cmpfloat(lorry->fuel.a, ==, layby_fuel_curve(LAYBY_FUEL_RIGID_LORRY).a);
  g_assert_cmpstr(layby_day_customer(day, 0)->place.name, ==, "Smith & Sons <b>");
  g_assert_cmpstr(layby_customer_detail(layby_day_customer(day, 0), 1), ==, "Ring twice");
  g_assert_cmpuint(layby_day_customer(day, 1)->pin.number, ==, 2);
  g_assert_true(layby_day_customer(day, 3)->place.unlocated);
  g_assert_cmpstr(((LaybyZone *)day->zones->pdata[0])->traffic->name, ==, "TD1");

  g_autofree char *stops = layby_test_stops_text(day, layby_plan_route(project->plan, 0));
  g_assert_cmpstr(stops, ==, "A depot B 2");
  g_assert_true(layby_plan_route(project->plan, 0)->locked);
  g_assert_cmpuint(project->plan->unserved->len, ==, 1);
  g_assert_cmpuint(project->plan->totals.customers, ==, 3);
}

static void test_by_hand(void) {
  g_autoptr(LaybyProject) project = layby_test_open("day.layby", by_hand());
  layby_test_assert_valid("day.layby", "layby.xsd");
  assert_by_hand(project);
  layby_project_free(round_trip(project));
}

/* These two files were written by Layby 0.1, and every later one must open them whole. */
static void test_version_1(void) {
  g_autoptr(LaybyProject) project =
      layby_test_open("day.layby", layby_test_fixture("io/files/version-1.layby"));
  assert_by_hand(project);
  g_assert_true(layby_plan_is_legal(project->plan));
  g_assert_cmpfloat_with_epsilon(project->plan->totals.cost, 269.42, 0.005);
  const LaybyScenario *baseline = layby_project_baseline(project);
  g_assert_cmpfloat(baseline->day->matrix->metres[1], ==, 12500.5);
  g_assert_cmpuint(baseline->plan->totals.customers, ==, 1);

  g_autoptr(GError) error = NULL;
  const char *path = layby_test_write("plan.xml", layby_test_fixture("io/files/version-1.xml"));
  g_autoptr(LaybyPlan) plan = layby_open_plan(path, project->day, NULL, &error);
  g_assert_no_error(error);
  layby_test_assert_valid("plan.xml", "schedule.xsd");
  layby_test_assert_same_plan(project->plan, plan, 0.01);
}

static void test_edits_are_timed_afresh(void) {
  const char *text = layby_test_edited(layby_test_fixture("io/files/version-1.layby"),
                                       "service=\"6\"", "service=\"16\"");
  text = layby_test_edited(text, "<zone", "<customer id='New' lat='53.8' lon='-1.5'/><zone");
  g_autoptr(LaybyProject) project = layby_test_open("day.layby", text);
  g_assert_true(layby_plan_is_legal(project->plan));
  g_assert_cmpfloat_with_epsilon(layby_plan_route(project->plan, 0)->totals.service, 26, 1e-9);
  g_assert_cmpuint(project->plan->unserved->len, ==, 2);
}

static void test_refusals(void) {
  static const LaybyTestMistake mistakes[] = {
      {"<layby version=\"1\"", "<layby version=\"2\" new=\"thing\"", 2,
       "later Layby, in version 2"},
      {"speed=\"60\"", "speed=\"0\"", 3, "“speed” is “0”. Expected a number from"},
      {"speed=\"60\"", "sped=\"60\"", 3, "<day> has no attribute “sped”"},
      {"2026-12-22", "2026-13-45", 3, "a date such as"},
      {"ec+uk", "eu", 5, "Expected none, ec-unsplit"},
      {"07:00=0.5", "07:00=0", 6, "speeds above zero"},
      {"05:00-21:00", "early", 11, "hours such as"},
      {"lat=\"53.96\" lon=\"-1.08\"", "x=\"1\" y=\"2\"", 12, "Expected “lat” and “lon”"},
      {"depot=\"york\"", "depot=\"hull\"", 16, "the id of a <depot> above"},
      {"lat=\"53.8\"", "lat=\"NaN\"", 20, "“lat” is “NaN”"},
      {"lat=\"53.8\"", "lat=\"153.8\"", 20, "from -90 to 90"},
      {"service=\"6\"", "service=\"-6\"", 20, "“service” is “-6”"},
      {"\"40 2\"", "\"-40 2\"", 20, "not negative"},
      {"\"40 2\"", "\"40 2 1\"", 20, "one number for each <load-unit>"},
      {"column=\"Notes\"", "column=\"Mood\"", 21, "the label of a <column>"},
      {"pin=\"Van 2\"", "pin=\"Bus 2\"", 23, "such as “Van 3”"},
      {"id=\"D\"", "id=\"york\"", 27, "is on line 12 too"},
      {"<customer id=\"D\"", "<custmer id=\"D\"", 27, "<custmer> is not expected here"},
      {"<shapes>", "<matrix><seconds>0 1</seconds></matrix><shapes>", 32,
       "a row of 6 in <seconds>"},
      {"<shapes>", "<matrix/><shapes>", 32, "Expected 6 rows each"},
      {"<stop customer=\"C\"", "<stop customer=\"Z\"", 43, "one of the day’s customers"},
      {"<stop customer=\"C\"", "<stop customer=\"A\"", 43, "each customer once"},
      {"Big lorry 1", "Van 2", 42, "each vehicle once"},
      {"</zone>", "</zoen>", 31, "well-formed XML"},
  };
  layby_test_refuses("day.layby", by_hand(), mistakes, G_N_ELEMENTS(mistakes));
  layby_test_refuses_cuts("day.layby", by_hand(), "</layby>");
}

static void test_entities_stay_shut(void) {
  g_autofree char *uri = g_filename_to_uri(layby_test_write("other.txt", "private"), NULL, NULL);
  g_autofree char *external = g_strdup_printf("[<!ENTITY e SYSTEM '%s'>]", uri);
  g_autofree char *dtd =
      g_strdup_printf("SYSTEM '%s'", layby_test_write("other.dtd", "<!ENTITY e 'private'>"));
  const char *const declarations[] = {external, dtd, "[<!ENTITY d 'private'><!ENTITY e '&d;&d;'>]"};
  for (guint i = 0; i < G_N_ELEMENTS(declarations); i++) {
    g_autofree char *text =
        g_strdup_printf("<!DOCTYPE layby %s><layby version='1'><day><note>&e;</note></day></layby>",
                        declarations[i]);
    g_autoptr(GError) error = NULL;
    g_assert_null(layby_open(layby_test_write("day.layby", text), NULL, NULL, &error));
    g_assert_null(strstr(error->message, "private"));
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  g_test_add_func("/day-file/random", test_random_round_trips);
  g_test_add_func("/day-file/awkward-values", test_awkward_values);
  g_test_add_func("/day-file/empty", test_empty_day);
  g_test_add_func("/day-file/scenarios-share", test_scenarios_share);
  g_test_add_func("/day-file/by-hand", test_by_hand);
  g_test_add_func("/day-file/version-1", test_version_1);
  g_test_add_func("/day-file/edits", test_edits_are_timed_afresh);
  g_test_add_func("/day-file/refusals", test_refusals);
  g_test_add_func("/day-file/entities", test_entities_stay_shut);
  return g_test_run();
}
