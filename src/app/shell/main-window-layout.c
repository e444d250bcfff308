/* The size of the window and of its panes, from one run to the next. The panes are kept as shares
 * of the window, and keep those shares as it is resized. */
#include "app/shell/private.h"

#include "app/settings.h"

#include <math.h>

static GtkRequisition window_size(LaybyMainWindow *self) {
  GtkRequisition size = {gtk_widget_get_allocated_width(GTK_WIDGET(self)),
                         gtk_widget_get_allocated_height(GTK_WIDGET(self))};
  if (gtk_widget_get_width(GTK_WIDGET(self)) == 0)
    gtk_window_get_default_size(GTK_WINDOW(self), &size.width, &size.height);
  return size;
}

void layby_main_window_place_panes(LaybyMainWindow *self) {
  GtkRequisition size = window_size(self);
  double sidebar, map, above_chart;
  g_settings_get(layby_settings(), "pane-shares", "(ddd)", &sidebar, &map, &above_chart);
  gtk_paned_set_position(self->sidebar_paned, (int)round(sidebar * size.width));
  gtk_paned_set_position(self->route_paned, (int)round(map * size.width));
  gtk_paned_set_position(self->chart_paned, (int)round(above_chart * size.height));
}

void layby_main_window_restore_layout(LaybyMainWindow *self) {
  int width, height;
  g_settings_get(layby_settings(), "window-size", "(ii)", &width, &height);
  gtk_window_set_default_size(GTK_WINDOW(self), width, height);
  if (g_settings_get_boolean(layby_settings(), "window-maximised"))
    gtk_window_maximize(GTK_WINDOW(self));
}

void layby_main_window_store_layout(LaybyMainWindow *self) {
  GSettings *settings = layby_settings();
  int width, height;
  gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
  g_settings_set(settings, "window-size", "(ii)", width, height);
  g_settings_set_boolean(settings, "window-maximised", gtk_window_is_maximized(GTK_WINDOW(self)));
  if (!self->has_day)
    return;
  GtkRequisition size = window_size(self);
  g_settings_set(settings, "pane-shares", "(ddd)",
                 (double)gtk_paned_get_position(self->sidebar_paned) / size.width,
                 (double)gtk_paned_get_position(self->route_paned) / size.width,
                 (double)gtk_paned_get_position(self->chart_paned) / size.height);
}
