/* <vehicle-type>. */
#include "io/day-file-parts.h"

#include "io/vehicles.h"

#include <glib/gi18n.h>
#include <math.h>

static const char *const curve_ids[LAYBY_N_FUEL_CURVES] = {
    [LAYBY_FUEL_VAN] = "van",
    [LAYBY_FUEL_RIGID_LORRY] = "rigid-lorry",
    [LAYBY_FUEL_ARTICULATED_LORRY] = "articulated-lorry",
};

static void read_fuel(LaybyXml *xml, LaybyVehicleType *type) {
  const char *id = layby_xml_attribute(xml, "curve");
  LaybyFuelPreset preset = 0;
  while (id && preset < LAYBY_N_FUEL_CURVES && !g_str_equal(id, curve_ids[preset]))
    preset++;
  if (preset == LAYBY_N_FUEL_CURVES) {
    layby_xml_fail_attribute(xml, "curve", _("van, rigid-lorry or articulated-lorry"));
    return;
  }
  LaybyFuelCurve *curve = &type->fuel;
  *curve = layby_fuel_curve(preset);
  layby_xml_number(xml, "a", -LAYBY_LARGEST_FIGURE, LAYBY_LARGEST_FIGURE, &curve->a);
  layby_xml_number(xml, "b", -LAYBY_LARGEST_FIGURE, LAYBY_LARGEST_FIGURE, &curve->b);
  layby_xml_number(xml, "c", -LAYBY_LARGEST_FIGURE, LAYBY_LARGEST_FIGURE, &curve->c);
  layby_xml_number(xml, "d", -LAYBY_LARGEST_FIGURE, LAYBY_LARGEST_FIGURE, &curve->d);
  layby_xml_number(xml, "min-speed", 0.001, 1e6, &curve->min_speed);
  layby_xml_number(xml, "max-speed", 0.001, 1e6, &curve->max_speed);
  layby_xml_number(xml, "co2e-a-litre", 0, LAYBY_LARGEST_FIGURE, &type->co2e_a_litre);
}

static void write_fuel(LaybyXmlWriter *out, const LaybyVehicleType *type) {
  const LaybyFuelCurve *curve = &type->fuel;
  layby_xml_begin(out, "fuel");
  layby_xml_put_number(out, "a", curve->a);
  layby_xml_put_number(out, "b", curve->b);
  layby_xml_put_number(out, "c", curve->c);
  layby_xml_put_number(out, "d", curve->d);
  layby_xml_put_number(out, "min-speed", curve->min_speed);
  layby_xml_put_number(out, "max-speed", curve->max_speed);
  layby_xml_put_number(out, "co2e-a-litre", type->co2e_a_litre);
  layby_xml_end(out);
}

static void read_attributes(LaybyXml *xml, const LaybyDay *day, LaybyVehicleType *type) {
  if (g_strcmp0(layby_xml_attribute(xml, "count"), "unlimited") != 0)
    layby_xml_integer(xml, "count", 0, G_MAXINT, &type->count);
  const char *depot = layby_xml_attribute(xml, "depot");
  if (depot)
    type->depot = layby_find_depot(day, depot);
  if (depot && *depot && type->depot == LAYBY_NO_DEPOT)
    layby_xml_fail_attribute(xml, "depot", _("the id of a <depot> above"));
  layby_read_loads(xml, "capacity", day, INFINITY, type->capacity);
  type->has_shift = layby_read_windows(xml, "shift", &type->shift, 1) > 0;
  layby_xml_number(xml, "speed-factor", 0.001, 1000, &type->speed_factor);
  layby_xml_number(xml, "loading", 0, LAYBY_LONGEST_TIME, &type->loading);
  layby_xml_number(xml, "unloading", 0, LAYBY_LONGEST_TIME, &type->unloading);
  layby_xml_boolean(xml, "second-trips", &type->second_trips);
  layby_xml_number(xml, "cost-a-day", 0, LAYBY_LARGEST_FIGURE, &type->cost_a_day);
  layby_xml_number(xml, "cost-a-km", 0, LAYBY_LARGEST_FIGURE, &type->cost_a_km);
  layby_xml_number(xml, "cost-an-hour", 0, LAYBY_LARGEST_FIGURE, &type->cost_an_hour);
}

void layby_read_type(LaybyDayReader *reader) {
  LaybyXml *xml = reader->xml;
  if (reader->day->types->len == LAYBY_MAX_VEHICLE_TYPES)
    layby_xml_fail(xml, LAYBY_ERROR_TOO_LARGE, _("A day can have at most %d vehicle types."),
                   LAYBY_MAX_VEHICLE_TYPES);
  LaybyVehicleType *type = layby_vehicle_type_new(layby_xml_required(xml, "name"));
  g_ptr_array_add(reader->day->types, type);
  read_attributes(xml, reader->day, type);
  for (int depth = layby_xml_depth(xml); layby_xml_next_child(xml, depth);)
    if (layby_xml_is(xml, "skill")) {
      layby_read_into_list(xml, &type->skills);
    } else if (layby_xml_is(xml, "rules")) {
      type->has_rules = TRUE;
      layby_read_rules(xml, &type->rules);
    } else if (layby_xml_is(xml, "fuel")) {
      read_fuel(xml, type);
    } else {
      layby_xml_fail_element(xml);
    }
}

void layby_write_type(LaybyXmlWriter *out, const LaybyDay *day, const LaybyVehicleType *type) {
  layby_xml_begin(out, "vehicle-type");
  layby_xml_put(out, "name", type->name);
  layby_write_unless(out, "count", type->count, LAYBY_UNLIMITED);
  if ((guint)type->depot < day->depots->len)
    layby_xml_put(out, "depot", layby_day_depot(day, (guint)type->depot)->place.id);
  else if (type->depot != 0)
    layby_xml_put(out, "depot", "");
  layby_write_loads(out, "capacity", day, INFINITY, type->capacity);
  layby_write_windows(out, "shift", &type->shift, type->has_shift ? 1 : 0);
  layby_write_unless(out, "speed-factor", type->speed_factor, 1);
  layby_write_unless(out, "loading", type->loading, 0);
  layby_write_unless(out, "unloading", type->unloading, 0);
  layby_xml_put_flag(out, "second-trips", type->second_trips);
  layby_xml_put_number(out, "cost-a-day", type->cost_a_day);
  layby_xml_put_number(out, "cost-a-km", type->cost_a_km);
  layby_xml_put_number(out, "cost-an-hour", type->cost_an_hour);
  layby_write_list(out, "skill", type->skills);
  if (type->has_rules)
    layby_write_rules(out, type->rules);
  write_fuel(out, type);
  layby_xml_end(out);
}
