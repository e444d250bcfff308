#include "app/edits/own-profiles.h"
#include "app/edits/traffic.h"
#include "model/display.h"
#include "render/profile.h"
#include "support/days.h"
#include "support/random-day.h"

#include <math.h>

/* Takes over `profile`. */
static void assert_steps(LaybyProfile *profile, const char *expected) {
  g_autofree char *steps = layby_profile_to_string(profile);
  g_assert_cmpstr(steps, ==, expected);
  layby_profile_unref(profile);
}

static LaybyStep point(const char *time, double share) {
  return (LaybyStep){layby_test_clock(time), share};
}

static void test_stroke(void) {
  g_autoptr(LaybyProfile) flat = layby_profile_parse("none", NULL);
  /* A quick hand skips steps, and either way the line fills them. */
  const char *line = "17:00=0.8,17:15=0.7,17:30=0.6,17:45=0.5,18:00=1";
  assert_steps(layby_traffic_stroke(flat, point("17:02", 0.8), point("17:59", 0.5), 50), line);
  assert_steps(layby_traffic_stroke(flat, point("17:59", 0.5), point("17:02", 0.8), 50), line);
  assert_steps(layby_traffic_stroke(flat, point("17:02", 0.8), point("17:03", 0.507), 50),
               "17:00=0.5,17:15=1");
  assert_steps(layby_traffic_stroke(flat, point("23:40", 0.5), point("26:00", 0.5), 50),
               "23:30=0.5");
  assert_steps(layby_traffic_stroke(flat, (LaybyStep){-90, 0.5}, point("00:05", 0.5), 50),
               "00:00=0.5,00:15=1");

  /* 48 km/h is no whole number of mph, and must still be within the pen's reach. */
  layby_display_use_miles(TRUE);
  assert_steps(layby_traffic_stroke(flat, point("08:00", 1), point("09:00", 0.995), 48), "none");
  layby_display_use_miles(FALSE);
}

static void test_nudge(void) {
  g_autoptr(LaybyProfile) peak = layby_profile_parse("08:00=0.5,08:15=0.96,08:30=1", NULL);
  LaybyWindow both = {480, 510};
  assert_steps(layby_traffic_nudge(peak, both, -1, 50), "08:00=0.48,08:15=0.94,08:30=1");
  assert_steps(layby_traffic_nudge(peak, both, 5, 50), "08:00=0.6,08:15=1");
  assert_steps(layby_traffic_nudge(peak, both, -99, 50), "08:00=0.02,08:30=1");
}

static gboolean fills_only_its_period(GRand *random) {
  g_autoptr(LaybyProfile) before = layby_test_random_profile(random);
  int opens = g_rand_int_range(random, 0, 1440), length = g_rand_int_range(random, 1, 1441);
  g_autoptr(LaybyProfile) after =
      layby_traffic_fill(before, (LaybyWindow){opens, opens + length}, 0.25);
  for (int minute = opens; minute < opens + 1440; minute++)
    if (layby_profile_share_at(after, minute) !=
        (minute < opens + length ? 0.25 : layby_profile_share_at(before, minute)))
      return FALSE;
  return TRUE;
}

static void test_fill(void) {
  layby_test_each_case(200, fills_only_its_period);
}

static void test_readout(void) {
  static const char *const cases[][2] = {
      {"none", "17:00–17:15: 48 km/h, free flow"},
      {"17:00=0.5", "17:00–17:15: 24 km/h, 100% delay"},
      {"17:00=2", "17:00–17:15: 96 km/h, 50% less time"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(LaybyProfile) traffic = layby_profile_parse(cases[i][0], NULL);
    g_autofree char *text = layby_profile_readout(traffic, layby_traffic_step_at(1025), 48);
    g_assert_cmpstr(text, ==, cases[i][1]);
  }
}

static void test_own_profiles(void) {
  const char *awkward = "../Fridays 50% & Σάββατο";
  g_autoptr(LaybyProfile) peak = layby_profile_parse("17:00=0.5,18:00=1", NULL);
  g_assert_true(layby_own_profile_save("Market day", peak, NULL));
  g_assert_true(layby_own_profile_save(awkward, peak, NULL));
  g_auto(GStrv) names = layby_own_profile_names();
  g_assert_cmpstrv(names, ((const char *[]){awkward, "Market day", NULL}));

  LaybyProfile *loaded = layby_own_profile_load(awkward, NULL);
  g_assert_cmpstr(loaded->name, ==, awkward);
  assert_steps(loaded, "17:00=0.5,18:00=1");

  g_assert_true(layby_own_profile_delete(awkward, NULL));
  g_assert_false(layby_own_profile_exists(awkward));
  g_assert_true(layby_own_profile_exists("Market day"));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  g_test_add_func("/traffic/stroke", test_stroke);
  g_test_add_func("/traffic/nudge", test_nudge);
  g_test_add_func("/traffic/fill", test_fill);
  g_test_add_func("/traffic/readout", test_readout);
  g_test_add_func("/traffic/own-profiles", test_own_profiles);
  return g_test_run();
}
