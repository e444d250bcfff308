/* What the pointer and the keys do in the Gantt chart. */
#include "app/canvas/gantt-view-private.h"

#include "render/captions.h"
#include "render/clock-plot.h"

#include <glib/gi18n.h>

#define SCROLL_A_CHIP 48.0

static LaybyGanttHit hit_at(LaybyCanvas *canvas, LaybyPoint at) {
  return layby_gantt_hit(&LAYBY_GANTT_VIEW(canvas)->gantt, at.x, at.y);
}

static gboolean sets_cursor(LaybyGanttView *self, LaybyGanttHit hit, LaybyPoint at) {
  return (hit.part == LAYBY_GANTT_AXIS || hit.part == LAYBY_GANTT_CLOCK) &&
         at.x >= self->gantt.axis.x;
}

static void move_cursor(LaybyGanttView *self, double x) {
  const LaybyTimeAxis *axis = &self->gantt.axis;
  double time = round(layby_time_axis_time(axis, x));
  layby_document_set_cursor(layby_canvas_get_document(LAYBY_CANVAS(self)),
                            CLAMP(time, axis->from, axis->to));
}

/* A click on the cursor's own label takes it away. */
static gboolean is_on_cursor(LaybyGanttView *self, LaybyGanttHit hit, LaybyPoint at) {
  double time = layby_canvas_get_focus(LAYBY_CANVAS(self)).time;
  return hit.part == LAYBY_GANTT_AXIS &&
         fabs(layby_time_axis_x(&self->gantt.axis, time) - at.x) < 20;
}

static void select_hit(LaybyCanvas *canvas, LaybyGanttHit hit, GdkModifierType modifiers) {
  layby_canvas_select(canvas, hit.customer, hit.route, modifiers);
  if (hit.part == LAYBY_GANTT_SEGMENT && hit.customer < 0)
    layby_canvas_inspect(canvas, hit.index);
}

static void click(LaybyCanvas *canvas, LaybyPoint at, int n_press, GdkModifierType modifiers) {
  LaybyGanttView *self = LAYBY_GANTT_VIEW(canvas);
  if (self->holding)
    layby_gantt_view_put_down(self, FALSE);
  LaybyGanttHit hit = hit_at(canvas, at);
  /* The first click of two may have scrolled the rows, to make room for the clocks. */
  if (n_press == 2 && !sets_cursor(self, hit, at) && at.x >= self->gantt.axis.x)
    LAYBY_CANVAS_GET_CLASS(canvas)->zoom(canvas, 2, at);
  else if (is_on_cursor(self, hit, at))
    layby_document_set_cursor(layby_canvas_get_document(canvas), NAN);
  else if (sets_cursor(self, hit, at))
    move_cursor(self, at.x);
  else
    select_hit(canvas, hit, modifiers);
}

static GanttDrag begin_drag(LaybyGanttView *self, LaybyPoint at) {
  LaybyGanttHit hit = hit_at(LAYBY_CANVAS(self), at);
  if (hit.customer < 0)
    return sets_cursor(self, hit, at) ? GANTT_DRAG_CURSOR : GANTT_DRAG_PAN;
  layby_gantt_view_pick_up(self, hit.customer);
  return GANTT_DRAG_STOP;
}

static void drag(LaybyCanvas *canvas, LaybyDragPhase phase, LaybyPoint at) {
  LaybyGanttView *self = LAYBY_GANTT_VIEW(canvas);
  if (phase == LAYBY_DRAG_BEGIN)
    self->drag = begin_drag(self, at);
  else if (self->drag == GANTT_DRAG_PAN)
    layby_gantt_view_scroll(self, self->dragged_to.x - at.x, self->dragged_to.y - at.y);
  else if (self->drag == GANTT_DRAG_CURSOR)
    move_cursor(self, at.x);
  else if (self->holding && phase == LAYBY_DRAG_MOVE)
    layby_gantt_view_carry(self, at);
  else if (self->holding)
    layby_gantt_view_put_down(self, phase == LAYBY_DRAG_DROP);
  self->dragged_to = at;
}

