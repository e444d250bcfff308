#include "cli/cli.h"

#include <glib/gi18n.h>

static LaybyExit run(const LaybyCommand *command, GError **error) {
  g_autoptr(LaybyProject) project = layby_command_open(command, LAYBY_EXPORT_PLAN, error);
  if (!project || !layby_command_open_plan(command, project, NULL, error))
    return LAYBY_EXIT_REFUSED;
  return layby_command_finish(command, project, project->plan, error);
}

const LaybyVerb layby_export_verb = {
    .name = "export",
    .arguments = "DAY",
    .summary = N_("Sum up and write the plan that the day holds, without a search."),
    .fewest_arguments = 1,
    .most_arguments = 1,
    .groups = LAYBY_FLAGS_SETTINGS | LAYBY_FLAGS_OUTPUTS,
    .run = run,
};
