/* GPX 1.1. Its times must be in UTC, and a day has no time zone, so ours stand in descriptions. */
#include "io/geo.h"

#include "io/report.h"
#include "io/xml-writer.h"
#include "schedule/explain.h"

#include <glib/gi18n.h>
#include <math.h>

static void begin_point(LaybyXmlWriter *out, const char *element, LaybyPoint point) {
  double longitude = remainder(point.x, 360);
  layby_xml_begin(out, element);
  layby_xml_put_fixed(out, "lat", point.y, 7);
  layby_xml_put_fixed(out, "lon", longitude < 179.9999999 ? longitude : -180, 7);
}

static void write_point(LaybyXmlWriter *out, const char *element, LaybyPoint point,
                        const char *name, const char *description, const char *type) {
  begin_point(out, element, point);
  layby_xml_put_element(out, "name", name);
  if (*description)
    layby_xml_put_element(out, "desc", description);
  layby_xml_put_element(out, "type", type);
  layby_xml_end(out);
}

static char *describe(const LaybyDay *day, const LaybyTotals *totals, GStrv faults) {
  g_autofree char *broken = g_strjoinv(" ", faults);
  return g_strdup_printf(
      _("%s km, %s, %s %s, %s l of fuel, %s kg CO2e; a delivery: %s %s, %s l, %s kg CO2e. %s%s%s"),
      layby_fixed_text(totals->distance, 1).text, layby_duration_text(totals->duration).text,
      layby_fixed_text(totals->cost, 2).text, day->currency, layby_fixed_text(totals->fuel, 1).text,
      layby_fixed_text(totals->co2e, 1).text,
      layby_fixed_text(layby_a_delivery(totals, totals->cost), 2).text, day->currency,
      layby_fixed_text(layby_a_delivery(totals, totals->fuel), 2).text,
      layby_fixed_text(layby_a_delivery(totals, totals->co2e), 2).text,
      *faults ? _("BREAKS A RULE.") : _("Legal."), *faults ? " " : "", broken);
}

/* The visits, the work at the depot between them, and the breaks. */
static void write_halts(LaybyXmlWriter *out, const char *element, const LaybyDay *day,
                        const LaybyRoute *route, gboolean with_depot_work) {
  g_autofree char *vehicle = layby_day_vehicle_name(day, route->vehicle);
  g_autoptr(GArray) entries = layby_route_entries(day, route);
  for (guint i = 0; i < entries->len; i++) {
    const LaybyEntry *entry = &g_array_index(entries, LaybyEntry, i);
    const LaybySegment *segment = entry->segment;
    gboolean rests = segment->kind == LAYBY_SEGMENT_BREAK;
    gboolean reloads =
        segment->kind == LAYBY_SEGMENT_SERVICE && !entry->customer && i > 0 && i + 1 < entries->len;
    if (!(rests || entry->customer || (reloads && with_depot_work)) ||
        (entry->place ? entry->place->unlocated : !rests))
      continue;
    g_autofree char *remark =
        rests ? layby_explain_break(day, route, segment) : g_strdup(entry->place->address);
    g_autofree char *description =
        g_strdup_printf("%s, %s-%s. %s", vehicle, layby_clock_text(segment->start).text,
                        layby_clock_text(segment->end).text, remark);
    write_point(out, element, entry->point, rests ? _("Break") : layby_place_title(entry->place),
                g_strchomp(description),
                rests     ? "break"
                : reloads ? "depot"
                          : "stop");
  }
}

static void write_depot(LaybyXmlWriter *out, const char *element, const LaybyDepot *depot) {
  if (depot && !depot->place.unlocated)
    write_point(out, element, depot->place.point, layby_place_title(&depot->place),
                depot->place.address, "depot");
}

static void write_waypoints(LaybyXmlWriter *out, const LaybyDay *day, const LaybyPlan *plan) {
  for (guint i = 0; i < day->depots->len; i++)
    write_depot(out, "wpt", layby_day_depot(day, i));
  for (guint i = 0; i < plan->routes->len; i++)
    write_halts(out, "wpt", day, layby_plan_route(plan, i), FALSE);
  for (guint i = 0; i < plan->unserved->len; i++) {
    const LaybyUnserved *unserved = &g_array_index(plan->unserved, LaybyUnserved, i);
    const LaybyPlace *place = &layby_day_customer(day, unserved->customer)->place;
    g_autofree char *why = layby_explain_unserved(day, unserved);
    if (!place->unlocated)
      write_point(out, "wpt", place->point, layby_place_title(place), why, "unserved");
  }
}

static void begin_route(LaybyXmlWriter *out, const char *element, const LaybyDay *day,
                        const LaybyRoute *route) {
  g_autofree char *vehicle = layby_day_vehicle_name(day, route->vehicle);
  g_auto(GStrv) faults = layby_route_fault_sentences(day, route);
  g_autofree char *description = describe(day, &route->totals, faults);
  layby_xml_begin(out, element);
  layby_xml_put_element(out, "name", vehicle);
  layby_xml_put_element(out, "desc", description);
}

/* What a satnav is to find its way through. */
static void write_route(LaybyXmlWriter *out, const LaybyDay *day, const LaybyRoute *route) {
  const LaybyDepot *depot = layby_day_type_depot(day, route->vehicle.type);
  begin_route(out, "rte", day, route);
  write_depot(out, "rtept", depot);
  write_halts(out, "rtept", day, route, TRUE);
  write_depot(out, "rtept", depot);
  layby_xml_end(out);
}

/* The line to draw. */
static void write_track(LaybyXmlWriter *out, const LaybyDay *day, const LaybyRoute *route) {
  g_autoptr(GArray) points = layby_route_line(day, route);
  begin_route(out, "trk", day, route);
  layby_xml_begin(out, "trkseg");
  for (guint i = 0; i < points->len; i++) {
    begin_point(out, "trkpt", g_array_index(points, LaybyPoint, i));
    layby_xml_end(out);
  }
  layby_xml_end(out);
  layby_xml_end(out);
}

gboolean layby_gpx_write(const LaybyProject *project, GOutputStream *stream, GError **error) {
  const LaybyDay *day = project->day;
  const LaybyPlan *plan = project->plan;
  g_auto(GStrv) faults = layby_plan_fault_sentences(day, plan);
  g_autofree char *description = describe(day, &plan->totals, faults);

  LaybyXmlWriter *out = layby_xml_writer_new(stream);
  layby_xml_begin(out, "gpx");
  layby_xml_put(out, "xmlns", "http://www.topografix.com/GPX/1/1");
  layby_xml_put(out, "version", "1.1");
  layby_xml_put(out, "creator", "Layby " LAYBY_VERSION);
  layby_xml_begin(out, "metadata");
  layby_xml_put_element(out, "name", day->title);
  layby_xml_put_element(out, "desc", description);
  layby_xml_end(out);
  write_waypoints(out, day, plan);
  for (guint i = 0; i < plan->routes->len; i++)
    write_route(out, day, layby_plan_route(plan, i));
  for (guint i = 0; i < plan->routes->len; i++)
    write_track(out, day, layby_plan_route(plan, i));
  return layby_xml_writer_finish(out, error);
}
