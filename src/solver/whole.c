#include "solver/whole.h"

#include "solver/anneal.h"
#include "solver/breed.h"
#include "solver/recreate.h"
#include "solver/squeeze.h"
#include "solver/tune.h"

#define MEMORY 15

typedef struct {
  LaybyBudget *budget;
  const LaybyDraft *start;
  LaybyWalker **walkers;
  LaybySlice *slices;
  double share;         /* of the budget that the next slice takes */
  LaybyCooling cooling; /* over that slice */
  LaybyPool pool;
  gboolean *bred;
} Crew;

static void start_job(gpointer data, guint index) {
  Crew *crew = data;
  guint64 seed = layby_scramble(crew->budget->search->seed) + index;
  crew->walkers[index] =
      layby_walker_new(crew->budget->day, crew->start, seed, (int)TUNE("MEM", MEMORY));
  layby_fill(crew->walkers[index]);
}

static void squeeze_job(gpointer data, guint index) {
  Crew *crew = data;
  crew->slices[index] = layby_budget_slice(crew->budget, crew->share);
  LaybySlice slice = crew->slices[index];
  layby_squeeze(crew->walkers[index], &slice);
  crew->slices[index] = slice;
}

static void anneal_job(gpointer data, guint index) {
  Crew *crew = data;
  LaybySlice slice = layby_budget_slice(crew->budget, crew->share);
  layby_anneal(crew->walkers[index], &slice, crew->cooling);
  crew->slices[index] = slice;
}

static LaybyWalker *leader_of(const Crew *crew) {
  LaybyWalker *leader = crew->walkers[0];
  for (guint i = 1; i < crew->budget->threads; i++)
    if (layby_walker_compare(leader, crew->walkers[i]->best, leader->best) < 0)
      leader = crew->walkers[i];
  return leader;
}

static void follow_leader(Crew *crew) {
  LaybyWalker *leader = leader_of(crew);
  for (guint i = 0; i < crew->budget->threads; i++)
    if (crew->walkers[i] != leader)
      layby_walker_adopt(crew->walkers[i], leader);
  layby_walker_return_to_best(leader);
}

static void run_slice(Crew *crew, void (*job)(gpointer data, guint index)) {
  layby_run_together(crew->budget->threads, job, crew);
  guint64 spent = 1;
  for (guint i = 0; i < crew->budget->threads; i++)
    spent = MAX(spent, crew->slices[i].spent);
  crew->budget->iterations += spent;
  if (layby_budget_wants_report(crew->budget)) {
    g_autoptr(LaybyDraft) best = layby_tours_to_draft(leader_of(crew)->best);
    layby_budget_report(crew->budget, best);
  }
}

/* The share of the budget that an attempt deserves: the nearer it has come, the more. */
static double patience(int fewest) {
  return fewest <= 1   ? TUNE("P1", 0.6)
         : fewest == 2 ? TUNE("P2", 0.45)
         : fewest == 3 ? TUNE("P3", 0.3)
                       : TUNE("P4", 0.2);
}

static int fewest_left_out(const Crew *crew) {
  int fewest = G_MAXINT;
  for (guint i = 0; i < crew->budget->threads; i++)
    fewest = MIN(fewest, crew->walkers[i]->attempt_fewest);
  return fewest;
}

/* Runs the attempt that each walker has begun. TRUE if one of them succeeds. */
static gboolean squeeze(Crew *crew, double most) {
  LaybyBudget *budget = crew->budget;
  const LaybyTours *best = crew->walkers[0]->best;
  g_autoptr(LaybyTours) before = layby_tours_new(best->problem);
  layby_tours_copy(before, best);
  double began = layby_budget_done(budget), done = began, nearer = began;
  gboolean success = FALSE;
  int fewest = G_MAXINT;
  while (!success && done < TUNE("FMAX", 0.75) && done - began < MIN(most, patience(fewest)) && (fewest < TUNE("FAR", 7) || done - nearer < TUNE("STALL", 0.05))) {
    /* Short at first, as most attempts succeed at once and the other threads then wait. */
    crew->share = layby_budget_step(budget, MIN(0.0005 + done - began, 0.01), 0.02);
    run_slice(crew, squeeze_job);
    LaybyWalker *leader = leader_of(crew);
    success = layby_walker_compare_absent(leader, leader->best, before) < 0 ||
              leader->best->n_tours < before->n_tours;
    done = layby_budget_done(budget);
    nearer = fewest_left_out(crew) < fewest ? done : nearer;
    fewest = fewest_left_out(crew);
  }
  if (TUNE("LOG", 0))
    g_printerr("squeeze %d: %s at %.3f its %lu fewest %d\n",
               before->n_tours - 1, success ? "ok" : "no", done, budget->iterations, fewest);
  follow_leader(crew);
  return success;
}

