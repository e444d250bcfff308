#include "cli/late-orders.h"

#include "cli/cli.h"
#include "io/file.h"
#include "io/open.h"
#include "io/sheet/merge.h"
#include "io/vehicles.h"
#include "model/error.h"
#include "schedule/retime.h"

#include <glib/gi18n.h>

/* The flags that say how a sheet is read hold for this one too. It needs a depot to be read, and
 * the day's own shows which way round its coordinates are. */
static LaybySettings *reading_settings(const LaybySettings *given, const LaybyDay *day) {
  LaybySettings *settings = layby_settings_new();
  guint n_known = 0;
  const LaybySetting *known = layby_settings_known(&n_known);
  for (guint i = 0; i < n_known; i++) {
    const char *text = layby_settings_get(given, known[i].name);
    if (text && (!known[i].apply || g_str_equal(known[i].name, "service")))
      layby_settings_set(settings, known[i].name, text, NULL);
  }
  if (day->depots->len > 0) {
    LaybyPoint point = layby_day_depot(day, 0)->place.point;
    g_autofree char *depot =
        g_strjoin(",", layby_number_text(day->geographic ? point.y : point.x).text,
                  layby_number_text(day->geographic ? point.x : point.y).text, NULL);
    layby_settings_set(settings, "depot", depot, NULL);
  }
  return settings;
}

/* A script that adds one file twice is to fail, and not to deliver twice. */
static gboolean are_new(const LaybyDay *day, const LaybyDay *orders, const char *path,
                        GError **error) {
  g_autoptr(GHashTable) ids = layby_day_index_ids(day);
  for (guint i = 0; i < orders->customers->len; i++) {
    const char *id = layby_day_customer(orders, i)->place.id;
    if (g_hash_table_contains(ids, id) || layby_find_depot(day, id) != LAYBY_NO_DEPOT)
      return layby_file_error(error, LAYBY_ERROR_INVALID, path, 0,
                              _("The day has “%.80s” already. Expected new ids only."), id);
  }
  return TRUE;
}

static gboolean add_orders(LaybyDay *day, const LaybyDay *orders, const char *path,
                           GError **error) {
  g_autoptr(GError) misfit = NULL;
  if (!layby_day_can_add_orders(day, orders, &misfit))
    return layby_file_error(error, misfit->code, path, 0,
                            _("These orders cannot be added to the day. %s"), misfit->message);
  if (!are_new(day, orders, path, error))
    return FALSE;

  /* No vehicle has a capacity in a new unit, so such a load would count for nothing. */
  guint n_units = layby_day_n_load_units(day);
  layby_day_add_orders(day, orders);
  return !day->load_units[n_units] ||
         layby_file_error(error, LAYBY_ERROR_INVALID, path, 0,
                          _("There are loads in “%s”. Expected the day’s own load units."),
                          day->load_units[n_units]);
}

gboolean layby_add_late_orders(LaybyProject *project, const char *path, const LaybySettings *given,
                               GError **error) {
  g_autoptr(LaybySettings) settings = reading_settings(given, project->day);
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(LaybyProject) orders = layby_open(path, settings, warnings, error);
  layby_flush_warnings(warnings);
  if (!orders)
    return FALSE;
  layby_project_unshare(project);
  if (!add_orders(project->day, orders->day, path, error))
    return FALSE;
  layby_plan_complete(project->day, project->plan, LAYBY_EFFORT_THOROUGH);
  return TRUE;
}
