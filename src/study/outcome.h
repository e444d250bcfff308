/* What came of each run. A study's folder keeps it as one small file a run, named by the run's
 * fingerprint and written atomically. So any number of processes can work on a study without a
 * lock, one that is killed loses only the runs that it was in, and merging is reading. */
#pragma once

#include "study/figures.h"
#include "study/study.h"

typedef enum {
  LAYBY_RUN_MISSING,
  LAYBY_RUN_FAILED,
  LAYBY_RUN_DONE,
} LaybyRunStatus;

typedef struct {
  LaybyRunStatus status;
  LaybyFigures figures; /* of a run that is done */
  char *error;          /* of one that failed */
} LaybyOutcome;

/* Makes the folder, and finds out whether outcomes can be written to it. */
gboolean layby_outcomes_prepare(const char *folder, GError **error);

gboolean layby_outcome_save(const LaybyStudy *study, guint run, const char *folder,
                            const LaybyOutcome *outcome, GError **error);
/* A file that cannot be read counts as missing, and the run is made again. */
LaybyOutcome layby_outcome_load(const LaybyStudy *study, guint run, const char *folder);
void layby_outcome_clear(LaybyOutcome *outcome);

/* A LaybyOutcome for every run: the furthest that it has got in any of `folders`. */
GArray *layby_outcomes_gather(const LaybyStudy *study, const char *const *folders);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LaybyOutcome, layby_outcome_clear)
