/* The itinerary, the unplanned list and the totals: reading a plan, and changing it by hand. */
#include "app/driver.h"

#include "app/plan/totals-bar.h"
#include "app/settings.h"
#include "model/edit.h"
#include "schedule/retime.h"
#include "support/days.h"

#define ODD_NAME "Smith & Sons <b>"
#define FOREIGN_NAME "Пекарня_Ωμέγα"

typedef struct {
  LaybyMainWindow *window;
  LaybyDocument *document;
  GtkWidget *panel;
} Fixture;

static void add(LaybyDay *day, const char *id, const char *name, double x, const char *windows,
                double load) {
  LaybyCustomer *customer = layby_test_add_customer(day, id, x, 0, windows, 10);
  g_free(customer->place.name);
  customer->place.name = g_strdup(name);
  customer->delivery[0] = load;
}

/* Van 1 drives 300 km to A and B, which takes a break, and Van 2 20 km to C. L is a late order, and
 * H is too heavy for any van. */
static void set_up(Fixture *f, gconstpointer data) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
  day->breaks_anywhere = FALSE;
  layby_day_edit_type(day, 0)->capacity[0] = 100;
  add(day, "A", ODD_NAME, 30, "", 10);
  add(day, "B", FOREIGN_NAME, 150, "", 20);
  add(day, "C", "Corner shop", -10, "06:00-06:15", 30);
  add(day, "L", "Late order", -20, "", 5);
  add(day, "H", "Heavy goods", 5, "", 500);
  g_autoptr(LaybyPlan) plan = layby_plan_new();
  for (guint i = 0; i < 3; i++)
    layby_edit_place_customer(plan, i, (LaybyVehicle){0, i < 2 ? 1 : 2}, G_MAXUINT);
  layby_plan_complete(day, plan, LAYBY_EFFORT_THOROUGH);

  g_autoptr(LaybyProject) project = layby_project_new(day, plan);
  f->window = driver_open(project);
  f->document = layby_main_window_get_document(f->window);
  f->panel = driver_find(f->window, "route_slot");
}

static void tear_down(Fixture *f, gconstpointer data) {
  driver_close(f->window);
}

static void assert_stops(Fixture *f, guint vehicle, const char *expected) {
  DRIVER_WAIT(!layby_document_is_timing(f->document));
  const LaybyPlan *plan = layby_document_get_plan(f->document);
  int route = layby_plan_find_vehicle(plan, (LaybyVehicle){0, vehicle});
  g_assert_cmpint(route, >=, 0);
  g_autofree char *stops =
      layby_test_stops_text(layby_document_get_day(f->document), layby_plan_route(plan, route));
  g_assert_cmpstr(stops, ==, expected);
}

static GtkWidget *in(Fixture *f, const char *slot, const char *text) {
  return driver_find(driver_find(f->panel, slot), text);
}

/* To just inside the top of a line, with the button still down. */
static void drag(GtkWidget *from, GtkWidget *to) {
  driver_press(from, 10, 8);
  driver_drag_to(from, 30, 8);
  driver_drag_to(to, 10, 2);
}

static void drop(Fixture *f) {
  guint64 revision = layby_document_get_revision(f->document);
  driver_release();
  DRIVER_WAIT(layby_document_get_revision(f->document) != revision);
}

static void test_reading(Fixture *f, gconstpointer data) {
  driver_find(f->window, "2 vehicles*320 km*");
  driver_find(f->window, "All legal");
  in(f, "unplanned_slot", "*500*100*");

  driver_click(driver_find(f->panel, "Van 1"));
  driver_click(in(f, "itinerary_slot", "*limit 4 h 30 min*"));
  g_assert_cmpfloat(layby_document_get_cursor(f->document), >, layby_test_clock("06:00"));
  in(f, "itinerary_slot", "*delivers 10 · 20 on board");
  driver_click(in(f, "itinerary_slot", FOREIGN_NAME));
  g_assert_cmpint(layby_document_get_selected_customer(f->document), ==, 1);
  in(f, "stop_bar", FOREIGN_NAME);

  g_settings_set_string(layby_settings(), "distance-unit", "miles");
  driver_click(driver_find(f->window, "2 vehicles*199 mi*"));
  /* 2 x 12.51 + 320 x 0.17 + 6 h 35 min x 9.91, over three deliveries. */
  driver_find(driver_find_type(f->window, LAYBY_TYPE_TOTALS_BAR), "48.22 GBP");
  driver_keys("Escape");
}

