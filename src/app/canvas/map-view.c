/* The map's viewport and layers. */
#include "app/canvas/map-view-private.h"

#include <glib/gi18n.h>

#define HEAVY_CUSTOMERS 500
#define SIGHT_MARGIN 16
#define STRAY_SHARE 0.1

G_DEFINE_FINAL_TYPE(LaybyMapView, layby_map_view, LAYBY_TYPE_CANVAS)

static guint viewport_changed;

static const LaybyDay *get_day(LaybyMapView *self) {
  return layby_document_get_day(layby_canvas_get_document(LAYBY_CANVAS(self)));
}

static void set_viewport(LaybyMapView *self, LaybyViewport view, gboolean fitted) {
  self->view = view;
  self->fitted = fitted;
  g_signal_emit(self, viewport_changed, 0);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

const LaybyViewport *layby_map_view_get_viewport(LaybyMapView *self) {
  return &self->view;
}

/* A few unplanned customers far off, as with a wrong position, must not shrink the routes to a dot.
 */
static void follow_day(LaybyMapView *self) {
  const LaybyPlan *plan = layby_document_get_plan(layby_canvas_get_document(LAYBY_CANVAS(self)));
  gboolean strays = plan && plan->unserved->len <= STRAY_SHARE * get_day(self)->customers->len;
  double width = self->view.width, height = self->view.height;
  set_viewport(self,
               strays && !self->shows_all ? layby_map_fit_routes(self->map, width, height)
                                          : layby_map_fit(self->map, -1, width, height),
               TRUE);
}

void layby_map_view_show_route(LaybyMapView *self, int route) {
  self->shows_all = route < 0;
  set_viewport(self, layby_map_fit(self->map, route, self->view.width, self->view.height),
               route < 0);
}

void layby_map_view_pan(LaybyMapView *self, double dx, double dy) {
  LaybyViewport view = self->view;
  layby_viewport_pan(&view, dx, dy);
  set_viewport(self, view, FALSE);
}

static void zoom(LaybyCanvas *canvas, double factor, LaybyPoint at) {
  LaybyViewport view = LAYBY_MAP_VIEW(canvas)->view;
  layby_viewport_zoom(&view, factor, at.x, at.y);
  set_viewport(LAYBY_MAP_VIEW(canvas), view, FALSE);
}

static void fit(LaybyCanvas *canvas) {
  layby_map_view_show_route(LAYBY_MAP_VIEW(canvas), -1);
}

void layby_map_view_reveal(LaybyMapView *self, LaybyPoint point) {
  LaybyPoint at = layby_viewport_to_screen(&self->view, point);
  LaybyBox sight = {0, 0, self->view.width, self->view.height};
  if (layby_box_contains(layby_box_inset(sight, SIGHT_MARGIN / 2.0), at.x, at.y))
    return;
  if (self->fitted)
    fit(LAYBY_CANVAS(self));
  else
    layby_map_view_pan(self, sight.width / 2 - at.x, sight.height / 2 - at.y);
}

LaybyMapHit layby_map_view_hit(LaybyMapView *self, LaybyPoint at) {
  return layby_map_hit(self->map, &self->view, layby_canvas_get_focus(LAYBY_CANVAS(self)), at.x,
                       at.y);
}

static gboolean is_empty(const LaybyMap *map) {
  LaybyBounds bounds = layby_map_bounds(map, -1);
  return bounds.least.x > bounds.most.x;
}

static void changed(LaybyCanvas *canvas, LaybyChanges changes) {
  LaybyMapView *self = LAYBY_MAP_VIEW(canvas);
  const LaybyDay *day = get_day(self);
  g_autoptr(LaybyMap) old = self->map;
  self->map = layby_map_new(day, layby_document_get_plan(layby_canvas_get_document(canvas)));
  if (self->drag == MAP_DRAG_PLACE && (changes & LAYBY_CHANGED_DAY))
    self->drag = MAP_DRAG_NONE;

  gboolean other_world =
      (changes & LAYBY_CHANGED_PROJECT) || day->geographic != self->view.geographic;
  if (other_world) {
    self->shows_all = FALSE;
    layby_map_view_set_tool(self, NULL, NULL, NULL);
    layby_plan_layer_reset(self->plan_layer, day->customers->len > HEAVY_CUSTOMERS);
  }
  if (other_world || self->fitted)
    follow_day(self);
}

static void selection_changed(LaybyCanvas *canvas) {
  LaybyMapView *self = LAYBY_MAP_VIEW(canvas);
  LaybyFocus focus = layby_canvas_get_focus(canvas);
  if (focus.n_customers == 1) {
    const LaybyPlace *place = &layby_day_customer(get_day(self), focus.customers[0])->place;
    if (!place->unlocated)
      layby_map_view_reveal(self, place->point);
  } else if (focus.n_customers == 0 && focus.route >= 0 &&
             !layby_bounds_overlap(layby_map_bounds(self->map, focus.route),
                                   layby_viewport_bounds(&self->view, -SIGHT_MARGIN))) {
    layby_map_view_show_route(self, focus.route);
  }
}

void layby_map_view_set_base(LaybyMapView *self, GtkWidget *base) {
  g_clear_pointer(&self->base, gtk_widget_unparent);
  self->base = base;
  if (base) {
    gtk_widget_set_can_target(base, FALSE);
    gtk_widget_set_can_focus(base, FALSE);
    gtk_widget_insert_after(base, GTK_WIDGET(self), NULL);
  }
  layby_map_view_redraw(self);
}

void layby_map_view_add_overlay(LaybyMapView *self, GtkWidget *overlay) {
  gtk_widget_set_parent(overlay, GTK_WIDGET(self));
}

void layby_map_view_redraw(LaybyMapView *self) {
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void end_tool(LaybyMapView *self) {
  const LaybyMapTool *tool = g_steal_pointer(&self->tool);
  if (self->drag == MAP_DRAG_TOOL)
    self->drag = MAP_DRAG_NONE;
  if (tool && tool->end)
    tool->end(self->tool_data);
}

void layby_map_view_set_tool(LaybyMapView *self, const LaybyMapTool *tool, const char *hint,
                             gpointer data) {
  end_tool(self);
  self->tool = tool;
  self->tool_data = data;
  gtk_label_set_text(GTK_LABEL(self->hint), tool ? hint : "");
  gtk_widget_set_visible(self->hint_bar, tool != NULL);
  gtk_widget_set_cursor_from_name(GTK_WIDGET(self), tool ? "crosshair" : NULL);
  if (tool) {
    /* What is put on the map must stay under the pointer. */
    self->fitted = FALSE;
    gtk_widget_grab_focus(GTK_WIDGET(self));
    layby_canvas_announce(LAYBY_CANVAS(self), hint);
  }
  layby_map_view_redraw(self);
}

static void paint_invitation(cairo_t *cr, const LaybyTheme *theme, const LaybyViewport *view) {
  LaybyTextStyle style = {.size = 13,
                          .colour = theme->muted,
                          .align = LAYBY_ALIGN_CENTRE,
                          .max_width = MIN(view->width - 90, 300),
                          .wrap = TRUE};
  layby_paint_text(cr, theme, style, view->width / 2, view->height / 2 - 16,
                   _("Nothing is on the map yet. Open a spreadsheet of orders, or right-click to "
                     "add a depot and customers."));
}

/* Enter clicks in the middle of the map, so a tool that has no pointer shows where that is. */
static void paint_sights(cairo_t *cr, const LaybyTheme *theme, LaybyPoint middle) {
  cairo_move_to(cr, middle.x - 9, middle.y);
  cairo_rel_line_to(cr, 18, 0);
  cairo_move_to(cr, middle.x, middle.y - 9);
  cairo_rel_line_to(cr, 0, 18);
  layby_stroke(cr, 1.5, 0, theme->accent);
}

static void paint_front(LaybyMapView *self, cairo_t *cr, const LaybyTheme *theme,
                        LaybyFocus focus) {
  LaybyCanvas *canvas = LAYBY_CANVAS(self);
  layby_map_paint_focus(cr, theme, self->map, &self->view, focus);
  layby_map_paint_scale(cr, theme, &self->view);
  if (self->drag == MAP_DRAG_PLACE)
    layby_map_view_paint_held(self, cr, theme);
  if (!self->tool) {
    if (is_empty(self->map))
      paint_invitation(cr, theme, &self->view);
    return;
  }
  const LaybyPoint *pointer = layby_canvas_get_pointer(canvas);
  if (!pointer)
    paint_sights(cr, theme, layby_canvas_get_middle(canvas));
  if (self->tool->paint)
    self->tool->paint(self, cr, theme, pointer, self->tool_data);
}

static void layby_map_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  LaybyMapView *self = LAYBY_MAP_VIEW(widget);
  const LaybyViewport *view = &self->view;
  LaybyTheme theme = layby_canvas_get_theme(LAYBY_CANVAS(self));
  LaybyFocus focus = layby_canvas_get_focus(LAYBY_CANVAS(self));
  graphene_rect_t all = GRAPHENE_RECT_INIT(0, 0, view->width, view->height);
  if (view->width < 1 || view->height < 1)
    return;

  gboolean has_base = self->base && gtk_widget_get_visible(self->base);
  if (has_base) {
    LaybyColour land = theme.land;
    gtk_snapshot_append_color(
        snapshot, &(GdkRGBA){(float)land.red, (float)land.green, (float)land.blue, 1}, &all);
    gtk_widget_snapshot_child(widget, self->base, snapshot);
  }
  cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &all);
  if (!has_base)
    layby_map_paint_backdrop(cr, &theme, view);
  layby_map_paint_zones(cr, &theme, self->map, view, focus.time);
  cairo_destroy(cr);

  layby_plan_layer_snapshot(self->plan_layer, snapshot, &theme, self->map, view, focus.route);

  cr = layby_picture_begin(view->width, view->height, gtk_widget_get_scale_factor(widget));
  paint_front(self, cr, &theme, focus);
  g_autoptr(GdkTexture) front = layby_picture_end(cr);
  gtk_snapshot_append_texture(snapshot, front, &all);

  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    if (child != self->base)
      gtk_widget_snapshot_child(widget, child, snapshot);
}

