/* Roads, addresses, the base map and zones in the real window, against a stand-in server. */
#include "app/driver.h"
#include "app/map-view.h"
#include "app/roads/bar.h"
#include "app/settings.h"
#include "io/roads/cache.h"
#include "io/roads/locate.h"
#include "io/roads/osrm.h"
#include "roads/stand-in.h"

#define WEB_PAGE "HTTP/1.1 200 OK\r\nConnection: close\r\n\r\n<html>"

typedef struct {
  StandIn *server;
  LaybyMainWindow *window;
  LaybyDocument *document;
  LaybyMapView *map;
  GtkWidget *bar;
} Scene;

static void set_up(Scene *scene, gconstpointer data) {
  layby_cache_clear();
  scene->server = stand_in_new();
  g_settings_set_int(layby_settings(), "search-seconds", 1);
  g_settings_set_int(layby_settings(), "server-timeout", 600);
}

static void tear_down(Scene *scene, gconstpointer data) {
  driver_close(scene->window);
  stand_in_free(scene->server);
}

static void open_day(Scene *scene, const LaybyDay *day) {
  g_autoptr(LaybyProject) project = layby_project_new(day, NULL);
  scene->window = driver_open(project);
  scene->document = layby_main_window_get_document(scene->window);
  scene->map = LAYBY_MAP_VIEW(driver_find_type(scene->window, LAYBY_TYPE_MAP_VIEW));
}

static const LaybyDay *day_of(const Scene *scene) {
  return layby_document_get_day(scene->document);
}

static void open_with_server(Scene *scene, guint n_customers) {
  g_settings_set_string(layby_settings(), "osrm-url", stand_in_url(scene->server));
  g_autoptr(LaybyDay) day = stand_in_day(n_customers);
  open_day(scene, day);
  scene->bar = driver_find_type(scene->window, LAYBY_TYPE_ROADS_BAR);
}

static void open_with_roads(Scene *scene, guint n_customers) {
  open_with_server(scene, n_customers);
  driver_click(driver_find(scene->bar, "Fetch Road Distances"));
  DRIVER_WAIT(day_of(scene)->matrix);
  stand_in_take_cells(scene->server);
}

static const LaybyPlan *await_plan(const Scene *scene) {
  DRIVER_WAIT(layby_document_get_plan(scene->document) &&
              !layby_document_is_searching(scene->document));
  return layby_document_get_plan(scene->document);
}

static void add_customer(const Scene *scene, LaybyPoint point) {
  g_autoptr(LaybyDay) day = layby_document_copy_day(scene->document);
  stand_in_add_customer(day, "Smith & Sons <b>", point);
  layby_document_edit(scene->document, "Add", NULL, day, NULL);
}

static void test_choose_and_fetch(Scene *scene, gconstpointer data) {
  g_autoptr(LaybyDay) day = stand_in_day(8);
  open_day(scene, day);
  layby_main_window_show_page(scene->window, "day");
  driver_click(driver_find(scene->window, "Use Roads"));
  driver_click(driver_find(NULL, "osrm_entry"));
  driver_type("nonsense");
  driver_click(driver_find(NULL, "Test"));
  driver_find(NULL, "*is not a server’s address*");
  driver_click(driver_find(NULL, "osrm_entry"));
  driver_keys("ctrl+a");
  driver_type(stand_in_url(scene->server));
  g_assert_cmpuint(stand_in_count_requests(scene->server), ==, 0);

  stand_in_fail(scene->server, 0, 1, WEB_PAGE);
  driver_click(driver_find(NULL, "Test"));
  driver_find(NULL, "*web page*");
  driver_click(driver_find(NULL, "Test"));
  driver_find(NULL, "The server works.");
  g_assert_null(strstr(stand_in_request(scene->server, 1)->target, "53."));
  driver_keys("Escape");

  driver_click(driver_find(scene->window, "Fetch Road Distances"));
  DRIVER_WAIT(day_of(scene)->matrix);
  driver_click(driver_find(scene->window, "Plan"));
  await_plan(scene);
  DRIVER_WAIT(!layby_plan_lacks_shapes(day_of(scene), layby_document_get_plan(scene->document)));

  driver_click(driver_find(scene->window, "Use Straight Lines"));
  g_assert_null(day_of(scene)->matrix);
  g_assert_null(day_of(scene)->shapes);
  layby_document_undo(scene->document);
  g_assert_nonnull(day_of(scene)->matrix);
}

