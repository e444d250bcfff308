/* The verbs generate, compare, stress and study, through the real program. */
#include "cli/program.h"

#define N_RUNS 12

static const char grid[] = "title = Smith & Sons <b>\n"
                           "customers = 12\n"
                           "pattern = random cluster\n"
                           "windows = none 2h 1h\n"
                           "seed = 1..2\n"
                           "iterations = 60\n";

static guint count(const char *text, const char *part) {
  guint n = 0;
  for (const char *at = text; (at = strstr(at, part)); at++)
    n++;
  return n;
}

static guint count_saved_runs(const char *runs_folder) {
  g_autoptr(GDir) folder = g_dir_open(layby_test_path(runs_folder), 0, NULL);
  guint n = 0;
  for (const char *name; folder && (name = g_dir_read_name(folder));)
    n += g_str_has_suffix(name, ".ini");
  return n;
}

/* Row 0 is the header. Cells are counted from the end, as a scenario's name may hold a comma. */
static double cell(const char *name, guint row, const char *column) {
  g_auto(GStrv) lines = g_strsplit(layby_test_read(name), "\n", -1);
  g_auto(GStrv) header = g_strsplit(lines[0], ",", -1);
  g_auto(GStrv) cells = g_strsplit(lines[row], ",", -1);
  guint index = 0;
  while (!g_str_equal(header[index], column))
    index++;
  return g_ascii_strtod(cells[index + g_strv_length(cells) - g_strv_length(header)], NULL);
}

static void assert_same_results(const char *folder) {
  static const char *const files[] = {"results.csv", "summary.csv", "chart.svg"};
  for (guint i = 0; i < G_N_ELEMENTS(files); i++) {
    g_autofree char *whole = g_build_filename("grid-results", files[i], NULL);
    g_autofree char *other = g_build_filename(folder, files[i], NULL);
    g_assert_cmpstr(layby_test_read(other), ==, layby_test_read(whole));
  }
}

static void run_grid_whole(void) {
  layby_test_write("grid.study", grid);
  layby_assert_contains(layby_test_run(0, "study grid.study").out, "Smith & Sons <b>");
}

static void test_generate(void) {
  layby_test_run(0, "generate --customers 30 --pattern mixed --windows 2h --seed 4 -o a.csv");
  layby_test_run(0, "generate --customers 30 --pattern mixed --windows 2h --seed 4 -o b.layby");
  layby_test_run(0, "convert b.layby -o b.csv");
  g_assert_cmpstr(layby_test_read("a.csv"), ==, layby_test_read("b.csv"));
  g_assert_cmpuint(count(layby_test_read("a.csv"), "\n"), ==, 32);

  layby_assert_contains(layby_test_run(2, "generate --pattern rings -o c.csv").err, "cluster");
  layby_test_run(2, "generate --customers 0 -o c.csv");
  layby_test_run(2, "generate --customers 5");
}

static void test_compare(void) {
  layby_test_write("day.csv", "id,x,y,service\ndepot,0,0,\nA,80,0,200\n");
  LaybyTestRun run = layby_test_run(
      0, "compare day.csv --ask ec+uk,wider-windows --csv c.csv -o day.layby " LAYBY_TEST_SEARCH);
  /* 400 min of work need 30 min of breaks in the UK. */
  layby_assert_contains(run.out, "+0.5");
  layby_assert_contains(run.err, "No customer has a window");
  g_assert_cmpfloat_with_epsilon(cell("c.csv", 2, "cost") - cell("c.csv", 1, "cost"), 9.91 / 2,
                                 0.002);
  layby_assert_contains(layby_test_run(0, "compare day.layby --ask none").out, "EC + UK");
  layby_test_run(2, "compare day.layby --ask why");
}

/* Wider windows forbid nothing, so they can never cost more than the plan that they start from. */
static void test_compare_starts_from_the_yardstick(void) {
  layby_test_run(0, "generate --customers 40 --windows 1h -o day.layby");
  layby_test_run(0, "solve day.layby --iterations 1 --threads 1 -o day.layby");
  layby_test_run(0, "compare day.layby --ask search-again,wider-windows,fewer-vehicles --csv c.csv "
                    "--minimise cost " LAYBY_TEST_SEARCH);
  g_assert_cmpfloat(cell("c.csv", 2, "cost"), <, cell("c.csv", 1, "cost"));
  g_assert_cmpfloat(cell("c.csv", 3, "cost"), <=, cell("c.csv", 2, "cost"));
  g_assert_cmpfloat(cell("c.csv", 4, "vehicles_used"), ==, cell("c.csv", 2, "vehicles_used") - 1);
}

