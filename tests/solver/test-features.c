/* A small day for each feature, planned with it and without. A km takes a minute, the depot is at
 * 0 and open 06:00-20:00, and the rules are EC unless a day says otherwise. */
#include "schedule/retime.h"
#include "solver/fit.h"
#include "solver/solver.h"
#include "support/days.h"

#include <math.h>

static LaybyCustomer *add(LaybyDay *day, double km, const char *windows, double service) {
  char id[] = {(char)('A' + day->customers->len), '\0'};
  return layby_test_add_customer(day, id, km, 0, windows, service);
}

static LaybyVehicleType *van(LaybyDay *day) {
  return layby_day_edit_type(day, 0);
}

static void open_depot(LaybyDay *day, const char *hours) {
  g_assert_true(layby_window_parse(hours, &layby_day_edit_depot(day, 0)->hours));
}

/* A at 10 km and B at 20, of which a van holds either but not both. */
static void add_two_loads(LaybyDay *day) {
  van(day)->capacity[0] = 10;
  add(day, 10, "", 10)->delivery[0] = 8;
  add(day, 20, "", 10)->delivery[0] = 8;
}

/* Each leg is over 4.5 h: 560 of driving, 10 of service and two breaks of 45. */
static void roadside_breaks(LaybyDay *day, gboolean on) {
  day->breaks_anywhere = on;
  day->rules.extended_driving = TRUE;
  add(day, 280, "", 10);
}

/* At half speed until 14:00, the way home fits in 4.5 h only from 11:40: 06:00 to 16:10. Without
 * the jam it is 400 + 10 + 45. */
static void sitting_out_a_jam(LaybyDay *day, gboolean on) {
  day->breaks_anywhere = FALSE;
  layby_test_set_traffic(day, on ? "09:30=0.5,14:00=1" : "none");
  add(day, 200, "09:20-09:20", 10);
}

/* 570 of driving, 15 of service and two breaks. */
static void ten_hour_day(LaybyDay *day, gboolean on) {
  day->rules.extended_driving = on;
  add(day, 285, "", 15);
}

/* One van works from 06:30 to 20:20. Two take 70 and 90. */
static void fifteen_hour_day(LaybyDay *day, gboolean on) {
  day->rules.reduced_rest = on;
  open_depot(day, "04:00-23:00");
  add(day, 30, "06:30-07:00", 10);
  add(day, 40, "19:30-20:00", 10);
}

/* 525 of work, with a break on each side of the service. The statutory reading takes 15 and 30;
 * the early one needs 30 before the service, so 30 and 30. */
static void statutory_breaks(LaybyDay *day, gboolean on) {
  day->rules = (LaybyRules){LAYBY_RULES_EC_UK, .statutory_breaks = on};
  add(day, 150, "", 225);
}

/* Together they are 620 of work and 45 of breaks; apart, 310 and 330. */
static void night_work(LaybyDay *day, gboolean on) {
  day->rules.set = LAYBY_RULES_EC_UK;
  day->fixed_start = TRUE;
  open_depot(day, on ? "03:30-20:00" : "04:00-20:00");
  add(day, 10, "", 290);
  add(day, 20, "", 290);
}

/* 580 of driving is within 10 h and needs no break, but is over the EC's 9 h. */
static void gb_domestic(LaybyDay *day, gboolean on) {
  day->rules.set = on ? LAYBY_RULES_GB_DOMESTIC : LAYBY_RULES_EC;
  add(day, 290, "", 30);
}

static void shift_across_midnight(LaybyDay *day, gboolean on) {
  open_depot(day, "20:00-08:00");
  van(day)->has_shift = layby_window_parse(on ? "22:00-06:00" : "22:00-23:59", &van(day)->shift);
  add(day, 30, "23:00-01:00", 10);
  add(day, 60, "00:30-02:00", 10);
}

static void larger_type(LaybyDay *day, gboolean on) {
  add_two_loads(day);
  layby_test_add_type(day, "Lorry")->capacity[0] = on ? 16 : 0;
}

/* Two vans cost 25.02 + 10.20 + 13.21. The lorry costs its day + 6.80 + 9.91, so it is the cheaper
 * at up to 31.72 a day. */
static void costs_of_a_type(LaybyDay *day, gboolean on) {
  day->objective.vehicles_first = FALSE;
  add_two_loads(day);
  layby_test_add_type(day, "Lorry")->cost_a_day = on ? 32 : 31;
}

