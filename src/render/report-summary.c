/* The planner's pages: totals, the map, the Gantt chart, the routes, and all that is amiss. */
#include "render/report-private.h"

#include "model/display.h"
#include "render/captions.h"
#include "render/gantt.h"
#include "schedule/explain.h"

#include <glib/gi18n.h>

#define LEAST_MAP_HEIGHT 190.0
#define USUAL_MAP_HEIGHT 270.0
#define MOST_MAP_HEIGHT 440.0
/* Roughly: a wrong guess costs a few lines on a further page. */
#define LIST_ROW_HEIGHT 17.5
#define FAULT_HEIGHT 14.0

static void add_settings(LaybyReport *report) {
  const LaybyDay *day = report->day;
  g_autoptr(GString) text = g_string_new(NULL);
  g_string_printf(text, _("Drivers’ hours: %s."), layby_rule_set_title(day->rules.set));
  for (guint i = 0; i < day->types->len; i++) {
    LaybyRuleSet own = layby_day_type_rules(day, i).set;
    if (own != day->rules.set)
      g_string_append_printf(text, " %s: %s.", layby_day_type(day, i)->name,
                             layby_rule_set_title(own));
  }
  if (layby_plan_is_legal(report->plan))
    g_string_append_printf(text, " %s", _("Every route is legal."));
  layby_report_add_paragraph(report, text->str);
  layby_report_add_paragraph(report, day->note);
}

static void add_totals(LaybyReport *report) {
  const LaybyTotals *totals = &report->plan->totals;
  LaybyText vehicles = layby_display_number(totals->vehicles, 0);
  LaybyText distance = layby_display_distance(totals->distance, 0);
  LaybyText duration = layby_duration_text(totals->duration);
  g_autofree char *served =
      g_strdup_printf(_("%u of %u"), totals->customers, report->day->customers->len);
  g_autofree char *cost = layby_display_money(totals->cost, 2, report->day->currency);
  g_autofree char *co2e = layby_caption_co2e(totals->co2e);
  const char *const figures[][2] = {
      {vehicles.text, ngettext("Vehicle", "Vehicles", totals->vehicles)},
      {served, _("Customers served")},
      {distance.text, _("Distance")},
      {duration.text, _("Hours")},
      {cost, _("Cost")},
      {co2e, _("CO2e")},
  };
  layby_report_add_figures(report, figures, G_N_ELEMENTS(figures));
}

static void add_alerts(LaybyReport *report) {
  const LaybyPlan *plan = report->plan;
  guint n = 0;
  for (guint i = 0; i < plan->routes->len; i++)
    n += layby_plan_route(plan, i)->faults->len > 0;
  if (n > 0) {
    g_autofree char *text =
        g_strdup_printf(ngettext("%u route breaks a rule: see the list of routes.",
                                 "%u routes break a rule: see the list of routes.", n),
                        n);
    layby_report_add_alert(report, LAYBY_SYMBOL_FAULT, text);
  }
  for (guint i = 0; i < plan->faults->len; i++) {
    g_autofree char *text =
        layby_explain_fault(report->day, NULL, &g_array_index(plan->faults, LaybyFault, i));
    layby_report_add_alert(report, LAYBY_SYMBOL_FAULT, text);
  }
  n = plan->unserved->len;
  if (n > 0) {
    g_autofree char *text =
        g_strdup_printf(ngettext("%u customer is unplanned: see the list after the routes.",
                                 "%u customers are unplanned: see the list after the routes.", n),
                        n);
    layby_report_add_alert(report, LAYBY_SYMBOL_UNPLANNED, text);
  }
}

static double gantt_height(const LaybyReport *report, guint n_rows) {
  return layby_gantt_height_for(report->plan, n_rows) * REPORT_PICTURE_SCALE;
}

/* The map gives up what it can to the chart, and to the lists if they will then fit.
 * A chart that must go overleaf in any case takes nothing from the map. */
static void add_pictures(LaybyReport *report) {
  guint n = report->plan->routes->len;
  double spare = layby_report_room(report) - gantt_height(report, n) - 16;
  double list = 60 + (n + 1) * LIST_ROW_HEIGHT;
  for (guint i = 0; i < n; i++)
    list += FAULT_HEIGHT * layby_plan_route(report->plan, i)->faults->len;
  if (report->plan->unserved->len > 0)
    list += 50 + 2 * LIST_ROW_HEIGHT * report->plan->unserved->len;
  if (spare - list >= LEAST_MAP_HEIGHT)
    spare -= list;
  layby_report_add_picture(report, REPORT_MAP, -1,
                           spare < LEAST_MAP_HEIGHT ? USUAL_MAP_HEIGHT
                                                    : MIN(spare, MOST_MAP_HEIGHT));
  for (guint first = 0, rows; first < n; first += rows) {
    rows = MIN(n - first, 4);
    layby_report_need(report, gantt_height(report, rows));
    while (first + rows < n && gantt_height(report, rows + 1) <= layby_report_room(report))
      rows++;
    layby_report_add_picture(report, REPORT_GANTT, (int)first, gantt_height(report, rows));
  }
}

