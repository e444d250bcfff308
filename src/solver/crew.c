#include "solver/crew.h"

#include "solver/recreate.h"

/* Each walker remembers the prices of 2^MEMORY routes. */
#define MEMORY 15

typedef struct {
  LaybyCrew *crew;
  const LaybyDraft *start;
  double share;
  LaybyCrewJob job;
  gpointer data;
  guint64 *spent; /* by each thread */
} Shift;

static void make_walker(gpointer data, guint index) {
  const Shift *shift = data;
  const LaybyBudget *budget = shift->crew->budget;
  guint64 seed = layby_scramble(budget->search->seed) + index;
  shift->crew->walkers[index] = layby_walker_new(budget->day, shift->start, seed, MEMORY);
  layby_fill(shift->crew->walkers[index]);
}

static void report(LaybyCrew *crew) {
  if (!layby_budget_wants_report(crew->budget))
    return;
  g_autoptr(LaybyDraft) best = layby_tours_to_draft(layby_crew_leader(crew)->best);
  layby_budget_report(crew->budget, best);
}

LaybyCrew *layby_crew_new(LaybyBudget *budget, const LaybyDraft *start) {
  LaybyCrew *crew = g_new(LaybyCrew, 1);
  *crew = (LaybyCrew){budget, budget->threads, g_new0(LaybyWalker *, budget->threads)};
  layby_run_together(crew->count, make_walker, &(Shift){.crew = crew, .start = start});
  budget->iterations++;
  layby_crew_follow_leader(crew);
  report(crew);
  return crew;
}

void layby_crew_free(LaybyCrew *crew) {
  for (guint i = 0; i < crew->count; i++)
    layby_walker_free(crew->walkers[i]);
  g_free(crew->walkers);
  g_free(crew);
}

static void work(gpointer data, guint index) {
  const Shift *shift = data;
  LaybySlice slice = layby_budget_slice(shift->crew->budget, shift->share);
  shift->job(shift->crew->walkers[index], index, &slice, shift->data);
  shift->spent[index] = slice.spent;
}

void layby_crew_run(LaybyCrew *crew, double share, LaybyCrewJob job, gpointer data) {
  g_autofree guint64 *spent = g_new0(guint64, crew->count);
  layby_run_together(crew->count, work, &(Shift){crew, NULL, share, job, data, spent});
  layby_budget_spend(crew->budget, spent);
  report(crew);
}

LaybyWalker *layby_crew_leader(const LaybyCrew *crew) {
  LaybyWalker *leader = crew->walkers[0];
  for (guint i = 1; i < crew->count; i++)
    if (layby_walker_compare(leader, crew->walkers[i]->best, leader->best) < 0)
      leader = crew->walkers[i];
  return leader;
}

void layby_crew_adopt(LaybyCrew *crew, const LaybyTours *plan) {
  for (guint i = 0; i < crew->count; i++)
    layby_walker_adopt(crew->walkers[i], plan);
}

void layby_crew_follow_leader(LaybyCrew *crew) {
  layby_crew_adopt(crew, layby_crew_leader(crew)->best);
}
