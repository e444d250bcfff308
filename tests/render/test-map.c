#include "render/map.h"
#include "render/scenes.h"

static void test_mercator(void) {
  /* The tile 10/507/329 has its top left corner here. */
  LaybyPoint world = layby_project(TRUE, (LaybyPoint){-1.7578125, 53.9560855}, 0.5);
  g_assert_cmpfloat_with_epsilon(world.x * 1024, 507, 1e-4);
  g_assert_cmpfloat_with_epsilon(world.y * 1024, 329, 1e-4);

  LaybyViewport view = {TRUE, layby_project(TRUE, (LaybyPoint){10, 60}, 0.5), 256 * 1024, 800, 600};
  g_assert_cmpfloat(layby_viewport_zoom_level(&view), ==, 10);
  g_assert_cmpfloat_with_epsilon(layby_viewport_km_a_pixel(&view), 0.076437, 1e-6);
}

static void test_zoom_keeps_the_point(void) {
  for (int geographic = 0; geographic < 2; geographic++) {
    LaybyViewport view = {geographic, .width = 800, .height = 600};
    layby_viewport_fit(&view, LAYBY_NO_BOUNDS, 20);
    LaybyPoint point = layby_viewport_to_day(&view, 100, 500);
    for (int i = 0; i < 60; i++)
      layby_viewport_zoom(&view, 1.5, 100, 500);
    g_assert_cmpfloat_with_epsilon(layby_viewport_to_screen(&view, point).x, 100, 0.01);
    g_assert_cmpfloat_with_epsilon(layby_viewport_to_screen(&view, point).y, 500, 0.01);
  }
}

static void test_straddles_the_antimeridian(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
  day->geographic = TRUE;
  layby_day_edit_depot(day, 0)->place.point = (LaybyPoint){179.9, -16.8};
  layby_test_add_customer(day, "A", -179.9, -16.8, "", 5);
  g_autoptr(LaybyMap) map = layby_map_new(day, NULL);
  LaybyViewport view = layby_map_fit(map, -1, 800, 600);
  g_assert_cmpfloat(layby_viewport_km_a_pixel(&view), <, 0.05);
  LaybyPoint at = layby_viewport_to_screen(&view, (LaybyPoint){-179.9, -16.8});
  g_assert_cmpfloat(at.x, >, 700);
  g_assert_cmpint(layby_map_hit(map, &view, LAYBY_NO_FOCUS, at.x, at.y).part, ==,
                  LAYBY_MAP_CUSTOMER);
  g_assert_cmpfloat_with_epsilon(layby_viewport_to_day(&view, at.x, at.y).x, -179.9, 1e-9);
}

static void add_zone(LaybyDay *day) {
  static const LaybyPoint corners[] = {{30, 40}, {90, 40}, {90, 100}, {30, 100}};
  LaybyZone *zone = layby_zone_new("Centre");
  g_array_append_vals(zone->outline, corners, G_N_ELEMENTS(corners));
  layby_profile_unref(zone->traffic);
  zone->traffic = layby_profile_parse("08:00=0.3,09:00=1", NULL);
  g_ptr_array_add(day->zones, zone);
}

static void test_hits(void) {
  static const struct {
    LaybyPoint point;
    double time;
    LaybyMapHit hit;
  } cases[] = {
      {{0, 0}, NAN, {LAYBY_MAP_DEPOT, 0, -1}},        {{101, -1}, NAN, {LAYBY_MAP_CUSTOMER, A, 0}},
      {{150, 120}, NAN, {LAYBY_MAP_CUSTOMER, D, -1}}, {{140, 0}, NAN, {LAYBY_MAP_BREAK, 4, 0}},
      {{103, 3}, NAN, {LAYBY_MAP_BREAK, 2, 0}},       {{1, 60}, NAN, {LAYBY_MAP_ROUTE, 1, 1}},
      {{1, 60}, 420, {LAYBY_MAP_VEHICLE, 1, 1}},      {{100, 0}, 470, {LAYBY_MAP_CUSTOMER, A, 0}},
      {{60, 70}, NAN, {LAYBY_MAP_ZONE, 0, -1}},       {{180, 60}, NAN, {LAYBY_MAP_NOTHING, 0, -1}},
  };
  g_autoptr(LaybyProject) scene = scene_new();
  add_zone(scene->day);
  g_autoptr(LaybyMap) map = layby_map_new(scene->day, scene->plan);
  LaybyViewport view = layby_map_fit(map, -1, 800, 600);
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    LaybyPoint at = layby_viewport_to_screen(&view, cases[i].point);
    LaybyMapHit hit =
        layby_map_hit(map, &view, (LaybyFocus){-1, .time = cases[i].time}, at.x, at.y);
    g_test_message("case %u", i);
    g_assert_cmpint(hit.part, ==, cases[i].hit.part);
    g_assert_cmpuint(hit.index, ==, cases[i].hit.index);
    g_assert_cmpint(hit.route, ==, cases[i].hit.route);
  }
}

