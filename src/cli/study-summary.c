#include "cli/study-summary.h"

#include "cli/table.h"
#include "model/display.h"

#include <glib/gi18n.h>

static const struct {
  LaybyFigure figure;
  gboolean in_depth; /* with its change, and its share for each delivery */
} columns[] = {
    {LAYBY_FIGURE_VEHICLES}, {LAYBY_FIGURE_HOURS},      {LAYBY_FIGURE_DRIVING},
    {LAYBY_FIGURE_DISTANCE}, {LAYBY_FIGURE_CO2E, TRUE}, {LAYBY_FIGURE_COST, TRUE},
};

static void put_heading(LaybyTable *table, const LaybyStudy *study) {
  for (guint a = 0; a < study->summary->len; a++)
    layby_table_put(table, ((const LaybyAxis *)study->summary->pdata[a])->name);
  for (guint c = 0; c < G_N_ELEMENTS(columns); c++) {
    layby_table_put(table, layby_figure_title(columns[c].figure));
    if (columns[c].in_depth) {
      layby_table_put(table, "");
      /* Translators: a column of figures for each delivery. */
      layby_table_put(table, _("each"));
    }
  }
  layby_table_put(table, "");
}

static void put_row(LaybyTable *table, const LaybyStudy *study, const GArray *rows, guint index) {
  const LaybySummaryRow *row = layby_summary_row(rows, index);
  gboolean whole = layby_summary_row_is_whole(row);
  double served = row->figures.of[LAYBY_FIGURE_SERVED];
  for (guint a = 0; a < study->summary->len; a++)
    layby_table_put(table, layby_run_value(study->summary->pdata[a], row->run)->text);
  for (guint c = 0; c < G_N_ELEMENTS(columns); c++) {
    double value = row->figures.of[columns[c].figure];
    layby_table_put(table, whole ? layby_figure_text(columns[c].figure, value).text : "");
    if (columns[c].in_depth) {
      layby_table_put(table, layby_summary_change_text(rows, index, columns[c].figure).text);
      layby_table_put(table,
                      whole && served > 0 ? layby_display_number(value / served, 2).text : "");
    }
  }
  g_autofree char *remark =
      whole
          ? layby_figures_trouble(&row->figures)
          : g_strdup_printf(ngettext("%u of %u run is done", "%u of %u runs are done", row->n_runs),
                            row->n_done, row->n_runs);
  layby_table_put(table, remark ? remark : "");
}

void layby_print_study_summary(const LaybyStudy *study, const GArray *rows) {
  g_autoptr(GString) alignment = g_string_new(NULL);
  for (guint a = 0; a < study->summary->len; a++)
    g_string_append_c(alignment, 'l');
  for (guint c = 0; c < G_N_ELEMENTS(columns); c++)
    g_string_append(alignment, columns[c].in_depth ? "rrr" : "r");
  g_string_append_c(alignment, 'l');

  g_autoptr(LaybyTable) table = layby_table_new(alignment->str);
  put_heading(table, study);
  for (guint i = 0; i < rows->len; i++)
    put_row(table, study, rows, i);
  layby_print_line("%s", study->title);
  g_print("\n");
  layby_table_print(table);
}
