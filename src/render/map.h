/* A day and its plan as a map. */
#pragma once

#include "model/plan.h"
#include "render/focus.h"
#include "render/paint.h"
#include "render/viewport.h"

/* The places and roads, projected once for any number of frames. Immutable and shared. */
typedef struct LaybyMap LaybyMap;

typedef enum {
  LAYBY_MAP_NOTHING,
  LAYBY_MAP_CUSTOMER,
  LAYBY_MAP_DEPOT,
  LAYBY_MAP_BREAK,
  LAYBY_MAP_VEHICLE, /* where the time cursor has it */
  LAYBY_MAP_ROUTE,
  LAYBY_MAP_ZONE,
} LaybyMapPart;

typedef struct {
  LaybyMapPart part;
  guint index; /* of the customer, depot or zone in the day, or of the break among its segments */
  int route;   /* that it belongs to, or -1 */
} LaybyMapHit;

/* Keeps a reference to both. `plan` may be NULL. */
LaybyMap *layby_map_new(const LaybyDay *day, const LaybyPlan *plan);
/* With that route alone, as route 0, and no other customers. */
LaybyMap *layby_map_new_for_route(const LaybyDay *day, const LaybyRoute *route);
LaybyMap *layby_map_ref(const LaybyMap *map);
void layby_map_unref(LaybyMap *map);

/* Of one route, or of everything if `route` is -1. */
LaybyBounds layby_map_bounds(const LaybyMap *map, int route);
/* A viewport of that size that shows those bounds. */
LaybyViewport layby_map_fit(const LaybyMap *map, int route, double width, double height);
/* For a picture that cannot be zoomed: everything, unless unplanned customers are so far off that
 * the routes would be less than half their size. */
LaybyViewport layby_map_fit_routes(const LaybyMap *map, double width, double height);

/* All the layers below, in their order, between 0, 0 and the viewport's size. */
void layby_map_paint(cairo_t *cr, const LaybyTheme *theme, const LaybyMap *map,
                     const LaybyViewport *view, LaybyFocus focus);

/* The ground and a graticule, for where there are no tiles. */
void layby_map_paint_backdrop(cairo_t *cr, const LaybyTheme *theme, const LaybyViewport *view);
/* Each is shaded by its congestion at `time`, unless that is NAN. */
void layby_map_paint_zones(cairo_t *cr, const LaybyTheme *theme, const LaybyMap *map,
                           const LaybyViewport *view, double time);
/* Routes, stops, breaks and depots; all but `route` are dimmed, unless that is -1. This is the
 * slow layer, and the one to keep between frames. */
void layby_map_paint_plan(cairo_t *cr, const LaybyTheme *theme, const LaybyMap *map,
                          const LaybyViewport *view, int route);
/* Rings round the selected customers, and each vehicle at the time cursor. */
void layby_map_paint_focus(cairo_t *cr, const LaybyTheme *theme, const LaybyMap *map,
                           const LaybyViewport *view, LaybyFocus focus);
void layby_map_paint_scale(cairo_t *cr, const LaybyTheme *theme, const LaybyViewport *view);

/* What is drawn at, or within a few pixels of, a screen point. */
LaybyMapHit layby_map_hit(const LaybyMap *map, const LaybyViewport *view, LaybyFocus focus,
                          double x, double y);
/* The customers within `reach` pixels of a screen point. */
guint layby_map_count_near(const LaybyMap *map, const LaybyViewport *view, LaybyPoint at,
                           double reach);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyMap, layby_map_unref)
