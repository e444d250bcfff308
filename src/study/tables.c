#include "study/tables.h"

#include "io/csv.h"
#include "io/file.h"
#include "study/questions.h"

#include <math.h>

static gboolean write_text(gconstpointer text, GOutputStream *stream, GError **error) {
  return layby_stream_flush_text(stream, (GString *)text, error);
}

static void add_figure_names(GString *csv) {
  for (LaybyFigure f = 0; f < LAYBY_N_FIGURES; f++)
    layby_csv_add(csv, layby_figure_id(f));
}

/* Empty cells if `figures` is NULL. */
static void add_figures(GString *csv, const LaybyFigures *figures) {
  for (LaybyFigure f = 0; f < LAYBY_N_FIGURES; f++)
    layby_csv_add(csv, figures ? layby_number_text(round(figures->of[f] * 1000) / 1000).text : "");
}

static void add_axis_names(GString *csv, const GPtrArray *axes) {
  for (guint a = 0; a < axes->len; a++)
    layby_csv_add(csv, ((const LaybyAxis *)axes->pdata[a])->name);
}

static void add_axis_values(GString *csv, const GPtrArray *axes, guint run) {
  for (guint a = 0; a < axes->len; a++)
    layby_csv_add(csv, layby_run_value(axes->pdata[a], run)->text);
}

static void add_scenario(GString *csv, const char *name, const LaybyDay *day,
                         const LaybyPlan *plan) {
  LaybyFigures figures = layby_plan_figures(plan);
  layby_csv_add(csv, name);
  layby_csv_add(csv, layby_rule_set_id(day->rules.set));
  add_figures(csv, &figures);
  layby_csv_end_row(csv);
}

gboolean layby_save_comparison(const LaybyProject *project, const char *path, GError **error) {
  g_autoptr(GString) csv = g_string_new(NULL);
  layby_csv_add(csv, "scenario");
  layby_csv_add(csv, "rules");
  add_figure_names(csv);
  layby_csv_end_row(csv);
  add_scenario(csv, "current", project->day, project->plan);
  for (guint i = 0; i < project->scenarios->len; i++) {
    const LaybyScenario *scenario = g_ptr_array_index(project->scenarios, i);
    add_scenario(csv, layby_answer_name_in_english(scenario->name), scenario->day, scenario->plan);
  }
  return layby_file_save(path, write_text, csv, error);
}

gboolean layby_save_outcomes(const LaybyStudy *study, const GArray *outcomes, const char *path,
                             GError **error) {
  static const char *const statuses[] = {
      [LAYBY_RUN_MISSING] = "missing", [LAYBY_RUN_FAILED] = "failed", [LAYBY_RUN_DONE] = "done"};
  g_autoptr(GString) csv = g_string_new(NULL);
  layby_csv_add(csv, "run");
  add_axis_names(csv, study->axes);
  layby_csv_add(csv, "status");
  add_figure_names(csv);
  layby_csv_add(csv, "error");
  layby_csv_end_row(csv);

  for (guint run = 0; run < study->n_runs; run++) {
    const LaybyOutcome *outcome = &g_array_index(outcomes, LaybyOutcome, run);
    layby_csv_add(csv, layby_number_text(run + 1).text);
    add_axis_values(csv, study->axes, run);
    layby_csv_add(csv, statuses[outcome->status]);
    add_figures(csv, outcome->status == LAYBY_RUN_DONE ? &outcome->figures : NULL);
    layby_csv_add(csv, outcome->error ? outcome->error : "");
    layby_csv_end_row(csv);
  }
  return layby_file_save(path, write_text, csv, error);
}

gboolean layby_save_summary(const LaybyStudy *study, const GArray *rows, const char *path,
                            GError **error) {
  g_autoptr(GString) csv = g_string_new(NULL);
  add_axis_names(csv, study->summary);
  layby_csv_add(csv, "runs");
  layby_csv_add(csv, "runs_done");
  add_figure_names(csv);
  layby_csv_end_row(csv);

  for (guint i = 0; i < rows->len; i++) {
    const LaybySummaryRow *row = layby_summary_row(rows, i);
    add_axis_values(csv, study->summary, row->run);
    layby_csv_add(csv, layby_number_text(row->n_runs).text);
    layby_csv_add(csv, layby_number_text(row->n_done).text);
    add_figures(csv, layby_summary_row_is_whole(row) ? &row->figures : NULL);
    layby_csv_end_row(csv);
  }
  return layby_file_save(path, write_text, csv, error);
}
