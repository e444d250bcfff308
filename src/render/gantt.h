/* A plan as a Gantt chart. From the top: the time axis, a row for each vehicle, the clocks of one
 * of them, the unplanned customers, and the legend. */
#pragma once

#include "model/plan.h"
#include "render/focus.h"
#include "render/time-axis.h"

/* The caller sets the day, the plan, the times of the axis and the two scroll positions;
 * layby_gantt_lay_out() does the rest. A part that is not shown has no height. */
typedef struct {
  const LaybyDay *day;
  const LaybyPlan *plan; /* may be NULL */
  LaybyTimeAxis axis;
  double scroll;         /* pixels of the rows that are above the top of their box */
  guint first_unplanned; /* the first of them that is shown */

  LaybyBox header, rows, clocks, unplanned, footer;
  double row_height;
  int clocks_route;
} LaybyGantt;

typedef enum {
  LAYBY_GANTT_NOTHING,
  LAYBY_GANTT_AXIS,
  LAYBY_GANTT_ROUTE, /* its label, or an empty part of its row */
  LAYBY_GANTT_SEGMENT,
  LAYBY_GANTT_CLOCK,
  LAYBY_GANTT_UNPLANNED,
} LaybyGanttPart;

typedef struct {
  LaybyGanttPart part;
  int route;    /* or -1 */
  int customer; /* who is served in the segment or is unplanned, or -1 */
  guint index;  /* of the segment, or a LaybyClock */
} LaybyGanttHit;

/* Where a stop may be put: the arguments of layby_edit_place_customer(). Vehicle number 0 leaves
 * it unplanned. */
typedef struct {
  LaybyVehicle vehicle;
  guint position;
} LaybyGanttSlot;

/* A stop on its way to another place. */
typedef struct {
  guint customer;
  gboolean has_slot;
  LaybyGanttSlot slot;
  const char *verdict; /* what the move would do; NULL if nothing */
  gboolean legal;
  LaybyPoint pointer; /* NAN when the keyboard moves it */
} LaybyGanttDrag;

/* The times that show the whole plan, or the depots' hours if there is none. */
LaybyWindow layby_gantt_span(const LaybyDay *day, const LaybyPlan *plan);
/* The height that shows so many rows, without clocks. */
double layby_gantt_height_for(const LaybyPlan *plan, guint n_rows);
/* `clocks_route` is the route whose clocks are shown, or -1. */
void layby_gantt_lay_out(LaybyGantt *gantt, double width, double height, int clocks_route);
/* A chart of the whole day at that size. */
LaybyGantt layby_gantt_whole(const LaybyDay *day, const LaybyPlan *plan, double width,
                             double height);

LaybyBox layby_gantt_row_box(const LaybyGantt *gantt, guint route);
LaybyBox layby_gantt_segment_box(const LaybyGantt *gantt, guint route, guint segment);
/* The customer's service, or its chip among the unplanned. FALSE if it has neither. */
gboolean layby_gantt_customer_box(const LaybyGantt *gantt, guint customer, LaybyBox *box);
/* Scrolls as little as will bring the focus into sight. */
void layby_gantt_reveal(LaybyGantt *gantt, LaybyFocus focus);
LaybyGanttHit layby_gantt_hit(const LaybyGantt *gantt, double x, double y);

/* While a stop is dragged, the footer offers these slots (LaybyGanttSlot): a new vehicle of each
 * type that has one to spare, then the unplanned list. */
GArray *layby_gantt_spare_slots(const LaybyGantt *gantt);
gboolean layby_gantt_slot_at(const LaybyGantt *gantt, double x, double y, LaybyGanttSlot *slot);
/* A slot in a row has no width. */
LaybyBox layby_gantt_slot_box(const LaybyGantt *gantt, LaybyGanttSlot slot);

void layby_gantt_paint(cairo_t *cr, const LaybyTheme *theme, const LaybyGantt *gantt,
                       LaybyFocus focus);
/* Over the chart. */
void layby_gantt_paint_drag(cairo_t *cr, const LaybyTheme *theme, const LaybyGantt *gantt,
                            const LaybyGanttDrag *drag);
/* One route's bars in the height of `row`, for use outside the chart. */
void layby_gantt_paint_bars(cairo_t *cr, const LaybyTheme *theme, const LaybyDay *day,
                            const LaybyRoute *route, const LaybyTimeAxis *axis, LaybyBox row);
/* From the left of `box`, as many keys as fit. */
void layby_gantt_paint_legend(cairo_t *cr, const LaybyTheme *theme, LaybyBox box);
