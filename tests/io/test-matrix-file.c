#include "io/checks.h"
#include "io/matrix-file.h"
#include "model/leg.h"

#include <math.h>

/* The depot is the second row. */
static const char places[] = "id,x,y\nA,1,0\ndepot,0,0\nB,2,0\n";

static const char reply[] =
    "{\"code\": \"Ok\", \"sources\": [{\"name\": \"a \\\"]\", \"location\": [1.5, 2]}],\n"
    " \"durations\": [[0, 60, 120],\n"
    "               [90.5, 0, null],\n"
    "               [1.2e2, 30, 0]],\n"
    " \"distances\": [[0, 1000, 2000], [1500, 0, 7], [2000, 500, 0]],\n"
    " \"profiles\": [\"none\", \"13:00=0.25\"],\n"
    " \"classes\": [[0, 0, 0], [1, 0, 0], [0, 0, 0]]}\n";

static void assert_legs(const LaybyDay *day) {
  const LaybyPlace *depot = &layby_day_depot(day, 0)->place;
  const LaybyPlace *a = &layby_day_customer(day, 0)->place, *b = &layby_day_customer(day, 1)->place;
  g_assert_cmpfloat(layby_day_leg(day, depot, a).distance, ==, 1.5);
  g_assert_cmpfloat(layby_day_leg(day, depot, a).minutes, ==, 90.5 / 60);
  g_assert_cmpfloat(layby_day_leg(day, a, depot).distance, ==, 1);
  g_assert_cmpfloat(layby_day_leg(day, b, a).minutes, ==, 2);
  g_assert_true(isinf(layby_day_leg(day, depot, b).distance));
  g_autoptr(LaybyProfile) profile = layby_day_leg_profile(day, depot, a);
  g_assert_cmpfloat(layby_profile_share_at(profile, 14 * 60), ==, 0.25);
}

static void test_round_trip(void) {
  g_autoptr(LaybyProject) project = layby_test_open("day.csv", places);
  g_assert_true(layby_matrix_load(project->day, layby_test_write("m.json", reply), NULL));
  assert_legs(project->day);

  /* The plain CSV and the matrix that are written belong together. */
  layby_test_export(project, "again.json", LAYBY_EXPORT_DAY);
  g_autoptr(LaybyProject) again =
      layby_test_open("again.csv", layby_test_export(project, "again.csv", LAYBY_EXPORT_DAY));
  g_assert_true(layby_matrix_load(again->day, layby_test_path("again.json"), NULL));
  assert_legs(again->day);
}

static void test_straight_lines(void) {
  g_autoptr(LaybyProject) project = layby_test_open("day.csv", places);
  project->day->margin = 0.5;
  const char *text = layby_test_export(project, "m.json", LAYBY_EXPORT_DAY);
  layby_assert_contains(text, "[75,0,150]");
  layby_assert_contains(text, "[1000,0,2000]");
}

static void test_refusals(void) {
  static const LaybyTestMistake mistakes[] = {
      {"[90.5, 0, null]", "[90.5, 0]", 3, "Row 2 of “durations” has a length of 2. Expected 3"},
      {"[1.2e2, 30, 0]]", "[1, 1, 0], [1, 1, 0]]", 4, "“durations” has a length of 4. Expected 3"},
      {"90.5", "-90.5", 3, "not “-90.5”"},
      {"90.5", "NaN", 3, "not “NaN”"},
      {"90.5", "1e999", 3, "not “1e999”"},
      {"90.5", "\"90\"", 3, "Expected a number"},
      {"distances", "lengths", 7, "Expected both"},
      {"=0.25", "=0", 6, "speed above zero"},
      {"[1, 0, 0]", "[2, 0, 0]", 7, "Expected an index"},
      {"classes", "kinds", 7, "Expected “classes”"},
      {"]]}\n", "]]} more", 7, "the end of the file"},
  };
  g_autoptr(LaybyProject) project = layby_test_open("day.csv", places);
  for (const LaybyTestMistake *each = mistakes; each < mistakes + G_N_ELEMENTS(mistakes); each++) {
    g_autoptr(GError) error = NULL;
    const char *text = layby_test_edited(reply, each->old, each->replacement);
    layby_matrix_load(project->day, layby_test_write("m.json", text), &error);
    layby_test_assert_refusal(error, "m.json", each->line, each->message);
    g_assert_null(project->day->matrix);
  }
  for (gsize length = 0; length < strlen(reply) - 1; length++) {
    g_autoptr(GBytes) cut = g_bytes_new(reply, length);
    g_assert_null(layby_matrix_parse(cut, "m.json", 3, NULL));
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  g_test_add_func("/matrix-file/round-trip", test_round_trip);
  g_test_add_func("/matrix-file/straight-lines", test_straight_lines);
  g_test_add_func("/matrix-file/refusals", test_refusals);
  return g_test_run();
}
