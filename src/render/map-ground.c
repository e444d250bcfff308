/* What the plan is drawn on: the graticule, the zones and the scale bar. */
#include "render/map-private.h"

#include "model/display.h"
#include "model/leg.h"

#include <glib/gi18n.h>

#define GRID_SPACING 110.0
#define LONGEST_SCALE_BAR 110.0
/* Cairo's coordinates wrap round not far beyond this. */
#define FARTHEST_PIXEL 4e6

/* The largest of 1, 2, 5, 10, 20 and so on, or of their tenths, that is no more than `most`. */
static double round_step(double most) {
  double power = pow(10, floor(log10(most)));
  return power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
}

static int decimals_for(double step) {
  return (int)MAX(0, ceil(-log10(step) - 1e-9));
}

static char *grid_label(const LaybyViewport *view, gboolean across, double value, double step) {
  if (!view->geographic)
    return g_strdup(layby_display_number(value + 0.0, decimals_for(step)).text);
  value = remainder(value, 360);
  LaybyText degrees = layby_display_number(fabs(value), decimals_for(step));
  if (across)
    return g_strdup_printf(value < 0 ? _("%s° W") : _("%s° E"), degrees.text);
  return g_strdup_printf(value < 0 ? _("%s° S") : _("%s° N"), degrees.text);
}

/* Lines of equal x if `across`, else of equal y, at round values from `from` to `from + span`. */
static void paint_grid(cairo_t *cr, const LaybyTheme *theme, const LaybyViewport *view,
                       gboolean across, double from, double span) {
  double pixels = across ? view->width : view->height;
  double step = round_step(2 * GRID_SPACING * span / pixels);
  if (!(step > 0) || !isfinite(step))
    return;
  LaybyTextStyle style = {.size = 9, .colour = layby_colour_fade(theme->muted, 0.75)};
  gboolean labelled = MIN(view->width, view->height) >= 260;
  for (int i = 0; i <= span / step; i++) {
    double value = (ceil(from / step) + i) * step;
    LaybyPoint at = layby_viewport_to_screen(view, (LaybyPoint){value, value});
    LaybyBox line = across ? (LaybyBox){floor(at.x), 0, 1, view->height}
                           : (LaybyBox){0, floor(at.y), view->width, 1};
    layby_fill_box(cr, line, 0, layby_colour_fade(theme->grid, 0.7));
    if (labelled && (across ? at.x < pixels - 44 : at.y > 32 && at.y < pixels - 44)) {
      g_autofree char *label = grid_label(view, across, value, step);
      layby_paint_text(cr, theme, style, line.x + 4, across ? 9 : line.y - 7, label);
    }
  }
}

void layby_map_paint_backdrop(cairo_t *cr, const LaybyTheme *theme, const LaybyViewport *view) {
  layby_fill_box(cr, (LaybyBox){0, 0, view->width, view->height}, 0, theme->land);
  LaybyPoint top_left = layby_viewport_to_day(view, 0, 0);
  double bottom = layby_viewport_to_day(view, 0, view->height).y;
  paint_grid(cr, theme, view, TRUE, top_left.x,
             view->width / view->scale * (view->geographic ? 360 : 1));
  paint_grid(cr, theme, view, FALSE, bottom, top_left.y - bottom);
}

/* Returns the highest corner. */
static LaybyPoint path_zone(cairo_t *cr, const LaybyMap *map, const LaybyViewport *view,
                            const LaybyZone *zone) {
  LaybyPoint top = {0, INFINITY};
  cairo_new_sub_path(cr);
  for (guint i = 0; i < zone->outline->len; i++) {
    LaybyPoint at = layby_map_locate(map, view, g_array_index(zone->outline, LaybyPoint, i));
    cairo_line_to(cr, CLAMP(at.x, -FARTHEST_PIXEL, FARTHEST_PIXEL),
                  CLAMP(at.y, -FARTHEST_PIXEL, FARTHEST_PIXEL));
    if (at.y < top.y)
      top = at;
  }
  cairo_close_path(cr);
  return top;
}

void layby_map_paint_zones(cairo_t *cr, const LaybyTheme *theme, const LaybyMap *map,
                           const LaybyViewport *view, double time) {
  LaybyTextStyle style = {.size = 10,
                          .bold = TRUE,
                          .colour = layby_colour_mix(theme->congestion, theme->ink, 0.45),
                          .align = LAYBY_ALIGN_CENTRE,
                          .max_width = 200};
  for (guint i = 0; i < map->day->zones->len; i++) {
    const LaybyZone *zone = g_ptr_array_index(map->day->zones, i);
    double share = isnan(time) ? 1 : layby_profile_share_at(zone->traffic, time);
    LaybyColour shade = layby_congestion_colour(theme, share);
    shade.alpha = 0.06 + 1.2 * shade.alpha;

    LaybyPoint top = path_zone(cr, map, view, zone);
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
    layby_set_colour(cr, shade);
    cairo_fill_preserve(cr);
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_WINDING);
    layby_stroke(cr, 1.25, 0, layby_colour_fade(theme->congestion, 0.7));

    if (!layby_map_in_sight(view, top, 0))
      continue;
    g_autofree char *label =
        isnan(time)
            ? g_strdup(zone->name)
            : g_strdup_printf("%s · %s", zone->name,
                              layby_display_speed(share * layby_day_free_flow(map->day)).text);
    layby_paint_text(cr, theme, style, top.x, top.y - 9, label);
  }
}

void layby_map_paint_scale(cairo_t *cr, const LaybyTheme *theme, const LaybyViewport *view) {
  double a_pixel = layby_display_from_km(layby_viewport_km_a_pixel(view));
  double length = round_step(a_pixel * MIN(LONGEST_SCALE_BAR, view->width / 3));
  if (!(length > 0))
    return;
  double left = 12.5, right = left + round(length / a_pixel), y = floor(view->height) - 11.5;

  for (int pass = 0; pass < 2; pass++) {
    cairo_move_to(cr, left, y - 4);
    cairo_line_to(cr, left, y);
    cairo_line_to(cr, right, y);
    cairo_line_to(cr, right, y - 4);
    layby_stroke(cr, pass == 0 ? 3.5 : 1, 0, pass == 0 ? theme->land : theme->ink);
  }
  LaybyTextStyle style = {.size = 10, .halo = layby_colour_fade(theme->land, 0.8)};
  layby_paint_text(cr, theme, style, left + 5, y - 9,
                   layby_display_distance(layby_display_to_km(length), decimals_for(length)).text);
}
