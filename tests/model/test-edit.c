/* Each edit starts from `Van 1: A depot B C; Van 2: D; Lorry 1: E`, with the lorry at a second
 * depot. A star marks a route that has lost its timing. */
#include "model/edit.h"
#include "schedule/retime.h"
#include "support/days.h"

enum {
  A,
  B,
  C,
  D,
  E
};

typedef struct {
  LaybyDay *day;
  LaybyPlan *plan;
} Scene;

static void add_route(const Scene *scene, LaybyVehicle vehicle, const char *stops) {
  LaybyRoute *route = layby_test_route(scene->day, stops);
  route->vehicle = vehicle;
  g_ptr_array_add(scene->plan->routes, route);
}

static void set_up(Scene *scene, gconstpointer data) {
  *scene = (Scene){layby_test_day(LAYBY_RULES_EC, "06:00-20:00"), layby_plan_new()};
  scene->day->second_trips = TRUE;
  layby_test_add_depot(scene->day, "east", 60, 0, "06:00-20:00");
  layby_test_add_type(scene->day, "Lorry")->depot = 1;
  for (int i = A; i <= E; i++)
    layby_test_add_customer(scene->day, (char[]){(char)('A' + i), '\0'}, 10.0 * i, 5, "", 10);
  add_route(scene, (LaybyVehicle){0, 1}, "A depot B C");
  add_route(scene, (LaybyVehicle){0, 2}, "D");
  add_route(scene, (LaybyVehicle){1, 1}, "E");
  layby_plan_complete(scene->day, scene->plan, LAYBY_EFFORT_QUICK);
}

/* The routes that kept their timing must still pass the audit. */
static void tear_down(Scene *scene, gconstpointer data) {
  layby_plan_complete(scene->day, scene->plan, LAYBY_EFFORT_QUICK);
  g_assert_true(layby_plan_is_legal(scene->plan));
  layby_plan_unref(scene->plan);
  layby_day_unref(scene->day);
}

static void assert_routes(const Scene *scene, const char *expected) {
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = 0; i < scene->plan->routes->len; i++) {
    const LaybyRoute *route = layby_plan_route(scene->plan, i);
    g_autofree char *vehicle = layby_day_vehicle_name(scene->day, route->vehicle);
    g_autofree char *stops = layby_test_stops_text(scene->day, route);
    g_string_append_printf(text, "%s%s%s: %s", i ? "; " : "", vehicle,
                           route->segments->len ? "" : "*", stops);
  }
  g_assert_cmpstr(text->str, ==, expected);
}

static void test_remove_customers(Scene *scene, gconstpointer data) {
  layby_edit_remove_customers(scene->day, scene->plan, (guint[]){D, A, D}, 3);
  g_assert_cmpuint(scene->day->customers->len, ==, 3);
  assert_routes(scene, "Van 1*: B C; Lorry 1: E");
}

static void test_unplan(Scene *scene, gconstpointer data) {
  layby_edit_unplan_customer(scene->plan, B);
  assert_routes(scene, "Van 1*: A depot C; Van 2: D; Lorry 1: E");
  layby_edit_unplan_customer(scene->plan, C);
  layby_edit_unplan_customer(scene->plan, C);
  assert_routes(scene, "Van 1*: A; Van 2: D; Lorry 1: E");
}

static void test_place(Scene *scene, gconstpointer data) {
  layby_edit_place_customer(scene->plan, B, (LaybyVehicle){0, 1}, 4);
  assert_routes(scene, "Van 1*: A depot C B; Van 2: D; Lorry 1: E");
  layby_edit_place_customer(scene->plan, C, layby_plan_free_vehicle(scene->plan, 0), 0);
  assert_routes(scene, "Van 1*: A depot B; Van 2: D; Van 3*: C; Lorry 1: E");
  layby_edit_place_customer(scene->plan, D, (LaybyVehicle){1, 1}, 0);
  assert_routes(scene, "Van 1*: A depot B; Van 3*: C; Lorry 1*: D E");
  g_assert_cmpuint(layby_plan_free_vehicle(scene->plan, 0).number, ==, 2);
}

static void test_reloads(Scene *scene, gconstpointer data) {
  layby_edit_set_reload(scene->plan, A, TRUE);
  layby_edit_set_reload(scene->plan, B, TRUE);
  assert_routes(scene, "Van 1: A depot B C; Van 2: D; Lorry 1: E");
  layby_edit_set_reload(scene->plan, B, FALSE);
  layby_edit_set_reload(scene->plan, C, TRUE);
  assert_routes(scene, "Van 1*: A B depot C; Van 2: D; Lorry 1: E");
}

static void test_remove_type(Scene *scene, gconstpointer data) {
  layby_day_edit_customer(scene->day, D)->pin = (LaybyVehicle){0, 2};
  layby_day_edit_customer(scene->day, E)->pin = (LaybyVehicle){1, 1};
  layby_edit_remove_type(scene->day, scene->plan, 0);
  assert_routes(scene, "Lorry 1: E");
  g_assert_cmpuint(layby_day_customer(scene->day, D)->pin.number, ==, 0);
  g_assert_true(layby_vehicle_equal(layby_day_customer(scene->day, E)->pin, (LaybyVehicle){0, 1}));
}

static void test_remove_depot(Scene *scene, gconstpointer data) {
  layby_edit_remove_depot(scene->day, scene->plan, 0);
  assert_routes(scene, "Lorry 1: E");
  g_assert_null(layby_day_type_depot(scene->day, 0));
  g_assert_cmpstr(layby_day_type_depot(scene->day, 1)->place.id, ==, "east");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
#define ADD(name, test) g_test_add("/edit/" name, Scene, NULL, set_up, test, tear_down)
  ADD("remove-customers", test_remove_customers);
  ADD("unplan", test_unplan);
  ADD("place", test_place);
  ADD("reloads", test_reloads);
  ADD("remove-type", test_remove_type);
  ADD("remove-depot", test_remove_depot);
  return g_test_run();
}
