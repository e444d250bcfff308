/* The Day, Fleet, Traffic and Rules pages, with real clicks, drags and keys. */
#include "app/driver.h"

#include "app/edits/own-profiles.h"
#include "app/pages/field-row.h"
#include "app/pages/traffic-editor.h"
#include "model/display.h"
#include "model/edit.h"
#include "model/presets.h"
#include "render/profile.h"
#include "support/days.h"

typedef struct {
  LaybyMainWindow *window;
  LaybyDocument *document;
} Fixture;

/* One van, which leaves at 06:00 and drives 2 h 20 min each way: it reaches Mill 10 min before the
 * window closes, and works 6 h 20 min in all. */
static void set_up(Fixture *f, gconstpointer page) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_NONE, "06:00-20:00");
  layby_test_add_customer(day, "Mill", 140, 0, "08:00-08:30", 100);
  g_autoptr(LaybyPlan) plan = layby_plan_new();
  layby_edit_place_customer(plan, 0, (LaybyVehicle){0, 1}, 0);
  g_autoptr(LaybyProject) project = layby_project_new(day, plan);
  f->window = driver_open(project);
  f->document = layby_main_window_get_document(f->window);
  driver_click(driver_find(f->window, page));
}

static void tear_down(Fixture *f, gconstpointer data) {
  layby_display_use_miles(FALSE);
  driver_close(f->window);
}

static const LaybyDay *day_of(Fixture *f) {
  return layby_document_get_day(f->document);
}

/* The entry, switch or drop-down beside a title. */
static GtkWidget *control(Fixture *f, const char *title) {
  return gtk_widget_get_next_sibling(driver_find(driver_find(f->window, "pages"), title));
}

static void type_into(GtkWidget *entry, const char *text) {
  driver_click(entry);
  driver_keys("ctrl+a");
  driver_type(text);
  driver_keys("Return");
}

static void test_day(Fixture *f, gconstpointer data) {
  type_into(control(f, "Number of vehicles"), "some");
  driver_find(f->window, "Enter a whole number from 0 to *");
  g_assert_null(layby_document_get_undo_label(f->document));
  type_into(control(f, "Number of vehicles"), "3");
  g_assert_null(driver_peek(f->window, "Enter a whole number from 0 to *"));
  g_assert_cmpint(layby_day_type(day_of(f), 0)->count, ==, 3);
  driver_keys("ctrl+z");
  g_assert_cmpint(layby_day_type(day_of(f), 0)->count, ==, LAYBY_UNLIMITED);

  driver_click(control(f, "Fixed start"));
  DRIVER_WAIT(day_of(f)->fixed_start);
  type_into(control(f, "Load units"), "kg, pallets");
  type_into(control(f, "Capacity of each (pallets)"), "8");
  g_assert_cmpfloat(layby_day_type(day_of(f), 0)->capacity[1], ==, 8);

  layby_display_use_miles(TRUE);
  layby_document_redisplay(f->document);
  type_into(control(f, "Speed in free flow (mph)"), "50");
  g_assert_cmpfloat_with_epsilon(day_of(f)->speed, 80.4672, 1e-9);
}

static void test_shortcut_takes_typing(Fixture *f, gconstpointer data) {
  driver_click(control(f, "Number of vehicles"));
  driver_keys("2 F5");
  g_assert_cmpint(layby_day_type(day_of(f), 0)->count, ==, 2);
}

static void test_depots(Fixture *f, gconstpointer data) {
  driver_click(driver_find(f->window, "Add a depot"));
  driver_type("North & <East>");
  driver_keys("Tab");
  driver_type("5-21");
  driver_keys("Return");
  g_assert_cmpstr(layby_day_depot(day_of(f), 1)->place.name, ==, "North & <East>");
  g_assert_cmpfloat(layby_day_depot(day_of(f), 1)->hours.opens, ==, 300);
  g_assert_cmpfloat(layby_day_depot(day_of(f), 0)->hours.opens, ==, 360);

  driver_click(driver_find(f->window, "Delete “depot”"));
  g_assert_cmpuint(day_of(f)->depots->len, ==, 1);
  driver_click(driver_find(f->window, "Fleet"));
  driver_find(driver_find(f->window, "types"), "*No depot");
}

