#include "render/symbols.h"

#include <math.h>

/* The painters below draw at 0, 0 with a radius of 1. `rim` is one pixel at that scale. */

static void path_polygon(cairo_t *cr, const LaybyPoint *corners, guint n) {
  cairo_new_sub_path(cr);
  for (guint i = 0; i < n; i++)
    cairo_line_to(cr, corners[i].x, corners[i].y);
  cairo_close_path(cr);
}

/* A warning sign of any shape, with round corners and a rim of the paper's colour. */
static void paint_sign(cairo_t *cr, const LaybyPoint *corners, guint n, LaybyColour colour,
                       LaybyColour paper, double rim) {
  path_polygon(cr, corners, n);
  layby_stroke(cr, 0.3 + 2 * rim, 0, paper);
  path_polygon(cr, corners, n);
  layby_set_colour(cr, colour);
  cairo_fill_preserve(cr);
  layby_stroke(cr, 0.3, 0, colour);
}

static void paint_exclamation(cairo_t *cr, double top, LaybyColour colour) {
  layby_fill_box(cr, (LaybyBox){-0.12, top, 0.24, 0.66}, 0.12, colour);
  layby_fill_disc(cr, 0, top + 0.92, 0.14, colour);
}

static void paint_depot(cairo_t *cr, LaybyColour colour, LaybyColour paper, double rim) {
  static const LaybyPoint house[] = {{0, -0.62},    {0.6, -0.14}, {0.6, 0.52},
                                     {0.26, 0.52},  {0.26, 0},    {-0.26, 0},
                                     {-0.26, 0.52}, {-0.6, 0.52}, {-0.6, -0.14}};
  const LaybyBox square = {-1, -1, 2, 2};
  layby_fill_box(cr, layby_box_inset(square, -1.5 * rim), 0.45 + 1.5 * rim, paper);
  layby_fill_box(cr, square, 0.45, colour);
  path_polygon(cr, house, G_N_ELEMENTS(house));
  layby_set_colour(cr, paper);
  cairo_fill(cr);
}

static void paint_break(cairo_t *cr, LaybyColour colour, LaybyColour paper, double rim) {
  const LaybyBox square = {-1, -1, 2, 2};
  layby_fill_box(cr, square, 0.55, paper);
  layby_outline_box(cr, square, 0.55, 1.2 * rim, colour);
  layby_fill_box(cr, (LaybyBox){-0.42, -0.48, 0.28, 0.96}, 0, colour);
  layby_fill_box(cr, (LaybyBox){0.14, -0.48, 0.28, 0.96}, 0, colour);
}

static void paint_lock(cairo_t *cr, LaybyColour colour) {
  cairo_move_to(cr, -0.45, 0);
  cairo_arc(cr, 0, -0.45, 0.45, G_PI, 2 * G_PI);
  cairo_line_to(cr, 0.45, 0);
  layby_stroke(cr, 0.26, 0, colour);
  layby_fill_box(cr, (LaybyBox){-0.8, -0.15, 1.6, 1.15}, 0.2, colour);
}

static void paint_pin(cairo_t *cr, LaybyColour colour, LaybyColour paper, double rim) {
  layby_fill_disc(cr, 0, -0.4, 0.6 + rim, paper);
  cairo_move_to(cr, 0, 0);
  cairo_line_to(cr, 0, 1);
  layby_stroke(cr, 0.26, 0, colour);
  layby_fill_disc(cr, 0, -0.4, 0.6, colour);
}

void layby_paint_symbol(cairo_t *cr, const LaybyTheme *theme, LaybySymbol symbol, double x,
                        double y) {
  static const LaybyPoint diamond[] = {{0, -0.95}, {0.95, 0}, {0, 0.95}, {-0.95, 0}};
  static const LaybyPoint triangle[] = {{0, -0.85}, {0.92, 0.72}, {-0.92, 0.72}};
  LaybyColour paper = layby_colour_fade(theme->background, symbol.colour.alpha);
  double rim = 1 / symbol.radius;

  cairo_save(cr);
  cairo_translate(cr, x, y);
  cairo_scale(cr, symbol.radius, symbol.radius);
  switch (symbol.kind) {
  case LAYBY_SYMBOL_STOP:
    if (symbol.radius >= 3)
      layby_fill_disc(cr, 0, 0, 1 + 1.2 * rim, paper);
    layby_fill_disc(cr, 0, 0, 1, symbol.colour);
    break;
  case LAYBY_SYMBOL_DEPOT:
    paint_depot(cr, symbol.colour, paper, rim);
    break;
  case LAYBY_SYMBOL_BREAK:
    paint_break(cr, symbol.colour, paper, rim);
    break;
  case LAYBY_SYMBOL_UNPLANNED:
    paint_sign(cr, diamond, G_N_ELEMENTS(diamond), symbol.colour, paper, rim);
    if (symbol.radius >= 5)
      paint_exclamation(cr, -0.53, paper);
    break;
  case LAYBY_SYMBOL_FAULT:
    paint_sign(cr, triangle, G_N_ELEMENTS(triangle), symbol.colour, paper, rim);
    paint_exclamation(cr, -0.42, paper);
    break;
  case LAYBY_SYMBOL_LOCK:
    paint_lock(cr, symbol.colour);
    break;
  case LAYBY_SYMBOL_PIN:
    paint_pin(cr, symbol.colour, paper, rim);
    break;
  }
  cairo_restore(cr);
}

void layby_paint_symbols(cairo_t *cr, const LaybyTheme *theme, LaybySymbol symbol,
                         const GArray *points) {
  cairo_surface_t *target = cairo_get_target(cr);
  cairo_matrix_t matrix;
  cairo_get_matrix(cr, &matrix);
  gboolean on_pixels = cairo_surface_get_type(target) == CAIRO_SURFACE_TYPE_IMAGE &&
                       matrix.xx == 1 && matrix.yy == 1;
  const LaybyPoint *at = (const LaybyPoint *)(void *)points->data;
  if (!on_pixels || points->len < 3) {
    for (guint i = 0; i < points->len; i++)
      layby_paint_symbol(cr, theme, symbol, at[i].x, at[i].y);
    return;
  }

  int half = (int)ceil(1.2 * symbol.radius) + 2;
  g_autoptr(cairo_surface_t) stamp =
      cairo_surface_create_similar(target, CAIRO_CONTENT_COLOR_ALPHA, 2 * half, 2 * half);
  g_autoptr(cairo_t) stamp_cr = cairo_create(stamp);
  layby_paint_symbol(stamp_cr, theme, symbol, half, half);
  for (guint i = 0; i < points->len; i++) {
    cairo_set_source_surface(cr, stamp, round(at[i].x) - half, round(at[i].y) - half);
    cairo_paint(cr);
  }
}
