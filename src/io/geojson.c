/* GeoJSON (RFC 7946), a feature a line. It is printed here because json-glib gives every number 17
 * digits, and builds the whole tree first. */
#include "io/geo.h"

#include "io/file.h"
#include "io/numbers.h"
#include "io/report.h"
#include "schedule/explain.h"

#include <math.h>

static void append_string(GString *json, const char *text) {
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  g_string_append_c(json, '"');
  for (const char *at = valid; *at; at++)
    if (*at == '"' || *at == '\\')
      g_string_append_printf(json, "\\%c", *at);
    else if (g_ascii_iscntrl(*at))
      g_string_append_printf(json, "\\u%04x", (guint)*at);
    else
      g_string_append_c(json, *at);
  g_string_append_c(json, '"');
}

static void append_rounded(GString *json, double number, int decimals) {
  double scale = pow(10, decimals);
  layby_append_number(json, round(number * scale) / scale);
}

/* Puts a comma before all but the first thing in an object or an array. */
static void separate(GString *json) {
  if (!strchr("{[", json->str[json->len - 1]))
    g_string_append_c(json, ',');
}

static void put_key(GString *json, const char *key) {
  separate(json);
  append_string(json, key);
  g_string_append_c(json, ':');
}

static void put_text(GString *json, const char *key, const char *text) {
  if (!*text)
    return;
  put_key(json, key);
  append_string(json, text);
}

static void put_taken(GString *json, const char *key, char *text) {
  put_text(json, key, text);
  g_free(text);
}

static void put_number(GString *json, const char *key, double number, int decimals) {
  put_key(json, key);
  append_rounded(json, number, decimals);
}

static void put_hours(GString *json, LaybyWindow hours) {
  put_text(json, "start", layby_clock_seconds_text(hours.opens).text);
  put_text(json, "end", layby_clock_seconds_text(hours.closes).text);
}

static void put_totals(GString *json, const LaybyDay *day, const LaybyTotals *totals,
                       GStrv faults) {
  put_number(json, "customers", totals->customers, 0);
  put_number(json, "distance", totals->distance, 3);
  put_number(json, "duration", totals->duration, 3);
  put_number(json, "cost", totals->cost, 2);
  put_text(json, "currency", day->currency);
  put_number(json, "fuel", totals->fuel, 2);
  put_number(json, "co2e", totals->co2e, 2);
  put_number(json, "cost_per_delivery", layby_a_delivery(totals, totals->cost), 2);
  put_number(json, "fuel_per_delivery", layby_a_delivery(totals, totals->fuel), 3);
  put_number(json, "co2e_per_delivery", layby_a_delivery(totals, totals->co2e), 3);
  put_key(json, "legal");
  g_string_append(json, *faults ? "false" : "true");
  put_taken(json, "faults", g_strjoinv(" ", faults));
}

static void append_position(GString *json, LaybyPoint point) {
  g_string_append_c(json, '[');
  append_rounded(json, point.x, 7);
  g_string_append_c(json, ',');
  append_rounded(json, point.y, 7);
  g_string_append_c(json, ']');
}

static void begin_feature(GString *json, const char *kind) {
  separate(json);
  g_string_append(json, "\n{\"type\":\"Feature\",\"properties\":{");
  put_text(json, "kind", kind);
}

/* No points give a feature without a geometry. */
static void end_feature(GString *json, const LaybyPoint *points, guint n_points) {
  if (n_points == 0) {
    g_string_append(json, "},\"geometry\":null}");
    return;
  }
  gboolean line = n_points > 1;
  g_string_append_printf(json, "},\"geometry\":{\"type\":\"%s\",\"coordinates\":%s",
                         line ? "LineString" : "Point", line ? "[" : "");
  for (guint i = 0; i < n_points; i++) {
    g_string_append(json, i ? "," : "");
    append_position(json, points[i]);
  }
  g_string_append(json, line ? "]}}" : "}}");
}

