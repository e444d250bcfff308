/* The part of the world that a map shows.
 *
 * There are three kinds of point. A day's points are degrees or km. World points are those
 * projected, with y downwards: Web Mercator on the unit square for a geographic day, as map tiles
 * have it, and km for any other. Screen points are pixels from the map's top left corner. */
#pragma once

#include "model/day.h"

typedef struct {
  gboolean geographic;
  LaybyPoint centre; /* a world point */
  double scale;      /* pixels to a world unit */
  double width, height;
} LaybyViewport;

/* A world rectangle. Start with LAYBY_NO_BOUNDS. */
typedef struct {
  LaybyPoint least, most;
} LaybyBounds;

#define LAYBY_NO_BOUNDS ((LaybyBounds){{G_MAXDOUBLE, G_MAXDOUBLE}, {-G_MAXDOUBLE, -G_MAXDOUBLE}})

void layby_bounds_add(LaybyBounds *bounds, LaybyPoint world);
gboolean layby_bounds_overlap(LaybyBounds a, LaybyBounds b);

/* The world point of a day's point. The earth repeats from west to east, and this gives the copy
 * nearest to the world x `near`, so that a day may straddle the 180th meridian. */
LaybyPoint layby_project(gboolean geographic, LaybyPoint point, double near);

static inline LaybyPoint layby_viewport_place(const LaybyViewport *view, LaybyPoint world) {
  return (LaybyPoint){(world.x - view->centre.x) * view->scale + view->width / 2,
                      (world.y - view->centre.y) * view->scale + view->height / 2};
}

/* From a day's point to the screen, and back. */
LaybyPoint layby_viewport_to_screen(const LaybyViewport *view, LaybyPoint point);
LaybyPoint layby_viewport_to_day(const LaybyViewport *view, double x, double y);
/* What the map shows, and `margin` pixels around it. */
LaybyBounds layby_viewport_bounds(const LaybyViewport *view, double margin);

/* Shows all of `bounds` with `margin` pixels to spare. */
void layby_viewport_fit(LaybyViewport *view, LaybyBounds bounds, double margin);
/* Moves the world by so many pixels. */
void layby_viewport_pan(LaybyViewport *view, double dx, double dy);
/* What lies at x, y stays there. */
void layby_viewport_zoom(LaybyViewport *view, double factor, double x, double y);

/* At the middle of the map. */
double layby_viewport_km_a_pixel(const LaybyViewport *view);
/* The zoom level of a geographic map, from 0 to 20, for tiles of 256 pixels. */
double layby_viewport_zoom_level(const LaybyViewport *view);
