/* Remakes the manual's pictures; run it through tools/screenshots. Each scene is a test case. */
#include "app/driver.h"

#include "app/settings.h"
#include "app/study/compare-window.h"
#include "app/study/stress-window.h"
#include "io/open.h"
#include "roads/stand-in.h"

/* Writes docs/images/NAME.png. */
static void shoot(gpointer widget, const char *name) {
  g_autofree char *path = g_strdup_printf("%s/docs/images/%s.png", LAYBY_SOURCE_ROOT, name);
  driver_screenshot(widget, path);
}

static void scene_welcome(void) {
  LaybyMainWindow *window = driver_open(NULL);
  driver_resize(window, 1024, 700);
  shoot(window, "welcome");
  driver_close(window);
}

/* A planned sample day, with a sidebar of that size showing `page`. */
static LaybyMainWindow *open_page(const char *sample, const char *page, int width, int height) {
  g_autofree char *path = g_strdup_printf("%s/data/samples/%s.layby", LAYBY_SOURCE_ROOT, sample);
  g_autoptr(GFile) file = g_file_new_for_path(path);
  LaybyMainWindow *window = driver_open(NULL);
  driver_resize(window, 1380, 880);
  layby_main_window_open(window, file);
  driver_find(window, "pages");
  driver_plan(window);
  layby_main_window_show_page(window, page);
  gtk_paned_set_position(GTK_PANED(driver_find(window, "chart_paned")), height);
  gtk_paned_set_position(GTK_PANED(driver_find(window, "sidebar_paned")), width);
  driver_settle();
  return window;
}

static void shoot_sidebar(LaybyMainWindow *window, const char *name) {
  DRIVER_WAIT(!layby_document_is_timing(layby_main_window_get_document(window)));
  shoot(gtk_widget_get_parent(driver_find(window, "pages")), name);
  driver_close(window);
}

static void scene_customers(void) {
  LaybyMainWindow *window = open_page("two-depots", "customers", 860, 520);
  layby_document_select_customers(layby_main_window_get_document(window), &(guint){2}, 1);
  shoot_sidebar(window, "customers");
}

static void scene_fleet(void) {
  shoot_sidebar(open_page("two-depots", "fleet", 420, 640), "fleet");
}

static void scene_traffic(void) {
  LaybyMainWindow *window = open_page("city-vans", "traffic", 520, 620);
  GtkWidget *chart = driver_find(driver_find(window, "pages"), "editor");
  driver_press(chart, 250, 80);
  driver_drag_to(chart, 290, 155);
  driver_drag_to(chart, 340, 160);
  driver_drag_to(chart, 385, 70);
  driver_release();
  driver_point_at(chart, 320, 100);
  shoot_sidebar(window, "traffic");
}

static void scene_addresses(void) {
  g_autoptr(StandIn) server = stand_in_new();
  stand_in_know_address(
      server, "High Street",
      "[{\"lat\":\"53.865\",\"lon\":\"-1.685\",\"display_name\":\"High Street, Yeadon, Leeds\"},"
      "{\"lat\":\"53.742\",\"lon\":\"-1.599\",\"display_name\":\"High Street, Morley, Leeds\"}]");
  g_settings_set_string(layby_settings(), "geocoder-url", stand_in_url(server));
  g_autoptr(LaybyDay) day = stand_in_day(6);
  stand_in_add_address(day, "Corner shop", "High Street");
  stand_in_add_address(day, "Hill Top Farm", "Behind the old mill");
  g_autoptr(LaybyProject) project = layby_project_new(day, NULL);
  LaybyMainWindow *window = driver_open(project);
  driver_click(driver_find(window, "Look Up Addresses"));
  GtkRoot *list = gtk_widget_get_root(driver_find(NULL, "High Street, Yeadon, Leeds"));
  driver_settle();
  shoot(list, "addresses");
  driver_close(window);
}

static void scene_what_if(void) {
  g_autoptr(LaybyProject) project =
      layby_open(LAYBY_SOURCE_ROOT "/data/samples/regional-lorries.layby", NULL, NULL, NULL);
  LaybyMainWindow *window = driver_open(project);
  g_settings_set_int(layby_settings(), "search-seconds", 2);
  driver_plan(window);
  driver_keys("ctrl+t");
  GtkWidget *stress = driver_find_type(NULL, LAYBY_TYPE_STRESS_WINDOW);
  driver_find(stress, "*safety margin*");
  driver_settle();
  shoot(stress, "stress-test");
  driver_keys("Escape");

  g_action_group_activate_action(G_ACTION_GROUP(window), "compare", NULL);
  GtkWidget *compare = driver_find_type(NULL, LAYBY_TYPE_COMPARE_WINDOW);
  driver_click(driver_find(compare, "Ask the Usual Questions"));
  DRIVER_WAIT(!driver_peek(compare, "Stop"));
  driver_settle();
  shoot(compare, "compare");
  driver_close(window);
}

int main(int argc, char **argv) {
  driver_init(&argc, &argv);
  g_test_add_func("/welcome", scene_welcome);
  g_test_add_func("/customers", scene_customers);
  g_test_add_func("/fleet", scene_fleet);
  g_test_add_func("/traffic", scene_traffic);
  g_test_add_func("/addresses", scene_addresses);
  g_test_add_func("/what-if", scene_what_if);
  return g_test_run();
}
