#include "app/roads/zone-tool.h"

#include "app/main-window.h"

#include <glib/gi18n.h>

#define REACH 10 /* pixels within which a handle is taken */
#define KEY_STEP 5
#define NO_CORNER (-1)

typedef struct {
  LaybyMapView *map;
  LaybyDocument *document;
  gulong watch;
  GArray *outline; /* LaybyPoint, in the day's coordinates */
  guint zone;      /* its index; `n_zones` while it is being drawn */
  guint n_zones;
  int corner; /* that is selected or being dragged */
} Tool;

static LaybyPoint corner_on_screen(const Tool *tool, guint corner) {
  return layby_viewport_to_screen(
      layby_map_view_get_viewport(tool->map),
      g_array_index(tool->outline, LaybyPoint, corner % tool->outline->len));
}

static LaybyPoint middle_on_screen(const Tool *tool, guint side) {
  LaybyPoint a = corner_on_screen(tool, side), b = corner_on_screen(tool, side + 1);
  return (LaybyPoint){(a.x + b.x) / 2, (a.y + b.y) / 2};
}

static LaybyPoint in_day(const Tool *tool, LaybyPoint at) {
  return layby_viewport_to_day(layby_map_view_get_viewport(tool->map), at.x, at.y);
}

static int handle_at(const Tool *tool, LaybyPoint (*place)(const Tool *, guint), LaybyPoint at) {
  int nearest = NO_CORNER;
  double least = REACH;
  for (guint i = 0; i < tool->outline->len; i++) {
    double distance = hypot(place(tool, i).x - at.x, place(tool, i).y - at.y);
    if (distance <= least) {
      least = distance;
      nearest = (int)i;
    }
  }
  return nearest;
}

static void paint_handle(cairo_t *cr, const LaybyTheme *theme, LaybyPoint at, double radius,
                         gboolean filled) {
  layby_fill_disc(cr, at.x, at.y, radius, theme->accent);
  if (!filled)
    layby_fill_disc(cr, at.x, at.y, radius - 2, theme->background);
}

/* `next` is where one more corner would be, or NULL. */
static void paint_outline(const Tool *tool, cairo_t *cr, const LaybyTheme *theme,
                          const LaybyPoint *next) {
  cairo_new_path(cr);
  for (guint i = 0; i < tool->outline->len; i++)
    cairo_line_to(cr, corner_on_screen(tool, i).x, corner_on_screen(tool, i).y);
  if (next)
    cairo_line_to(cr, next->x, next->y);
  cairo_close_path(cr);
  cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
  layby_set_colour(cr, layby_colour_fade(theme->accent, 0.12));
  cairo_fill_preserve(cr);
  layby_stroke(cr, 2, 0, theme->accent);
  for (guint i = 0; i < tool->outline->len; i++)
    paint_handle(cr, theme, corner_on_screen(tool, i), 6, (int)i == tool->corner);
}

static void end(gpointer data) {
  Tool *tool = data;
  g_signal_handler_disconnect(tool->document, tool->watch);
  g_object_unref(tool->document);
  g_array_unref(tool->outline);
  g_free(tool);
}

/* Drawing */

static char *unused_name(const LaybyDay *day) {
  for (guint number = day->zones->len + 1;; number++) {
    g_autofree char *name = g_strdup_printf(_("Zone %u"), number);
    gboolean used = FALSE;
    for (guint i = 0; i < day->zones->len; i++)
      used |= g_str_equal(((const LaybyZone *)g_ptr_array_index(day->zones, i))->name, name);
    if (!used)
      return g_steal_pointer(&name);
  }
}

