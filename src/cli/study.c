#include "cli/cli.h"

#include "cli/study-summary.h"
#include "io/file.h"
#include "model/display.h"
#include "model/error.h"
#include "study/chart.h"
#include "study/run.h"
#include "study/runner.h"
#include "study/tables.h"

#include <glib/gi18n.h>
#include <stdio.h>

#define MOST_JOBS 256

static char *into;
static GStrv from;
static gboolean list, merge, fresh;
static guint jobs, only_run, shard, n_shards; /* each is 0 unless it was given */

static gboolean on_jobs(const char *flag, const char *text, gpointer data, GError **error) {
  return layby_parse_flag_count(flag, text, MOST_JOBS, &jobs, error);
}

static gboolean on_run(const char *flag, const char *text, gpointer data, GError **error) {
  return layby_parse_flag_count(flag, text, LAYBY_MAX_RUNS, &only_run, error);
}

static gboolean on_shard(const char *flag, const char *text, gpointer data, GError **error) {
  g_auto(GStrv) parts = g_strsplit(text, "/", 3);
  if (g_strv_length(parts) != 2)
    return layby_usage_error(error, _("%s: Expected a shard such as 3/8, not “%s”."), flag, text);
  return layby_parse_flag_count(flag, parts[1], LAYBY_MAX_RUNS, &n_shards, error) &&
         layby_parse_flag_count(flag, parts[0], n_shards, &shard, error);
}

static const GOptionEntry flags[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &into,
     N_("The folder for the results (default: NAME-results, for NAME.study)"), "FOLDER"},
    {"jobs", 0, 0, G_OPTION_ARG_CALLBACK, on_jobs, N_("Runs at a time (default: all cores)"), "N"},
    {"fresh", 0, 0, G_OPTION_ARG_NONE, &fresh, N_("Make the runs that are done again")},
    {"list", 0, 0, G_OPTION_ARG_NONE, &list,
     N_("Print a command for each run that is not done, for GNU Parallel")},
    {"run", 0, 0, G_OPTION_ARG_CALLBACK, on_run, N_("Make only this run, from 1"), "N"},
    {"shard", 0, 0, G_OPTION_ARG_CALLBACK, on_shard,
     N_("Make only the Kth of every N runs, for a Slurm array"), "K/N"},
    {"merge", 0, 0, G_OPTION_ARG_NONE, &merge,
     N_("Make no run: write the tables and the chart from those that are done")},
    {"from", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &from,
     N_("With --merge, take runs from this folder too; may be repeated"), "FOLDER"},
    {NULL},
};

static gboolean check_flags(GError **error) {
  if (list + merge + (only_run > 0) + (shard > 0) > 1)
    return layby_usage_error(error, _("Expected only one of --list, --run, --shard and --merge."));
  if (from && !merge)
    return layby_usage_error(error, _("Expected --merge with --from."));
  for (char **folder = from; folder && *folder; folder++)
    if (!g_file_test(*folder, G_FILE_TEST_IS_DIR))
      return layby_file_error(error, LAYBY_ERROR_INVALID, *folder, 0, _("Expected a folder."));
  return TRUE;
}

static char *results_folder(const char *study_path) {
  if (into)
    return g_strdup(into);
  g_autofree char *name = g_path_get_basename(study_path);
  char *dot = strrchr(name, '.');
  if (dot && dot != name)
    *dot = '\0';
  return g_strconcat(name, "-results", NULL);
}

static char *quote_path(const char *path) {
  g_autofree char *absolute = g_canonicalize_filename(path, NULL);
  return g_shell_quote(absolute);
}

/* With absolute paths, so that the commands work from any folder of a shared file system. */
static void list_runs(const char *study_path, const GArray *runs, const char *folder) {
  g_autofree char *self = g_file_read_link("/proc/self/exe", NULL);
  g_autofree char *program = self ? quote_path(self) : g_strdup("layby-cli");
  g_autofree char *study = quote_path(study_path);
  g_autofree char *results = quote_path(folder);
  /* Not g_print(), which would convert the bytes of a path. */
  for (guint i = 0; i < runs->len; i++)
    printf("%s study %s -o %s --run %u%s\n", program, study, results,
           g_array_index(runs, guint, i) + 1, fresh ? " --fresh" : "");
}

static void print_failure(const LaybyStudy *study, guint run, const LaybyOutcome *outcome) {
  g_autofree char *label = layby_run_label(study, run);
  g_printerr(_("layby-cli: run %u (%s) failed: %s\n"), run + 1, label, outcome->error);
}

typedef struct {
  const LaybyStudy *study;
  guint failures;
} Tally;

