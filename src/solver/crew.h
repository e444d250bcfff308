/* The threads of a search, each with a walker through the same problem. They work in slices and
 * meet between them, so nothing is locked and a budget of iterations repeats exactly. */
#pragma once

#include "solver/walker.h"

typedef struct {
  LaybyBudget *budget;
  guint count;
  LaybyWalker **walkers;
} LaybyCrew;

/* What the walker at `index` does with its slice. */
typedef void (*LaybyCrewJob)(LaybyWalker *walker, guint index, LaybySlice *slice, gpointer data);

/* Each walker fills `start` in its own way, and all take the best of those plans. */
LaybyCrew *layby_crew_new(LaybyBudget *budget, const LaybyDraft *start);
void layby_crew_free(LaybyCrew *crew);

/* Spends `share` of the budget on `job`, on all threads, and reports the best plan if that is due.
 */
void layby_crew_run(LaybyCrew *crew, double share, LaybyCrewJob job, gpointer data);

/* The walker whose best plan is the best. */
LaybyWalker *layby_crew_leader(const LaybyCrew *crew);
/* Makes `plan` the best and the current plan of every walker. */
void layby_crew_adopt(LaybyCrew *crew, const LaybyTours *plan);
void layby_crew_follow_leader(LaybyCrew *crew);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyCrew, layby_crew_free)
