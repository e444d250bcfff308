#include "render/captions.h"

#include "model/display.h"
#include "schedule/explain.h"
#include "schedule/wording.h"

#include <glib/gi18n.h>
#include <math.h>

#define MOST_FAULTS_LISTED 5

G_GNUC_PRINTF(2, 3) static void add_line(GString *text, const char *format, ...) {
  if (text->len > 0)
    g_string_append_c(text, '\n');
  va_list arguments;
  va_start(arguments, format);
  g_string_append_vprintf(text, format, arguments);
  va_end(arguments);
}

/* Frees `line`. */
static void take_line(GString *text, char *line) {
  if (line && *line)
    add_line(text, "%s", line);
  g_free(line);
}

LaybyText layby_caption_span(double start, double end) {
  LaybyText span;
  g_snprintf(span.text, sizeof span.text, "%.8s–%.8s", layby_clock_text(start).text,
             isfinite(end) ? layby_clock_text(end).text : "");
  return span;
}

char *layby_caption_windows(const LaybyCustomer *customer, const char *separator) {
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < customer->n_windows; i++)
    g_string_append_printf(
        text, "%s%s", i > 0 ? separator : "",
        layby_caption_span(customer->windows[i].opens, customer->windows[i].closes).text);
  return g_string_free(text, FALSE);
}

char *layby_caption_load(const LaybyDay *day, const double *load, const char *separator) {
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < layby_day_n_load_units(day); i++) {
    g_autofree char *amount = load[i] > LAYBY_LOAD_SLACK ? layby_load_text(day, i, load[i]) : NULL;
    if (amount)
      g_string_append_printf(text, "%s%s", text->len > 0 ? separator : "", amount);
  }
  return g_string_free(text, FALSE);
}

char *layby_caption_route_size(const LaybyRoute *route) {
  guint n = route->totals.customers;
  return g_strdup_printf(ngettext("%u stop · %s", "%u stops · %s", n), n,
                         layby_display_distance(route->totals.distance, 0).text);
}

char *layby_caption_fault(const LaybyDay *day, const LaybyFault *fault) {
  static const struct {
    const char *name;
    gboolean in_minutes;
  } rules[LAYBY_N_RULES] = {
      [LAYBY_RULE_DRIVING_PERIOD] = {N_("Driving spell"), TRUE},
      [LAYBY_RULE_DAILY_DRIVING] = {N_("Driving today"), TRUE},
      [LAYBY_RULE_DAY_LENGTH] = {N_("Length of day"), TRUE},
      [LAYBY_RULE_WORK_STRETCH] = {N_("Working spell"), TRUE},
      [LAYBY_RULE_BREAKS_AFTER_6H] = {N_("6 h break rule"), TRUE},
      [LAYBY_RULE_BREAKS_AFTER_9H] = {N_("9 h break rule"), TRUE},
      [LAYBY_RULE_NIGHT_WORK] = {N_("Night work"), TRUE},
      [LAYBY_RULE_DAILY_DUTY] = {N_("Work today"), TRUE},
      [LAYBY_RULE_BREAK_LENGTH] = {N_("Break too short")},
      [LAYBY_RULE_BREAK_PLACE] = {N_("Break misplaced")},
      [LAYBY_RULE_WINDOW] = {N_("Window"), TRUE},
      [LAYBY_RULE_SHIFT] = {N_("Shift"), TRUE},
      [LAYBY_RULE_CAPACITY] = {N_("Load")},
      [LAYBY_RULE_SKILLS] = {N_("Skill missing")},
      [LAYBY_RULE_PIN] = {N_("Pinned elsewhere")},
      [LAYBY_RULE_SECOND_TRIP] = {N_("Second trip")},
      [LAYBY_RULE_NO_ROAD] = {N_("No road")},
      [LAYBY_RULE_FLEET_SIZE] = {N_("Fleet size")},
  };
  const char *name = rules[fault->rule].name ? _(rules[fault->rule].name) : _("Times do not fit");
  double over = fault->figure - fault->limit;
  if (fault->rule == LAYBY_RULE_CAPACITY) {
    double excess[LAYBY_MAX_LOAD_UNITS] = {0};
    excess[fault->index] = over;
    g_autofree char *load = layby_caption_load(day, excess, "");
    return g_strdup_printf("%s +%s", name, load);
  }
  if (!rules[fault->rule].in_minutes || over == 0 || !isfinite(over))
    return g_strdup(name);
  return g_strdup_printf(
      "%s %s%s", name, over > 0 ? "+" : "−",
      layby_duration_text(layby_minutes_apart(fault->figure, fault->limit)).text);
}

