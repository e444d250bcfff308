#include "render/viewport.h"

#include <math.h>

#define EQUATOR_KM 40075.017
#define MERCATOR_LIMIT 85.05112878
#define TILE_SIZE 256.0
#define DEEPEST_ZOOM 20
/* What a map shows of a single place, or of none. */
#define LONE_PLACE_KM 10.0

void layby_bounds_add(LaybyBounds *bounds, LaybyPoint world) {
  bounds->least = (LaybyPoint){MIN(bounds->least.x, world.x), MIN(bounds->least.y, world.y)};
  bounds->most = (LaybyPoint){MAX(bounds->most.x, world.x), MAX(bounds->most.y, world.y)};
}

gboolean layby_bounds_overlap(LaybyBounds a, LaybyBounds b) {
  return a.least.x <= b.most.x && b.least.x <= a.most.x && a.least.y <= b.most.y &&
         b.least.y <= a.most.y;
}

LaybyPoint layby_project(gboolean geographic, LaybyPoint point, double near) {
  if (!geographic)
    return (LaybyPoint){point.x, -point.y};
  double x = point.x / 360 + 0.5;
  double latitude = CLAMP(point.y, -MERCATOR_LIMIT, MERCATOR_LIMIT) * G_PI / 180;
  return (LaybyPoint){x - round(x - near), 0.5 - asinh(tan(latitude)) / (2 * G_PI)};
}

static LaybyPoint world_at(const LaybyViewport *view, double x, double y) {
  return (LaybyPoint){view->centre.x + (x - view->width / 2) / view->scale,
                      view->centre.y + (y - view->height / 2) / view->scale};
}

static double latitude_of(double world_y) {
  return atan(sinh((0.5 - CLAMP(world_y, 0, 1)) * 2 * G_PI));
}

LaybyPoint layby_viewport_to_screen(const LaybyViewport *view, LaybyPoint point) {
  return layby_viewport_place(view, layby_project(view->geographic, point, view->centre.x));
}

LaybyPoint layby_viewport_to_day(const LaybyViewport *view, double x, double y) {
  LaybyPoint world = world_at(view, x, y);
  if (!view->geographic)
    return (LaybyPoint){world.x, -world.y};
  return (LaybyPoint){remainder((world.x - 0.5) * 360, 360), latitude_of(world.y) * 180 / G_PI};
}

LaybyBounds layby_viewport_bounds(const LaybyViewport *view, double margin) {
  return (LaybyBounds){world_at(view, -margin, -margin),
                       world_at(view, view->width + margin, view->height + margin)};
}

static double allowed_scale(const LaybyViewport *view, double scale) {
  if (view->geographic)
    return CLAMP(scale, TILE_SIZE, TILE_SIZE * (1 << DEEPEST_ZOOM));
  return CLAMP(scale, 1e-9, 1e5);
}

void layby_viewport_fit(LaybyViewport *view, LaybyBounds bounds, double margin) {
  if (bounds.least.x > bounds.most.x)
    bounds.least = bounds.most = layby_project(view->geographic, (LaybyPoint){0, 0}, 0.5);
  view->centre =
      (LaybyPoint){(bounds.least.x + bounds.most.x) / 2, (bounds.least.y + bounds.most.y) / 2};

  double width = MAX(view->width - 2 * margin, MAX(view->width / 2, 1));
  double height = MAX(view->height - 2 * margin, MAX(view->height / 2, 1));
  double units_a_pixel =
      MAX((bounds.most.x - bounds.least.x) / width, (bounds.most.y - bounds.least.y) / height);
  if (units_a_pixel <= 0)
    units_a_pixel = LONE_PLACE_KM / (view->geographic ? EQUATOR_KM : 1) / MIN(width, height);
  view->scale = allowed_scale(view, 1 / units_a_pixel);
}

void layby_viewport_pan(LaybyViewport *view, double dx, double dy) {
  view->centre.x -= dx / view->scale;
  view->centre.y -= dy / view->scale;
  if (view->geographic)
    view->centre = (LaybyPoint){CLAMP(view->centre.x, -0.5, 1.5), CLAMP(view->centre.y, 0, 1)};
}

void layby_viewport_zoom(LaybyViewport *view, double factor, double x, double y) {
  LaybyPoint anchor = world_at(view, x, y);
  view->scale = allowed_scale(view, view->scale * factor);
  LaybyPoint moved = layby_viewport_place(view, anchor);
  layby_viewport_pan(view, x - moved.x, y - moved.y);
}

double layby_viewport_km_a_pixel(const LaybyViewport *view) {
  return (view->geographic ? EQUATOR_KM * cos(latitude_of(view->centre.y)) : 1) / view->scale;
}

double layby_viewport_zoom_level(const LaybyViewport *view) {
  return log2(view->scale / TILE_SIZE);
}
