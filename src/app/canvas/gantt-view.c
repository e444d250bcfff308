/* The Gantt chart's layout, zoom and scrolling. */
#include "app/canvas/gantt-view-private.h"

#include <glib/gi18n.h>

G_DEFINE_FINAL_TYPE(LaybyGanttView, layby_gantt_view, LAYBY_TYPE_CANVAS)

const LaybyGantt *layby_gantt_view_get_layout(LaybyGanttView *self) {
  return &self->gantt;
}

const LaybyGanttDrag *layby_gantt_view_get_drag(LaybyGanttView *self) {
  return self->holding ? &self->held : NULL;
}

static void lay_out(LaybyGanttView *self) {
  GtkWidget *widget = GTK_WIDGET(self);
  LaybyGantt *gantt = &self->gantt;
  if (self->zoomed)
    layby_time_axis_scroll(&gantt->axis, 0, self->span);
  else
    gantt->axis = (LaybyTimeAxis){self->span.opens, self->span.closes};
  /* A stop on the move needs every row that there is room for. */
  gboolean clocks = self->show_clocks && !self->holding;
  layby_gantt_lay_out(gantt, gtk_widget_get_width(widget), gtk_widget_get_height(widget),
                      clocks ? layby_canvas_get_focus(LAYBY_CANVAS(self)).route : -1);
}

