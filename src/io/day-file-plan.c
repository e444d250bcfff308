/* <plan>. The stops are what was decided; the timing is kept so that the day opens at once and
 * exactly as it was. Faults, reasons for breaks and totals are worked out again. */
#include "io/day-file-parts.h"

#include "io/report.h"
#include "io/vehicles.h"
#include "schedule/audit.h"
#include "schedule/cost.h"
#include "schedule/reasons.h"
#include "schedule/retime.h"

#include <glib/gi18n.h>
#include <math.h>

typedef struct {
  LaybyXml *xml;
  const LaybyDay *day;
  GHashTable *ids;
  guint *mentions; /* of each customer */
  int faults;      /* that the plan had as a whole when it was saved */
  gboolean timed;  /* no route needs timing afresh */
} Reader;

/* LAYBY_DEPOT if the attribute is missing or wrong. */
static int find_stop(const Reader *reader, const char *name) {
  const char *id = layby_xml_attribute(reader->xml, name);
  return id ? GPOINTER_TO_INT(g_hash_table_lookup(reader->ids, id)) - 1 : LAYBY_DEPOT;
}

static int read_customer(Reader *reader) {
  int customer = find_stop(reader, "customer");
  if (customer < 0)
    layby_xml_fail_attribute(reader->xml, "customer", _("the id of one of the day’s customers"));
  /* A schedule from elsewhere may have been saved with such a fault, and must open again. */
  else if (reader->mentions[customer]++ > 0 && reader->faults == 0)
    layby_xml_fail_attribute(reader->xml, "customer", _("each customer once in a plan"));
  return customer;
}

static void read_segment(Reader *reader, LaybyRoute *route) {
  LaybyXml *xml = reader->xml;
  LaybySegment segment = {0};
  if (!layby_segment_kind_parse(layby_xml_name(xml), &segment.kind))
    layby_xml_fail_element(xml);
  layby_xml_boolean(xml, "roadside", &segment.roadside);
  gboolean on_road = segment.kind == LAYBY_SEGMENT_DRIVE || segment.roadside;
  segment.from = find_stop(reader, on_road ? "from" : "at");
  segment.to = find_stop(reader, on_road ? "to" : "at");
  layby_xml_number(xml, "start", -LAYBY_LARGEST_FIGURE, LAYBY_LARGEST_FIGURE, &segment.start);
  layby_xml_number(xml, "end", -LAYBY_LARGEST_FIGURE, LAYBY_LARGEST_FIGURE, &segment.end);
  layby_xml_number(xml, "km", 0, LAYBY_LARGEST_FIGURE, &segment.distance);
  layby_xml_number(xml, "waiting", -1, LAYBY_LARGEST_FIGURE, &segment.waiting);
  layby_xml_number(xml, "sits-out", -1, LAYBY_LARGEST_FIGURE, &segment.reason.sits_out);
  g_array_append_val(route->segments, segment);
}

static void write_stop(LaybyXmlWriter *out, const char *name, const LaybyDay *day, int stop) {
  if (stop != LAYBY_DEPOT)
    layby_xml_put(out, name, layby_day_customer(day, (guint)stop)->place.id);
}

static void write_segment(LaybyXmlWriter *out, const LaybyDay *day, const LaybySegment *segment) {
  gboolean on_road = segment->kind == LAYBY_SEGMENT_DRIVE || segment->roadside;
  layby_xml_begin(out, layby_segment_kind_id(segment->kind));
  if (on_road)
    write_stop(out, "from", day, segment->from);
  write_stop(out, on_road ? "to" : "at", day, segment->to);
  layby_xml_put_flag(out, "roadside", segment->roadside);
  layby_xml_put_number(out, "start", segment->start);
  layby_xml_put_number(out, "end", segment->end);
  layby_write_unless(out, "km", segment->distance, 0);
  layby_write_unless(out, "waiting", segment->waiting, 0);
  layby_write_unless(out, "sits-out", segment->reason.sits_out, 0);
  layby_xml_end(out);
}

static void read_timing(Reader *reader, LaybyRoute *route, int *faults) {
  LaybyXml *xml = reader->xml;
  layby_xml_integer(xml, "faults", 0, G_MAXINT, faults);
  for (int depth = layby_xml_depth(xml); layby_xml_next_child(xml, depth);)
    read_segment(reader, route);
}

/* If the audit now finds otherwise than when it was saved, the file was edited since, and the
 * timing is of another day. */
static void keep_timing_if_true(Reader *reader, LaybyRoute *route, int faults) {
  if (route->segments->len > 0)
    layby_audit_route(reader->day, route);
  if (route->segments->len > 0 && route->faults->len == (guint)faults) {
    layby_find_break_reasons(reader->day, route);
    return;
  }
  layby_route_clear_timing(route);
  reader->timed = FALSE;
}