static void test_stress(void) {
  layby_test_write("day.csv", "id,x,y,windows\ndepot,0,0,\nA,80,0,12:00-12:00\n");
  LaybyTestRun run = layby_test_run(0, "stress day.csv --plan-again -o safe.layby --iterations 9");
  layby_assert_contains(run.out, "Late at A");
  layby_assert_contains(run.out, "Planned again with a safety margin of 20%");
  run = layby_test_run(0, "stress safe.layby --driving-delay 0");
  layby_assert_contains(run.out, "The plan’s safety margin of 20%");
  g_assert_null(strstr(run.out, "Late at"));
  layby_test_run(2, "stress day.csv --driving-delay -5");
}

static void test_figures(void) {
  run_grid_whole();
  /* Run 6 is random, 1h, seed 2. */
  layby_test_run(0, "generate --customers 12 --windows 1h -o day.layby");
  layby_test_run(0, "solve day.layby --iterations 60 --threads 1 --seed 2 -o plan.xml");
  g_assert_cmpfloat_with_epsilon(cell("grid-results/results.csv", 6, "cost"),
                                 layby_test_figure("plan.xml", "/schedule/totals/@cost"), 0.006);

  /* The summary's row for 1h adds up both patterns, and takes the mean of both seeds. */
  static const guint runs[] = {5, 6, 11, 12};
  double cost = 0;
  for (guint i = 0; i < G_N_ELEMENTS(runs); i++)
    cost += cell("grid-results/results.csv", runs[i], "cost") / 2;
  g_assert_cmpfloat_with_epsilon(cell("grid-results/summary.csv", 3, "cost"), cost, 0.002);
  g_assert_cmpfloat(cell("grid-results/summary.csv", 3, "served"), ==, 24);
}

static void test_killed_and_resumed(void) {
  run_grid_whole();
  g_autoptr(GSubprocess) process = layby_test_start("study grid.study -o killed --jobs 1", -1);
  while (count_saved_runs("killed/runs") == 0)
    g_usleep(1000);
  g_subprocess_force_exit(process);
  g_subprocess_wait(process, NULL, NULL);

  guint left = N_RUNS - count_saved_runs("killed/runs");
  g_assert_cmpuint(count(layby_test_run(0, "study grid.study -o killed").err, "] run "), ==, left);
  assert_same_results("killed");
}

static void test_shards(void) {
  run_grid_whole();
  layby_test_run(0, "study grid.study -o here --shard 1/5");
  layby_test_run(0, "study grid.study -o here --shard 4/5");
  layby_assert_contains(layby_test_run(3, "study grid.study -o here --merge").err, "7 runs of 12");
  g_assert_cmpuint(count(layby_test_read("here/results.csv"), ",missing,"), ==, 7);

  layby_test_run(0, "study grid.study -o there --shard 2/5");
  layby_test_run(0, "study grid.study -o there --shard 3/5");
  layby_test_run(0, "study grid.study -o far --shard 5/5");
  layby_test_run(0, "study grid.study -o here --merge --from there --from far");
  assert_same_results("here");

  layby_test_run(2, "study grid.study --shard 0/5");
  layby_test_run(2, "study grid.study --shard 6/5");
  layby_test_run(2, "study grid.study --run 13");
}

static void test_gnu_parallel(void) {
  g_autofree char *parallel = g_find_program_in_path("parallel");
  if (!parallel) {
    g_test_skip("GNU Parallel is not installed");
    return;
  }
  run_grid_whole();
  const char *commands = layby_test_run(0, "study grid.study -o \"it's $HOME\" --list").out;
  g_assert_cmpuint(count(commands, "\n"), ==, N_RUNS);

  g_autoptr(GSubprocessLauncher) launcher =
      g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE);
  g_subprocess_launcher_setenv(launcher, "HOME", layby_test_folder(), TRUE);
  g_autoptr(GSubprocess) process =
      g_subprocess_launcher_spawn(launcher, NULL, parallel, "--jobs", "2", NULL);
  g_assert_true(g_subprocess_communicate_utf8(process, commands, NULL, NULL, NULL, NULL));
  g_assert_true(g_subprocess_get_successful(process));

  g_assert_cmpstr(layby_test_run(0, "study grid.study -o \"it's $HOME\" --list").out, ==, "");
  layby_test_run(0, "study grid.study -o \"it's $HOME\" --merge");
  assert_same_results("it's $HOME");
}

