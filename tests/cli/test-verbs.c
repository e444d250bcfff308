#include "cli/program.h"
#include "io/checks.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

static const char day[] = "id,name,x,y,demand,windows,service\n"
                          "depot,,0,0,,06:00-20:00,\n"
                          "A17,Corner shop,150,0,40,,10\n"
                          "B2,Café 東京,5,0,90.5,,10\n";

static void test_help(void) {
  g_assert_cmpstr(layby_test_run(0, "--version").out, ==, "layby-cli " LAYBY_VERSION "\n");
  layby_assert_contains(layby_test_run(0, "--help").out, "retime DAY ROUTES");
  layby_assert_contains(layby_test_run(0, "solve --help").out, "--congestion=PROFILE");
  layby_assert_contains(layby_test_run(0, "help solve").out, "--iterations=N");
  layby_assert_contains(layby_test_run(2, " ").err, "Usage");
}

static void test_summary(void) {
  layby_test_write("day.csv", day);
  LaybyTestRun run = layby_test_run(3, "solve day.csv --speed 60 --capacity 50 " LAYBY_TEST_SEARCH);
  layby_assert_contains(run.out, "1 of 2");
  layby_assert_contains(run.out, "122.14 GBP  122.14 a delivery");
  layby_assert_contains(run.out, "56.5 kg");
  layby_assert_contains(run.out, "B2 Café 東京 (over-capacity): ");
  g_assert_cmpstr(run.err, ==, "");
}

static void test_refusals(void) {
  static const struct {
    int status;
    const char *arguments, *message;
  } cases[] = {
      {2, "plan day.csv", "no verb “plan”"},
      {2, "solve", "solve DAY"},
      {2, "solve day.csv day.csv", "one argument too many"},
      {2, "retime day.csv", "retime DAY ROUTES"},
      {2, "solve day.csv --fast", "--fast"},
      {2, "solve day.csv --rules eu", "--rules: Expected none, "},
      {2, "solve day.csv --speed brisk", "--speed: Expected a number"},
      {2, "solve day.csv --congestion TD9", "TD3"},
      {2, "solve day.csv --open 6-20", "--open: "},
      {2, "solve day.csv --vehicles 1.5", "a whole number"},
      {2, "solve day.csv --capacity 1,500", "one number for each load unit"},
      {2, "solve day.csv --threads 0", "--threads: "},
      {2, "solve day.csv --time -1", "--time: "},
      {2, "solve day.csv --time 1 --iterations 1", "not both"},
      {2, "solve day.csv --method magic", "--method: "},
      {2, "convert day.csv", "Expected one of"},
      {1, "solve day.csv --speed 0", "--speed: Expected a number from"},
      {1, "solve day.csv --speed nan", "--speed: Expected a number from"},
      {1, "solve day.csv --congestion 07:00=0", "speed above zero"},
      {1, "solve day.csv --matrix small.json", "small.json, line 1: "},
      {1, "solve day.csv --improve", "no plan yet"},
      {1, "solve missing.csv", "missing.csv cannot be read"},
      {1, "solve .", "cannot be read"},
      {1, "solve empty.csv", "empty.csv"},
      {1, "solve empty.layby", "empty.layby, line 1: The file is empty"},
      {1, "solve other.xml", "other.xml, line 1: Expected a day"},
      {1, "retime day.csv day.csv", "Route #1"},
      {1, "check day.csv small.json", "small.json, line 1: "},
      /* Were these found only after the search, the test would not end. */
      {2, "solve day.csv --time 99999 -o plan.doc", "Expected one of"},
      {1, "solve day.csv --time 99999 -o missing/plan.xml", "cannot be written"},
      {1, "solve day.csv --time 99999 -o plan.gpx", "latitudes and longitudes"},
  };
  layby_test_write("day.csv", day);
  layby_test_write("empty.csv", "");
  layby_test_write("empty.layby", "");
  layby_test_write("small.json", "{\"durations\": [[0]], \"distances\": [[0]]}");
  layby_test_write("other.xml", "<schedule/>");
  layby_test_write("kept.xml", "<schedule/>");
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    LaybyTestRun run = layby_test_run(cases[i].status, "%s -o kept.xml", cases[i].arguments);
    layby_assert_contains(run.err, cases[i].message);
    g_assert_cmpstr(run.out, ==, "");
    g_assert_cmpstr(layby_test_read("kept.xml"), ==, "<schedule/>");
  }
}

