#include "model/presets.h"

#include <string.h>

#define CLOCK(hours, minutes) ((hours)*60.0 + (minutes))

static double delay_at(const LaybyProfile *profile, double time) {
  return 1 / layby_profile_share_at(profile, time) - 1;
}

static double worst_delay(const LaybyProfile *profile, int from_hour, int to_hour) {
  double worst = 0;
  for (int minute = from_hour * 60; minute < to_hour * 60; minute++)
    worst = MAX(worst, delay_at(profile, minute));
  return worst;
}

static void test_benchmarks(void) {
  static const char *const cases[][2] = {
      {"TD0", "none"},
      {"TD1", "00:00=1.6,07:00=1,09:24=1.6,11:48=1.05,14:12=1.6,16:36=1,19:00=1.6"},
      {"TD2", "00:00=2,07:00=1,09:24=2,11:48=1.5,14:12=2,16:36=1,19:00=2"},
      {"TD3", "00:00=2.5,07:00=1,09:24=2.5,11:48=1.75,14:12=2.5,16:36=1,19:00=2.5"},
      {"S0", "none"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(LaybyProfile) preset = layby_preset_profile(cases[i][0]);
    g_autoptr(LaybyProfile) expected = layby_profile_parse(cases[i][1], NULL);
    g_assert_true(layby_profile_equal(preset, expected));
  }
}

static void test_home_delivery(void) {
  static const struct {
    const char *id;
    double evening_divisor, mean_speed;
  } cases[] = {{"S1", 1.4, 45.2}, {"S2", 1.7, 42.8}, {"S3", 2.0, 38.7}};

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(LaybyProfile) profile = layby_preset_profile(cases[i].id);
    double evening = worst_delay(profile, 12, 24);
    g_assert_cmpfloat_with_epsilon(1 + evening, cases[i].evening_divisor, 1e-9);
    g_assert_cmpfloat(worst_delay(profile, 0, 12), <, evening);
    g_assert_cmpfloat(worst_delay(profile, 0, 12), >, delay_at(profile, CLOCK(12, 0)));

    double speeds = 0;
    for (int minute = 0; minute < 600; minute++) {
      double share = layby_profile_share_at(profile, CLOCK(9, minute));
      g_assert_cmpfloat(share, <, 1);
      speeds += minute < 510 ? 48 * share : 0;
    }
    g_assert_cmpfloat_with_epsilon(speeds / 510, cases[i].mean_speed, 0.05);
  }
}

static void test_cities(void) {
  static const struct {
    const char *id;
    double morning, evening;
  } cases[] = {
      {"istanbul", 0.76, 1.09},   {"los-angeles", 0.60, 0.80}, {"london", 0.65, 0.67},
      {"birmingham", 0.46, 0.50}, {"southampton", 0.56, 0.51},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(LaybyProfile) profile = layby_preset_profile(cases[i].id);
    for (int minute = 0; minute < 60; minute++) {
      g_assert_cmpfloat_with_epsilon(delay_at(profile, CLOCK(7, 30 + minute)), cases[i].morning,
                                     1e-9);
      g_assert_cmpfloat_with_epsilon(delay_at(profile, CLOCK(16, 30 + minute)), cases[i].evening,
                                     1e-9);
    }
    g_assert_cmpfloat_with_epsilon(worst_delay(profile, 0, 12), cases[i].morning, 1e-9);
    g_assert_cmpfloat_with_epsilon(worst_delay(profile, 12, 24), cases[i].evening, 1e-9);
    g_assert_cmpfloat(worst_delay(profile, 0, 5), ==, 0);
    g_assert_cmpfloat_with_epsilon(delay_at(profile, CLOCK(12, 0)), 0.6 * cases[i].morning, 1e-9);
    g_assert_cmpfloat_with_epsilon(delay_at(profile, CLOCK(20, 0)), cases[i].evening / 3, 0.01);
  }
}

static void test_list(void) {
  guint n_presets;
  const LaybyPreset *presets = layby_presets(&n_presets);
  g_assert_cmpuint(n_presets, ==, 13);

  for (guint i = 0; i < n_presets; i++) {
    g_autofree char *upper = g_ascii_strup(presets[i].id, -1);
    g_autoptr(LaybyProfile) profile = layby_preset_profile(upper);
    g_assert_cmpstr(profile->name, ==, presets[i].id);

    gboolean exact = g_str_has_prefix(upper, "TD") || layby_profile_is_free_flow(profile);
    g_assert_cmpint(strstr(presets[i].description, "reconstruction") == NULL, ==, exact);
  }
  g_assert_null(layby_preset_profile("TD4"));
  g_assert_null(layby_preset_profile(""));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/presets/benchmarks", test_benchmarks);
  g_test_add_func("/presets/home-delivery", test_home_delivery);
  g_test_add_func("/presets/cities", test_cities);
  g_test_add_func("/presets/list", test_list);
  return g_test_run();
}
