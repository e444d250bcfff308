/* Remakes the manual's pictures; run it through tools/screenshots. Each scene is a test case. */
#include "app/driver.h"

#include "app/gantt-view.h"
#include "app/settings.h"
#include "app/study/compare-window.h"
#include "app/study/stress-window.h"
#include "io/open.h"
#include "render/paint.h"
#include "render/report.h"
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

static LaybyDocument *document_of(LaybyMainWindow *window) {
  return layby_main_window_get_document(window);
}

/* Planned for long enough to look as it would for a user. */
static LaybyMainWindow *open_planned(const char *sample, const char *rules) {
  LaybyMainWindow *window = driver_open(NULL);
  driver_resize(window, 1380, 880);
  g_action_group_activate_action(G_ACTION_GROUP(window), "open-sample",
                                 g_variant_new_string(sample));
  g_action_group_activate_action(G_ACTION_GROUP(window), "rules", g_variant_new_string(rules));
  layby_document_start_search(document_of(window),
                              &(LaybySearch){.iterations = 10000, .threads = 1, .seed = 1}, FALSE);
  while (layby_document_is_searching(document_of(window)))
    g_main_context_iteration(NULL, TRUE);
  layby_document_mark_saved(document_of(window), layby_document_get_revision(document_of(window)),
                            NULL);
  driver_point_at(window, 300, 20);
  return window;
}

/* With a sidebar of that size showing `page`. */
static LaybyMainWindow *open_page(const char *sample, const char *page, int width, int height) {
  LaybyMainWindow *window = open_planned(sample, "ec");
  layby_main_window_show_page(window, page);
  gtk_paned_set_position(GTK_PANED(driver_find(window, "chart_paned")), height);
  gtk_paned_set_position(GTK_PANED(driver_find(window, "sidebar_paned")), width);
  driver_settle();
  return window;
}

/* Early enough in the itinerary to be in sight. */
static gboolean has_early_break(const LaybyRoute *route) {
  for (guint i = 0; i < MIN(route->segments->len, 9); i++)
    if (layby_route_segment(route, i)->reason.rule != LAYBY_RULE_NONE)
      return TRUE;
  return FALSE;
}

/* Selects the longest such route. */
static const LaybyRoute *select_early_break(LaybyMainWindow *window) {
  const LaybyPlan *plan = layby_document_get_plan(document_of(window));
  const LaybyRoute *longest = NULL;
  for (guint i = 0; i < plan->routes->len; i++) {
    const LaybyRoute *route = layby_plan_route(plan, i);
    if (has_early_break(route) && (!longest || route->totals.distance > longest->totals.distance))
      longest = route;
  }
  g_assert(longest);
  layby_document_select_vehicle(document_of(window), longest->vehicle);
  driver_settle();
  return longest;
}

static void scene_window(void) {
  LaybyMainWindow *window = open_planned("city-vans", "ec+uk");
  driver_resize(window, 1400, 906);
  layby_main_window_show_page(window, "traffic");
  shoot(driver_find(window, "map_slot"), "map");
  select_early_break(window);
  shoot(window, "window");
  shoot(driver_find(window, "route_slot"), "itinerary");
  driver_close(window);
}

static void scene_gantt(void) {
  LaybyMainWindow *window = open_planned("city-vans", "ec+uk");
  driver_resize(window, 1100, 880);
  LaybyGanttView *chart = LAYBY_GANTT_VIEW(driver_find_type(window, LAYBY_TYPE_GANTT_VIEW));
  const LaybyGantt *layout = layby_gantt_view_get_layout(chart);
  guint customer = layby_route_stop(select_early_break(window), 1);
  layby_document_select_customers(document_of(window), &customer, 1);
  layby_document_set_cursor(document_of(window), 14 * 60 + 30);
  shoot(chart, "gantt");

  layby_document_set_cursor(document_of(window), NAN);
  LaybyBox from, to;
  guint other = layby_plan_find_customer(layout->plan, customer, NULL) == 1 ? 2 : 1;
  layby_gantt_customer_box(layout, customer, &from);
  driver_press(chart, from.x + from.width / 2, from.y + from.height / 2);
  driver_drag_to(chart, from.x + 30, from.y);
  to = layby_gantt_slot_box(layout, (LaybyGanttSlot){{0, other + 1}, 9});
  driver_drag_to(chart, to.x, to.y + to.height / 2);
  shoot(chart, "gantt-drag");
  driver_release();
  driver_close(window);
}

