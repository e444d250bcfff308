#include "io/sheet/merge.h"

#include "io/sheet/words.h"
#include "model/error.h"
#include "model/leg.h"

#include <glib/gi18n.h>

#define SAME_DEPOT_KM 1
#define SAME_REGION_KM 100

static int find_name(GStrv names, const char *name) {
  for (int i = 0; names[i]; i++)
    if (g_ascii_strcasecmp(names[i], name) == 0)
      return i;
  return -1;
}

static guint append_name(GStrv *names, const char *name) {
  guint index = g_strv_length(*names);
  *names = g_renew(char *, *names, index + 2);
  (*names)[index] = g_strdup(name);
  (*names)[index + 1] = NULL;
  return index;
}

/* By name, or else the two first loads are one, unless both name their unit. -1 for a new one. */
static int match_unit(const LaybyDay *day, const LaybyDay *orders, guint unit) {
  const char *name = orders->load_units[unit];
  int index = find_name(day->load_units, name);
  if (index < 0 && unit == 0 && find_name(orders->load_units, day->load_units[0]) < 0 &&
      (!layby_words_unit(name) || !layby_words_unit(day->load_units[0])))
    return 0;
  return index < 0 && !*name ? 0 : index;
}

gboolean layby_day_can_add_orders(const LaybyDay *day, const LaybyDay *orders, GError **error) {
  guint n_units = layby_day_n_load_units(day);
  for (guint unit = 0; orders->load_units[unit]; unit++)
    n_units += match_unit(day, orders, unit) < 0;
  const char *why = NULL;
  if (day->geographic != orders->geographic)
    why = _("One has latitudes and longitudes, and the other X and Y.");
  else if (day->customers->len + orders->customers->len > LAYBY_MAX_CUSTOMERS)
    why = _("The day would have too many orders.");
  else if (n_units > LAYBY_MAX_LOAD_UNITS)
    why = _("The day would have too many kinds of load.");
  if (why)
    g_set_error_literal(error, LAYBY_ERROR, LAYBY_ERROR_UNSUPPORTED, why);
  return why == NULL;
}

/* `taken` borrows its ids from the day. TRUE if the id had to change. */
static gboolean settle_place(LaybyPlace *place, GHashTable *taken) {
  char *stem = place->id;
  for (guint number = 2; g_hash_table_contains(taken, place->id); number++) {
    if (place->id != stem)
      g_free(place->id);
    place->id = g_strdup_printf("%s-%u", stem, number);
  }
  gboolean renamed = place->id != stem;
  if (renamed)
    g_free(stem);
  g_hash_table_add(taken, place->id);
  place->matrix_row = LAYBY_NO_ROW;
  return renamed;
}

static void move_loads(const double from[], double to[], const int *units, guint n_units) {
  memset(to, 0, LAYBY_MAX_LOAD_UNITS * sizeof *to);
  for (guint unit = 0; unit < n_units; unit++)
    to[units[unit]] += from[unit];
}

static GStrv move_details(const LaybyDay *day, const LaybyDay *orders,
                          const LaybyCustomer *customer) {
  g_autoptr(GStrvBuilder) details = g_strv_builder_new();
  for (guint i = 0; day->detail_labels[i]; i++) {
    int column = find_name(orders->detail_labels, day->detail_labels[i]);
    g_strv_builder_add(details, column < 0 ? "" : layby_customer_detail(customer, column));
  }
  return g_strv_builder_end(details);
}

guint layby_day_add_orders(LaybyDay *day, const LaybyDay *orders) {
  int units[LAYBY_MAX_LOAD_UNITS] = {0};
  guint n_units = layby_day_n_load_units(orders);
  for (guint unit = 0; unit < n_units; unit++)
    units[unit] = match_unit(day, orders, unit);
  for (guint unit = 0; unit < n_units; unit++)
    if (units[unit] < 0)
      units[unit] = (int)append_name(&day->load_units, orders->load_units[unit]);
  for (guint i = 0; orders->detail_labels[i]; i++)
    if (find_name(day->detail_labels, orders->detail_labels[i]) < 0)
      append_name(&day->detail_labels, orders->detail_labels[i]);

  g_autoptr(GHashTable) taken = g_hash_table_new(g_str_hash, g_str_equal);
  for (guint i = 0; i < layby_day_n_places(day); i++)
    g_hash_table_add(taken, layby_day_place(day, i)->id);
  guint n_renamed = 0;
  if (day->depots->len == 0 && orders->depots->len > 0) {
    LaybyDepot *depot = layby_depot_copy(layby_day_depot(orders, 0));
    settle_place(&depot->place, taken);
    g_ptr_array_add(day->depots, depot);
    for (guint type = 0; type < day->types->len; type++)
      layby_day_edit_type(day, type)->depot = 0;
  }
  for (guint i = 0; i < orders->customers->len; i++) {
    const LaybyCustomer *order = layby_day_customer(orders, i);
    LaybyCustomer *customer = layby_customer_copy(order);
    n_renamed += settle_place(&customer->place, taken);
    customer->pin = (LaybyVehicle){0};
    move_loads(order->delivery, customer->delivery, units, n_units);
    move_loads(order->collection, customer->collection, units, n_units);
    g_strfreev(customer->details);
    customer->details = move_details(day, orders, order);
    g_ptr_array_add(day->customers, customer);
  }
  return n_renamed;
}

static gboolean has_depot_near(const LaybyDay *day, const LaybyPlace *place, double km) {
  for (guint i = 0; i < day->depots->len; i++)
    if (layby_day_crow_distance(day, layby_day_depot(day, i)->place.point, place->point) <= km)
      return TRUE;
  return FALSE;
}

gboolean layby_day_can_replace_orders(const LaybyDay *day, const LaybyDay *orders) {
  if (day->depots->len == 0 || day->types->len == 0 || day->time_unit > 0 ||
      !layby_day_can_add_orders(day, orders, NULL))
    return FALSE;
  if (orders->depots->len > 0)
    return orders->depots->len == 1 &&
           has_depot_near(day, &layby_day_depot(orders, 0)->place, SAME_DEPOT_KM);
  for (guint i = 0; i < orders->customers->len; i++) {
    const LaybyPlace *place = &layby_day_customer(orders, i)->place;
    if (place->unlocated || has_depot_near(day, place, SAME_REGION_KM))
      return TRUE;
  }
  return FALSE;
}

static void set_text(char **field, const char *text) {
  g_free(*field);
  *field = g_strdup(text);
}

LaybyDay *layby_day_replace_orders(const LaybyDay *day, const LaybyDay *orders) {
  LaybyDay *next = layby_day_copy(day);
  g_ptr_array_set_size(next->customers, 0);
  g_clear_pointer(&next->matrix, layby_matrix_unref);
  g_clear_pointer(&next->shapes, layby_shapes_unref);
  g_strfreev(next->detail_labels);
  next->detail_labels = g_new0(char *, 1);
  set_text(&next->title, orders->title);
  set_text(&next->note, orders->note);
  set_text(&next->date, orders->date);
  next->second_trips |= orders->second_trips;
  layby_day_add_orders(next, orders);
  for (guint i = 0; i < layby_day_n_places(next); i++)
    layby_day_edit_place(next, i)->matrix_row = (int)i;
  return next;
}