static void layby_map_view_size_allocate(GtkWidget *widget, int width, int height, int baseline) {
  LaybyMapView *self = LAYBY_MAP_VIEW(widget);
  if (width != self->view.width || height != self->view.height) {
    self->view.width = width;
    self->view.height = height;
    if (self->fitted)
      follow_day(self);
    else
      set_viewport(self, self->view, FALSE);
  }
  GTK_WIDGET_CLASS(layby_map_view_parent_class)->size_allocate(widget, width, height, baseline);
}

static void cancel_tool(GtkWidget *widget, const char *action, GVariant *parameter) {
  layby_map_view_set_tool(LAYBY_MAP_VIEW(widget), NULL, NULL, NULL);
}

static void show_selected_route(GtkWidget *widget, const char *action, GVariant *parameter) {
  layby_map_view_show_route(LAYBY_MAP_VIEW(widget),
                            layby_canvas_get_focus(LAYBY_CANVAS(widget)).route);
}

static void layby_map_view_dispose(GObject *object) {
  LaybyMapView *self = LAYBY_MAP_VIEW(object);
  end_tool(self);
  self->base = NULL;
  g_clear_pointer(&self->plan_layer, layby_plan_layer_free);
  g_clear_pointer(&self->map, layby_map_unref);
  G_OBJECT_CLASS(layby_map_view_parent_class)->dispose(object);
}

