#include "model/error.h"
#include "model/profile.h"
#include "model/units.h"

#include <math.h>

#define assert_near(a, b) g_assert_cmpfloat_with_epsilon(a, b, 1e-9)

static LaybyProfile *parse(const char *text) {
  g_autoptr(GError) error = NULL;
  LaybyProfile *profile = layby_profile_parse(text, &error);
  g_assert_no_error(error);
  return profile;
}

static void test_text(void) {
  static const struct {
    const char *given, *written;
  } cases[] = {
      {"none", "none"},
      {"00:00=1,12:00=1", "none"},
      {" 7:00 = 0.50 , 09:30:15=1", "07:00=0.5,09:30:15=1"},
      {"00:00=2,07:00=2,08:00=1", "00:00=2,08:00=1"},
      {"22:00=0.5,24:00=1", "22:00=0.5"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(LaybyProfile) profile = parse(cases[i].given);
    g_autofree char *written = layby_profile_to_string(profile);
    g_assert_cmpstr(written, ==, cases[i].written);
    g_autoptr(LaybyProfile) again = parse(written);
    g_assert_true(layby_profile_equal(profile, again));
  }
}

static void test_refusals(void) {
  static const struct {
    const char *given, *says;
  } cases[] = {
      {"", "not a step"},
      {"07:00", "“07:00” is not a step"},
      {"07:00=0,5", "above zero"},
      {"07:00=nan", "not a step"},
      {"07:00=-1", "above zero"},
      {"25:00=1", "before 24:00"},
      {"09:00=0.5,08:00=1", "“08:00=1” follows “09:00=0.5”"},
      {"09:00=0.5,09:00=1", "in order of time"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;
    g_assert_null(layby_profile_parse(cases[i].given, &error));
    g_assert_error(error, LAYBY_ERROR, LAYBY_ERROR_INVALID);
    g_assert_nonnull(strstr(error->message, cases[i].says));
  }
}

static void test_repeats_every_day(void) {
  g_autoptr(LaybyProfile) profile = parse("07:00=0.5,09:00=1,23:00=2");
  for (int day = -1; day <= 2; day++) {
    double midnight = day * LAYBY_MINUTES_A_DAY;
    g_assert_cmpfloat(layby_profile_share_at(profile, midnight), ==, 1);
    g_assert_cmpfloat(layby_profile_share_at(profile, midnight + 419.99), ==, 1);
    g_assert_cmpfloat(layby_profile_share_at(profile, midnight + 420), ==, 0.5);
    g_assert_cmpfloat(layby_profile_next_change(profile, midnight + 420), ==, midnight + 540);
    g_assert_cmpfloat(layby_profile_next_change(profile, midnight + 1400), ==, midnight + 1440);
  }
  g_autoptr(LaybyProfile) steady = parse("00:00=0.5");
  g_assert_true(isinf(layby_profile_next_change(steady, 100)));
  g_assert_false(layby_profile_is_free_flow(steady));
}

static void test_scale(void) {
  g_autoptr(LaybyProfile) profile = parse("07:00=0.5,09:00=2");
  g_autoptr(LaybyProfile) none = layby_profile_scale(profile, 0);
  g_assert_true(layby_profile_is_free_flow(none));
  g_autoptr(LaybyProfile) tripled = layby_profile_scale(profile, 3);
  assert_near(layby_profile_share_at(tripled, 480), 0.25);
  assert_near(layby_profile_share_at(tripled, 600), 8);
}

/* The parts' driving times add up, not their speeds. */
static void test_blend(void) {
  g_autoptr(LaybyProfile) town = parse("07:00=0.25,09:00=1");
  g_autoptr(LaybyProfile) country = parse("08:00=0.5,10:00=1");
  g_autoptr(LaybyProfile) blend =
      layby_profile_blend((const LaybyProfile *[]){town, country}, (double[]){0.25, 0.75}, 2);
  static const double stretches[] = {1, 1.75, 2.5, 1.75, 1};
  for (guint i = 0; i < G_N_ELEMENTS(stretches); i++)
    assert_near(1 / layby_profile_share_at(blend, 390 + 60.0 * i), stretches[i]);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/profile/text", test_text);
  g_test_add_func("/profile/refusals", test_refusals);
  g_test_add_func("/profile/repeats-every-day", test_repeats_every_day);
  g_test_add_func("/profile/scale", test_scale);
  g_test_add_func("/profile/blend", test_blend);
  return g_test_run();
}
