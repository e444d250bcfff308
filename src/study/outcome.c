#include "study/outcome.h"

#include "io/file.h"
#include "study/run.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <math.h>

#define RUNS_FOLDER "runs"
#define GROUP "run"

gboolean layby_outcomes_prepare(const char *folder, GError **error) {
  g_autofree char *runs = g_build_filename(folder, RUNS_FOLDER, NULL);
  if (g_mkdir_with_parents(runs, 0777) != 0) {
    int code = errno;
    g_set_error(error, G_IO_ERROR, g_io_error_from_errno(code),
                _("The folder “%s” cannot be made: %s"), runs, g_strerror(code));
    return FALSE;
  }
  g_autofree char *trial = g_build_filename(runs, "trial", NULL);
  return layby_file_can_save(trial, error);
}

static char *outcome_path(const LaybyStudy *study, guint run, const char *folder) {
  g_autofree char *fingerprint = layby_run_fingerprint(study, run);
  g_autofree char *name = g_strconcat(fingerprint, ".ini", NULL);
  return g_build_filename(folder, RUNS_FOLDER, name, NULL);
}

gboolean layby_outcome_save(const LaybyStudy *study, guint run, const char *folder,
                            const LaybyOutcome *outcome, GError **error) {
  g_autoptr(GKeyFile) file = g_key_file_new();
  g_autofree char *label = layby_run_label(study, run);
  g_key_file_set_string(file, GROUP, "label", label);
  if (outcome->status == LAYBY_RUN_FAILED)
    g_key_file_set_string(file, GROUP, "error", outcome->error);
  for (LaybyFigure f = 0; outcome->status == LAYBY_RUN_DONE && f < LAYBY_N_FIGURES; f++)
    g_key_file_set_double(file, GROUP, layby_figure_id(f), outcome->figures.of[f]);
  g_autofree char *path = outcome_path(study, run, folder);
  return g_key_file_save_to_file(file, path, error);
}

LaybyOutcome layby_outcome_load(const LaybyStudy *study, guint run, const char *folder) {
  const LaybyOutcome missing = {LAYBY_RUN_MISSING};
  g_autofree char *path = outcome_path(study, run, folder);
  g_autoptr(GKeyFile) file = g_key_file_new();
  if (!g_key_file_load_from_file(file, path, G_KEY_FILE_NONE, NULL))
    return missing;
  char *failure = g_key_file_get_string(file, GROUP, "error", NULL);
  if (failure)
    return (LaybyOutcome){LAYBY_RUN_FAILED, .error = failure};

  LaybyOutcome outcome = {LAYBY_RUN_DONE};
  for (LaybyFigure f = 0; f < LAYBY_N_FIGURES; f++) {
    g_autoptr(GError) error = NULL;
    outcome.figures.of[f] = g_key_file_get_double(file, GROUP, layby_figure_id(f), &error);
    if (error || !isfinite(outcome.figures.of[f]))
      return missing;
  }
  return outcome;
}

void layby_outcome_clear(LaybyOutcome *outcome) {
  g_clear_pointer(&outcome->error, g_free);
}

GArray *layby_outcomes_gather(const LaybyStudy *study, const char *const *folders) {
  GArray *outcomes = g_array_new(FALSE, TRUE, sizeof(LaybyOutcome));
  g_array_set_clear_func(outcomes, (GDestroyNotify)layby_outcome_clear);
  g_array_set_size(outcomes, study->n_runs);
  for (guint run = 0; run < study->n_runs; run++) {
    LaybyOutcome *best = &g_array_index(outcomes, LaybyOutcome, run);
    for (guint i = 0; folders[i] && best->status != LAYBY_RUN_DONE; i++) {
      g_auto(LaybyOutcome) found = layby_outcome_load(study, run, folders[i]);
      if (found.status > best->status) {
        layby_outcome_clear(best);
        *best = found;
        found.error = NULL;
      }
    }
  }
  return outcomes;
}
