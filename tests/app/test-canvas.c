/* The map and the Gantt chart, under a real pointer and real keys. */
#include "app/driver.h"

#include "app/gantt-view.h"
#include "app/map-view.h"
#include "model/edit.h"
#include "schedule/retime.h"
#include "support/days.h"

#include <glib/gstdio.h>

#define AWKWARD_NAME "Smith & Sons <b> 東京 Ω"

enum {
  A,
  B,
  C,
  D,
  E,
  F
};

typedef struct {
  LaybyMainWindow *window;
  LaybyDocument *document;
  LaybyMapView *map;
  LaybyGanttView *chart;
} Fixture;

/* Van 1 serves A, B and C, Van 2 serves D and E, and F is unplanned. A km takes a minute. D must be
 * served by 07:30, which only the first stop of a route can be. */
static LaybyProject *two_vans(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
  day->fixed_start = TRUE;
  LaybyCustomer *first = layby_test_add_customer(day, "A", 60, 0, "", 30);
  g_free(first->place.name);
  first->place.name = g_strdup(AWKWARD_NAME);
  layby_test_add_customer(day, "B", 120, 40, "", 30);
  layby_test_add_customer(day, "C", 60, 90, "", 30);
  layby_test_add_customer(day, "D", -70, 0, "06:00-07:30", 30);
  layby_test_add_customer(day, "E", -70, 60, "", 30);
  layby_test_add_customer(day, "F", -10, 70, "", 30);

  g_autoptr(LaybyPlan) plan = layby_plan_new();
  for (guint i = A; i <= E; i++)
    layby_edit_place_customer(plan, i, (LaybyVehicle){0, i <= C ? 1 : 2}, G_MAXUINT);
  layby_plan_complete(day, plan, LAYBY_EFFORT_THOROUGH);
  return layby_project_new(day, plan);
}

static void set_up(Fixture *f, gconstpointer data) {
  g_autoptr(LaybyProject) project = two_vans();
  f->window = driver_open(project);
  f->document = layby_main_window_get_document(f->window);
  f->map = LAYBY_MAP_VIEW(driver_find_type(f->window, LAYBY_TYPE_MAP_VIEW));
  f->chart = LAYBY_GANTT_VIEW(driver_find_type(f->window, LAYBY_TYPE_GANTT_VIEW));
  DRIVER_WAIT(!layby_document_is_timing(f->document));
}

static void tear_down(Fixture *f, gconstpointer data) {
  driver_close(f->window);
}

/* `A B C | D E`. */
static void assert_routes(Fixture *f, const char *expected) {
  DRIVER_WAIT(!layby_document_is_timing(f->document));
  const LaybyPlan *plan = layby_document_get_plan(f->document);
  g_autoptr(GString) routes = g_string_new(NULL);
  for (guint i = 0; i < plan->routes->len; i++) {
    g_autofree char *stops =
        layby_test_stops_text(layby_document_get_day(f->document), layby_plan_route(plan, i));
    g_string_append_printf(routes, "%s%s", i > 0 ? " | " : "", stops);
  }
  g_assert_cmpstr(routes->str, ==, expected);
  driver_settle();
}

static LaybyPoint customer_point(Fixture *f, guint customer) {
  return layby_day_customer(layby_document_get_day(f->document), customer)->place.point;
}

static LaybyPoint on_map(Fixture *f, LaybyPoint point) {
  return layby_viewport_to_screen(layby_map_view_get_viewport(f->map), point);
}

static void assert_on_map_at(Fixture *f, LaybyPoint point, LaybyPoint expected) {
  g_assert_cmpfloat_with_epsilon(on_map(f, point).x, expected.x, 2);
  g_assert_cmpfloat_with_epsilon(on_map(f, point).y, expected.y, 2);
}

static LaybyPoint middle(LaybyBox box) {
  return (LaybyPoint){box.x + box.width / 2, box.y + box.height / 2};
}

static const LaybyGantt *layout(Fixture *f) {
  return layby_gantt_view_get_layout(f->chart);
}

static LaybyPoint in_chart(Fixture *f, guint customer) {
  LaybyBox box;
  g_assert_true(layby_gantt_customer_box(layout(f), customer, &box));
  return middle(box);
}

static void click(gpointer widget, LaybyPoint at, int button) {
  driver_click_at(widget, at.x, at.y, button, 1);
}

static void drag(gpointer widget, LaybyPoint from, LaybyPoint to) {
  driver_press(widget, from.x, from.y);
  driver_drag_to(widget, to.x, to.y);
  driver_release();
}

static void pick_up(Fixture *f, guint customer) {
  LaybyPoint at = in_chart(f, customer);
  driver_press(f->chart, at.x, at.y);
  driver_drag_to(f->chart, at.x + 8, at.y);
}

