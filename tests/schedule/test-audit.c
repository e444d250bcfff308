#include "schedule/audit.h"
#include "schedule/cost.h"
#include "schedule/explain.h"
#include "schedule/reasons.h"
#include "support/days.h"
#include "support/random-day.h"

#include <math.h>

#define TO_A "06:00, drive A 30, service 10, "
#define A_AND_BACK TO_A "drive depot 30"
#define THEN_B "drive B 30, service 10, drive depot 60"
#define TWO_TRIPS(reload) A_AND_BACK ", service " reload ", drive B 60, service 10, drive depot 60"

static LaybyDay *new_day(void) {
  LaybyDay *day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
  layby_test_add_customer(day, "A", 30, 0, "06:00-08:00;10:00-11:00", 10)->delivery[0] = 0.1;
  layby_test_add_customer(day, "B", 60, 0, "", 10)->delivery[0] = 0.2;
  layby_test_set_words(&day->load_units, "t pallets");
  return day;
}

static LaybyVehicleType *van(LaybyDay *day) {
  return layby_day_edit_type(day, 0);
}

static void at_stops_only(LaybyDay *day) {
  day->breaks_anywhere = FALSE;
}

static void fixed_start(LaybyDay *day) {
  day->fixed_start = TRUE;
}

static void shift(LaybyDay *day) {
  van(day)->has_shift = TRUE;
  van(day)->shift = (LaybyWindow){370, 420};
}

static void no_depot(LaybyDay *day) {
  van(day)->depot = LAYBY_NO_DEPOT;
}

static void other_depot(LaybyDay *day) {
  layby_test_add_depot(day, "east", 40, 0, "05:00-20:00");
  van(day)->depot = 1;
}

static void slow(LaybyDay *day) {
  van(day)->speed_factor = 0.75;
}

static void jam(LaybyDay *day) {
  layby_test_set_traffic(day, "06:15=0.5,07:00=1");
}

static void jam_over_midnight(LaybyDay *day) {
  layby_day_edit_depot(day, 0)->hours = (LaybyWindow){1320, 1800};
  layby_test_set_traffic(day, "00:00=0.5,01:00=1");
}

/* Half of the road to B lies in a zone at half speed. */
static void zone(LaybyDay *day) {
  LaybyZone *town = layby_zone_new("Town");
  LaybyPoint corners[] = {{30, -1}, {61, -1}, {61, 1}, {30, 1}};
  g_array_append_vals(town->outline, corners, G_N_ELEMENTS(corners));
  layby_profile_unref(town->traffic);
  town->traffic = layby_profile_new(NULL, &(LaybyStep){0, 0.5}, 1);
  g_ptr_array_add(day->zones, town);
}

static void unlocated(LaybyDay *day) {
  layby_day_edit_customer(day, 0)->place.unlocated = TRUE;
}

static void depot_work(LaybyDay *day) {
  van(day)->loading = 20;
  van(day)->unloading = 5;
  van(day)->second_trips = TRUE;
}

static void just_fits(LaybyDay *day) {
  van(day)->capacity[0] = 0.3;
}

static void small(LaybyDay *day) {
  van(day)->capacity[0] = 0.25;
  day->second_trips = TRUE;
}

/* A hands over three pallets, and B takes two. */
static void pallets(LaybyDay *day) {
  van(day)->capacity[1] = 4;
  layby_day_edit_customer(day, 0)->collection[1] = 3;
  layby_day_edit_customer(day, 1)->delivery[1] = 2;
}

static void skills(LaybyDay *day) {
  layby_test_set_words(&van(day)->skills, "lift");
  layby_test_set_words(&layby_day_edit_customer(day, 0)->skills, "cold lift");
}

static void pins(LaybyDay *day) {
  layby_day_edit_customer(day, 0)->pin = (LaybyVehicle){0, 1};
  layby_day_edit_customer(day, 1)->pin = (LaybyVehicle){0, 2};
}

static void far(LaybyDay *day) {
  layby_day_edit_customer(day, 1)->place.point.x = 146;
}

static void far_with_own_rules(LaybyDay *day) {
  far(day);
  van(day)->has_rules = TRUE;
  van(day)->rules.set = LAYBY_RULES_GB_DOMESTIC;
}

typedef struct {
  const char *name;
  void (*change)(LaybyDay *day);
  const char *script;
  const char *faults;
  const char *sentence; /* of the first fault, where it is not NULL */
} Case;

