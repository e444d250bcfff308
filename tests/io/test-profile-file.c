#include "io/profile-file.h"

#include "model/error.h"
#include "model/presets.h"
#include "support/scratch.h"

static LaybyProfile *load_text(const char *text, GError **error) {
  return layby_profile_load(layby_test_write("Market day.csv", text), error);
}

static void test_readings(void) {
  static const char *const cases[] = {
      "07:00,0.5\n09:30,1",
      "time,share\n00:00,1\n07:00,0.5\n09:30,1\n24:00,1\n",
      "\xef\xbb\xbf\"from\",\"speed\"\r\n\"7:00\",\"0.5\"\r\n\r\n9:30:00,1\r\n,\r\n",
      "Zeit;Anteil\n07:00;0,5\n09:30;1\n",
      "# The morning peak\n07:00\t50%\n09:30\t100%\n",
      "time,delay\n07:00,1\n09:30,0\n",
      "sep=;\nMarket day\n\nShare;From;Remark\n0,5;7:00 AM;Peak\n1;9:30 AM;\n",
      "Time,Delay (%),\n07:00,100,\n09:30,0,\n",
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;
    g_autoptr(LaybyProfile) profile = load_text(cases[i], &error);
    g_assert_no_error(error);
    g_autofree char *steps = layby_profile_to_string(profile);
    g_assert_cmpstr(steps, ==, "07:00=0.5,09:30=1");
    g_assert_cmpstr(profile->name, ==, "Market day");
  }
}

static void test_refusals(void) {
  static const char *const cases[][2] = {
      {"", "*Market day.csv*"},
      {"time,share\n", "*no steps*"},
      {"07:00,0.5\n09:30", "*line 2*a time and a share*"},
      {"07:00,0,5\n", "*line 1*a time and a share*"},
      {"time,share\n07:00,0\n", "*line 2*above zero*"},
      {"07:00,-1\n", "*line 1*above zero*"},
      {"07:00,nan\n", "*line 1*above zero*"},
      {"time,delay\n07:00,-1\n", "*line 2*a delay*"},
      {"07:00,0.5\n07:00,1\n", "*line 2*in order*"},
      {"25:00,0.5\n", "*line 1*00:00 to 24:00*"},
      {"07:00,0.5\ntime,share\n", "*line 2*00:00 to 24:00*"},
      {"time,km/h\n07:00,24\n", "*line 1*shares of free flow*"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;
    g_assert_null(load_text(cases[i][0], &error));
    g_assert_error(error, LAYBY_ERROR, LAYBY_ERROR_INVALID);
    if (!g_pattern_match_simple(cases[i][1], error->message))
      g_test_fail_printf("“%s” is not like “%s”", error->message, cases[i][1]);
  }
}

static void test_round_trip(void) {
  guint n_presets;
  const LaybyPreset *presets = layby_presets(&n_presets);
  const char *path = layby_test_path("saved.csv");
  for (guint i = 0; i < n_presets; i++) {
    g_autoptr(LaybyProfile) saved = layby_preset_profile(presets[i].id);
    g_assert_true(layby_profile_save(saved, path, NULL));
    g_autoptr(LaybyProfile) loaded = layby_profile_load(path, NULL);
    g_assert_true(layby_profile_equal(saved, loaded));
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  g_test_add_func("/profile-file/readings", test_readings);
  g_test_add_func("/profile-file/refusals", test_refusals);
  g_test_add_func("/profile-file/round-trip", test_round_trip);
  return g_test_run();
}
