/* A search's budget of time or iterations, spent in slices; and its reports. */
#pragma once

#include "solver/draft.h"
#include "solver/solver.h"

/* A stretch of work for one thread. With a budget of iterations it never reads the clock, so the
 * same slices give the same plan. */
typedef struct {
  guint64 iterations; /* 0 if it is bound by time */
  gint64 began, ends;
  GCancellable *cancellable;
  guint64 spent; /* iterations so far */
  double done;   /* 0 to 1 */
} LaybySlice;

typedef struct {
  const LaybyDay *day;
  const LaybyPlan *start; /* may be NULL */
  const LaybySearch *search;
  GCancellable *cancellable;
  guint threads;
  gint64 began;
  double seconds;
  guint64 iterations; /* spent by each thread */
  gint64 next_report;
  gint64 next_plan;
  LaybyDraft *reported; /* the last draft that went out as a plan */
} LaybyBudget;

void layby_budget_init(LaybyBudget *budget, const LaybyDay *day, const LaybyPlan *start,
                       const LaybySearch *search, GCancellable *cancellable);
void layby_budget_clear(LaybyBudget *budget);

/* The share that is spent; 1 once the search is cancelled. */
double layby_budget_done(const LaybyBudget *budget);
/* `share` of the budget, but no more than `seconds` or what is left. */
double layby_budget_step(const LaybyBudget *budget, double share, double seconds);
/* A slice of so much of the budget, which begins now. */
LaybySlice layby_budget_slice(const LaybyBudget *budget, double share);

/* Counts a slice as the most iterations that any of the threads has `spent`, and at least one. */
void layby_budget_spend(LaybyBudget *budget, const guint64 *spent);

/* Whether the caller of the search is due a report. */
gboolean layby_budget_wants_report(const LaybyBudget *budget);
/* Tells it how far the search is, with `best` as a plan if that is news. */
void layby_budget_report(LaybyBudget *budget, const LaybyDraft *best);

/* The first of `parts` equal parts of what is left of `slice`. Add what it spends to that. */
LaybySlice layby_slice_part(const LaybySlice *slice, guint parts);
/* A slice that begins now, and is `times` as long as the whole of `slice`. */
LaybySlice layby_slice_again(const LaybySlice *slice, guint times);
gboolean layby_slice_poll(LaybySlice *slice);

/* Counts one more iteration, unless the slice is over. */
static inline gboolean layby_slice_goes_on(LaybySlice *slice) {
  if (slice->iterations > 0 && slice->spent >= slice->iterations)
    return FALSE;
  if (slice->spent % 8 == 0 && !layby_slice_poll(slice))
    return FALSE;
  slice->spent++;
  return TRUE;
}

/* Calls `job` with each index below `threads`, all at once, and waits for them. */
void layby_run_together(guint threads, void (*job)(gpointer data, guint index), gpointer data);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LaybyBudget, layby_budget_clear)