static void scene_best_places(void) {
  LaybyMainWindow *window = open_planned("city-vans", "ec");
  layby_document_select_customers(document_of(window), &(guint){0}, 1);
  driver_keys("alt+Delete ctrl+b");
  GtkWidget *dialog = driver_find_type(NULL, ADW_TYPE_MESSAGE_DIALOG);
  driver_find(dialog, "Served at *");
  driver_settle();
  shoot(dialog, "best-places");
  driver_close(window);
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
  /* All eight questions must be answered within the driver's patience. */
  g_settings_set_int(layby_settings(), "search-seconds", 1);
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

/* An invented export, with a bad cell and a wrong point. */
static char *invent_orders(void) {
  static const char *const places[] = {"Corner", "Station", "Market", "Mill",
                                       "Park",   "Bridge",  "Abbey"};
  static const char *const trades[] = {"Stores", "Bakery", "Café", "Pharmacy", "Deli"};
  g_autoptr(GRand) dice = g_rand_new_with_seed(1);
  GString *text = g_string_new(
      "Orders for Tuesday\n\nOrder No,Customer,Latitude,Longitude,Weight (kg),From,To\n");
  for (int i = 0; i < 40; i++) {
    int hour = g_rand_int_range(dice, 7, 14);
    double latitude = g_rand_double_range(dice, 53.72, 53.88) + (i == 6);
    double longitude = g_rand_double_range(dice, -1.75, -1.3);
    LaybyText weight = layby_number_text(g_rand_int_range(dice, 10, 160));
    g_string_append_printf(text, "SO-%d,%s %s,%.4f,%.4f,%s,%d.30,%d.00\n", 4100 + i, places[i % 7],
                           trades[i % 5], latitude, longitude, i == 3 ? "2 pallets?" : weight.text,
                           hour, hour + 3);
  }
  return g_string_free(g_string_append(text, "Total,,,,3120,,\n"), FALSE);
}

static void scene_import(void) {
  g_autofree char *path = driver_path("Tuesday.csv");
  g_autofree char *text = invent_orders();
  g_assert_true(g_file_set_contents(path, text, -1, NULL));
  g_autoptr(GFile) file = g_file_new_for_path(path);
  LaybyMainWindow *window = driver_open(NULL);
  driver_resize(window, 1380, 800);
  layby_main_window_open(window, file);
  GtkRoot *dialog = gtk_widget_get_root(driver_find(NULL, "2 pallets?"));
  driver_settle();
  shoot(dialog, "import");
  driver_close(window);
}

/* The summary's first page beside the first run sheet. */
static void scene_run_sheets(void) {
  const double width = 595, height = 842, gap = 12, scale = 1.2;
  LaybyMainWindow *window = open_page("regional-lorries", "customers", 420, 520);
  const LaybyProject *project = layby_document_get_project(layby_main_window_get_document(window));
  g_autoptr(LaybyReport) report = layby_report_new(project->day, project->plan, width, height);
  g_autoptr(cairo_surface_t) surface = cairo_image_surface_create(
      CAIRO_FORMAT_RGB24, (int)(scale * (2 * width + 3 * gap)), (int)(scale * (height + 2 * gap)));
  g_autoptr(cairo_t) cr = cairo_create(surface);
  cairo_set_source_rgb(cr, 0.85, 0.85, 0.85);
  cairo_paint(cr);
  cairo_scale(cr, scale, scale);
  cairo_translate(cr, gap, gap);
  for (guint i = 0; i < 2; i++) {
    layby_fill_box(cr, (LaybyBox){0, 0, width, height}, 0, (LaybyColour){1, 1, 1, 1});
    layby_report_paint_page(cr, report, i == 0 ? 0 : layby_report_route_page(report, 0));
    cairo_translate(cr, width + gap, 0);
  }
  cairo_surface_write_to_png(surface, LAYBY_SOURCE_ROOT "/docs/images/run-sheets.png");
  driver_close(window);
}

int main(int argc, char **argv) {
  driver_init(&argc, &argv);
  g_test_add_func("/welcome", scene_welcome);
  g_test_add_func("/window", scene_window);
  g_test_add_func("/gantt", scene_gantt);
  g_test_add_func("/best-places", scene_best_places);
  g_test_add_func("/customers", scene_customers);
  g_test_add_func("/fleet", scene_fleet);
  g_test_add_func("/traffic", scene_traffic);
  g_test_add_func("/import", scene_import);
  g_test_add_func("/run-sheets", scene_run_sheets);
  g_test_add_func("/addresses", scene_addresses);
  g_test_add_func("/what-if", scene_what_if);
  return g_test_run();
}
