/* One driver's day as lines: the Gantt chart's row in words. */
#include "app/plan/lines.h"

#include "model/display.h"
#include "render/captions.h"
#include "schedule/explain.h"

#include <glib/gi18n.h>

#define DOT " · "

typedef struct {
  LaybyListing *lines;
  const LaybyDay *day;
  const LaybyRoute *route;
  guint position; /* of the next stop */
  guint served;
  gboolean has_left;
  double driving, distance; /* since the last stop */
} Walk;

/* `takes_stop` is for the line of the stop at the walk's position. */
static void add_line(Walk *walk, double time, gboolean takes_stop, LaybyLine line) {
  line.time = g_strdup(layby_clock_text(time).text);
  line.vehicle = walk->route->vehicle;
  line.in_route = TRUE;
  line.above = walk->position;
  walk->position += takes_stop;
  line.below = walk->position;
  layby_listing_add(walk->lines, line);
}

/* `format` with the load in each of its units, or NULL if there is none. */
G_GNUC_PRINTF(3, 0)
static char *load_phrase(const LaybyDay *day, const double *load, const char *format) {
  g_autofree char *units = layby_caption_load(day, load, ", ");
  return *units ? g_strdup_printf(format, units) : NULL;
}

static char *on_board(const Walk *walk, guint position) {
  double load[LAYBY_MAX_LOAD_UNITS];
  layby_route_load(walk->day, walk->route, MIN(position, walk->route->stops->len), load);
  return load_phrase(walk->day, load, _("%s on board"));
}

/* Starts a line's detail with the drive that led there. */
static GString *after_drive(Walk *walk) {
  GString *detail = g_string_new(NULL);
  if (walk->driving >= 0.5)
    /* Translators: a distance and a duration, as in "4.1 km in 12 min". */
    g_string_printf(detail, _("%s in %s"), layby_display_distance(walk->distance, 1).text,
                    layby_duration_text(walk->driving).text);
  else if (walk->driving > 0)
    g_string_assign(detail, layby_display_distance(walk->distance, 1).text);
  walk->driving = walk->distance = 0;
  return detail;
}

static const char *depot_title(const Walk *walk) {
  const LaybyPlace *depot = layby_day_stop_place(walk->day, walk->route->vehicle.type, LAYBY_DEPOT);
  return depot ? layby_place_title(depot) : _("No depot");
}

static gboolean has_fault_at(const LaybyRoute *route, int stop) {
  for (guint i = 0; i < route->faults->len; i++)
    if (g_array_index(route->faults, LaybyFault, i).stop == stop)
      return TRUE;
  return FALSE;
}

static char *windows_phrase(const LaybyCustomer *customer) {
  if (customer->n_windows == 0)
    return NULL;
  g_autofree char *caption = layby_caption_windows(customer, ", ");
  g_autoptr(GString) windows = g_string_new(caption);
  /* Word joiners keep each window on one line. */
  g_string_replace(windows, "–", "\u2060–\u2060", 0);
  return g_strdup_printf(ngettext("window %s", "windows %s", customer->n_windows), windows->str);
}

static void add_customer(Walk *walk, const LaybySegment *service) {
  const LaybyCustomer *customer = layby_day_customer(walk->day, service->to);
  GString *detail = after_drive(walk);
  layby_append_phrase(detail, DOT, windows_phrase(customer));
  g_autoptr(GString) loads = g_string_new(NULL);
  layby_append_phrase(loads, DOT, load_phrase(walk->day, customer->delivery, _("delivers %s")));
  layby_append_phrase(loads, DOT, load_phrase(walk->day, customer->collection, _("collects %s")));
  layby_append_phrase(loads, DOT, on_board(walk, walk->position + 1));
  layby_append_phrase(detail, "\n", g_strdup(loads->str));

  add_line(walk, service->start, TRUE,
           (LaybyLine){
               .kind = LAYBY_LINE_STOP,
               .customer = service->to,
               .badge = g_strdup_printf("%u", ++walk->served),
               .title = g_strdup(layby_place_title(&customer->place)),
               .aside = g_strdup(layby_duration_text(service->end - service->start).text),
               .detail = g_string_free(detail, FALSE),
               .mark = customer->pin.number > 0 ? "layby-pin-symbolic" : NULL,
               .style = has_fault_at(walk->route, service->to) ? "faulty" : NULL,
           });
}

static void add_depot(Walk *walk, double time, gboolean reload, char *title, char *aside,
                      char *load) {
  GString *detail = after_drive(walk);
  layby_append_phrase(detail, DOT, load);
  add_line(walk, time, reload,
           (LaybyLine){.icon = "layby-depot-symbolic",
                       .title = title,
                       .aside = aside,
                       .detail = g_string_free(detail, FALSE)});
}