static void report_run(const LaybyRunReport *report, gpointer data) {
  Tally *tally = data;
  if (report->outcome->status == LAYBY_RUN_FAILED) {
    tally->failures++;
    print_failure(tally->study, report->run, report->outcome);
    return;
  }
  g_autofree char *label = layby_run_label(tally->study, report->run);
  g_printerr(_("[%u/%u] run %u in %s s: %s\n"), report->ended, report->to_make, report->run + 1,
             layby_display_number(report->seconds, 1).text, label);
}

static LaybyExit make_runs(const LaybyStudy *study, const GArray *runs, const char *folder,
                           GError **error) {
  Tally tally = {study};
  LaybyRunner runner = {folder, jobs, report_run, &tally};
  if (layby_study_run(study, runs, &runner, layby_interruption(), error))
    return tally.failures > 0 ? LAYBY_EXIT_SHORT : LAYBY_EXIT_DONE;
  if (!g_error_matches(*error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return LAYBY_EXIT_REFUSED;
  g_clear_error(error);
  g_printerr("layby-cli: %s\n", _("Stopped early. The same command goes on from here."));
  return LAYBY_EXIT_SHORT;
}

/* TRUE if there are none. */
static gboolean report_gaps(const LaybyStudy *study, const GArray *outcomes) {
  guint gaps = 0;
  for (guint run = 0; run < study->n_runs; run++) {
    const LaybyOutcome *outcome = &g_array_index(outcomes, LaybyOutcome, run);
    gaps += outcome->status != LAYBY_RUN_DONE;
    if (merge && outcome->status == LAYBY_RUN_FAILED)
      print_failure(study, run, outcome);
  }
  if (gaps > 0)
    g_printerr(ngettext("layby-cli: %u run of %u is not done.\n",
                        "layby-cli: %u runs of %u are not done.\n", gaps),
               gaps, study->n_runs);
  return gaps == 0;
}

static LaybyExit sum_up(const LaybyStudy *study, const char *folder, GError **error) {
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
  g_strv_builder_add(builder, folder);
  if (from)
    g_strv_builder_addv(builder, (const char **)from);
  g_auto(GStrv) folders = g_strv_builder_end(builder);
  g_autoptr(GArray) outcomes = layby_outcomes_gather(study, (const char *const *)folders);
  g_autoptr(GArray) rows = layby_summarise(study, outcomes);

  g_autofree char *results = g_build_filename(folder, "results.csv", NULL);
  g_autofree char *summary = g_build_filename(folder, "summary.csv", NULL);
  g_autofree char *chart = g_build_filename(folder, "chart.svg", NULL);
  if (!layby_outcomes_prepare(folder, error) ||
      !layby_save_outcomes(study, outcomes, results, error) ||
      !layby_save_summary(study, rows, summary, error) ||
      !layby_chart_save_svg(study, rows, chart, error))
    return LAYBY_EXIT_REFUSED;
  layby_print_study_summary(study, rows);
  g_autofree char *shown = g_filename_display_name(folder);
  g_printerr(_("Wrote results.csv, summary.csv and chart.svg in %s.\n"), shown);
  return report_gaps(study, outcomes) ? LAYBY_EXIT_DONE : LAYBY_EXIT_SHORT;
}

static LaybyExit run(const LaybyCommand *command, GError **error) {
  const char *path = command->arguments[0];
  g_autoptr(LaybyStudy) study = check_flags(error) ? layby_study_load(path, error) : NULL;
  if (!study)
    return LAYBY_EXIT_REFUSED;
  if (only_run > study->n_runs) {
    layby_usage_error(error, _("--run: The study’s last run is number %u."), study->n_runs);
    return LAYBY_EXIT_USAGE;
  }
  g_autofree char *folder = results_folder(path);
  if (merge)
    return sum_up(study, folder, error);

  /* One run is a shard of a study that has as many shards as runs. */
  guint first = MAX(MAX(only_run, shard), 1) - 1;
  guint step = only_run ? study->n_runs : MAX(n_shards, 1);
  g_autoptr(GArray) runs = layby_study_pending(study, first, step, fresh ? NULL : folder);
  if (list) {
    list_runs(path, runs, folder);
    return LAYBY_EXIT_DONE;
  }
  gboolean is_part = only_run || shard;
  if (!is_part && runs->len < study->n_runs)
    g_printerr(_("Runs that are done already: %u of %u.\n"), study->n_runs - runs->len,
               study->n_runs);
  LaybyExit code = make_runs(study, runs, folder, error);
  if (is_part || *error || g_cancellable_is_cancelled(layby_interruption()))
    return code;
  return sum_up(study, folder, error);
}

const LaybyVerb layby_study_verb = {
    .name = "study",
    .arguments = "FILE",
    .summary = N_("Plan a grid of days, settings and seeds, into tables and a chart."),
    .fewest_arguments = 1,
    .most_arguments = 1,
    .flags = flags,
    .run = run,
};
