#include "app/shell/taps.h"

static gboolean on_event(GtkEventControllerLegacy *controller, GdkEvent *event, gboolean *pressed) {
  GdkEventType type = gdk_event_get_event_type(event);
  if (type == GDK_BUTTON_PRESS || type == GDK_BUTTON_RELEASE)
    *pressed = type == GDK_BUTTON_PRESS;
  if (type != GDK_MOTION_NOTIFY || (gdk_event_get_modifier_state(event) & GDK_BUTTON1_MASK))
    return GDK_EVENT_PROPAGATE;
  /* A real motion tells of a release that went elsewhere, as at the end of a drag. */
  if (gdk_event_get_time(event) != GDK_CURRENT_TIME)
    *pressed = FALSE;
  return *pressed;
}

void layby_protect_taps(GtkWidget *window) {
  GtkEventController *controller = gtk_event_controller_legacy_new();
  gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_CAPTURE);
  g_signal_connect_data(controller, "event", G_CALLBACK(on_event), g_new0(gboolean, 1),
                        (GClosureNotify)(void *)g_free, 0);
  gtk_widget_add_controller(window, controller);
}
