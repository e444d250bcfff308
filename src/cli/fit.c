#include "cli/cli.h"

#include "cli/late-orders.h"
#include "cli/say.h"
#include "cli/servers.h"
#include "cli/table.h"
#include "model/display.h"
#include "model/error.h"
#include "schedule/retime.h"
#include "solver/fit.h"

#include <glib/gi18n.h>

static int n_shown = 5, choice = 1;
static char *orders_path;

static const GOptionEntry flags[] = {
    {"add", 0, 0, G_OPTION_ARG_FILENAME, &orders_path,
     N_("Add the orders in this spreadsheet to the day, and fit those"), "FILE"},
    {"show", 0, 0, G_OPTION_ARG_INT, &n_shown, N_("Show the best N places (default: 5)"), "N"},
    {"take", 0, 0, G_OPTION_ARG_INT, &choice, N_("Take place N of those (default: the best)"), "N"},
    {NULL},
};

static const char *stop_before(const LaybyDay *day, const LaybyPlan *plan, const LaybyFit *fit) {
  int index = layby_plan_find_vehicle(plan, fit->vehicle);
  const LaybyRoute *route = index < 0 ? NULL : layby_plan_route(plan, (guint)index);
  guint position = route ? MIN(fit->position, route->stops->len) : 0;
  int stop = position > 0 && !fit->own_trip ? layby_route_stop(route, position - 1) : LAYBY_DEPOT;
  return layby_place_title(layby_day_stop_place(day, fit->vehicle.type, stop));
}

static void print_fits(const LaybyDay *day, const LaybyPlan *plan, const GArray *fits) {
  g_autofree char *distance = g_strdup_printf(_("Extra %s"), layby_display_distance_unit());
  g_autoptr(LaybyTable) table = layby_table_new("rllrrrrl");
  layby_table_add(table, "", _("Vehicle"), _("After"), C_("time", "Served"), _("Extra cost"),
                  distance, _("Extra time"), "");
  for (guint i = 0; i < fits->len; i++) {
    const LaybyFit *fit = &g_array_index(fits, LaybyFit, i);
    g_autofree char *name = layby_day_vehicle_name(day, fit->vehicle);
    g_autofree char *vehicle = g_strdup_printf(fit->new_vehicle ? _("%s (unused)")
                                               : fit->own_trip  ? _("%s (extra trip)")
                                                                : "%s",
                                               name);
    layby_table_add(
        table, layby_display_number(i + 1, 0).text, vehicle, stop_before(day, plan, fit),
        layby_clock_text(fit->served_at).text, layby_display_number(fit->cost, 2).text,
        layby_display_number(layby_display_from_km(fit->distance), 1).text,
        layby_duration_text(fit->duration).text, i + 1 == (guint)choice ? _("taken") : "");
  }
  layby_table_print(table);
}

static gboolean fit_customer(const LaybyDay *day, LaybyPlan *plan, guint customer, GError **error) {
  const char *title = layby_place_title(&layby_day_customer(day, customer)->place);
  if (layby_plan_find_customer(plan, customer, NULL) >= 0) {
    g_set_error(error, LAYBY_ERROR, LAYBY_ERROR_INVALID, _("“%s” is in the plan already."), title);
    return FALSE;
  }
  g_autoptr(GArray) fits = layby_find_fits(day, plan, customer, (guint)MAX(n_shown, choice));
  if (fits->len == 0) {
    layby_print_line(_("There is no legal place for %s."), title);
    g_print("\n");
    return TRUE;
  }
  layby_print_line(_("The best places for %s:"), title);
  print_fits(day, plan, fits);
  g_print("\n");
  if ((guint)choice > fits->len) {
    g_set_error(error, LAYBY_ERROR, LAYBY_ERROR_INVALID,
                _("--take: Expected a place from 1 to %u."), fits->len);
    return FALSE;
  }
  layby_fit_apply(plan, customer, &g_array_index(fits, LaybyFit, choice - 1));
  layby_plan_complete(day, plan, LAYBY_EFFORT_THOROUGH);
  return TRUE;
}

static int by_priority(gconstpointer a, gconstpointer b, gpointer day) {
  int first = layby_day_customer(day, *(const guint *)a)->priority;
  int second = layby_day_customer(day, *(const guint *)b)->priority;
  return (first < second) - (first > second);
}

/* Those that are named, or else all from `first` on who are unserved, the most important first. */
static GArray *choose_customers(const LaybyProject *project, char **ids, guint first,
                                GError **error) {
  g_autoptr(GArray) customers = g_array_new(FALSE, FALSE, sizeof(guint));
  for (char **id = ids; *id; id++) {
    int customer = layby_require_customer(project->day, *id, error);
    if (customer < 0)
      return NULL;
    g_array_append_val(customers, customer);
  }
  if (!*ids) {
    const GArray *unserved = project->plan->unserved;
    for (guint i = 0; i < unserved->len; i++)
      if (g_array_index(unserved, LaybyUnserved, i).customer >= first)
        g_array_append_val(customers, g_array_index(unserved, LaybyUnserved, i).customer);
    g_array_sort_with_data(customers, by_priority, project->day);
  }
  return g_steal_pointer(&customers);
}

static LaybyExit run(const LaybyCommand *command, GError **error) {
  if (n_shown < 1 || choice < 1) {
    layby_usage_error(error, _("Expected a whole number from 1 for --show and --take."));
    return LAYBY_EXIT_USAGE;
  }
  g_autoptr(LaybyProject) project = layby_command_open(command, LAYBY_EXPORT_PLAN, error);
  if (!project || !layby_command_open_plan(command, project, NULL, error))
    return LAYBY_EXIT_REFUSED;
  guint first = orders_path ? project->day->customers->len : 0;
  if ((orders_path && !(layby_add_late_orders(project, orders_path, command->settings, error) &&
                        layby_fetch_for_day(command, project, error))) ||
      !layby_apply_say(project, error))
    return LAYBY_EXIT_REFUSED;
  g_autoptr(GArray) customers = choose_customers(project, command->arguments + 1, first, error);
  if (!customers)
    return LAYBY_EXIT_REFUSED;
  layby_print_problems(project->day, project->plan);

  g_autoptr(LaybyPlan) plan = layby_plan_copy(project->plan);
  for (guint i = 0; i < customers->len; i++)
    if (!fit_customer(project->day, plan, g_array_index(customers, guint, i), error))
      return LAYBY_EXIT_REFUSED;
  return layby_command_finish(command, project, plan, error);
}

const LaybyVerb layby_fit_verb = {
    .name = "fit",
    .arguments = "DAY [ID…]",
    .summary = N_("Fit late orders into the day’s saved plan, and disturb nothing else."),
    .fewest_arguments = 1,
    .most_arguments = G_MAXUINT,
    .groups = LAYBY_FLAGS_SETTINGS | LAYBY_FLAGS_OUTPUTS | LAYBY_FLAGS_SAY,
    .flags = flags,
    .run = run,
};
