#include "render/paint.h"

#include <math.h>
#include <pango/pangocairo.h>

#define MOST_CACHED_LAYOUTS 4096

gboolean layby_box_contains(LaybyBox box, double x, double y) {
  return x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height;
}

LaybyBox layby_box_inset(LaybyBox box, double margin) {
  return (LaybyBox){box.x + margin, box.y + margin, box.width - 2 * margin,
                    box.height - 2 * margin};
}

void layby_set_colour(cairo_t *cr, LaybyColour colour) {
  cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, colour.alpha);
}

void layby_clip_box(cairo_t *cr, LaybyBox box) {
  cairo_rectangle(cr, box.x, box.y, MAX(box.width, 0), MAX(box.height, 0));
  cairo_clip(cr);
}

void layby_path_rounded(cairo_t *cr, LaybyBox box, double radius) {
  double r = MIN(radius, MIN(box.width, box.height) / 2);
  if (r <= 0) {
    cairo_rectangle(cr, box.x, box.y, box.width, box.height);
    return;
  }
  LaybyBox in = layby_box_inset(box, r);
  cairo_new_sub_path(cr);
  cairo_arc(cr, in.x + in.width, in.y, r, -G_PI_2, 0);
  cairo_arc(cr, in.x + in.width, in.y + in.height, r, 0, G_PI_2);
  cairo_arc(cr, in.x, in.y + in.height, r, G_PI_2, G_PI);
  cairo_arc(cr, in.x, in.y, r, G_PI, 3 * G_PI_2);
  cairo_close_path(cr);
}

void layby_fill_box(cairo_t *cr, LaybyBox box, double radius, LaybyColour colour) {
  layby_path_rounded(cr, box, radius);
  layby_set_colour(cr, colour);
  cairo_fill(cr);
}

void layby_outline_box(cairo_t *cr, LaybyBox box, double radius, double width, LaybyColour colour) {
  layby_path_rounded(cr, layby_box_inset(box, width / 2), radius - width / 2);
  layby_stroke(cr, width, 0, colour);
}

void layby_fill_disc(cairo_t *cr, double x, double y, double radius, LaybyColour colour) {
  cairo_new_sub_path(cr);
  cairo_arc(cr, x, y, radius, 0, 2 * G_PI);
  layby_set_colour(cr, colour);
  cairo_fill(cr);
}

void layby_stroke(cairo_t *cr, double width, double dash, LaybyColour colour) {
  const double dashes[] = {dash, dash + width};
  cairo_set_dash(cr, dashes, dash > 0 ? 2 : 0, 0);
  cairo_set_line_width(cr, width);
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  layby_set_colour(cr, colour);
  cairo_stroke(cr);
  cairo_set_dash(cr, NULL, 0, 0);
}

/* Shaping costs far more than drawing, and the same labels come back in every frame. Metrics are
 * unhinted, so one layout serves at any scale and on any surface. */
typedef struct {
  PangoContext *context;
  GHashTable *layouts;
} TextCache;

static void text_cache_free(gpointer data) {
  TextCache *cache = data;
  g_hash_table_unref(cache->layouts);
  g_object_unref(cache->context);
  g_free(cache);
}

static TextCache *text_cache(void) {
  static GPrivate of_thread = G_PRIVATE_INIT(text_cache_free);
  TextCache *cache = g_private_get(&of_thread);
  if (cache)
    return cache;

  cache = g_new(TextCache, 1);
  cache->layouts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref);
  cache->context = pango_font_map_create_context(pango_cairo_font_map_get_default());
  cairo_font_options_t *options = cairo_font_options_create();
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_SLIGHT);
  cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
  pango_cairo_context_set_font_options(cache->context, options);
  cairo_font_options_destroy(options);
  pango_context_set_round_glyph_positions(cache->context, FALSE);
  g_private_set(&of_thread, cache);
  return cache;
}