/* It starts with the day's own traffic, so that drawing it changes no plan. */
static void finish_drawing(Tool *tool) {
  LaybyMapView *map = tool->map;
  LaybyDocument *document = tool->document;
  g_autoptr(LaybyDay) day = layby_document_copy_day(document);
  g_autofree char *name = unused_name(day);
  LaybyZone *zone = layby_zone_new(name);
  g_array_append_vals(zone->outline, tool->outline->data, tool->outline->len);
  layby_profile_unref(zone->traffic);
  zone->traffic = layby_profile_ref(day->traffic);
  g_ptr_array_add(day->zones, zone);

  layby_map_view_set_tool(map, NULL, NULL, NULL);
  layby_document_edit(document, _("Draw a zone"), NULL, day, NULL);
  layby_main_window_show_page(LAYBY_MAIN_WINDOW(gtk_widget_get_root(GTK_WIDGET(map))), "traffic");
}

static void draw_click(LaybyMapView *map, LaybyPoint at, int n_press, gpointer data) {
  Tool *tool = data;
  int corner = handle_at(tool, corner_on_screen, at);
  guint n = tool->outline->len;
  if (n >= 3 && (corner == 0 || corner == (int)n - 1)) {
    finish_drawing(tool);
  } else if (corner == NO_CORNER) {
    LaybyPoint point = in_day(tool, at);
    g_array_append_val(tool->outline, point);
    layby_map_view_redraw(map);
  }
}

static gboolean is_delete(guint keyval) {
  return keyval == GDK_KEY_BackSpace || keyval == GDK_KEY_Delete || keyval == GDK_KEY_KP_Delete;
}

static gboolean draw_key(LaybyMapView *map, guint keyval, gpointer data) {
  Tool *tool = data;
  if (is_delete(keyval) && tool->outline->len > 0) {
    g_array_set_size(tool->outline, tool->outline->len - 1);
    layby_map_view_redraw(map);
  }
  return is_delete(keyval);
}

static void draw_paint(LaybyMapView *map, cairo_t *cr, const LaybyTheme *theme,
                       const LaybyPoint *pointer, gpointer data) {
  Tool *tool = data;
  gboolean closing =
      pointer && tool->outline->len >= 3 && handle_at(tool, corner_on_screen, *pointer) == 0;
  tool->corner = closing ? 0 : NO_CORNER;
  paint_outline(tool, cr, theme, closing ? NULL : pointer);
}

/* Reshaping: each drop and each key is an edit. */

static void commit(Tool *tool, const char *merge) {
  g_autoptr(LaybyDay) day = layby_document_copy_day(tool->document);
  GArray *outline = ((LaybyZone *)g_ptr_array_index(day->zones, tool->zone))->outline;
  g_array_append_vals(g_array_set_size(outline, 0), tool->outline->data, tool->outline->len);
  layby_document_edit(tool->document, _("Reshape a zone"), merge, day, NULL);
}

static void remove_corner(Tool *tool) {
  if (tool->corner == NO_CORNER || tool->outline->len <= 3) {
    gtk_widget_error_bell(GTK_WIDGET(tool->map));
    return;
  }
  g_array_remove_index(tool->outline, tool->corner);
  tool->corner = NO_CORNER;
  commit(tool, NULL);
}

static void reshape_click(LaybyMapView *map, LaybyPoint at, int n_press, gpointer data) {
  Tool *tool = data;
  tool->corner = handle_at(tool, corner_on_screen, at);
  if (n_press == 2 && tool->corner != NO_CORNER)
    remove_corner(tool);
  layby_map_view_redraw(map);
}

static gboolean reshape_grab(LaybyMapView *map, LaybyPoint at, gpointer data) {
  Tool *tool = data;
  tool->corner = handle_at(tool, corner_on_screen, at);
  int side = handle_at(tool, middle_on_screen, at);
  if (tool->corner == NO_CORNER && side != NO_CORNER) {
    LaybyPoint point = in_day(tool, at);
    tool->corner = side + 1;
    g_array_insert_val(tool->outline, tool->corner, point);
  }
  return tool->corner != NO_CORNER;
}

static void reshape_drag(LaybyMapView *map, LaybyPoint at, gboolean dropped, gpointer data) {
  Tool *tool = data;
  if (tool->corner == NO_CORNER)
    return;
  g_array_index(tool->outline, LaybyPoint, tool->corner) = in_day(tool, at);
  layby_map_view_redraw(map);
  if (dropped)
    commit(tool, NULL);
}

