#include "cli/summary.h"

#include "cli/table.h"
#include "io/report.h"
#include "model/display.h"
#include "schedule/explain.h"

#include <glib/gi18n.h>

/* A large day's routes would push the totals off the screen; the exports have them all. */
#define MOST_ROUTES_SHOWN 100

char *layby_totals_line(const LaybyDay *day, const LaybyTotals *totals) {
  g_autofree char *cost = layby_display_money(totals->cost, 2, day->currency);
  return g_strdup_printf(
      ngettext("%u vehicle, %s, %s, %s", "%u vehicles, %s, %s, %s", totals->vehicles),
      totals->vehicles, layby_display_distance(totals->distance, 1).text,
      layby_duration_text(totals->duration).text, cost);
}

static void print_heading(const LaybyDay *day) {
  g_autofree char *date = layby_display_date(day->date);
  g_autofree char *customers = g_strdup_printf(
      ngettext("%u customer", "%u customers", day->customers->len), day->customers->len);
  layby_print_line(_("%s%s%s%s%s; drivers’ hours: %s"), day->title, *day->title ? ", " : "", date,
                   *date ? ", " : "", customers, layby_rule_set_title(day->rules.set));
}

static void add_route(LaybyTable *table, const LaybyDay *day, const LaybyRoute *route) {
  const LaybyTotals *totals = &route->totals;
  LaybyWindow hours = layby_route_hours(route);
  g_autofree char *name = layby_day_vehicle_name(day, route->vehicle);
  g_autofree char *remarks = g_strconcat(route->faults->len ? _("BREAKS A RULE") : "",
                                         route->faults->len && route->locked ? ", " : "",
                                         route->locked ? _("locked") : "", NULL);
  layby_table_add(
      table, name, layby_display_number(totals->customers, 0).text,
      layby_clock_text(hours.opens).text, layby_clock_text(hours.closes).text,
      layby_display_number(layby_display_from_km(totals->distance), 1).text,
      layby_duration_text(totals->driving).text, layby_duration_text(totals->breaks).text,
      layby_display_number(totals->cost, 2).text, layby_display_number(totals->fuel, 1).text,
      layby_display_number(totals->co2e, 1).text, remarks);
}

static void print_routes(const LaybyDay *day, const LaybyPlan *plan) {
  g_autoptr(LaybyTable) table = layby_table_new("lrrrrrrrrrl");
  layby_table_add(table, _("Vehicle"), _("Stops"), _("Starts"), _("Ends"),
                  layby_display_distance_unit(), _("Driving"), _("Breaks"), _("Cost"), _("Litres"),
                  _("kg CO2e"), "");
  guint shown = MIN(plan->routes->len, MOST_ROUTES_SHOWN), more = plan->routes->len - shown;
  for (guint i = 0; i < shown; i++)
    add_route(table, day, layby_plan_route(plan, i));
  g_print("\n");
  layby_table_print(table);
  if (more > 0)
    layby_print_line(ngettext("and %u more route", "and %u more routes", more), more);
}

static void add_total(LaybyTable *table, const char *label, const char *figure, char *remark) {
  layby_table_add(table, label, figure, remark ? remark : "");
  g_free(remark);
}

static void add_times(LaybyTable *table, const LaybyDay *day, const LaybyTotals *totals) {
  add_total(table, _("Duration"), layby_duration_text(totals->duration).text,
            g_strdup_printf(_("driving %s, service %s, waiting %s, breaks %s"),
                            layby_duration_text(totals->driving).text,
                            layby_duration_text(totals->service).text,
                            layby_duration_text(totals->waiting).text,
                            layby_duration_text(totals->breaks).text));
  if (day->time_unit > 0)
    add_total(table, _("Duration"), layby_fixed_text(totals->duration / day->time_unit, 2).text,
              g_strdup(_("in the file’s units")));
}

static void print_totals(const LaybyDay *day, const LaybyTotals *totals) {
  g_autofree char *served = g_strdup_printf(_("%u of %u"), totals->customers, day->customers->len);
  g_autofree char *cost = layby_display_money(totals->cost, 2, day->currency);
  g_autofree char *fuel = g_strdup_printf(_("%s l"), layby_display_number(totals->fuel, 1).text);
  g_autofree char *co2e = g_strdup_printf(_("%s kg"), layby_display_number(totals->co2e, 1).text);
  g_autoptr(LaybyTable) table = layby_table_new("lrl");
  add_total(table, _("Vehicles"), layby_display_number(totals->vehicles, 0).text, NULL);
  add_total(table, _("Served"), served, NULL);
  add_total(table, _("Distance"),
            layby_display_distance(totals->distance, day->time_unit > 0 ? 2 : 1).text, NULL);
  add_times(table, day, totals);
  add_total(table, _("Cost"), cost,
            g_strdup_printf(_("%s a delivery; vehicles %s, distance %s, time %s"),
                            layby_display_number(layby_a_delivery(totals, totals->cost), 2).text,
                            layby_display_number(totals->vehicle_cost, 2).text,
                            layby_display_number(totals->distance_cost, 2).text,
                            layby_display_number(totals->time_cost, 2).text));
  add_total(table, _("Fuel"), fuel,
            g_strdup_printf(_("%s l a delivery"),
                            layby_display_number(layby_a_delivery(totals, totals->fuel), 2).text));
  add_total(table, _("CO2e"), co2e,
            g_strdup_printf(_("%s kg a delivery"),
                            layby_display_number(layby_a_delivery(totals, totals->co2e), 2).text));
  g_print("\n");
  layby_table_print(table);
}