static void test_failed_run(void) {
  layby_test_write("a.csv", "id,x,y\ndepot,0,0\nA,10,0\n");
  layby_test_write("b.csv", "id,x,y\ndepot,0,0\nA,ten,0\n");
  layby_test_write("c.csv", "id,x,y\ndepot,0,0\nA,30,0\n");
  layby_test_write("files.study", "days = ?.csv\niterations = 5\nsummary = days\n");
  layby_assert_contains(layby_test_run(3, "study files.study").err, "run 2 (days=b.csv) failed");
  g_assert_cmpfloat(cell("files-results/summary.csv", 2, "runs_done"), ==, 0);
  g_assert_cmpfloat(cell("files-results/summary.csv", 3, "km"), ==, 60);

  /* The mended day and the changed day are planned, and the other is not. */
  layby_test_write("b.csv", "id,x,y\ndepot,0,0\nA,20,0\n");
  layby_test_write("c.csv", "id,x,y\ndepot,0,0\nA,40,0\n");
  g_assert_cmpuint(count(layby_test_run(0, "study files.study").err, "] run "), ==, 2);
  g_assert_cmpfloat(cell("files-results/summary.csv", 3, "km"), ==, 80);
  g_assert_cmpuint(count(layby_test_run(0, "study files.study --fresh").err, "] run "), ==, 3);
}

static void test_mistakes(void) {
  static const struct {
    const char *line, *complaint;
  } cases[] = {
      {"rulez = ec", "line 8: “rulez” is not known"},
      {"rules = ec eu", "“eu”"},
      {"rules ec", "line 8: expected a name"},
      {"rules =", "line 8: “rules” needs values"},
      {"rules = 'ec", "line 8: “rules” needs values"},
      {"rules = ec ec", "line 8: “ec” is listed twice"},
      {"seed = 3", "line 8: “seed” was already given on line 5"},
      {"speed = 48 0", "line 8"},
      {"day-seed = 5..1", "line 8: the range"},
      {"day-seed = 1..99999", "over 100000 runs"},
      {"time = 1", "line 8: give “iterations” or “time”"},
      {"method = best", "line 8: “best”"},
      {"congestion = none.csv", "line 8: there is no file “none.csv”"},
      {"congestion = bad.study", "line 8"},
      {"days = *.layby", "line 8: there is no file “*.layby”"},
      {"days = bad.study", "line 2: “customers” is for generated days"},
      {"summary = rules", "line 8: the study has no line “rules”"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *text = g_strdup_printf("%s\n%s\n", grid, cases[i].line);
    layby_test_write("bad.study", text);
    layby_assert_contains(layby_test_run(1, "study bad.study").err, cases[i].complaint);
    g_assert_false(g_file_test(layby_test_path("bad-results"), G_FILE_TEST_EXISTS));
  }
  layby_test_write("bad.study", "");
  layby_assert_contains(layby_test_run(1, "study bad.study").err, "needs “days”");
}

static void test_shipped_studies(void) {
  static const struct {
    const char *name;
    guint runs;
  } cases[] = {{"table-7.study", 24}, {"table-8.study", 288}};
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *path = g_build_filename("../data/studies", cases[i].name, NULL);
    layby_test_write("paper.study", layby_test_fixture(path));
    g_assert_cmpuint(count(layby_test_run(0, "study paper.study --list").out, "\n"), ==,
                     cases[i].runs);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  g_test_add_func("/generate", test_generate);
  g_test_add_func("/compare", test_compare);
  g_test_add_func("/compare-from-the-yardstick", test_compare_starts_from_the_yardstick);
  g_test_add_func("/stress", test_stress);
  g_test_add_func("/study/figures", test_figures);
  g_test_add_func("/study/killed-and-resumed", test_killed_and_resumed);
  g_test_add_func("/study/shards", test_shards);
  g_test_add_func("/study/gnu-parallel", test_gnu_parallel);
  g_test_add_func("/study/failed-run", test_failed_run);
  g_test_add_func("/study/mistakes", test_mistakes);
  g_test_add_func("/study/shipped-studies", test_shipped_studies);
  return g_test_run();
}