static void test_dragging(Fixture *f, gconstpointer data) {
  driver_click(driver_find(f->panel, "Van 2"));
  drag(in(f, "unplanned_slot", "Late order"), in(f, "itinerary_slot", "Corner shop"));
  drop(f);
  assert_stops(f, 2, "L C");
  driver_find(f->panel, "Not legal");
  in(f, "itinerary_slot", "*Corner shop*25 min*");
  driver_find(f->window, "1 broken rule");

  drag(in(f, "itinerary_slot", "Late order"), in(f, "strip_slot", "1"));
  drop(f);
  assert_stops(f, 2, "C");
  assert_stops(f, 1, "L A B");

  drag(in(f, "itinerary_slot", ODD_NAME), driver_find(f->panel, "unplanned_button"));
  drop(f);
  assert_stops(f, 1, "L B");
  in(f, "unplanned_slot", ODD_NAME);
  driver_find(f->window, "Undo: Take " ODD_NAME " out of the plan");
}

static void test_keyboard(Fixture *f, gconstpointer data) {
  driver_keys("alt+6 Return");
  driver_find(f->panel, "itinerary_slot");
  driver_keys("Down");
  g_assert_cmpint(layby_document_get_selected_customer(f->document), ==, 0);
  driver_keys("alt+Right");
  assert_stops(f, 1, "B A");
  driver_find(f->window, "Costs the same · Legal");
  driver_keys("alt+Down");
  assert_stops(f, 2, "C A");
  driver_keys("alt+Delete");
  assert_stops(f, 2, "C");
  driver_keys("ctrl+z ctrl+z ctrl+z");
  assert_stops(f, 1, "A B");
}

static void test_late_order(Fixture *f, gconstpointer data) {
  driver_click(in(f, "unplanned_slot", "Late order"));
  driver_click(driver_find(f->panel, "Move"));
  driver_click(driver_find(f->panel, "Find the Best Places…"));
  /* 20 km more at 0.17, and 30 min more at 9.91 an hour. */
  driver_find(NULL, "Served at 06:* · Costs 8.3? GBP more");
  driver_click(driver_find(NULL, "Van 2, after Corner shop"));
  assert_stops(f, 2, "C L");
  assert_stops(f, 1, "A B");

  DRIVER_WAIT(gtk_window_is_active(GTK_WINDOW(f->window)));
  driver_click(in(f, "unplanned_slot", "Heavy goods"));
  driver_keys("ctrl+b");
  driver_find(NULL, "It fits nowhere*");
}

/* Left alone, the search puts everybody on one van. */
static void test_lock_and_pin(Fixture *f, gconstpointer data) {
  driver_click(driver_find(f->panel, "Van 2"));
  driver_click(driver_find(f->panel, "Lock this route*"));
  driver_plan(f->window);
  assert_stops(f, 2, "C");

  driver_keys("ctrl+l");
  driver_click(in(f, "itinerary_slot", "Corner shop"));
  driver_click(driver_find(f->panel, "Pin this customer*"));
  driver_plan(f->window);
  const LaybyPlan *plan = layby_document_get_plan(f->document);
  g_assert_cmpuint(plan->routes->len, ==, 1);
  g_assert_cmpuint(layby_plan_route(plan, 0)->vehicle.number, ==, 2);
}

static void test_savings(Fixture *f, gconstpointer data) {
  g_autoptr(LaybyProject) project = layby_project_copy(layby_document_get_project(f->document));
  LaybyScenario *rounds = layby_scenario_new("Today", project->day, project->plan);
  rounds->baseline = TRUE;
  g_ptr_array_add(project->scenarios, rounds);
  layby_document_set_scenarios(f->document, "Keep", project);
  g_assert_null(driver_peek(f->window, "Saves *"));

  g_autoptr(LaybyPlan) plan = layby_document_copy_plan(f->document);
  layby_edit_place_customer(plan, 2, (LaybyVehicle){0, 1}, 0);
  layby_document_edit(f->document, "Merge", NULL, NULL, plan);
  driver_find(f->window, "Saves 13 GBP (9%)");
}

