/* The driver's application, windows and waiting. */
#include "app/driver.h"

#include "app/application.h"
#include "app/settings.h"
#include "io/installation.h"

#include <math.h>
#include <stdlib.h>

/* On an idle machine only a fault takes this long, even under sanitizers. */
#define PATIENCE (15 * G_TIME_SPAN_SECOND)

static LaybyApplication *application;

void driver_init(int *argc, char ***argv) {
  g_test_init(argc, argv, NULL);
  /* Real clicks and a reset of the settings must never reach somebody's desktop. */
  if (!g_getenv("LAYBY_PRIVATE_DISPLAY"))
    g_error("Run this under tools/with-display");
  layby_use_build_folder(LAYBY_BUILD_ROOT);
  layby_use_locale();
  g_setenv("GSETTINGS_BACKEND", "memory", TRUE);

  application = layby_application_new();
  /* A test may start the real program beside itself. */
  g_application_set_flags(G_APPLICATION(application),
                          G_APPLICATION_HANDLES_OPEN | G_APPLICATION_NON_UNIQUE);
  g_autoptr(GError) error = NULL;
  g_application_register(G_APPLICATION(application), NULL, &error);
  g_assert_no_error(error);
}

static gboolean raise_flag(gpointer flag) {
  *(gboolean *)flag = TRUE;
  return G_SOURCE_REMOVE;
}

/* How many times longer everything takes for sharing the processors. */
static double crowding(void) {
  double load = 0;
  return getloadavg(&load, 1) == 1 ? CLAMP(load / g_get_num_processors(), 1, 6) : 1;
}

void driver_spin(gint64 since, const char *what) {
  if ((double)(g_get_monotonic_time() - since) > PATIENCE * crowding()) {
    g_autofree char *name = g_path_get_basename(g_get_prgname());
    g_autofree char *path = g_strdup_printf("%s/%s-failed.png", LAYBY_BUILD_ROOT, name);
    driver_screenshot(NULL, path);
    g_error("Waited in vain for %s; the screen is in %s", what, path);
  }
  gboolean over = FALSE;
  g_timeout_add(4, raise_flag, &over);
  while (!over)
    g_main_context_iteration(NULL, TRUE);
}

static gboolean on_frame(GtkWidget *widget, GdkFrameClock *clock, gpointer flag) {
  return raise_flag(flag);
}

static void await_frame(GtkWidget *window) {
  gboolean painted = FALSE;
  guint id = gtk_widget_add_tick_callback(window, on_frame, &painted, NULL);
  DRIVER_WAIT(painted || !gtk_widget_get_mapped(window));
  if (!painted)
    gtk_widget_remove_tick_callback(window, id);
}

void driver_settle(void) {
  for (int round = 0; round < 2; round++) {
    gdk_display_sync(gdk_display_get_default());
    gboolean idle = FALSE;
    g_idle_add(raise_flag, &idle);
    DRIVER_WAIT(idle);

    GListModel *windows = gtk_window_get_toplevels();
    for (guint i = 0; i < g_list_model_get_n_items(windows); i++) {
      g_autoptr(GtkWidget) window = g_list_model_get_item(windows, i);
      if (gtk_widget_get_mapped(window))
        await_frame(window);
    }
  }
}

char *driver_path(const char *name) {
  return g_build_filename(g_get_user_data_dir(), name, NULL);
}

LaybyProject *driver_project(guint n) {
  g_autoptr(LaybyDay) day = layby_day_new();
  g_free(day->title);
  day->title = g_strdup("Test day");
  day->geographic = FALSE;
  g_ptr_array_add(day->depots, layby_depot_new("depot"));

  for (guint i = 1; i <= n; i++) {
    g_autofree char *id = g_strdup_printf("C%u", i);
    LaybyCustomer *customer = layby_customer_new(id);
    g_free(customer->place.name);
    customer->place.name = g_strdup_printf("Shop %u", i);
    /* A sunflower's seeds: evenly spread, and never two in one place. */
    double radius = 60 * sqrt((double)i / n), angle = 2.39996 * i;
    customer->place.point = (LaybyPoint){radius * cos(angle), radius * sin(angle)};
    customer->service = 15;
    customer->delivery[0] = 10;
    g_ptr_array_add(day->customers, customer);
  }
  return layby_project_new(day, NULL);
}

LaybyMainWindow *driver_open(const LaybyProject *project) {
  LaybyMainWindow *window = layby_main_window_new(GTK_APPLICATION(application));
  if (project)
    layby_document_load(layby_main_window_get_document(window), project, NULL);
  gtk_window_present(GTK_WINDOW(window));
  DRIVER_WAIT(gtk_window_is_active(GTK_WINDOW(window)));
  driver_settle();
  return window;
}

static void destroy_with_dialogs(GtkWindow *window) {
  g_autoptr(GList) others = gtk_window_list_toplevels();
  g_list_foreach(others, (GFunc)(void *)g_object_ref, NULL);
  for (GList *link = others; link; link = link->next) {
    if (gtk_window_get_transient_for(link->data) == window)
      destroy_with_dialogs(link->data);
    g_object_unref(link->data);
  }
  gtk_window_destroy(window);
}

void driver_close(LaybyMainWindow *window) {
  destroy_with_dialogs(GTK_WINDOW(window));
  driver_settle();

  g_autoptr(GSettingsSchema) schema = NULL;
  g_object_get(layby_settings(), "settings-schema", &schema, NULL);
  g_auto(GStrv) keys = g_settings_schema_list_keys(schema);
  for (char **key = keys; *key; key++)
    g_settings_reset(layby_settings(), *key);
}

void driver_plan(LaybyMainWindow *window) {
  LaybyDocument *document = layby_main_window_get_document(window);
  layby_document_start_search(document, &(LaybySearch){.iterations = 200, .threads = 1, .seed = 1},
                              FALSE);
  DRIVER_WAIT(!layby_document_is_searching(document));
  g_assert_nonnull(layby_document_get_plan(document));
  driver_settle();
}

void driver_resize(gpointer window, int width, int height) {
  gtk_window_set_default_size(window, width, height);
  GdkSurface *surface = gtk_native_get_surface(window);
  int least;
  gtk_widget_measure(window, GTK_ORIENTATION_HORIZONTAL, -1, &least, NULL, NULL, NULL);
  g_assert_cmpint(least, <=, width);
  /* The surface also holds the window's shadow, if it has one. */
  DRIVER_WAIT(gtk_widget_get_width(window) <= width && gdk_surface_get_width(surface) >= width);
  driver_settle();
}
