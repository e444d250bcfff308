#include "schedule/audit.h"
#include "schedule/explain.h"
#include "schedule/reasons.h"
#include "schedule/retime.h"
#include "support/days.h"

typedef struct {
  const char *name;
  LaybyRules rules;
  const char *script;
  const char *sentences[3]; /* one for each break */
  double waiting, sits_out; /* of the first */
} BreakCase;

/* Reasons rest on the segments' lengths alone, so these drives need not fit the map. */
static const BreakCase break_cases[] = {
    {"full",
     {LAYBY_RULES_EC},
     "06:00, drive A 146, service 10, break 45, drive depot 146",
     {"Full driving break. Without it, the drive to the depot would reach 4 h 52 min (limit 4 h "
      "30 min)."}},
    {"split",
     {LAYBY_RULES_EC},
     "06:00, drive A 100, break 15, service 10, drive B 100, service 5, break 30, drive C 92, "
     "service 5, drive depot 60",
     {"First part of a split break. Without it, the drive to Corner shop would reach 4 h 52 min "
      "(limit 4 h 30 min). All of it was waiting anyway.",
      "Second part of a split break. Without it, the drive to Corner shop would reach 4 h 52 min "
      "(limit 4 h 30 min)."},
     .waiting = 15},
    {"roadside",
     {LAYBY_RULES_EC},
     "06:00, drive C 270, roadside 45, drive C 30, service 10, drive depot 100",
     {"Full driving break. Without it, the drive to Corner shop would reach 5 h (limit 4 h 30 "
      "min)."}},
    {"partly-waiting-and-sitting-out",
     {LAYBY_RULES_EC},
     "06:00, drive A 200, break 80, service 0, drive depot 200",
     {"Full driving break. Without it, the drive to the depot would reach 6 h 40 min (limit 4 h "
      "30 min). 20 min of it was waiting anyway. 35 min of it lets the traffic clear."},
     .waiting = 20,
     .sits_out = 35},
    {"only-a-wait",
     {LAYBY_RULES_EC},
     "06:00, drive A 20, break 50, service 10, drive depot 20",
     {"A wait that is long enough to count as a break. No rule needs this break."},
     .waiting = 50},
    {"thirty-minutes",
     {LAYBY_RULES_EC_UK},
     "06:00, drive A 120, service 150, break 30, drive depot 120",
     {"Working time break. Without it, work would reach 6 h 30 min by the depot with less than "
      "30 min of breaks (limit 6 h)."}},
    {"statutory",
     {LAYBY_RULES_EC_UK, .statutory_breaks = TRUE},
     "06:00, drive A 50, service 300, break 15, drive C 50, service 60, break 15, drive depot 50",
     {"Working time break. Without it, work with no break would reach 6 h 40 min by Corner shop "
      "(limit 6 h).",
      "Working time break. Without it, the day’s 8 h 30 min of work would lack the 30 min of "
      "breaks that over 6 h calls for."}},
    {"too-late-to-help",
     {LAYBY_RULES_EC},
     "06:00, drive A 280, service 10, break 15, drive depot 10",
     {"No rule needs this break."}},
};

static void test_break(gconstpointer data) {
  const BreakCase *row = data;
  g_autoptr(LaybyDay) day = layby_test_day(row->rules.set, "06:00-20:00");
  day->rules = row->rules;
  layby_test_add_customer(day, "A", 0, 0, "", 0);
  layby_test_add_customer(day, "B", 0, 0, "", 0);
  char **name = &layby_test_add_customer(day, "C", 0, 0, "", 0)->place.name;
  g_free(*name);
  *name = g_strdup("Corner shop");
  g_autoptr(LaybyRoute) route = layby_test_timed_route(day, row->script);

  guint n_breaks = 0;
  for (guint i = 0; i < route->segments->len; i++) {
    LaybySegment *segment = &g_array_index(route->segments, LaybySegment, i);
    if (segment->kind != LAYBY_SEGMENT_BREAK)
      continue;
    segment->waiting = n_breaks == 0 ? row->waiting : 0;
    segment->reason.sits_out = n_breaks == 0 ? row->sits_out : 0;
    layby_find_break_reasons(day, route);
    g_autofree char *sentence = layby_explain_break(day, route, segment);
    g_assert_cmpstr(sentence, ==, row->sentences[n_breaks++]);
  }
  g_assert_null(row->sentences[n_breaks]);
}

static void needs_a_skill(LaybyDay *day, LaybyCustomer *customer) {
  layby_test_set_words(&customer->skills, "cold");
}

static void needs_two_skills(LaybyDay *day, LaybyCustomer *customer) {
  layby_test_set_words(&customer->skills, "cold lift");
  layby_test_set_words(&layby_day_edit_type(day, 0)->skills, "cold");
  layby_test_set_words(&layby_test_add_type(day, "Lorry")->skills, "lift");
}

static void too_heavy(LaybyDay *day, LaybyCustomer *customer) {
  layby_test_set_words(&day->load_units, "pallets kg");
  layby_day_edit_type(day, 0)->capacity[1] = 900;
  customer->collection[1] = 1200;
}

