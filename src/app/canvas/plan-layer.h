/* The routes and stops of the map, kept as a picture between frames. When they are too many to
 * paint within a frame, another thread paints them, and until it is done the last picture is shown,
 * moved and scaled to fit. */
#pragma once

#include "render/map.h"

#include <gtk/gtk.h>

typedef struct LaybyPlanLayer LaybyPlanLayer;

/* `widget` is drawn again whenever a new picture is ready. */
LaybyPlanLayer *layby_plan_layer_new(GtkWidget *widget);
void layby_plan_layer_free(LaybyPlanLayer *layer);

/* The last picture is of another day, and no stand-in for the next. A `heavy` day is painted on
 * the main thread only to follow a pan or a zoom, and only while that is quick. */
void layby_plan_layer_reset(LaybyPlanLayer *layer, gboolean heavy);
void layby_plan_layer_snapshot(LaybyPlanLayer *layer, GtkSnapshot *snapshot,
                               const LaybyTheme *theme, const LaybyMap *map,
                               const LaybyViewport *view, int route);
