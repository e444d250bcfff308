/* A driver's pages: the route on a map, then every stop and break in order. */
#include "render/report-private.h"

#include "model/display.h"
#include "render/captions.h"
#include "schedule/explain.h"

#include <glib/gi18n.h>
#include <math.h>

#define LEAST_MAP_HEIGHT 150.0
#define MOST_MAP_HEIGHT 300.0
/* A route with more stops takes several pages in any case, and needs the large map most. */
#define MOST_STOPS_SQUEEZED 40
#define WIDEST_UNIT 60.0
#define STRIP_HEIGHT 48.0

enum {
  NUMBER,
  TIME,
  WHAT,
  WINDOW,
  DELIVER,
  COLLECT,
  ON_BOARD,
  DRIVE,
  DONE,
  N_COLUMNS
};

typedef struct {
  LaybyReport *report;
  const LaybyDay *day;
  const LaybyRoute *route;
  ReportTable table;
  guint position; /* of the next stop */
  guint number;   /* of the last customer */
  double driven;  /* km since the last row */
  gboolean has_left;
} Sheet;

static void add_row(Sheet *sheet, ReportRow row, double start, double end) {
  row.cells[TIME] = g_strdup(round(end) > round(start) ? layby_caption_span(start, end).text
                                                       : layby_clock_text(start).text);
  if (sheet->driven > 0)
    row.cells[DRIVE] = g_strdup(layby_display_distance(sheet->driven, sheet->driven < 100).text);
  sheet->driven = 0;
  layby_report_add_row(sheet->report, &sheet->table, row);
}

/* A figure for each unit, rounded as far as a driver cares. The heading names a single unit. */
static char *load_text(const LaybyDay *day, const double *load) {
  double rounded[LAYBY_MAX_LOAD_UNITS] = {0};
  for (guint unit = 0; unit < layby_day_n_load_units(day); unit++) {
    double steps = load[unit] >= 100 ? 10 : load[unit] >= 1 ? 100 : 1000;
    rounded[unit] = round(load[unit] * steps) / steps;
  }
  if (layby_day_n_load_units(day) > 1)
    return layby_caption_load(day, rounded, "\n");
  return g_strdup(rounded[0] > 0 ? layby_display_quantity(rounded[0]).text : "");
}

static char *load_on_board(const Sheet *sheet) {
  double load[LAYBY_MAX_LOAD_UNITS];
  layby_route_load(sheet->day, sheet->route, MIN(sheet->position, sheet->route->stops->len), load);
  return load_text(sheet->day, load);
}

static void add_depot_row(Sheet *sheet, const char *what, double start, double end,
                          gboolean shows_load) {
  const LaybyPlace *depot =
      layby_day_stop_place(sheet->day, sheet->route->vehicle.type, LAYBY_DEPOT);
  ReportRow row = {.has_symbol = TRUE,
                   .symbol = {LAYBY_SYMBOL_DEPOT, .colour = sheet->report->theme.ink}};
  row.cells[WHAT] =
      g_strdup_printf("%s: %s", what, depot ? layby_place_title(depot) : _("the depot"));
  if (shows_load)
    row.cells[ON_BOARD] = load_on_board(sheet);
  add_row(sheet, row, start, end);
}

static void append_part(GString *text, const char *label, const char *part) {
  if (*part)
    g_string_append_printf(text, "%s%s%s%s", text->len > 0 ? "  ·  " : "", label,
                           *label ? ": " : "", part);
}

/* With no address, a driver needs the coordinates, in the form that a satnav takes. */
static GString *whereabouts(const LaybyDay *day, const LaybyPlace *place) {
  GString *text = g_string_new(place->address);
  if (text->len == 0 && day->geographic && !place->unlocated)
    g_string_printf(text, "%s, %s", layby_fixed_text(place->point.y, 5).text,
                    layby_fixed_text(place->point.x, 5).text);
  return text;
}

static char *customer_note(const LaybyDay *day, const LaybyCustomer *customer) {
  GString *note = whereabouts(day, &customer->place);
  for (guint i = 0; day->detail_labels[i]; i++) {
    const char *detail = layby_customer_detail(customer, i);
    if (!g_str_equal(detail, customer->place.address))
      append_part(note, day->detail_labels[i], detail);
  }
  g_autofree char *skills = g_strjoinv(", ", customer->skills);
  append_part(note, _("Needs"), skills);
  /* A left-to-right mark, or an address in Arabic would turn the whole list round. */
  if (note->len > strlen(customer->place.address) && !g_str_is_ascii(customer->place.address))
    g_string_prepend(note, "\u200E");
  return g_string_free(note, FALSE);
}

