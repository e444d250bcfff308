/* What the files that make up LaybyMapView share. */
#pragma once

#include "app/canvas/plan-layer.h"
#include "app/map-view.h"

typedef enum {
  MAP_DRAG_NONE,
  MAP_DRAG_PAN,
  MAP_DRAG_PLACE,
  MAP_DRAG_TOOL,
} MapDrag;

struct _LaybyMapView {
  LaybyCanvas parent_instance;

  LaybyMap *map;
  LaybyViewport view;
  gboolean fitted;    /* the planner has not moved the map, so it follows the day and the size */
  gboolean shows_all; /* and was asked to show even the customers that lie far from every route */
  LaybyPlanLayer *plan_layer;
  GtkWidget *base;

  MapDrag drag;
  LaybyPoint dragged_to;
  LaybyMapHit held; /* the place that is being dragged */
  LaybyPoint menu_at;

  const LaybyMapTool *tool;
  gpointer tool_data;
  GtkWidget *hint_bar, *hint;
};

/* map-view.c */
LaybyMapHit layby_map_view_hit(LaybyMapView *self, LaybyPoint at);
void layby_map_view_pan(LaybyMapView *self, double dx, double dy);
void layby_map_view_show_route(LaybyMapView *self, int route);

/* map-view-input.c */
void layby_map_view_class_add_input(LaybyCanvasClass *klass);

/* map-view-places.c: adding and moving customers and depots */
void layby_map_view_class_add_places(GtkWidgetClass *klass);
GtkWidget *layby_map_view_places_button(void);
void layby_map_view_offer_places(LaybyMapView *self, GMenu *menu);
/* The place that a drag from `at` would move; LAYBY_MAP_NOTHING if it would pan. */
LaybyMapHit layby_map_view_movable_at(LaybyMapView *self, LaybyPoint at);
/* Moves in a row with the same `merge` key are one step of undo; without one, a toast offers it. */
void layby_map_view_move_place(LaybyMapView *self, LaybyMapHit place, LaybyPoint to,
                               const char *merge);
void layby_map_view_paint_held(LaybyMapView *self, cairo_t *cr, const LaybyTheme *theme);