static void layby_map_view_class_init(LaybyMapViewClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  LaybyCanvasClass *canvas_class = LAYBY_CANVAS_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = layby_map_view_dispose;
  widget_class->snapshot = layby_map_view_snapshot;
  widget_class->size_allocate = layby_map_view_size_allocate;
  canvas_class->changed = changed;
  canvas_class->selection_changed = selection_changed;
  canvas_class->zoom = zoom;
  canvas_class->fit = fit;
  layby_map_view_class_add_input(canvas_class);
  layby_map_view_class_add_places(widget_class);
  gtk_widget_class_install_action(widget_class, "map.cancel-tool", NULL, cancel_tool);
  gtk_widget_class_install_action(widget_class, "map.show-route", NULL, show_selected_route);
  viewport_changed = g_signal_new("viewport-changed", LAYBY_TYPE_MAP_VIEW, G_SIGNAL_RUN_LAST, 0,
                                  NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void add_panel(LaybyMapView *self, GtkWidget *panel, GtkAlign across, const char *style) {
  gtk_widget_set_halign(panel, across);
  gtk_widget_set_valign(panel, GTK_ALIGN_START);
  gtk_widget_add_css_class(panel, "map-panel");
  gtk_widget_add_css_class(panel, style);
  layby_map_view_add_overlay(self, panel);
}

static void layby_map_view_init(LaybyMapView *self) {
  self->plan_layer = layby_plan_layer_new(GTK_WIDGET(self));

  GtkWidget *buttons = layby_canvas_zoom_buttons(GTK_ORIENTATION_VERTICAL, _("Show Everything"));
  layby_canvas_add_button(buttons, layby_map_view_places_button(), _("Add to the Map"));
  add_panel(self, buttons, GTK_ALIGN_END, "map-buttons");

  self->hint = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "xalign", 0.0, NULL);
  self->hint_bar = g_object_new(GTK_TYPE_BOX, "spacing", 6, "visible", FALSE, NULL);
  gtk_box_append(GTK_BOX(self->hint_bar), self->hint);
  layby_canvas_add_button(self->hint_bar,
                          g_object_new(GTK_TYPE_BUTTON, "icon-name", "window-close-symbolic",
                                       "action-name", "map.cancel-tool", "valign", GTK_ALIGN_CENTER,
                                       NULL),
                          _("Cancel"));
  add_panel(self, self->hint_bar, GTK_ALIGN_CENTER, "map-hint");
}

GtkWidget *layby_map_view_new(LaybyDocument *document) {
  GtkWidget *self = g_object_new(LAYBY_TYPE_MAP_VIEW, NULL);
  layby_canvas_attach(LAYBY_CANVAS(self), document, _("Map"),
                      _("The arrow keys move the map, plus and minus zoom, and Page Up and Page "
                        "Down go through the routes."));
  return self;
}