static const LaybyGanttDrag *carry(Fixture *f, guint vehicle, guint position) {
  LaybyPoint to = middle(layby_gantt_slot_box(layout(f), (LaybyGanttSlot){{0, vehicle}, position}));
  driver_drag_to(f->chart, to.x, to.y);
  return layby_gantt_view_get_drag(f->chart);
}

static void test_selection_is_shared(Fixture *f, gconstpointer data) {
  click(f->map, on_map(f, customer_point(f, E)), 1);
  g_assert_cmpint(layby_document_get_selected_customer(f->document), ==, E);
  g_assert_cmpint(layout(f)->clocks_route, ==, 1);
  g_assert_cmpfloat(layout(f)->clocks.height, >, 0);

  click(f->chart, in_chart(f, B), 1);
  driver_hold_key("ctrl", TRUE);
  click(f->map, on_map(f, customer_point(f, F)), 1);
  driver_hold_key("ctrl", FALSE);
  g_assert_cmpint(layby_document_get_selected_customer(f->document), ==, B);
  g_assert_true(layby_document_is_selected(f->document, F));

  click(f->map, on_map(f, (LaybyPoint){-70, 25}), 1);
  g_assert_cmpint(layby_document_get_selected_customer(f->document), ==, -1);
  g_assert_cmpuint(layby_document_get_selected_vehicle(f->document).number, ==, 2);
  driver_keys("Escape");
  g_assert_null(layby_document_get_selected_route(f->document));
  g_assert_cmpfloat(layout(f)->clocks.height, ==, 0);
}

static void test_map_pans_and_zooms(Fixture *f, gconstpointer data) {
  LaybyPoint b = customer_point(f, B), at = on_map(f, b);
  double fitted = layby_map_view_get_viewport(f->map)->scale;
  click(f->map, at, 4);
  g_assert_cmpfloat(layby_map_view_get_viewport(f->map)->scale, >, fitted);
  assert_on_map_at(f, b, at);

  drag(f->map, (LaybyPoint){60, 30}, (LaybyPoint){20, 55});
  assert_on_map_at(f, b, (LaybyPoint){at.x - 40, at.y + 25});
  driver_click(driver_find(f->map, "Show Everything"));
  assert_on_map_at(f, b, at);
  g_assert_null(layby_document_get_undo_label(f->document));
}

static void test_places_move(Fixture *f, gconstpointer data) {
  LaybyPoint from = on_map(f, customer_point(f, C)), to = {from.x - 25, from.y + 30};
  drag(f->map, from, to);
  assert_on_map_at(f, customer_point(f, C), to);
  driver_keys("shift+Left shift+Left");
  assert_on_map_at(f, customer_point(f, C), (LaybyPoint){to.x - 10, to.y});
  driver_keys("ctrl+z ctrl+z");
  g_assert_cmpfloat(customer_point(f, C).x, ==, 60);

  from = on_map(f, (LaybyPoint){0, 0});
  to = (LaybyPoint){from.x + 20, from.y - 30};
  drag(f->map, from, to);
  assert_on_map_at(f, layby_day_depot(layby_document_get_day(f->document), 0)->place.point, to);
}

static void test_places_are_added(Fixture *f, gconstpointer data) {
  click(f->map, (LaybyPoint){40, 60}, 3);
  driver_click(driver_find(NULL, "Add a Customer Here"));
  DRIVER_WAIT(layby_document_get_selected_customer(f->document) == F + 1);
  assert_on_map_at(f, customer_point(f, F + 1), (LaybyPoint){40, 60});

  driver_click(driver_find(f->map, "Add to the Map"));
  driver_click(driver_find(NULL, "Add a Depot"));
  driver_find(f->map, "Click where the new depot is.");
  click(f->map, (LaybyPoint){90, 100}, 1);
  const LaybyDay *day = layby_document_get_day(f->document);
  g_assert_cmpuint(day->depots->len, ==, 2);
  assert_on_map_at(f, layby_day_depot(day, 1)->place.point, (LaybyPoint){90, 100});
  g_assert_null(driver_peek(f->map, "Click where the new depot is."));
}

static void test_drag_shows_verdict(Fixture *f, gconstpointer data) {
  pick_up(f, A);
  g_assert_null(layby_gantt_view_get_drag(f->chart)->verdict);
  const LaybyGanttDrag *held = carry(f, 2, 2);
  g_assert_true(held->legal);
  g_assert_true(g_str_has_prefix(held->verdict, "Costs "));
  held = carry(f, 2, 0);
  g_assert_false(held->legal);
  assert_routes(f, "A B C | D E");

  driver_release();
  assert_routes(f, "B C | A D E");
  g_assert_false(layby_plan_is_legal(layby_document_get_plan(f->document)));
  driver_keys("ctrl+z");
  assert_routes(f, "A B C | D E");

  pick_up(f, C);
  carry(f, 1, 0);
  driver_keys("Escape");
  driver_release();
  assert_routes(f, "A B C | D E");
}