static void unlocated(LaybyDay *day, LaybyCustomer *customer) {
  customer->place.unlocated = TRUE;
}

static void at_stops_only(LaybyDay *day, LaybyCustomer *customer) {
  day->breaks_anywhere = FALSE;
  day->rules.extended_driving = TRUE;
}

static void closes_early(LaybyDay *day, LaybyCustomer *customer) {
  layby_day_edit_depot(day, 0)->hours.closes = layby_test_clock("11:30");
}

typedef struct {
  const char *name;
  double km;
  const char *windows;
  void (*change)(LaybyDay *day, LaybyCustomer *customer);
  const char *why; /* how it starts */
  const char *advice;
} UnservedCase;

static const UnservedCase unserved_cases[] = {
    {"skill", 10, "", needs_a_skill, "It needs “cold”, which no vehicle has.",
     "Give “cold” to a vehicle type, or take it off the order."},
    {"skills", 10, "", needs_two_skills,
     "It needs “cold”, “lift”, and no one vehicle has them all.",
     "Give one vehicle type all of them, or split the order."},
    {"load", 10, "", too_heavy,
     "Its load is 1200 kg, and the largest vehicle that may go takes 900 kg.",
     "Split the order, or add a vehicle that takes 1200 kg."},
    {"position", 10, "", unlocated, "It has no position yet.",
     "Look up its address, or place it on the map."},
    {"window", 120, "06:00-07:15", NULL,
     "No vehicle can be there before 08:00, and its window closes at 07:15.",
     "Keep its window open 45 min longer, or let a vehicle start earlier."},
    {"way-home", 60, "19:00-19:30", NULL,
     "A vehicle that serves it is not done before 20:10, and must be back at 20:00.",
     "Let a vehicle work 10 min later, or serve it earlier in the day."},
    {"ten-hours", 285, "", NULL,
     "Even a vehicle of its own breaks the drivers’ hours. The day’s driving reaches 9 h 30 min, "
     "30 min over the limit of 9 h.",
     "Allow the 10 h driving day, if a driver has one left this week."},
    {"roadside", 280, "", at_stops_only, "Even a vehicle of its own breaks the drivers’ hours.",
     "Allow breaks at the roadside."},
    {"late-with-the-break", 150, "", closes_early,
     "Even a vehicle of its own runs late with the driver’s breaks. The day ends at 11:55",
     "Let a vehicle work later, or start earlier."},
    {"too-far", 320, "", NULL, "Even a vehicle of its own breaks the drivers’ hours.",
     "Serve it from a nearer depot, with two drivers, or over two days."},
    {"not-planned", 10, "", NULL, "It is not in the plan yet.",
     "Plan again, or fit it into a route."},
};

static void test_unserved(gconstpointer data) {
  const UnservedCase *row = data;
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
  g_autoptr(LaybyPlan) plan = layby_plan_new();
  LaybyCustomer *customer = layby_test_add_customer(day, "A", row->km, 0, row->windows, 10);
  if (row->change)
    row->change(day, customer);

  layby_plan_complete(day, plan, LAYBY_EFFORT_QUICK);
  const LaybyUnserved *unserved = &g_array_index(plan->unserved, LaybyUnserved, 0);
  g_autofree char *why = layby_explain_unserved(day, unserved);
  g_autofree char *start = g_strndup(why, strlen(row->why));
  g_autofree char *advice = layby_advise_unserved(day, unserved);
  g_assert_cmpstr(start, ==, row->why);
  g_assert_cmpstr(advice, ==, row->advice);
}

static void add_shift(LaybyDay *day, const char *name, const char *shift) {
  LaybyVehicleType *type = layby_test_add_type(day, name);
  type->has_shift = layby_window_parse(shift, &type->shift);
}

static void test_problems(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
  g_autoptr(LaybyPlan) plan = layby_plan_new();
  LaybyCustomer *a = layby_test_add_customer(day, "A", 10, 0, "11:00-12:00", 10);
  LaybyCustomer *b = layby_test_add_customer(day, "B", 10, 0, "11:00-12:00", 10);
  LaybyCustomer *c = layby_test_add_customer(day, "C", 10, 0, "09:00-10:00", 10);
  g_auto(GStrv) none = layby_explain_problems(day, NULL);
  g_assert_null(none[0]);

  layby_test_add_type(day, "Spare")->depot = LAYBY_NO_DEPOT;
  add_shift(day, "Early", "06:00-08:00");
  add_shift(day, "Late", "14:00-20:00");
  add_shift(day, "Night", "21:00-23:00");
  layby_test_set_words(&a->skills, "cold");
  layby_test_set_words(&b->skills, "cold");
  layby_day_edit_type(day, 0)->count = 2;
  a->pin = (LaybyVehicle){0, 3};
  c->delivery[0] = 12;
  layby_day_edit_type(day, 0)->capacity[0] = 10;
  g_ptr_array_add(plan->routes, layby_test_route(day, "C"));
  layby_plan_route(plan, 0)->locked = TRUE;
  layby_plan_complete(day, plan, LAYBY_EFFORT_QUICK);

  const char *const expected[] = {
      "“Spare” is not used: it has no depot.",
      "“Early” is not used: its day ends at 08:00, before any window opens (09:00).",
      "“Late” is not used: its day starts at 14:00, after every window closes (12:00).",
      "“Night” is not used: its shift, 21:00-23:00, lies outside its depot’s hours, 06:00-20:00.",
      "No vehicle has “cold”, so A and 1 other customer cannot be served.",
      "A pin to a vehicle that is not in the fleet keeps A out of the plan.",
      ("Van 1 is locked, so it stays as it is although it breaks a rule. After the depot the load "
       "reaches 12, 2 over the capacity of 10."),
      NULL,
  };
  g_auto(GStrv) problems = layby_explain_problems(day, plan);
  g_assert_cmpstrv(problems, expected);
}

