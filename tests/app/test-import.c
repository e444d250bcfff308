/* The import dialog, with real clicks and keys. */
#include "app/driver.h"

#include <glib/gstdio.h>

static const char german[] = "Tourenliste Dienstag\n"
                             "\n"
                             "Auftrag;Kunde;Breite;Länge;Gewicht (kg);von;bis;Telefon\n"
                             "1001;Bäckerei Süß;52,5200;13,4050;12,5;8.30;10.00;030 1234\n"
                             "1002;Müller & Söhne;52,5100;13,3900;1.250;9.00;12.00;\n"
                             "Summe;;;;1.262,5;;;\n";

static const LaybyDay *day_of(LaybyMainWindow *window) {
  return layby_document_get_day(layby_main_window_get_document(window));
}

static void open_text(LaybyMainWindow *window, const char *text) {
  g_autofree char *path = g_build_filename(g_get_user_cache_dir(), "orders.csv", NULL);
  g_mkdir_with_parents(g_get_user_cache_dir(), 0700);
  g_assert_true(g_file_set_contents(path, text, -1, NULL));
  g_autoptr(GFile) file = g_file_new_for_path(path);
  layby_main_window_open(window, file);
}

static GtkWidget *find_dialog(void) {
  return GTK_WIDGET(gtk_widget_get_root(driver_find(NULL, "map_area")));
}

static void pick(GtkWidget *drop_down, const char *item) {
  driver_click(drop_down);
  driver_click(driver_find(driver_find_type(drop_down, GTK_TYPE_POPOVER), item));
}

static void import(LaybyMainWindow *window, GtkWidget *dialog, guint n_customers) {
  GtkWidget *button = driver_find(dialog, "open_button");
  DRIVER_WAIT(gtk_widget_is_sensitive(button));
  driver_click(button);
  DRIVER_WAIT(day_of(window)->customers->len == n_customers);
}

static void test_plain_needs_no_dialog(void) {
  LaybyMainWindow *window = driver_open(NULL);
  open_text(window, "id,lat,lon\ndepot,53.78,-1.53\nA,53.80,-1.55\nB,0,0\n");
  DRIVER_WAIT(day_of(window)->customers->len == 2);
  g_assert_null(driver_peek(NULL, "map_area"));
  driver_find(window, "*is at 0,0*");
  driver_close(window);
}

static void test_depot_is_asked_for(void) {
  LaybyMainWindow *window = driver_open(NULL);
  open_text(window, german);
  GtkWidget *dialog = find_dialog();
  driver_find(dialog, "Row 6: This is a row of totals*");
  driver_find(dialog, "Müller & Söhne");
  g_assert_false(gtk_widget_is_sensitive(driver_find(dialog, "open_button")));

  driver_click(driver_find(dialog, "map_area"));
  driver_find(dialog, "52.51*, 13.39*");
  driver_click(driver_find(dialog, "Latitude, longitude"));
  driver_keys("ctrl+a");
  driver_type("52,5; 13,4");
  driver_keys("Return");
  DRIVER_WAIT(day_of(window)->customers->len == 2);
  const LaybyDay *day = day_of(window);
  g_assert_cmpfloat(layby_day_depot(day, 0)->place.point.y, ==, 52.5);
  g_assert_cmpfloat(layby_day_depot(day, 0)->place.point.x, ==, 13.4);
  g_assert_cmpfloat(layby_day_customer(day, 1)->delivery[0], ==, 1250);
  g_assert_cmpstr(layby_customer_detail(layby_day_customer(day, 0), 0), ==, "030 1234");
  driver_close(window);
}

static void test_enter_after_the_minutes(void) {
  LaybyMainWindow *window = driver_open(NULL);
  open_text(window, "Order,Latitude,Longitude\nA,53.80,-1.55\n");
  driver_click(driver_find(find_dialog(), "Latitude, longitude"));
  driver_type("53.78, -1.53");
  driver_keys("Tab");
  driver_type("7");
  driver_keys("Return");
  DRIVER_WAIT(day_of(window)->customers->len == 1);
  g_assert_cmpfloat(layby_day_customer(day_of(window), 0)->service, ==, 7);
  driver_close(window);
}

