#include "cli/late-orders.h"

#include "cli/cli.h"
#include "io/file.h"
#include "io/open.h"
#include "io/vehicles.h"
#include "model/error.h"
#include "schedule/retime.h"

#include <glib/gi18n.h>

/* A sheet of orders needs a depot to be read, and the day's own shows which way round it is. */
static LaybyProject *open_orders(const LaybyDay *day, const char *path, GError **error) {
  g_autoptr(LaybySettings) settings = layby_settings_new();
  if (day->depots->len > 0) {
    LaybyPoint point = layby_day_depot(day, 0)->place.point;
    g_autofree char *depot =
        g_strjoin(",", layby_number_text(day->geographic ? point.y : point.x).text,
                  layby_number_text(day->geographic ? point.x : point.y).text, NULL);
    layby_settings_set(settings, "depot", depot, NULL);
  }
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  LaybyProject *orders = layby_open(path, settings, warnings, error);
  layby_flush_warnings(warnings);
  return orders;
}

static int find_text(GStrv texts, const char *text) {
  for (int i = 0; texts[i]; i++)
    if (g_str_equal(texts[i], text))
      return i;
  return -1;
}

/* Units go by their names, and the first of each are one where either has no name. */
static gboolean match_loads(const LaybyDay *day, const LaybyDay *orders, const LaybyCustomer *order,
                            LaybyCustomer *customer, const char **unknown) {
  memset(customer->delivery, 0, sizeof customer->delivery);
  memset(customer->collection, 0, sizeof customer->collection);
  for (int unit = 0; (*unknown = orders->load_units[unit]); unit++) {
    int same = find_text(day->load_units, *unknown);
    if (same < 0 && unit == 0 && (!**unknown || !*day->load_units[0]))
      same = 0;
    if (same < 0 && order->delivery[unit] + order->collection[unit] > 0)
      return FALSE;
    if (same >= 0) {
      customer->delivery[same] += order->delivery[unit];
      customer->collection[same] += order->collection[unit];
    }
  }
  return TRUE;
}

static void add_columns(LaybyDay *day, const LaybyDay *orders) {
  g_autoptr(GStrvBuilder) labels = g_strv_builder_new();
  g_strv_builder_addv(labels, (const char **)day->detail_labels);
  for (char **label = orders->detail_labels; *label; label++)
    if (find_text(day->detail_labels, *label) < 0)
      g_strv_builder_add(labels, *label);
  g_strfreev(day->detail_labels);
  day->detail_labels = g_strv_builder_end(labels);
}

static GStrv match_details(const LaybyDay *day, const LaybyDay *orders,
                           const LaybyCustomer *order) {
  g_autoptr(GStrvBuilder) details = g_strv_builder_new();
  for (char **label = day->detail_labels; *label; label++) {
    int column = find_text(orders->detail_labels, *label);
    g_strv_builder_add(details, column < 0 ? "" : layby_customer_detail(order, (guint)column));
  }
  return g_strv_builder_end(details);
}

static gboolean add_orders(LaybyDay *day, const LaybyDay *orders, const char *path,
                           GError **error) {
  if (orders->geographic != day->geographic)
    return layby_file_error(error, LAYBY_ERROR_INVALID, path, 0,
                            day->geographic ? _("Expected latitudes and longitudes, as in the day.")
                                            : _("Expected x and y, as in the day."));
  if (day->customers->len + orders->customers->len > LAYBY_MAX_CUSTOMERS)
    return layby_file_error(error, LAYBY_ERROR_TOO_LARGE, path, 0,
                            _("A day can have %d customers at most."), LAYBY_MAX_CUSTOMERS);
  add_columns(day, orders);
  g_autoptr(GHashTable) ids = layby_day_index_ids(day);
  for (guint i = 0; i < orders->customers->len; i++) {
    const LaybyCustomer *order = layby_day_customer(orders, i);
    const char *id = order->place.id, *unit = NULL;
    if (g_hash_table_contains(ids, id) || layby_find_depot(day, id) != LAYBY_NO_DEPOT)
      return layby_file_error(error, LAYBY_ERROR_INVALID, path, 0,
                              _("The day has “%.80s” already. Expected new ids only."), id);
    LaybyCustomer *customer = layby_customer_copy(order);
    g_ptr_array_add(day->customers, customer);
    customer->place.matrix_row = LAYBY_NO_ROW;
    customer->pin = (LaybyVehicle){0};
    g_strfreev(customer->details);
    customer->details = match_details(day, orders, order);
    if (!match_loads(day, orders, order, customer, &unit))
      return layby_file_error(error, LAYBY_ERROR_INVALID, path, 0,
                              _("“%.80s” has a load in “%s”. Expected the day’s own load units."),
                              id, unit);
  }
  return TRUE;
}

gboolean layby_add_late_orders(LaybyProject *project, const char *path, GError **error) {
  g_autoptr(LaybyProject) orders = open_orders(project->day, path, error);
  if (!orders)
    return FALSE;
  layby_project_unshare(project);
  if (!add_orders(project->day, orders->day, path, error))
    return FALSE;
  layby_plan_complete(project->day, project->plan, LAYBY_EFFORT_THOROUGH);
  return TRUE;
}