static const Case cases[] = {
    {"legal", NULL, TO_A THEN_B, ""},
    {"gap", NULL, TO_A "06:45, drive depot 30", "continuity+5",
     "The schedule has a gap of 5 min before 06:45."},
    {"overlap", NULL, TO_A "06:38, drive depot 30", "continuity-2",
     "The schedule goes back in time by 2 min at 06:38."},
    {"backwards", NULL, TO_A "wait -5, drive depot 30", "continuity-5"},
    {"never-home", NULL, "06:00, drive A 30, service 10", "continuity"},
    {"too-fast", NULL, TO_A "drive depot 25", "travel-time-5",
     "The drive to the depot at 06:40 is given 25 min, and the road takes 30 min."},
    {"too-slow", NULL, TO_A "drive depot 30.25", "travel-time+0.25",
     "The drive to the depot at 06:40 is given 00:30:15.000, and the road takes 00:30:00.000."},
    {"short-service", NULL, "06:00, drive A 30, service 4, drive depot 30", "service-time-6",
     "The work at A at 06:30 is given 4 min, and takes 10 min."},
    {"late", NULL, "07:30:10, drive A 30, service 10, drive depot 30", "window+0.166667",
     "Service at A starts at 08:01, 1 min after its window closes at 08:00."},
    {"early", NULL, "09:20, drive A 30, service 10, drive depot 30", "window-10",
     "Service at A starts at 09:50, 10 min before its window opens at 10:00."},
    {"second-window", NULL, "10:30, drive A 30, service 10, drive depot 30", ""},
    {"depot-closed", NULL, "18:00, drive B 60, service 10, drive depot 60", "shift+10",
     "The day ends at 20:10, 10 min after the vehicle must be back at 20:00."},
    {"shift", shift, A_AND_BACK, "shift-10 shift+10",
     "The day starts at 06:00, 10 min before the vehicle may start at 06:10."},
    {"fixed-start", fixed_start, "06:05, drive A 30, service 10, drive depot 30", "shift+5",
     "The day starts at 06:05, 5 min after the fixed start at 06:00."},
    {"no-depot", no_depot, A_AND_BACK, "no-road", "The vehicle has no depot."},
    {"other-depot", other_depot, "05:50, drive A 10, service 10, drive depot 10", ""},
    {"speed-factor", slow, TO_A "drive depot 40", "travel-time-10"},
    {"jam", jam, "06:00, drive A 45, service 10, drive depot 32.5", ""},
    {"jam-ignored", jam, TO_A "drive depot 40", "travel-time-15"},
    {"jam-sat-out", jam, "06:00, drive A 15, roadside 45, drive A 15, service 10, drive depot 30",
     ""},
    {"jam-over-midnight", jam_over_midnight, "23:30, drive B 90, service 10, drive depot 60", ""},
    {"zone", zone, "06:00, drive B 90, service 10, drive depot 60", "travel-time-30"},
    {"no-road", unlocated, A_AND_BACK, "no-road no-road",
     "There is no road to A from the stop before it."},
    {"roadside-not-allowed", at_stops_only,
     TO_A "break 15, drive depot 15, roadside 15, drive depot 15", "break-place",
     "The break at 07:10 must be at a customer’s, with work before and after it."},
    {"roadside-does-not-shorten", NULL, TO_A "drive depot 10, roadside 15, drive depot 10",
     "travel-time-10"},
    {"roadside-then-elsewhere", NULL,
     "06:00, drive A 30, roadside 15, drive B 60, service 10, drive depot 60",
     "continuity continuity"},
    {"depot-break", NULL, A_AND_BACK ", break 15, drive B 60, service 10, drive depot 60", ""},
    {"depot-break-not-allowed", at_stops_only,
     A_AND_BACK ", break 15, drive B 60, service 10, drive depot 60", "break-place"},
    {"depot-work", depot_work,
     "06:00, service 20, drive A 30, service 10, drive depot 30, service 5", ""},
    {"depot-work-missing", depot_work, TWO_TRIPS("20"),
     "service-time-20 service-time-5 service-time-5"},
    {"filled-exactly", just_fits, TO_A THEN_B, ""},
    {"overloaded", small, TO_A THEN_B, "capacity+0.05",
     "After the depot the load reaches 0.3 t, 0.05 over the capacity of 0.25 t."},
    {"reloaded", small, TWO_TRIPS("0"), ""},
    {"driving-past-is-no-reload", small, A_AND_BACK ", drive B 60, service 10, drive depot 60",
     "capacity+0.05"},
    {"reload-not-allowed", NULL, TWO_TRIPS("0"), "second-trip",
     "The vehicle reloads at 07:10, and may not make a second trip."},
    {"collected-too-soon", pallets, TO_A THEN_B, "capacity+1",
     "After A the load reaches 5 pallets, 1 over the capacity of 4 pallets."},
    {"collected-last", pallets,
     "06:00, drive B 60, service 10, drive A 30, service 10, drive depot 30", ""},
    {"skills", skills, A_AND_BACK, "skills", "A needs “cold”, which this vehicle lacks."},
    {"pins", pins, TO_A THEN_B, "pin", "B is pinned to Van 2."},
    {"hours", far, "06:00, drive B 146, service 10, drive depot 146", "RD1+22",
     "Driving without a full break reaches 4 h 52 min, 22 min over the limit of 4 h 30 min. The "
     "limit is passed at 10:40, on the way to the depot."},
    {"own-rules", far_with_own_rules, "06:00, drive B 146, service 10, drive depot 146", ""},
};

