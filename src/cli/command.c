/* The steps that most verbs take: open the day, warn, write the outputs, sum up. */
#include "cli/cli.h"

#include "cli/servers.h"
#include "cli/summary.h"
#include "cli/table.h"
#include "io/file.h"
#include "io/open.h"
#include "model/error.h"
#include "schedule/explain.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <unistd.h>

#define CLEAR_LINE "\r\033[K"

gboolean layby_progress_is_shown(void) {
  return isatty(STDERR_FILENO) && g_strcmp0(g_getenv("TERM"), "dumb") != 0;
}

void layby_show_progress(double done, const char *text) {
  if (layby_progress_is_shown())
    g_printerr(CLEAR_LINE "%3d%%  %s", (int)(100 * done), text);
}

void layby_clear_progress(void) {
  if (layby_progress_is_shown())
    g_printerr(CLEAR_LINE);
}

void layby_print_warnings(const char *const *warnings, guint n_warnings) {
  for (guint i = 0; i < n_warnings; i++)
    g_printerr(_("layby-cli: warning: %s\n"), warnings[i]);
}

void layby_flush_warnings(GPtrArray *warnings) {
  layby_print_warnings((const char *const *)warnings->pdata, warnings->len);
  g_ptr_array_set_size(warnings, 0);
}

void layby_print_problems(const LaybyDay *day, const LaybyPlan *plan) {
  g_auto(GStrv) problems = layby_explain_problems(day, plan);
  layby_print_warnings((const char *const *)problems, g_strv_length(problems));
}

static gboolean is_same_file(const char *a, const char *b) {
  GStatBuf first, second;
  return g_stat(a, &first) == 0 && g_stat(b, &second) == 0 && first.st_dev == second.st_dev &&
         first.st_ino == second.st_ino;
}

/* Only a day file holds all that was read, so only that may replace it. */
static gboolean spares_input(const LaybyCommand *command, const char *path, GError **error) {
  return layby_file_has_extension(path, ".layby") || !is_same_file(path, command->arguments[0]) ||
         layby_file_error(error, LAYBY_ERROR_INVALID, path, 0,
                          _("This would overwrite the day itself. Give the output another name."));
}

LaybyProject *layby_command_open(const LaybyCommand *command, LaybyExportKind kind,
                                 GError **error) {
  for (char **path = command->outputs; *path; path++)
    if (!layby_format_for_path(*path, kind, error) || !spares_input(command, *path, error))
      return NULL;

  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(LaybyProject) project =
      layby_open(command->arguments[0], command->settings, warnings, error);
  layby_flush_warnings(warnings);
  if (!project)
    return NULL;
  for (char **path = command->outputs; *path; path++)
    if (!layby_export_check(project->day, *path, kind, error))
      return NULL;
  return layby_fetch_for_day(command, project, error) ? g_steal_pointer(&project) : NULL;
}

gboolean layby_command_open_plan(const LaybyCommand *command, LaybyProject *project,
                                 const char *path, GError **error) {
  if (!path)
    return project->plan ||
           layby_file_error(
               error, LAYBY_ERROR_INVALID, command->arguments[0], 0,
               _("The day has no plan yet. Save one with: layby-cli solve DAY -o DAY.layby"));
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  g_clear_pointer(&project->plan, layby_plan_unref);
  project->plan = layby_open_plan(path, project->day, warnings, error);
  layby_flush_warnings(warnings);
  return project->plan != NULL;
}

gboolean layby_command_need_plan(const LaybyCommand *command, LaybyProject *project,
                                 GError **error) {
  layby_print_problems(project->day, project->plan);
  if (!project->plan) {
    g_printerr("%s\n", _("Planning the day as it stands"));
    project->plan = layby_solve(project->day, NULL, &command->search, layby_interruption(), error);
  }
  return project->plan != NULL;
}

gboolean layby_command_write(const LaybyCommand *command, const LaybyProject *project,
                             LaybyExportKind kind, GError **error) {
  gboolean all = TRUE;
  for (char **path = command->outputs; *path; path++) {
    g_autoptr(GError) fault = NULL;
    if (layby_export(project, *path, kind, &fault))
      continue;
    if (all)
      g_propagate_error(error, g_steal_pointer(&fault));
    else
      g_prefix_error(error, "%s\n", fault->message);
    all = FALSE;
  }
  return all;
}

LaybyExit layby_command_write_day(const LaybyCommand *command, const LaybyProject *project,
                                  GError **error) {
  if (!layby_command_write(command, project, LAYBY_EXPORT_DAY, error))
    return LAYBY_EXIT_REFUSED;

  guint n = project->day->customers->len;
  for (char **path = command->outputs; *path; path++) {
    g_autofree char *name = g_filename_display_name(*path);
    layby_print_line(ngettext("Wrote %s: %u customer.", "Wrote %s: %u customers.", n), name, n);
  }
  return LAYBY_EXIT_DONE;
}

LaybyExit layby_command_finish(const LaybyCommand *command, LaybyProject *project,
                               const LaybyPlan *plan, GError **error) {
  g_autoptr(LaybyPlan) replaced = project->plan;
  project->plan = layby_plan_ref(plan);
  layby_fetch_for_outputs(command, project);
  /* Files first: the summary may go to a pipe that closes early, which ends the program. */
  layby_command_write(command, project, LAYBY_EXPORT_PLAN, error);
  layby_print_summary(project);
  return layby_plan_is_legal(plan) && plan->unserved->len == 0 ? LAYBY_EXIT_DONE : LAYBY_EXIT_SHORT;
}
