/* <depot> and <customer>. */
#include "io/day-file-parts.h"

#include "io/vehicles.h"

#include <glib/gi18n.h>

#define FURTHEST_KM 1e9

static void read_point(LaybyDayReader *reader, LaybyPlace *place) {
  LaybyXml *xml = reader->xml;
  LaybyPoint *point = &place->point;
  int degrees = layby_xml_number(xml, "lat", -90, 90, &point->y) +
                layby_xml_number(xml, "lon", -360, 360, &point->x);
  int km = layby_xml_number(xml, "x", -FURTHEST_KM, FURTHEST_KM, &point->x) +
           layby_xml_number(xml, "y", -FURTHEST_KM, FURTHEST_KM, &point->y);
  place->unlocated = degrees + km == 0 && *place->address;
  layby_xml_boolean(xml, "unlocated", &place->unlocated);
  if (degrees + km == 0 && place->unlocated)
    return;

  if (!reader->knows_coordinates)
    reader->day->geographic = km == 0;
  reader->knows_coordinates = TRUE;
  if (degrees + km != 2 || (reader->day->geographic ? degrees : km) != 2)
    layby_xml_fail(xml, LAYBY_ERROR_INVALID, _("Expected “%s” and “%s” in <%s>."),
                   reader->day->geographic ? "lat" : "x", reader->day->geographic ? "lon" : "y",
                   layby_xml_name(xml));
}

static void read_place(LaybyDayReader *reader, LaybyPlace *place) {
  LaybyXml *xml = reader->xml;
  guint earlier = GPOINTER_TO_UINT(g_hash_table_lookup(reader->lines_by_id, place->id));
  if (earlier)
    layby_xml_fail(xml, LAYBY_ERROR_INVALID,
                   _("The id “%.80s” is on line %u too. Expected each id once."), place->id,
                   earlier);
  if (!*place->id)
    layby_xml_fail_attribute(xml, "id", _("an id that is not empty"));
  g_hash_table_insert(reader->lines_by_id, g_strdup(place->id),
                      GUINT_TO_POINTER(layby_xml_line(xml)));

  layby_read_string(xml, "name", &place->name);
  layby_read_string(xml, "address", &place->address);
  read_point(reader, place);
  layby_xml_integer(xml, "row", 0, G_MAXINT, &place->matrix_row);
}

static void write_place(LaybyXmlWriter *out, const LaybyDay *day, const LaybyPlace *place) {
  LaybyPoint point = place->point;
  layby_xml_put(out, "id", place->id);
  layby_xml_put_any(out, "name", place->name);
  layby_xml_put_any(out, "address", place->address);
  if (!place->unlocated || point.x != 0 || point.y != 0) {
    layby_xml_put_number(out, day->geographic ? "lat" : "x", day->geographic ? point.y : point.x);
    layby_xml_put_number(out, day->geographic ? "lon" : "y", day->geographic ? point.x : point.y);
  }
  layby_xml_put_flag(out, "unlocated", place->unlocated);
  if (!day->matrix || (guint)place->matrix_row < day->matrix->n_rows)
    layby_write_unless(out, "row", place->matrix_row, LAYBY_NO_ROW);
}

void layby_read_depot(LaybyDayReader *reader) {
  LaybyDepot *depot = layby_depot_new(layby_xml_required(reader->xml, "id"));
  read_place(reader, &depot->place);
  layby_read_windows(reader->xml, "hours", &depot->hours, 1);
  g_ptr_array_add(reader->day->depots, depot);
}

void layby_write_depot(LaybyXmlWriter *out, const LaybyDay *day, const LaybyDepot *depot) {
  layby_xml_begin(out, "depot");
  write_place(out, day, &depot->place);
  layby_write_windows(out, "hours", &depot->hours, 1);
  layby_xml_end(out);
}

