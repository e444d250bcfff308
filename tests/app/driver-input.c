/* The pointer, the keyboard and the screen. */
#include "app/driver.h"

#include <cairo-xlib.h>
#include <gdk/x11/gdkx.h>
#include <math.h>

static graphene_point_t pointer;

static void on_exited(GObject *process, GAsyncResult *result, gpointer done) {
  g_autoptr(GError) error = NULL;
  g_subprocess_wait_check_finish(G_SUBPROCESS(process), result, &error);
  g_assert_no_error(error);
  *(gboolean *)done = TRUE;
}

/* The window must go on handling events meanwhile, as it would for a person. */
static void run(const char *const *argv) {
  g_autoptr(GError) error = NULL;
  g_autoptr(GSubprocess) process = g_subprocess_newv(argv, G_SUBPROCESS_FLAGS_NONE, &error);
  g_assert_no_error(error);
  gboolean done = FALSE;
  g_subprocess_wait_check_async(process, NULL, on_exited, &done);
  DRIVER_WAIT(done);
  driver_settle();
}

G_GNUC_PRINTF(1, 2) static void xdotool(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *words = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_autofree char *command = g_strconcat("xdotool ", words, NULL);
  g_auto(GStrv) argv = g_strsplit(command, " ", -1);
  run((const char *const *)argv);
}

static Display *x_display(void) {
  return gdk_x11_display_get_xdisplay(gdk_display_get_default());
}

static graphene_point_t to_screen(GtkWidget *widget, double x, double y) {
  GtkNative *native = gtk_widget_get_native(widget);
  GdkSurface *surface = gtk_native_get_surface(native);
  double shift_x, shift_y;
  g_assert_true(gtk_widget_translate_coordinates(widget, GTK_WIDGET(native), x, y, &x, &y));
  gtk_native_get_surface_transform(native, &shift_x, &shift_y);

  int left, top, scale = gdk_surface_get_scale_factor(surface);
  Window child;
  XTranslateCoordinates(x_display(), gdk_x11_surface_get_xid(surface),
                        DefaultRootWindow(x_display()), 0, 0, &left, &top, &child);
  return (graphene_point_t){(float)round(left + (x + shift_x) * scale),
                            (float)round(top + (y + shift_y) * scale)};
}

static void scroll_into_sight(GtkWidget *widget, double x, double y) {
  for (GtkWidget *above = gtk_widget_get_parent(widget); above && !GTK_IS_NATIVE(above);
       above = gtk_widget_get_parent(above)) {
    if (!GTK_IS_SCROLLED_WINDOW(above))
      continue;
    double at[2];
    gtk_widget_translate_coordinates(widget, above, x, y, &at[0], &at[1]);
    GtkAdjustment *adjustments[] = {
        gtk_scrolled_window_get_hadjustment(GTK_SCROLLED_WINDOW(above)),
        gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(above))};
    for (GtkOrientation axis = GTK_ORIENTATION_HORIZONTAL; axis <= GTK_ORIENTATION_VERTICAL;
         axis++) {
      int size = gtk_widget_get_size(above, axis);
      if (at[axis] >= 1 && at[axis] <= size - 1)
        continue;
      gtk_adjustment_set_value(adjustments[axis],
                               gtk_adjustment_get_value(adjustments[axis]) + at[axis] - size / 2.0);
      driver_settle();
    }
  }
}

static void aim(GtkWidget *widget, double x, double y) {
  g_assert_true(gtk_widget_get_mapped(widget));
  scroll_into_sight(widget, x, y);
  pointer = to_screen(widget, x, y);
}

/* The widget may still be on its way to its place, so the pointer follows until it holds still. */
void driver_point_at(gpointer widget, double x, double y) {
  g_autoptr(GtkWidget) kept = g_object_ref(widget);
  graphene_point_t now;
  do {
    aim(widget, x, y);
    xdotool("mousemove %.0f %.0f", pointer.x, pointer.y);
    now = gtk_widget_get_mapped(widget) ? to_screen(widget, x, y) : pointer;
  } while (!graphene_point_equal(&now, &pointer));
}

