#include "cli/cli.h"

#include "cli/summary.h"
#include "cli/table.h"
#include "model/display.h"
#include "schedule/retime.h"
#include "study/stress.h"

#include <glib/gi18n.h>

#define MOST_DELAY 1000

static LaybyStress stress = LAYBY_STRESS_DEFAULT;
static gboolean plan_again;

static gboolean on_delay(const char *flag, const char *text, gpointer data, GError **error) {
  g_autofree char *number = g_strndup(text, strlen(text) - g_str_has_suffix(text, "%"));
  double percent;
  if (!layby_number_parse(number, &percent) || percent < 0 || percent > MOST_DELAY)
    return layby_usage_error(error, _("%s: Expected a percentage from 0 to %d, not “%s”."), flag,
                             MOST_DELAY, text);
  *(g_str_equal(flag, "--driving-delay") ? &stress.driving_delay : &stress.service_delay) =
      percent / 100;
  return TRUE;
}

static gboolean on_grace(const char *flag, const char *text, gpointer data, GError **error) {
  return (layby_number_parse(text, &stress.grace) && stress.grace >= 0) ||
         layby_usage_error(error, _("%s: Expected a number of minutes, not “%s”."), flag, text);
}

static gboolean on_replays(const char *flag, const char *text, gpointer data, GError **error) {
  return layby_parse_flag_count(flag, text, LAYBY_MAX_REPLAYS, &stress.replays, error);
}

static const GOptionEntry flags[] = {
    {"driving-delay", 0, 0, G_OPTION_ARG_CALLBACK, on_delay,
     N_("Drives take so much longer, on average (default: 10)"), "PERCENT"},
    {"service-delay", 0, 0, G_OPTION_ARG_CALLBACK, on_delay,
     N_("Stops take so much longer, on average (default: 5)"), "PERCENT"},
    {"grace", 0, 0, G_OPTION_ARG_CALLBACK, on_grace,
     N_("Lateness that does not count (default: 5)"), "MINUTES"},
    {"replays", 0, 0, G_OPTION_ARG_CALLBACK, on_replays, N_("Days to replay (default: 1000)"), "N"},
    {"plan-again", 0, 0, G_OPTION_ARG_NONE, &plan_again,
     N_("Plan again with the safety margin that the test calls for, and test that plan too")},
    {NULL},
};

static void print_risks(const LaybyProject *project, const LaybyRisks *risks) {
  g_autofree char *totals = layby_totals_line(project->day, &project->plan->totals);
  guint unserved = project->plan->unserved->len;
  layby_print_line("%s", totals);
  if (unserved > 0)
    layby_print_line(ngettext("%u customer is unserved.", "%u customers are unserved.", unserved),
                     unserved);
  g_print("\n");

  g_autoptr(LaybyTable) table = layby_table_new("lrrl");
  layby_table_add(table, _("Vehicle"), _("Late delivery"), _("Broken rule"),
                  _("Where it first goes wrong"));
  for (guint r = 0; r < risks->routes->len; r++) {
    const LaybyRouteRisk *risk = &g_array_index(risks->routes, LaybyRouteRisk, r);
    g_autofree char *vehicle = layby_day_vehicle_name(project->day, risk->vehicle);
    g_autofree char *first = layby_route_risk_text(project->day, risk);
    layby_table_add(table, vehicle, layby_chance_text(risk->chances.late).text,
                    layby_chance_text(risk->chances.broken).text, first ? first : "");
  }
  layby_table_add(table, _("Any route"), layby_chance_text(risks->chances.late).text,
                  layby_chance_text(risks->chances.broken).text, "");
  layby_table_print(table);

  g_autofree char *advice = layby_risks_advice(project->day, risks);
  g_print("\n");
  layby_print_line(_("Late deliveries on an average day: %s"),
                   layby_display_number(risks->late_deliveries, 1).text);
  layby_print_line("%s", advice);
}

static LaybyRisks *test_plan(const LaybyProject *project, GError **error) {
  LaybyRisks *risks =
      layby_stress_plan(project->day, project->plan, &stress, layby_interruption(), error);
  if (risks)
    print_risks(project, risks);
  return risks;
}

static gboolean plan_with_margin(const LaybyCommand *command, LaybyProject *project, double margin,
                                 GError **error) {
  g_autoptr(LaybyDay) before = project->day;
  project->day = layby_day_copy(before);
  project->day->margin = margin;
  g_autoptr(LaybyPlan) tested = project->plan;
  g_autoptr(LaybyPlan) locked = layby_plan_keep_locked(tested);
  layby_plan_retime(project->day, locked, LAYBY_EFFORT_THOROUGH);
  project->plan = layby_solve(project->day, locked, &command->search, layby_interruption(), error);
  if (!project->plan)
    return FALSE;
  g_print("\n");
  layby_print_line(_("Planned again with a safety margin of %.0f%%:"), 100 * margin);
  g_autoptr(LaybyRisks) risks = test_plan(project, error);
  return risks != NULL;
}

static LaybyExit run(const LaybyCommand *command, GError **error) {
  stress.seed = command->search.seed;
  g_autoptr(LaybyProject) project = layby_command_open(command, LAYBY_EXPORT_PLAN, error);
  const char *plan_path = command->arguments[1];
  if (!project || (plan_path && !layby_command_open_plan(command, project, plan_path, error)) ||
      !layby_command_need_plan(command, project, error))
    return LAYBY_EXIT_REFUSED;
  g_autoptr(LaybyRisks) risks = test_plan(project, error);
  if (!risks || (plan_again && risks->margin > project->day->margin &&
                 !plan_with_margin(command, project, risks->margin, error)))
    return LAYBY_EXIT_REFUSED;
  layby_command_write(command, project, LAYBY_EXPORT_PLAN, error);
  return LAYBY_EXIT_DONE;
}

const LaybyVerb layby_stress_verb = {
    .name = "stress",
    .arguments = "DAY [PLAN]",
    .summary = N_("Replay the plan with random delays, and show where it goes wrong."),
    .fewest_arguments = 1,
    .most_arguments = 2,
    .groups = LAYBY_FLAGS_SETTINGS | LAYBY_FLAGS_SEARCH | LAYBY_FLAGS_OUTPUTS,
    .flags = flags,
    .run = run,
};
