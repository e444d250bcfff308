/* A new user's first five minutes, by pointer and keyboard alone, in the smallest window. */
#include "app/driver.h"

#include "app/pages/traffic-editor.h"
#include "app/settings.h"
#include "io/open.h"
#include "render/profile.h"

static void click(gpointer window, const char *within, const char *text) {
  driver_click(driver_find(driver_find(window, within), text));
}

static const LaybyPlan *settled_plan(LaybyDocument *document) {
  DRIVER_WAIT(!layby_document_is_searching(document) && !layby_document_is_timing(document));
  return layby_document_get_plan(document);
}

static double x_of_hour(GtkWidget *chart, double hour) {
  LaybyBox box = {0, 0, gtk_widget_get_width(chart), gtk_widget_get_height(chart)};
  double x = 0;
  while (layby_profile_scene_at(&(LaybyProfileScene){.fastest = 1}, box, x, 0).from < hour * 60)
    x++;
  return x;
}

static void draw_evening_peak(LaybyMainWindow *window) {
  LaybyDocument *document = layby_main_window_get_document(window);
  double before = layby_profile_share_at(layby_document_get_day(document)->traffic, 18 * 60);
  click(window, "sidebar_paned", "Traffic");
  GtkWidget *chart = driver_find_type(window, LAYBY_TYPE_TRAFFIC_EDITOR);
  double y = 0.6 * gtk_widget_get_height(chart);
  driver_press(chart, x_of_hour(chart, 16), y);
  driver_drag_to(chart, x_of_hour(chart, 19), y);
  driver_release();
  g_assert_cmpfloat(layby_profile_share_at(layby_document_get_day(document)->traffic, 18 * 60), <,
                    before);
}

static void plan_and_stop(LaybyMainWindow *window) {
  LaybyDocument *document = layby_main_window_get_document(window);
  g_settings_set_int(layby_settings(), "search-seconds", 600);
  g_assert_false(g_action_group_get_action_enabled(G_ACTION_GROUP(window), "stop"));
  click(window, "planning_box", "Plan");
  DRIVER_WAIT(layby_document_get_plan(document));
  click(window, "planning_box", "Stop");
  g_assert_true(layby_plan_is_legal(settled_plan(document)));
  g_assert_false(g_action_group_get_action_enabled(G_ACTION_GROUP(window), "stop"));
  driver_find(window, "All legal");
}

static const LaybyRoute *route_with_break(const LaybyPlan *plan) {
  for (guint i = 0; i < plan->routes->len; i++) {
    const LaybyRoute *route = layby_plan_route(plan, i);
    for (guint j = 0; j < route->segments->len; j++)
      if (layby_route_segment(route, j)->reason.rule != LAYBY_RULE_NONE)
        return route;
  }
  g_assert_not_reached();
}

static void find_out_why_a_van_stops(LaybyMainWindow *window) {
  LaybyDocument *document = layby_main_window_get_document(window);
  const LaybyRoute *route = route_with_break(settled_plan(document));
  driver_keys("alt+6 Home");
  for (int i = layby_plan_find_vehicle(settled_plan(document), route->vehicle); i > 0; i--)
    driver_keys("Down");
  driver_keys("Return");
  g_assert_true(layby_document_get_selected_route(document) == route);

  GtkWidget *itinerary = driver_find(window, "itinerary_slot");
  for (guint i = 0; i < route->segments->len && !driver_peek(itinerary, "*Without it*"); i++)
    driver_keys("Down");
  driver_find(itinerary, "*Without it*");
}

static void move_a_customer_and_undo(LaybyMainWindow *window) {
  LaybyDocument *document = layby_main_window_get_document(window);
  g_autoptr(LaybyPlan) before = layby_plan_ref(settled_plan(document));
  driver_keys("Home");
  while (layby_document_get_selected_customer(document) < 0)
    driver_keys("Down");
  guint customer = layby_document_get_selected_customer(document);
  LaybyVehicle from = layby_document_get_selected_vehicle(document);

  click(window, "stop_bar", "Move");
  click(window, "stop_bar", "To *");
  const LaybyPlan *plan = settled_plan(document);
  int route = layby_plan_find_customer(plan, customer, NULL);
  g_assert_cmpint(route, >=, 0);
  g_assert_false(layby_vehicle_equal(layby_plan_route(plan, route)->vehicle, from));

  driver_click(driver_find(window, "Undo: Move * to *"));
  g_assert_true(settled_plan(document) == before);
}

static void export_the_schedule(LaybyMainWindow *window) {
  LaybyDocument *document = layby_main_window_get_document(window);
  g_autofree char *path = driver_path("walk.xml");
  click(window, "planning_box", "Export");
  click(window, "planning_box", "Schedule XML…");
  driver_choose_file(path);
  driver_find(window, "Exported “walk.xml”");

  g_autoptr(LaybyPlan) read = layby_open_plan(path, layby_document_get_day(document), NULL, NULL);
  g_assert_nonnull(read);
  g_assert_true(layby_plan_is_legal(read));
  g_assert_cmpfloat_with_epsilon(read->totals.cost, settled_plan(document)->totals.cost, 0.01);
}

static void test_walk(void) {
  LaybyMainWindow *window = driver_open(NULL);
  driver_resize(window, 1024, 700);
  click(window, "welcome_slot", "Leeds vans");
  draw_evening_peak(window);
  click(window, "planning_box", "EC + UK");
  plan_and_stop(window);
  find_out_why_a_van_stops(window);
  move_a_customer_and_undo(window);
  export_the_schedule(window);
  g_assert_cmpint(gtk_widget_get_allocated_width(GTK_WIDGET(window)), <=, 1024);
  g_assert_cmpint(gtk_widget_get_allocated_height(GTK_WIDGET(window)), <=, 700);
  driver_close(window);
}

static void test_close_during_search(void) {
  g_autoptr(LaybyProject) project = driver_project(40);
  LaybyMainWindow *window = driver_open(project);
  LaybyDocument *document = layby_main_window_get_document(window);
  g_object_add_weak_pointer(G_OBJECT(document), (gpointer *)&document);
  g_settings_set_int(layby_settings(), "search-seconds", 600);
  driver_keys("F5");
  DRIVER_WAIT(layby_document_get_plan(document));
  driver_keys("ctrl+w");
  driver_click(driver_find(driver_find_type(NULL, ADW_TYPE_MESSAGE_DIALOG), "Discard"));
  DRIVER_WAIT(!document || !layby_document_is_searching(document));
  g_clear_weak_pointer(&document);
}

int main(int argc, char **argv) {
  driver_init(&argc, &argv);
  g_test_add_func("/walk/first-five-minutes", test_walk);
  g_test_add_func("/walk/close-during-search", test_close_during_search);
  return g_test_run();
}
