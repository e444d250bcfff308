#include "cli/cli.h"

#include "cli/say.h"
#include "cli/table.h"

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
  if (!layby_command_write(command, project, LAYBY_EXPORT_DAY, error))
    return LAYBY_EXIT_REFUSED;

  guint n = project->day->customers->len;
  for (char **path = command->outputs; *path; path++) {
    g_autofree char *name = g_filename_display_name(*path);
    layby_print_line(ngettext("Wrote %s: %u customer.", "Wrote %s: %u customers.", n), name, n);
  }
  return LAYBY_EXIT_DONE;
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