static void add_depot_work(Walk *walk, const LaybySegment *service) {
  gboolean reload = walk->has_left && walk->position < walk->route->stops->len;
  const char *title = reload ? _("Reloads") : walk->has_left ? _("Unloads") : _("Loads");
  add_depot(walk, service->start, reload, g_strdup(title),
            g_strdup(layby_duration_text(service->end - service->start).text),
            reload ? on_board(walk, walk->position + 1) : NULL);
}

static void add_drive(Walk *walk, const LaybySegment *drive, const LaybySegment *next) {
  if (!walk->has_left)
    add_depot(walk, drive->start, FALSE, g_strdup_printf(_("Leaves %s"), depot_title(walk)), NULL,
              on_board(walk, 0));
  walk->has_left = TRUE;
  walk->driving += drive->end - drive->start;
  walk->distance += drive->distance;
  if (walk->position >= walk->route->stops->len && !(next && next->roadside))
    add_depot(walk, drive->end, FALSE, g_strdup_printf(_("Back at %s"), depot_title(walk)), NULL,
              NULL);
}

static void add_pause(Walk *walk, const LaybySegment *segment) {
  LaybyLine line = {
      .kind = LAYBY_LINE_PAUSE,
      .start = segment->start,
      .end = segment->end,
      .aside = g_strdup(layby_duration_text(segment->end - segment->start).text),
  };
  if (segment->kind == LAYBY_SEGMENT_BREAK) {
    line.icon = "layby-break-symbolic";
    line.title = g_strdup(segment->roadside ? _("Roadside break") : _("Break"));
    line.detail = layby_explain_break(walk->day, walk->route, segment);
    line.style = "break";
  } else {
    line.icon = "layby-wait-symbolic";
    line.title = g_strdup(_("Waits"));
    line.style = "wait";
  }
  add_line(walk, segment->start, FALSE, line);
}

static char *money_and_carbon(const LaybyDay *day, const LaybyTotals *totals, guint shares) {
  g_autofree char *cost = layby_display_money(totals->cost / shares, 2, day->currency);
  /* Translators: a cost, litres of fuel, and emissions. */
  return g_strdup_printf(_("%s · %s l · %s kg CO₂e"), cost,
                         layby_display_number(totals->fuel / shares, 1).text,
                         layby_display_number(totals->co2e / shares, 1).text);
}

static void add_summary(const Walk *walk) {
  const LaybyTotals *totals = &walk->route->totals;
  guint end = walk->route->stops->len;
  LaybyLine line = {.vehicle = walk->route->vehicle, .in_route = TRUE, .above = end, .below = end};

  line.title = g_strdup(_("The whole route"));
  g_autofree char *whole = money_and_carbon(walk->day, totals, 1);
  line.detail = g_strdup_printf(_("%s\n%s of driving, %s of breaks"), whole,
                                layby_duration_text(totals->driving).text,
                                layby_duration_text(totals->breaks).text);
  layby_listing_add(walk->lines, line);

  line.title = g_strdup(_("Each delivery"));
  line.detail = money_and_carbon(walk->day, totals, MAX(totals->customers, 1));
  layby_listing_add(walk->lines, line);
}

static void add_faults(const Walk *walk) {
  for (guint i = 0; i < walk->route->faults->len; i++) {
    const LaybyFault *fault = &g_array_index(walk->route->faults, LaybyFault, i);
    layby_listing_add(walk->lines,
                      (LaybyLine){.icon = "dialog-error-symbolic",
                                  .detail = layby_explain_fault(walk->day, walk->route, fault),
                                  .style = "fault",
                                  .vehicle = walk->route->vehicle,
                                  .in_route = TRUE});
  }
}

LaybyListing *layby_itinerary_lines(LaybyDocument *document) {
  LaybyListing *lines = layby_listing_new(document);
  Walk walk = {lines, lines->day, layby_document_get_selected_route(document)};
  if (!walk.route)
    return lines;

  add_faults(&walk);
  guint n = walk.route->segments->len;
  for (guint i = 0; i < n; i++) {
    const LaybySegment *segment = layby_route_segment(walk.route, i);
    if (segment->kind == LAYBY_SEGMENT_DRIVE)
      add_drive(&walk, segment, i + 1 < n ? segment + 1 : NULL);
    else if (segment->kind == LAYBY_SEGMENT_SERVICE && segment->to == LAYBY_DEPOT)
      add_depot_work(&walk, segment);
    else if (segment->kind == LAYBY_SEGMENT_SERVICE)
      add_customer(&walk, segment);
    else if (segment->end - segment->start >= 0.5)
      add_pause(&walk, segment);
  }
  add_summary(&walk);
  return lines;
}
