/* Shapes and text for every painter. Lengths are in Cairo's user units: pixels or points. */
#pragma once

#include "render/theme.h"

#include <cairo.h>

typedef struct {
  double x, y, width, height;
} LaybyBox;

typedef enum {
  LAYBY_ALIGN_LEFT,
  LAYBY_ALIGN_CENTRE,
  LAYBY_ALIGN_RIGHT,
} LaybyAlign;

/* Only `size` must be given. Text is always plain, never markup. */
typedef struct {
  double size;
  gboolean bold;
  LaybyColour colour; /* the theme's ink if it is left out */
  LaybyColour halo;   /* a plate that lifts one line off what lies behind it */
  LaybyAlign align;   /* which part of the text lies at x */
  double max_width;   /* longer text ends in an ellipsis, or wraps; 0 for no limit */
  gboolean wrap;
  guint max_lines; /* of wrapped text; 0 for no limit */
} LaybyTextStyle;

gboolean layby_box_contains(LaybyBox box, double x, double y);
/* A negative margin grows the box. */
LaybyBox layby_box_inset(LaybyBox box, double margin);

void layby_set_colour(cairo_t *cr, LaybyColour colour);
void layby_clip_box(cairo_t *cr, LaybyBox box);
void layby_path_rounded(cairo_t *cr, LaybyBox box, double radius);
/* `radius` rounds the corners, and may be 0. */
void layby_fill_box(cairo_t *cr, LaybyBox box, double radius, LaybyColour colour);
/* The line lies inside the box. */
void layby_outline_box(cairo_t *cr, LaybyBox box, double radius, double width, LaybyColour colour);
void layby_fill_disc(cairo_t *cr, double x, double y, double radius, LaybyColour colour);
/* Strokes the current path, with round ends and joins, in dashes of `dash` unless that is 0. */
void layby_stroke(cairo_t *cr, double width, double dash, LaybyColour colour);

/* The middle of the first line lies at `y`. Returns the box that the text took. */
LaybyBox layby_paint_text(cairo_t *cr, const LaybyTheme *theme, LaybyTextStyle style, double x,
                          double y, const char *text);
/* The box that the text would take at 0, 0. */
LaybyBox layby_measure_text(const LaybyTheme *theme, LaybyTextStyle style, const char *text);
/* One line of bold text on a rounded plate with its middle at x, y, moved to lie in `within`. */
LaybyBox layby_paint_pill(cairo_t *cr, const LaybyTheme *theme, LaybyColour fill, double x,
                          double y, LaybyBox within, const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_t, cairo_destroy)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_surface_t, cairo_surface_destroy)