static void test_fleet(Fixture *f, gconstpointer data) {
  driver_click(driver_find(f->window, "Add a vehicle type"));
  driver_type("Lorry");
  driver_keys("Tab 2 Return");
  driver_find(f->window, "0 of 2 in use");
  /* The paper's van: 1.3969/60 + 0.03348 - 0.00023 x 60 + 7.673e-6 x 3600 litres a km. */
  driver_find(f->window, "100 km take * 7.1?l?at?60?km/h*");
  driver_click(control(f, "Fuel curve"));
  driver_click(driver_find(f->window, "Rigid lorry"));
  driver_find(control(f, "Coefficient a"), "1.431445529");
  g_assert_cmpfloat(layby_day_type(day_of(f), 0)->fuel.a, ==, layby_fuel_curve(LAYBY_FUEL_VAN).a);

  driver_click(driver_find(f->window, "Delete “Van”"));
  g_assert_cmpstr(layby_day_type(day_of(f), 0)->name, ==, "Lorry");
  DRIVER_WAIT(!layby_document_is_timing(f->document));
  g_assert_cmpuint(layby_document_get_plan(f->document)->unserved->len, ==, 1);
}

static void test_rules(Fixture *f, gconstpointer data) {
  GtkWidget *page = driver_find(f->window, "pages");
  driver_find(page, "Weekly and fortnightly limits are not checked*");
  driver_click(driver_find(page, "EC + UK"));
  g_assert_cmpint(day_of(f)->rules.set, ==, LAYBY_RULES_EC_UK);
  driver_find(page, "At most 6 h of work without a break");
  driver_find(page, "The plan is legal and on time.");

  /* At 30 km/h the van drives 9 h 20 min. */
  g_autoptr(LaybyDay) day = layby_document_copy_day(f->document);
  day->speed = 30;
  layby_day_edit_customer(day, 0)->n_windows = 0;
  layby_document_edit(f->document, "Slow down", NULL, day, NULL);
  driver_find(page, "1 route breaks the drivers’ hours.");
  driver_find(page, "All legs count*1 route breaks this.");
  driver_click(control(f, "10 h driving day"));
  driver_find(page, "At most 10 h of driving");
  driver_find(page, "The plan is legal and on time.");
}

/* The point of the chart that stands for a time and a share, in a day that starts in free flow. */
static LaybyPoint chart_point(GtkWidget *chart, const char *time, double share) {
  LaybyProfileScene scene = {.fastest = 1};
  LaybyBox box = {0, 0, gtk_widget_get_width(chart), gtk_widget_get_height(chart)};
  LaybyStep origin = layby_profile_scene_at(&scene, box, 0, 0);
  LaybyStep unit = layby_profile_scene_at(&scene, box, 1, 1);
  return (LaybyPoint){(layby_test_clock(time) - origin.from) / (unit.from - origin.from),
                      (share - origin.share) / (unit.share - origin.share)};
}

static double share_at(Fixture *f, const char *time) {
  return layby_profile_share_at(day_of(f)->traffic, layby_test_clock(time));
}

static void test_drawing(Fixture *f, gconstpointer data) {
  GtkWidget *chart = driver_find_type(f->window, LAYBY_TYPE_TRAFFIC_EDITOR);
  LaybyPoint from = chart_point(chart, "06:07", 0.9), peak = chart_point(chart, "08:07", 0.5),
             to = chart_point(chart, "10:07", 0.9);
  driver_click_at(chart, peak.x, peak.y, 1, 1);
  driver_find(f->window, "08:00-08:15");
  g_assert_null(layby_document_get_undo_label(f->document));

  driver_press(chart, from.x, from.y);
  driver_drag_to(chart, peak.x, peak.y);
  driver_find(f->window, "1 delivery would run late.");
  driver_drag_to(chart, to.x, to.y);
  driver_release();
  g_assert_cmpfloat_with_epsilon(share_at(f, "07:07"), 0.7, 0.04);
  g_assert_cmpfloat_with_epsilon(share_at(f, "08:07"), 0.5, 0.04);
  g_assert_cmpfloat(share_at(f, "11:00"), ==, 1);

  if (driver_peek(f->window, "Show"))
    driver_click(driver_find(f->window, "Show"));
  driver_click(driver_find(driver_find(f->window, "verdict"), "Van 1: *Mill*"));
  g_assert_cmpint(layby_document_get_selected_customer(f->document), ==, 0);

  driver_keys("ctrl+z");
  g_assert_true(layby_profile_is_free_flow(day_of(f)->traffic));
  driver_find(f->window, "The plan is legal and on time.");
}

static void assert_traffic(const LaybyProfile *traffic, const char *expected) {
  g_autofree char *steps = layby_profile_to_string(traffic);
  g_assert_cmpstr(steps, ==, expected);
}