static void add_customer(Sheet *sheet, const LaybySegment *service) {
  const LaybyCustomer *customer = layby_day_customer(sheet->day, service->to);
  sheet->position++;
  ReportRow row = {.note = customer_note(sheet->day, customer),
                   .warning = layby_caption_faults(sheet->day, sheet->route, &service->to),
                   .bold = TRUE};
  row.cells[NUMBER] = g_strdup_printf("%u", ++sheet->number);
  row.cells[WHAT] = layby_caption_place(&customer->place);
  row.cells[WINDOW] = layby_caption_windows(customer, "\n");
  row.cells[DELIVER] = load_text(sheet->day, customer->delivery);
  row.cells[COLLECT] = load_text(sheet->day, customer->collection);
  row.cells[ON_BOARD] = load_on_board(sheet);
  add_row(sheet, row, service->start, service->end);
}

static void add_pause(Sheet *sheet, const LaybySegment *segment) {
  LaybyText length = layby_duration_text(segment->end - segment->start);
  ReportRow row = {0};
  if (segment->kind == LAYBY_SEGMENT_WAIT) {
    row.cells[WHAT] = g_strdup_printf(_("Wait %s"), length.text);
  } else {
    row = (ReportRow){.note = layby_explain_break(sheet->day, sheet->route, segment),
                      .bold = TRUE,
                      .shaded = TRUE,
                      .has_symbol = TRUE,
                      .symbol = {LAYBY_SYMBOL_BREAK, .colour = sheet->report->theme.ink}};
    row.cells[WHAT] =
        g_strdup_printf(segment->roadside ? _("Roadside break, %s") : _("Break, %s"), length.text);
  }
  add_row(sheet, row, segment->start, segment->end);
}

static void add_depot_work(Sheet *sheet, const LaybySegment *service) {
  gboolean reloads = sheet->has_left && sheet->position < sheet->route->stops->len;
  sheet->position += reloads && layby_route_stop(sheet->route, sheet->position) == LAYBY_DEPOT;
  add_depot_row(sheet,
                reloads           ? C_("depot work", "Reload")
                : sheet->has_left ? C_("depot work", "Unload")
                                  : C_("depot work", "Load"),
                service->start, service->end, reloads);
}

static void add_segment(Sheet *sheet, const LaybySegment *segment) {
  if (segment->kind == LAYBY_SEGMENT_DRIVE) {
    if (!sheet->has_left)
      add_depot_row(sheet, _("Leave"), segment->start, segment->start, TRUE);
    sheet->has_left = TRUE;
    sheet->driven += segment->distance;
  } else if (segment->kind != LAYBY_SEGMENT_SERVICE) {
    if (segment->end - segment->start >= 0.5)
      add_pause(sheet, segment);
  } else if (segment->to == LAYBY_DEPOT) {
    add_depot_work(sheet, segment);
  } else {
    add_customer(sheet, segment);
  }
}

/* What the route's customers have, so that no column is printed empty. */
typedef struct {
  gboolean windows, deliveries, collections;
  double unit_width; /* of the widest name that stands beside a figure */
} Contents;

static Contents find_contents(const LaybyReport *report, const LaybyRoute *route) {
  const LaybyDay *day = report->day;
  Contents has = {0};
  for (guint unit = 0; unit < layby_day_n_load_units(day); unit++) {
    gboolean used = FALSE;
    for (guint i = 0; i < route->stops->len; i++) {
      if (layby_route_stop(route, i) == LAYBY_DEPOT)
        continue;
      const LaybyCustomer *customer = layby_day_customer(day, layby_route_stop(route, i));
      has.windows |= customer->n_windows > 0;
      has.deliveries |= customer->delivery[unit] > 0;
      has.collections |= customer->collection[unit] > 0;
      used |= customer->delivery[unit] + customer->collection[unit] > 0;
    }
    LaybyTextStyle style = {.size = REPORT_TEXT_SIZE, .max_width = WIDEST_UNIT};
    if (used && layby_day_n_load_units(day) > 1)
      has.unit_width = fmax(has.unit_width,
                            layby_measure_text(&report->theme, style, day->load_units[unit]).width);
  }
  return has;
}

/* `Deliver (kg)`. A long name is that of a spreadsheet's column, and tells a driver nothing. */
static char *load_heading(const LaybyDay *day, const char *title) {
  const char *unit = day->load_units[0];
  gboolean named = layby_day_n_load_units(day) == 1 && *unit && g_utf8_strlen(unit, -1) <= 10;
  return named ? g_strdup_printf("%s (%s)", title, unit) : g_strdup(title);
}

