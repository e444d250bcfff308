#include "io/report.h"

#include "schedule/explain.h"

#include <math.h>

static const char *const kind_ids[] = {
    [LAYBY_SEGMENT_DRIVE] = "drive",
    [LAYBY_SEGMENT_SERVICE] = "service",
    [LAYBY_SEGMENT_WAIT] = "wait",
    [LAYBY_SEGMENT_BREAK] = "break",
};

static void locate(const LaybyDay *day, const LaybyRoute *route, guint index, LaybyEntry *entry) {
  const LaybySegment *segment = entry->segment;
  const LaybyPlace *place = layby_day_stop_place(day, route->vehicle.type, segment->to);
  gboolean ends_on_road = segment->roadside || (index + 1 < route->segments->len &&
                                                layby_route_segment(route, index + 1)->roadside);
  entry->place = segment->roadside ? NULL : place;
  entry->point =
      place && !ends_on_road ? place->point : layby_route_point_at(day, route, segment->end);
}

GArray *layby_route_entries(const LaybyDay *day, const LaybyRoute *route) {
  GArray *entries = g_array_sized_new(FALSE, FALSE, sizeof(LaybyEntry), route->segments->len);
  LaybyEntry entry = {0};
  guint position = 0, visits = 0;
  layby_route_load(day, route, position, entry.load);

  for (guint i = 0; i < route->segments->len; i++) {
    const LaybySegment *segment = entry.segment = layby_route_segment(route, i);
    gboolean serves = segment->kind == LAYBY_SEGMENT_SERVICE;
    gboolean is_visit = serves && segment->to != LAYBY_DEPOT;
    entry.customer = is_visit ? layby_day_customer(day, (guint)segment->to) : NULL;
    entry.visit = is_visit ? ++visits : 0;
    locate(day, route, i, &entry);

    if (serves && position == route->stops->len)
      memset(entry.load, 0, sizeof entry.load);
    else if (serves && layby_route_stop(route, position) == segment->to)
      layby_route_load(day, route, ++position, entry.load);
    g_array_append_val(entries, entry);
  }
  return entries;
}

GArray *layby_route_line(const LaybyDay *day, const LaybyRoute *route) {
  GArray *points = g_array_sized_new(FALSE, FALSE, sizeof(LaybyPoint), route->stops->len + 2);
  const LaybyPlace *before = NULL;
  for (guint i = 0; i <= route->stops->len + 1; i++) {
    int stop = i == 0 || i > route->stops->len ? LAYBY_DEPOT : layby_route_stop(route, i - 1);
    const LaybyPlace *place = layby_day_stop_place(day, route->vehicle.type, stop);
    if (!place || place->unlocated)
      continue;
    const LaybyShape *shape =
        before ? layby_shapes_find(day->shapes, before->point, place->point) : NULL;
    if (shape)
      g_array_append_vals(points, shape->points, shape->n_points);
    g_array_append_vals(points, &place->point, 1);
    before = place;
  }
  return points;
}

const char *layby_stop_id(const LaybyDay *day, const LaybyRoute *route, int stop) {
  const LaybyPlace *place = layby_day_stop_place(day, route->vehicle.type, stop);
  return place ? place->id : "";
}

const char *layby_segment_kind_id(LaybySegmentKind kind) {
  return kind_ids[kind];
}

gboolean layby_segment_kind_parse(const char *id, LaybySegmentKind *kind) {
  for (*kind = 0; *kind < G_N_ELEMENTS(kind_ids); (*kind)++)
    if (g_str_equal(id, kind_ids[*kind]))
      return TRUE;
  return FALSE;
}

static void add_sentences(GStrvBuilder *sentences, const LaybyDay *day, const LaybyRoute *route,
                          const GArray *faults, const char *vehicle) {
  for (guint i = 0; i < faults->len; i++) {
    g_autofree char *text = layby_explain_fault(day, route, &g_array_index(faults, LaybyFault, i));
    g_autofree char *named = vehicle ? g_strdup_printf("%s: %s", vehicle, text) : NULL;
    g_strv_builder_add(sentences, named ? named : text);
  }
}

GStrv layby_route_fault_sentences(const LaybyDay *day, const LaybyRoute *route) {
  g_autoptr(GStrvBuilder) sentences = g_strv_builder_new();
  add_sentences(sentences, day, route, route->faults, NULL);
  return g_strv_builder_end(sentences);
}

GStrv layby_plan_fault_sentences(const LaybyDay *day, const LaybyPlan *plan) {
  g_autoptr(GStrvBuilder) sentences = g_strv_builder_new();
  for (guint i = 0; i < plan->routes->len; i++) {
    const LaybyRoute *route = layby_plan_route(plan, i);
    g_autofree char *vehicle = layby_day_vehicle_name(day, route->vehicle);
    add_sentences(sentences, day, route, route->faults, vehicle);
  }
  add_sentences(sentences, day, NULL, plan->faults, NULL);
  return g_strv_builder_end(sentences);
}

double layby_a_delivery(const LaybyTotals *totals, double total) {
  return totals->customers > 0 ? total / totals->customers : 0;
}

LaybyText layby_clock_seconds_text(double time) {
  LaybyText result = layby_clock_exact_text(round(time * 60) / 60);
  result.text[strcspn(result.text, ".")] = '\0';
  return result;
}

LaybyText layby_rounded_text(double number, int decimals) {
  double scale = pow(10, decimals);
  return layby_number_text(round(number * scale) / scale);
}

char *layby_loads_text(const LaybyDay *day, const double *loads) {
  GString *text = g_string_new(NULL);
  for (guint unit = 0; unit < layby_day_n_load_units(day); unit++)
    g_string_append_printf(text, "%s%s", unit ? " " : "", layby_rounded_text(loads[unit], 6).text);
  return g_string_free(text, FALSE);
}

gboolean layby_has_load(const double *loads) {
  for (guint unit = 0; unit < LAYBY_MAX_LOAD_UNITS; unit++)
    if (loads[unit] != 0)
      return TRUE;
  return FALSE;
}
