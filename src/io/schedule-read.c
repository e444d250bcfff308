/* Other programs write this format too, so only what it requires is asked for, and whatever else
 * they add is passed over. What a schedule gets wrong is for the audit to say, not the reader. */
#include "io/schedule-file.h"

#include "io/file.h"
#include "io/report.h"
#include "io/vehicles.h"
#include "io/xml-reader.h"
#include "model/error.h"
#include "model/leg.h"
#include "schedule/audit.h"
#include "schedule/cost.h"
#include "schedule/reasons.h"

#include <glib/gi18n.h>
#include <math.h>

#define LARGEST_FIGURE 1e12

typedef struct {
  LaybyXml *xml;
  const char *name;
  const LaybyDay *day;
  GHashTable *ids;
  LaybyPlan *plan;
  GPtrArray *warnings;
  int depot; /* of the route that is being read */
} Reader;

static int find_customer(const Reader *reader, const char *id) {
  return GPOINTER_TO_INT(g_hash_table_lookup(reader->ids, id)) - 1;
}

static int read_stop(Reader *reader, const char *attribute) {
  const char *id = layby_xml_required(reader->xml, attribute);
  int customer = find_customer(reader, id);
  if (customer >= 0)
    return customer;
  int depot = layby_find_depot(reader->day, id);
  if (depot == LAYBY_NO_DEPOT)
    layby_xml_fail_attribute(reader->xml, attribute, _("the id of a customer or depot of the day"));
  else if (reader->depot != LAYBY_NO_DEPOT && reader->depot != depot)
    layby_xml_fail_attribute(reader->xml, attribute, _("the vehicle’s own depot"));
  reader->depot = depot;
  return LAYBY_DEPOT;
}

static double read_time(LaybyXml *xml, const char *attribute) {
  double time = 0;
  if (!layby_clock_parse(layby_xml_required(xml, attribute), &time))
    layby_xml_fail_attribute(xml, attribute, _("a time such as 08:30:00.000"));
  return time;
}

static void read_segment(Reader *reader, LaybyRoute *route, LaybySegmentKind kind) {
  LaybyXml *xml = reader->xml;
  LaybySegment segment = {kind, .from = LAYBY_DEPOT, .to = LAYBY_DEPOT};
  segment.start = read_time(xml, "start");
  segment.end = read_time(xml, "end");

  if (kind == LAYBY_SEGMENT_DRIVE) {
    segment.from = read_stop(reader, "from");
    segment.to = read_stop(reader, "to");
    layby_xml_number(xml, "distance", 0, LARGEST_FIGURE, &segment.distance);
  } else if (kind == LAYBY_SEGMENT_SERVICE || layby_xml_attribute(xml, "at")) {
    segment.from = segment.to = read_stop(reader, "at");
  } else {
    segment.roadside = kind == LAYBY_SEGMENT_BREAK;
    if (route->segments->len > 0) {
      const LaybySegment *before = layby_route_segment(route, route->segments->len - 1);
      segment.from = segment.roadside ? before->from : before->to;
      segment.to = before->to;
    }
  }
  if (kind == LAYBY_SEGMENT_BREAK) {
    layby_xml_number(xml, "waiting", 0, LARGEST_FIGURE, &segment.waiting);
    layby_xml_number(xml, "sits-out", 0, LARGEST_FIGURE, &segment.reason.sits_out);
  }
  g_array_append_val(route->segments, segment);
}

static void find_stops(LaybyRoute *route) {
  gboolean reloads = FALSE;
  for (guint i = 0; i < route->segments->len; i++) {
    const LaybySegment *segment = layby_route_segment(route, i);
    if (segment->kind != LAYBY_SEGMENT_SERVICE)
      continue;
    if (segment->to != LAYBY_DEPOT && reloads)
      g_array_append_vals(route->stops, &(int){LAYBY_DEPOT}, 1);
    if (segment->to != LAYBY_DEPOT)
      g_array_append_val(route->stops, segment->to);
    reloads = segment->to == LAYBY_DEPOT && route->stops->len > 0;
  }
}

/* Gives the drives of the leg that begins at `first` the day's own distance, in the shares that the
 * file states, or else by time. Returns where the leg ends. */
static guint measure_leg(const LaybyDay *day, LaybyRoute *route, guint first) {
  LaybySegment *segments = &g_array_index(route->segments, LaybySegment, 0);
  double stated = 0, minutes = 0;
  guint end = first;
  do {
    if (segments[end].kind == LAYBY_SEGMENT_DRIVE) {
      stated += segments[end].distance;
      minutes += fabs(segments[end].end - segments[end].start);
    }
    end++;
  } while (end < route->segments->len && (segments[end].roadside || segments[end - 1].roadside));

  guint type = route->vehicle.type;
  LaybyLeg leg = layby_day_leg(day, layby_day_stop_place(day, type, segments[first].from),
                               layby_day_stop_place(day, type, segments[first].to));
  for (guint i = first; i < end && isfinite(leg.distance); i++) {
    if (segments[i].kind != LAYBY_SEGMENT_DRIVE)
      continue;
    double share = stated > 0    ? segments[i].distance / stated
                   : minutes > 0 ? fabs(segments[i].end - segments[i].start) / minutes
                                 : i == first;
    segments[i].distance = share * leg.distance;
  }
  return end;
}

static void measure_legs(const LaybyDay *day, LaybyRoute *route) {
  for (guint i = 0; i < route->segments->len;)
    i = layby_route_segment(route, i)->kind == LAYBY_SEGMENT_DRIVE ? measure_leg(day, route, i)
                                                                   : i + 1;
}