static void test_exact_steps(Fixture *f, gconstpointer data) {
  gtk_widget_grab_focus(driver_find_type(f->window, LAYBY_TYPE_TRAFFIC_EDITOR));
  driver_keys("Left shift+Right Next Down");
  assert_traffic(day_of(f)->traffic, "16:45=0.9,17:15=1");
  driver_keys("Delete Tab");
  driver_type("7-9");
  driver_keys("Tab 3 0 Return");
  assert_traffic(day_of(f)->traffic, "07:00=0.5,09:00=1");
  driver_keys("Tab 2 5 Return");
  assert_traffic(day_of(f)->traffic, "07:00=0.8,09:00=1");

  /* Hours that differ show no one speed, so that typing any speed levels them. */
  type_into(driver_find(f->window, "period"), "6-10");
  type_into(driver_find(f->window, "speed"), "60");
  assert_traffic(day_of(f)->traffic, "none");
  driver_keys("ctrl+z Tab");

  /* Scaling to nothing and back loses no curve, and is one step. */
  driver_keys("Tab Home");
  assert_traffic(day_of(f)->traffic, "none");
  driver_keys("End");
  g_assert_cmpfloat_with_epsilon(share_at(f, "08:00"), 1 / 1.75, 1e-9);
  driver_keys("ctrl+z");
  assert_traffic(day_of(f)->traffic, "07:00=0.8,09:00=1");
}

static void pick(Fixture *f, const char *menu, const char *item) {
  driver_click(driver_find(f->window, menu));
  driver_click(driver_find(f->window, item));
}

static void test_profiles(Fixture *f, gconstpointer data) {
  g_autoptr(LaybyProfile) london = layby_preset_profile("london");
  pick(f, "Presets and saved profiles", "London");
  DRIVER_WAIT(layby_profile_equal(day_of(f)->traffic, london));
  driver_find(f->window, "A reconstruction*");

  pick(f, "Save or load traffic", "Save as My Own…");
  driver_click(driver_find(NULL, "Name"));
  driver_type("Wet_Friday");
  driver_keys("Return");
  DRIVER_WAIT(layby_own_profile_exists("Wet_Friday"));
  pick(f, "Presets and saved profiles", "Free flow");
  DRIVER_WAIT(layby_profile_is_free_flow(day_of(f)->traffic));
  pick(f, "Presets and saved profiles", "Wet_Friday");
  DRIVER_WAIT(layby_profile_equal(day_of(f)->traffic, london));

  pick(f, "Save or load traffic", "Delete Saved Profile…");
  driver_click(driver_find(NULL, "Delete"));
  DRIVER_WAIT(!layby_own_profile_exists("Wet_Friday"));
}

static void test_zones(Fixture *f, gconstpointer data) {
  g_autoptr(LaybyDay) day = layby_document_copy_day(f->document);
  LaybyZone *zone = layby_zone_new("Zone 1");
  g_array_append_vals(zone->outline, ((LaybyPoint[]){{-9, -9}, {90, 0}, {-9, 9}}), 3);
  g_ptr_array_add(day->zones, zone);
  layby_document_edit(f->document, "Draw a zone", NULL, day, NULL);

  pick(f, "Presets and saved profiles", "Istanbul");
  driver_find(f->window, "1 delivery would run late.");
  type_into(control(f, "Zone name"), "Centre");
  zone = day_of(f)->zones->pdata[0];
  g_assert_cmpstr(zone->name, ==, "Centre");
  g_assert_cmpstr(zone->traffic->name, ==, "istanbul");
  g_assert_true(layby_profile_is_free_flow(day_of(f)->traffic));

  driver_click(driver_find(f->window, "Delete “Centre”"));
  g_assert_cmpuint(day_of(f)->zones->len, ==, 0);
  driver_find(f->window, "The plan is legal and on time.");
}

int main(int argc, char **argv) {
  static const struct {
    const char *path, *page;
    void (*test)(Fixture *f, gconstpointer data);
  } tests[] = {
      {"/day/settings", "Day", test_day},
      {"/day/shortcut-takes-typing", "Day", test_shortcut_takes_typing},
      {"/day/depots", "Day", test_depots},
      {"/fleet/types", "Fleet", test_fleet},
      {"/rules/sets-and-options", "Rules", test_rules},
      {"/traffic/drawing", "Traffic", test_drawing},
      {"/traffic/exact-steps", "Traffic", test_exact_steps},
      {"/traffic/profiles", "Traffic", test_profiles},
      {"/traffic/zones", "Traffic", test_zones},
  };
  driver_init(&argc, &argv);
  for (guint i = 0; i < G_N_ELEMENTS(tests); i++)
    g_test_add(tests[i].path, Fixture, tests[i].page, set_up, tests[i].test, tear_down);
  return g_test_run();
}
