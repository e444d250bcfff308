/* Moving a stop by hand, as the Gantt chart and the itinerary both do.
 *
 * A stop that is dragged from one widget to another is a G_TYPE_UINT: the customer's index. */
#pragma once

#include "app/document.h"

typedef struct {
  guint customer;
  LaybyVehicle vehicle; /* it need not have a route yet; number 0 is the unplanned list */
  guint position;       /* before the stop that is there now, or last if there is none */
} LaybyMove;

typedef enum {
  LAYBY_NUDGE_EARLIER,
  LAYBY_NUDGE_LATER,
  LAYBY_NUDGE_PREVIOUS_VEHICLE,
  LAYBY_NUDGE_NEXT_VEHICLE,
  LAYBY_NUDGE_UNPLAN,
} LaybyNudge;

typedef struct {
  gboolean legal; /* both the route that loses the stop and the one that gains it */
  double cost;    /* what the plan gains */
  char *text;     /* the change in cost, then on a second line "Legal" or the first fault */
} LaybyMovePreview;

/* NULL if the move would change nothing. It times two routes quickly, so a drag may ask each time
 * that its target changes. */
LaybyMovePreview *layby_move_preview(LaybyDocument *document, LaybyMove move);
void layby_move_preview_free(LaybyMovePreview *preview);

/* One step of undo, which leaves the customer selected. An illegal result is kept, and marked. */
void layby_move_apply(LaybyDocument *document, LaybyMove move);

/* The move that a key asks for; FALSE if there is none. On another vehicle the stop keeps its time
 * of day as nearly as it can. The window binds these to Alt and the arrow keys, as win.nudge. */
gboolean layby_move_for_nudge(LaybyDocument *document, guint customer, LaybyNudge nudge,
                              LaybyMove *move);
/* The move to the place on `vehicle` that is nearest to the time at which it is now served. */
LaybyMove layby_move_to_vehicle(LaybyDocument *document, guint customer, LaybyVehicle vehicle);

/* `Saves 3.20 GBP`, `Costs 1.10 GBP more`. */
char *layby_cost_change_text(const LaybyDay *day, double change);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyMovePreview, layby_move_preview_free)
