#include "cli/cli.h"

#include "study/generate.h"

#include <glib/gi18n.h>

static LaybyRecipe recipe = LAYBY_RECIPE_DEFAULT;

static gboolean on_ingredient(const char *flag, const char *text, gpointer data, GError **error) {
  g_autoptr(GError) fault = NULL;
  return layby_recipe_set(&recipe, flag + strlen("--"), text, &fault) ||
         layby_usage_error(error, "%s: %s", flag, fault->message);
}

static const GOptionEntry flags[] = {
    {"customers", 0, 0, G_OPTION_ARG_CALLBACK, on_ingredient, N_("How many (default: 100)"), "N"},
    {"pattern", 0, 0, G_OPTION_ARG_CALLBACK, on_ingredient,
     N_("random, cluster or mixed (default: random)"), "PATTERN"},
    {"windows", 0, 0, G_OPTION_ARG_CALLBACK, on_ingredient,
     N_("none, half-day, 2h or 1h (default: none)"), "LENGTH"},
    {"seed", 0, 0, G_OPTION_ARG_CALLBACK, on_ingredient,
     N_("The same seed gives the same day (default: 1)"), "N"},
    {NULL},
};

static LaybyExit run(const LaybyCommand *command, GError **error) {
  if (!command->outputs[0]) {
    layby_usage_error(error, _("Expected -o FILE, ending in .layby or .csv."));
    return LAYBY_EXIT_USAGE;
  }
  g_autoptr(LaybyDay) day = layby_generate_day(&recipe);
  if (!layby_settings_apply(command->settings, day, error))
    return LAYBY_EXIT_REFUSED;
  for (char **path = command->outputs; *path; path++)
    if (!layby_export_check(day, *path, LAYBY_EXPORT_DAY, error))
      return LAYBY_EXIT_REFUSED;
  g_autoptr(LaybyProject) project = layby_project_new(day, NULL);
  return layby_command_write_day(command, project, error);
}

const LaybyVerb layby_generate_verb = {
    .name = "generate",
    .arguments = "-o FILE",
    .summary = N_("Invent a day of home deliveries over 400 km², as in the paper."),
    .groups = LAYBY_FLAGS_SETTINGS | LAYBY_FLAGS_OUTPUTS,
    .flags = flags,
    .run = run,
};
