/* What the pointer and the keys do on the map. */
#include "app/canvas/map-view-private.h"

#include "render/captions.h"

#include <glib/gi18n.h>

#define PAN_STEP 60.0
#define NUDGE_STEP 5.0

static void select_hit(LaybyCanvas *canvas, LaybyMapHit hit, GdkModifierType modifiers) {
  layby_canvas_select(canvas, hit.part == LAYBY_MAP_CUSTOMER ? (int)hit.index : -1, hit.route,
                      modifiers);
  if (hit.part == LAYBY_MAP_BREAK)
    layby_canvas_inspect(canvas, hit.index);
}

static void click(LaybyCanvas *canvas, LaybyPoint at, int n_press, GdkModifierType modifiers) {
  LaybyMapView *self = LAYBY_MAP_VIEW(canvas);
  if (self->tool) {
    if (self->tool->click)
      self->tool->click(self, at, n_press, self->tool_data);
    layby_map_view_redraw(self);
    return;
  }
  LaybyMapHit hit = layby_map_view_hit(self, at);
  if (n_press != 2)
    select_hit(canvas, hit, modifiers);
  else if (hit.part == LAYBY_MAP_ROUTE)
    layby_map_view_show_route(self, hit.route);
  else
    LAYBY_CANVAS_GET_CLASS(canvas)->zoom(canvas, 2, at);
}

static MapDrag begin_drag(LaybyMapView *self, LaybyPoint at) {
  if (self->tool)
    return self->tool->grab && self->tool->grab(self, at, self->tool_data) ? MAP_DRAG_TOOL
                                                                           : MAP_DRAG_PAN;
  self->held = layby_map_view_movable_at(self, at);
  return self->held.part == LAYBY_MAP_NOTHING ? MAP_DRAG_PAN : MAP_DRAG_PLACE;
}

static void drag(LaybyCanvas *canvas, LaybyDragPhase phase, LaybyPoint at) {
  LaybyMapView *self = LAYBY_MAP_VIEW(canvas);
  MapDrag kind = self->drag;
  gboolean over = phase == LAYBY_DRAG_DROP || phase == LAYBY_DRAG_CANCEL;
  LaybyBox sight = {0, 0, self->view.width, self->view.height};
  if (over)
    self->drag = MAP_DRAG_NONE;

  if (phase == LAYBY_DRAG_BEGIN)
    self->drag = begin_drag(self, at);
  else if (kind == MAP_DRAG_PAN)
    layby_map_view_pan(self, at.x - self->dragged_to.x, at.y - self->dragged_to.y);
  else if (kind == MAP_DRAG_TOOL && self->tool->drag)
    self->tool->drag(self, at, over, self->tool_data);
  else if (kind == MAP_DRAG_PLACE && phase == LAYBY_DRAG_DROP &&
           layby_box_contains(sight, at.x, at.y))
    layby_map_view_move_place(self, self->held, at, NULL);
  self->dragged_to = at;
  layby_map_view_redraw(self);
}

static void scroll(LaybyCanvas *canvas, LaybyPoint by, GdkModifierType modifiers) {
  const LaybyPoint *pointer = layby_canvas_get_pointer(canvas);
  LAYBY_CANVAS_GET_CLASS(canvas)->zoom(canvas, layby_scroll_zoom(by),
                                       pointer ? *pointer : layby_canvas_get_middle(canvas));
}

static void step_route(LaybyCanvas *canvas, int step) {
  const LaybyPlan *plan = layby_document_get_plan(layby_canvas_get_document(canvas));
  int n = plan ? (int)plan->routes->len : 0;
  int route = layby_canvas_get_focus(canvas).route;
  if (n > 0)
    layby_canvas_select(canvas, -1, route < 0 ? (step > 0 ? 0 : n - 1) : (route + step + n) % n, 0);
}

/* With Shift, the selected customer moves instead of the map. */
static void arrow(LaybyMapView *self, LaybyPoint way, GdkModifierType modifiers) {
  LaybyDocument *document = layby_canvas_get_document(LAYBY_CANVAS(self));
  int index = layby_document_get_selected_customer(document);
  if (index < 0 || self->tool || !(modifiers & GDK_SHIFT_MASK)) {
    double step = modifiers & GDK_CONTROL_MASK ? NUDGE_STEP : PAN_STEP;
    layby_map_view_pan(self, -way.x * step, -way.y * step);
    return;
  }
  const LaybyPlace *place = &layby_day_customer(layby_document_get_day(document), index)->place;
  LaybyPoint at = place->unlocated ? layby_canvas_get_middle(LAYBY_CANVAS(self))
                                   : layby_viewport_to_screen(&self->view, place->point);
  g_autofree char *merge = g_strconcat("nudge on the map: ", place->id, NULL);
  layby_map_view_move_place(self, (LaybyMapHit){LAYBY_MAP_CUSTOMER, index, -1},
                            (LaybyPoint){at.x + way.x * NUDGE_STEP, at.y + way.y * NUDGE_STEP},
                            merge);
}

