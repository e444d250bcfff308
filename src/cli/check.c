#include "cli/cli.h"

#include <glib/gi18n.h>

static LaybyExit run(const LaybyCommand *command, GError **error) {
  g_autoptr(LaybyProject) project = layby_command_open(command, LAYBY_EXPORT_PLAN, error);
  if (!project || !layby_command_open_plan(command, project, command->arguments[1], error))
    return LAYBY_EXIT_REFUSED;
  layby_command_finish(command, project, project->plan, error);
  return layby_plan_is_legal(project->plan) ? LAYBY_EXIT_DONE : LAYBY_EXIT_SHORT;
}

const LaybyVerb layby_check_verb = {
    .name = "check",
    .arguments = "DAY SCHEDULE.xml",
    .summary = N_("List every rule that a schedule breaks."),
    .fewest_arguments = 2,
    .most_arguments = 2,
    .groups = LAYBY_FLAGS_SETTINGS | LAYBY_FLAGS_OUTPUTS,
    .run = run,
};
