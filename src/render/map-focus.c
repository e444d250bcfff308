/* What changes on the map from moment to moment: the selection and the vehicles. */
#include "render/map-private.h"

#include "render/symbols.h"

/* Beyond these, plain dots must do. */
#define MOST_RINGS 200
#define MOST_NUMBERED_VEHICLES 60

static void paint_selection(cairo_t *cr, const LaybyTheme *theme, const LaybyMap *map,
                            const LaybyViewport *view, LaybyFocus focus) {
  g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(LaybyPoint));
  for (guint i = 0; i < focus.n_customers; i++) {
    const MapStop *stop = &map->stops[focus.customers[i]];
    LaybyPoint at = layby_viewport_place(view, stop->point);
    if (stop->located && layby_map_in_sight(view, at, 16))
      g_array_append_val(points, at);
  }
  if (points->len > MOST_RINGS) {
    layby_paint_symbols(cr, theme, (LaybySymbol){LAYBY_SYMBOL_STOP, 4, theme->accent}, points);
    return;
  }
  for (guint i = 0; i < points->len; i++) {
    LaybyPoint at = g_array_index(points, LaybyPoint, i);
    cairo_arc(cr, at.x, at.y, 12.5, 0, 2 * G_PI);
    layby_set_colour(cr, layby_colour_fade(theme->accent, 0.25));
    cairo_set_line_width(cr, 7);
    cairo_stroke_preserve(cr);
    layby_stroke(cr, 2, 0, theme->ink);
  }
}

/* A ring with the vehicle's number, and a nose that points where it is going. */
static void paint_vehicle(cairo_t *cr, const LaybyTheme *theme, const LaybyMap *map,
                          const LaybyViewport *view, int index, LaybyFocus focus) {
  LaybyPoint at, next;
  if (!layby_map_locate_vehicle(map, view, index, focus.time, &at) ||
      !layby_map_in_sight(view, at, 16))
    return;
  LaybyColour colour = layby_map_route_colour(theme, map, index, -1);
  gboolean dimmed = focus.route >= 0 && index != focus.route;
  if (index != focus.route && (dimmed || map->n_routes > MOST_NUMBERED_VEHICLES)) {
    layby_fill_disc(cr, at.x, at.y, 5.5, layby_colour_fade(theme->ink, dimmed ? 0.5 : 1));
    layby_fill_disc(cr, at.x, at.y, 3.8, colour);
    return;
  }

  gboolean moving = layby_map_locate_vehicle(map, view, index, focus.time + 0.05, &next) &&
                    (next.x != at.x || next.y != at.y);
  double heading = moving ? atan2(next.y - at.y, next.x - at.x) : 0;
  double nose = moving ? 0.85 : 0;
  cairo_new_sub_path(cr);
  cairo_arc(cr, at.x, at.y, 11, heading + nose, heading + 2 * G_PI - nose);
  if (moving)
    cairo_line_to(cr, at.x + 17.5 * cos(heading), at.y + 17.5 * sin(heading));
  cairo_close_path(cr);
  layby_set_colour(cr, theme->background);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_line_width(cr, 3);
  cairo_stroke_preserve(cr);
  layby_set_colour(cr, theme->ink);
  cairo_fill(cr);
  layby_fill_disc(cr, at.x, at.y, 8.5, colour);
  LaybyTextStyle style = {
      .size = 10, .bold = TRUE, .colour = layby_colour_on(colour), .align = LAYBY_ALIGN_CENTRE};
  layby_paint_text(cr, theme, style, at.x, at.y,
                   layby_fixed_text(layby_plan_route(map->plan, index)->vehicle.number, 0).text);
}

void layby_map_paint_focus(cairo_t *cr, const LaybyTheme *theme, const LaybyMap *map,
                           const LaybyViewport *view, LaybyFocus focus) {
  paint_selection(cr, theme, map, view, focus);
  for (int i = 0; i < (int)map->n_routes; i++)
    if (i != focus.route)
      paint_vehicle(cr, theme, map, view, i, focus);
  if (focus.route >= 0)
    paint_vehicle(cr, theme, map, view, focus.route, focus);
}
