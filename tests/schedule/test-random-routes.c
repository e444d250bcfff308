/* What must hold of the scheduler and the audit on any route. */
#include "schedule/audit.h"
#include "schedule/retime.h"
#include "support/brute-force.h"
#include "support/days.h"
#include "support/random-day.h"

#include <math.h>

#define ROUNDING 0.01

static guint n_judged;

static LaybySegment *segment_at(LaybyRoute *route, guint index) {
  return &g_array_index(route->segments, LaybySegment, index);
}

static void show(const char *label, const LaybyDay *day, const LaybyRoute *route) {
  g_autofree char *segments = layby_test_segments_text(day, route);
  g_autofree char *faults = layby_test_faults_text(route->faults);
  g_test_message("%s: %g min: %s [%s]", label, route->totals.duration, segments, faults);
}

static double first_opening(const LaybyDay *day, const int *stop) {
  LaybyWindow windows[LAYBY_MAX_WINDOWS];
  layby_customer_windows(layby_day_customer(day, *stop), layby_day_type_depot(day, 0), windows);
  return windows[0].opens;
}

static int compare_openings(gconstpointer a, gconstpointer b, gpointer day) {
  return (first_opening(day, a) > first_opening(day, b)) -
         (first_opening(day, a) < first_opening(day, b));
}

/* All of the day's customers, made suitable and put in the order of their windows, so that it is
 * mostly time that decides whether the route is legal. */
static LaybyRoute *route_through(LaybyDay *day, GRand *random) {
  LaybyRoute *route = layby_route_new((LaybyVehicle){0, 1});
  LaybyVehicleType *type = layby_day_edit_type(day, 0);
  layby_test_set_words(&type->skills, "cold lift");
  type->capacity[0] = type->capacity[1] = INFINITY;
  for (int i = 0; i < (int)day->customers->len; i++) {
    layby_day_edit_customer(day, i)->pin.number = 0;
    g_array_append_val(route->stops, i);
  }
  g_array_sort_with_data(route->stops, compare_openings, day);
  if (layby_day_type_reloads(day, 0) && route->stops->len > 1 && layby_test_chance(random, 0.5))
    g_array_insert_vals(route->stops, 1, &(int){LAYBY_DEPOT}, 1);
  return route;
}

static gboolean later_is_never_sooner(GRand *random) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_NONE, "00:00-00:00");
  g_autoptr(LaybyProfile) traffic = layby_test_random_profile(random);
  layby_day_set_traffic(day, traffic);
  layby_test_add_customer(day, "A", g_rand_double_range(random, 0, 600), 0, "", 0);
  g_autoptr(LaybyRoute) route = layby_test_route(day, "A");
  double arrival = 0;

  day->fixed_start = TRUE;
  for (double leaves = 0; leaves < LAYBY_MINUTES_A_DAY;) {
    layby_day_edit_depot(day, 0)->hours = (LaybyWindow){leaves, INFINITY};
    layby_route_retime(day, route, LAYBY_EFFORT_QUICK);
    if (route->faults->len > 0 || segment_at(route, 0)->end < arrival) {
      show("Sooner, or wrong", day, route);
      return FALSE;
    }
    arrival = segment_at(route, 0)->end;
    leaves += layby_test_chance(random, 0.5) ? 0.001 : g_rand_double_range(random, 0, 120);
  }
  return TRUE;
}

static gboolean matches_brute_force(GRand *random) {
  g_autoptr(LaybyDay) day = layby_test_random_day(random, g_rand_int_range(random, 1, 5));
  g_autoptr(LaybyRoute) route = route_through(day, random);
  g_autoptr(LaybyRoute) rival = layby_route_copy(route);

  layby_route_retime(day, route, LAYBY_EFFORT_THOROUGH);
  double shortest = route->faults->len > 0 ? INFINITY : route->totals.duration;
  if (!layby_test_time_within(day, rival, shortest + ROUNDING))
    return TRUE;
  n_judged += rival->totals.breaks > 0;
  if (rival->totals.duration > shortest - ROUNDING)
    return TRUE;
  show("Scheduler", day, route);
  show("Brute force", day, rival);
  return FALSE;
}