static void test_problems(Fixture *f, gconstpointer data) {
  GtkWidget *notices = driver_find(f->window, "notices");
  g_autoptr(LaybyDay) day = layby_document_copy_day(f->document);
  layby_test_set_words(&layby_day_edit_customer(day, 3)->skills, "<crane>");
  layby_document_edit(f->document, "Skills", NULL, day, NULL);
  driver_find(notices, "*<crane>*");
  layby_document_undo(f->document);
  DRIVER_WAIT(!driver_peek(notices, "*<crane>*"));
}

static void test_second_trips(Fixture *f, gconstpointer data) {
  g_autoptr(LaybyDay) day = layby_document_copy_day(f->document);
  day->second_trips = TRUE;
  layby_day_edit_type(day, 0)->count = 2;
  layby_day_edit_customer(day, 3)->delivery[0] = 90;
  layby_day_edit_customer(day, 3)->pin = (LaybyVehicle){0, 2};
  layby_document_edit(f->document, "Second trips", NULL, day, NULL);
  layby_document_select_customers(f->document, &(guint){3}, 1);
  driver_keys("ctrl+b");
  driver_click(driver_find(NULL, "Van 2, as an extra trip"));
  assert_stops(f, 2, "C depot L");

  for (guint i = 0; i < 2; i++) {
    driver_click(driver_find(f->panel, "Move"));
    driver_click(driver_find(NULL, "Reload Before This Stop"));
    assert_stops(f, 2, i == 0 ? "C L" : "C depot L");
    g_assert_cmpint(layby_plan_is_legal(layby_document_get_plan(f->document)), ==, i == 1);
  }
}

static gboolean is_in_sight(GtkWidget *widget, GtkWidget *within) {
  graphene_rect_t bounds;
  graphene_rect_t sight = GRAPHENE_RECT_INIT(0, 0, (float)gtk_widget_get_width(within),
                                             (float)gtk_widget_get_height(within));
  return gtk_widget_compute_bounds(widget, within, &bounds) &&
         graphene_rect_contains_rect(&sight, &bounds);
}

/* The last of 60 stops, on the last of 21 vans, is far down both lists. */
static void test_selection_comes_into_sight(void) {
  g_autoptr(LaybyProject) project = driver_project(80);
  project->plan = layby_plan_new();
  for (guint i = 0; i < 80; i++)
    layby_edit_place_customer(project->plan, i, (LaybyVehicle){0, MIN(i, 20) + 1}, G_MAXUINT);
  layby_plan_complete(project->day, project->plan, LAYBY_EFFORT_QUICK);
  LaybyMainWindow *window = driver_open(project);
  layby_document_select_customers(layby_main_window_get_document(window), &(guint){79}, 1);

  GtkWidget *itinerary = driver_find(window, "itinerary_slot");
  GtkWidget *strip = driver_find(window, "strip_slot");
  g_assert_true(is_in_sight(driver_find(itinerary, "Shop 80"), itinerary));
  g_assert_true(is_in_sight(driver_find(strip, "21"), strip));

  driver_click_at(itinerary, 100, 100, 4, 120);
  driver_find(itinerary, "Shop 21");
  driver_close(window);
}

int main(int argc, char **argv) {
  driver_init(&argc, &argv);
  g_test_add("/by-hand/reading", Fixture, NULL, set_up, test_reading, tear_down);
  g_test_add("/by-hand/dragging", Fixture, NULL, set_up, test_dragging, tear_down);
  g_test_add("/by-hand/keyboard", Fixture, NULL, set_up, test_keyboard, tear_down);
  g_test_add("/by-hand/savings", Fixture, NULL, set_up, test_savings, tear_down);
  g_test_add("/by-hand/problems", Fixture, NULL, set_up, test_problems, tear_down);
  g_test_add("/by-hand/late-order", Fixture, NULL, set_up, test_late_order, tear_down);
  g_test_add("/by-hand/lock-and-pin", Fixture, NULL, set_up, test_lock_and_pin, tear_down);
  g_test_add("/by-hand/second-trips", Fixture, NULL, set_up, test_second_trips, tear_down);
  g_test_add_func("/by-hand/selection-comes-into-sight", test_selection_comes_into_sight);
  return g_test_run();
}