static void test_correction_is_remembered(void) {
  LaybyMainWindow *window = driver_open(NULL);
  open_text(window, "Ref,Lat,Long\ndepot,53.78,-1.53\nA,53.80,-1.55\n");
  pick(driver_find(find_dialog(), "Meaning of Long"), "Latitude");
  driver_find(find_dialog(), "Guess Again");
  import(window, find_dialog(), 1);
  g_assert_cmpfloat(layby_day_customer(day_of(window), 0)->place.point.x, ==, 53.80);

  open_text(window, "Ref,Lat,Long\ndepot,53.78,-1.53\nA,53.81,-1.55\nB,53.82,-1.56\n");
  driver_find(find_dialog(), "Your choices for this header*");
  import(window, find_dialog(), 2);
  g_assert_cmpfloat(layby_day_customer(day_of(window), 0)->place.point.x, ==, 53.81);

  open_text(window, "Ref,Lat,Long\ndepot,53.78,-1.53\nA,53.83,-1.55\n");
  driver_click(driver_find(find_dialog(), "Guess Again"));
  DRIVER_WAIT(!driver_peek(NULL, "Guess Again"));
  import(window, find_dialog(), 1);
  g_assert_cmpfloat(layby_day_customer(day_of(window), 0)->place.point.y, ==, 53.83);
  driver_close(window);
}

static void test_questions_and_bad_cells(void) {
  LaybyMainWindow *window = driver_open(NULL);
  open_text(window, "Order,Lat,Lon,Kg,From,To\n"
                    "depot,53.78,-1.53,,,\n"
                    "A1,53.80,-1.55,4,600,900\n"
                    "A2,53.81,-1.56,heavy,600,900\n");
  GtkWidget *dialog = find_dialog();
  g_assert_true(gtk_widget_has_css_class(driver_find(dialog, "heavy"), "bad"));
  driver_click(driver_find(dialog, "Row 4, column D (Kg): Expected a load*"));

  GtkWidget *options = driver_find(dialog, "options");
  pick(gtk_widget_get_ancestor(driver_find(options, "Stop the import"), GTK_TYPE_DROP_DOWN),
       "Are left out");
  driver_find(dialog, "1 row that cannot be read was left out.");
  g_assert_false(gtk_widget_is_sensitive(driver_find(dialog, "open_button")));
  pick(gtk_widget_get_ancestor(driver_find(options, "Choose…"), GTK_TYPE_DROP_DOWN),
       "Hours and minutes");
  driver_find(dialog, "900 → 09:00");
  import(window, dialog, 1);
  g_assert_cmpfloat(layby_day_customer(day_of(window), 0)->windows[0].opens, ==, 360);
  driver_close(window);
}

static void test_far_column_is_reached(void) {
  g_autoptr(GString) header = g_string_new("Order,Lat,Lon"), row = g_string_new("A,53.80,-1.55");
  for (guint i = 0; i < 20; i++) {
    g_string_append_printf(header, ",Field %u", i);
    g_string_append(row, ",text");
  }
  g_string_append_printf(header, ",Kg\n%s,heavy\n", row->str);
  LaybyMainWindow *window = driver_open(NULL);
  open_text(window, header->str);
  GtkWidget *dialog = find_dialog();
  driver_click(driver_find(dialog, "Row 2, column X (Kg)*"));
  g_assert_true(gtk_widget_has_css_class(driver_find(dialog, "heavy"), "bad"));
  driver_click(driver_find(dialog, "Cancel"));
  driver_close(window);
}

static void test_pasted_rows_join_the_day(void) {
  g_autoptr(LaybyProject) project = driver_project(3);
  LaybyMainWindow *window = driver_open(project);
  const char *axes = project->day->geographic ? "Lat\tLon" : "X\tY";
  g_autofree char *rows = g_strdup_printf("Order\t%s\tQty\tNotes\n%s\t53.8\t-1.5\t7\tRing twice\n",
                                          axes, layby_day_customer(project->day, 0)->place.id);
  gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(window)), rows);
  driver_click(driver_find(window, "Redo*"));
  driver_keys("ctrl+v");
  driver_click(driver_find(find_dialog(), "Add to This Day"));
  DRIVER_WAIT(day_of(window)->customers->len == 4);
  const LaybyCustomer *added = layby_day_customer(day_of(window), 3);
  g_assert_true(g_str_has_suffix(added->place.id, "-2"));
  g_assert_cmpfloat(added->delivery[0], ==, 7);
  driver_click(driver_find(window, "Undo: Add an order"));
  g_assert_cmpuint(day_of(window)->customers->len, ==, 3);
  driver_close(window);
}