static void test_cancel_and_fail(Scene *scene, gconstpointer data) {
  open_with_server(scene, 124);
  stand_in_fail(scene->server, 1, 1, STAND_IN_SILENCE);
  driver_click(driver_find(scene->bar, "Fetch Road Distances"));
  driver_find(scene->bar, "Legs: 10*000 of 15*625");
  driver_click(driver_find(scene->bar, "Cancel"));

  stand_in_fail(scene->server, 0, 1, WEB_PAGE);
  driver_click(driver_find(scene->bar, "Fetch Road Distances"));
  driver_find(scene->bar, "No usable answer from http://127.0.0.1:*web page*");
  g_assert_false(layby_document_is_dirty(scene->document));

  driver_click(driver_find(scene->bar, "Try Again"));
  DRIVER_WAIT(day_of(scene)->matrix);
  g_assert_cmpuint(stand_in_take_cells(scene->server), ==, 125 * 125);
  g_assert_false(gtk_widget_get_visible(scene->bar));
}

static void test_edit_during_fetch(Scene *scene, gconstpointer data) {
  open_with_server(scene, 5);
  g_action_group_activate_action(G_ACTION_GROUP(scene->window), "fetch-roads", NULL);
  add_customer(scene, (LaybyPoint){STAND_IN_COAST - 0.1, 53.8});
  DRIVER_WAIT(day_of(scene)->matrix);
  g_assert_cmpuint(day_of(scene)->matrix->n_rows, ==, 7);
  driver_find(scene->bar, "Smith & Sons <b> is 6.6*from the nearest road*");
  g_assert_cmpint(layby_document_get_selected_customer(scene->document), ==, 5);
}

static void test_close_during_fetch(Scene *scene, gconstpointer data) {
  open_with_server(scene, 5);
  stand_in_fail(scene->server, 0, 1, STAND_IN_SILENCE);
  driver_click(driver_find(scene->bar, "Fetch Road Distances"));
  DRIVER_WAIT(stand_in_count_requests(scene->server) == 1);
  driver_close(scene->window);
  scene->window = driver_open(NULL);
  g_assert_cmpuint(stand_in_count_requests(scene->server), ==, 1);
}

static void test_plan_fetches_first(Scene *scene, gconstpointer data) {
  open_with_roads(scene, 6);
  add_customer(scene, (LaybyPoint){-1.5, 53.8});
  driver_find(scene->bar, "1 place was added or moved*");
  driver_click(driver_find(scene->window, "Plan"));
  g_assert_cmpuint(await_plan(scene)->unserved->len, ==, 0);
  g_assert_cmpuint(stand_in_take_cells(scene->server), ==, 2 * 7);
}

static void assert_left_out(const Scene *scene) {
  const GArray *unserved = await_plan(scene)->unserved;
  g_assert_cmpuint(unserved->len, ==, 1);
  g_assert_cmpint(g_array_index(unserved, LaybyUnserved, 0).reason, ==, LAYBY_UNSERVED_NO_ROAD);
  driver_find(scene->bar, "1 place was added or moved*");
}

static void test_plan_with_server_down(Scene *scene, gconstpointer data) {
  open_with_roads(scene, 6);
  add_customer(scene, (LaybyPoint){-1.5, 53.8});
  stand_in_fail(scene->server, 0, G_MAXUINT, WEB_PAGE);
  driver_click(driver_find(scene->window, "Plan"));
  GtkWidget *button = driver_find(scene->bar, "Plan Without the New Places");
  g_assert_null(layby_document_get_plan(scene->document));
  driver_click(button);
  assert_left_out(scene);
  driver_find(scene->window, "The plan stands, but is drawn straight*");
}

static void test_server_only_in_the_day(Scene *scene, gconstpointer data) {
  open_with_roads(scene, 6);
  g_settings_reset(layby_settings(), "osrm-url");
  add_customer(scene, (LaybyPoint){-1.5, 53.8});
  driver_click(driver_find(scene->window, "Plan"));
  assert_left_out(scene);
  g_assert_cmpuint(stand_in_count_requests(scene->server), ==, 1);
}

static void assert_on_screen(const Scene *scene, LaybyPoint point, double x, double y) {
  LaybyPoint at = layby_viewport_to_screen(layby_map_view_get_viewport(scene->map), point);
  g_assert_cmpfloat(hypot(at.x - x, at.y - y), <, 1.5);
}