static void add_saving(LaybyTable *table, const char *label, double before, double after,
                       int decimals) {
  g_autofree char *share =
      before > 0
          ? g_strdup_printf(_("%s%%"), layby_display_number(100 * (1 - after / before), 1).text)
          : g_strdup("");
  layby_table_add(table, label, layby_display_number(before, decimals).text,
                  layby_display_number(after, decimals).text,
                  layby_display_number(before - after, decimals).text, share);
}

static void print_savings(const LaybyScenario *baseline, const LaybyTotals *after) {
  const LaybyTotals *before = &baseline->plan->totals;
  g_autoptr(LaybyTable) table = layby_table_new("lrrrr");
  layby_table_add(table, "", baseline->name, _("This plan"), _("Saved"), "");
  add_saving(table, _("Vehicles"), before->vehicles, after->vehicles, 0);
  add_saving(table, layby_display_distance_unit(), layby_display_from_km(before->distance),
             layby_display_from_km(after->distance), 1);
  add_saving(table, _("Hours"), before->duration / 60, after->duration / 60, 1);
  add_saving(table, _("Cost"), before->cost, after->cost, 2);
  add_saving(table, _("kg CO2e"), before->co2e, after->co2e, 1);
  g_print("\n");
  layby_table_print(table);

  if (before->customers != after->customers)
    layby_print_line(_("Customers served: %u in “%s”, and %u in this plan."), before->customers,
                     baseline->name, after->customers);
  g_auto(GStrv) faults = layby_plan_fault_sentences(baseline->day, baseline->plan);
  if (*faults)
    layby_print_line(_("Rules broken in “%s”:"), baseline->name);
  for (char **fault = faults; *fault; fault++)
    layby_print_line("  %s", *fault);
}

static void print_unserved(const LaybyDay *day, const LaybyPlan *plan) {
  guint n = plan->unserved->len;
  g_print("\n");
  layby_print_line(ngettext("%u customer is unserved:", "%u customers are unserved:", n), n);
  for (guint i = 0; i < n; i++) {
    const LaybyUnserved *unserved = &g_array_index(plan->unserved, LaybyUnserved, i);
    const LaybyPlace *place = &layby_day_customer(day, unserved->customer)->place;
    g_autofree char *why = layby_explain_unserved(day, unserved);
    g_autofree char *advice = layby_advise_unserved(day, unserved);
    layby_print_line("  %s%s%s (%s): %s %s", place->id, *place->name ? " " : "", place->name,
                     layby_unserved_reason_id(unserved->reason), why, advice);
  }
}

static void print_faults(const LaybyDay *day, const LaybyRoute *route, const GArray *faults) {
  g_autofree char *vehicle = route ? layby_day_vehicle_name(day, route->vehicle) : NULL;
  for (guint i = 0; i < faults->len; i++) {
    const LaybyFault *fault = &g_array_index(faults, LaybyFault, i);
    g_autofree char *text = layby_explain_fault(day, route, fault);
    layby_print_line("  %s (%s): %s", vehicle ? vehicle : _("The plan"), layby_rule_id(fault->rule),
                     text);
  }
}

static void print_verdict(const LaybyDay *day, const LaybyPlan *plan) {
  guint n = plan->faults->len;
  for (guint i = 0; i < plan->routes->len; i++)
    n += layby_plan_route(plan, i)->faults->len;
  g_print("\n");
  if (n == 0)
    layby_print_line("%s", plan->unserved->len
                               ? _("Every route is legal.")
                               : _("Everyone is served, and every route is legal."));
  else
    layby_print_line(ngettext("%u rule is broken:", "%u rules are broken:", n), n);
  for (guint i = 0; i < plan->routes->len; i++)
    print_faults(day, layby_plan_route(plan, i), layby_plan_route(plan, i)->faults);
  print_faults(day, NULL, plan->faults);
}

void layby_print_summary(const LaybyProject *project) {
  const LaybyPlan *plan = project->plan;
  const LaybyScenario *baseline = layby_project_baseline(project);
  print_heading(project->day);
  if (plan->routes->len > 0)
    print_routes(project->day, plan);
  print_totals(project->day, &plan->totals);
  if (baseline && baseline->plan != plan)
    print_savings(baseline, &plan->totals);
  if (plan->unserved->len > 0)
    print_unserved(project->day, plan);
  print_verdict(project->day, plan);
}