static void test_route(gconstpointer data) {
  const Case *row = data;
  g_autoptr(LaybyDay) day = new_day();
  if (row->change)
    row->change(day);
  g_autoptr(LaybyRoute) route = layby_test_timed_route(day, row->script);

  layby_audit_route(day, route);
  g_autofree char *found = layby_test_faults_text(route->faults);
  g_assert_cmpstr(found, ==, row->faults);
  if (row->sentence) {
    g_autofree char *sentence =
        layby_explain_fault(day, route, &g_array_index(route->faults, LaybyFault, 0));
    g_assert_cmpstr(sentence, ==, row->sentence);
  }
}

static void test_stops_must_match_segments(void) {
  static const char *const wrong[] = {"A", "B A", "A B A"};
  g_autoptr(LaybyDay) day = new_day();
  g_autoptr(LaybyRoute) timed = layby_test_timed_route(day, TO_A THEN_B);

  for (guint i = 0; i < G_N_ELEMENTS(wrong); i++) {
    g_autoptr(LaybyRoute) route = layby_test_route(day, wrong[i]);
    g_array_append_vals(route->segments, timed->segments->data, timed->segments->len);
    layby_audit_route(day, route);
    g_autofree char *found = layby_test_faults_text(route->faults);
    g_assert_cmpstr(found, ==, "continuity");
  }
}

static void assert_plan_says(const LaybyDay *day, LaybyPlan *plan, const char *expected) {
  g_autoptr(GString) text = g_string_new(NULL);
  layby_audit_plan(day, plan);
  for (guint i = 0; i < plan->faults->len; i++) {
    g_autofree char *sentence =
        layby_explain_fault(day, NULL, &g_array_index(plan->faults, LaybyFault, i));
    g_string_append(text, sentence);
  }
  g_assert_cmpstr(text->str, ==, expected);
  g_assert_cmpint(layby_plan_is_legal(plan), ==, *expected == '\0');
}

static void test_plan(void) {
  g_autoptr(LaybyDay) day = new_day();
  g_autoptr(LaybyPlan) plan = layby_plan_new();

  g_ptr_array_add(plan->routes, layby_test_timed_route(day, A_AND_BACK));
  assert_plan_says(day, plan, "B is neither served nor listed as unserved.");
  g_array_append_vals(plan->unserved, &(LaybyUnserved){1, LAYBY_UNSERVED_FLEET_FULL}, 1);
  assert_plan_says(day, plan, "");

  LaybyRoute *second = layby_test_timed_route(day, "06:00, drive B 60, service 10, drive depot 60");
  g_ptr_array_add(plan->routes, second);
  assert_plan_says(day, plan, "B stands in the plan 2 times.Van 1 has more than one route.");
  g_array_set_size(plan->unserved, 0);
  second->vehicle.number = 2;
  assert_plan_says(day, plan, "");
  van(day)->count = 1;
  assert_plan_says(day, plan, "The plan uses 2 vehicles of type “Van”, and the fleet has 1.");
}

static double wild_time(GRand *random, double clock) {
  static const double times[] = {NAN, INFINITY, -INFINITY, -1e300, 1e300, 1e15, -5};
  return layby_test_chance(random, 0.05) ? times[g_rand_int_range(random, 0, G_N_ELEMENTS(times))]
                                         : clock;
}

/* Whatever a file holds is judged, priced and explained, in good time and without a crash. */
static gboolean nonsense_is_refused(GRand *random) {
  g_autoptr(LaybyDay) day = layby_test_random_day(random, 3);
  g_autoptr(LaybyPlan) plan = layby_plan_new();
  LaybyRoute *route = layby_route_new((LaybyVehicle){g_rand_int_range(random, 0, 2), 1});
  int beyond = layby_test_chance(random, 0.1) ? 9 : 0;
  double clock = 400;

  g_ptr_array_add(plan->routes, route);
  for (int i = g_rand_int_range(random, 0, 9); i > 0; i--) {
    LaybySegment segment = {g_rand_int_range(random, 0, 4), wild_time(random, clock)};
    segment.end = wild_time(random, clock += g_rand_double_range(random, 0, 200));
    segment.from = g_rand_int_range(random, -1 - beyond, 3 + beyond);
    segment.to = g_rand_int_range(random, -1, 3);
    segment.roadside = layby_test_chance(random, 0.2);
    g_array_append_val(route->segments, segment);
    g_array_append_val(route->stops, segment.from);
  }

  layby_audit_plan(day, plan);
  layby_price_plan(day, plan);
  layby_find_break_reasons(day, route);
  for (guint i = 0; i < route->faults->len; i++)
    g_free(layby_explain_fault(day, route, &g_array_index(route->faults, LaybyFault, i)));
  return route->faults->len > 0 || route->totals.customers == 0;
}

static void test_nonsense(void) {
  layby_test_each_case(2000, nonsense_is_refused);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *path = g_strconcat("/audit/route/", cases[i].name, NULL);
    g_test_add_data_func(path, &cases[i], test_route);
  }
  g_test_add_func("/audit/stops-match-segments", test_stops_must_match_segments);
  g_test_add_func("/audit/plan", test_plan);
  g_test_add_func("/audit/nonsense", test_nonsense);
  return g_test_run();
}
