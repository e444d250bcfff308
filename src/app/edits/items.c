#include "app/edits/items.h"

#include "app/edits/field-kinds.h"
#include "app/edits/typing.h"

#include <glib/gi18n.h>
#include <math.h>

#define USUAL_SERVICE 6
/* Points that turn by this angle, in radians, never fall on one another. */
#define GOLDEN_ANGLE 2.399963

const LaybyPlace *layby_day_find_place(const LaybyDay *day, const char *id) {
  for (guint i = 0; i < layby_day_n_places(day); i++)
    if (g_str_equal(layby_day_place(day, i)->id, id))
      return layby_day_place(day, i);
  return NULL;
}

int layby_day_find_type(const LaybyDay *day, const char *name) {
  for (guint i = 0; i < day->types->len; i++)
    if (g_str_equal(layby_day_type(day, i)->name, name))
      return (int)i;
  return -1;
}

LaybyPoint layby_day_spare_point(const LaybyDay *day) {
  if (layby_day_n_places(day) == 0)
    return (LaybyPoint){0, 0};
  LaybyPoint middle = layby_day_place(day, 0)->point;
  double reach = day->geographic ? 0.05 : 5;
  for (guint i = 0; i < day->customers->len; i++) {
    const LaybyPlace *place = &layby_day_customer(day, i)->place;
    if (!place->unlocated)
      reach = fmax(reach, hypot(place->point.x - middle.x, place->point.y - middle.y));
  }
  double angle = GOLDEN_ANGLE * (day->customers->len + day->depots->len);
  LaybyPoint point = {round((middle.x + reach / 8 * cos(angle)) * 1e4) / 1e4,
                      round((middle.y + reach / 8 * sin(angle)) * 1e4) / 1e4};
  return day->geographic && !layby_point_is_on_earth(point) ? middle : point;
}

/* The keys stay the day's. */
static GHashTable *collect_ids(const LaybyDay *day) {
  GHashTable *ids = layby_day_index_ids(day);
  for (guint i = 0; i < day->depots->len; i++)
    g_hash_table_add(ids, layby_day_depot(day, i)->place.id);
  return ids;
}

/* `stem` and the lowest number from `number` on that makes a new id. */
static char *fresh_id(GHashTable *ids, const char *stem, guint number) {
  for (;; number++) {
    g_autofree char *id = g_strdup_printf("%s%u", stem, number);
    if (!g_hash_table_contains(ids, id))
      return g_steal_pointer(&id);
  }
}

static gboolean has_room(const LaybyDay *day, guint n_more, GError **error) {
  return day->customers->len + n_more <= LAYBY_MAX_CUSTOMERS ||
         layby_refuse(error, _("A day can have at most %d customers."), LAYBY_MAX_CUSTOMERS);
}

gboolean layby_day_add_customer(LaybyDay *day, LaybyPoint point, GError **error) {
  if (!has_room(day, 1, error))
    return FALSE;
  guint n = day->customers->len;
  g_autoptr(GHashTable) ids = collect_ids(day);
  g_autofree char *id = fresh_id(ids, "C", n + 1);
  LaybyCustomer *customer = layby_customer_new(id);
  customer->place.point = point;
  customer->service = n > 0 ? layby_day_customer(day, n - 1)->service : USUAL_SERVICE;
  g_ptr_array_add(day->customers, customer);
  return TRUE;
}

gboolean layby_day_duplicate_customers(LaybyDay *day, const guint *customers, guint n,
                                       GError **error) {
  if (!has_room(day, n, error))
    return FALSE;
  g_autoptr(GHashTable) ids = collect_ids(day);
  for (guint i = 0; i < n; i++) {
    LaybyCustomer *copy = layby_customer_copy(layby_day_customer(day, customers[i]));
    g_autofree char *stem = g_strconcat(copy->place.id, "-", NULL);
    g_autofree char *id = fresh_id(ids, stem, 2);
    layby_replace_text(&copy->place.id, id);
    g_hash_table_add(ids, copy->place.id);
    g_ptr_array_add(day->customers, copy);
  }
  return TRUE;
}

void layby_day_add_depot(LaybyDay *day, LaybyPoint point) {
  g_autoptr(GHashTable) ids = collect_ids(day);
  g_autofree char *id =
      g_hash_table_contains(ids, "depot") ? fresh_id(ids, "depot", 2) : g_strdup("depot");
  LaybyDepot *depot = layby_depot_new(id);
  depot->place.point = point;
  if (day->depots->len > 0)
    depot->hours = layby_day_depot(day, 0)->hours;

  for (guint i = 0; i < day->types->len; i++)
    if (!layby_day_type_depot(day, i))
      layby_day_edit_type(day, i)->depot = (int)day->depots->len;
  g_ptr_array_add(day->depots, depot);
}

gboolean layby_day_add_type(LaybyDay *day, guint like, GError **error) {
  if (day->types->len >= LAYBY_MAX_VEHICLE_TYPES)
    return layby_refuse(error, _("A day can have at most %d vehicle types."),
                        LAYBY_MAX_VEHICLE_TYPES);
  LaybyVehicleType *type = like < day->types->len
                               ? layby_vehicle_type_copy(layby_day_type(day, like))
                               : layby_vehicle_type_new(_("Van"));
  /* A number would run into the vehicles' own: "Van 2 1". */
  for (guint i = 1; layby_day_find_type(day, type->name) >= 0; i++) {
    g_autofree char *letters = g_strnfill(i / 26 + 1, (char)('A' + i % 26));
    g_autofree char *name = g_strdup_printf(_("Type %s"), letters);
    layby_replace_text(&type->name, name);
  }
  g_ptr_array_add(day->types, type);
  return TRUE;
}
