/* A study's outcomes in a few rows: one for each combination of the summary's axes. A row adds up
 * its runs, and takes the mean over seeds. */
#pragma once

#include "study/outcome.h"

typedef struct {
  guint run; /* one of its runs, from which to read the values of the summary's axes */
  guint n_runs, n_done;
  LaybyFigures figures; /* they mean something only if all its runs are done */
  /* The row that changes are measured from: the first that differs only in the last axis. */
  guint reference;
} LaybySummaryRow;

/* LaybySummaryRow; the last of the summary's axes changes fastest. */
GArray *layby_summarise(const LaybyStudy *study, const GArray *outcomes);

static inline const LaybySummaryRow *layby_summary_row(const GArray *rows, guint index) {
  return &g_array_index(rows, LaybySummaryRow, index);
}

static inline gboolean layby_summary_row_is_whole(const LaybySummaryRow *row) {
  return row->n_done == row->n_runs;
}

/* `+4.1%`; empty for a reference row, and unless both it and the row are whole. */
LaybyText layby_summary_change_text(const GArray *rows, guint index, LaybyFigure figure);
