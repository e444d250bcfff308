/* Makes a study's runs side by side on this machine. Past one machine, GNU Parallel or Slurm start
 * one of these for each run or shard. */
#pragma once

#include "study/outcome.h"

typedef struct {
  guint run;
  const LaybyOutcome *outcome;
  double seconds;       /* of wall clock */
  guint ended, to_make; /* runs, in this call */
} LaybyRunReport;

typedef struct {
  const char *folder;
  guint jobs; /* runs at a time; 0 for all cores */
  /* Called as each run ends, on the thread that called layby_study_run(). May be NULL. */
  void (*report)(const LaybyRunReport *report, gpointer data);
  gpointer report_data;
} LaybyRunner;

/* The runs (guint) of shard `shard`, from 0, of `n_shards`; only those that are not yet done in
 * `folder`, unless that is NULL. One shard is the whole study. */
GArray *layby_study_pending(const LaybyStudy *study, guint shard, guint n_shards,
                            const char *folder);

/* Saves each run's outcome as it ends. A run that fails is an outcome like any other: this fails
 * only if an outcome cannot be saved, or if it is cancelled. */
gboolean layby_study_run(const LaybyStudy *study, const GArray *runs, const LaybyRunner *runner,
                         GCancellable *cancellable, GError **error);