/* Even a route that has no legal day is given a schedule that could be driven. */
static gboolean is_sound(const LaybyRoute *route) {
  for (guint i = 0; i < route->faults->len; i++) {
    LaybyRule rule = g_array_index(route->faults, LaybyFault, i).rule;
    if (rule >= LAYBY_RULE_TRAVEL_TIME || rule == LAYBY_RULE_BREAK_LENGTH ||
        rule == LAYBY_RULE_BREAK_PLACE)
      return FALSE;
  }
  return TRUE;
}

static gboolean efforts_agree(GRand *random) {
  g_autoptr(LaybyDay) day = layby_test_random_day(random, g_rand_int_range(random, 1, 6));
  g_autoptr(LaybyRoute) thorough = route_through(day, random);
  g_autoptr(LaybyRoute) quick = layby_route_copy(thorough);

  layby_route_retime(day, thorough, LAYBY_EFFORT_THOROUGH);
  layby_route_retime(day, quick, LAYBY_EFFORT_QUICK);
  gboolean legal = thorough->faults->len == 0;
  if (is_sound(thorough) && is_sound(quick) && legal == (quick->faults->len == 0) &&
      (!legal || thorough->totals.duration <= quick->totals.duration + ROUNDING))
    return TRUE;
  show("Thorough", day, thorough);
  show("Quick", day, quick);
  return FALSE;
}

static void move_from(LaybyRoute *route, guint first, double minutes) {
  for (guint i = first; i < route->segments->len; i++) {
    segment_at(route, i)->start += minutes;
    segment_at(route, i)->end += minutes;
  }
}

/* Each does harm at one segment of a legal route, and returns the rule that must then be broken, or
 * LAYBY_RULE_NONE if it does not apply there. */
typedef LaybyRule (*Harm)(LaybyDay *day, LaybyRoute *route, guint index);

static LaybyRule hurry(LaybyDay *day, LaybyRoute *route, guint index) {
  LaybySegment *segment = segment_at(route, index);
  if (segment->end - segment->start < 1 || segment->kind > LAYBY_SEGMENT_SERVICE)
    return LAYBY_RULE_NONE;
  segment->end -= 0.1;
  move_from(route, index + 1, -0.1);
  return segment->kind == LAYBY_SEGMENT_DRIVE ? LAYBY_RULE_TRAVEL_TIME : LAYBY_RULE_SERVICE_TIME;
}

static LaybyRule open_a_gap(LaybyDay *day, LaybyRoute *route, guint index) {
  move_from(route, index, 0.1);
  return index > 0 ? LAYBY_RULE_CONTINUITY : LAYBY_RULE_NONE;
}

static LaybyRule skip_a_drive(LaybyDay *day, LaybyRoute *route, guint index) {
  LaybySegment *segment = segment_at(route, index);
  if (segment->kind != LAYBY_SEGMENT_DRIVE)
    return LAYBY_RULE_NONE;
  segment->kind = LAYBY_SEGMENT_WAIT;
  return LAYBY_RULE_CONTINUITY;
}

static LaybyRule work_through_breaks(LaybyDay *day, LaybyRoute *route, guint index) {
  LaybyRuleSet set = layby_day_type_rules(day, 0).set;
  for (guint i = 0; i < route->segments->len; i++)
    if (segment_at(route, i)->kind == LAYBY_SEGMENT_BREAK)
      segment_at(route, i)->kind = LAYBY_SEGMENT_WAIT;
  if (set == LAYBY_RULES_EC_UK && route->totals.duration > 361)
    return LAYBY_RULE_WORK_STRETCH;
  if (set != LAYBY_RULES_NONE && set != LAYBY_RULES_GB_DOMESTIC && route->totals.driving > 271)
    return LAYBY_RULE_DRIVING_PERIOD;
  return LAYBY_RULE_NONE;
}

