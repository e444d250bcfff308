/* The map of a document: pan, zoom, select, and add or move places.
 *
 * Signals:
 *   viewport-changed ()  after every pan, zoom and change of size */
#pragma once

#include "app/canvas/canvas.h"
#include "render/map.h"

#define LAYBY_TYPE_MAP_VIEW (layby_map_view_get_type())
G_DECLARE_FINAL_TYPE(LaybyMapView, layby_map_view, LAYBY, MAP_VIEW, LaybyCanvas)

/* Takes over the map's clicks for a while; panning and zooming go on as ever. Points are on the
 * screen, and any function may be NULL. Escape ends a tool. */
typedef struct {
  /* A click that was no drag. Enter clicks too: in the middle of the map. */
  void (*click)(LaybyMapView *view, LaybyPoint at, int n_press, gpointer data);
  /* TRUE takes the drag that starts here, which would otherwise pan. */
  gboolean (*grab)(LaybyMapView *view, LaybyPoint at, gpointer data);
  void (*drag)(LaybyMapView *view, LaybyPoint at, gboolean dropped, gpointer data);
  /* TRUE if it used the key. It is asked before the map. */
  gboolean (*key)(LaybyMapView *view, guint keyval, gpointer data);
  /* Above all else. `pointer` is NULL while that is outside the map. */
  void (*paint)(LaybyMapView *view, cairo_t *cr, const LaybyTheme *theme, const LaybyPoint *pointer,
                gpointer data);
  /* The tool is over, for whatever reason. */
  GDestroyNotify end;
} LaybyMapTool;

GtkWidget *layby_map_view_new(LaybyDocument *document);

const LaybyViewport *layby_map_view_get_viewport(LaybyMapView *self);
/* Pans to a point of the day, unless it is in sight. */
void layby_map_view_reveal(LaybyMapView *self, LaybyPoint point);

/* A widget that fills the map beneath the plan, or NULL. It gets no input. While it is visible the
 * graticule is left out, and the plain ground shows wherever it is clear. */
void layby_map_view_set_base(LaybyMapView *self, GtkWidget *base);
/* A widget above the map, placed by its own alignment and margins. The bottom right is free. */
void layby_map_view_add_overlay(LaybyMapView *self, GtkWidget *overlay);

/* Ends the last tool and starts this one, unless it is NULL. `hint` tells the planner what to do,
 * beside a Cancel button. `tool` must outlive its use. */
void layby_map_view_set_tool(LaybyMapView *self, const LaybyMapTool *tool, const char *hint,
                             gpointer data);
/* Has the tool painted again. */
void layby_map_view_redraw(LaybyMapView *self);
