#include "io/checks.h"
#include "model/leg.h"

#include <math.h>

/* The horizon is 360, so a unit is 2 min. */
static const char solomon[] =
    "Tiny\n"
    "\n"
    "VEHICLE\n"
    "NUMBER     CAPACITY\n"
    "  1         200\n"
    "\n"
    "CUSTOMER\n"
    "CUST NO.  XCOORD.  YCOORD.  DEMAND  READY TIME  DUE DATE  SERVICE TIME\n"
    "  0   10   10    0    0  360   0\n"
    "  1   13   14   20    0  100  10\n"
    "  2   11   11   30   60  348  10\n";

static const char vrplib[] = "NAME : Tiny\n"
                             "TYPE : CVRP\n"
                             "DIMENSION : 3\n"
                             "CAPACITY : 200\n"
                             "EDGE_WEIGHT_TYPE : EUC_2D\n"
                             "NODE_COORD_SECTION\n"
                             "1 13 14\n"
                             "2 10 10\n"
                             "3 11 11\n"
                             "DEMAND_SECTION\n"
                             "1 20\n"
                             "2 0\n"
                             "3 30\n"
                             "DEPOT_SECTION\n"
                             "2\n"
                             "-1\n"
                             "EOF\n";

static const char vrp_rep[] =
    "<?xml version='1.0'?>\n"
    "<instance><info><name>Tiny</name></info><network><nodes>\n"
    "<node id='7' type='1'><cx>13</cx><cy>14</cy></node>\n"
    "<node id='8' type='1'><cx>11</cx><cy>11</cy></node>\n"
    "<node id='9' type='0'><cx>10</cx><cy>10</cy></node>\n"
    "</nodes><euclidean/><decimals>1</decimals></network>\n"
    "<fleet><vehicle_profile type='0' number='1'><departure_node>9</departure_node>\n"
    "<arrival_node>9</arrival_node><capacity>200</capacity>\n"
    "<max_travel_time>360</max_travel_time></vehicle_profile></fleet><requests>\n"
    "<request id='1' node='7'><tw><start>0</start><end>100</end></tw>\n"
    "<quantity>20</quantity><service_time>10</service_time></request>\n"
    "<request id='2' node='8'><tw><start>60</start><end>348</end></tw>\n"
    "<quantity>30</quantity><service_time>10</service_time></request>\n"
    "</requests></instance>\n";

static const char *vrplib_with_windows(void) {
  return layby_test_edited(
      layby_test_edited(vrplib, "TYPE : CVRP", "TYPE : VRPTW\nSERVICE_TIME : 10"), "DEPOT_SECTION",
      "TIME_WINDOW_SECTION\n1 0 100\n2 0 360\n3 60 348\nDEPOT_SECTION");
}

static LaybyLeg leg_to(const LaybyDay *day, guint customer) {
  return layby_day_leg(day, &layby_day_depot(day, 0)->place,
                       &layby_day_customer(day, customer)->place);
}

static void assert_windows(const LaybyDay *day, const char *depot, const char *first,
                           const char *second) {
  g_assert_cmpstr(layby_window_text(layby_day_depot(day, 0)->hours).text, ==, depot);
  g_assert_cmpstr(layby_window_text(layby_day_customer(day, 0)->windows[0]).text, ==, first);
  g_assert_cmpstr(layby_window_text(layby_day_customer(day, 1)->windows[0]).text, ==, second);
}

static void assert_tiny(const LaybyDay *day) {
  g_assert_cmpstr(day->title, ==, "Tiny");
  g_assert_cmpstr(layby_day_depot(day, 0)->place.id, ==, "0");
  g_assert_cmpuint(day->customers->len, ==, 2);
  g_assert_cmpstr(layby_day_customer(day, 1)->place.id, ==, "2");
  g_assert_cmpfloat(layby_day_customer(day, 1)->delivery[0], ==, 30);
  g_assert_cmpfloat(layby_day_type(day, 0)->capacity[0], ==, 200);
  g_assert_cmpint(layby_day_type(day, 0)->count, ==, LAYBY_UNLIMITED);
  g_assert_cmpstr(layby_objective_id(day->objective), ==, "vehicles,distance");
  g_assert_false(day->breaks_anywhere);
}

static void test_windows_are_scaled_alike(void) {
  const struct {
    const char *text;
    double diagonal;
  } files[] = {{solomon, G_SQRT2}, {vrplib_with_windows(), G_SQRT2}, {vrp_rep, 1.4}};
  g_autoptr(LaybySettings) long_day = layby_settings_new();
  g_assert_true(layby_settings_set(long_day, "day", "16h", NULL));

  for (guint i = 0; i < G_N_ELEMENTS(files); i++) {
    /* The name says nothing: the content must. */
    g_autoptr(LaybyProject) project = layby_test_open("day.dat", files[i].text);
    const LaybyDay *day = project->day;
    assert_tiny(day);
    assert_windows(day, "07:00-19:00", "07:00-10:20", "09:00-18:36");
    g_assert_cmpint(day->rules.set, ==, LAYBY_RULES_EC);
    g_assert_cmpfloat(layby_day_customer(day, 0)->service, ==, 20);
    g_assert_cmpfloat_with_epsilon(leg_to(day, 0).minutes, 10, 1e-12);
    g_assert_cmpfloat_with_epsilon(leg_to(day, 1).distance, files[i].diagonal, 1e-12);

    g_autoptr(LaybyProject) longer = layby_open(layby_test_path("day.dat"), long_day, NULL, NULL);
    assert_windows(longer->day, "05:00-21:00", "05:00-10:20", "09:00-20:36");
  }
}

