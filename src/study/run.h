/* One run of a study: a day, its settings, and a search on one thread. */
#pragma once

#include "io/settings.h"
#include "solver/solver.h"
#include "study/generate.h"
#include "study/study.h"

typedef struct {
  const char *day; /* a path that stays the study's, or NULL for a generated day */
  LaybyRecipe recipe;
  LaybySettings *settings;
  LaybySearch search;
} LaybyRunSpec;

LaybyRunSpec *layby_run_spec_new(void);
void layby_run_spec_free(LaybyRunSpec *spec);
/* Whether a study file may have a line of that name, and whether it says how a day is generated. */
gboolean layby_run_spec_knows(const char *name);
gboolean layby_run_spec_generates(const char *name);
gboolean layby_run_spec_set(LaybyRunSpec *spec, const char *name, const LaybyAxisValue *value,
                            GError **error);

/* `customers=100 windows=2h`: the values that set the run apart from the study's others. */
char *layby_run_label(const LaybyStudy *study, guint run);
/* The same for runs that must give the same plan, wherever they stand in whichever study. It
 * follows the content of the files that the run reads, and Layby's version. */
char *layby_run_fingerprint(const LaybyStudy *study, guint run);

/* Fails if it is cancelled, since the plan is then not the one that the run stands for. */
LaybyPlan *layby_run_solve(const LaybyStudy *study, guint run, GCancellable *cancellable,
                           GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyRunSpec, layby_run_spec_free)
