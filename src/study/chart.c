#include "study/chart.h"

#include "io/file.h"
#include "render/paint.h"

#include <cairo-svg.h>
#include <glib/gi18n.h>
#include <math.h>

#define MARGIN 24.0
#define HEAD 84.0
#define ROW 22.0
#define BLOCK_GAP 12.0
#define COLUMN_GAP 18.0
#define MAX_LABEL_WIDTH 220.0
#define BAR_WIDTH 130.0
#define PANEL_WIDTH 270.0
#define TEXT_SIZE 11.0

static const LaybyFigure panels[] = {LAYBY_FIGURE_VEHICLES, LAYBY_FIGURE_COST, LAYBY_FIGURE_CO2E};

typedef struct {
  const LaybyStudy *study;
  const GArray *rows;
  const LaybyTheme *theme;
} Chart;

static double row_middle(const Chart *chart, guint index) {
  const LaybySummaryRow *last = layby_summary_row(chart->rows, chart->rows->len - 1);
  guint block = index / (chart->rows->len - last->reference);
  return HEAD + (index + 0.5) * ROW + block * BLOCK_GAP;
}

static double label_width(const Chart *chart, const LaybyAxis *axis) {
  LaybyTextStyle style = {TEXT_SIZE, .bold = TRUE};
  double width = layby_measure_text(chart->theme, style, axis->name).width;
  for (guint i = 0; i < axis->values->len; i++)
    width =
        fmax(width, layby_measure_text(chart->theme, style, layby_axis_value(axis, i)->text).width);
  return fmin(width, MAX_LABEL_WIDTH) + COLUMN_GAP;
}

/* Outer axes are named once a block, the last on every row. */
static void paint_labels(cairo_t *cr, const Chart *chart, const LaybyAxis *axis, gboolean is_last,
                         double x) {
  LaybyTextStyle style = {TEXT_SIZE, .max_width = MAX_LABEL_WIDTH};
  layby_paint_text(cr, chart->theme, (LaybyTextStyle){TEXT_SIZE, .bold = TRUE}, x, HEAD - ROW / 2,
                   axis->name);
  for (guint i = 0; i < chart->rows->len; i++) {
    const LaybySummaryRow *row = layby_summary_row(chart->rows, i);
    if (is_last || row->reference == i)
      layby_paint_text(cr, chart->theme, style, x, row_middle(chart, i),
                       layby_run_value(axis, row->run)->text);
  }
}

static void paint_panel(cairo_t *cr, const Chart *chart, LaybyFigure figure, double x) {
  const LaybyTheme *theme = chart->theme;
  const LaybyTextStyle plain = {TEXT_SIZE}, muted = {TEXT_SIZE, .colour = theme->muted};
  layby_paint_text(cr, theme, (LaybyTextStyle){TEXT_SIZE, .bold = TRUE}, x, HEAD - ROW / 2,
                   layby_figure_title(figure));
  double most = 0;
  for (guint i = 0; i < chart->rows->len; i++)
    most = fmax(most, layby_summary_row(chart->rows, i)->figures.of[figure]);

  for (guint i = 0; i < chart->rows->len; i++) {
    const LaybySummaryRow *row = layby_summary_row(chart->rows, i);
    double y = row_middle(chart, i), value = row->figures.of[figure];
    if (!layby_summary_row_is_whole(row)) {
      layby_paint_text(cr, theme, muted, x, y, _("incomplete"));
      continue;
    }
    LaybyBox bar = {x, y - ROW / 3, most > 0 ? BAR_WIDTH * value / most : 0, 2 * ROW / 3};
    layby_fill_box(cr, bar, 0, row->reference == i ? theme->muted : theme->accent);
    LaybyBox text = layby_paint_text(cr, theme, plain, x + bar.width + 5, y,
                                     layby_figure_text(figure, value).text);
    layby_paint_text(cr, theme, muted, text.x + text.width + 5, y,
                     layby_summary_change_text(chart->rows, i, figure).text);
  }
}

static void paint_chart(cairo_t *cr, const Chart *chart, double width) {
  const GPtrArray *axes = chart->study->summary;
  layby_set_colour(cr, chart->theme->background);
  cairo_paint(cr);
  layby_paint_text(cr, chart->theme,
                   (LaybyTextStyle){16, .bold = TRUE, .max_width = width - 2 * MARGIN}, MARGIN,
                   MARGIN + 8, chart->study->title);
  double x = MARGIN;
  for (guint a = 0; a < axes->len; a++) {
    paint_labels(cr, chart, axes->pdata[a], a + 1 == axes->len, x);
    x += label_width(chart, axes->pdata[a]);
  }
  for (guint p = 0; p < G_N_ELEMENTS(panels); p++)
    paint_panel(cr, chart, panels[p], x + p * PANEL_WIDTH);
}

static cairo_status_t append_bytes(void *text, const unsigned char *bytes, unsigned int length) {
  g_string_append_len(text, (const char *)bytes, length);
  return CAIRO_STATUS_SUCCESS;
}

static gboolean write_svg(gconstpointer data, GOutputStream *stream, GError **error) {
  const Chart *chart = data;
  double width = 2 * MARGIN + G_N_ELEMENTS(panels) * PANEL_WIDTH;
  for (guint a = 0; a < chart->study->summary->len; a++)
    width += label_width(chart, chart->study->summary->pdata[a]);
  double height = row_middle(chart, chart->rows->len - 1) + ROW / 2 + MARGIN;

  g_autoptr(GString) svg = g_string_new(NULL);
  g_autoptr(cairo_surface_t) surface =
      cairo_svg_surface_create_for_stream(append_bytes, svg, ceil(width), ceil(height));
  g_autoptr(cairo_t) cr = cairo_create(surface);
  paint_chart(cr, chart, width);
  cairo_surface_finish(surface);
  return layby_stream_flush_text(stream, svg, error);
}

gboolean layby_chart_save_svg(const LaybyStudy *study, const GArray *rows, const char *path,
                              GError **error) {
  Chart chart = {study, rows, layby_theme(LAYBY_THEME_LIGHT)};
  return layby_file_save(path, write_svg, &chart, error);
}