static void read_route(Reader *reader, LaybyPlan *plan) {
  LaybyXml *xml = reader->xml;
  g_autoptr(LaybyRoute) route = layby_route_new((LaybyVehicle){0});
  layby_xml_required(xml, "vehicle");
  layby_read_vehicle(xml, "vehicle", reader->day, &route->vehicle);
  layby_xml_boolean(xml, "locked", &route->locked);
  if (reader->faults == 0 && layby_plan_find_vehicle(plan, route->vehicle) >= 0)
    layby_xml_fail_attribute(xml, "vehicle", _("each vehicle once in a plan"));

  int faults = 0;
  gboolean reloads = FALSE;
  for (int depth = layby_xml_depth(xml); layby_xml_next_child(xml, depth);)
    if (layby_xml_is(xml, "stop")) {
      if (reloads)
        g_array_append_vals(route->stops, &(int){LAYBY_DEPOT}, 1);
      g_array_append_vals(route->stops, &(int){read_customer(reader)}, 1);
      reloads = FALSE;
    } else if (layby_xml_is(xml, "reload")) {
      reloads = route->stops->len > 0;
    } else if (layby_xml_is(xml, "timing")) {
      read_timing(reader, route, &faults);
    } else {
      layby_xml_fail_element(xml);
    }
  if (layby_xml_failed(xml) || route->stops->len == 0)
    return;
  keep_timing_if_true(reader, route, faults);
  g_ptr_array_add(plan->routes, g_steal_pointer(&route));
}

/* A leg with no road leaves figures that a file cannot hold; such a route is timed on opening. */
static gboolean has_finite_timing(const LaybyRoute *route) {
  for (guint i = 0; i < route->segments->len; i++) {
    const LaybySegment *segment = layby_route_segment(route, i);
    if (!(fabs(segment->start) + fabs(segment->end) + segment->distance < LAYBY_LARGEST_FIGURE))
      return FALSE;
  }
  return route->segments->len > 0;
}

static void write_route(LaybyXmlWriter *out, const LaybyDay *day, const LaybyRoute *route) {
  g_autofree char *vehicle = layby_vehicle_reference(day, route->vehicle);
  layby_xml_begin(out, "route");
  layby_xml_put(out, "vehicle", vehicle);
  layby_xml_put_flag(out, "locked", route->locked);
  for (guint i = 0; i < route->stops->len; i++) {
    layby_xml_begin(out, layby_route_stop(route, i) == LAYBY_DEPOT ? "reload" : "stop");
    write_stop(out, "customer", day, layby_route_stop(route, i));
    layby_xml_end(out);
  }
  if (has_finite_timing(route)) {
    layby_xml_begin(out, "timing");
    layby_write_unless(out, "faults", route->faults->len, 0);
    for (guint i = 0; i < route->segments->len; i++)
      write_segment(out, day, layby_route_segment(route, i));
    layby_xml_end(out);
  }
  layby_xml_end(out);
}

static void read_unserved(Reader *reader, LaybyPlan *plan) {
  LaybyUnserved unserved = {(guint)read_customer(reader)};
  if (!layby_unserved_reason_parse(layby_xml_required(reader->xml, "reason"), &unserved.reason))
    layby_xml_fail_attribute(reader->xml, "reason", _("a reason such as fleet-full"));
  g_array_append_val(plan->unserved, unserved);
}

LaybyPlan *layby_read_plan(LaybyXml *xml, const LaybyDay *day) {
  g_autoptr(GHashTable) ids = layby_day_index_ids(day);
  g_autofree guint *mentions = g_new0(guint, day->customers->len + 1);
  Reader reader = {xml, day, ids, mentions, .timed = TRUE};
  LaybyPlan *plan = layby_plan_new();
  layby_xml_integer(xml, "faults", 0, G_MAXINT, &reader.faults);
  for (int depth = layby_xml_depth(xml); layby_xml_next_child(xml, depth);)
    if (layby_xml_is(xml, "route"))
      read_route(&reader, plan);
    else if (layby_xml_is(xml, "unserved"))
      read_unserved(&reader, plan);
    else
      layby_xml_fail_element(xml);
  if (layby_xml_failed(xml))
    return plan;

  if (reader.timed) {
    layby_audit_plan(day, plan);
    layby_price_plan(day, plan);
  }
  if (!reader.timed || plan->faults->len != (guint)reader.faults)
    layby_plan_complete(day, plan, LAYBY_EFFORT_THOROUGH);
  return plan;
}

void layby_write_plan(LaybyXmlWriter *out, const LaybyDay *day, const LaybyPlan *plan) {
  layby_xml_begin(out, "plan");
  layby_write_unless(out, "faults", plan->faults->len, 0);
  for (guint i = 0; i < plan->routes->len; i++)
    write_route(out, day, layby_plan_route(plan, i));
  for (guint i = 0; i < plan->unserved->len; i++) {
    const LaybyUnserved *unserved = &g_array_index(plan->unserved, LaybyUnserved, i);
    layby_xml_begin(out, "unserved");
    write_stop(out, "customer", day, (int)unserved->customer);
    layby_xml_put(out, "reason", layby_unserved_reason_id(unserved->reason));
    layby_xml_end(out);
  }
  layby_xml_end(out);
}
