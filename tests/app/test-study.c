/* New Generated Day, Compare and the stress test. */
#include "app/driver.h"
#include "app/settings.h"
#include "app/study/compare-window.h"
#include "app/study/generate-dialog.h"
#include "app/study/stress-window.h"
#include "study/generate.h"

static LaybyMainWindow *open_generated(guint customers, LaybySlots windows) {
  g_autoptr(LaybyDay) day =
      layby_generate_day(&(LaybyRecipe){customers, LAYBY_PATTERN_RANDOM, windows, 1});
  g_autoptr(LaybyProject) project = layby_project_new(day, NULL);
  g_settings_set_int(layby_settings(), "search-seconds", 1);
  return driver_open(project);
}

static GtkWidget *open_from_menu(LaybyMainWindow *window, const char *item, GType type) {
  driver_click(driver_find(window, "Main Menu"));
  driver_click(driver_find(window, item));
  return driver_find_type(NULL, type);
}

static void type_into(GtkWidget *window, const char *field, const char *text) {
  driver_click_at(driver_find(window, field), 12, 15, 1, 1);
  driver_keys("ctrl+a");
  driver_type(text);
  driver_keys("Tab");
}

static GPtrArray *scenarios(LaybyDocument *document) {
  return layby_document_get_project(document)->scenarios;
}

static const LaybyScenario *scenario(LaybyDocument *document, guint index) {
  return g_ptr_array_index(scenarios(document), index);
}

static GtkWidget *row_named(GtkWidget *compare, const char *name) {
  return gtk_widget_get_ancestor(driver_find(driver_find(compare, "list"), name),
                                 GTK_TYPE_LIST_BOX_ROW);
}

static void test_generated_day(void) {
  LaybyMainWindow *window = driver_open(NULL);
  LaybyDocument *document = layby_main_window_get_document(window);
  g_action_group_activate_action(G_ACTION_GROUP(window), "new-generated", NULL);
  GtkWidget *dialog = driver_find_type(NULL, LAYBY_TYPE_GENERATE_DIALOG);
  type_into(dialog, "customers", "30");
  type_into(dialog, "seed", "7");
  driver_click(driver_find(dialog, "windows"));
  driver_click(driver_find(dialog, "2 hours"));
  driver_click(driver_find(dialog, "Create"));

  DRIVER_WAIT(layby_document_get_day(document)->customers->len == 30);
  g_autoptr(LaybyDay) expected =
      layby_generate_day(&(LaybyRecipe){30, LAYBY_PATTERN_RANDOM, LAYBY_SLOTS_2H, 7});
  const LaybyCustomer *last = layby_day_customer(layby_document_get_day(document), 29);
  g_assert_cmpfloat(last->place.point.x, ==, layby_day_customer(expected, 29)->place.point.x);
  g_assert_cmpfloat(last->windows[0].closes - last->windows[0].opens, ==, 120);
  g_assert_false(gtk_widget_get_visible(dialog));
  driver_close(window);
}

static void test_keep_rename_remove(void) {
  LaybyMainWindow *window = open_generated(12, LAYBY_SLOTS_NONE);
  LaybyDocument *document = layby_main_window_get_document(window);
  driver_plan(window);
  GtkWidget *compare = open_from_menu(window, "Compare…", LAYBY_TYPE_COMPARE_WINDOW);
  driver_find(compare, "What If?");
  driver_click(driver_find(compare, "Keep Current Plan"));

  driver_click(driver_find(row_named(compare, "Plan 1"), "Rename"));
  driver_find(NULL, "Name the Scenario");
  driver_type("Smith & Sons <b>");
  driver_keys("Return");
  GtkWidget *row = row_named(compare, "Smith & Sons <b>");
  g_assert_cmpstr(scenario(document, 0)->name, ==, "Smith & Sons <b>");

  /* A van that costs 10 more a day leaves the kept plan 10 cheaper. */
  g_autoptr(LaybyDay) day = layby_document_copy_day(document);
  layby_day_edit_type(day, 0)->cost_a_day += 10;
  layby_document_edit(document, "Dearer", NULL, day, NULL);
  driver_find(row, "−10.00");
  driver_click(driver_find(row, "reference"));
  driver_find(row_named(compare, "Current plan"), "+10.00");

  driver_click(driver_find(row, "Remove"));
  g_assert_cmpuint(scenarios(document)->len, ==, 0);
  driver_find(compare, "What If?");
  driver_keys("ctrl+z");
  row_named(compare, "Smith & Sons <b>");
  driver_close(window);
}