static LaybyCustomer *visited_at(LaybyDay *day, LaybyRoute *route, guint index) {
  const LaybySegment *segment = segment_at(route, index);
  return segment->kind == LAYBY_SEGMENT_SERVICE && segment->to != LAYBY_DEPOT
             ? layby_day_edit_customer(day, segment->to)
             : NULL;
}

static LaybyRule open_later(LaybyDay *day, LaybyRoute *route, guint index) {
  LaybyCustomer *customer = visited_at(day, route, index);
  if (!customer)
    return LAYBY_RULE_NONE;
  double start = segment_at(route, index)->start;
  customer->n_windows = 1;
  customer->windows[0] = (LaybyWindow){start + 0.1, start + 60};
  return LAYBY_RULE_WINDOW;
}

static LaybyRule overload(LaybyDay *day, LaybyRoute *route, guint index) {
  LaybyCustomer *customer = visited_at(day, route, index);
  if (!customer)
    return LAYBY_RULE_NONE;
  guint unit = layby_day_n_load_units(day) - 1;
  layby_day_edit_type(day, 0)->capacity[unit] = 100;
  (index % 2 ? customer->delivery : customer->collection)[unit] = 100.001;
  return LAYBY_RULE_CAPACITY;
}

static LaybyRule close_sooner(LaybyDay *day, LaybyRoute *route, guint index) {
  LaybyDepot *depot = layby_day_edit_depot(day, layby_day_type(day, 0)->depot);
  depot->hours.closes = segment_at(route, route->segments->len - 1)->end - 0.1;
  return LAYBY_RULE_SHIFT;
}

static gboolean is_caught(const LaybyDay *day, const LaybyRoute *legal, Harm harm, guint index) {
  g_autoptr(LaybyDay) changed = layby_day_copy(day);
  g_autoptr(LaybyRoute) route = layby_route_copy(legal);
  LaybyRule rule = harm(changed, route, index);
  if (rule == LAYBY_RULE_NONE)
    return TRUE;

  n_judged++;
  layby_audit_route(changed, route);
  for (guint i = 0; i < route->faults->len; i++)
    if (g_array_index(route->faults, LaybyFault, i).rule == rule)
      return TRUE;
  show(layby_rule_id(rule), changed, route);
  return FALSE;
}

static gboolean harm_is_caught(GRand *random) {
  static const Harm harms[] = {hurry,      open_a_gap, skip_a_drive, work_through_breaks,
                               open_later, overload,   close_sooner};
  g_autoptr(LaybyDay) day = layby_test_random_day(random, g_rand_int_range(random, 1, 5));
  g_autoptr(LaybyRoute) route = route_through(day, random);

  layby_route_retime(day, route, LAYBY_EFFORT_QUICK);
  for (guint i = 0; route->faults->len == 0 && i < route->segments->len; i++)
    for (guint h = 0; h < G_N_ELEMENTS(harms); h++)
      if (!is_caught(day, route, harms[h], i))
        return FALSE;
  return TRUE;
}

static void test_later_is_never_sooner(void) {
  layby_test_each_case(100, later_is_never_sooner);
}

static void test_brute_force(void) {
  n_judged = 0;
  layby_test_each_case(1000, matches_brute_force);
  g_test_message("Brute force found as short a day for %u routes with breaks", n_judged);
}

static void test_efforts_agree(void) {
  layby_test_each_case(500, efforts_agree);
}

static void test_harm_is_caught(void) {
  n_judged = 0;
  layby_test_each_case(300, harm_is_caught);
  g_test_message("%u schedules were broken on purpose", n_judged);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/random-routes/later-is-never-sooner", test_later_is_never_sooner);
  g_test_add_func("/random-routes/harm-is-caught", test_harm_is_caught);
  g_test_add_func("/random-routes/efforts-agree", test_efforts_agree);
  g_test_add_func("/random-routes/brute-force", test_brute_force);
  return g_test_run();
}
