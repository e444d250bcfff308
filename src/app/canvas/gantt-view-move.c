/* Moving a stop in the Gantt chart: by pointer, by keyboard, or dropped from another widget. */
#include "app/canvas/gantt-view-private.h"

#include "app/plan/stop-drag.h"

#include <glib/gi18n.h>

/* This near to an edge of the rows, a held stop scrolls them. */
#define EDGE 14.0
#define EDGE_PIXELS_A_FRAME 6.0

static LaybyDocument *get_document(LaybyGanttView *self) {
  return layby_canvas_get_document(LAYBY_CANVAS(self));
}

static LaybyMove held_move(const LaybyGanttView *self) {
  return (LaybyMove){self->held.customer, self->held.slot.vehicle, self->held.slot.position};
}

static void judge(LaybyGanttView *self) {
  g_clear_pointer(&self->preview, layby_move_preview_free);
  if (self->held.has_slot)
    self->preview = layby_move_preview(get_document(self), held_move(self));
  self->held.verdict = self->preview ? self->preview->text : NULL;
  self->held.legal = self->preview && self->preview->legal;
  gtk_widget_queue_draw(GTK_WIDGET(self));

  LaybyGanttSlot slot = self->held.slot;
  g_autofree char *vehicle =
      slot.vehicle.number > 0 ? layby_day_vehicle_name(self->gantt.day, slot.vehicle) : NULL;
  g_autofree char *where = vehicle ? g_strdup_printf(_("%s, place %u"), vehicle, slot.position + 1)
                                   : g_strdup(_("Leave unplanned"));
  g_autofree char *news = g_strjoin("\n", where, self->held.verdict, NULL);
  layby_canvas_announce(LAYBY_CANVAS(self), self->held.has_slot ? news : NULL);
}

static void offer(LaybyGanttView *self, gboolean has_slot, LaybyGanttSlot slot) {
  LaybyGanttDrag *held = &self->held;
  if (has_slot == held->has_slot && slot.position == held->slot.position &&
      layby_vehicle_equal(slot.vehicle, held->slot.vehicle))
    return;
  held->has_slot = has_slot;
  held->slot = slot;
  judge(self);
}

void layby_gantt_view_pick_up(LaybyGanttView *self, guint customer) {
  const LaybyPlan *plan = self->gantt.plan;
  g_clear_pointer(&self->preview, layby_move_preview_free);
  self->holding = TRUE;
  self->held = (LaybyGanttDrag){.customer = customer, .has_slot = TRUE, .pointer = {NAN, NAN}};
  int route = layby_plan_find_customer(plan, customer, &self->held.slot.position);
  if (route >= 0)
    self->held.slot.vehicle = layby_plan_route(plan, route)->vehicle;
  layby_gantt_view_refresh(self);
}

void layby_gantt_view_put_down(LaybyGanttView *self, gboolean apply) {
  self->holding = FALSE;
  g_clear_pointer(&self->preview, layby_move_preview_free);
  if (apply && self->held.has_slot)
    layby_move_apply(get_document(self), held_move(self));
  layby_gantt_view_refresh(self);
  if (apply)
    LAYBY_CANVAS_GET_CLASS(self)->selection_changed(LAYBY_CANVAS(self));
  layby_canvas_announce(LAYBY_CANVAS(self), NULL);
}

