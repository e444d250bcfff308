#include "support/days.h"

double layby_test_clock(const char *text) {
  double time = 0;
  g_assert_true(layby_clock_parse(text, &time));
  return time;
}

LaybyDay *layby_test_day(LaybyRuleSet rules, const char *hours) {
  LaybyDay *day = layby_day_new();
  day->speed = 60;
  day->rules.set = rules;
  layby_test_add_depot(day, "depot", 0, 0, hours);
  return day;
}

LaybyCustomer *layby_test_add_customer(LaybyDay *day, const char *id, double x, double y,
                                       const char *windows, double service) {
  LaybyCustomer *customer = layby_customer_new(id);
  customer->place.point = (LaybyPoint){x, y};
  customer->service = service;
  g_auto(GStrv) parts = g_strsplit(windows, ";", LAYBY_MAX_WINDOWS);
  for (char **part = parts; *part; part++)
    g_assert_true(layby_window_parse(*part, &customer->windows[customer->n_windows++]));
  g_ptr_array_add(day->customers, customer);
  return customer;
}

LaybyDepot *layby_test_add_depot(LaybyDay *day, const char *id, double x, double y,
                                 const char *hours) {
  LaybyDepot *depot = layby_depot_new(id);
  depot->place.point = (LaybyPoint){x, y};
  g_assert_true(layby_window_parse(hours, &depot->hours));
  g_ptr_array_add(day->depots, depot);
  return depot;
}

LaybyVehicleType *layby_test_add_type(LaybyDay *day, const char *name) {
  LaybyVehicleType *type = layby_vehicle_type_new(name);
  g_ptr_array_add(day->types, type);
  return type;
}

void layby_test_set_traffic(LaybyDay *day, const char *steps) {
  g_autoptr(GError) error = NULL;
  g_autoptr(LaybyProfile) traffic = layby_profile_parse(steps, &error);
  g_assert_no_error(error);
  layby_day_set_traffic(day, traffic);
}

void layby_test_set_words(GStrv *list, const char *words) {
  g_strfreev(*list);
  *list = g_strsplit(words, " ", -1);
}

static int find_stop(const LaybyDay *day, const char *id) {
  if (g_str_equal(id, "depot"))
    return LAYBY_DEPOT;
  int stop = layby_day_find_customer(day, id);
  g_assert_cmpint(stop, >=, 0);
  return stop;
}

static const char *stop_id(const LaybyDay *day, int stop) {
  return stop == LAYBY_DEPOT ? "depot" : layby_day_customer(day, stop)->place.id;
}

LaybyRoute *layby_test_route(const LaybyDay *day, const char *stops) {
  LaybyRoute *route = layby_route_new((LaybyVehicle){0, 1});
  g_auto(GStrv) ids = g_strsplit(stops, " ", -1);
  for (char **id = ids; *id; id++) {
    int stop = find_stop(day, *id);
    g_array_append_val(route->stops, stop);
  }
  return route;
}

static const char *const kind_words[] = {
    [LAYBY_SEGMENT_DRIVE] = "drive",
    [LAYBY_SEGMENT_SERVICE] = "service",
    [LAYBY_SEGMENT_WAIT] = "wait",
    [LAYBY_SEGMENT_BREAK] = "break",
};

static LaybySegment segment_after(const LaybyDay *day, LaybySegment last, GStrv words) {
  double minutes = 0;
  g_assert_true(layby_number_parse(words[g_strv_length(words) - 1], &minutes));
  LaybySegment segment = {LAYBY_SEGMENT_BREAK, last.end, last.end + minutes, last.to, last.to};

  segment.roadside = g_str_equal(words[0], "roadside");
  while (!segment.roadside && !g_str_equal(words[0], kind_words[segment.kind])) {
    g_assert_cmpint(segment.kind, >, 0);
    segment.kind--;
  }
  if (segment.roadside || last.roadside)
    segment.from = last.from;
  if (segment.kind == LAYBY_SEGMENT_DRIVE)
    segment.to = find_stop(day, words[1]);
  return segment;
}

LaybyRoute *layby_test_timed_route(const LaybyDay *day, const char *script) {
  LaybyRoute *route = layby_route_new((LaybyVehicle){0, 1});
  LaybySegment last = {.from = LAYBY_DEPOT, .to = LAYBY_DEPOT};
  g_auto(GStrv) steps = g_strsplit(script, ", ", -1);
  gboolean reloads = FALSE;

  for (char **step = steps; *step; step++) {
    if (layby_clock_parse(*step, &last.end))
      continue;
    g_auto(GStrv) words = g_strsplit(*step, " ", -1);
    last = segment_after(day, last, words);
    g_array_append_val(route->segments, last);
    if (last.kind != LAYBY_SEGMENT_SERVICE)
      continue;

    if (last.to != LAYBY_DEPOT && reloads)
      g_array_append_vals(route->stops, &(int){LAYBY_DEPOT}, 1);
    if (last.to != LAYBY_DEPOT)
      g_array_append_val(route->stops, last.to);
    reloads = last.to == LAYBY_DEPOT && route->stops->len > 0;
  }
  return route;
}

char *layby_test_stops_text(const LaybyDay *day, const LaybyRoute *route) {
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < route->stops->len; i++)
    g_string_append_printf(text, "%s%s", i ? " " : "", stop_id(day, layby_route_stop(route, i)));
  return g_string_free(text, FALSE);
}

char *layby_test_segments_text(const LaybyDay *day, const LaybyRoute *route) {
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < route->segments->len; i++) {
    const LaybySegment *segment = layby_route_segment(route, i);
    if (i == 0)
      g_string_append(text, layby_clock_short_text(segment->start).text);
    g_string_append_printf(text, ", %s",
                           segment->roadside ? "roadside" : kind_words[segment->kind]);
    if (segment->kind == LAYBY_SEGMENT_DRIVE)
      g_string_append_printf(text, " %s", stop_id(day, segment->to));
    g_string_append_printf(text, " %g", segment->end - segment->start);
  }
  return g_string_free(text, FALSE);
}

char *layby_test_faults_text(const GArray *faults) {
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < faults->len; i++) {
    const LaybyFault *fault = &g_array_index(faults, LaybyFault, i);
    g_string_append_printf(text, "%s%s", i ? " " : "", layby_rule_id(fault->rule));
    if (fault->figure != fault->limit)
      g_string_append_printf(text, "%+g", fault->figure - fault->limit);
  }
  return g_string_free(text, FALSE);
}