static void count(LaybyDay *day, gboolean on) {
  add_two_loads(day);
  van(day)->count = on ? 1 : LAYBY_UNLIMITED;
}

static void second_depot(LaybyDay *day, gboolean on) {
  layby_test_add_depot(day, "east", 100, 0, "06:00-20:00");
  layby_test_add_type(day, "East")->depot = on ? 1 : LAYBY_NO_DEPOT;
  add(day, 90, "", 10);
}

/* Without shifts one van leaves at 08:30 and is back at 14:40. */
static void shifts(LaybyDay *day, gboolean on) {
  LaybyVehicleType *late = layby_test_add_type(day, "Late");
  van(day)->has_shift = layby_window_parse("06:00-12:00", &van(day)->shift) && on;
  late->has_shift = layby_window_parse("12:00-20:00", &late->shift);
  add(day, 30, "08:00-09:00", 10);
  add(day, 30, "14:00-15:00", 10);
}

/* At half speed the 150 km take 300 min, and so a break. */
static void speed_factor(LaybyDay *day, gboolean on) {
  van(day)->speed_factor = on ? 0.5 : 1;
  add(day, 75, "", 10);
}

static void rules_of_a_type(LaybyDay *day, gboolean on) {
  van(day)->has_rules = on;
  van(day)->rules.set = LAYBY_RULES_GB_DOMESTIC;
  add(day, 150, "", 10);
}

/* 30 min at the depot take 340 of work past 6 h, which calls for 30 of breaks. */
static void depot_work(LaybyDay *day, gboolean on) {
  day->rules.set = LAYBY_RULES_EC_UK;
  van(day)->loading = on ? 20 : 0;
  van(day)->unloading = on ? 10 : 0;
  add(day, 120, "", 100);
}

/* B and then A with no waiting, or A at 09:00 and home at 14:30. */
static void several_windows(LaybyDay *day, gboolean on) {
  add(day, 30, on ? "08:00-09:00;14:00-15:00" : "08:00-09:00", 10);
  add(day, 60, "13:20-13:30", 10);
}

static void load_units(LaybyDay *day, gboolean on) {
  layby_test_set_words(&day->load_units, "kg pallets");
  van(day)->capacity[1] = on ? 3 : INFINITY;
  add(day, 10, "", 10)->delivery[1] = 2;
  add(day, 20, "", 10)->delivery[1] = 2;
}

/* A's collection would come on board before B's delivery is off. With none, one van leaves at 06:50
 * and is back at 09:30. */
static void collections(LaybyDay *day, gboolean on) {
  van(day)->capacity[0] = 10;
  add(day, 10, "06:00-07:00", 10)->collection[0] = on ? 8 : 0;
  add(day, 20, "09:00-10:00", 10)->delivery[0] = 8;
}

static void skills(LaybyDay *day, gboolean on) {
  LaybyVehicleType *fridge = layby_test_add_type(day, "Fridge");
  fridge->cost_a_day = 50;
  layby_test_set_words(&fridge->skills, "cold");
  layby_test_set_words(&add(day, 10, "", 10)->skills, on ? "cold" : "");
}

/* The one van holds A and B, or C alone. */
static void priorities(LaybyDay *day, gboolean on) {
  van(day)->count = 1;
  van(day)->capacity[0] = 10;
  add(day, 10, "", 10)->delivery[0] = 5;
  add(day, 20, "", 10)->delivery[0] = 5;
  LaybyCustomer *urgent = add(day, 30, "", 10);
  urgent->delivery[0] = 10;
  urgent->priority = on;
}

/* The clocks run on over the reload: 280 of driving needs a break. */
static void second_trips(LaybyDay *day, gboolean on) {
  van(day)->second_trips = on;
  van(day)->capacity[0] = 10;
  add(day, 70, "", 10)->delivery[0] = 8;
  add(day, -70, "", 10)->delivery[0] = 8;
}

static void pins(LaybyDay *day, gboolean on) {
  add(day, 10, "", 10)->pin = (LaybyVehicle){0, 1};
  add(day, 20, "", 10)->pin = (LaybyVehicle){0, on ? 2 : 0};
}

typedef struct {
  const char *name;
  void (*build)(LaybyDay *day, gboolean on);
  const char *with, *without;
} Feature;

