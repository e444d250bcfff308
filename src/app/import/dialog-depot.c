#include "app/import/private.h"

#include "app/edits/typing.h"
#include "io/sheet/numbers.h"

#include <glib/gi18n.h>
#include <math.h>

#define ZOOM_A_NOTCH 1.6

static const LaybyDay *read_day(LaybyImportDialog *self) {
  return self->reading->project->day;
}

/* The customers that a warning is about. */
static GArray *find_doubtful(const LaybyReading *reading) {
  GArray *customers = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < reading->remarks->len; i++) {
    const LaybyRemark *remark = &g_array_index(reading->remarks, LaybyRemark, i);
    if (remark->kind == LAYBY_REMARK_WARNING && remark->row != LAYBY_NOWHERE &&
        reading->rows[remark->row].kind == LAYBY_ROW_CUSTOMER &&
        reading->rows[remark->row].index != LAYBY_NOWHERE)
      g_array_append_val(customers, reading->rows[remark->row].index);
  }
  return customers;
}

static void draw_map(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
  LaybyImportDialog *self = data;
  if (!self->map)
    return;
  gboolean dark = adw_style_manager_get_dark(adw_style_manager_get_default());
  g_autoptr(GArray) doubtful = find_doubtful(self->reading);
  LaybyFocus focus = LAYBY_NO_FOCUS;
  focus.customers = (const guint *)doubtful->data;
  focus.n_customers = doubtful->len;
  LaybyViewport whole = layby_map_fit(self->map, -1, width, height);
  self->zoomed &= self->view.scale > whole.scale && self->view.geographic == whole.geographic;
  if (!self->zoomed)
    self->view = whole;
  layby_map_paint(cr, layby_theme(dark ? LAYBY_THEME_DARK : LAYBY_THEME_LIGHT), self->map,
                  &self->view, focus);
}

static void on_pointer_moved(LaybyImportDialog *self, double x, double y) {
  self->pointer = (LaybyPoint){x, y};
}

/* One far point makes a dot of all the others, among which the depot is to be clicked. */
static gboolean on_wheel_turned(LaybyImportDialog *self, double dx, double dy) {
  if (self->view.scale == 0)
    return GDK_EVENT_PROPAGATE;
  layby_viewport_zoom(&self->view, pow(ZOOM_A_NOTCH, -dy), self->pointer.x, self->pointer.y);
  self->zoomed = TRUE;
  gtk_widget_queue_draw(GTK_WIDGET(self->map_area));
  return GDK_EVENT_STOP;
}

static void on_map_clicked(LaybyImportDialog *self, int n_presses, double x, double y) {
  if (!gtk_widget_get_visible(self->depot_box) || self->view.scale == 0)
    return;
  LaybyPoint point = layby_viewport_to_day(&self->view, x, y);
  gboolean geographic = read_day(self)->geographic;
  g_autofree char *text =
      g_strdup_printf("%s, %s", layby_fixed_text(geographic ? point.y : point.x, 4).text,
                      layby_fixed_text(geographic ? point.x : point.y, 4).text);
  gtk_editable_set_text(self->depot, text);
}

/* As the `depot` setting takes it; NULL if the entry holds no point. */
static char *typed_depot(LaybyImportDialog *self) {
  g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(self->depot)));
  LaybyAngle angles[2];
  if (!layby_cell_point(text, angles) ||
      (read_day(self)->geographic &&
       !layby_point_is_on_earth((LaybyPoint){angles[1].degrees, angles[0].degrees})))
    return NULL;
  return g_strdup_printf("%s,%s", layby_number_text(angles[0].degrees).text,
                         layby_number_text(angles[1].degrees).text);
}

static void on_depot_typed(LaybyImportDialog *self) {
  if (self->showing)
    return;
  g_autofree char *depot = typed_depot(self);
  layby_choices_set(self->choices, "depot", depot);
  layby_import_dialog_read(self, FALSE);
}

/* Where the orders must be looked up anyway, the depot can be looked up with them. */
static gboolean takes_address(LaybyImportDialog *self) {
  for (guint i = 0; i < read_day(self)->customers->len; i++)
    if (layby_day_customer(read_day(self), i)->place.unlocated)
      return TRUE;
  return FALSE;
}

const char *layby_import_dialog_depot_address(LaybyImportDialog *self) {
  const char *text = gtk_editable_get_text(self->depot);
  gboolean has_words = text[strspn(text, "0123456789+-.,; ")] != '\0';
  return has_words && takes_address(self) ? text : NULL;
}

void layby_import_dialog_add_map(LaybyImportDialog *self) {
  gtk_drawing_area_set_draw_func(self->map_area, draw_map, self, NULL);
  GtkGesture *click = gtk_gesture_click_new();
  g_signal_connect_swapped(click, "released", G_CALLBACK(on_map_clicked), self);
  gtk_widget_add_controller(GTK_WIDGET(self->map_area), GTK_EVENT_CONTROLLER(click));
  GtkEventController *motion = gtk_event_controller_motion_new();
  g_signal_connect_swapped(motion, "enter", G_CALLBACK(on_pointer_moved), self);
  g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_pointer_moved), self);
  gtk_widget_add_controller(GTK_WIDGET(self->map_area), motion);
  GtkEventController *wheel = gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
  g_signal_connect_swapped(wheel, "scroll", G_CALLBACK(on_wheel_turned), self);
  gtk_widget_add_controller(GTK_WIDGET(self->map_area), wheel);
  g_signal_connect_swapped(self->depot, "changed", G_CALLBACK(on_depot_typed), self);
}

void layby_import_dialog_show_map(LaybyImportDialog *self) {
  const LaybyDay *day = read_day(self);
  g_clear_pointer(&self->map, layby_map_unref);
  self->map = layby_map_new(day, NULL);
  gtk_widget_queue_draw(GTK_WIDGET(self->map_area));

  gboolean asks = !layby_reading_has_depot(self->reading) && !layby_import_dialog_keeps_day(self);
  gtk_widget_set_visible(self->depot_box, asks);
  gtk_widget_set_cursor_from_name(GTK_WIDGET(self->map_area), asks ? "crosshair" : NULL);
  const char *chosen = g_hash_table_lookup(self->choices, "depot");
  g_autofree char *typed = typed_depot(self);
  if (chosen && g_strcmp0(chosen, typed) != 0) {
    g_autoptr(GString) text = g_string_new(chosen);
    g_string_replace(text, ",", ", ", 1);
    gtk_editable_set_text(self->depot, text->str);
  }
  gtk_entry_set_placeholder_text(GTK_ENTRY(self->depot),
                                 day->geographic ? _("Latitude, longitude") : _("X, Y"));
  gtk_label_set_text(self->depot_hint,
                     takes_address(self)
                         ? _("The sheet has none. Type its position or its address.")
                         : _("The sheet has none. Type it, or click the map."));
  gboolean open = !chosen && !layby_import_dialog_depot_address(self) &&
                  gtk_window_get_default_widget(GTK_WINDOW(self)) == GTK_WIDGET(self->open_button);
  (open ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(self->depot_box, "open");
}