char *layby_caption_faults(const LaybyDay *day, const LaybyRoute *route, const int *stop) {
  GString *text = g_string_new(NULL);
  guint n = 0;
  for (guint i = 0; i < route->faults->len; i++) {
    const LaybyFault *fault = &g_array_index(route->faults, LaybyFault, i);
    if ((!stop || fault->stop == *stop) && ++n <= MOST_FAULTS_LISTED)
      take_line(text, layby_explain_fault(day, route, fault));
  }
  if (n > MOST_FAULTS_LISTED)
    add_line(text, ngettext("And %u more fault.", "And %u more faults.", n - MOST_FAULTS_LISTED),
             n - MOST_FAULTS_LISTED);
  return g_string_free(text, FALSE);
}

char *layby_caption_place(const LaybyPlace *place) {
  return *place->name && !g_str_equal(place->name, place->id)
             ? g_strdup_printf("%s (%s)", place->name, place->id)
             : g_strdup(place->id);
}

char *layby_caption_co2e(double kg) {
  return g_strdup_printf(_("%s kg"), layby_display_number(kg, 1).text);
}

char *layby_caption_plan(const LaybyDay *day, const LaybyPlan *plan) {
  const LaybyTotals *totals = &plan->totals;
  GString *text = g_string_new(NULL);
  add_line(text, ngettext("%u vehicle", "%u vehicles", totals->vehicles), totals->vehicles);
  add_line(text, "%s", layby_display_distance(totals->distance, 0).text);
  add_line(text, "%s", layby_duration_text(totals->duration).text);
  take_line(text, layby_display_money(totals->cost, 2, day->currency));
  add_line(text, _("%s kg CO2e"), layby_display_number(totals->co2e, 1).text);
  add_line(text, "%s", layby_plan_is_legal(plan) ? _("all legal") : _("rules are broken"));
  if (plan->unserved->len > 0)
    add_line(text, ngettext("%u unplanned", "%u unplanned", plan->unserved->len),
             plan->unserved->len);
  g_string_replace(text, "\n", "  ·  ", 0);
  return g_string_free(text, FALSE);
}

char *layby_caption_visit(const LaybyDay *day, const LaybyRoute *route, guint customer) {
  guint number = 0;
  for (guint i = 0; i < route->segments->len; i++) {
    const LaybySegment *segment = layby_route_segment(route, i);
    if (segment->kind != LAYBY_SEGMENT_SERVICE || segment->to == LAYBY_DEPOT)
      continue;
    number++;
    if (segment->to == (int)customer) {
      g_autofree char *vehicle = layby_day_vehicle_name(day, route->vehicle);
      /* Translators: "Van 3, stop 7: 08:00–08:15" */
      return g_strdup_printf(_("%s, stop %u: %s"), vehicle, number,
                             layby_caption_span(segment->start, segment->end).text);
    }
  }
  return NULL;
}

static void add_order(GString *text, const LaybyDay *day, const LaybyCustomer *customer) {
  g_autofree char *windows = layby_caption_windows(customer, ", ");
  g_autofree char *delivery = layby_caption_load(day, customer->delivery, ", ");
  g_autofree char *collection = layby_caption_load(day, customer->collection, ", ");
  if (*windows)
    add_line(text, ngettext("Window: %s", "Windows: %s", customer->n_windows), windows);
  if (*delivery)
    add_line(text, _("Deliver: %s"), delivery);
  if (*collection)
    add_line(text, _("Collect: %s"), collection);
  if (customer->pin.number > 0) {
    g_autofree char *vehicle = layby_day_vehicle_name(day, customer->pin);
    add_line(text, _("Pinned to %s"), vehicle);
  }
}

static GString *start_place(const LaybyPlace *place) {
  GString *text = g_string_new(layby_place_title(place));
  take_line(text, g_strdup(place->address));
  return text;
}

char *layby_caption_customer(const LaybyDay *day, const LaybyPlan *plan, guint customer) {
  GString *text = start_place(&layby_day_customer(day, customer)->place);
  int index = plan ? layby_plan_find_customer(plan, customer, NULL) : -1;
  if (index >= 0)
    take_line(text, layby_caption_visit(day, layby_plan_route(plan, index), customer));
  add_order(text, day, layby_day_customer(day, customer));
  if (index >= 0)
    take_line(text,
              layby_caption_faults(day, layby_plan_route(plan, index), &(int){(int)customer}));

  for (guint i = 0; plan && index < 0 && i < plan->unserved->len; i++) {
    const LaybyUnserved *unserved = &g_array_index(plan->unserved, LaybyUnserved, i);
    if (unserved->customer == customer) {
      g_autofree char *reason = layby_explain_unserved(day, unserved);
      add_line(text, _("Unplanned: %s"), reason);
      take_line(text, layby_advise_unserved(day, unserved));
    }
  }
  return g_string_free(text, FALSE);
}

