/* Drag and drop of a stop between widgets, with the change in cost and the verdict at the pointer.
 */
#pragma once

#include "app/move.h"

#include <gtk/gtk.h>

/* The customer that a drag from `widget` would carry, or -1. */
typedef int (*LaybyStopAt)(GtkWidget *widget);
void layby_offer_stops(GtkWidget *widget, LaybyDocument *document, LaybyStopAt stop_at);

/* Fills in where `move->customer` would go if dropped at `point`, and marks that place; FALSE if
 * nowhere. Without a point the drag has left, and the mark goes. */
typedef gboolean (*LaybyStopAim)(GtkWidget *widget, const graphene_point_t *point, LaybyMove *move);
void layby_accept_stops(GtkWidget *widget, LaybyDocument *document, LaybyStopAim aim);