static void offer_under_pointer(LaybyGanttView *self) {
  LaybyGanttSlot slot;
  gboolean found =
      layby_gantt_slot_at(&self->gantt, self->held.pointer.x, self->held.pointer.y, &slot);
  offer(self, found, slot);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

void layby_gantt_view_reconsider(LaybyGanttView *self) {
  if (!isnan(self->held.pointer.x))
    offer_under_pointer(self);
  judge(self);
}

static int edge_of(double at, double start, double length) {
  return (at > start + length - EDGE) - (at < start + EDGE);
}

static gboolean scroll_at_edges(GtkWidget *widget, GdkFrameClock *clock, gpointer data) {
  LaybyGanttView *self = LAYBY_GANTT_VIEW(widget);
  const LaybyGantt *gantt = &self->gantt;
  LaybyPoint at = self->held.pointer;
  double was_from = gantt->axis.from, was_scroll = gantt->scroll;
  if (self->holding && at.y < gantt->rows.y + gantt->rows.height) {
    layby_gantt_view_scroll(self,
                            EDGE_PIXELS_A_FRAME * edge_of(at.x, gantt->axis.x, gantt->axis.width),
                            EDGE_PIXELS_A_FRAME * edge_of(at.y, gantt->rows.y, gantt->rows.height));
    offer_under_pointer(self);
  }
  if (gantt->axis.from != was_from || gantt->scroll != was_scroll)
    return G_SOURCE_CONTINUE;
  self->edge_scrolling = 0;
  return G_SOURCE_REMOVE;
}

void layby_gantt_view_carry(LaybyGanttView *self, LaybyPoint to) {
  self->held.pointer = to;
  offer_under_pointer(self);
  if (self->edge_scrolling == 0)
    self->edge_scrolling =
        gtk_widget_add_tick_callback(GTK_WIDGET(self), scroll_at_edges, NULL, NULL);
}

/* The two slots on either side of the stop itself are one place, so a step skips the second. */
static LaybyGanttSlot slot_along(const LaybyGanttView *self, int row, int step) {
  const LaybyRoute *route = layby_plan_route(self->gantt.plan, row);
  int last = (int)route->stops->len;
  int position = CLAMP((int)self->held.slot.position + step, 0, last);
  if (position > 0 && layby_route_stop(route, position - 1) == (int)self->held.customer)
    position += step > 0 && position < last ? 1 : -1;
  return (LaybyGanttSlot){route->vehicle, position};
}

/* Downwards the routes are followed by the slots of the footer. */
static LaybyGanttSlot slot_across(LaybyGanttView *self, int row, int step) {
  const LaybyPlan *plan = self->gantt.plan;
  g_autoptr(GArray) spares = layby_gantt_spare_slots(&self->gantt);
  int n_routes = (int)plan->routes->len, last = n_routes + (int)spares->len - 1;
  for (int i = last; row < 0; i--)
    if (i == n_routes ||
        layby_vehicle_equal(g_array_index(spares, LaybyGanttSlot, i - n_routes).vehicle,
                            self->held.slot.vehicle))
      row = i;
  row = CLAMP(row + step, 0, last);
  if (row >= n_routes)
    return g_array_index(spares, LaybyGanttSlot, row - n_routes);
  LaybyMove move = layby_move_to_vehicle(get_document(self), self->held.customer,
                                         layby_plan_route(plan, row)->vehicle);
  return (LaybyGanttSlot){move.vehicle, move.position};
}

static void reveal_slot(LaybyGanttView *self) {
  LaybyGantt *gantt = &self->gantt;
  int row = layby_plan_find_vehicle(gantt->plan, self->held.slot.vehicle);
  if (row < 0)
    return;
  layby_gantt_reveal(gantt, (LaybyFocus){.route = row});
  double x = layby_gantt_slot_box(gantt, self->held.slot).x - gantt->axis.x;
  layby_gantt_view_scroll(self, x < 0 || x > gantt->axis.width ? x - gantt->axis.width / 2 : 0, 0);
}

gboolean layby_gantt_view_carry_by_key(LaybyGanttView *self, guint keyval) {
  int row = layby_plan_find_vehicle(self->gantt.plan, self->held.slot.vehicle);
  int along = (keyval == GDK_KEY_Right) - (keyval == GDK_KEY_Left);
  int across = (keyval == GDK_KEY_Down) - (keyval == GDK_KEY_Up);
  if (along != 0 || across != 0) {
    offer(self, TRUE,
          along != 0 && row >= 0 ? slot_along(self, row, along)
                                 : slot_across(self, row, along + across));
    reveal_slot(self);
    return TRUE;
  }
  gboolean drops = keyval == GDK_KEY_space || keyval == GDK_KEY_Return;
  if (drops || keyval == GDK_KEY_Escape)
    layby_gantt_view_put_down(self, drops);
  return drops || keyval == GDK_KEY_Escape;
}

static GdkDragAction on_drop_motion(GtkDropTarget *target, double x, double y,
                                    LaybyGanttView *self) {
  const GValue *value = gtk_drop_target_get_value(target);
  if (!value || !self->gantt.plan || g_value_get_uint(value) >= self->gantt.day->customers->len)
    return 0;
  layby_stop_target_show_card(target, FALSE);
  if (!self->holding)
    layby_gantt_view_pick_up(self, g_value_get_uint(value));
  layby_gantt_view_carry(self, (LaybyPoint){x, y});
  return self->held.has_slot ? GDK_ACTION_MOVE : 0;
}

static gboolean on_drop(GtkDropTarget *target, const GValue *value, double x, double y,
                        LaybyGanttView *self) {
  gboolean taken = on_drop_motion(target, x, y, self) != 0;
  if (self->holding)
    layby_gantt_view_put_down(self, taken);
  return taken;
}

static void let_go(LaybyGanttView *self) {
  if (self->holding)
    layby_gantt_view_put_down(self, FALSE);
}

static void on_drop_left(GtkDropTarget *target, LaybyGanttView *self) {
  /* After a drop the stop is down already, and the drag is over. */
  layby_stop_target_show_card(target, self->holding);
  let_go(self);
}

void layby_gantt_view_accept_drops(LaybyGanttView *self) {
  GtkDropTarget *target = layby_stop_target_new(get_document(self));
  g_signal_connect(target, "enter", G_CALLBACK(on_drop_motion), self);
  g_signal_connect(target, "motion", G_CALLBACK(on_drop_motion), self);
  g_signal_connect(target, "drop", G_CALLBACK(on_drop), self);
  g_signal_connect(target, "leave", G_CALLBACK(on_drop_left), self);
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));

  GtkEventController *focus = gtk_event_controller_focus_new();
  g_signal_connect_swapped(focus, "leave", G_CALLBACK(let_go), self);
  gtk_widget_add_controller(GTK_WIDGET(self), focus);
}
