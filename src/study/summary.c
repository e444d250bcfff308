#include "study/summary.h"

static guint row_of(const LaybyStudy *study, guint run) {
  guint row = 0;
  for (guint a = 0; a < study->summary->len; a++) {
    const LaybyAxis *axis = g_ptr_array_index(study->summary, a);
    row = row * axis->values->len + layby_axis_index(axis, run);
  }
  return row;
}

static guint count_in_each_row(const LaybyStudy *study, const char *name) {
  const LaybyAxis *axis = layby_study_axis(study, name);
  return axis && !g_ptr_array_find(study->summary, axis, NULL) ? axis->values->len : 1;
}

GArray *layby_summarise(const LaybyStudy *study, const GArray *outcomes) {
  GArray *rows = g_array_new(FALSE, TRUE, sizeof(LaybySummaryRow));
  g_array_set_size(rows, row_of(study, study->n_runs - 1) + 1);
  for (guint run = 0; run < study->n_runs; run++) {
    const LaybyOutcome *outcome = &g_array_index(outcomes, LaybyOutcome, run);
    LaybySummaryRow *row = &g_array_index(rows, LaybySummaryRow, row_of(study, run));
    row->run = run;
    row->n_runs++;
    row->n_done += outcome->status == LAYBY_RUN_DONE;
    for (LaybyFigure f = 0; f < LAYBY_N_FIGURES; f++)
      row->figures.of[f] += outcome->figures.of[f];
  }

  guint seeds = count_in_each_row(study, "seed") * count_in_each_row(study, "day-seed");
  guint n_axes = study->summary->len;
  guint block = n_axes ? ((LaybyAxis *)study->summary->pdata[n_axes - 1])->values->len : 1;
  for (guint i = 0; i < rows->len; i++) {
    LaybySummaryRow *row = &g_array_index(rows, LaybySummaryRow, i);
    row->reference = i - i % block;
    for (LaybyFigure f = 0; f < LAYBY_N_FIGURES; f++)
      row->figures.of[f] /= seeds;
  }
  return rows;
}

LaybyText layby_summary_change_text(const GArray *rows, guint index, LaybyFigure figure) {
  const LaybySummaryRow *row = layby_summary_row(rows, index);
  const LaybySummaryRow *reference = layby_summary_row(rows, row->reference);
  if (!layby_summary_row_is_whole(row) || !layby_summary_row_is_whole(reference))
    return (LaybyText){""};
  return layby_percent_change_text(row->figures.of[figure], reference->figures.of[figure]);
}
