/* A stretch of the day laid out from left to right, for every chart that runs on the clock. */
#pragma once

#include "model/profile.h"
#include "render/paint.h"

typedef struct {
  double from, to; /* the times at the two ends */
  double x, width;
} LaybyTimeAxis;

static inline double layby_time_axis_x(const LaybyTimeAxis *axis, double time) {
  return axis->x + (time - axis->from) / (axis->to - axis->from) * axis->width;
}

static inline double layby_time_axis_time(const LaybyTimeAxis *axis, double x) {
  return axis->from + (x - axis->x) / axis->width * (axis->to - axis->from);
}

/* The time at `x` stays there, and the axis stays within `whole`. */
void layby_time_axis_zoom(LaybyTimeAxis *axis, double factor, double x, LaybyWindow whole);
/* Moves the axis on by `minutes`, as far as `whole` lets it. */
void layby_time_axis_scroll(LaybyTimeAxis *axis, double minutes, LaybyWindow whole);
/* The minutes between labels: a round number that leaves them room. */
double layby_time_axis_step(const LaybyTimeAxis *axis);

/* The labels, with their middles at `y`. They leave room for one at `cursor`, unless it is NAN. */
void layby_paint_time_labels(cairo_t *cr, const LaybyTheme *theme, const LaybyTimeAxis *axis,
                             double y, double cursor);
/* A line under each label. */
void layby_paint_time_grid(cairo_t *cr, const LaybyTheme *theme, const LaybyTimeAxis *axis,
                           double top, double height);
void layby_paint_congestion(cairo_t *cr, const LaybyTheme *theme, const LaybyTimeAxis *axis,
                            const LaybyProfile *traffic, double top, double height);