static void test_rounds_become_the_plan(void) {
  LaybyMainWindow *window = driver_open(NULL);
  open_text(window, "Van,Drop,Ref,Lat,Lon\n,,depot,53.78,-1.53\n"
                    "1,2,A,53.80,-1.55\n1,1,B,53.81,-1.56\n2,1,C,53.82,-1.50\n");
  driver_find(find_dialog(), "3 orders · 1 depot · today’s 2 rounds");
  import(window, find_dialog(), 3);
  LaybyDocument *document = layby_main_window_get_document(window);
  g_assert_cmpuint(layby_document_get_plan(document)->totals.vehicles, ==, 2);

  /* Savings are measured under the settings of the moment. */
  double minutes = layby_document_get_plan(document)->totals.driving;
  g_autoptr(LaybyDay) day = layby_document_copy_day(document);
  day->speed /= 2;
  layby_document_edit(document, "Slow down", NULL, day, NULL);
  DRIVER_WAIT(!layby_document_is_timing(document));
  const LaybyScenario *baseline = layby_project_baseline(layby_document_get_project(document));
  g_assert_cmpfloat_with_epsilon(baseline->plan->totals.driving, 2 * minutes, 0.01);
  driver_close(window);
}

static void test_next_day_keeps_the_fleet(void) {
  LaybyMainWindow *window = driver_open(NULL);
  open_text(window, german);
  driver_click(driver_find(find_dialog(), "Latitude, longitude"));
  driver_type("52.5, 13.4");
  driver_keys("alt+m ctrl+a 7");
  import(window, find_dialog(), 2);
  g_assert_cmpfloat(layby_day_customer(day_of(window), 0)->service, ==, 7);
  g_assert_cmpstr(day_of(window)->title, ==, "orders");

  LaybyDocument *document = layby_main_window_get_document(window);
  g_autoptr(LaybyDay) day = layby_document_copy_day(document);
  layby_day_edit_type(day, 0)->capacity[0] = 900;
  g_autoptr(LaybyProject) project = layby_project_new(day, NULL);
  layby_document_load(document, project, NULL);

  g_autofree char *tomorrow = g_strconcat(german, "1003;Kiosk;52,53;13,41;4;;;\n", NULL);
  open_text(window, tomorrow);
  g_assert_true(gtk_check_button_get_active(GTK_CHECK_BUTTON(driver_find(NULL, "keep_day"))));
  import(window, find_dialog(), 3);
  g_assert_cmpfloat(layby_day_type(day_of(window), 0)->capacity[0], ==, 900);
  g_assert_cmpfloat(layby_day_customer(day_of(window), 2)->service, ==, 7);
  g_assert_cmpuint(day_of(window)->depots->len, ==, 1);
  driver_close(window);
}

static void test_cancel_leaves_the_day(void) {
  g_autoptr(LaybyProject) project = driver_project(3);
  LaybyMainWindow *window = driver_open(project);
  open_text(window, german);
  driver_click(driver_find(find_dialog(), "Latitude, longitude"));
  driver_keys("5 Escape");
  DRIVER_WAIT(!driver_peek(NULL, "map_area"));
  g_assert_cmpuint(day_of(window)->customers->len, ==, 3);
  driver_close(window);
}

int main(int argc, char **argv) {
  driver_init(&argc, &argv);
  g_test_add_func("/import/plain-needs-no-dialog", test_plain_needs_no_dialog);
  g_test_add_func("/import/depot-is-asked-for", test_depot_is_asked_for);
  g_test_add_func("/import/enter-after-the-minutes", test_enter_after_the_minutes);
  g_test_add_func("/import/correction-is-remembered", test_correction_is_remembered);
  g_test_add_func("/import/questions-and-bad-cells", test_questions_and_bad_cells);
  g_test_add_func("/import/far-column", test_far_column_is_reached);
  g_test_add_func("/import/pasted-rows-join-the-day", test_pasted_rows_join_the_day);
  g_test_add_func("/import/rounds-become-the-plan", test_rounds_become_the_plan);
  g_test_add_func("/import/next-day-keeps-the-fleet", test_next_day_keeps_the_fleet);
  g_test_add_func("/import/cancel-leaves-the-day", test_cancel_leaves_the_day);
  return g_test_run();
}