static void test_input_is_not_overwritten(void) {
  layby_test_write("day.csv", day);
  LaybyTestRun run = layby_test_run(1, "solve day.csv " LAYBY_TEST_SEARCH " -o ./day.csv");
  layby_assert_contains(run.err, "another name");
  g_assert_cmpstr(layby_test_read("day.csv"), ==, day);
}

static void test_settings_are_saved_and_overridden(void) {
  layby_test_write("day.csv", day);
  layby_test_write("jam.csv", "time,share\n07:00,0.5\n");
  layby_test_run(0,
                 "convert day.csv -o a.layby --rules ec+uk --uk-breaks statutory --breaks-at stops "
                 "--extended-driving --reduced-rest --congestion jam.csv --minimise duration "
                 "--open 05:00-22:00 --vehicles 3 --capacity 99.5 --speed 50 --detour 1.2 "
                 "--margin 10%% --second-trips --fixed-start --date 2026-12-22 --depot 1,2");
  g_assert_cmpstr(layby_test_query("a.layby", "//rules/@* | //traffic/@steps"), ==,
                  "ec+uk statutory true true 07:00=0.5");
  g_assert_cmpstr(layby_test_query("a.layby", "//day/@*[name()!='title']"), ==,
                  "2026-12-22 GBP km 50 1.2 0.1 duration stops true true");
  g_assert_cmpstr(
      layby_test_query("a.layby", "//depot/@x | //depot/@hours | //@count | //@capacity"), ==,
      "1 05:00-22:00 3 99.5");

  layby_test_run(0, "convert a.layby -o b.layby --no-fixed-start --vehicles unlimited --rules ec");
  g_assert_cmpstr(
      layby_test_query("b.layby", "//@fixed-start | //@second-trips | //@count | //@set"), ==,
      "true ec");
}

static void test_retime_and_check(void) {
  layby_test_write("day.csv", day);
  layby_test_write("routes.sol", "Route #1: B2 A17\n");
  layby_test_run(0, "retime day.csv routes.sol --speed 60 --rules none -o free.xml");
  g_assert_cmpfloat(layby_test_figure("free.xml", "//totals/@duration"), ==, 320);
  LaybyTestRun run = layby_test_run(3, "check day.csv free.xml --speed 60");
  layby_assert_contains(run.out, "Van 1 (RD1): ");
  layby_assert_contains(run.err, "made for the rules “none”");

  layby_test_run(0, "retime day.csv free.xml --speed 60 -o legal.xml -o again.sol");
  g_assert_cmpfloat(layby_test_figure("legal.xml", "//totals/@duration"), ==, 365);
  g_assert_true(g_str_has_prefix(layby_test_read("again.sol"), "Route #1: B2 A17\nCost "));
  layby_test_run(3, "retime day.csv routes.sol --speed 60 --capacity 100 -o heavy.xml");
  g_assert_cmpstr(layby_test_query("heavy.xml", "//fault/@rule"), ==, "capacity");
}

static void test_savings(void) {
  layby_test_write("day.csv", "id,x,y,vehicle,stop order\ndepot,0,0,,\nA,10,0,1,1\nB,20,0,2,1\n");
  const char *out = layby_test_run(0, "solve day.csv " LAYBY_TEST_SEARCH).out;
  g_assert_true(g_regex_match_simple("^km +60.0 +40.0 +20.0 +33.3%$", out, G_REGEX_MULTILINE, 0));
}

static void test_savings_follow_the_roads(void) {
  layby_test_write("day.csv", "id,x,y,vehicle,stop order\ndepot,0,0,,\nA,10,0,1,1\nB,20,0,2,1\n");
  layby_test_write("roads.json", "{\"durations\":[[0,60,60],[60,0,60],[60,60,0]],"
                                 "\"distances\":[[0,900,900],[900,0,900],[900,900,0]]}");
  layby_test_run(0, "solve day.csv --matrix roads.json " LAYBY_TEST_SEARCH " -o day.layby");
  const char *out = layby_test_run(0, "export day.layby --straight-lines").out;
  g_assert_true(g_regex_match_simple("^km +60.0 +40.0 ", out, G_REGEX_MULTILINE, 0));
}

