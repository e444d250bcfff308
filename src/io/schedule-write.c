#include "io/schedule-file.h"

#include "io/report.h"
#include "io/vehicles.h"
#include "io/xml-writer.h"
#include "schedule/explain.h"

#include <math.h>

static void put_time(LaybyXmlWriter *out, const char *name, double time) {
  layby_xml_put(out, name, layby_clock_exact_text(time).text);
}

static void put_taken(LaybyXmlWriter *out, const char *name, char *text) {
  layby_xml_put_any(out, name, text);
  g_free(text);
}

static void put_point(LaybyXmlWriter *out, const LaybyDay *day, LaybyPoint point) {
  layby_xml_put(out, day->geographic ? "lat" : "x",
                layby_rounded_text(day->geographic ? point.y : point.x, 7).text);
  layby_xml_put(out, day->geographic ? "lon" : "y",
                layby_rounded_text(day->geographic ? point.x : point.y, 7).text);
}

static void put_rules(LaybyXmlWriter *out, LaybyRules rules) {
  layby_xml_put(out, "rules", layby_rule_set_id(rules.set));
  if (rules.set == LAYBY_RULES_EC_UK)
    layby_xml_put(out, "uk-breaks", rules.statutory_breaks ? "statutory" : "early");
  layby_xml_put_flag(out, "extended-driving", rules.extended_driving);
  layby_xml_put_flag(out, "reduced-rest", rules.reduced_rest);
}

static void put_totals(LaybyXmlWriter *out, const LaybyTotals *totals) {
  layby_xml_put_fixed(out, "distance", totals->distance, 3);
  layby_xml_put_fixed(out, "duration", totals->duration, 3);
  layby_xml_put_fixed(out, "cost", totals->cost, 2);
  layby_xml_put_fixed(out, "co2e", totals->co2e, 1);
  layby_xml_put_fixed(out, "fuel", totals->fuel, 2);
  layby_xml_put_number(out, "customers", totals->customers);
  layby_xml_put_fixed(out, "driving", totals->driving, 3);
  layby_xml_put_fixed(out, "service", totals->service, 3);
  layby_xml_put_fixed(out, "waiting", totals->waiting, 3);
  layby_xml_put_fixed(out, "breaks", totals->breaks, 3);
  layby_xml_put_fixed(out, "vehicle-cost", totals->vehicle_cost, 2);
  layby_xml_put_fixed(out, "distance-cost", totals->distance_cost, 2);
  layby_xml_put_fixed(out, "time-cost", totals->time_cost, 2);
  layby_xml_put_fixed(out, "cost-per-delivery", layby_a_delivery(totals, totals->cost), 2);
  layby_xml_put_fixed(out, "fuel-per-delivery", layby_a_delivery(totals, totals->fuel), 3);
  layby_xml_put_fixed(out, "co2e-per-delivery", layby_a_delivery(totals, totals->co2e), 3);
}

static void put_order(LaybyXmlWriter *out, const LaybyDay *day, const LaybyCustomer *customer) {
  put_taken(out, "windows", layby_customer_windows_text(customer));
  if (layby_has_load(customer->delivery))
    put_taken(out, "delivery", layby_loads_text(day, customer->delivery));
  if (layby_has_load(customer->collection))
    put_taken(out, "collection", layby_loads_text(day, customer->collection));
  for (guint i = 0; day->detail_labels[i]; i++) {
    if (!*layby_customer_detail(customer, i))
      continue;
    layby_xml_begin(out, "detail");
    layby_xml_put(out, "label", day->detail_labels[i]);
    layby_xml_put_text(out, layby_customer_detail(customer, i));
    layby_xml_end(out);
  }
}

static void put_service(LaybyXmlWriter *out, const LaybyDay *day, const LaybyEntry *entry) {
  if (entry->place) {
    layby_xml_put_any(out, "name", entry->place->name);
    layby_xml_put_any(out, "address", entry->place->address);
  }
  put_point(out, day, entry->point);
  put_taken(out, "load", layby_loads_text(day, entry->load));
  if (entry->customer)
    put_order(out, day, entry->customer);
}

static void put_break(LaybyXmlWriter *out, const LaybyDay *day, const LaybyRoute *route,
                      const LaybyEntry *entry) {
  static const char *const part_ids[] = {
      [LAYBY_BREAK_FULL] = "full",
      [LAYBY_BREAK_FIRST_PART] = "first",
      [LAYBY_BREAK_SECOND_PART] = "second",
  };
  const LaybyBreakReason *reason = &entry->segment->reason;
  layby_xml_put_fixed(out, "waiting", entry->segment->waiting, 3);
  if (entry->segment->roadside)
    put_point(out, day, entry->point);
  layby_xml_put_any(out, "part", part_ids[reason->part]);
  if (reason->rule != LAYBY_RULE_NONE) {
    layby_xml_put(out, "rule", layby_rule_id(reason->rule));
    layby_xml_put_fixed(out, "figure", reason->figure, 3);
    layby_xml_put_fixed(out, "limit", reason->limit, 3);
  }
  if (reason->sits_out > 0)
    layby_xml_put_fixed(out, "sits-out", reason->sits_out, 3);
  put_taken(out, "reason", layby_explain_break(day, route, entry->segment));
}