static void scroll_chips(LaybyGanttView *self, double pixels) {
  double chips = trunc((self->chip_scroll + pixels) / SCROLL_A_CHIP);
  self->chip_scroll += pixels - chips * SCROLL_A_CHIP;
  self->gantt.first_unplanned = (guint)fmax(self->gantt.first_unplanned + chips, 0);
  layby_gantt_view_refresh(self);
}

static void scroll(LaybyCanvas *canvas, LaybyPoint by, GdkModifierType modifiers) {
  LaybyGanttView *self = LAYBY_GANTT_VIEW(canvas);
  const LaybyPoint *pointer = layby_canvas_get_pointer(canvas);
  LaybyPoint at = pointer ? *pointer : layby_canvas_get_middle(canvas);
  LaybyGanttPart part = hit_at(canvas, at).part;
  if ((modifiers & GDK_CONTROL_MASK) || (part == LAYBY_GANTT_AXIS && by.x == 0))
    LAYBY_CANVAS_GET_CLASS(canvas)->zoom(canvas, layby_scroll_zoom(by), at);
  else if (part == LAYBY_GANTT_UNPLANNED)
    scroll_chips(self, by.x + by.y);
  else if (modifiers & GDK_SHIFT_MASK)
    layby_gantt_view_scroll(self, by.x + by.y, 0);
  else
    layby_gantt_view_scroll(self, by.x, by.y);
}

/* The customers of a row in order. The row after the last route is that of the unplanned. */
static GArray *customers_in_row(const LaybyPlan *plan, guint row) {
  GArray *customers = g_array_new(FALSE, FALSE, sizeof(int));
  for (guint i = 0; row == plan->routes->len && i < plan->unserved->len; i++)
    g_array_append_val(customers, g_array_index(plan->unserved, LaybyUnserved, i).customer);
  const LaybyRoute *route = row < plan->routes->len ? layby_plan_route(plan, row) : NULL;
  for (guint i = 0; route && i < route->stops->len; i++)
    if (layby_route_stop(route, i) != LAYBY_DEPOT)
      g_array_append_vals(customers, &g_array_index(route->stops, int, i), 1);
  return customers;
}

static void step_along(LaybyGanttView *self, int row, int customer, int step) {
  g_autoptr(GArray) customers = customers_in_row(self->gantt.plan, row);
  int last = (int)customers->len - 1, next = step > 0 ? 0 : last;
  for (int i = 0; i <= last; i++)
    if (g_array_index(customers, int, i) == customer)
      next = CLAMP(i + step, 0, last);
  if (last >= 0)
    layby_canvas_select(LAYBY_CANVAS(self), g_array_index(customers, int, next), row, 0);
}

/* From a stop to the nearest stop of the other row, and from a whole route to a whole route. */
static void step_across(LaybyGanttView *self, int row, int customer) {
  const LaybyGantt *gantt = &self->gantt;
  int n_routes = (int)gantt->plan->routes->len;
  row = MIN(MAX(row, 0), n_routes - (gantt->plan->unserved->len == 0));
  if (row < 0)
    return;
  g_autoptr(GArray) customers = customers_in_row(gantt->plan, row);
  LaybyBox from, to;
  int nearest = row == n_routes ? g_array_index(customers, int, gantt->first_unplanned) : -1;
  if (row < n_routes && customer >= 0 && layby_gantt_customer_box(gantt, customer, &from)) {
    double least = INFINITY;
    for (guint i = 0; i < customers->len; i++) {
      if (layby_gantt_customer_box(gantt, g_array_index(customers, int, i), &to) &&
          fabs(to.x - from.x) < least) {
        least = fabs(to.x - from.x);
        nearest = g_array_index(customers, int, i);
      }
    }
  }
  layby_canvas_select(LAYBY_CANVAS(self), nearest, row, 0);
}

