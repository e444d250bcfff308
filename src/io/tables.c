#include "io/tables.h"

#include "io/report.h"
#include "schedule/explain.h"

#include <glib/gi18n.h>
#include <math.h>

/* Each cell is added together with its heading, so that the two cannot fall out of step. The
 * header is a line built like any other, of which the headings are kept and not the values. */
typedef struct {
  const LaybyDay *day;
  const LaybyTableSink *sink;
  gboolean header;
  GArray *fields;
  GPtrArray *strings; /* that the line's fields point to */
} Table;

static Table table_begin(const LaybyProject *project, const LaybyTableSink *sink) {
  return (Table){project->day, sink, TRUE, g_array_new(FALSE, FALSE, sizeof(LaybyField)),
                 g_ptr_array_new_with_free_func(g_free)};
}

static void table_clear(Table *table) {
  g_array_unref(table->fields);
  g_ptr_array_unref(table->strings);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Table, table_clear)

static const char *keep(Table *table, char *text) {
  g_ptr_array_add(table->strings, text);
  return text;
}

static const char *word(Table *table, const char *english) {
  return table->sink->translated ? _(english) : keep(table, g_ascii_strdown(english, -1));
}

/* `unit` is the planner's own word, and may be NULL or empty; so may `heading` be NULL. */
static void add(Table *table, const char *heading, const char *unit, LaybyField field) {
  if (table->header) {
    const char *text = heading ? word(table, heading) : unit;
    if (heading && unit && *unit)
      text = keep(table, g_strdup_printf("%s (%s)", text, unit));
    field = (LaybyField){LAYBY_FIELD_TEXT, text, .among_figures = field.among_figures};
  }
  g_array_append_val(table->fields, field);
}

static LaybyField text_field(const char *text) {
  return (LaybyField){text && *text ? LAYBY_FIELD_TEXT : LAYBY_FIELD_EMPTY, text};
}

static LaybyField number_field(double number, int decimals) {
  return (LaybyField){isfinite(number) ? LAYBY_FIELD_NUMBER : LAYBY_FIELD_EMPTY, NULL, number,
                      decimals, TRUE};
}

static void add_text(Table *table, const char *heading, const char *text) {
  add(table, heading, NULL, text_field(text));
}

static void add_number(Table *table, const char *heading, double number, int decimals) {
  add(table, heading, NULL, number_field(number, decimals));
}

static void add_time(Table *table, const char *heading, double time) {
  add(table, heading, NULL,
      (LaybyField){isfinite(time) ? LAYBY_FIELD_TIME : LAYBY_FIELD_EMPTY, NULL, time, 0, TRUE});
}

static void add_loads(Table *table, const char *heading, const double *loads) {
  for (guint unit = 0; table->day->load_units[unit]; unit++)
    add(table, heading, table->day->load_units[unit], number_field(loads ? loads[unit] : NAN, -1));
}

static void add_details(Table *table, const LaybyCustomer *customer) {
  for (guint i = 0; table->day->detail_labels[i]; i++)
    add(table, NULL, table->day->detail_labels[i],
        text_field(customer ? layby_customer_detail(customer, i) : NULL));
}

static void add_place(Table *table, const LaybyPlace *place) {
  add_text(table, N_("Id"), place ? place->id : NULL);
  add_text(table, N_("Name"), place ? place->name : NULL);
}

static void add_whereabouts(Table *table, const LaybyPlace *place, const LaybyPoint *point) {
  gboolean degrees = table->day->geographic;
  LaybyPoint at = point && !(place && place->unlocated) ? *point : (LaybyPoint){NAN, NAN};
  add_text(table, N_("Address"), place ? place->address : NULL);
  add_number(table, degrees ? N_("Lat") : "X", degrees ? at.y : at.x, -1);
  add_number(table, degrees ? N_("Lon") : "Y", degrees ? at.x : at.y, -1);
}

static void add_order(Table *table, const LaybyCustomer *customer) {
  add_text(table, N_("Windows"),
           customer ? keep(table, layby_customer_windows_text(customer)) : NULL);
  add_loads(table, N_("Delivery"), customer ? customer->delivery : NULL);
  add_loads(table, N_("Collection"), customer ? customer->collection : NULL);
}

static void add_costs(Table *table, const LaybyTotals *totals) {
  const LaybyTotals none = {.customers = 1, .cost = NAN, .fuel = NAN, .co2e = NAN};
  const LaybyTotals *sum = totals ? totals : &none;
  const char *currency = table->day->currency;
  add(table, N_("Cost"), currency, number_field(sum->cost, 2));
  add(table, N_("Fuel"), "l", number_field(sum->fuel, 2));
  add(table, N_("CO2e"), "kg", number_field(sum->co2e, 2));
  add(table, N_("Cost a delivery"), currency, number_field(layby_a_delivery(sum, sum->cost), 2));
  add(table, N_("Fuel a delivery"), "l", number_field(layby_a_delivery(sum, sum->fuel), 3));
  add(table, N_("CO2e a delivery"), "kg", number_field(layby_a_delivery(sum, sum->co2e), 3));
}

