/* The Gantt chart of a document, with the selected vehicle's clocks. Stops are moved in it by
 * dragging or with the keyboard, and it takes those dragged from elsewhere (see move.h). */
#pragma once

#include "app/canvas/canvas.h"
#include "render/gantt.h"

#define LAYBY_TYPE_GANTT_VIEW (layby_gantt_view_get_type())
G_DECLARE_FINAL_TYPE(LaybyGanttView, layby_gantt_view, LAYBY, GANTT_VIEW, LaybyCanvas)

GtkWidget *layby_gantt_view_new(LaybyDocument *document);

/* Where everything lies. */
const LaybyGantt *layby_gantt_view_get_layout(LaybyGanttView *self);
/* The stop that is being moved, or NULL. */
const LaybyGanttDrag *layby_gantt_view_get_drag(LaybyGanttView *self);
