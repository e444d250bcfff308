#include "solver/budget.h"

#include "schedule/retime.h"

#include <math.h>

#define MAX_THREADS 256
#define REPORT_EVERY (G_USEC_PER_SEC / 5)
/* Finishing plans for reports may take one part in so many of the search's time. */
#define REPORT_SHARE 15

void layby_budget_init(LaybyBudget *budget, const LaybyDay *day, const LaybyPlan *start,
                       const LaybySearch *search, GCancellable *cancellable) {
  *budget = (LaybyBudget){
      .day = day,
      .start = start,
      .search = search,
      .cancellable = cancellable,
      .threads = MIN(search->threads > 0 ? search->threads : g_get_num_processors(), MAX_THREADS),
      .began = g_get_monotonic_time(),
      .seconds = CLAMP(search->seconds, 1e-6, 1e9),
  };
}

void layby_budget_clear(LaybyBudget *budget) {
  g_clear_pointer(&budget->reported, layby_draft_free);
}

double layby_budget_done(const LaybyBudget *budget) {
  if (g_cancellable_is_cancelled(budget->cancellable))
    return 1;
  if (budget->search->iterations > 0)
    return fmin(1, (double)budget->iterations / (double)budget->search->iterations);
  return fmin(1,
              (double)(g_get_monotonic_time() - budget->began) / G_USEC_PER_SEC / budget->seconds);
}

double layby_budget_step(const LaybyBudget *budget, double share, double seconds) {
  /* With a budget of iterations, the clock must not decide anything: a nominal rate stands in. */
  const double iterations_a_second = 100000;
  guint64 iterations = budget->search->iterations;
  double whole = iterations > 0 ? (double)iterations / iterations_a_second : budget->seconds;
  return fmin(fmin(share, seconds / whole), 1 - layby_budget_done(budget));
}

LaybySlice layby_budget_slice(const LaybyBudget *budget, double share) {
  LaybySlice slice = {.cancellable = budget->cancellable, .began = g_get_monotonic_time()};
  if (budget->search->iterations > 0)
    slice.iterations = (guint64)fmax(1, round(share * (double)budget->search->iterations));
  else
    slice.ends = slice.began + 1 + (gint64)(share * budget->seconds * G_USEC_PER_SEC);
  return slice;
}

void layby_budget_spend(LaybyBudget *budget, const guint64 *spent) {
  guint64 most = 1;
  for (guint thread = 0; thread < budget->threads; thread++)
    most = MAX(most, spent[thread]);
  budget->iterations += most;
}

LaybySlice layby_slice_part(const LaybySlice *slice, guint parts) {
  LaybySlice part = {.cancellable = slice->cancellable, .began = g_get_monotonic_time()};
  if (slice->iterations > 0)
    part.iterations = MAX((slice->iterations - MIN(slice->spent, slice->iterations)) / parts, 1);
  else
    part.ends = part.began + MAX((slice->ends - part.began) / parts, 1);
  return part;
}

LaybySlice layby_slice_again(const LaybySlice *slice, guint times) {
  LaybySlice again = {.cancellable = slice->cancellable, .began = g_get_monotonic_time()};
  again.iterations = slice->iterations * times;
  again.ends = again.began + (slice->ends - slice->began) * times;
  return again;
}

gboolean layby_slice_poll(LaybySlice *slice) {
  if (slice->iterations > 0)
    slice->done = (double)slice->spent / (double)slice->iterations;
  else
    slice->done =
        (double)(g_get_monotonic_time() - slice->began) / (double)(slice->ends - slice->began);
  return slice->done < 1 && !g_cancellable_is_cancelled(slice->cancellable);
}

gboolean layby_budget_wants_report(const LaybyBudget *budget) {
  return budget->search->progress && g_get_monotonic_time() >= budget->next_report &&
         !g_cancellable_is_cancelled(budget->cancellable);
}

void layby_budget_report(LaybyBudget *budget, const LaybyDraft *best) {
  if (!layby_budget_wants_report(budget))
    return;
  gint64 now = g_get_monotonic_time();
  g_autoptr(LaybyPlan) plan = NULL;
  if (now >= budget->next_plan &&
      (!budget->reported || layby_draft_compare(budget->day, best, budget->reported) < 0)) {
    g_clear_pointer(&budget->reported, layby_draft_free);
    budget->reported = layby_draft_copy(best);
    plan = layby_draft_to_plan(best, budget->day, budget->start);
    layby_plan_complete(budget->day, plan, LAYBY_EFFORT_QUICK);
    budget->next_plan = now + REPORT_SHARE * (g_get_monotonic_time() - now);
  }
  LaybyProgress progress = {layby_budget_done(budget), budget->iterations, plan};
  budget->search->progress(&progress, budget->search->progress_data);
  budget->next_report = now + REPORT_EVERY;
}

typedef struct {
  void (*job)(gpointer data, guint index);
  gpointer data;
  guint index;
  GThread *thread;
} Hand;

static gpointer run_hand(gpointer data) {
  Hand *hand = data;
  hand->job(hand->data, hand->index);
  return NULL;
}

/* Starting a thread costs a thousandth of a slice, and leaves nothing to lock. */
void layby_run_together(guint threads, void (*job)(gpointer data, guint index), gpointer data) {
  Hand hands[MAX_THREADS];
  for (guint i = 1; i < threads; i++) {
    hands[i] = (Hand){job, data, i};
    hands[i].thread = g_thread_try_new("layby-search", run_hand, &hands[i], NULL);
  }
  job(data, 0);
  for (guint i = 1; i < threads; i++) {
    if (hands[i].thread)
      g_thread_join(hands[i].thread);
    else
      job(data, i);
  }
}
