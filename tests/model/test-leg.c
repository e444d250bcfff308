#include "model/leg.h"
#include "support/days.h"

#include <math.h>

#define assert_near(a, b) g_assert_cmpfloat_with_epsilon(a, b, 1e-3)

static LaybyDay *day_with(double x, double y) {
  LaybyDay *day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
  layby_test_add_customer(day, "A", x, y, "", 10);
  return day;
}

static LaybyLeg leg(const LaybyDay *day, guint from, guint to) {
  return layby_day_leg(day, layby_day_place(day, from), layby_day_place(day, to));
}

static void assert_point(LaybyPoint point, double x, double y) {
  assert_near(point.x, x);
  assert_near(point.y, y);
}

static void test_on_a_plane(void) {
  g_autoptr(LaybyDay) day = day_with(1, 1);
  assert_near(leg(day, 0, 1).distance, G_SQRT2);
  day->decimals = 1;
  day->speed = 30;
  day->margin = 0.25;
  assert_near(leg(day, 0, 1).distance, 1.4);
  assert_near(leg(day, 0, 1).minutes, 3.5);
}

/* A degree of a great circle is 111.195 km. */
static void test_on_the_earth(void) {
  g_autoptr(LaybyDay) day = day_with(0, 1);
  day->geographic = TRUE;
  assert_near(leg(day, 0, 1).distance, 1.3 * 111.195);
  assert_near(layby_day_crow_distance(day, (LaybyPoint){179.5, 0}, (LaybyPoint){-179.5, 0}),
              111.195);
  layby_day_edit_place(day, 1)->unlocated = TRUE;
  g_assert_true(isinf(leg(day, 0, 1).distance));
  g_assert_true(isinf(layby_day_leg(day, NULL, layby_day_place(day, 0)).minutes));
}

static void test_from_a_matrix(void) {
  g_autoptr(LaybyDay) day = day_with(1, 1);
  day->matrix = layby_matrix_new(2, "test");
  layby_day_edit_place(day, 0)->matrix_row = 1;
  layby_day_edit_place(day, 1)->matrix_row = 0;
  day->matrix->metres[2] = 2500;
  day->matrix->seconds[2] = 600;
  day->matrix->seconds[1] = INFINITY;
  day->margin = 0.1;
  assert_near(leg(day, 0, 1).distance, 2.5);
  assert_near(leg(day, 0, 1).minutes, 11);
  g_assert_true(isinf(leg(day, 1, 0).distance));
  day->matrix->metres[1] = 2500;
  day->matrix->seconds[1] = 300;
  assert_near(layby_day_free_flow(day), 30);

  layby_place_move(layby_day_edit_place(day, 1), (LaybyPoint){1, 1});
  assert_near(leg(day, 0, 1).distance, 2.5);
  layby_place_move(layby_day_edit_place(day, 1), (LaybyPoint){1, 2});
  g_assert_true(isinf(leg(day, 0, 1).distance));
}

/* The road out goes 60 km east and then 40 north; the first hour is at half speed. */
static void test_where_the_vehicle_is(void) {
  g_autoptr(LaybyDay) day = day_with(60, 40);
  layby_test_set_traffic(day, "06:00=0.5,07:00=1");
  const LaybyPoint road[] = {{0, 0}, {60, 0}, {60, 40}};
  day->shapes = layby_shapes_new();
  layby_shapes_add(day->shapes, road[0], road[2], road, G_N_ELEMENTS(road));
  g_autoptr(LaybyRoute) route = layby_test_timed_route(
      day, "06:00, drive A 100, roadside 45, drive A 30, service 10, drive depot 100");

  static const struct {
    const char *time;
    double x, y;
  } cases[] = {{"05:00", 0, 0},   {"07:00", 30, 0},  {"07:40", 60, 10}, {"08:20", 60, 10},
               {"09:00", 60, 40}, {"09:55", 30, 20}, {"12:00", 0, 0}};
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
    assert_point(layby_route_point_at(day, route, layby_test_clock(cases[i].time)), cases[i].x,
                 cases[i].y);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/leg/on-a-plane", test_on_a_plane);
  g_test_add_func("/leg/on-the-earth", test_on_the_earth);
  g_test_add_func("/leg/from-a-matrix", test_from_a_matrix);
  g_test_add_func("/leg/where-the-vehicle-is", test_where_the_vehicle_is);
  return g_test_run();
}