static void test_addresses(Scene *scene, gconstpointer data) {
  stand_in_know_address(scene->server, "1 Mill Lane", "[{\"lat\":\"53.81\",\"lon\":\"-1.5\"}]");
  stand_in_know_address(scene->server, "2 Mill Lane", "[{\"lat\":\"53.82\",\"lon\":\"-1.5\"}]");
  stand_in_know_address(scene->server, "High Street",
                        "[{\"lat\":\"53.83\",\"lon\":\"-1.5\",\"display_name\":\"High & Dry <i>\"},"
                        "{\"lat\":\"53.7\",\"lon\":\"-1.5\",\"display_name\":\"Elsewhere\"}]");
  g_settings_set_string(layby_settings(), "geocoder-url", stand_in_url(scene->server));
  g_settings_set_int(layby_settings(), "geocoder-rate", 100);
  g_autoptr(LaybyDay) day = stand_in_day(0);
  stand_in_add_address(day, "sure", "1 Mill Lane");
  stand_in_add_address(day, "Smith & Sons <b>", "High Street");
  stand_in_add_address(day, "misspelt", "2 Mil Lane");
  stand_in_add_address(day, "farm", "Behind the hill");
  open_day(scene, day);
  driver_find(scene->window, "4 places are not on the map");
  g_assert_cmpuint(stand_in_count_requests(scene->server), ==, 0);

  driver_click(driver_find(scene->window, "Look Up Addresses"));
  GtkRoot *list = gtk_widget_get_root(driver_find(NULL, "High & Dry <i>"));
  driver_find(list, "Smith & Sons <b>");
  driver_click(driver_find(list, "Use This"));
  DRIVER_WAIT(!driver_peek(list, "High Street"));
  driver_click(driver_find(list, "2 Mil Lane"));
  driver_keys("ctrl+a");
  driver_type("2 Mill Lane");
  driver_keys("Return");
  driver_find(list, "1 place");
  g_assert_cmpuint(stand_in_count_requests(scene->server), ==, 5);

  driver_click(driver_find(list, "Place the Pin"));
  LaybyPoint farm = layby_viewport_to_day(layby_map_view_get_viewport(scene->map), 120, 200);
  driver_click_at(scene->map, 120, 200, 1, 1);
  g_assert_cmpuint(layby_day_count_unlocated(day_of(scene)), ==, 0);
  static const double latitudes[] = {53.81, 53.83, 53.82};
  for (guint i = 0; i < G_N_ELEMENTS(latitudes); i++)
    g_assert_cmpfloat(layby_day_customer(day_of(scene), i)->place.point.y, ==, latitudes[i]);
  LaybyPoint at = layby_viewport_to_screen(layby_map_view_get_viewport(scene->map), farm);
  assert_on_screen(scene, layby_day_customer(day_of(scene), 3)->place.point, at.x, at.y);
  DRIVER_WAIT(!driver_peek(NULL, "Not on the Map"));
}

static GBytes *plain_tile(void) {
  g_autofree guint8 *pixels = g_malloc0(256 * 256 * 3);
  g_autoptr(GBytes) bytes = g_bytes_new(pixels, 256 * 256 * 3);
  g_autoptr(GdkTexture) texture =
      gdk_memory_texture_new(256, 256, GDK_MEMORY_R8G8B8, bytes, 256 * 3);
  return gdk_texture_save_to_png_bytes(texture);
}

static gboolean was_asked_for_middle(const Scene *scene) {
  const LaybyViewport *view = layby_map_view_get_viewport(scene->map);
  int level = (int)round(layby_viewport_zoom_level(view));
  g_autofree char *target =
      g_strdup_printf("/tiles/%d/%d/%d.png", level, (int)ldexp(view->centre.x, level),
                      (int)ldexp(view->centre.y, level));
  for (guint i = 0; i < stand_in_count_requests(scene->server); i++)
    if (g_str_equal(stand_in_request(scene->server, i)->target, target))
      return TRUE;
  return FALSE;
}