static double distance_at(const LaybyProject *scene, LaybyFocus focus, double zoom,
                          LaybyPoint point, LaybyColour colour) {
  g_autoptr(LaybyMap) map = layby_map_new(scene->day, scene->plan);
  LaybyViewport view = layby_map_fit(map, -1, 800, 600);
  LaybyPoint at = layby_viewport_to_screen(&view, point);
  layby_viewport_zoom(&view, zoom, at.x, at.y);
  g_autoptr(cairo_t) cr = canvas_new(view.width, view.height);
  layby_map_paint(cr, layby_theme(LAYBY_THEME_LIGHT), map, &view, focus);
  return pixel_distance(cr, at.x, at.y, colour);
}

static void test_selection_dims_the_rest(void) {
  g_autoptr(LaybyProject) scene = scene_new();
  LaybyColour second = layby_vehicle_colour(layby_theme(LAYBY_THEME_LIGHT), (LaybyVehicle){0, 2});
  LaybyPoint on_second = {0, 40};
  g_assert_cmpfloat(distance_at(scene, LAYBY_NO_FOCUS, 1, on_second, second), <, 0.05);
  g_assert_cmpfloat(distance_at(scene, (LaybyFocus){1, .time = NAN}, 1, on_second, second), <,
                    0.05);
  g_assert_cmpfloat(distance_at(scene, (LaybyFocus){0, .time = NAN}, 1, on_second, second), >, 0.4);
  /* The leg is now longer than Cairo's coordinates can hold. */
  g_assert_cmpfloat(distance_at(scene, LAYBY_NO_FOCUS, 1e5, on_second, second), <, 0.05);
}

static void test_follows_the_road(void) {
  static const LaybyPoint road[] = {{0, 0}, {50, 20}, {50, 130}, {0, 150}};
  g_autoptr(LaybyProject) scene = scene_new();
  LaybyColour second = layby_vehicle_colour(layby_theme(LAYBY_THEME_LIGHT), (LaybyVehicle){0, 2});
  g_assert_cmpfloat(distance_at(scene, LAYBY_NO_FOCUS, 1, (LaybyPoint){50, 40}, second), >, 0.4);
  scene->day->shapes = layby_shapes_new();
  layby_shapes_add(scene->day->shapes, road[0], road[3], road, G_N_ELEMENTS(road));
  g_assert_cmpfloat(distance_at(scene, LAYBY_NO_FOCUS, 1, (LaybyPoint){50, 40}, second), <, 0.05);
}

static void test_zone_follows_the_cursor(void) {
  g_autoptr(LaybyProject) scene = scene_new();
  add_zone(scene->day);
  LaybyColour land = layby_theme(LAYBY_THEME_LIGHT)->land;
  double at_peak = distance_at(scene, (LaybyFocus){-1, .time = 510}, 1, (LaybyPoint){63, 73}, land);
  double later = distance_at(scene, (LaybyFocus){-1, .time = 600}, 1, (LaybyPoint){63, 73}, land);
  g_assert_cmpfloat(later, >, 0.01);
  g_assert_cmpfloat(at_peak, >, 3 * later);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/map/mercator", test_mercator);
  g_test_add_func("/map/zoom-keeps-the-point", test_zoom_keeps_the_point);
  g_test_add_func("/map/straddles-the-antimeridian", test_straddles_the_antimeridian);
  g_test_add_func("/map/hits", test_hits);
  g_test_add_func("/map/selection-dims-the-rest", test_selection_dims_the_rest);
  g_test_add_func("/map/follows-the-road", test_follows_the_road);
  g_test_add_func("/map/zone-follows-the-cursor", test_zone_follows_the_cursor);
  return g_test_run();
}