static void fill_totals(ReportRow *row, const LaybyTotals *totals) {
  row->cells[3] = g_strdup(layby_display_number(totals->customers, 0).text);
  row->cells[4] = g_strdup(layby_display_distance(totals->distance, 1).text);
  row->cells[5] = g_strdup(layby_duration_text(totals->duration).text);
  row->cells[6] = g_strdup(layby_display_number(totals->cost, 2).text);
  row->cells[7] = layby_caption_co2e(totals->co2e);
}

static void add_routes(LaybyReport *report) {
  const LaybyPlan *plan = report->plan;
  g_autofree char *cost = g_strdup_printf(_("Cost (%s)"), report->day->currency);
  ReportTable table = {8,
                       {{"", 16},
                        {_("Vehicle"), 0},
                        {_("Day"), 68},
                        {_("Stops"), 42, LAYBY_ALIGN_RIGHT},
                        {_("Distance"), 72, LAYBY_ALIGN_RIGHT},
                        {_("Hours"), 78, LAYBY_ALIGN_RIGHT},
                        {cost, 64, LAYBY_ALIGN_RIGHT},
                        {_("CO2e"), 66, LAYBY_ALIGN_RIGHT}}};
  layby_report_add_heading(report, _("Routes"));
  for (guint i = 0; i < plan->routes->len; i++) {
    const LaybyRoute *route = layby_plan_route(plan, i);
    LaybyWindow hours = layby_route_hours(route);
    ReportRow row = {
        .cells = {NULL, layby_day_vehicle_name(report->day, route->vehicle),
                  g_strdup(layby_caption_span(hours.opens, hours.closes).text)},
        .warning = layby_caption_faults(report->day, route, NULL),
        .has_symbol = TRUE,
        .symbol = {LAYBY_SYMBOL_STOP,
                   .colour = layby_vehicle_colour(&report->theme, route->vehicle)},
    };
    fill_totals(&row, &route->totals);
    layby_report_add_row(report, &table, row);
  }
  ReportRow total = {.cells = {NULL, g_strdup(_("Total"))}, .bold = TRUE, .shaded = TRUE};
  fill_totals(&total, &plan->totals);
  layby_report_add_row(report, &table, total);
}

static void add_costs(LaybyReport *report) {
  const LaybyTotals *totals = &report->plan->totals;
  const char *currency = report->day->currency;
  double served = MAX(totals->customers, 1);
  g_autofree char *vehicles = layby_display_money(totals->vehicle_cost, 2, currency);
  g_autofree char *distance = layby_display_money(totals->distance_cost, 2, currency);
  g_autofree char *time = layby_display_money(totals->time_cost, 2, currency);
  g_autofree char *each = layby_display_money(totals->cost / served, 2, currency);
  g_autofree char *text = g_strdup_printf(
      _("Vehicles cost %s, distance %s and time %s. The plan burns %s litres of fuel. Each "
        "delivery costs %s and gives off %s kg of CO2e."),
      vehicles, distance, time, layby_display_number(totals->fuel, 1).text, each,
      layby_display_number(totals->co2e / served, 2).text);
  layby_report_add_paragraph(report, text);
}

static void add_unplanned(LaybyReport *report) {
  const LaybyDay *day = report->day;
  ReportTable table = {3, {{"", 16}, {_("Customer"), 150}, {_("Why, and what would help"), 0}}};
  layby_report_add_heading(report, _("Unplanned customers"));
  for (guint i = 0; i < report->plan->unserved->len; i++) {
    const LaybyUnserved *unserved = &g_array_index(report->plan->unserved, LaybyUnserved, i);
    const LaybyPlace *place = &layby_day_customer(day, unserved->customer)->place;
    g_autofree char *reason = layby_explain_unserved(day, unserved);
    g_autofree char *advice = layby_advise_unserved(day, unserved);
    ReportRow row = {
        .cells = {NULL, layby_caption_place(place), g_strjoin(" ", reason, advice, NULL)},
        .has_symbol = TRUE,
        .symbol = {LAYBY_SYMBOL_UNPLANNED, .colour = report->theme.warning}};
    layby_report_add_row(report, &table, row);
  }
}

void layby_report_add_summary(LaybyReport *report) {
  const LaybyDay *day = report->day;
  g_autofree char *date = layby_display_date(day->date);
  layby_report_begin_part(report, _("Summary"));
  layby_report_add_title(report, *day->title ? day->title : _("The day’s plan"), date);
  add_totals(report);
  add_settings(report);
  if (report->plan->routes->len > 0)
    add_costs(report);
  add_alerts(report);
  add_pictures(report);
  if (report->plan->routes->len > 0)
    add_routes(report);
  if (report->plan->unserved->len > 0)
    add_unplanned(report);
  layby_report_end_part(report);
}