static void generate(void) {
  layby_test_run(0, "generate --customers 30 --pattern mixed --windows 2h -o day.layby");
}

static void test_a_seed_repeats(void) {
  generate();
  layby_test_run(0, "solve day.layby --iterations 200 --threads 2 --seed 7 -o a.xml");
  layby_test_run(0, "solve day.layby --iterations 200 --threads 2 --seed 7 -o b.xml");
  g_assert_cmpstr(layby_test_read("a.xml"), ==, layby_test_read("b.xml"));
}

static void test_progress_and_interruption(void) {
  generate();
  int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
  g_assert_no_errno(unlockpt(terminal));
  g_autoptr(GSubprocess) process =
      layby_test_start("solve day.layby --time 99999 --threads 1 -o plan.xml",
                       open(ptsname(terminal), O_RDWR | O_NOCTTY));
  g_autoptr(GString) shown = g_string_new(NULL);
  for (char next = 0; !strstr(shown->str, " km, "); g_string_append_c(shown, next))
    g_assert_cmpint(read(terminal, &next, 1), ==, 1);
  g_subprocess_send_signal(process, SIGINT);
  layby_assert_contains(layby_test_wait(process, 0).out, "30 of 30");
  close(terminal);
  layby_test_run(0, "check day.layby plan.xml");
}

/* Files are the same in every locale; the summary follows it, in the build's own German. */
static void test_decimal_comma(void) {
  static const char *const extensions[] = {"xml", "layby", "csv", "gpx", "geojson", "sol"};
  if (!layby_test_build_german())
    return;
  layby_test_write("day.csv",
                   "id,lat,lon,demand,service\ndepot,53.78,-1.53,,\nA,54.5,-1.25,2.5,7.5\n");
  for (guint german = 0; german < 2; german++) {
    g_autoptr(GString) outputs = g_string_new(NULL);
    for (guint i = 0; i < G_N_ELEMENTS(extensions); i++)
      g_string_append_printf(outputs, " -o %u.%s", german, extensions[i]);
    g_setenv("LC_ALL", german ? "de_DE.UTF-8" : "C", TRUE);
    LaybyTestRun run = layby_test_run(
        0,
        "solve day.csv --speed 47.5 --congestion 06:00=0.75 --fixed-start " LAYBY_TEST_SEARCH
        " -o plan.xlsx %s",
        outputs->str);
    layby_assert_contains(run.out, german ? "12,51" : "12.51");
    layby_assert_contains(run.out, german ? "Lenkzeit" : "Driving");
  }
  layby_test_run(0, "check 1.layby 1.xml");
  g_setenv("LC_ALL", "C.UTF-8", TRUE);
  g_unsetenv("LOCPATH");

  for (guint i = 0; i < G_N_ELEMENTS(extensions); i++) {
    g_autofree char *plain = g_strconcat("0.", extensions[i], NULL);
    g_autofree char *local = g_strconcat("1.", extensions[i], NULL);
    g_assert_cmpstr(layby_test_read(plain), ==, layby_test_read(local));
  }
  g_autofree char *routes = layby_test_unzip("plan.xlsx", "xl/worksheets/sheet1.xml");
  layby_assert_contains(routes, "<v>12.51</v>");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  g_test_add_func("/verbs/help", test_help);
  g_test_add_func("/verbs/summary", test_summary);
  g_test_add_func("/verbs/refusals", test_refusals);
  g_test_add_func("/verbs/input-is-kept", test_input_is_not_overwritten);
  g_test_add_func("/verbs/settings", test_settings_are_saved_and_overridden);
  g_test_add_func("/verbs/retime-and-check", test_retime_and_check);
  g_test_add_func("/verbs/savings", test_savings);
  g_test_add_func("/verbs/savings-follow-the-roads", test_savings_follow_the_roads);
  g_test_add_func("/verbs/seed", test_a_seed_repeats);
  g_test_add_func("/verbs/interruption", test_progress_and_interruption);
  g_test_add_func("/verbs/decimal-comma", test_decimal_comma);
  return g_test_run();
}
