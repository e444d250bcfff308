/* The size of the window and of its panes, from one run to the next. */
#include "app/shell/private.h"

#include "app/settings.h"

/* The stored size of a pane, or `share` of the room if the planner has not chosen one. */
static int pane_size(const char *key, int room, double share, int most) {
  int stored = g_settings_get_int(layby_settings(), key);
  return stored > 0 ? MIN(stored, room * 2 / 3) : MIN((int)(room * share), most);
}

static int chart_height(LaybyMainWindow *self) {
  return gtk_widget_get_height(GTK_WIDGET(self->chart_paned)) -
         gtk_paned_get_position(self->chart_paned);
}

static int route_width(LaybyMainWindow *self) {
  return gtk_widget_get_width(GTK_WIDGET(self->route_paned)) -
         gtk_paned_get_position(self->route_paned);
}

/* A GtkPaned counts from its start, so a pane at the end can be sized only once the room is known,
 * and the inner one's room is known a frame after the outer one's. */
static gboolean place_panes(GtkWidget *widget, GdkFrameClock *clock, gpointer data) {
  LaybyMainWindow *self = data;
  int width = gtk_widget_get_width(widget), height = gtk_widget_get_height(widget);
  if (width == 0)
    return G_SOURCE_CONTINUE;

  if (!self->panes_placed) {
    self->panes_placed = TRUE;
    gtk_paned_set_position(self->chart_paned,
                           height - pane_size("chart-height", height, 0.38, 460));
    gtk_paned_set_position(self->sidebar_paned, pane_size("sidebar-width", width, 0.3, 480));
    return G_SOURCE_CONTINUE;
  }
  gtk_paned_set_position(self->route_paned, gtk_widget_get_width(GTK_WIDGET(self->route_paned)) -
                                                pane_size("route-width", width, 0.25, 380));
  return G_SOURCE_REMOVE;
}

static void on_day_mapped(LaybyMainWindow *self) {
  g_signal_handlers_disconnect_by_func(self->chart_paned, on_day_mapped, self);
  gtk_widget_add_tick_callback(GTK_WIDGET(self->chart_paned), place_panes, self, NULL);
}

void layby_main_window_restore_layout(LaybyMainWindow *self) {
  int width, height;
  g_settings_get(layby_settings(), "window-size", "(ii)", &width, &height);
  gtk_window_set_default_size(GTK_WINDOW(self), width, height);
  if (g_settings_get_boolean(layby_settings(), "window-maximised"))
    gtk_window_maximize(GTK_WINDOW(self));
  g_signal_connect_swapped(self->chart_paned, "map", G_CALLBACK(on_day_mapped), self);
}

void layby_main_window_store_layout(LaybyMainWindow *self) {
  GSettings *settings = layby_settings();
  int width, height;
  gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
  g_settings_set(settings, "window-size", "(ii)", width, height);
  g_settings_set_boolean(settings, "window-maximised", gtk_window_is_maximized(GTK_WINDOW(self)));
  if (!self->panes_placed)
    return;
  g_settings_set_int(settings, "sidebar-width", gtk_paned_get_position(self->sidebar_paned));
  g_settings_set_int(settings, "route-width", route_width(self));
  g_settings_set_int(settings, "chart-height", chart_height(self));
}
