/* What the files that make up LaybyGanttView share. */
#pragma once

#include "app/gantt-view.h"
#include "app/move.h"

typedef enum {
  GANTT_DRAG_NONE,
  GANTT_DRAG_PAN,
  GANTT_DRAG_CURSOR,
  GANTT_DRAG_STOP,
} GanttDrag;

struct _LaybyGanttView {
  LaybyCanvas parent_instance;

  LaybyGantt gantt; /* with references to its day and its plan */
  LaybyWindow span;
  gboolean had_plan; /* when `span` was set */
  gboolean zoomed;
  gboolean show_clocks;
  GtkWidget *scrollbars[2]; /* by GtkOrientation */

  GanttDrag drag;
  LaybyPoint dragged_to;
  double chip_scroll; /* pixels that have not yet made a whole chip */

  gboolean holding; /* a stop is on the move, by pointer or by keyboard */
  LaybyGanttDrag held;
  LaybyMovePreview *preview;
  guint edge_scrolling;
};

/* gantt-view.c */
/* Lays the chart out again after a change to `gantt`. */
void layby_gantt_view_refresh(LaybyGanttView *self);
/* In pixels. */
void layby_gantt_view_scroll(LaybyGanttView *self, double dx, double dy);

/* gantt-view-input.c */
void layby_gantt_view_class_add_input(LaybyCanvasClass *klass);

/* gantt-view-move.c */
void layby_gantt_view_accept_drops(LaybyGanttView *self);
void layby_gantt_view_pick_up(LaybyGanttView *self, guint customer);
void layby_gantt_view_carry(LaybyGanttView *self, LaybyPoint to);
/* While a stop is held, the keys move it. */
gboolean layby_gantt_view_carry_by_key(LaybyGanttView *self, guint keyval);
void layby_gantt_view_put_down(LaybyGanttView *self, gboolean apply);
/* The plan has changed under the stop. */
void layby_gantt_view_reconsider(LaybyGanttView *self);