static void test_base_map(Scene *scene, gconstpointer fault) {
  g_autoptr(GBytes) tile = plain_tile();
  stand_in_set_tile(scene->server, tile);
  stand_in_fail(scene->server, 0, fault ? G_MAXUINT : 0, fault);
  g_autoptr(LaybyDay) day = stand_in_day(6);
  open_day(scene, day);
  g_assert_null(driver_peek(scene->window, "© OpenStreetMap contributors"));

  driver_keys("ctrl+comma");
  driver_click(driver_find(NULL, "Base Map"));
  driver_click(driver_find(NULL, "tiles_entry"));
  g_autofree char *url = g_strconcat(stand_in_url(scene->server), "/tiles/{z}/{x}/{y}.png", NULL);
  driver_type(url);
  g_assert_cmpuint(stand_in_count_requests(scene->server), ==, 0);
  driver_keys("Escape");
  driver_find(scene->window, "© OpenStreetMap contributors");
  DRIVER_WAIT(was_asked_for_middle(scene));
  g_assert_nonnull(strstr(stand_in_request(scene->server, 0)->agent, "Layby/"));

  LaybyPoint held = layby_viewport_to_day(layby_map_view_get_viewport(scene->map), 40, 40);
  driver_press(scene->map, 40, 40);
  driver_drag_to(scene->map, 100, 60);
  driver_drag_to(scene->map, 150, 120);
  driver_release();
  assert_on_screen(scene, held, 150, 120);
  driver_click_at(scene->map, 150, 120, 4, 6);
  DRIVER_WAIT(was_asked_for_middle(scene));

  driver_keys("ctrl+comma");
  driver_click(driver_find(NULL, "Base Map"));
  driver_click(driver_find(NULL, "Test"));
  driver_find(NULL, fault ? "No usable answer*" : "The server works.");
  driver_click(driver_find(NULL, "show_base_map"));
  DRIVER_WAIT(!driver_peek(scene->window, "© OpenStreetMap contributors"));
}

static const GArray *outline_of(const Scene *scene) {
  return ((const LaybyZone *)g_ptr_array_index(day_of(scene)->zones, 0))->outline;
}

static void assert_corner(const Scene *scene, guint corner, double x, double y) {
  assert_on_screen(scene, g_array_index(outline_of(scene), LaybyPoint, corner), x, y);
}

static void drag(const Scene *scene, double x, double y, double to_x, double to_y) {
  driver_press(scene->map, x, y);
  driver_drag_to(scene->map, (x + to_x) / 2, (y + to_y) / 2);
  driver_drag_to(scene->map, to_x, to_y);
  driver_release();
}

static void test_zones(Scene *scene, gconstpointer data) {
  g_autoptr(LaybyDay) day = stand_in_day(6);
  open_day(scene, day);
  layby_main_window_show_page(scene->window, "traffic");
  driver_click(driver_find(scene->window, "Draw"));
  driver_click_at(scene->map, 60, 120, 1, 1);
  driver_keys("Escape");
  g_assert_false(layby_document_is_dirty(scene->document));

  driver_click(driver_find(scene->window, "Draw"));
  driver_click_at(scene->map, 60, 120, 1, 1);
  driver_click_at(scene->map, 220, 120, 1, 1);
  driver_click_at(scene->map, 220, 200, 1, 1);
  driver_keys("BackSpace");
  driver_click_at(scene->map, 140, 280, 1, 1);
  driver_click_at(scene->map, 62, 121, 1, 1);
  g_assert_cmpuint(outline_of(scene)->len, ==, 3);
  assert_corner(scene, 2, 140, 280);

  driver_click(driver_find(scene->window, "Reshape on the Map"));
  drag(scene, 140, 280, 180, 300);
  assert_corner(scene, 2, 180, 300);
  drag(scene, 120, 210, 40, 260);
  assert_corner(scene, 3, 40, 260);
  driver_keys("Right Right");
  assert_corner(scene, 3, 50, 260);
  driver_click_at(scene->map, 220, 120, 1, 2);
  g_assert_cmpuint(outline_of(scene)->len, ==, 3);
  driver_keys("space Delete");
  g_assert_cmpuint(outline_of(scene)->len, ==, 3);

  while (layby_document_get_undo_label(scene->document))
    driver_keys("ctrl+z");
  g_assert_cmpuint(day_of(scene)->zones->len, ==, 0);
  g_assert_null(driver_peek(scene->map, "Drag a handle*"));
}

int main(int argc, char **argv) {
  driver_init(&argc, &argv);
#define ADD(name, data, test) g_test_add("/roads/" name, Scene, data, set_up, test, tear_down)
  ADD("choose-and-fetch", NULL, test_choose_and_fetch);
  ADD("cancel-and-fail", NULL, test_cancel_and_fail);
  ADD("edit-during-fetch", NULL, test_edit_during_fetch);
  ADD("close-during-fetch", NULL, test_close_during_fetch);
  ADD("addresses", NULL, test_addresses);
  ADD("base-map", NULL, test_base_map);
  ADD("base-map-web-page", WEB_PAGE, test_base_map);
  ADD("zones", NULL, test_zones);
  ADD("plan-fetches-first", NULL, test_plan_fetches_first);
  ADD("plan-with-server-down", NULL, test_plan_with_server_down);
  ADD("server-only-in-the-day", NULL, test_server_only_in_the_day);
  return g_test_run();
}
