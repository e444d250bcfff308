/* The window's frame: the header's controls, shortcuts and what is remembered. */
#include "app/driver.h"

static void test_rules_switch(void) {
  g_autoptr(LaybyProject) project = driver_project(5);
  LaybyMainWindow *window = driver_open(project);
  LaybyDocument *document = layby_main_window_get_document(window);

  driver_click(driver_find(driver_find(window, "planning_box"), "EC + UK"));
  g_assert_cmpint(layby_document_get_day(document)->rules.set, ==, LAYBY_RULES_EC_UK);
  g_assert_cmpstr(gtk_window_get_title(GTK_WINDOW(window)), ==, "• Test day – Layby");

  driver_keys("ctrl+z");
  g_assert_cmpint(layby_document_get_day(document)->rules.set, ==, LAYBY_RULES_EC);
  g_assert_cmpstr(gtk_window_get_title(GTK_WINDOW(window)), ==, "Test day – Layby");
  driver_click(driver_find(window, "Redo: Change the rules to EC + UK"));
  g_assert_cmpint(layby_document_get_day(document)->rules.set, ==, LAYBY_RULES_EC_UK);

  g_action_group_activate_action(G_ACTION_GROUP(window), "rules",
                                 g_variant_new_string("gb-domestic"));
  g_assert_true(
      gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(driver_find(window, "other_rules_button"))));
  g_action_group_activate_action(G_ACTION_GROUP(window), "rules", g_variant_new_string("wrong"));
  g_assert_cmpint(layby_document_get_day(document)->rules.set, ==, LAYBY_RULES_GB_DOMESTIC);
  driver_close(window);
}

static void test_layout_is_remembered(void) {
  g_autoptr(LaybyProject) project = driver_project(5);
  LaybyMainWindow *window = driver_open(project);
  driver_resize(window, 1024, 700);
  GtkWidget *paned = driver_find(window, "chart_paned");
  int before = gtk_paned_get_position(GTK_PANED(paned));
  driver_press(paned, 600, before);
  driver_drag_to(paned, 600, before + 40);
  driver_release();
  int after = gtk_paned_get_position(GTK_PANED(paned));
  g_assert_cmpint(after, >, before + 20);
  gtk_window_destroy(GTK_WINDOW(window));

  window = driver_open(project);
  g_assert_cmpint(gtk_widget_get_allocated_width(GTK_WIDGET(window)), ==, 1024);
  g_assert_cmpint(gtk_paned_get_position(GTK_PANED(driver_find(window, "chart_paned"))), ==, after);
  driver_close(window);
}

static void test_menu(void) {
  LaybyMainWindow *window = driver_open(NULL);
  driver_click(driver_find(window, "Main Menu"));
  driver_click(driver_find(window, "About Layby"));
  driver_find(NULL, LAYBY_VERSION);
  driver_close(window);
}

int main(int argc, char **argv) {
  driver_init(&argc, &argv);
  g_test_add_func("/shell/rules-switch", test_rules_switch);
  g_test_add_func("/shell/layout-is-remembered", test_layout_is_remembered);
  g_test_add_func("/shell/menu", test_menu);
  return g_test_run();
}
