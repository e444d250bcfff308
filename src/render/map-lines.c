/* The line of one route on the map, with its arrows. */
#include "render/map-private.h"

#define CLIP_MARGIN 8.0
/* Points of a road that lie nearer than this to the last one drawn add nothing. */
#define FINEST_DETAIL 2.0

LaybyColour layby_map_route_colour(const LaybyTheme *theme, const LaybyMap *map, int route,
                                   int selected) {
  LaybyColour colour = layby_vehicle_colour(theme, layby_plan_route(map->plan, route)->vehicle);
  return selected < 0 || route == selected ? colour : layby_colour_fade(colour, 0.25);
}

/* Cuts the line down to the part in sight (Liang and Barsky); FALSE if there is none. Zoomed in, a
 * leg may be millions of pixels long, which is more than Cairo can hold. */
static gboolean clip_line(const LaybyViewport *view, LaybyPoint *a, LaybyPoint *b) {
  double dx = b->x - a->x, dy = b->y - a->y;
  const double towards[] = {-dx, dx, -dy, dy};
  const double inside[] = {a->x + CLIP_MARGIN, view->width + CLIP_MARGIN - a->x, a->y + CLIP_MARGIN,
                           view->height + CLIP_MARGIN - a->y};
  double enters = 0, leaves = 1;
  for (guint edge = 0; edge < G_N_ELEMENTS(towards); edge++) {
    if (towards[edge] < 0)
      enters = MAX(enters, inside[edge] / towards[edge]);
    else if (towards[edge] > 0)
      leaves = MIN(leaves, inside[edge] / towards[edge]);
    else if (inside[edge] < 0)
      return FALSE;
  }
  if (leaves < 1)
    *b = (LaybyPoint){a->x + leaves * dx, a->y + leaves * dy};
  if (enters > 0)
    *a = (LaybyPoint){a->x + enters * dx, a->y + enters * dy};
  return enters <= leaves;
}

/* The parts of a route that are in sight, as pairs of screen points. */
typedef struct {
  LaybyPoint from, to;
  double length;
} Piece;

/* Returns the length that it added. */
static double trace_leg(const LaybyMap *map, const LaybyViewport *view, const MapLeg *leg,
                        GArray *pieces) {
  const LaybyPoint *points = &g_array_index(map->points, LaybyPoint, leg->first);
  LaybyPoint last = layby_viewport_place(view, points[0]);
  double length = 0;
  for (guint i = 1; i < leg->n_points; i++) {
    Piece piece = {last, layby_viewport_place(view, points[i])};
    if (i + 1 < leg->n_points &&
        fabs(piece.to.x - last.x) + fabs(piece.to.y - last.y) < FINEST_DETAIL)
      continue;
    last = piece.to;
    if (clip_line(view, &piece.from, &piece.to)) {
      piece.length = hypot(piece.to.x - piece.from.x, piece.to.y - piece.from.y);
      length += piece.length;
      g_array_append_val(pieces, piece);
    }
  }
  return length;
}

/* An arrow is a piece of length 1 that starts half way along the pieces from `first` on. */
static void add_arrow(const GArray *pieces, guint first, double length, GArray *arrows) {
  double left = length / 2;
  for (guint i = first; i < pieces->len; i++) {
    const Piece *piece = &g_array_index(pieces, Piece, i);
    if (left < piece->length) {
      double dx = (piece->to.x - piece->from.x) / piece->length;
      double dy = (piece->to.y - piece->from.y) / piece->length;
      LaybyPoint at = {piece->from.x + left * dx, piece->from.y + left * dy};
      Piece arrow = {at, {at.x + dx, at.y + dy}, 1};
      g_array_append_val(arrows, arrow);
      return;
    }
    left -= piece->length;
  }
}

static void stroke_pieces(cairo_t *cr, const GArray *pieces, double width, LaybyColour colour) {
  const Piece *last = NULL;
  for (guint i = 0; i < pieces->len; i++) {
    const Piece *piece = &g_array_index(pieces, Piece, i);
    if (!last || last->to.x != piece->from.x || last->to.y != piece->from.y)
      cairo_move_to(cr, piece->from.x, piece->from.y);
    cairo_line_to(cr, piece->to.x, piece->to.y);
    last = piece;
  }
  /* Round joins cost three times as much, and the stops cover the corners. */
  cairo_set_line_join(cr, width > 2.5 ? CAIRO_LINE_JOIN_ROUND : CAIRO_LINE_JOIN_BEVEL);
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_BUTT);
  cairo_set_line_width(cr, width);
  layby_set_colour(cr, colour);
  cairo_stroke(cr);
}

