#include "render/time-axis.h"

#include <math.h>

#define SHORTEST_SPAN 10.0
#define LABEL_ROOM 56.0
#define CURSOR_ROOM 22.0
/* Past this many days a peak is narrower than a pixel. */
#define LONGEST_SHADED (31 * LAYBY_MINUTES_A_DAY)

void layby_time_axis_scroll(LaybyTimeAxis *axis, double minutes, LaybyWindow whole) {
  double span = MIN(axis->to - axis->from, whole.closes - whole.opens);
  axis->from = MAX(MIN(axis->from + minutes, whole.closes - span), whole.opens);
  axis->to = axis->from + span;
}

void layby_time_axis_zoom(LaybyTimeAxis *axis, double factor, double x, LaybyWindow whole) {
  double anchor = layby_time_axis_time(axis, x);
  double span =
      MIN(MAX((axis->to - axis->from) / factor, SHORTEST_SPAN), whole.closes - whole.opens);
  axis->from = anchor - (x - axis->x) / axis->width * span;
  axis->to = axis->from + span;
  layby_time_axis_scroll(axis, 0, whole);
}

double layby_time_axis_step(const LaybyTimeAxis *axis) {
  static const double steps[] = {1, 2, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720};
  double least = LABEL_ROOM / MAX(axis->width, 1) * (axis->to - axis->from);
  for (guint i = 0; i < G_N_ELEMENTS(steps); i++)
    if (steps[i] >= least)
      return steps[i];
  return ceil(least / LAYBY_MINUTES_A_DAY) * LAYBY_MINUTES_A_DAY;
}

/* The times of the labels are `first + i * step` for each i below the result. */
static int count_ticks(const LaybyTimeAxis *axis, double *first, double *step) {
  *step = layby_time_axis_step(axis);
  *first = ceil(axis->from / *step) * *step;
  return (int)floor((axis->to - *first) / *step) + 1;
}

void layby_paint_time_labels(cairo_t *cr, const LaybyTheme *theme, const LaybyTimeAxis *axis,
                             double y, double cursor) {
  LaybyTextStyle style = {.size = 11, .colour = theme->muted, .align = LAYBY_ALIGN_CENTRE};
  double first, step;
  int n = count_ticks(axis, &first, &step);
  for (int i = 0; i < n; i++) {
    double time = first + i * step;
    double days = floor(time / LAYBY_MINUTES_A_DAY);
    /* The first label of each later day says which it is. */
    gboolean new_day = days > 0 && (i == 0 || time == days * LAYBY_MINUTES_A_DAY);
    g_autofree char *label =
        g_strdup_printf(new_day ? "%s +%.0f" : "%s", layby_clock_text(time).text, days);
    double x = layby_time_axis_x(axis, time);
    double half = layby_measure_text(theme, style, label).width / 2;
    gboolean covered = fabs(layby_time_axis_x(axis, cursor) - x) < half + CURSOR_ROOM;
    if (!covered && x - half >= axis->x && x + half <= axis->x + axis->width)
      layby_paint_text(cr, theme, style, x, y, label);
  }
}

void layby_paint_time_grid(cairo_t *cr, const LaybyTheme *theme, const LaybyTimeAxis *axis,
                           double top, double height) {
  double first, step;
  int n = count_ticks(axis, &first, &step);
  for (int i = 0; i < n; i++) {
    LaybyBox line = {floor(layby_time_axis_x(axis, first + i * step)), top, 1, height};
    layby_fill_box(cr, line, 0, layby_colour_fade(theme->grid, 0.8));
  }
}

void layby_paint_congestion(cairo_t *cr, const LaybyTheme *theme, const LaybyTimeAxis *axis,
                            const LaybyProfile *traffic, double top, double height) {
  if (axis->to - axis->from > LONGEST_SHADED)
    return;
  double time = axis->from;
  while (time < axis->to) {
    double until = MIN(MAX(layby_profile_next_change(traffic, time), time + 1e-3), axis->to);
    double share = layby_profile_share_at(traffic, (time + until) / 2);
    double left = round(layby_time_axis_x(axis, time));
    LaybyBox band = {left, top, round(layby_time_axis_x(axis, until)) - left, height};
    if (share < 1 && band.width > 0)
      layby_fill_box(cr, band, 0, layby_congestion_colour(theme, share));
    time = until;
  }
}
