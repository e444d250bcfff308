#include "app/plan/lines.h"

#include "model/display.h"
#include "schedule/explain.h"

#include <glib/gi18n.h>
#include <string.h>

/* Each costs a sentence, and whoever has this many starts with the first. */
#define MOST_FAULT_LINES 200

static void line_clear(gpointer data) {
  LaybyLine *line = data;
  g_free(line->time);
  g_free(line->badge);
  g_free(line->title);
  g_free(line->aside);
  g_free(line->detail);
}

LaybyListing *layby_listing_new(LaybyDocument *document) {
  const LaybyPlan *plan = layby_document_get_plan(document);
  LaybyListing *lines = g_new0(LaybyListing, 1);
  lines->day = layby_day_ref(layby_document_get_day(document));
  lines->plan = plan ? layby_plan_ref(plan) : NULL;
  lines->lines = g_array_new(FALSE, FALSE, sizeof(LaybyLine));
  g_array_set_clear_func(lines->lines, line_clear);
  return lines;
}

void layby_listing_free(LaybyListing *lines) {
  layby_day_unref(lines->day);
  g_clear_pointer(&lines->plan, layby_plan_unref);
  g_array_unref(lines->lines);
  g_free(lines);
}

void layby_listing_add(LaybyListing *lines, LaybyLine line) {
  g_array_append_val(lines->lines, line);
}

const LaybyLine *layby_listing_get(LaybyListing *lines, guint index) {
  LaybyLine *line = &g_array_index(lines->lines, LaybyLine, index);
  if (line->unserved && !line->detail) {
    g_autofree char *reason = layby_explain_unserved(lines->day, line->unserved);
    g_autofree char *advice = layby_advise_unserved(lines->day, line->unserved);
    line->detail = g_strjoin(" ", reason, advice, NULL);
  }
  return line;
}

void layby_append_phrase(GString *phrases, const char *separator, char *text) {
  if (text && *text)
    g_string_append_printf(phrases, "%s%s", phrases->len > 0 ? separator : "", text);
  g_free(text);
}

/* `3`; where there are several types, `V3` for "Van 3" and `BL3` for "Bristol lorry 3". */
static char *vehicle_badge(const LaybyDay *day, LaybyVehicle vehicle) {
  const char *type = layby_day_type(day, vehicle.type)->name;
  const char *last_space = strrchr(type, ' ');
  GString *badge = g_string_new(NULL);
  if (day->types->len > 1 && *type) {
    g_string_append_unichar(badge, g_unichar_toupper(g_utf8_get_char(type)));
    if (last_space && last_space[1])
      g_string_append_unichar(badge, g_unichar_toupper(g_utf8_get_char(last_space + 1)));
  }
  g_string_append_printf(badge, "%u", vehicle.number);
  return g_string_free(badge, FALSE);
}

static LaybyLine route_line(const LaybyDay *day, const LaybyRoute *route) {
  const LaybyTotals *totals = &route->totals;
  GString *detail = g_string_new(NULL);
  g_string_printf(detail, ngettext("%u stop", "%u stops", totals->customers), totals->customers);
  g_string_append_printf(detail, " · %s · %s", layby_display_distance(totals->distance, 0).text,
                         layby_duration_text(totals->duration).text);
  guint faults = route->faults->len;
  return (LaybyLine){
      .kind = LAYBY_LINE_VEHICLE,
      .vehicle = route->vehicle,
      .badge = vehicle_badge(day, route->vehicle),
      .title = layby_day_vehicle_name(day, route->vehicle),
      .aside = faults > 0
                   ? g_strdup_printf(ngettext("%u broken rule", "%u broken rules", faults), faults)
                   : layby_display_money(totals->cost, 0, day->currency),
      .detail = g_string_free(detail, FALSE),
      .mark = route->locked ? "changes-prevent-symbolic" : NULL,
      .style = faults > 0 ? "faulty" : NULL,
  };
}

LaybyListing *layby_route_lines(LaybyDocument *document) {
  LaybyListing *lines = layby_listing_new(document);
  for (guint i = 0; lines->plan && i < lines->plan->routes->len; i++)
    layby_listing_add(lines, route_line(lines->day, layby_plan_route(lines->plan, i)));
  return lines;
}

LaybyListing *layby_unplanned_lines(LaybyDocument *document) {
  LaybyListing *lines = layby_listing_new(document);
  for (guint i = 0; lines->plan && i < lines->plan->unserved->len; i++) {
    const LaybyUnserved *unserved = &g_array_index(lines->plan->unserved, LaybyUnserved, i);
    const LaybyCustomer *customer = layby_day_customer(lines->day, unserved->customer);
    layby_listing_add(lines, (LaybyLine){.kind = LAYBY_LINE_STOP,
                                         .customer = unserved->customer,
                                         .icon = "layby-customers-symbolic",
                                         .title = g_strdup(layby_place_title(&customer->place)),
                                         .style = "unplanned",
                                         .unserved = unserved});
  }
  return lines;
}

static void add_faults(LaybyListing *lines, const LaybyRoute *route, GArray *faults) {
  for (guint i = 0; i < faults->len && lines->lines->len < MOST_FAULT_LINES; i++) {
    LaybyLine line = {
        .detail = layby_explain_fault(lines->day, route, &g_array_index(faults, LaybyFault, i))};
    if (route) {
      line.kind = LAYBY_LINE_VEHICLE;
      line.vehicle = route->vehicle;
      line.badge = vehicle_badge(lines->day, route->vehicle);
      line.title = layby_day_vehicle_name(lines->day, route->vehicle);
    } else {
      line.icon = "dialog-error-symbolic";
      line.title = g_strdup(_("The whole plan"));
    }
    layby_listing_add(lines, line);
  }
}

LaybyListing *layby_fault_lines(LaybyDocument *document) {
  LaybyListing *lines = layby_listing_new(document);
  if (!lines->plan)
    return lines;
  add_faults(lines, NULL, lines->plan->faults);
  for (guint i = 0; i < lines->plan->routes->len; i++) {
    const LaybyRoute *route = layby_plan_route(lines->plan, i);
    add_faults(lines, route, route->faults);
  }
  return lines;
}