static PangoLayout *layout_new(PangoContext *context, const char *family, LaybyTextStyle style,
                               const char *text) {
  static const PangoAlignment alignments[] = {PANGO_ALIGN_LEFT, PANGO_ALIGN_CENTER,
                                              PANGO_ALIGN_RIGHT};
  PangoLayout *layout = pango_layout_new(context);
  PangoFontDescription *font = pango_font_description_new();
  pango_font_description_set_family(font, family);
  pango_font_description_set_absolute_size(font, style.size * PANGO_SCALE);
  pango_font_description_set_weight(font, style.bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  pango_layout_set_font_description(layout, font);
  pango_font_description_free(font);

  g_autofree char *valid = g_utf8_make_valid(text, -1);
  pango_layout_set_text(layout, style.wrap ? valid : g_strdelimit(valid, "\r\n\t", ' '), -1);
  if (style.max_width != 0) {
    pango_layout_set_width(layout, pango_units_from_double(MAX(style.max_width, 1)));
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    pango_layout_set_alignment(layout, alignments[style.align]);
    if (!style.wrap || style.max_lines > 0) {
      pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
      pango_layout_set_height(layout, -(int)MAX(style.max_lines, 1));
    }
  }
  return layout;
}

/* The layout stays the cache's, and lasts until the next call. */
static PangoLayout *find_layout(const LaybyTheme *theme, LaybyTextStyle style, const char *text) {
  TextCache *cache = text_cache();
  g_autofree char *key =
      g_strdup_printf("%s|%d|%d|%d|%d|%d|%u|%s", theme->font, (int)(style.size * 100), style.bold,
                      style.align, (int)ceil(style.max_width), style.wrap, style.max_lines, text);
  PangoLayout *layout = g_hash_table_lookup(cache->layouts, key);
  if (layout)
    return layout;

  if (g_hash_table_size(cache->layouts) >= MOST_CACHED_LAYOUTS)
    g_hash_table_remove_all(cache->layouts);
  layout = layout_new(cache->context, theme->font, style, text);
  g_hash_table_insert(cache->layouts, g_steal_pointer(&key), layout);
  return layout;
}

/* `origin` is where Pango must start for the text to fill the box. */
static LaybyBox place_layout(PangoLayout *layout, LaybyTextStyle style, LaybyPoint *origin) {
  PangoRectangle extents;
  pango_layout_get_extents(layout, NULL, &extents);
  double width = pango_units_to_double(extents.width);
  /* Hung from its baseline, so that a fallback font's taller line does not shift the text. */
  double top = 0.35 * style.size - pango_units_to_double(pango_layout_get_baseline(layout));
  LaybyBox box = {-width * style.align / 2, top, width, pango_units_to_double(extents.height)};
  *origin = (LaybyPoint){box.x - pango_units_to_double(extents.x), top};
  return box;
}

LaybyBox layby_measure_text(const LaybyTheme *theme, LaybyTextStyle style, const char *text) {
  LaybyPoint origin;
  return place_layout(find_layout(theme, style, text), style, &origin);
}

LaybyBox layby_paint_text(cairo_t *cr, const LaybyTheme *theme, LaybyTextStyle style, double x,
                          double y, const char *text) {
  PangoLayout *layout = find_layout(theme, style, text);
  LaybyPoint origin;
  LaybyBox box = place_layout(layout, style, &origin);

  if (style.halo.alpha > 0) {
    LaybyBox plate = {x + box.x - 2, y - 0.62 * style.size, box.width + 4, 1.24 * style.size};
    layby_fill_box(cr, plate, 3, style.halo);
  }
  layby_set_colour(cr, style.colour.alpha > 0 ? style.colour : theme->ink);
  cairo_move_to(cr, x + origin.x, y + origin.y);
  pango_cairo_show_layout(cr, layout);
  cairo_new_path(cr);
  return (LaybyBox){x + box.x, y + box.y, box.width, box.height};
}

LaybyBox layby_paint_pill(cairo_t *cr, const LaybyTheme *theme, LaybyColour fill, double x,
                          double y, LaybyBox within, const char *text) {
  const double height = 18;
  const double padding = 7;
  LaybyTextStyle style = {.size = 11,
                          .bold = TRUE,
                          .colour = layby_colour_on(fill),
                          .max_width = within.width - 2 * padding};
  double width = ceil(layby_measure_text(theme, style, text).width) + 2 * padding;
  LaybyBox box = {round(MAX(MIN(x - width / 2, within.x + within.width - width), within.x)),
                  round(MAX(MIN(y - height / 2, within.y + within.height - height), within.y)),
                  width, height};
  layby_fill_box(cr, box, height / 2, fill);
  layby_paint_text(cr, theme, style, box.x + padding, box.y + height / 2, text);
  return box;
}