static void fill_arrows(cairo_t *cr, const GArray *arrows, double size, LaybyColour colour) {
  layby_set_colour(cr, colour);
  for (guint i = 0; i < arrows->len; i++) {
    const Piece *arrow = &g_array_index(arrows, Piece, i);
    double x = arrow->from.x, y = arrow->from.y;
    double dx = (arrow->to.x - x) * size, dy = (arrow->to.y - y) * size;
    cairo_move_to(cr, x + dx * 1.1, y + dy * 1.1);
    cairo_line_to(cr, x - dx - dy * 0.85, y - dy + dx * 0.85);
    cairo_line_to(cr, x - dx * 0.5, y - dy * 0.5);
    cairo_line_to(cr, x - dx + dy * 0.85, y - dy - dx * 0.85);
    cairo_fill(cr);
  }
}

/* On paper, routes differ by their dashes as well. */
static void set_print_dashes(cairo_t *cr, int route) {
  static const double dashes[][4] = {{7, 2.5, 7, 2.5}, {2, 2, 2, 2}, {8, 2, 2, 2}};
  int pattern = route % ((int)G_N_ELEMENTS(dashes) + 1);
  if (pattern > 0)
    cairo_set_dash(cr, dashes[pattern - 1], G_N_ELEMENTS(dashes[0]), 0);
}

void layby_map_paint_lines(cairo_t *cr, const LaybyTheme *theme, const LaybyMap *map,
                           const LaybyViewport *view, int route, int selected, double room,
                           LaybyLabelRoom *labels) {
  LaybyBounds in_sight = layby_viewport_bounds(view, CLIP_MARGIN);
  const MapRoute *line = &map->routes[route];
  if (!layby_bounds_overlap(line->bounds, in_sight))
    return;

  gboolean chosen = route == selected;
  g_autoptr(GArray) tour = g_array_new(FALSE, FALSE, sizeof(Piece));
  g_autoptr(GArray) stems = g_array_new(FALSE, FALSE, sizeof(Piece));
  g_autoptr(GArray) arrows = g_array_new(FALSE, FALSE, sizeof(Piece));
  for (guint i = 0; i < line->n_legs; i++) {
    const MapLeg *leg = &g_array_index(map->legs, MapLeg, line->first_leg + i);
    /* Every route has legs to and from the depot. Drawn in full they would knot the middle of the
     * map, so they are faint; and among very many routes they are left out. */
    gboolean stem = leg->at_depot && !chosen && map->n_routes > 2;
    if (!layby_bounds_overlap(leg->bounds, in_sight) || (stem && map->n_routes > 40))
      continue;
    GArray *pieces = stem ? stems : tour;
    guint first = pieces->len;
    double length = trace_leg(map, view, leg, pieces);
    if (chosen ? length > 34 : selected < 0 && length > (room > 1500 ? 40 : 70) && room > 300)
      add_arrow(pieces, first, length, arrows);
  }

  for (guint i = 0; i < tour->len && (chosen || selected < 0); i++)
    layby_label_room_cross(labels, g_array_index(tour, Piece, i).from,
                           g_array_index(tour, Piece, i).to);

  LaybyColour colour = layby_map_route_colour(theme, map, route, selected);
  double width = chosen ? 3 : room > 1500 ? 2 : room > 250 ? 1.4 : 1;
  cairo_save(cr);
  if (room < 1500 && !chosen)
    cairo_set_antialias(cr, CAIRO_ANTIALIAS_FAST);
  if (chosen)
    stroke_pieces(cr, tour, width + 3, layby_colour_fade(theme->background, 0.85));
  stroke_pieces(cr, stems, 0.65 * width, layby_colour_fade(colour, 0.5));
  if (theme->kind == LAYBY_THEME_PRINT && !chosen)
    set_print_dashes(cr, route);
  stroke_pieces(cr, tour, width, colour);
  fill_arrows(cr, arrows, 2.2 + 1.1 * width, colour);
  cairo_restore(cr);
}
