/* Drag and drop of a stop between widgets. A card at the pointer gives the cost and the verdict. */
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

/* For a widget that follows the drag by itself, and may paint its own card in place of this one. */
GtkDropTarget *layby_stop_target_new(LaybyDocument *document);
void layby_stop_target_show_card(GtkDropTarget *target, gboolean shown);
