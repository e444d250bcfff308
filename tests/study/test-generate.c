#include "model/leg.h"
#include "study/generate.h"

#include <math.h>

static LaybyDay *generate(LaybyPattern pattern, LaybySlots windows, guint64 seed) {
  return layby_generate_day(&(LaybyRecipe){400, pattern, windows, seed});
}

static LaybyPoint point_of(const LaybyDay *day, guint customer) {
  return layby_day_customer(day, customer)->place.point;
}

static guint count_same_points(const LaybyDay *a, const LaybyDay *b) {
  guint same = 0;
  for (guint c = 0; c < a->customers->len; c++)
    same += layby_day_crow_distance(a, point_of(a, c), point_of(b, c)) == 0;
  return same;
}

static void test_setting(void) {
  for (LaybyPattern pattern = 0; pattern < LAYBY_N_PATTERNS; pattern++) {
    g_autoptr(LaybyDay) day = generate(pattern, LAYBY_SLOTS_NONE, 7);
    const LaybyDepot *depot = layby_day_depot(day, 0);
    g_assert_false(day->geographic);
    g_assert_cmpfloat(day->speed, ==, 48);
    g_assert_true(depot->place.point.x == 10 && depot->place.point.y == 10);
    g_assert_cmpstr(layby_window_text(depot->hours).text, ==, "09:00-19:00");
    g_assert_true(isinf(layby_day_type(day, 0)->capacity[0]));
    g_assert_cmpuint(day->customers->len, ==, 400);
    for (guint c = 0; c < 400; c++) {
      g_assert_cmpfloat(fmax(fabs(point_of(day, c).x - 10), fabs(point_of(day, c).y - 10)), <=, 10);
      g_assert_cmpfloat(layby_day_customer(day, c)->service, ==, 6);
      g_assert_cmpuint(layby_day_customer(day, c)->n_windows, ==, 0);
    }
  }
}

static void test_seed(void) {
  g_autoptr(LaybyDay) day = generate(LAYBY_PATTERN_MIXED, LAYBY_SLOTS_2H, 1);
  g_autoptr(LaybyDay) again = generate(LAYBY_PATTERN_MIXED, LAYBY_SLOTS_2H, 1);
  g_autoptr(LaybyDay) other = generate(LAYBY_PATTERN_MIXED, LAYBY_SLOTS_2H, 2);
  g_autoptr(LaybyDay) high = generate(LAYBY_PATTERN_MIXED, LAYBY_SLOTS_2H, (1ULL << 32) + 1);
  g_assert_cmpuint(count_same_points(day, again), ==, 400);
  g_assert_cmpuint(count_same_points(day, other), ==, 0);
  g_assert_cmpuint(count_same_points(day, high), ==, 0);
}

static void test_windows(void) {
  static const struct {
    LaybySlots slots;
    guint minutes;
  } cases[] = {{LAYBY_SLOTS_HALF_DAY, 300}, {LAYBY_SLOTS_2H, 120}, {LAYBY_SLOTS_1H, 60}};
  g_autoptr(LaybyDay) hourly = generate(LAYBY_PATTERN_CLUSTER, LAYBY_SLOTS_1H, 3);

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(LaybyDay) day = generate(LAYBY_PATTERN_CLUSTER, cases[i].slots, 3);
    g_assert_cmpuint(count_same_points(day, hourly), ==, 400);
    guint booked[10] = {0}, n_slots = 600 / cases[i].minutes;
    for (guint c = 0; c < 400; c++) {
      LaybyWindow window = layby_day_customer(day, c)->windows[0];
      LaybyWindow hour = layby_day_customer(hourly, c)->windows[0];
      g_assert_cmpfloat(window.closes - window.opens, ==, cases[i].minutes);
      g_assert_true(window.opens >= 9 * 60 && window.closes <= 19 * 60);
      g_assert_true(window.opens <= hour.opens && hour.closes <= window.closes);
      booked[(guint)(window.opens - 9 * 60) / cases[i].minutes]++;
    }
    for (guint slot = 0; slot < n_slots; slot++)
      g_assert_cmpuint(booked[slot], >, 400 / n_slots / 2);
  }
}

static double mean_distance_to_nearest(LaybyPattern pattern) {
  g_autoptr(LaybyDay) day = generate(pattern, LAYBY_SLOTS_NONE, 1);
  double sum = 0;
  for (guint a = 0; a < 400; a++) {
    double nearest = INFINITY;
    for (guint b = 0; b < 400; b++)
      if (a != b)
        nearest = fmin(nearest, layby_day_crow_distance(day, point_of(day, a), point_of(day, b)));
    sum += nearest;
  }
  return sum / 400;
}

static void test_patterns(void) {
  /* Uniform points, one to the km2, lie half a km from their nearest neighbour. */
  double random = mean_distance_to_nearest(LAYBY_PATTERN_RANDOM);
  double mixed = mean_distance_to_nearest(LAYBY_PATTERN_MIXED);
  double cluster = mean_distance_to_nearest(LAYBY_PATTERN_CLUSTER);
  g_assert_cmpfloat_with_epsilon(random, 0.5, 0.05);
  g_assert_cmpfloat(cluster, <, 0.75 * random);
  g_assert_true(cluster < mixed && mixed < random);
}

static void test_refused_recipes(void) {
  static const char *const cases[][2] = {
      {"customers", "0"},   {"customers", "50001"}, {"customers", "ten"},
      {"pattern", "rings"}, {"windows", "3h"},      {"seed", "-1"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    LaybyRecipe recipe = LAYBY_RECIPE_DEFAULT;
    g_autoptr(GError) error = NULL;
    g_assert_false(layby_recipe_set(&recipe, cases[i][0], cases[i][1], &error));
    g_assert_nonnull(strstr(error->message, cases[i][1]));
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/generate/setting", test_setting);
  g_test_add_func("/generate/seed", test_seed);
  g_test_add_func("/generate/windows", test_windows);
  g_test_add_func("/generate/patterns", test_patterns);
  g_test_add_func("/generate/refused-recipes", test_refused_recipes);
  return g_test_run();
}
