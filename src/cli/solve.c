#include "cli/cli.h"

#include "cli/say.h"
#include "cli/servers.h"
#include "cli/summary.h"
#include "io/file.h"
#include "model/error.h"

#include <glib/gi18n.h>
#include <math.h>

static gboolean improve;
static char *start_path;

static const GOptionEntry flags[] = {
    {"improve", 0, 0, G_OPTION_ARG_NONE, &improve,
     N_("Go on from the day’s saved plan, and never make it worse")},
    {"start", 0, 0, G_OPTION_ARG_FILENAME, &start_path,
     N_("The same, from a schedule XML or a route file"), "FILE"},
    {NULL},
};

typedef struct {
  const LaybyDay *day;
  char *best;
} ProgressLine;

static void show_progress(const LaybyProgress *progress, gpointer data) {
  ProgressLine *line = data;
  if (progress->plan) {
    guint unserved = progress->plan->unserved->len;
    g_autofree char *totals = layby_totals_line(line->day, &progress->plan->totals);
    g_free(line->best);
    line->best = unserved == 0
                     ? g_steal_pointer(&totals)
                     : g_strdup_printf(ngettext("%s, %u unserved", "%s, %u unserved", unserved),
                                       totals, unserved);
  }
  layby_show_progress(progress->done, line->best ? line->best : _("Looking for a first plan…"));
}

static LaybyPlan *search(const LaybyCommand *command, const LaybyDay *day, const LaybyPlan *start,
                         GError **error) {
  LaybySearch budget = command->search;
  double spent = (double)(g_get_monotonic_time() - command->began) / G_USEC_PER_SEC;
  budget.seconds = fmax(budget.seconds - spent + layby_seconds_fetching(), 0);

  ProgressLine line = {day};
  if (layby_progress_is_shown()) {
    budget.progress = show_progress;
    budget.progress_data = &line;
  }
  LaybyPlan *plan = layby_solve(day, start, &budget, layby_interruption(), error);
  g_free(line.best);
  layby_clear_progress();
  if (plan && g_cancellable_is_cancelled(layby_interruption()))
    g_printerr("layby-cli: %s\n", _("Stopped early. This is the best plan so far."));
  return plan;
}

static gboolean is_sound(const LaybyPlan *plan) {
  for (guint i = 0; i < plan->faults->len; i++) {
    const LaybyFault *fault = &g_array_index(plan->faults, LaybyFault, i);
    if (fault->rule == LAYBY_RULE_SERVED_ONCE && fault->figure > 1)
      return FALSE;
  }
  return TRUE;
}

static gboolean find_start(const LaybyCommand *command, LaybyProject *project, GError **error) {
  if (!start_path && !improve)
    return TRUE;
  if (!layby_command_open_plan(command, project, start_path, error))
    return FALSE;
  return is_sound(project->plan) ||
         layby_file_error(error, LAYBY_ERROR_INVALID,
                          start_path ? start_path : command->arguments[0], 0,
                          _("A customer is in the plan twice. Expected each customer once."));
}

static LaybyExit run(const LaybyCommand *command, GError **error) {
  g_autoptr(LaybyProject) project = layby_command_open(command, LAYBY_EXPORT_PLAN, error);
  if (!project || !find_start(command, project, error) || !layby_apply_say(project, error))
    return LAYBY_EXIT_REFUSED;
  layby_print_problems(project->day, project->plan);

  g_autoptr(LaybyPlan) start =
      improve || start_path ? layby_plan_ref(project->plan) : layby_plan_keep_locked(project->plan);
  g_autoptr(LaybyPlan) plan = search(command, project->day, start, error);
  return plan ? layby_command_finish(command, project, plan, error) : LAYBY_EXIT_REFUSED;
}

const LaybyVerb layby_solve_verb = {
    .name = "solve",
    .arguments = "DAY",
    .summary = N_("Plan the day. Ctrl+C keeps the best plan so far."),
    .fewest_arguments = 1,
    .most_arguments = 1,
    .groups = LAYBY_FLAGS_SETTINGS | LAYBY_FLAGS_SEARCH | LAYBY_FLAGS_OUTPUTS | LAYBY_FLAGS_SAY,
    .flags = flags,
    .run = run,
};
