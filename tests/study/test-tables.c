/* The CSV of a comparison, which scripts read whatever language it was made in. */
#include "io/installation.h"
#include "study/questions.h"
#include "study/tables.h"
#include "support/days.h"
#include "support/scratch.h"

static const char *comparison_in(const char *locale, const char *expected_title) {
  g_setenv("LC_ALL", locale, TRUE);
  layby_use_locale();
  const char *title = layby_question_title(LAYBY_QUESTION_FEWER_VEHICLES);
  g_assert_cmpstr(title, ==, expected_title);

  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
  g_autoptr(LaybyPlan) plan = layby_plan_new();
  plan->totals.distance = 1234.5;
  g_autoptr(LaybyProject) project = layby_project_new(day, plan);
  layby_keep_answer(project, layby_scenario_new(title, day, plan));
  layby_keep_answer(project, layby_scenario_new("Freitag", day, plan));

  g_autoptr(GError) error = NULL;
  layby_save_comparison(project, layby_test_path("answers.csv"), &error);
  g_assert_no_error(error);
  return layby_test_read("answers.csv");
}

static void test_same_in_every_locale(void) {
  if (!layby_test_build_german())
    return;
  const char *german = comparison_in("de_DE.UTF-8", "Ein Fahrzeug weniger");
  layby_assert_contains(german, "One vehicle fewer,ec,0,0,1234.5,");
  layby_assert_contains(german, "Freitag,ec,");
  g_assert_cmpstr(german, ==, comparison_in("C", "One vehicle fewer"));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  g_autofree char *build = g_test_build_filename(G_TEST_BUILT, "..", NULL);
  layby_use_build_folder(build);
  g_test_add_func("/tables/same-in-every-locale", test_same_in_every_locale);
  return g_test_run();
}