static void end_line(Table *table, LaybyLineStyle style) {
  table->sink->add_line(table->sink->data, table->header ? LAYBY_LINE_HEADER : style,
                        &g_array_index(table->fields, LaybyField, 0), table->fields->len);
  g_array_set_size(table->fields, 0);
  g_ptr_array_set_size(table->strings, 0);
  table->header = FALSE;
}

static void add_route_line(Table *table, const char *vehicle, LaybyWindow hours,
                           const LaybyTotals *totals, GStrv faults, LaybyLineStyle style) {
  const char *currency = table->day->currency;
  add_text(table, N_("Vehicle"), vehicle);
  add_text(table, N_("Legal"), word(table, *faults ? N_("No") : N_("Yes")));
  add_number(table, N_("Stops"), totals->customers, 0);
  add_time(table, N_("Start"), hours.opens);
  add_time(table, N_("End"), hours.closes);
  add(table, N_("Distance"), "km", number_field(totals->distance, 1));
  add(table, N_("Duration"), "min", number_field(totals->duration, 1));
  add(table, N_("Driving"), "min", number_field(totals->driving, 1));
  add(table, N_("Service"), "min", number_field(totals->service, 1));
  add(table, N_("Waiting"), "min", number_field(totals->waiting, 1));
  add(table, N_("Breaks"), "min", number_field(totals->breaks, 1));
  add_costs(table, totals);
  add(table, N_("Vehicle cost"), currency, number_field(totals->vehicle_cost, 2));
  add(table, N_("Distance cost"), currency, number_field(totals->distance_cost, 2));
  add(table, N_("Time cost"), currency, number_field(totals->time_cost, 2));
  add_text(table, N_("Broken rules"), keep(table, g_strjoinv(" ", faults)));
  end_line(table, *faults ? LAYBY_LINE_FAULT : style);
}

static const LaybyWindow no_hours = {NAN, NAN};

void layby_table_routes(const LaybyProject *project, const LaybyTableSink *sink) {
  const LaybyPlan *plan = project->plan;
  g_auto(Table) table = table_begin(project, sink);
  g_auto(GStrv) all_faults = layby_plan_fault_sentences(table.day, plan);
  add_route_line(&table, NULL, no_hours, &plan->totals, all_faults, LAYBY_LINE_HEADER);
  for (guint i = 0; i < plan->routes->len; i++) {
    const LaybyRoute *route = layby_plan_route(plan, i);
    g_auto(GStrv) faults = layby_route_fault_sentences(table.day, route);
    add_route_line(&table, keep(&table, layby_day_vehicle_name(table.day, route->vehicle)),
                   layby_route_hours(route), &route->totals, faults, LAYBY_LINE_PLAIN);
  }
  add_route_line(&table, word(&table, N_("Total")), no_hours, &plan->totals, all_faults,
                 LAYBY_LINE_TOTAL);
}

/* A line of the timetable. Whatever is NULL leaves its cells empty. */
typedef struct {
  const char *vehicle, *activity, *remark;
  const LaybyEntry *entry;
  const LaybyCustomer *unserved;
  const LaybyTotals *totals;
  const LaybyWindow *hours;
} Line;

static void add_timetable_line(Table *table, Line line, LaybyLineStyle style) {
  const LaybyEntry *entry = line.entry;
  const LaybyCustomer *customer = entry ? entry->customer : line.unserved;
  const LaybyPlace *place = entry ? entry->place : customer ? &customer->place : NULL;
  gboolean drives = entry && entry->segment->kind == LAYBY_SEGMENT_DRIVE;
  LaybyWindow hours = line.hours ? *line.hours : no_hours;
  double distance = drives ? entry->segment->distance : line.totals ? line.totals->distance : NAN;

  add_text(table, N_("Vehicle"), line.vehicle);
  add_number(table, N_("Stop"), entry && entry->visit ? (double)entry->visit : NAN, 0);
  add_text(table, N_("Activity"), word(table, line.activity));
  /* Only a visit names its customer, so that a filter on the id finds one line. */
  add_place(table,
            drives || (entry && !customer && entry->segment->to != LAYBY_DEPOT) ? NULL : place);
  add_time(table, N_("Start"), hours.opens);
  add_time(table, N_("End"), hours.closes);
  add(table, N_("Duration"), "min",
      number_field(line.totals ? line.totals->duration : hours.closes - hours.opens, 2));
  add(table, N_("Distance"), "km", number_field(distance, 3));
  add_order(table, customer);
  add_loads(table, N_("On board"), entry ? entry->load : NULL);
  add_text(table, N_("Remark"), line.remark);
  add_whereabouts(table, drives ? NULL : place,
                  drives  ? NULL
                  : entry ? &entry->point
                  : place ? &place->point
                          : NULL);
  add_costs(table, line.totals);
  add_details(table, customer);
  end_line(table, style);
}

