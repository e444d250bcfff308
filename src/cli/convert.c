#include "cli/cli.h"

#include "cli/say.h"

#include <glib/gi18n.h>

static LaybyExit run(const LaybyCommand *command, GError **error) {
  if (!command->outputs[0]) {
    layby_usage_error(error, _("Expected -o FILE, ending in .layby, .csv or .json."));
    return LAYBY_EXIT_USAGE;
  }
  g_autoptr(LaybyProject) project = layby_command_open(command, LAYBY_EXPORT_DAY, error);
  if (!project || !layby_apply_say(project, error))
    return LAYBY_EXIT_REFUSED;
  layby_print_problems(project->day, project->plan);
  return layby_command_write_day(command, project, error);
}

const LaybyVerb layby_convert_verb = {
    .name = "convert",
    .arguments = "DAY -o FILE",
    .summary = N_("Write the day as .layby, as plain .csv, or its matrix as .json."),
    .fewest_arguments = 1,
    .most_arguments = 1,
    .groups = LAYBY_FLAGS_SETTINGS | LAYBY_FLAGS_OUTPUTS | LAYBY_FLAGS_SAY,
    .run = run,
};