static const Feature features[] = {
    {"roadside-breaks", roadside_breaks, "Van A, 560 km, 660 min", "0 km, 0 min, A drivers-hours"},
    {"sitting-out-a-jam", sitting_out_a_jam, "Van A, 400 km, 610 min", "Van A, 400 km, 455 min"},
    {"ten-hour-day", ten_hour_day, "Van A, 570 km, 675 min", "0 km, 0 min, A drivers-hours"},
    {"fifteen-hour-day", fifteen_hour_day, "Van AB, 80 km, 830 min",
     "Van A, Van B, 140 km, 160 min"},
    {"statutory-breaks", statutory_breaks, "Van A, 300 km, 570 min", "Van A, 300 km, 585 min"},
    {"night-work", night_work, "Van A, Van B, 60 km, 640 min", "Van AB, 40 km, 665 min"},
    {"gb-domestic", gb_domestic, "Van A, 580 km, 610 min", "0 km, 0 min, A drivers-hours"},
    {"shift-across-midnight", shift_across_midnight, "Van AB, 120 km, 140 min",
     "Van A, 60 km, 70 min, B window-unreachable"},
    {"larger-type", larger_type, "Lorry AB, 40 km, 60 min", "Van A, Van B, 60 km, 80 min"},
    {"costs-of-a-type", costs_of_a_type, "Van A, Van B, 60 km, 80 min", "Lorry AB, 40 km, 60 min"},
    {"count", count, "Van A, 20 km, 30 min, B fleet-full", "Van A, Van B, 60 km, 80 min"},
    {"second-depot", second_depot, "East A, 20 km, 30 min", "Van A, 180 km, 190 min"},
    {"shifts", shifts, "Van A, Late B, 120 km, 140 min", "Van AB, 60 km, 370 min"},
    {"speed-factor", speed_factor, "Van A, 150 km, 355 min", "Van A, 150 km, 160 min"},
    {"rules-of-a-type", rules_of_a_type, "Van A, 300 km, 310 min", "Van A, 300 km, 355 min"},
    {"depot-work", depot_work, "Van A, 240 km, 400 min", "Van A, 240 km, 340 min"},
    {"several-windows", several_windows, "Van AB, 120 km, 140 min", "Van AB, 120 km, 360 min"},
    {"load-units", load_units, "Van A, Van B, 60 km, 80 min", "Van AB, 40 km, 60 min"},
    {"collections", collections, "Van A, Van B, 60 km, 80 min", "Van AB, 40 km, 160 min"},
    {"skills", skills, "Fridge A, 20 km, 30 min", "Van A, 20 km, 30 min"},
    {"priorities", priorities, "Van C, 60 km, 70 min, A fleet-full, B fleet-full",
     "Van AB, 40 km, 60 min, C fleet-full"},
    {"second-trips", second_trips, "Van AB, 280 km, 345 min", "Van A, Van B, 280 km, 300 min"},
    {"pins", pins, "Van A, Van B, 60 km, 80 min", "Van AB, 40 km, 60 min"},
};

/* Routes and their customers in the order of the day, so that a mirror image reads the same. */
static void describe_routes(GString *text, const LaybyDay *day, const LaybyPlan *plan) {
  guint told = 0;
  for (guint first = 0; first < day->customers->len; first++) {
    int r = layby_plan_find_customer(plan, first, NULL);
    if (r < 0 || told & 1U << r)
      continue;
    told |= 1U << r;
    g_string_append_printf(text, "%s ",
                           layby_day_type(day, layby_plan_route(plan, r)->vehicle.type)->name);
    for (guint i = first; i < day->customers->len; i++)
      if (layby_plan_find_customer(plan, i, NULL) == r)
        g_string_append(text, layby_day_customer(day, i)->place.id);
    g_string_append(text, ", ");
  }
}

static void assert_plans_as(const LaybyDay *day, const LaybyPlan *start, gboolean legal,
                            const char *expected) {
  LaybySearch search = {.iterations = 300, .threads = 1, .seed = 1};
  g_autoptr(LaybyPlan) plan = layby_solve(day, start, &search, NULL, NULL);
  g_autoptr(GString) text = g_string_new(NULL);

  describe_routes(text, day, plan);
  g_string_append_printf(text, "%.5g km, %.5g min", plan->totals.distance, plan->totals.duration);
  for (guint i = 0; i < plan->unserved->len; i++) {
    const LaybyUnserved *unserved = &g_array_index(plan->unserved, LaybyUnserved, i);
    g_string_append_printf(text, ", %s %s", layby_day_customer(day, unserved->customer)->place.id,
                           layby_unserved_reason_id(unserved->reason));
  }
  g_assert_cmpstr(text->str, ==, expected);
  g_assert_cmpint(layby_plan_is_legal(plan), ==, legal);
}