static gboolean key(LaybyCanvas *canvas, guint keyval, GdkModifierType modifiers) {
  LaybyGanttView *self = LAYBY_GANTT_VIEW(canvas);
  const LaybyGantt *gantt = &self->gantt;
  if (self->holding)
    return layby_gantt_view_carry_by_key(self, keyval);
  if (!gantt->plan)
    return FALSE;

  LaybyDocument *document = layby_canvas_get_document(canvas);
  int customer = layby_document_get_selected_customer(document);
  int row = layby_canvas_get_focus(canvas).route;
  if (row < 0 && customer >= 0)
    row = (int)gantt->plan->routes->len;
  int page = MAX((int)(gantt->rows.height / gantt->row_height), 1);

  if (keyval == GDK_KEY_Left || keyval == GDK_KEY_Right)
    step_along(self, MAX(row, 0), customer, keyval == GDK_KEY_Left ? -1 : 1);
  else if (keyval == GDK_KEY_Home || keyval == GDK_KEY_End)
    step_along(self, MAX(row, 0), -1, keyval == GDK_KEY_Home ? 1 : -1);
  else if (keyval == GDK_KEY_Up || keyval == GDK_KEY_Down)
    step_across(self, row + (keyval == GDK_KEY_Up ? -1 : 1), customer);
  else if (keyval == GDK_KEY_Page_Up || keyval == GDK_KEY_Page_Down)
    step_across(self, row + (keyval == GDK_KEY_Page_Up ? -page : page), customer);
  else if (customer >= 0 && (keyval == GDK_KEY_space || keyval == GDK_KEY_Return))
    layby_gantt_view_pick_up(self, customer);
  else if (customer >= 0 && keyval == GDK_KEY_Delete)
    layby_move_apply(document, (LaybyMove){.customer = customer});
  else
    return FALSE;
  return TRUE;
}

static const char *hover(LaybyCanvas *canvas, LaybyPoint at) {
  LaybyGanttHit hit = hit_at(canvas, at);
  if (hit.customer >= 0)
    return "grab";
  return sets_cursor(LAYBY_GANTT_VIEW(canvas), hit, at) ? "col-resize" : NULL;
}

static char *describe(LaybyCanvas *canvas, LaybyPoint at) {
  LaybyGanttView *self = LAYBY_GANTT_VIEW(canvas);
  const LaybyGantt *gantt = &self->gantt;
  LaybyGanttHit hit = hit_at(canvas, at);
  const LaybyRoute *route = hit.route >= 0 ? layby_plan_route(gantt->plan, hit.route) : NULL;
  gboolean on_label = at.x < gantt->axis.x;
  double time = layby_time_axis_time(&gantt->axis, at.x);
  switch (self->holding ? LAYBY_GANTT_NOTHING : hit.part) {
  case LAYBY_GANTT_AXIS:
    return is_on_cursor(self, hit, at)
               ? g_strdup(_("Drag to another time, or click to take the cursor away"))
               : g_strdup_printf(_("%s: traffic moves at %.0f%% of free flow\n"
                                   "Click or drag here to see where each vehicle is."),
                                 layby_clock_text(time).text,
                                 100 * layby_profile_share_at(gantt->day->traffic, time));
  case LAYBY_GANTT_ROUTE:
    return on_label ? layby_caption_route(gantt->day, route) : NULL;
  case LAYBY_GANTT_SEGMENT:
    return layby_caption_segment(gantt->day, gantt->plan, hit.route, hit.index);
  case LAYBY_GANTT_CLOCK:
    return layby_caption_clock(gantt->day, route, hit.index,
                               on_label ? layby_canvas_get_focus(canvas).time : time);
  case LAYBY_GANTT_UNPLANNED:
    return hit.customer >= 0 ? layby_caption_customer(gantt->day, gantt->plan, hit.customer)
                             : g_strdup(_("Drag a customer from here onto a vehicle, or a stop "
                                          "here to leave it out. Scroll to see more."));
  default:
    return NULL;
  }
}

static void fill_menu(LaybyCanvas *canvas, const LaybyPoint *at, GMenu *menu) {
  if (at) {
    LaybyGanttHit hit = hit_at(canvas, *at);
    if (hit.customer < 0 && hit.route < 0)
      return;
    layby_canvas_select(canvas, hit.customer, hit.route, 0);
  }
  layby_canvas_offer_selection(canvas, menu);
}

void layby_gantt_view_class_add_input(LaybyCanvasClass *klass) {
  klass->click = click;
  klass->drag = drag;
  klass->scroll = scroll;
  klass->key = key;
  klass->hover = hover;
  klass->describe = describe;
  klass->fill_menu = fill_menu;
}