void layby_gantt_view_refresh(LaybyGanttView *self) {
  lay_out(self);
  gtk_widget_queue_allocate(GTK_WIDGET(self));
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

void layby_gantt_view_scroll(LaybyGanttView *self, double dx, double dy) {
  LaybyTimeAxis *axis = &self->gantt.axis;
  layby_time_axis_scroll(axis, dx / axis->width * (axis->to - axis->from), self->span);
  self->gantt.scroll += dy;
  layby_gantt_view_refresh(self);
}

static void zoom(LaybyCanvas *canvas, double factor, LaybyPoint at) {
  LaybyGanttView *self = LAYBY_GANTT_VIEW(canvas);
  LaybyTimeAxis *axis = &self->gantt.axis;
  /* A key or a button zooms on the selected stop. */
  LaybyFocus focus = layby_canvas_get_focus(canvas);
  LaybyBox stop;
  if (at.x == layby_canvas_get_middle(canvas).x && focus.route >= 0 && focus.n_customers > 0 &&
      layby_gantt_customer_box(&self->gantt, focus.customers[0], &stop))
    at.x = stop.x + stop.width / 2;
  layby_time_axis_zoom(axis, factor, CLAMP(at.x, axis->x, axis->x + axis->width), self->span);
  self->zoomed = axis->to - axis->from < self->span.closes - self->span.opens - 0.01;
  layby_gantt_view_refresh(self);
}

static void fit(LaybyCanvas *canvas) {
  LAYBY_GANTT_VIEW(canvas)->zoomed = FALSE;
  layby_gantt_view_refresh(LAYBY_GANTT_VIEW(canvas));
}

static void drop_references(LaybyGantt *gantt) {
  if (gantt->day)
    layby_day_unref((LaybyDay *)g_steal_pointer(&gantt->day));
  if (gantt->plan)
    layby_plan_unref((LaybyPlan *)g_steal_pointer(&gantt->plan));
}

static void changed(LaybyCanvas *canvas, LaybyChanges changes) {
  LaybyGanttView *self = LAYBY_GANTT_VIEW(canvas);
  LaybyDocument *document = layby_canvas_get_document(canvas);
  const LaybyPlan *plan = layby_document_get_plan(document);
  drop_references(&self->gantt);
  self->gantt.day = layby_day_ref(layby_document_get_day(document));
  self->gantt.plan = plan ? layby_plan_ref(plan) : NULL;

  /* While a search runs the axis only grows, so that the bars do not jump about. */
  LaybyWindow span = layby_gantt_span(self->gantt.day, plan);
  if (layby_document_is_searching(document) && !(changes & LAYBY_CHANGED_DAY) && self->had_plan)
    span = (LaybyWindow){fmin(span.opens, self->span.opens), fmax(span.closes, self->span.closes)};
  self->span = span;
  self->had_plan = plan != NULL;
  if (changes & LAYBY_CHANGED_PROJECT) {
    self->zoomed = FALSE;
    self->gantt.scroll = 0;
    self->gantt.first_unplanned = 0;
  }
  layby_gantt_view_refresh(self);
  if (self->holding && ((changes & LAYBY_CHANGED_DAY) || !plan))
    layby_gantt_view_put_down(self, FALSE);
  else if (self->holding)
    layby_gantt_view_reconsider(self);
}

static void selection_changed(LaybyCanvas *canvas) {
  LaybyGanttView *self = LAYBY_GANTT_VIEW(canvas);
  lay_out(self);
  if (!self->holding)
    layby_gantt_reveal(&self->gantt, layby_canvas_get_focus(canvas));
  layby_gantt_view_refresh(self);
}

static gboolean is_empty(LaybyGanttView *self) {
  return !self->gantt.plan || self->gantt.plan->routes->len == 0;
}

static void on_status_changed(LaybyGanttView *self) {
  if (is_empty(self))
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static const char *invitation(LaybyGanttView *self) {
  if (layby_document_is_searching(layby_canvas_get_document(LAYBY_CANVAS(self))))
    return _("Planning…");
  if (self->gantt.day->customers->len == 0)
    return _("Each driver’s day will be shown here.");
  return self->gantt.plan ? _("No vehicle has a route.")
                          : _("Press Plan to see each driver’s day here.");
}

static void paint_invitation(LaybyGanttView *self, cairo_t *cr, const LaybyTheme *theme) {
  LaybyBox rows = self->gantt.rows;
  LaybyTextStyle style = {
      .size = 14, .colour = theme->muted, .align = LAYBY_ALIGN_CENTRE, .max_width = rows.width};
  layby_paint_text(cr, theme, style, rows.width / 2, rows.y + rows.height / 2, invitation(self));
}

static void layby_gantt_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  LaybyGanttView *self = LAYBY_GANTT_VIEW(widget);
  LaybyTheme theme = layby_canvas_get_theme(LAYBY_CANVAS(self));
  int width = gtk_widget_get_width(widget), height = gtk_widget_get_height(widget);

  cairo_t *cr = layby_picture_begin(width, height, gtk_widget_get_scale_factor(widget));
  layby_gantt_paint(cr, &theme, &self->gantt, layby_canvas_get_focus(LAYBY_CANVAS(self)));
  if (is_empty(self))
    paint_invitation(self, cr, &theme);
  if (self->holding)
    layby_gantt_paint_drag(cr, &theme, &self->gantt, &self->held);
  g_autoptr(GdkTexture) texture = layby_picture_end(cr);
  gtk_snapshot_append_texture(snapshot, texture, &GRAPHENE_RECT_INIT(0, 0, width, height));
  GTK_WIDGET_CLASS(layby_gantt_view_parent_class)->snapshot(widget, snapshot);
}

static void on_scrolled(GtkAdjustment *adjustment, LaybyGanttView *self) {
  double value = gtk_adjustment_get_value(adjustment);
  if (adjustment ==
      gtk_scrollbar_get_adjustment(GTK_SCROLLBAR(self->scrollbars[GTK_ORIENTATION_VERTICAL])))
    self->gantt.scroll = value;
  else
    layby_time_axis_scroll(&self->gantt.axis, value - self->gantt.axis.from, self->span);
  layby_gantt_view_refresh(self);
}

/* The scrollbar lies along the right or the bottom edge of `box`, if there is more than `shown`. */
static void place_scrollbar(LaybyGanttView *self, GtkOrientation orientation, LaybyBox box,
                            LaybyWindow shown, LaybyWindow whole) {
  GtkWidget *scrollbar = self->scrollbars[orientation];
  GtkAdjustment *adjustment = gtk_scrollbar_get_adjustment(GTK_SCROLLBAR(scrollbar));
  double page = shown.closes - shown.opens;
  g_signal_handlers_block_by_func(adjustment, on_scrolled, self);
  gtk_adjustment_configure(adjustment, shown.opens, whole.opens, whole.closes, page / 10, page,
                           page);
  g_signal_handlers_unblock_by_func(adjustment, on_scrolled, self);

  GtkRequisition least;
  gtk_widget_get_preferred_size(scrollbar, &least, NULL);
  gboolean needed = page < whole.closes - whole.opens - 0.01 && box.width >= least.width &&
                    box.height >= least.height;
  gtk_widget_set_child_visible(scrollbar, needed);
  GtkAllocation place = {(int)box.x, (int)box.y, (int)box.width, (int)box.height};
  if (needed)
    gtk_widget_size_allocate(scrollbar, &place, -1);
}

static void layby_gantt_view_size_allocate(GtkWidget *widget, int width, int height, int baseline) {
  LaybyGanttView *self = LAYBY_GANTT_VIEW(widget);
  const LaybyGantt *gantt = &self->gantt;
  const LaybyTimeAxis *axis = &gantt->axis;
  GTK_WIDGET_CLASS(layby_gantt_view_parent_class)->size_allocate(widget, width, height, baseline);
  lay_out(self);
  double all_rows = gantt->plan ? gantt->plan->routes->len * gantt->row_height : 0;
  place_scrollbar(self, GTK_ORIENTATION_VERTICAL, gantt->rows,
                  (LaybyWindow){gantt->scroll, gantt->scroll + gantt->rows.height},
                  (LaybyWindow){0, fmax(all_rows, gantt->rows.height)});
  place_scrollbar(self, GTK_ORIENTATION_HORIZONTAL,
                  (LaybyBox){axis->x, 0, axis->width, gantt->unplanned.y},
                  (LaybyWindow){axis->from, axis->to}, self->span);
}

static void on_clocks_toggled(GtkToggleButton *button, LaybyGanttView *self) {
  self->show_clocks = gtk_toggle_button_get_active(button);
  selection_changed(LAYBY_CANVAS(self));
}

static void layby_gantt_view_dispose(GObject *object) {
  LaybyGanttView *self = LAYBY_GANTT_VIEW(object);
  self->holding = FALSE;
  g_clear_pointer(&self->preview, layby_move_preview_free);
  drop_references(&self->gantt);
  G_OBJECT_CLASS(layby_gantt_view_parent_class)->dispose(object);
}

static void layby_gantt_view_class_init(LaybyGanttViewClass *klass) {
  LaybyCanvasClass *canvas_class = LAYBY_CANVAS_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = layby_gantt_view_dispose;
  GTK_WIDGET_CLASS(klass)->snapshot = layby_gantt_view_snapshot;
  GTK_WIDGET_CLASS(klass)->size_allocate = layby_gantt_view_size_allocate;
  canvas_class->changed = changed;
  canvas_class->selection_changed = selection_changed;
  canvas_class->zoom = zoom;
  canvas_class->fit = fit;
  layby_gantt_view_class_add_input(canvas_class);
}

static void layby_gantt_view_init(LaybyGanttView *self) {
  self->show_clocks = TRUE;
  GtkWidget *buttons =
      layby_canvas_zoom_buttons(GTK_ORIENTATION_HORIZONTAL, _("Show the Whole Day"));
  GtkWidget *clocks = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "icon-name", "layby-clocks-symbolic",
                                   "active", TRUE, NULL);
  g_signal_connect(clocks, "toggled", G_CALLBACK(on_clocks_toggled), self);
  layby_canvas_add_button(buttons, clocks, _("Show the Selected Driver’s Clocks"));
  g_object_set(buttons, "halign", GTK_ALIGN_START, "valign", GTK_ALIGN_START, NULL);
  gtk_widget_add_css_class(buttons, "chart-buttons");
  gtk_widget_set_parent(buttons, GTK_WIDGET(self));

  for (GtkOrientation way = GTK_ORIENTATION_HORIZONTAL; way <= GTK_ORIENTATION_VERTICAL; way++) {
    GtkAdjustment *adjustment = gtk_adjustment_new(0, 0, 0, 0, 0, 0);
    g_signal_connect(adjustment, "value-changed", G_CALLBACK(on_scrolled), self);
    self->scrollbars[way] = gtk_scrollbar_new(way, adjustment);
    g_object_set(self->scrollbars[way], way == GTK_ORIENTATION_VERTICAL ? "halign" : "valign",
                 GTK_ALIGN_END, NULL);
    gtk_widget_set_parent(self->scrollbars[way], GTK_WIDGET(self));
  }
}

GtkWidget *layby_gantt_view_new(LaybyDocument *document) {
  GtkWidget *self = g_object_new(LAYBY_TYPE_GANTT_VIEW, NULL);
  layby_canvas_attach(LAYBY_CANVAS(self), document, _("Gantt chart"),
                      _("Each driver’s day; the itinerary has the same in words. The arrow keys "
                        "select a stop, and Space picks it up to move it."));
  layby_gantt_view_accept_drops(LAYBY_GANTT_VIEW(self));
  g_signal_connect_swapped(document, "status-changed", G_CALLBACK(on_status_changed), self);
  return self;
}