static void test_feature(gconstpointer data) {
  const Feature *feature = data;
  for (gboolean on = FALSE; on <= TRUE; on++) {
    g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
    feature->build(day, on);
    assert_plans_as(day, NULL, TRUE, on ? feature->with : feature->without);
  }
}

static void test_lock(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
  g_autoptr(LaybyPlan) start = layby_plan_new();
  add(day, 10, "", 10);
  add(day, 20, "", 10);
  g_ptr_array_add(start->routes, layby_test_route(day, "A"));

  assert_plans_as(day, start, TRUE, "Van AB, 40 km, 60 min");
  layby_plan_route(start, 0)->locked = TRUE;
  assert_plans_as(day, start, TRUE, "Van A, Van B, 60 km, 80 min");
}

/* The one van is full with A, so B fits only as a trip of 40 km before or after it. */
static void test_late_order_as_a_trip(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
  g_autoptr(LaybyPlan) plan = layby_plan_new();
  add_two_loads(day);
  van(day)->count = 1;
  g_ptr_array_add(plan->routes, layby_test_route(day, "A"));
  layby_plan_complete(day, plan, LAYBY_EFFORT_THOROUGH);
  g_autoptr(GArray) none = layby_find_fits(day, plan, 1, 5);
  g_assert_cmpuint(none->len, ==, 0);

  day->second_trips = TRUE;
  g_autoptr(GArray) fits = layby_find_fits(day, plan, 1, 5);
  g_assert_cmpuint(fits->len, ==, 2);
  for (guint i = 0; i < fits->len; i++) {
    const LaybyFit *fit = &g_array_index(fits, LaybyFit, i);
    g_autoptr(LaybyPlan) fitted = layby_plan_copy(plan);
    layby_fit_apply(fitted, 1, fit);
    g_autofree char *stops = layby_test_stops_text(day, layby_plan_route(fitted, 0));
    g_assert_cmpstr(stops, ==, fit->position == 0 ? "B depot A" : "A depot B");
    g_assert_cmpfloat_with_epsilon(fit->distance, 40, 1e-9);
  }
}

/* A type with no depot, a shift before every window, a skill that no vehicle has, and a lock on an
 * overloaded route: D is served all the same. */
static void test_bad_input_sinks_nothing(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
  g_autoptr(LaybyPlan) start = layby_plan_new();
  add_two_loads(day);
  layby_test_set_words(&add(day, 30, "", 10)->skills, "cold");
  add(day, 40, "09:00-10:00", 10);
  layby_test_add_type(day, "Spare")->depot = LAYBY_NO_DEPOT;
  LaybyVehicleType *early = layby_test_add_type(day, "Early");
  early->has_shift = layby_window_parse("06:00-07:00", &early->shift);
  g_ptr_array_add(start->routes, layby_test_route(day, "A B"));
  layby_plan_route(start, 0)->locked = TRUE;

  assert_plans_as(day, start, FALSE, "Van AB, Van D, 120 km, 150 min, C no-suitable-vehicle");
}

/* The 9 h of driving leave no minute for the jam, so the driver loads and rests until it clears. */
static void test_break_after_loading(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
  day->fixed_start = TRUE;
  van(day)->loading = 30;
  layby_test_set_traffic(day, "06:00=0.25,08:00=1");
  add(day, 270, "", 10);
  g_autoptr(LaybyRoute) route = layby_test_route(day, "A");
  layby_route_retime(day, route, LAYBY_EFFORT_THOROUGH);

  const LaybySegment *rest = layby_route_segment(route, 1);
  g_assert_cmpuint(route->faults->len, ==, 0);
  g_assert_cmpint(rest->kind, ==, LAYBY_SEGMENT_BREAK);
  g_assert_false(rest->roadside);
  g_assert_cmpfloat_with_epsilon(rest->end, 8 * 60, 0.01);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  for (guint i = 0; i < G_N_ELEMENTS(features); i++) {
    g_autofree char *path = g_strconcat("/features/", features[i].name, NULL);
    g_test_add_data_func(path, &features[i], test_feature);
  }
  g_test_add_func("/features/lock", test_lock);
  g_test_add_func("/features/late-order-as-a-trip", test_late_order_as_a_trip);
  g_test_add_func("/features/break-after-loading", test_break_after_loading);
  g_test_add_func("/features/bad-input-sinks-nothing", test_bad_input_sinks_nothing);
  return g_test_run();
}