static void write_entry(LaybyXmlWriter *out, const LaybyDay *day, const LaybyRoute *route,
                        const LaybyEntry *entry) {
  const LaybySegment *segment = entry->segment;
  layby_xml_begin(out, layby_segment_kind_id(segment->kind));
  if (segment->kind == LAYBY_SEGMENT_DRIVE) {
    layby_xml_put(out, "from", layby_stop_id(day, route, segment->from));
    layby_xml_put(out, "to", layby_stop_id(day, route, segment->to));
  } else if (!segment->roadside) {
    layby_xml_put(out, "at", layby_stop_id(day, route, segment->to));
  }
  put_time(out, "start", segment->start);
  put_time(out, "end", segment->end);

  if (segment->kind == LAYBY_SEGMENT_DRIVE)
    layby_xml_put_fixed(out, "distance", segment->distance, 3);
  else if (segment->kind == LAYBY_SEGMENT_SERVICE)
    put_service(out, day, entry);
  else if (segment->kind == LAYBY_SEGMENT_BREAK)
    put_break(out, day, route, entry);
  layby_xml_end(out);
}

static void write_faults(LaybyXmlWriter *out, const LaybyDay *day, const LaybyRoute *route,
                         const GArray *faults) {
  for (guint i = 0; i < faults->len; i++) {
    const LaybyFault *fault = &g_array_index(faults, LaybyFault, i);
    g_autofree char *text = layby_explain_fault(day, route, fault);
    layby_xml_begin(out, "fault");
    layby_xml_put(out, "rule", layby_rule_id(fault->rule));
    if (route) {
      layby_xml_put_any(out, "at", layby_stop_id(day, route, fault->stop));
      put_time(out, "time", fault->time);
    } else if (fault->stop != LAYBY_DEPOT) {
      layby_xml_put(out, "at", layby_day_customer(day, (guint)fault->stop)->place.id);
    }
    if (fault->figure != fault->limit && isfinite(fault->figure - fault->limit)) {
      layby_xml_put_fixed(out, "figure", fault->figure, 3);
      layby_xml_put_fixed(out, "limit", fault->limit, 3);
    }
    layby_xml_put_text(out, text);
    layby_xml_end(out);
  }
}

static void write_route(LaybyXmlWriter *out, const LaybyDay *day, const LaybyPlan *plan,
                        guint index) {
  const LaybyRoute *route = layby_plan_route(plan, index);
  const LaybyVehicleType *type = layby_day_type(day, route->vehicle.type);
  layby_xml_begin(out, "route");
  layby_xml_put_number(out, "vehicle", layby_route_number(day, plan, index));
  put_taken(out, "type", layby_type_reference(day, route->vehicle.type));
  layby_xml_put_number(out, "number", route->vehicle.number);
  layby_xml_put_any(out, "depot", layby_stop_id(day, route, LAYBY_DEPOT));
  if (type->has_rules)
    put_rules(out, type->rules);
  layby_xml_put(out, "legal", route->faults->len == 0 ? "true" : "false");
  layby_xml_put_flag(out, "locked", route->locked);
  put_totals(out, &route->totals);

  g_autoptr(GArray) entries = layby_route_entries(day, route);
  for (guint i = 0; i < entries->len; i++)
    write_entry(out, day, route, &g_array_index(entries, LaybyEntry, i));
  write_faults(out, day, route, route->faults);
  layby_xml_end(out);
}

gboolean layby_schedule_write(const LaybyProject *project, GOutputStream *stream, GError **error) {
  const LaybyDay *day = project->day;
  const LaybyPlan *plan = project->plan;
  LaybyXmlWriter *out = layby_xml_writer_new(stream);
  layby_xml_begin(out, "schedule");
  layby_xml_put_number(out, "version", LAYBY_SCHEDULE_VERSION);
  put_rules(out, day->rules);
  layby_xml_put(out, "legal", layby_plan_is_legal(plan) ? "true" : "false");
  layby_xml_put_any(out, "title", day->title);
  layby_xml_put_any(out, "date", day->date);
  layby_xml_put_any(out, "currency", day->currency);

  layby_xml_begin(out, "totals");
  layby_xml_put_number(out, "vehicles", plan->totals.vehicles);
  put_totals(out, &plan->totals);
  layby_xml_end(out);
  if (day->load_units[0][0] || day->load_units[1])
    for (char **unit = day->load_units; *unit; unit++)
      layby_xml_put_element(out, "load-unit", *unit);

  for (guint i = 0; i < plan->routes->len; i++)
    write_route(out, day, plan, i);
  for (guint i = 0; i < plan->unserved->len; i++) {
    const LaybyUnserved *unserved = &g_array_index(plan->unserved, LaybyUnserved, i);
    const LaybyPlace *place = &layby_day_customer(day, unserved->customer)->place;
    layby_xml_begin(out, "unserved");
    layby_xml_put(out, "customer", place->id);
    layby_xml_put(out, "reason", layby_unserved_reason_id(unserved->reason));
    layby_xml_put_any(out, "name", place->name);
    put_taken(out, "explanation", layby_explain_unserved(day, unserved));
    layby_xml_end(out);
  }
  write_faults(out, day, NULL, plan->faults);
  return layby_xml_writer_finish(out, error);
}