static void add_stops(LaybyReport *report, const LaybyRoute *route) {
  Contents has = find_contents(report, route);
  g_autofree char *deliver = has.deliveries ? load_heading(report->day, _("Deliver")) : NULL;
  g_autofree char *collect = has.collections ? load_heading(report->day, _("Collect")) : NULL;
  const char *on_board = deliver || collect ? _("On board") : NULL;
  double load_width = fmax(56, 42 + has.unit_width);
  Sheet sheet = {report, report->day, route,
                 .table = {N_COLUMNS,
                           {[NUMBER] = {"", 23, LAYBY_ALIGN_CENTRE},
                            [TIME] = {C_("of day", "Time"), 64},
                            [WHAT] = {_("Stop"), 0},
                            [WINDOW] = {has.windows ? _("Window") : NULL, 62},
                            [DELIVER] = {deliver, load_width, LAYBY_ALIGN_RIGHT},
                            [COLLECT] = {collect, load_width, LAYBY_ALIGN_RIGHT},
                            [ON_BOARD] = {on_board, load_width, LAYBY_ALIGN_RIGHT},
                            [DRIVE] = {_("Drive"), 44, LAYBY_ALIGN_RIGHT},
                            [DONE] = {"", 17}},
                           .tick_boxes = TRUE}};
  guint last_drive = 0;
  for (guint i = 0; i < route->segments->len; i++)
    if (layby_route_segment(route, i)->kind == LAYBY_SEGMENT_DRIVE)
      last_drive = i;
  for (guint i = 0; i < route->segments->len; i++) {
    const LaybySegment *segment = layby_route_segment(route, i);
    add_segment(&sheet, segment);
    if (i == last_drive)
      add_depot_row(&sheet, _("Back"), segment->end, segment->end, FALSE);
  }
}

static void add_totals(LaybyReport *report, const LaybyRoute *route) {
  const LaybyTotals *totals = &route->totals;
  LaybyWindow hours = layby_route_hours(route);
  LaybyText span = layby_caption_span(hours.opens, hours.closes);
  LaybyText stops = layby_display_number(totals->customers, 0);
  LaybyText distance = layby_display_distance(totals->distance, 0);
  LaybyText driving = layby_duration_text(totals->driving);
  LaybyText breaks = layby_duration_text(totals->breaks);
  const char *const figures[][2] = {
      {span.text, _("Day")},
      {stops.text, ngettext("Stop", "Stops", totals->customers)},
      {distance.text, _("Distance")},
      {driving.text, _("Driving")},
      {breaks.text, _("Breaks")},
      {layby_rule_set_title(layby_day_type_rules(report->day, route->vehicle.type).set),
       _("Drivers’ hours")},
  };
  layby_report_add_figures(report, figures, G_N_ELEMENTS(figures));
}

static void lay_out(LaybyReport *report, guint index, double map_height) {
  const LaybyRoute *route = layby_plan_route(report->plan, index);
  g_autofree char *name = layby_day_vehicle_name(report->day, route->vehicle);
  g_autofree char *date = layby_display_date(report->day->date);
  g_autofree char *aside =
      g_strdup_printf("%s ____________________%s%s", _("Driver:"), *date ? "    " : "", date);
  g_autofree char *faults = layby_caption_faults(report->day, route, NULL);

  layby_report_begin_part(report, name);
  layby_report_add_title(report, name, aside);
  add_totals(report, route);
  if (*faults) {
    g_autofree char *text = g_strjoin("\n", _("This route breaks a rule."), faults, NULL);
    layby_report_add_alert(report, LAYBY_SYMBOL_FAULT, text);
  }
  layby_report_add_picture(report, REPORT_MAP, (int)index, map_height);
  if (route->segments->len > 0)
    layby_report_add_picture(report, REPORT_STRIP, (int)index, STRIP_HEIGHT);
  report->y += 3;
  add_stops(report, route);
  layby_report_end_part(report);
}

/* The map takes the room that the stops leave, so that it never costs a sheet of paper. */
void layby_report_add_run_sheet(LaybyReport *report, guint index) {
  double map_height = MOST_MAP_HEIGHT;
  if (layby_plan_route(report->plan, index)->stops->len <= MOST_STOPS_SQUEEZED) {
    guint first = report->pages->len;
    lay_out(report, index, LEAST_MAP_HEIGHT);
    /* Each page that ends may leave a part of a row unused. */
    double spare = layby_report_room(report) - 1 - 50.0 * (report->pages->len - first - 1);
    map_height = CLAMP(LEAST_MAP_HEIGHT + spare, LEAST_MAP_HEIGHT, MOST_MAP_HEIGHT);
    g_ptr_array_set_size(report->pages, (int)first);
  }
  lay_out(report, index, map_height);
}
