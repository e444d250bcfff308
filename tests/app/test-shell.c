/* The window's frame: the header's controls, shortcuts and what is remembered. */
#include "app/driver.h"

#include "app/settings.h"
#include "io/open.h"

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

static void test_panes_keep_their_shares(void) {
  g_autoptr(LaybyProject) project = driver_project(5);
  LaybyMainWindow *window = driver_open(project);
  GtkWidget *panel = driver_find(window, "route_slot");
  int before = gtk_widget_get_width(panel);
  driver_resize(window, 1024, 700);
  g_assert_cmpint(gtk_widget_get_width(panel), <, before);
  g_assert_cmpint(gtk_widget_get_width(driver_find(window, "map_slot")), >, 360);
  driver_close(window);
}

/* With room to spare on a screen of 1024, for the longer words of other languages. */
static void test_least_width(void) {
  g_autoptr(LaybyProject) project =
      layby_open(LAYBY_SOURCE_ROOT "/data/samples/two-depots.layby", NULL, NULL, NULL);
  project->plan = layby_solve(
      project->day, NULL, &(LaybySearch){.iterations = 20, .threads = 1, .seed = 1}, NULL, NULL);
  LaybyMainWindow *window = driver_open(project);
  driver_resize(window, 900, 700);
  g_assert_cmpint(gtk_widget_get_allocated_width(GTK_WIDGET(window)), <=, 900);
  driver_close(window);
}

static void test_no_shortcut_is_shared(void) {
  GtkApplication *application = GTK_APPLICATION(g_application_get_default());
  g_auto(GStrv) actions = gtk_application_list_action_descriptions(application);
  g_assert_nonnull(actions[0]);
  for (char **action = actions; *action; action++) {
    g_auto(GStrv) keys = gtk_application_get_accels_for_action(application, *action);
    for (char **key = keys; *key; key++) {
      g_auto(GStrv) bound = gtk_application_get_actions_for_accel(application, *key);
      g_assert_cmpstr(bound[1], ==, NULL);
    }
  }
}

static void test_menu_buttons_have_names(void) {
  g_autoptr(LaybyProject) project = driver_project(5);
  LaybyMainWindow *window = driver_open(project);
  GtkWidget *label = driver_find(driver_find(window, "planning_box"), "Export");
  gtk_test_accessible_assert_property(gtk_widget_get_ancestor(label, GTK_TYPE_BUTTON),
                                      GTK_ACCESSIBLE_PROPERTY_LABEL, "Export");
  driver_close(window);
}

static void test_paper_method(void) {
  g_autoptr(LaybyProject) project = driver_project(8);
  LaybyMainWindow *window = driver_open(project);
  LaybyDocument *document = layby_main_window_get_document(window);
  GtkWidget *plan = driver_find(window, "plan_button");
  driver_click(driver_find_type(plan, GTK_TYPE_MENU_BUTTON));
  driver_click(driver_find(plan, "The Paper’s Method"));
  g_assert_cmpint(layby_main_window_get_search(window).method, ==, LAYBY_METHOD_PAPER);

  g_settings_set_int(layby_settings(), "search-seconds", 1);
  g_action_group_activate_action(G_ACTION_GROUP(window), "solve", NULL);
  DRIVER_WAIT(!layby_document_is_searching(document));
  g_assert_true(layby_plan_is_legal(layby_document_get_plan(document)));
  g_assert_cmpuint(layby_document_get_plan(document)->totals.customers, ==, 8);
  driver_close(window);
}

static void test_file_is_dropped(void) {
  g_autofree char *path = driver_path("Tuesday.csv");
  g_assert_true(g_file_set_contents(path, "id,x,y\ndepot,0,0\nA,3,4\n", -1, NULL));
  g_autoptr(GFile) file = g_file_new_for_path(path);
  LaybyMainWindow *window = driver_open(NULL);

  /* Stands in for a file manager. */
  g_autoptr(GdkContentProvider) content = gdk_content_provider_new_typed(G_TYPE_FILE, file);
  GtkDragSource *source = gtk_drag_source_new();
  gtk_drag_source_set_content(source, content);
  GtkWidget *heading = driver_find(window, "Plan Tomorrow’s Deliveries");
  gtk_widget_add_controller(heading, GTK_EVENT_CONTROLLER(source));
  driver_press(heading, 10, 10);
  driver_drag_to(heading, 60, 10);
  driver_drag_to(window, 200, 400);
  driver_release();
  driver_find(window, "1 customer, not planned yet");
  g_assert_cmpstr(gtk_window_get_title(GTK_WINDOW(window)), ==, "Tuesday – Layby");
  driver_close(window);
}

static void test_menu(void) {
  LaybyMainWindow *window = driver_open(NULL);
  GtkWidget *menu = driver_find(window, "Main Menu");
  driver_click(menu);
  g_assert_false(gtk_widget_get_has_tooltip(menu));
  driver_click(driver_find(window, "About Layby"));
  driver_find(NULL, LAYBY_VERSION);
  g_assert_true(gtk_widget_get_has_tooltip(menu));
  driver_close(window);
}

int main(int argc, char **argv) {
  driver_init(&argc, &argv);
  g_test_add_func("/shell/rules-switch", test_rules_switch);
  g_test_add_func("/shell/layout-is-remembered", test_layout_is_remembered);
  g_test_add_func("/shell/panes-keep-their-shares", test_panes_keep_their_shares);
  g_test_add_func("/shell/least-width", test_least_width);
  g_test_add_func("/shell/no-shortcut-is-shared", test_no_shortcut_is_shared);
  g_test_add_func("/shell/menu-buttons-have-names", test_menu_buttons_have_names);
  g_test_add_func("/shell/paper-method", test_paper_method);
  g_test_add_func("/shell/file-is-dropped", test_file_is_dropped);
  g_test_add_func("/shell/menu", test_menu);
  return g_test_run();
}