static char *remark_on(const LaybyDay *day, const LaybyRoute *route, const LaybyEntry *entry) {
  if (entry->segment->kind == LAYBY_SEGMENT_BREAK)
    return layby_explain_break(day, route, entry->segment);
  if (entry->segment->kind == LAYBY_SEGMENT_DRIVE && entry->place)
    return g_strdup_printf(_("To %s"), layby_place_title(entry->place));
  return NULL;
}

static void add_faults(Table *table, const char *vehicle, const LaybyRoute *route,
                       const GArray *faults) {
  for (guint i = 0; i < faults->len; i++) {
    char *text = layby_explain_fault(table->day, route, &g_array_index(faults, LaybyFault, i));
    add_timetable_line(table, (Line){vehicle, N_("Broken rule"), keep(table, text)},
                       LAYBY_LINE_FAULT);
  }
}

static void add_route_lines(Table *table, const LaybyRoute *route) {
  static const char *const activities[] = {
      [LAYBY_SEGMENT_DRIVE] = N_("Drive"),
      [LAYBY_SEGMENT_SERVICE] = N_("Service"),
      [LAYBY_SEGMENT_WAIT] = N_("Wait"),
      [LAYBY_SEGMENT_BREAK] = N_("Break"),
  };
  g_autofree char *vehicle = layby_day_vehicle_name(table->day, route->vehicle);
  g_autoptr(GArray) entries = layby_route_entries(table->day, route);
  for (guint i = 0; i < entries->len; i++) {
    const LaybyEntry *entry = &g_array_index(entries, LaybyEntry, i);
    const LaybySegment *segment = entry->segment;
    Line line = {vehicle, activities[segment->kind],
                 keep(table, remark_on(table->day, route, entry)), entry,
                 .hours = &(LaybyWindow){segment->start, segment->end}};
    add_timetable_line(table, line,
                       segment->kind == LAYBY_SEGMENT_BREAK ? LAYBY_LINE_BREAK : LAYBY_LINE_PLAIN);
  }
  add_faults(table, vehicle, route, route->faults);
  LaybyWindow hours = layby_route_hours(route);
  add_timetable_line(table,
                     (Line){vehicle, N_("Route total"), .totals = &route->totals, .hours = &hours},
                     LAYBY_LINE_TOTAL);
}

void layby_table_timetable(const LaybyProject *project, const LaybyTableSink *sink) {
  const LaybyPlan *plan = project->plan;
  g_auto(Table) table = table_begin(project, sink);
  Line total = {.activity = N_("Total"), .totals = &plan->totals};
  add_timetable_line(&table, total, LAYBY_LINE_HEADER);
  for (guint i = 0; i < plan->routes->len; i++)
    add_route_lines(&table, layby_plan_route(plan, i));
  for (guint i = 0; i < plan->unserved->len; i++) {
    const LaybyUnserved *unserved = &g_array_index(plan->unserved, LaybyUnserved, i);
    Line line = {NULL, N_("Unserved"), keep(&table, layby_explain_unserved(table.day, unserved)),
                 .unserved = layby_day_customer(table.day, unserved->customer)};
    add_timetable_line(&table, line, LAYBY_LINE_FAULT);
  }
  add_faults(&table, NULL, NULL, plan->faults);
  add_timetable_line(&table, total, LAYBY_LINE_TOTAL);
}

static void add_unserved_line(Table *table, const LaybyUnserved *unserved) {
  const LaybyDay *day = table->day;
  const LaybyCustomer *customer = unserved ? layby_day_customer(day, unserved->customer) : NULL;
  const LaybyPlace *place = customer ? &customer->place : NULL;
  add_place(table, place);
  add_text(table, N_("Reason"),
           unserved ? keep(table, layby_explain_unserved(day, unserved)) : NULL);
  add_text(table, N_("What would help"),
           unserved ? keep(table, layby_advise_unserved(day, unserved)) : NULL);
  add_order(table, customer);
  add_whereabouts(table, place, place ? &place->point : NULL);
  add_details(table, customer);
  end_line(table, LAYBY_LINE_PLAIN);
}

void layby_table_unserved(const LaybyProject *project, const LaybyTableSink *sink) {
  g_auto(Table) table = table_begin(project, sink);
  add_unserved_line(&table, NULL);
  for (guint i = 0; i < project->plan->unserved->len; i++)
    add_unserved_line(&table, &g_array_index(project->plan->unserved, LaybyUnserved, i));
}
