/* What the Gantt chart's files share. */
#pragma once

#include "render/gantt.h"

guint layby_gantt_n_rows(const LaybyGantt *gantt);
LaybyBox layby_gantt_bar_box(const LaybyTimeAxis *axis, LaybyBox row, const LaybySegment *segment);

/* Chips are all of one width, so that any of ten thousand can be found at once. */
guint layby_gantt_n_chips(const LaybyGantt *gantt);
/* `index` is in the plan's `unserved`. */
LaybyBox layby_gantt_chip_box(const LaybyGantt *gantt, guint index);
LaybyBox layby_gantt_spare_box(const LaybyGantt *gantt, guint index, guint n_spares);

/* The customer's windows, in its own row or else across all of them. */
void layby_gantt_paint_windows(cairo_t *cr, const LaybyTheme *theme, const LaybyGantt *gantt,
                               guint customer, int route);
