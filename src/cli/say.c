#include "cli/say.h"

#include "cli/cli.h"
#include "io/vehicles.h"
#include "model/edit.h"
#include "model/error.h"
#include "schedule/retime.h"

#include <glib/gi18n.h>

static GStrv locks, unlocks, pins, unpins;

const GOptionEntry layby_say_flags[] = {
    {"lock", 0, 0, G_OPTION_ARG_STRING_ARRAY, &locks,
     N_("Keep this route of the saved plan as it is: “Van 3”, or all"), "VEHICLE"},
    {"unlock", 0, 0, G_OPTION_ARG_STRING_ARRAY, &unlocks, N_("Let this route change again, or all"),
     "VEHICLE"},
    {"pin", 0, 0, G_OPTION_ARG_STRING_ARRAY, &pins,
     N_("Serve this customer with this vehicle only: “A17=Van 3”"), "ID=VEHICLE"},
    {"unpin", 0, 0, G_OPTION_ARG_STRING_ARRAY, &unpins, N_("Let any vehicle serve this customer"),
     "ID"},
    {NULL},
};

int layby_require_customer(const LaybyDay *day, const char *id, GError **error) {
  int customer = layby_day_find_customer(day, id);
  if (customer < 0) {
    g_autofree char *shown = g_utf8_make_valid(id, -1);
    g_set_error(error, LAYBY_ERROR, LAYBY_ERROR_INVALID,
                _("Expected the id of one of the day’s customers, not “%.80s”."), shown);
  }
  return customer;
}

static gboolean require_vehicle(const LaybyDay *day, const char *reference, LaybyVehicle *vehicle,
                                GError **error) {
  if (layby_find_vehicle(day, reference, vehicle))
    return TRUE;
  g_set_error(error, LAYBY_ERROR, LAYBY_ERROR_INVALID,
              _("Expected one of the day’s vehicles, not “%.80s”."), reference);
  return FALSE;
}

static gboolean set_lock(LaybyProject *project, const char *reference, gboolean locked,
                         GError **error) {
  LaybyPlan *plan = project->plan;
  LaybyVehicle vehicle = {0};
  gboolean all = g_str_equal(reference, "all");
  if (!all && !require_vehicle(project->day, reference, &vehicle, error))
    return FALSE;
  if (!plan || (!all && layby_plan_find_vehicle(plan, vehicle) < 0)) {
    g_set_error(error, LAYBY_ERROR, LAYBY_ERROR_INVALID,
                _("The day has no saved route for “%s”. Save a plan with -o DAY.layby first."),
                reference);
    return FALSE;
  }
  for (guint i = 0; i < plan->routes->len; i++)
    if (all || layby_vehicle_equal(layby_plan_route(plan, i)->vehicle, vehicle))
      layby_plan_route(plan, i)->locked = locked;
  return TRUE;
}

static gboolean pin(LaybyProject *project, const char *text, GError **error) {
  const char *equals = strrchr(text, '=');
  if (!equals)
    return layby_usage_error(error, _("--pin: Expected ID=VEHICLE, not “%s”."), text);
  g_autofree char *id = g_strndup(text, (gsize)(equals - text));
  int customer = layby_require_customer(project->day, id, error);
  LaybyVehicle vehicle = {0};
  if (customer < 0 || !require_vehicle(project->day, equals + 1, &vehicle, error))
    return FALSE;
  layby_day_edit_customer(project->day, (guint)customer)->pin = vehicle;

  int index = project->plan ? layby_plan_find_customer(project->plan, (guint)customer, NULL) : -1;
  const LaybyRoute *route = index < 0 ? NULL : layby_plan_route(project->plan, (guint)index);
  if (!route || layby_vehicle_equal(route->vehicle, vehicle))
    return TRUE;
  if (route->locked) {
    g_autofree char *name = layby_day_vehicle_name(project->day, route->vehicle);
    g_set_error(error, LAYBY_ERROR, LAYBY_ERROR_INVALID,
                _("“%s” is on the locked route of %s. Unlock it, or leave the customer there."), id,
                name);
    return FALSE;
  }
  layby_edit_unplan_customer(project->plan, (guint)customer);
  return TRUE;
}

static gboolean unpin(LaybyProject *project, const char *id, GError **error) {
  int customer = layby_require_customer(project->day, id, error);
  if (customer >= 0)
    layby_day_edit_customer(project->day, (guint)customer)->pin = (LaybyVehicle){0};
  return customer >= 0;
}

gboolean layby_apply_say(LaybyProject *project, GError **error) {
  if (!locks && !unlocks && !pins && !unpins)
    return TRUE;
  layby_project_unshare(project);

  gboolean applied = TRUE;
  for (char **each = locks; applied && each && *each; each++)
    applied = set_lock(project, *each, TRUE, error);
  for (char **each = unlocks; applied && each && *each; each++)
    applied = set_lock(project, *each, FALSE, error);
  for (char **each = unpins; applied && each && *each; each++)
    applied = unpin(project, *each, error);
  for (char **each = pins; applied && each && *each; each++)
    applied = pin(project, *each, error);
  if (applied && project->plan)
    layby_plan_complete(project->day, project->plan, LAYBY_EFFORT_THOROUGH);
  return applied;
}
