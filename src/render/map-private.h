/* What the map's painters share. All points here are world points. */
#pragma once

#include "render/map-labels.h"
#include "render/map.h"

typedef struct {
  LaybyPoint point;
  gboolean located;
  int route;    /* -1 if it is on none */
  guint number; /* among the customers of its route, from 1 */
} MapStop;

typedef struct {
  guint first, n_points; /* in the map's `points` */
  gboolean at_depot;     /* it starts or ends there */
  LaybyBounds bounds;
} MapLeg;

typedef struct {
  guint first_leg, n_legs;
  LaybyBounds bounds;
} MapRoute;

typedef struct {
  LaybyPoint point;
  int route;
  guint segment;
  gboolean roadside;
} MapBreak;

struct LaybyMap {
  LaybyDay *day;
  LaybyPlan *plan;
  double near; /* for layby_project() */
  LaybyBounds bounds;
  MapStop *stops; /* one for each customer */
  guint n_routes;
  MapRoute *routes;
  GArray *legs;   /* MapLeg */
  GArray *points; /* LaybyPoint */
  GArray *breaks; /* MapBreak */
};

LaybyPoint layby_map_locate(const LaybyMap *map, const LaybyViewport *view, LaybyPoint day_point);
/* A break at a stop is drawn at the stop's shoulder, so that both can be seen. */
LaybyPoint layby_map_locate_break(const LaybyViewport *view, const MapBreak *mark);
/* FALSE before the vehicle's day starts and after it ends. */
gboolean layby_map_locate_vehicle(const LaybyMap *map, const LaybyViewport *view, guint route,
                                  double time, LaybyPoint *at);

static inline gboolean layby_map_in_sight(const LaybyViewport *view, LaybyPoint at, double margin) {
  return at.x >= -margin && at.x <= view->width + margin && at.y >= -margin &&
         at.y <= view->height + margin;
}

/* Faded unless it is the `selected` route, or none is. */
LaybyColour layby_map_route_colour(const LaybyTheme *theme, const LaybyMap *map, int route,
                                   int selected);
/* `room` is the square pixels that the map has for each stop in sight. */
void layby_map_paint_lines(cairo_t *cr, const LaybyTheme *theme, const LaybyMap *map,
                           const LaybyViewport *view, int route, int selected, double room,
                           LaybyLabelRoom *labels);