static gboolean reshape_key(LaybyMapView *map, guint keyval, gpointer data) {
  Tool *tool = data;
  int dx = (keyval == GDK_KEY_Right) - (keyval == GDK_KEY_Left);
  int dy = (keyval == GDK_KEY_Down) - (keyval == GDK_KEY_Up);
  if (keyval == GDK_KEY_space) {
    tool->corner = (tool->corner + 1) % (int)tool->outline->len;
    layby_map_view_redraw(map);
  } else if (is_delete(keyval)) {
    remove_corner(tool);
  } else if ((dx || dy) && tool->corner != NO_CORNER) {
    LaybyPoint at = corner_on_screen(tool, tool->corner);
    g_array_index(tool->outline, LaybyPoint, tool->corner) =
        in_day(tool, (LaybyPoint){at.x + dx * KEY_STEP, at.y + dy * KEY_STEP});
    commit(tool, "nudge-corner");
  } else {
    return FALSE;
  }
  return TRUE;
}

static void reshape_paint(LaybyMapView *map, cairo_t *cr, const LaybyTheme *theme,
                          const LaybyPoint *pointer, gpointer data) {
  const Tool *tool = data;
  paint_outline(tool, cr, theme, NULL);
  for (guint i = 0; i < tool->outline->len; i++)
    paint_handle(cr, theme, middle_on_screen(tool, i), 4, FALSE);
}

static void load_outline(Tool *tool) {
  const LaybyZone *zone =
      g_ptr_array_index(layby_document_get_day(tool->document)->zones, tool->zone);
  g_array_append_vals(g_array_set_size(tool->outline, 0), zone->outline->data, zone->outline->len);
  if (tool->corner >= (int)tool->outline->len)
    tool->corner = NO_CORNER;
  layby_map_view_redraw(tool->map);
}

/* Undo may change the outline under the tool, and once a zone comes or goes its index means
 * another. */
static void on_changed(Tool *tool, LaybyChanges changes) {
  if (changes & LAYBY_CHANGED_PROJECT ||
      layby_document_get_day(tool->document)->zones->len != tool->n_zones)
    layby_map_view_set_tool(tool->map, NULL, NULL, NULL);
  else if (changes & LAYBY_CHANGED_DAY && tool->zone < tool->n_zones)
    load_outline(tool);
}

static Tool *tool_new(LaybyMapView *map, LaybyDocument *document, guint zone) {
  Tool *tool = g_new(Tool, 1);
  *tool =
      (Tool){.map = map,
             .document = g_object_ref(document),
             .watch = g_signal_connect_swapped(document, "changed", G_CALLBACK(on_changed), tool),
             .outline = g_array_new(FALSE, FALSE, sizeof(LaybyPoint)),
             .zone = zone,
             .n_zones = layby_document_get_day(document)->zones->len,
             .corner = NO_CORNER};
  return tool;
}

void layby_zone_tool_draw(LaybyMapView *map, LaybyDocument *document) {
  static const LaybyMapTool drawing = {
      .click = draw_click, .key = draw_key, .paint = draw_paint, .end = end};
  layby_map_view_set_tool(map, &drawing,
                          _("Click each corner of the zone, then the first one again"),
                          tool_new(map, document, layby_document_get_day(document)->zones->len));
}

void layby_zone_tool_reshape(LaybyMapView *map, LaybyDocument *document, guint zone) {
  static const LaybyMapTool reshaping = {reshape_click, reshape_grab,  reshape_drag,
                                         reshape_key,   reshape_paint, end};
  Tool *tool = tool_new(map, document, zone);
  load_outline(tool);
  layby_map_view_reveal(map, g_array_index(tool->outline, LaybyPoint, 0));
  layby_map_view_set_tool(map, &reshaping,
                          _("Drag a handle, or double-click a corner to remove it"), tool);
}