static void test_usual_questions(void) {
  LaybyMainWindow *window = open_generated(8, LAYBY_SLOTS_NONE);
  LaybyDocument *document = layby_main_window_get_document(window);
  GtkWidget *compare = open_from_menu(window, "Compare…", LAYBY_TYPE_COMPARE_WINDOW);

  /* There is no plan yet, so one is made first. Four questions apply to it. */
  driver_click(driver_find(compare, "Ask the Usual Questions"));
  DRIVER_WAIT(scenarios(document)->len == 4);
  DRIVER_WAIT(!driver_peek(compare, "Stop"));
  g_assert_cmpfloat(scenario(document, 2)->plan->totals.driving, >,
                    layby_document_get_plan(document)->totals.driving);

  driver_click(driver_find(row_named(compare, "Under EC + UK rules"), "Use"));
  g_assert_cmpint(layby_document_get_day(document)->rules.set, ==, LAYBY_RULES_EC_UK);
  g_assert_true(layby_document_get_plan(document) == scenario(document, 1)->plan);
  driver_click(driver_find(driver_find(window, "toasts"), "Undo"));
  g_assert_cmpint(layby_document_get_day(document)->rules.set, ==, LAYBY_RULES_EC);
  g_assert_cmpuint(scenarios(document)->len, ==, 4);
  driver_close(window);
}

static void test_stop_and_close_while_asking(void) {
  LaybyMainWindow *window = open_generated(30, LAYBY_SLOTS_2H);
  LaybyDocument *document = layby_main_window_get_document(window);
  g_settings_set_int(layby_settings(), "search-seconds", 600);
  driver_plan(window);
  GtkWidget *compare = open_from_menu(window, "Compare…", LAYBY_TYPE_COMPARE_WINDOW);

  driver_click(driver_find(compare, "Ask one question"));
  driver_click(driver_find(compare, "Windows an hour wider"));
  driver_find(compare, "Planning: Windows an hour wider");
  driver_click(driver_find(compare, "Stop"));
  DRIVER_WAIT(!driver_peek(compare, "Stop"));
  g_assert_cmpuint(scenarios(document)->len, ==, 0);

  driver_click(driver_find(compare, "Ask the Usual Questions"));
  driver_find(compare, "Stop");
  g_autoptr(LaybyProject) another = driver_project(3);
  layby_document_load(document, another, NULL);
  DRIVER_WAIT(!driver_peek(compare, "Stop"));

  driver_click(driver_find(compare, "Ask the Usual Questions"));
  driver_find(compare, "Stop");
  driver_close(window);
}

static double late_chance(GtkWidget *stress) {
  GtkWidget *label = driver_find(stress, "late_chance");
  DRIVER_WAIT(gtk_widget_is_sensitive(label));
  const char *text = gtk_label_get_text(GTK_LABEL(label));
  return g_ascii_strtod(text + strspn(text, "<>"), NULL);
}

static void test_stress(void) {
  /* The drive takes 100 min, and the window closes as the van gets there. */
  g_autoptr(LaybyDay) day = layby_generate_day(&(LaybyRecipe){1});
  LaybyCustomer *customer = layby_day_edit_customer(day, 0);
  customer->place.point = (LaybyPoint){90, 10};
  customer->n_windows = 1;
  customer->windows[0] = (LaybyWindow){12 * 60, 12 * 60};
  g_autoptr(LaybyProject) project = layby_project_new(day, NULL);
  g_settings_set_int(layby_settings(), "search-seconds", 1);
  LaybyMainWindow *window = driver_open(project);
  LaybyDocument *document = layby_main_window_get_document(window);

  GtkWidget *stress = open_from_menu(window, "Stress Test…", LAYBY_TYPE_STRESS_WINDOW);
  driver_click(driver_find(stress, "Plan"));
  GtkWidget *trouble = driver_find(stress, "Late at 1");
  /* It loses over the 5 min of grace on 2/e of all days. */
  g_assert_cmpfloat_with_epsilon(late_chance(stress), 74, 5);
  driver_click(trouble);
  g_assert_cmpint(layby_document_get_selected_customer(document), ==, 0);

  driver_find(stress, "A safety margin of 20% *");
  driver_click(driver_find(stress, "Plan Again"));
  g_assert_cmpfloat(layby_document_get_day(document)->margin, ==, 0.2);
  driver_find(stress, "The plan’s safety margin of 20% *");
  g_assert_cmpfloat(late_chance(stress), <, 8);

  type_into(stress, "driving_delay", "0");
  driver_find(stress, "Nothing goes wrong");
  g_assert_cmpfloat(late_chance(stress), ==, 0);

  type_into(stress, "replays", "100000");
  driver_close(window);
}

int main(int argc, char **argv) {
  driver_init(&argc, &argv);
  g_test_add_func("/study/generated-day", test_generated_day);
  g_test_add_func("/study/keep-rename-remove", test_keep_rename_remove);
  g_test_add_func("/study/usual-questions", test_usual_questions);
  g_test_add_func("/study/stop-and-close-while-asking", test_stop_and_close_while_asking);
  g_test_add_func("/study/stress", test_stress);
  return g_test_run();
}