static void test_without_windows(void) {
  g_autoptr(LaybyProject) project = layby_test_open("day.vrp", vrplib);
  assert_tiny(project->day);
  g_assert_cmpint(project->day->rules.set, ==, LAYBY_RULES_NONE);
  g_assert_true(isinf(layby_day_depot(project->day, 0)->hours.closes));
  g_assert_cmpfloat(leg_to(project->day, 1).distance, ==, 1);
}

static void test_listed_distances(void) {
  static const struct {
    const char *layout, *weights;
    double to_first;
  } cases[] = {
      {"FULL_MATRIX", "0 5 6\n4 0 7\n6 7 0", 4},
      {"LOWER_ROW", "5 6\n7", 5},
      {"UPPER_ROW", "5 6 7", 5},
      {"LOWER_DIAG_ROW", "0\n5 0\n6 7 0", 5},
      {"UPPER_DIAG_ROW", "0 5 6 0 7 0", 5},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *listed =
        g_strdup_printf("EXPLICIT\nEDGE_WEIGHT_FORMAT: %s\nEDGE_WEIGHT_SECTION\n%s",
                        cases[i].layout, cases[i].weights);
    g_autoptr(LaybyProject) project =
        layby_test_open("day.vrp", layby_test_edited(vrplib, "EUC_2D", listed));
    g_assert_cmpfloat(leg_to(project->day, 0).distance, ==, cases[i].to_first);
    g_assert_cmpfloat(leg_to(project->day, 1).distance, ==, 7);
  }
}

static void test_bad_solomon(void) {
  static const LaybyTestMistake mistakes[] = {
      {"13   14", "nan  14", 10, "“nan” is not a number"},
      {"14   20", "14  -20", 10, "demand that is not negative"},
      {"100  10", "100 -10", 10, "service time that is not negative"},
      {"60  348", "60   50", 11, "closes no sooner than it opens"},
      {"348  10\n", "348", 11, "Expected 7 numbers, not 6"},
      {"  2   11", "  1   11", 11, "Customer 1 is on line 10 too"},
      {"  0   10", "  5   10", 9, "Expected the depot"},
      {"0  360", "0    0", 9, "depot to close after time 0"},
      {"1         200", "1", 5, "number of vehicles and their capacity"},
      {"1         200", "1 -200", 5, "capacity that is not negative"},
  };
  layby_test_refuses("day.txt", solomon, mistakes, G_N_ELEMENTS(mistakes));
  layby_test_refuses_cuts("day.txt", solomon, "360   0");
}

static void test_bad_vrplib(void) {
  static const LaybyTestMistake mistakes[] = {
      {"CVRP", "PDPTW", 2, "cannot plan with TYPE PDPTW"},
      {"EUC_2D", "GEO", 5, "cannot plan with EDGE_WEIGHT_TYPE GEO"},
      {"CAPACITY", "DISTANCE : 90\nCAPACITY", 4, "cannot plan with DISTANCE"},
      {"DEPOT_SECTION", "PRIZE_SECTION", 14, "cannot plan with PRIZE_SECTION"},
      {"2\n-1", "2\n3\n-1", 16, "several depots"},
      {"3 30", "3 -30", 13, "not negative in DEMAND_SECTION"},
      {"3 11 11", "2 11 11", 9, "node 2 only once"},
      {"3 11 11", "3 NaN 11", 9, "not “NaN”"},
      {": 3", ": 4", 10, "a node from 1 to 4 in NODE_COORD_SECTION"},
      {": 3", ": 2", 9, "Is DIMENSION too small?"},
      {": 3", ": 90000000", 3, "at most 50000 customers"},
  };
  layby_test_refuses("day.vrp", vrplib, mistakes, G_N_ELEMENTS(mistakes));
  layby_test_refuses_cuts("day.vrp", vrplib_with_windows(), "DEPOT_SECTION\n2");
}

static void test_bad_vrp_rep(void) {
  static const LaybyTestMistake mistakes[] = {
      {"<euclidean/>", "<manhattan/>", 6, "cannot plan with <manhattan>"},
      {"<quantity>30", "<prize>1</prize><quantity>30", 13, "cannot plan with <prize>"},
      {"</fleet>", "<vehicle_profile/></fleet>", 9, "a second <vehicle_profile>"},
      {"<arrival_node>9", "<arrival_node>8", 8, "not one depot"},
      {"node='8'", "node='5'", 12, "the id of a node, not “5”"},
      {"id='8'", "id='7'", 4, "node “7” only once"},
      {">20<", ">-20<", 11, "not negative in <quantity>"},
      {"<cx>13", "<cx>NaN", 3, "not “NaN”"},
  };
  layby_test_refuses("day.xml", vrp_rep, mistakes, G_N_ELEMENTS(mistakes));
  layby_test_refuses_cuts("day.xml", vrp_rep, "</instance>");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  g_test_add_func("/benchmark-files/scaling", test_windows_are_scaled_alike);
  g_test_add_func("/benchmark-files/without-windows", test_without_windows);
  g_test_add_func("/benchmark-files/listed-distances", test_listed_distances);
  g_test_add_func("/benchmark-files/bad-solomon", test_bad_solomon);
  g_test_add_func("/benchmark-files/bad-vrplib", test_bad_vrplib);
  g_test_add_func("/benchmark-files/bad-vrp-rep", test_bad_vrp_rep);
  return g_test_run();
}