static void end_at_place(GString *json, const LaybyPlace *place) {
  put_text(json, "id", place->id);
  put_text(json, "name", place->name);
  put_text(json, "address", place->address);
  end_feature(json, &place->point, place->unlocated ? 0 : 1);
}

static void end_at_customer(GString *json, const LaybyDay *day, const LaybyCustomer *customer) {
  put_taken(json, "windows", layby_customer_windows_text(customer));
  put_taken(json, "delivery", layby_loads_text(day, customer->delivery));
  if (layby_has_load(customer->collection))
    put_taken(json, "collection", layby_loads_text(day, customer->collection));
  end_at_place(json, &customer->place);
}

static void append_halt(GString *json, const LaybyDay *day, const LaybyRoute *route,
                        const LaybyEntry *entry, const char *vehicle) {
  const LaybySegment *segment = entry->segment;
  begin_feature(json, entry->customer ? "stop" : "break");
  put_text(json, "vehicle", vehicle);
  put_hours(json, (LaybyWindow){segment->start, segment->end});
  if (entry->customer) {
    put_number(json, "stop", entry->visit, 0);
    end_at_customer(json, day, entry->customer);
    return;
  }
  put_key(json, "roadside");
  g_string_append(json, segment->roadside ? "true" : "false");
  put_taken(json, "reason", layby_explain_break(day, route, segment));
  end_feature(json, &entry->point, entry->place && entry->place->unlocated ? 0 : 1);
}

static void append_route(GString *json, const LaybyDay *day, const LaybyRoute *route) {
  g_autofree char *vehicle = layby_day_vehicle_name(day, route->vehicle);
  g_auto(GStrv) faults = layby_route_fault_sentences(day, route);
  g_autoptr(GArray) points = layby_route_line(day, route);
  begin_feature(json, "route");
  put_text(json, "vehicle", vehicle);
  put_hours(json, layby_route_hours(route));
  put_totals(json, day, &route->totals, faults);
  end_feature(json, &g_array_index(points, LaybyPoint, 0), points->len);

  g_autoptr(GArray) entries = layby_route_entries(day, route);
  for (guint i = 0; i < entries->len; i++) {
    const LaybyEntry *entry = &g_array_index(entries, LaybyEntry, i);
    if (entry->customer || entry->segment->kind == LAYBY_SEGMENT_BREAK)
      append_halt(json, day, route, entry, vehicle);
  }
}

gboolean layby_geojson_write(const LaybyProject *project, GOutputStream *stream, GError **error) {
  const LaybyDay *day = project->day;
  const LaybyPlan *plan = project->plan;
  g_auto(GStrv) faults = layby_plan_fault_sentences(day, plan);
  g_autoptr(GString) json = g_string_new("{\"type\":\"FeatureCollection\"");
  put_text(json, "name", day->title);
  put_text(json, "date", day->date);
  put_text(json, "rules", layby_rule_set_id(day->rules.set));
  g_string_append(json, ",\"totals\":{");
  put_number(json, "vehicles", plan->totals.vehicles, 0);
  put_totals(json, day, &plan->totals, faults);
  g_string_append(json, "},\"features\":[");

  for (guint i = 0; i < plan->routes->len; i++)
    append_route(json, day, layby_plan_route(plan, i));
  for (guint i = 0; i < day->depots->len; i++) {
    begin_feature(json, "depot");
    end_at_place(json, &layby_day_depot(day, i)->place);
  }
  for (guint i = 0; i < plan->unserved->len; i++) {
    const LaybyUnserved *unserved = &g_array_index(plan->unserved, LaybyUnserved, i);
    begin_feature(json, "unserved");
    put_taken(json, "reason", layby_explain_unserved(day, unserved));
    end_at_customer(json, day, layby_day_customer(day, unserved->customer));
  }
  g_string_append(json, "\n]}\n");
  return layby_stream_flush_text(stream, json, error);
}
