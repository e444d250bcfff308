#include "solver/whole.h"

#include "solver/anneal.h"
#include "solver/breed.h"
#include "solver/crew.h"
#include "solver/squeeze.h"

/* Shares of the budget. */
#define LAST_ATTEMPT_ENDS 0.78
#define LEAST_PATIENCE 0.08
#define A_CHILD 0.015
/* Of what the attempts leave. */
#define LAST_ANNEALING 0.3

/* An attempt that leaves out so many is given up once it stops coming nearer. */
#define FAR_OFF 7
#define STALLED 0.05

/* Routes of so many stops keep the shape that they began with, so fresh starts pay. */
#define LONG_ROUTE 25

#define CHILD_COOLING ((LaybyCooling){0.5, 0.16})
#define LAST_COOLING ((LaybyCooling){0.5, 0.08})

/* The share of the budget that an attempt deserves: the fewer it has left out, the more. */
static double patience(int fewest) {
  return fewest <= 1 ? 0.72 : fewest == 2 ? 0.5 : fewest == 3 ? 0.3 : 0.2;
}

static void squeeze_job(LaybyWalker *walker, guint index, LaybySlice *slice, gpointer data) {
  if (walker->problem->n_customers >= LONG_ROUTE * walker->most_tours)
    layby_squeeze_in_rounds(walker, slice);
  else
    layby_squeeze(walker, slice);
}

typedef struct {
  double began, came_nearer; /* shares of the budget */
  int fewest;                /* that any walker has left out */
} Attempt;

static gboolean deserves_more(const LaybyCrew *crew, Attempt *attempt) {
  double done = layby_budget_done(crew->budget), spent = done - attempt->began;
  gboolean blocked = spent > LEAST_PATIENCE;
  for (guint i = 0; i < crew->count; i++) {
    blocked &= layby_squeeze_is_blocked(crew->walkers[i]);
    if (crew->walkers[i]->attempt_fewest < attempt->fewest) {
      attempt->fewest = crew->walkers[i]->attempt_fewest;
      attempt->came_nearer = done;
    }
  }
  return !blocked && done < LAST_ATTEMPT_ENDS && spent < patience(attempt->fewest) &&
         (attempt->fewest < FAR_OFF || done - attempt->came_nearer < STALLED);
}

/* Runs the attempt that each walker has begun. TRUE if one of them succeeds. */
static gboolean run_attempt(LaybyCrew *crew) {
  LaybyBudget *budget = crew->budget;
  g_autoptr(LaybyTours) before = layby_tours_new(crew->walkers[0]->problem);
  layby_tours_copy(before, crew->walkers[0]->best);
  double began = layby_budget_done(budget);
  Attempt attempt = {began, began, G_MAXINT};
  gboolean success = FALSE;
  while (!success && deserves_more(crew, &attempt)) {
    /* Short at first, as most attempts succeed at once and the other threads then wait. */
    double share = 0.0005 + layby_budget_done(budget) - began;
    layby_crew_run(crew, layby_budget_step(budget, MIN(share, 0.01), 0.02), squeeze_job, NULL);
    LaybyWalker *leader = layby_crew_leader(crew);
    success = layby_walker_compare_absent(leader, leader->best, before) < 0 ||
              leader->best->n_tours < before->n_tours;
  }
  for (guint i = 0; !success && i < crew->count; i++)
    layby_squeeze_give_up(crew->walkers[i]);
  layby_crew_follow_leader(crew);
  return success;
}

static gboolean serve_more(LaybyCrew *crew) {
  if (!layby_squeeze_is_short(crew->walkers[0]))
    return FALSE;
  for (guint i = 0; i < crew->count; i++)
    layby_squeeze_begin_serving(crew->walkers[i]);
  return run_attempt(crew);
}

static gboolean save_vehicle(LaybyCrew *crew) {
  for (guint i = 0; i < crew->count; i++)
    if (!layby_squeeze_begin_saving(crew->walkers[i]))
      return FALSE;
  return run_attempt(crew);
}

typedef struct {
  const LaybyPool *pool;
  gboolean *born; /* to each walker */
} Litter;

/* The pool's first plan is the one that the attempts have left. */
static void breed_job(LaybyWalker *walker, guint index, LaybySlice *slice, gpointer data) {
  const Litter *litter = data;
  LaybySlice repair = layby_slice_again(slice, 3);
  litter->born[index] = litter->pool->count == 0 || layby_breed(walker, litter->pool, &repair);
  LaybySlice cooling = layby_slice_again(slice, 1);
  if (litter->born[index])
    layby_anneal(walker, &cooling, CHILD_COOLING);
  slice->spent = repair.spent + cooling.spent;
}

static void breed(LaybyCrew *crew) {
  LaybyBudget *budget = crew->budget;
  g_auto(LaybyPool) pool = {0};
  g_autofree gboolean *born = g_new0(gboolean, crew->count);
  double until = 1 - LAST_ANNEALING * (1 - layby_budget_done(budget));
  while (layby_budget_done(budget) < until) {
    /* Even the longest repair leaves something for the last annealing. */
    double share = layby_budget_step(budget, MIN(A_CHILD, (1 - until) / 5), 0.1);
    layby_crew_run(crew, share, breed_job, &(Litter){&pool, born});
    for (guint i = 0; i < crew->count; i++) {
      if (born[i])
        layby_pool_offer(&pool, crew->walkers[i]);
      else
        pool.failures++;
    }
    layby_crew_adopt(crew, pool.plans[0]);
  }
}

static void anneal_job(LaybyWalker *walker, guint index, LaybySlice *slice, gpointer cooling) {
  layby_anneal(walker, slice, *(const LaybyCooling *)cooling);
}

/* The threads cool apart for the first half, and then meet a few times. */
static void anneal(LaybyCrew *crew) {
  LaybyBudget *budget = crew->budget;
  double began = layby_budget_done(budget), meeting = 0.5;
  for (double done = began; done < 1; done = layby_budget_done(budget)) {
    double share = layby_budget_step(budget, 0.05, 0.05), cooled = (done - began) / (1 - began);
    if (cooled >= meeting && crew->count > 1) {
      layby_crew_follow_leader(crew);
      meeting += 0.2;
    }
    LaybyCooling cooling = layby_cooling_part(LAST_COOLING, cooled, cooled + share / (1 - began));
    layby_crew_run(crew, share, anneal_job, &cooling);
  }
}

LaybyDraft *layby_search_whole(LaybyBudget *budget, const LaybyDraft *start) {
  g_autoptr(LaybyCrew) crew = layby_crew_new(budget, start);
  while (serve_more(crew))
    continue;
  while (budget->day->objective.vehicles_first && save_vehicle(crew))
    continue;
  if (layby_crew_leader(crew)->best->n_absent == 0)
    breed(crew);
  anneal(crew);
  return layby_tours_to_draft(layby_crew_leader(crew)->best);
}
