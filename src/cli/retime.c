#include "cli/cli.h"

#include "schedule/retime.h"

#include <glib/gi18n.h>

static LaybyExit run(const LaybyCommand *command, GError **error) {
  const char *path = command->arguments[1];
  g_autoptr(LaybyProject) project = layby_command_open(command, LAYBY_EXPORT_PLAN, error);
  if (!project || !layby_command_open_plan(command, project, path, error))
    return LAYBY_EXIT_REFUSED;
  g_autoptr(LaybyPlan) plan = layby_plan_copy(project->plan);
  layby_plan_retime(project->day, plan, LAYBY_EFFORT_THOROUGH);
  layby_print_problems(project->day, plan);
  return layby_command_finish(command, project, plan, error);
}

const LaybyVerb layby_retime_verb = {
    .name = "retime",
    .arguments = "DAY ROUTES",
    .summary = N_("Keep the order of the stops, and place the departures and breaks."),
    .fewest_arguments = 2,
    .most_arguments = 2,
    .groups = LAYBY_FLAGS_SETTINGS | LAYBY_FLAGS_OUTPUTS,
    .run = run,
};