/* Neither a type with no vehicles nor one that misses every window hides the real obstacle. */
static void test_idle_types_have_no_say(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
  layby_day_edit_type(day, 0)->capacity[0] = 10;
  add_shift(day, "Early", "06:00-07:00");
  LaybyVehicleType *laid_up = layby_test_add_type(day, "Laid up");
  laid_up->count = 0;
  layby_test_set_words(&laid_up->skills, "cold");
  layby_test_add_customer(day, "A", 10, 0, "09:00-10:00", 10)->delivery[0] = 12;
  layby_test_set_words(&layby_test_add_customer(day, "B", 10, 0, "09:00-10:00", 10)->skills,
                       "cold");

  g_autoptr(LaybyPlan) plan = layby_plan_new();
  layby_plan_complete(day, plan, LAYBY_EFFORT_QUICK);
  const LaybyUnserved *unserved = &g_array_index(plan->unserved, LaybyUnserved, 0);
  g_assert_cmpint(unserved[0].reason, ==, LAYBY_UNSERVED_OVER_CAPACITY);
  g_assert_cmpint(unserved[1].reason, ==, LAYBY_UNSERVED_NO_SUITABLE_VEHICLE);
  g_autofree char *why = layby_explain_unserved(day, &unserved[0]);
  g_assert_cmpstr(why, ==, "Its load is 12, and the largest vehicle that may go takes 10.");
}

/* The figures of a sentence add up, and it tells a stop from the road. */
static void test_faults(void) {
  static const struct {
    const char *hours, *script, *says;
  } cases[] = {
      {"06:00-06:20", "06:00, drive A 10, service 10.25, drive depot 10",
       "The day ends at 06:31, 11 min after the vehicle must be back at 06:20."},
      {"06:00-20:00", "06:00, drive A 10, service 10.25, break 755, drive depot 10",
       "The day lasts 13 h 6 min, 6 min over the limit of 13 h. The limit is passed at 19:00, on "
       "the way to the depot."},
      {"06:00-20:00", "06:00, drive A 10, break 765, service 10.25, drive depot 10",
       "The day lasts 13 h 16 min, 16 min over the limit of 13 h. The limit is passed at 19:00, "
       "during the stop at A."},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, cases[i].hours);
    layby_test_add_customer(day, "A", 10, 0, "", 10.25);
    g_autoptr(LaybyRoute) route = layby_test_timed_route(day, cases[i].script);
    layby_audit_route(day, route);
    g_assert_cmpuint(route->faults->len, ==, 1);
    g_autofree char *text =
        layby_explain_fault(day, route, &g_array_index(route->faults, LaybyFault, 0));
    g_assert_cmpstr(text, ==, cases[i].says);
  }
}

static void test_night_shift_cut_short(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, "00:00-24:00");
  add_shift(day, "Night", "22:00-06:00");
  g_auto(GStrv) problems = layby_explain_problems(day, NULL);
  g_assert_true(g_str_has_prefix(problems[0], "“Night” must be back at 00:00, when its depot"));
  layby_day_edit_depot(day, 0)->hours = (LaybyWindow){360, 1800};
  g_auto(GStrv) none = layby_explain_problems(day, NULL);
  g_assert_null(none[0]);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  for (guint i = 0; i < G_N_ELEMENTS(break_cases); i++) {
    g_autofree char *path = g_strconcat("/explain/break/", break_cases[i].name, NULL);
    g_test_add_data_func(path, &break_cases[i], test_break);
  }
  for (guint i = 0; i < G_N_ELEMENTS(unserved_cases); i++) {
    g_autofree char *path = g_strconcat("/explain/unserved/", unserved_cases[i].name, NULL);
    g_test_add_data_func(path, &unserved_cases[i], test_unserved);
  }
  g_test_add_func("/explain/problems", test_problems);
  g_test_add_func("/explain/idle-types-have-no-say", test_idle_types_have_no_say);
  g_test_add_func("/explain/night-shift-cut-short", test_night_shift_cut_short);
  g_test_add_func("/explain/faults", test_faults);
  return g_test_run();
}