static void test_drag_out_and_in(Fixture *f, gconstpointer data) {
  static const struct {
    guint customer, vehicle, position;
    const char *routes;
  } moves[] = {
      {C, 1, 0, "C A B | D E"},
      {A, 3, 0, "C B | D E | A"},
      {B, 0, 0, "C | D E | A"},
      {F, 2, 1, "C | D F E | A"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(moves); i++) {
    pick_up(f, moves[i].customer);
    carry(f, moves[i].vehicle, moves[i].position);
    driver_release();
    assert_routes(f, moves[i].routes);
  }
}

static void test_drag_from_itinerary(Fixture *f, gconstpointer data) {
  click(f->chart, in_chart(f, A), 1);
  GtkWidget *row = driver_find(driver_find(f->window, "route_slot"), "B");
  driver_press(row, 4, 4);
  driver_drag_to(row, 4, 30);
  carry(f, 2, 2);
  DRIVER_WAIT(layby_gantt_view_get_drag(f->chart));
  g_assert_nonnull(carry(f, 2, 1)->verdict);
  driver_release();
  DRIVER_WAIT(layby_document_get_undo_label(f->document));
  assert_routes(f, "A C | D B E");
}

static void test_keyboard_moves(Fixture *f, gconstpointer data) {
  gtk_widget_grab_focus(GTK_WIDGET(f->chart));
  driver_keys("Right Right");
  g_assert_cmpint(layby_document_get_selected_customer(f->document), ==, B);
  driver_keys("space Right");
  g_assert_nonnull(layby_gantt_view_get_drag(f->chart)->verdict);
  driver_keys("space");
  assert_routes(f, "A C B | D E");
  driver_keys("space Down Down Return");
  assert_routes(f, "A C | D E | B");
  driver_keys("Delete");
  assert_routes(f, "A C | D E");
  driver_keys("End space Up Up Escape");
  assert_routes(f, "A C | D E");
  driver_keys("space Up Up space");
  assert_routes(f, "A C | D E F");
}

static void test_cursor_and_zoom(Fixture *f, gconstpointer data) {
  const LaybyTimeAxis *axis = &layout(f)->axis;
  double whole = axis->to - axis->from;
  drag(f->chart, (LaybyPoint){layby_time_axis_x(axis, 400), 12},
       (LaybyPoint){layby_time_axis_x(axis, 500), 12});
  double time = layby_document_get_cursor(f->document);
  g_assert_cmpfloat_with_epsilon(time, 500, 1.5);
  driver_keys("period");
  g_assert_cmpfloat(layby_document_get_cursor(f->document), ==, time + 5);
  driver_keys("Escape");
  g_assert_true(isnan(layby_document_get_cursor(f->document)));

  LaybyPoint at = in_chart(f, B);
  driver_hold_key("ctrl", TRUE);
  click(f->chart, at, 4);
  driver_hold_key("ctrl", FALSE);
  g_assert_cmpfloat(axis->to - axis->from, <, whole);
  g_assert_cmpfloat_with_epsilon(in_chart(f, B).x, at.x, 2);
  driver_keys("0");
  g_assert_cmpfloat(axis->to - axis->from, ==, whole);
}

/* A tooltip's window is no toplevel, so its label is caught as it appears. */
static gboolean catch_label(GSignalInvocationHint *hint, guint n_values, const GValue *values,
                            gpointer caught) {
  GtkWidget *widget = g_value_get_object(values);
  if (GTK_IS_LABEL(widget) &&
      g_str_equal(G_OBJECT_TYPE_NAME(gtk_widget_get_native(widget)), "GtkTooltipWindow"))
    g_set_object((GtkLabel **)caught, GTK_LABEL(widget));
  return TRUE;
}

static gboolean shows(GtkLabel *label, const char *start) {
  return label && gtk_widget_get_mapped(GTK_WIDGET(label)) &&
         g_str_has_prefix(gtk_label_get_text(label), start);
}

/* A tooltip that is already up changes its text without appearing again, and one that GTK takes
 * down comes back only when the pointer moves. */
static void assert_tooltip(gpointer widget, LaybyPoint at, const char *start) {
  g_autoptr(GtkLabel) caught = NULL;
  guint signal = g_signal_lookup("map", GTK_TYPE_WIDGET);
  gulong hook = g_signal_add_emission_hook(signal, 0, catch_label, &caught, NULL);
  for (int move = 0; move < 4 && !shows(caught, start); move++) {
    driver_point_at(widget, at.x + move % 2, at.y);
    gint64 until = g_get_monotonic_time() + 3 * G_TIME_SPAN_SECOND;
    DRIVER_WAIT(shows(caught, start) || g_get_monotonic_time() > until);
  }
  DRIVER_WAIT(shows(caught, start));
  g_signal_remove_emission_hook(signal, hook);
}

static void test_tooltips(Fixture *f, gconstpointer data) {
  assert_tooltip(f->map, on_map(f, customer_point(f, A)), AWKWARD_NAME "\nVan 1, stop 1: 07:00");
  assert_tooltip(f->chart, middle(layby_gantt_segment_box(layout(f), 0, 0)),
                 "Drive to " AWKWARD_NAME "\n06:00–07:00");
}

static void test_stray_is_left_out(Fixture *f, gconstpointer data) {
  g_autoptr(LaybyProject) project = driver_project(12);
  layby_place_move(&layby_day_edit_customer(project->day, 0)->place, (LaybyPoint){5000, 0});
  layby_document_load(f->document, project, NULL);
  driver_plan(f->window);
  double width = layby_map_view_get_viewport(f->map)->width;
  g_assert_cmpfloat(on_map(f, customer_point(f, 0)).x, >, width);
  layby_document_select_customers(f->document, &(guint){0}, 1);
  g_assert_cmpfloat(on_map(f, customer_point(f, 0)).x, <, width);
}

static void test_break_is_explained(Fixture *f, gconstpointer data) {
  const LaybyRoute *route = layby_plan_route(layby_document_get_plan(f->document), 0);
  guint index = 0;
  while (layby_route_segment(route, index)->kind != LAYBY_SEGMENT_BREAK)
    index++;
  click(f->chart, middle(layby_gantt_segment_box(layout(f), 0, index)), 1);
  g_assert_cmpfloat(layby_document_get_cursor(f->document), ==,
                    layby_route_segment(route, index)->start);
  GtkWidget *reason = driver_find(driver_find(f->window, "itinerary_slot"), "*Without it*");
  GtkWidget *row = gtk_widget_get_parent(gtk_widget_get_parent(reason));
  g_assert_true(gtk_widget_get_state_flags(row) & GTK_STATE_FLAG_SELECTED);
}

static void test_print_to_file(Fixture *f, gconstpointer data) {
  g_autofree char *folder = g_dir_make_tmp("layby-print-XXXXXX", NULL);
  g_autofree char *path = g_build_filename(folder, "Untitled day.pdf", NULL);
  GtkPrintSettings *settings = gtk_print_settings_new();
  gtk_print_settings_set_printer(settings, "Print to File");
  gtk_print_settings_set(settings, GTK_PRINT_SETTINGS_OUTPUT_DIR, folder);
  g_object_set_data_full(G_OBJECT(f->window), "print-settings", settings, g_object_unref);

  driver_keys("ctrl+p");
  GtkWidget *print = driver_find(NULL, "Print");
  DRIVER_WAIT(gtk_widget_is_sensitive(print));
  driver_click(print);
  DRIVER_WAIT(g_object_get_data(G_OBJECT(f->window), "print-settings") != settings);
  g_autofree char *content = NULL;
  g_assert_true(g_file_get_contents(path, &content, NULL, NULL));
  g_assert_true(g_str_has_prefix(content, "%PDF"));
  g_assert_cmpint(g_remove(path), ==, 0);
  g_assert_cmpint(g_rmdir(folder), ==, 0);
}

int main(int argc, char **argv) {
  /* No printer but "Print to File" is looked for. */
  g_setenv("GTK_PRINT_BACKENDS", "file", TRUE);
  driver_init(&argc, &argv);
  static const struct {
    const char *path;
    void (*test)(Fixture *f, gconstpointer data);
  } tests[] = {
      {"/canvas/selection-is-shared", test_selection_is_shared},
      {"/canvas/map-pans-and-zooms", test_map_pans_and_zooms},
      {"/canvas/places-move", test_places_move},
      {"/canvas/places-are-added", test_places_are_added},
      {"/canvas/drag-shows-verdict", test_drag_shows_verdict},
      {"/canvas/drag-out-and-in", test_drag_out_and_in},
      {"/canvas/drag-from-itinerary", test_drag_from_itinerary},
      {"/canvas/keyboard-moves", test_keyboard_moves},
      {"/canvas/cursor-and-zoom", test_cursor_and_zoom},
      {"/canvas/tooltips", test_tooltips},
      {"/canvas/break-is-explained", test_break_is_explained},
      {"/canvas/stray-is-left-out", test_stray_is_left_out},
      {"/canvas/print-to-file", test_print_to_file},
  };
  for (guint i = 0; i < G_N_ELEMENTS(tests); i++)
    g_test_add(tests[i].path, Fixture, NULL, set_up, tests[i].test, tear_down);
  return g_test_run();
}