/* Number 0 if the file does not say which of the day's vehicles it is. */
static LaybyVehicle read_vehicle(Reader *reader) {
  const char *reference = layby_xml_attribute(reader->xml, "type");
  int type = reference ? layby_find_type(reader->day, reference) : -1, number = 0;
  if (type < 0 || !layby_xml_integer(reader->xml, "number", 1, G_MAXINT, &number))
    return (LaybyVehicle){0};
  reader->depot = layby_day_type(reader->day, (guint)type)->depot;
  return (LaybyVehicle){(guint)type, (guint)number};
}

static void read_route(Reader *reader) {
  LaybyXml *xml = reader->xml;
  guint line = layby_xml_line(xml);
  const char *label = layby_xml_attribute(xml, "vehicle");
  guint wanted = label ? (guint)MIN(g_ascii_strtoull(label, NULL, 10), G_MAXINT) : 0;
  reader->depot = LAYBY_NO_DEPOT;
  LaybyRoute *route = layby_route_new(read_vehicle(reader));
  layby_xml_boolean(xml, "locked", &route->locked);

  LaybySegmentKind kind = LAYBY_SEGMENT_DRIVE;
  for (int depth = layby_xml_depth(xml); layby_xml_next_child(xml, depth);)
    if (layby_segment_kind_parse(layby_xml_name(xml), &kind))
      read_segment(reader, route, kind);
  find_stops(route);

  if (layby_xml_failed(xml) || route->stops->len == 0) {
    layby_warn(layby_xml_failed(xml) ? NULL : reader->warnings,
               _("%s, line %u: This route serves nobody, and is left out."), reader->name, line);
    layby_route_free(route);
    return;
  }
  if (route->vehicle.number > 0)
    g_ptr_array_add(reader->plan->routes, route);
  else
    layby_plan_adopt_route(reader->day, reader->plan, route, reader->depot, wanted);
  measure_legs(reader->day, route);
}

static void read_unserved(Reader *reader) {
  int customer = find_customer(reader, layby_xml_required(reader->xml, "customer"));
  if (customer < 0) {
    layby_xml_fail_attribute(reader->xml, "customer", _("the id of one of the day’s customers"));
    return;
  }
  LaybyUnserved unserved = {(guint)customer, LAYBY_UNSERVED_NOT_PLANNED};
  const char *reason = layby_xml_attribute(reader->xml, "reason");
  if (reason)
    layby_unserved_reason_parse(reason, &unserved.reason);
  g_array_append_val(reader->plan->unserved, unserved);
}

static void read_root(Reader *reader) {
  LaybyXml *xml = reader->xml;
  int version = LAYBY_SCHEDULE_VERSION;
  if (!layby_xml_is(xml, "schedule"))
    layby_xml_fail(xml, LAYBY_ERROR_INVALID, _("Expected a <schedule>, not <%.60s>."),
                   layby_xml_name(xml));
  layby_xml_integer(xml, "version", 1, G_MAXINT, &version);
  if (version > LAYBY_SCHEDULE_VERSION)
    layby_xml_fail(xml, LAYBY_ERROR_UNSUPPORTED,
                   _("This schedule is in version %d of the format, and this Layby reads version "
                     "%d. Use a later Layby."),
                   version, LAYBY_SCHEDULE_VERSION);

  const char *stated = layby_xml_attribute(xml, "rules");
  const char *ours = layby_rule_set_id(reader->day->rules.set);
  if (stated && !g_str_equal(stated, ours))
    layby_warn(reader->warnings, _("%s was made for the rules “%.40s”, and is judged by “%s”."),
               reader->name, stated, ours);
}

static int compare_unserved(gconstpointer a, gconstpointer b) {
  return (int)((const LaybyUnserved *)a)->customer - (int)((const LaybyUnserved *)b)->customer;
}

LaybyPlan *layby_schedule_read(GBytes *bytes, const char *name, const LaybyDay *day,
                               GPtrArray *warnings, GError **error) {
  g_autoptr(LaybyXml) xml = layby_xml_new(bytes, name);
  g_autoptr(GHashTable) ids = layby_day_index_ids(day);
  g_autoptr(LaybyPlan) plan = layby_plan_new();
  g_autofree char *shown = g_filename_display_name(name);
  Reader reader = {xml, shown, day, ids, plan, warnings};
  double distance = NAN;

  read_root(&reader);
  while (layby_xml_next_child(xml, 0))
    if (layby_xml_is(xml, "route"))
      read_route(&reader);
    else if (layby_xml_is(xml, "unserved"))
      read_unserved(&reader);
    else if (layby_xml_is(xml, "totals"))
      layby_xml_number(xml, "distance", 0, LARGEST_FIGURE, &distance);
  if (!layby_xml_finish(xml, error))
    return NULL;

  g_array_sort(plan->unserved, compare_unserved);
  for (guint i = 0; i < plan->routes->len; i++)
    layby_find_break_reasons(day, layby_plan_route(plan, i));
  layby_audit_plan(day, plan);
  layby_price_plan(day, plan);
  if (fabs(distance - plan->totals.distance) > 0.01 + 1e-5 * distance)
    layby_warn(warnings, _("%s states a distance of %s km, but its routes come to %s km."), shown,
               layby_fixed_text(distance, 3).text, layby_fixed_text(plan->totals.distance, 3).text);
  return g_steal_pointer(&plan);
}