static void serve_more(Crew *crew) {
  while (layby_squeeze_is_short(crew->walkers[0])) {
    for (guint i = 0; i < crew->budget->threads; i++)
      layby_squeeze_begin_serving(crew->walkers[i]);
    if (!squeeze(crew, 1))
      return;
  }
}

static gboolean save_vehicle(Crew *crew, double most) {
  for (guint i = 0; i < crew->budget->threads; i++)
    if (crew->walkers[0]->best->n_tours <= TUNE("ENOUGH", 0) || !layby_squeeze_begin_saving(crew->walkers[i]))
      return FALSE;
  return squeeze(crew, most);
}

static void save_vehicles(Crew *crew) {
  while (save_vehicle(crew, 1))
    continue;
}

static void breed_job(gpointer data, guint index) {
  Crew *crew = data;
  LaybyWalker *walker = crew->walkers[index];
  LaybySlice repair = layby_budget_slice(crew->budget, crew->share * TUNE("REPAIR", 3));
  crew->bred[index] = crew->pool.count == 0 || layby_breed(walker, &crew->pool, &repair);
  LaybySlice slice = layby_budget_slice(crew->budget, crew->share);
  if (crew->bred[index])
    layby_anneal(walker, &slice, (LaybyCooling){TUNE("BHOT", 0.5), TUNE("BCOLD", 0.16)});
  if (TUNE("LOG", 0) > 1) g_printerr("%d %.1f\n", crew->bred[index], walker->best->cost);
  slice.spent += repair.spent;
  crew->slices[index] = slice;
}

static void breed(Crew *crew) {
  LaybyBudget *budget = crew->budget;
  g_autofree gboolean *bred = g_new0(gboolean, budget->threads);
  crew->bred = bred;
  double until = 1 - TUNE("LAST", 0.3) * (1 - layby_budget_done(budget));
  while (layby_budget_done(budget) < until) {
    crew->share = layby_budget_step(budget, TUNE("CHILD", 0.02), 0.1);
    run_slice(crew, breed_job);
    for (guint i = 0; i < budget->threads; i++) {
      if (bred[i])
        layby_pool_offer(&crew->pool, crew->walkers[i]);
      else
        crew->pool.failures++;
    }
  }
  for (guint i = 0; crew->pool.count > 0 && i < budget->threads; i++) {
    layby_tours_copy(crew->walkers[i]->best, crew->pool.plans[0]);
    layby_walker_return_to_best(crew->walkers[i]);
  }
  layby_pool_clear(&crew->pool);
}

static void anneal(Crew *crew) {
  LaybyBudget *budget = crew->budget;
  double began = layby_budget_done(budget), meeting = 0.5;
  for (double done = began; done < 1; done = layby_budget_done(budget)) {
    crew->share = layby_budget_step(budget, 0.05, 0.05);
    double cooled = (done - began) / (1 - began);
    crew->cooling = layby_cooling_part((LaybyCooling){TUNE("AHOT", 0.5), TUNE("ACOLD", 0.1)}, cooled, cooled + crew->share / (1 - began));
    if (cooled >= meeting) {
      if (budget->threads > 1)
        follow_leader(crew);
      meeting += 0.2;
    }
    run_slice(crew, anneal_job);
  }
}

LaybyDraft *layby_search_whole(LaybyBudget *budget, const LaybyDraft *start) {
  g_autofree LaybyWalker **walkers = g_new0(LaybyWalker *, budget->threads);
  g_autofree LaybySlice *slices = g_new0(LaybySlice, budget->threads);
  Crew crew = {budget, start, walkers, slices};
  run_slice(&crew, start_job);
  follow_leader(&crew);

  serve_more(&crew);
  if (budget->day->objective.vehicles_first)
    save_vehicles(&crew);
  if (TUNE("STOP",0)) exit(0);
  if (walkers[0]->best->n_absent == 0) breed(&crew);
  anneal(&crew);

  LaybyDraft *best = layby_tours_to_draft(leader_of(&crew)->best);
  if (TUNE("LOG", 0))
    g_printerr("iterations %lu cost %.2f\n", budget->iterations, best->cost);
  for (guint i = 0; i < budget->threads; i++)
    layby_walker_free(walkers[i]);
  return best;
}