void driver_click_at(gpointer widget, double x, double y, int button, int times) {
  gboolean guarded = LAYBY_IS_MAIN_WINDOW(gtk_widget_get_root(widget));
  driver_point_at(widget, x, y);
  if (times > 1 || guarded) {
    xdotool("click --repeat %d --delay 20 %d", times, button);
    return;
  }
  /* A dialog has no guard against the fault that app/shell/taps.h describes. */
  xdotool("mousedown %d", button);
  xdotool("mouseup %d", button);
}

void driver_click(gpointer widget) {
  driver_click_at(widget, gtk_widget_get_width(widget) / 2.0, gtk_widget_get_height(widget) / 2.0,
                  GDK_BUTTON_PRIMARY, 1);
}

void driver_press(gpointer widget, double x, double y) {
  driver_point_at(widget, x, y);
  /* GTK starts no drag and drop in the first 100 ms of a press. */
  xdotool("mousedown 1 sleep 0.12");
}

void driver_drag_to(gpointer widget, double x, double y) {
  enum {
    STEPS = 4
  };
  graphene_point_t from = pointer;
  aim(widget, x, y);
  for (int i = 1; i < STEPS; i++) {
    graphene_point_t at;
    graphene_point_interpolate(&from, &pointer, (double)i / STEPS, &at);
    xdotool("mousemove %.0f %.0f", at.x, at.y);
  }
  driver_point_at(widget, x, y);
}

void driver_release(void) {
  xdotool("mouseup 1");
}

void driver_keys(const char *keys) {
  xdotool("key %s", keys);
}

void driver_hold_key(const char *key, gboolean down) {
  xdotool("%s %s", down ? "keydown" : "keyup", key);
}

void driver_type(const char *text) {
  run((const char *[]){"xdotool", "type", "--", text, NULL});
}

void driver_choose_file(const char *path) {
  GtkWidget *chooser = driver_find_type(NULL, GTK_TYPE_FILE_CHOOSER_DIALOG);
  DRIVER_WAIT(gtk_window_is_active(GTK_WINDOW(chooser)));
  g_object_add_weak_pointer(G_OBJECT(chooser), (gpointer *)&chooser);
  if (gtk_file_chooser_get_action(GTK_FILE_CHOOSER(chooser)) == GTK_FILE_CHOOSER_ACTION_OPEN)
    driver_keys("ctrl+l");

  /* Typed letter by letter, the path would race with the chooser's completion. */
  gtk_editable_set_text(GTK_EDITABLE(gtk_window_get_focus(GTK_WINDOW(chooser))), path);
  DRIVER_WAIT(gtk_widget_is_sensitive(gtk_window_get_default_widget(GTK_WINDOW(chooser))));
  driver_keys("Return");
  DRIVER_WAIT(!chooser || !gtk_widget_get_mapped(chooser));
  g_clear_weak_pointer(&chooser);
  driver_settle();
}

void driver_screenshot(gpointer widget, const char *path) {
  Screen *screen = DefaultScreenOfDisplay(x_display());
  graphene_point_t from = {0, 0}, to = {(float)screen->width, (float)screen->height};
  if (widget) {
    driver_settle();
    from = to_screen(widget, 0, 0);
    to = to_screen(widget, gtk_widget_get_width(widget), gtk_widget_get_height(widget));
  }

  cairo_surface_t *root =
      cairo_xlib_surface_create(x_display(), RootWindowOfScreen(screen),
                                DefaultVisualOfScreen(screen), screen->width, screen->height);
  cairo_surface_t *image =
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)(to.x - from.x), (int)(to.y - from.y));
  cairo_t *cr = cairo_create(image);
  cairo_set_source_surface(cr, root, -from.x, -from.y);
  cairo_paint(cr);
  cairo_destroy(cr);
  g_assert_cmpint(cairo_surface_write_to_png(image, path), ==, CAIRO_STATUS_SUCCESS);
  cairo_surface_destroy(image);
  cairo_surface_destroy(root);
}
