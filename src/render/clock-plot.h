/* A driver's clocks over the day, each in a lane of its own under its limit. */
#pragma once

#include "model/plan.h"
#include "render/time-axis.h"

typedef enum {
  LAYBY_CLOCK_DRIVING_SPELL, /* since the last full break */
  LAYBY_CLOCK_DRIVING_TODAY,
  LAYBY_CLOCK_WORKING_SPELL, /* since the last break of any length */
  LAYBY_CLOCK_WORK_TODAY,
  LAYBY_CLOCK_DAY_LENGTH,
  LAYBY_N_CLOCKS,
} LaybyClock;

/* Minutes. The limit is INFINITY where there is none. */
typedef struct {
  double value, limit;
} LaybyClockReading;

/* The clocks that matter under the route's rules, in the order of their lanes. */
guint layby_clocks_shown(const LaybyDay *day, const LaybyRoute *route,
                         LaybyClock clocks[LAYBY_N_CLOCKS]);
/* At `time`; if that is NAN, where the clock comes nearest to its limit. */
LaybyClockReading layby_clock_read(const LaybyDay *day, const LaybyRoute *route, LaybyClock clock,
                                   double time);
/* The clock's name and reading, and a line on its rule. */
char *layby_caption_clock(const LaybyDay *day, const LaybyRoute *route, LaybyClock clock,
                          double time);

/* Names and readings at `time` go in the part of `box` that lies to the left of the axis. */
void layby_paint_clocks(cairo_t *cr, const LaybyTheme *theme, const LaybyDay *day,
                        const LaybyRoute *route, const LaybyTimeAxis *axis, LaybyBox box,
                        double time);