char *layby_caption_depot(const LaybyDay *day, guint depot) {
  const LaybyDepot *shown = layby_day_depot(day, depot);
  GString *text = start_place(&shown->place);
  add_line(text, _("Depot, open %s"),
           layby_caption_span(shown->hours.opens, shown->hours.closes).text);
  return g_string_free(text, FALSE);
}

char *layby_caption_zone(const LaybyDay *day, guint zone, double time) {
  const LaybyZone *shown = g_ptr_array_index(day->zones, zone);
  GString *text = g_string_new(shown->name);
  if (isnan(time))
    add_line(text, "%s", _("A zone with traffic of its own"));
  else
    add_line(text, _("At %s traffic moves at %.0f%% of free flow"), layby_clock_text(time).text,
             100 * layby_profile_share_at(shown->traffic, time));
  return g_string_free(text, FALSE);
}

char *layby_caption_route(const LaybyDay *day, const LaybyRoute *route) {
  GString *text = g_string_new(NULL);
  take_line(text, layby_day_vehicle_name(day, route->vehicle));
  g_autofree char *size = layby_caption_route_size(route);
  g_autofree char *cost = layby_display_money(route->totals.cost, 2, day->currency);
  add_line(text, "%s · %s", size, cost);
  LaybyWindow hours = layby_route_hours(route);
  add_line(text, "%s · %s", layby_caption_span(hours.opens, hours.closes).text,
           layby_duration_text(hours.closes - hours.opens).text);
  if (route->locked)
    add_line(text, "%s", _("Locked: planning leaves it as it is"));
  take_line(text, layby_caption_faults(day, route, NULL));
  return g_string_free(text, FALSE);
}

static void add_heading(GString *text, const LaybyDay *day, const LaybyRoute *route,
                        const LaybySegment *segment) {
  const LaybyPlace *place = layby_day_stop_place(day, route->vehicle.type, segment->to);
  const char *title = place ? layby_place_title(place) : _("the depot");
  if (segment->kind == LAYBY_SEGMENT_DRIVE)
    add_line(text, _("Drive to %s"), title);
  else if (segment->kind == LAYBY_SEGMENT_SERVICE)
    add_line(text, segment->to == LAYBY_DEPOT ? _("Depot work at %s") : _("Service at %s"), title);
  else if (segment->kind == LAYBY_SEGMENT_WAIT)
    add_line(text, _("Wait at %s"), title);
  else
    add_line(text, segment->roadside ? _("Roadside break on the way to %s") : _("Break at %s"),
             title);
}

static void add_segment(GString *text, const LaybyDay *day, const LaybyRoute *route,
                        const LaybySegment *segment) {
  double minutes = segment->end - segment->start;
  add_heading(text, day, route, segment);
  add_line(text, "%s · %s", layby_caption_span(segment->start, segment->end).text,
           layby_duration_text(round(segment->end) - round(segment->start)).text);
  if (segment->kind == LAYBY_SEGMENT_DRIVE && minutes > 0)
    add_line(text, "%s · %s", layby_display_distance(segment->distance, 1).text,
             layby_display_speed(segment->distance / minutes * 60).text);
  else if (segment->kind == LAYBY_SEGMENT_BREAK)
    take_line(text, layby_explain_break(day, route, segment));
}

char *layby_caption_segment(const LaybyDay *day, const LaybyPlan *plan, guint route,
                            guint segment) {
  const LaybyRoute *timed = layby_plan_route(plan, route);
  const LaybySegment *shown = layby_route_segment(timed, segment);
  if (shown->kind == LAYBY_SEGMENT_SERVICE && shown->to != LAYBY_DEPOT)
    return layby_caption_customer(day, plan, shown->to);
  GString *text = g_string_new(NULL);
  add_segment(text, day, timed, shown);
  return g_string_free(text, FALSE);
}

char *layby_caption_vehicle(const LaybyDay *day, const LaybyPlan *plan, guint route, double time) {
  const LaybyRoute *timed = layby_plan_route(plan, route);
  g_autofree char *vehicle = layby_day_vehicle_name(day, timed->vehicle);
  GString *text = g_string_new(NULL);
  /* Translators: "Van 3 at 11:05" */
  add_line(text, _("%s at %s"), vehicle, layby_clock_text(time).text);
  for (guint i = 0; i < timed->segments->len; i++) {
    const LaybySegment *segment = layby_route_segment(timed, i);
    if (segment->start <= time && time < segment->end)
      add_segment(text, day, timed, segment);
  }
  return g_string_free(text, FALSE);
}