static gboolean key(LaybyCanvas *canvas, guint keyval, GdkModifierType modifiers) {
  LaybyMapView *self = LAYBY_MAP_VIEW(canvas);
  if (self->tool && self->tool->key && self->tool->key(self, keyval, self->tool_data)) {
    layby_map_view_redraw(self);
    return TRUE;
  }
  LaybyPoint way = {(keyval == GDK_KEY_Right) - (keyval == GDK_KEY_Left),
                    (keyval == GDK_KEY_Down) - (keyval == GDK_KEY_Up)};
  if (way.x != 0 || way.y != 0)
    arrow(self, way, modifiers);
  else if (keyval == GDK_KEY_Page_Down || keyval == GDK_KEY_Page_Up)
    step_route(canvas, keyval == GDK_KEY_Page_Down ? 1 : -1);
  else if (self->tool && keyval == GDK_KEY_Escape)
    layby_map_view_set_tool(self, NULL, NULL, NULL);
  else if (keyval != GDK_KEY_Return && keyval != GDK_KEY_KP_Enter)
    return FALSE;
  else if (self->tool)
    click(canvas, layby_canvas_get_middle(canvas), 1, 0);
  else
    layby_map_view_show_route(self, layby_canvas_get_focus(canvas).route);
  return TRUE;
}

static const char *hover(LaybyCanvas *canvas, LaybyPoint at) {
  LaybyMapView *self = LAYBY_MAP_VIEW(canvas);
  if (self->tool) {
    layby_map_view_redraw(self);
    return "crosshair";
  }
  if (layby_map_view_movable_at(self, at).part != LAYBY_MAP_NOTHING)
    return "grab";
  LaybyMapHit hit = layby_map_view_hit(self, at);
  return hit.route >= 0 || hit.part == LAYBY_MAP_CUSTOMER ? "pointer" : NULL;
}

static char *describe(LaybyCanvas *canvas, LaybyPoint at) {
  LaybyDocument *document = layby_canvas_get_document(canvas);
  const LaybyDay *day = layby_document_get_day(document);
  const LaybyPlan *plan = layby_document_get_plan(document);
  double time = layby_document_get_cursor(document);
  LaybyMapHit hit = layby_map_view_hit(LAYBY_MAP_VIEW(canvas), at);
  switch (LAYBY_MAP_VIEW(canvas)->tool ? LAYBY_MAP_NOTHING : hit.part) {
  case LAYBY_MAP_CUSTOMER:
    return layby_caption_customer(day, plan, hit.index);
  case LAYBY_MAP_DEPOT:
    return layby_caption_depot(day, hit.index);
  case LAYBY_MAP_BREAK:
    return layby_caption_segment(day, plan, hit.route, hit.index);
  case LAYBY_MAP_VEHICLE:
    return layby_caption_vehicle(day, plan, hit.route, time);
  case LAYBY_MAP_ROUTE:
    return layby_caption_route(day, layby_plan_route(plan, hit.route));
  case LAYBY_MAP_ZONE:
    return layby_caption_zone(day, hit.index, time);
  default:
    return NULL;
  }
}

static void fill_menu(LaybyCanvas *canvas, const LaybyPoint *at, GMenu *menu) {
  LaybyMapView *self = LAYBY_MAP_VIEW(canvas);
  if (self->tool)
    return;
  self->menu_at = at ? *at : layby_canvas_get_middle(canvas);
  LaybyMapHit hit = layby_map_view_hit(self, self->menu_at);
  gboolean on_something = at && (hit.part == LAYBY_MAP_CUSTOMER || hit.route >= 0);
  if (on_something)
    select_hit(canvas, hit, 0);
  if (on_something || !at) {
    if (layby_canvas_get_focus(canvas).route >= 0)
      g_menu_append(menu, _("_Zoom to This Route"), "map.show-route");
    layby_canvas_offer_selection(canvas, menu);
  }
  if (!at || hit.part != LAYBY_MAP_CUSTOMER)
    layby_map_view_offer_places(self, menu);
}

void layby_map_view_class_add_input(LaybyCanvasClass *klass) {
  klass->click = click;
  klass->drag = drag;
  klass->scroll = scroll;
  klass->key = key;
  klass->hover = hover;
  klass->describe = describe;
  klass->fill_menu = fill_menu;
}