gboolean layby_read_vehicle(LaybyXml *xml, const char *name, const LaybyDay *day,
                            LaybyVehicle *vehicle) {
  const char *reference = layby_xml_attribute(xml, name);
  if (reference && !layby_find_vehicle(day, reference, vehicle))
    layby_xml_fail_attribute(xml, name,
                             _("the name of a <vehicle-type> above and a number, such as “Van 3”"));
  return reference != NULL;
}

/* Two columns may have one label, so the search starts at the first column not yet filled. */
static void read_detail(LaybyXml *xml, const LaybyDay *day, LaybyCustomer *customer) {
  const char *label = layby_xml_required(xml, "column");
  guint filled = g_strv_length(customer->details), n = g_strv_length(day->detail_labels), tried = 0;
  while (tried < n && !g_str_equal(day->detail_labels[(filled + tried) % n], label))
    tried++;
  if (tried == n) {
    layby_xml_fail_attribute(xml, "column", _("the label of a <column> above"));
    return;
  }
  guint column = (filled + tried) % n;
  customer->details = g_renew(char *, customer->details, MAX(filled, column + 1) + 1);
  for (; filled <= column; filled++)
    customer->details[filled] = g_strdup("");
  customer->details[filled] = NULL;
  g_free(customer->details[column]);
  customer->details[column] = g_strdup(layby_xml_text(xml));
}

void layby_read_customer(LaybyDayReader *reader) {
  LaybyXml *xml = reader->xml;
  LaybyDay *day = reader->day;
  if (day->customers->len == LAYBY_MAX_CUSTOMERS)
    layby_xml_fail(xml, LAYBY_ERROR_TOO_LARGE, _("A day can have at most %d customers."),
                   LAYBY_MAX_CUSTOMERS);
  LaybyCustomer *customer = layby_customer_new(layby_xml_required(xml, "id"));
  g_ptr_array_add(day->customers, customer);

  read_place(reader, &customer->place);
  customer->n_windows = layby_read_windows(xml, "windows", customer->windows, LAYBY_MAX_WINDOWS);
  layby_xml_number(xml, "service", 0, LAYBY_LONGEST_TIME, &customer->service);
  layby_read_loads(xml, "delivery", day, 0, customer->delivery);
  layby_read_loads(xml, "collection", day, 0, customer->collection);
  layby_xml_integer(xml, "priority", G_MININT, G_MAXINT, &customer->priority);
  layby_read_vehicle(xml, "pin", day, &customer->pin);
  for (int depth = layby_xml_depth(xml); layby_xml_next_child(xml, depth);)
    if (layby_xml_is(xml, "skill"))
      layby_read_into_list(xml, &customer->skills);
    else if (layby_xml_is(xml, "detail"))
      read_detail(xml, day, customer);
    else
      layby_xml_fail_element(xml);
}

void layby_write_customer(LaybyXmlWriter *out, const LaybyDay *day, const LaybyCustomer *customer) {
  layby_xml_begin(out, "customer");
  write_place(out, day, &customer->place);
  layby_write_windows(out, "windows", customer->windows, customer->n_windows);
  layby_write_unless(out, "service", customer->service, 0);
  layby_write_loads(out, "delivery", day, 0, customer->delivery);
  layby_write_loads(out, "collection", day, 0, customer->collection);
  layby_write_unless(out, "priority", customer->priority, 0);
  if (customer->pin.number > 0 && customer->pin.type < day->types->len) {
    g_autofree char *vehicle = layby_vehicle_reference(day, customer->pin);
    layby_xml_put(out, "pin", vehicle);
  }
  layby_write_list(out, "skill", customer->skills);
  for (guint i = 0; customer->details[i] && day->detail_labels[i]; i++) {
    layby_xml_begin(out, "detail");
    layby_xml_put(out, "column", day->detail_labels[i]);
    layby_xml_put_text(out, customer->details[i]);
    layby_xml_end(out);
  }
  layby_xml_end(out);
}
