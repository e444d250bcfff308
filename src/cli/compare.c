#include "cli/cli.h"

#include "cli/table.h"
#include "io/file.h"
#include "study/questions.h"
#include "study/tables.h"

#include <glib/gi18n.h>

static guint asked; /* a bit for each question */
static gboolean chosen;
static char *csv_path;

static gboolean refuse_question(const char *id, GError **error) {
  g_autoptr(GString) ids = g_string_new("none");
  for (LaybyQuestion question = 0; question < LAYBY_N_QUESTIONS; question++)
    g_string_append_printf(ids, ", %s", layby_question_id(question));
  return layby_usage_error(error, _("--ask: Expected one of %s, not “%s”."), ids->str, id);
}

static gboolean on_ask(const char *flag, const char *text, gpointer data, GError **error) {
  g_auto(GStrv) ids = g_strsplit(text, ",", -1);
  chosen = TRUE;
  for (char **id = ids; *id; id++) {
    LaybyQuestion question;
    if (layby_question_parse(*id, &question))
      asked |= 1U << question;
    else if (!g_str_equal(*id, "none"))
      return refuse_question(*id, error);
  }
  return TRUE;
}

static const GOptionEntry flags[] = {
    {"ask", 0, 0, G_OPTION_ARG_CALLBACK, on_ask,
     N_("Only these, with commas: search-again, ec, ec+uk, less-congestion, more-congestion, "
        "wider-windows, fewer-vehicles, move-depot, ignore-traffic; or none"),
     "QUESTIONS"},
    {"csv", 0, 0, G_OPTION_ARG_FILENAME, &csv_path, N_("Write the comparison as CSV"), "FILE"},
    {NULL},
};

/* Ctrl+C keeps the answers so far. */
static gboolean ask_questions(const LaybyCommand *command, LaybyProject *project, GError **error) {
  const LaybyPlan *start = project->plan;
  for (LaybyQuestion question = 0; question < LAYBY_N_QUESTIONS; question++) {
    if (chosen && !(asked & 1U << question))
      continue;
    const char *title = layby_question_title(question);
    const char *obstacle = layby_question_obstacle(question, project->day, start);
    if (obstacle && chosen)
      g_printerr(_("layby-cli: warning: “%s” is passed over. %s\n"), title, obstacle);
    if (obstacle || g_cancellable_is_cancelled(layby_interruption()))
      continue;

    g_printerr(_("Planning: %s\n"), title);
    LaybyScenario *answer = layby_question_answer(question, project->day, start, &command->search,
                                                  layby_interruption(), error);
    if (answer && question == LAYBY_QUESTION_SEARCH_AGAIN)
      start = answer->plan;
    if (answer)
      layby_keep_answer(project, answer);
    else if (g_cancellable_is_cancelled(layby_interruption()))
      g_clear_error(error);
    else
      return FALSE;
  }
  return TRUE;
}

static void add_plan(LaybyTable *table, const char *name, const LaybyPlan *plan,
                     const LaybyFigures *reference) {
  LaybyFigures figures = layby_plan_figures(plan);
  layby_table_put(table, name);
  for (LaybyFigure f = 0; f < LAYBY_N_HEADLINE_FIGURES; f++) {
    layby_table_put(table, layby_figure_text(f, figures.of[f]).text);
    layby_table_put(table, layby_figure_change_text(f, figures.of[f], reference->of[f]).text);
  }
  g_autofree char *trouble = layby_figures_trouble(&figures);
  layby_table_put(table, trouble ? trouble : "");
}

/* The same day searched again, if that was done just now; else NULL. */
static const LaybyScenario *find_yardstick(const LaybyProject *project) {
  int index = layby_find_answer(project, layby_question_title(LAYBY_QUESTION_SEARCH_AGAIN));
  gboolean is_new = !chosen || (asked & 1U << LAYBY_QUESTION_SEARCH_AGAIN);
  return is_new && index >= 0 ? g_ptr_array_index(project->scenarios, index) : NULL;
}

static void print_comparison(const LaybyProject *project) {
  g_autoptr(LaybyTable) table = layby_table_new("lrlrlrlrlrll");
  layby_table_put(table, _("Scenario"));
  for (LaybyFigure f = 0; f < LAYBY_N_HEADLINE_FIGURES; f++) {
    layby_table_put(table, layby_figure_title(f));
    layby_table_put(table, "");
  }
  layby_table_put(table, "");

  const LaybyScenario *yardstick = find_yardstick(project);
  LaybyFigures reference = layby_plan_figures(yardstick ? yardstick->plan : project->plan);
  add_plan(table, _("Current plan"), project->plan, &reference);
  for (guint i = 0; i < project->scenarios->len; i++) {
    const LaybyScenario *scenario = g_ptr_array_index(project->scenarios, i);
    add_plan(table, scenario->name, scenario->plan, &reference);
  }
  layby_table_print(table);
  g_print("\n");
  layby_print_line(_("Differences are measured from “%s”."),
                   yardstick ? yardstick->name : _("Current plan"));
}

static LaybyExit run(const LaybyCommand *command, GError **error) {
  g_autoptr(LaybyProject) project = layby_command_open(command, LAYBY_EXPORT_PLAN, error);
  if (!project || (csv_path && !layby_file_can_save(csv_path, error)) ||
      !layby_command_need_plan(command, project, error) || !ask_questions(command, project, error))
    return LAYBY_EXIT_REFUSED;
  if (layby_command_write(command, project, LAYBY_EXPORT_PLAN, error) && csv_path)
    layby_save_comparison(project, csv_path, error);
  print_comparison(project);
  return LAYBY_EXIT_DONE;
}

const LaybyVerb layby_compare_verb = {
    .name = "compare",
    .arguments = "DAY",
    .summary = N_("Ask what other rules, traffic, windows, fleet or depot would cost."),
    .fewest_arguments = 1,
    .most_arguments = 1,
    .groups = LAYBY_FLAGS_SETTINGS | LAYBY_FLAGS_SEARCH | LAYBY_FLAGS_OUTPUTS,
    .flags = flags,
    .run = run,
};
