#include "solver/regions.h"

#include "solver/anneal.h"
#include "solver/partition.h"
#include "solver/recreate.h"
#include "solver/squeeze.h"

#include <string.h>

#define MEMORY 12
#define GROUP_SIZE 250
#define REGION_SIZE 200
/* Shares of the budget: where saving vehicles ends, and how long it may come no nearer. */
#define LAST_ATTEMPT_ENDS 0.6
#define STALLED 0.15

/* So many iterations for each customer are enough to cool from the top. */
#define AMPLE 300
#define HOTTEST 2.0
#define COLDEST 0.03
#define DESCENT ((LaybyCooling){0.25, 0.07})
#define KEEPING_WARM ((LaybyCooling){0.35, 0.35})

typedef struct Search Search;
/* Works on one region for a slice, and returns the tours to keep. */
typedef const LaybyTours *(*Work)(Search *search, LaybyWalker *walker, LaybySlice *slice);

struct Search {
  LaybyBudget *budget;
  const LaybyDay *day;
  LaybyRandom random;
  LaybyDraft *current;
  LaybyDraft *best;
  guint n_customers;
  double *absences; /* of each customer of the day, while a vehicle is being saved */

  /* The round in hand. */
  GPtrArray *regions;
  Work work;
  guint64 seed;
  double share;
  LaybyCooling cooling;
  guint64 *spent; /* by each thread */
};

static void work_on_regions(gpointer data, guint thread) {
  Search *search = data;
  guint threads = search->budget->threads, count = search->regions->len;
  LaybySlice round = layby_budget_slice(search->budget, search->share);
  for (guint i = thread; i < count; i += threads) {
    LaybyDraft *region = g_ptr_array_index(search->regions, i);
    g_autoptr(LaybyWalker) walker = layby_walker_new(search->day, region, search->seed + i, MEMORY);
    LaybySlice slice = layby_slice_part(&round, (count - i + threads - 1) / threads);
    const LaybyTours *kept =
        walker->problem->n_customers > 0 ? search->work(search, walker, &slice) : walker->best;
    round.spent += slice.spent;
    g_ptr_array_index(search->regions, i) = layby_tours_to_draft(kept);
    layby_draft_free(region);
  }
  search->spent[thread] = round.spent;
}

static void keep_if_best(Search *search) {
  if (search->best && layby_draft_compare(search->day, search->current, search->best) >= 0)
    return;
  g_clear_pointer(&search->best, layby_draft_free);
  search->best = layby_draft_copy(search->current);
}

static guint region_size(const Search *search) {
  return CLAMP(search->n_customers / search->budget->threads, REGION_SIZE / 2, REGION_SIZE);
}

/* A round on every region leaves the current draft with its true cost; one on `most` does not. */
static void run_round(Search *search, Work work, double share, guint most) {
  LaybyBudget *budget = search->budget;
  g_autoptr(GPtrArray) regions =
      layby_take_regions(search->day, search->current, region_size(search), most, &search->random);
  search->regions = regions;
  search->work = work;
  search->share = share;
  search->seed = layby_random_next(&search->random);
  layby_run_together(budget->threads, work_on_regions, search);

  layby_budget_spend(budget, search->spent);
  for (guint i = 0; i < regions->len; i++)
    layby_draft_absorb(search->current, g_ptr_array_index(regions, i));
  if (most == G_MAXUINT)
    keep_if_best(search);
  layby_budget_report(budget, search->best);
}

static const LaybyTours *just_price(Search *search, LaybyWalker *walker, LaybySlice *slice) {
  return walker->best;
}

static const LaybyTours *fill(Search *search, LaybyWalker *walker, LaybySlice *slice) {
  layby_fill(walker);
  return walker->best;
}

/* Each group of customers gets routes of its own, from its share of the vehicles. */
static void plan_groups(Search *search) {
  LaybyDraft *draft = search->current;
  g_autoptr(GPtrArray) groups = layby_group_customers(search->day, draft->absent, GROUP_SIZE);
  gint64 left = draft->absent->len;
  g_array_set_size(draft->absent, 0);
  for (guint i = 0; i < groups->len; i++) {
    const GArray *group = g_ptr_array_index(groups, i);
    g_autoptr(LaybyDraft) part = layby_draft_new();
    g_array_append_vals(part->absent, group->data, group->len);
    for (guint type = 0; type < search->day->types->len; type++) {
      part->spare[type] = (int)(((gint64)draft->spare[type] * group->len + left - 1) / left);
      draft->spare[type] -= part->spare[type];
    }
    left -= group->len;
    g_autoptr(LaybyWalker) walker =
        layby_walker_new(search->day, part, layby_random_next(&search->random), MEMORY);
    layby_fill(walker);
    g_autoptr(LaybyDraft) planned = layby_tours_to_draft(walker->best);
    layby_draft_absorb(draft, planned);
  }
}

/* The routes of a plan to start from may be anywhere; a region makes sure of them one by one. */
static void check_start(Search *search) {
  g_autoptr(LaybyDraft) start = g_steal_pointer(&search->current);
  search->current = layby_draft_copy(start);
  g_ptr_array_set_size(search->current->routes, 0);
  while (start->routes->len > 0) {
    g_autoptr(LaybyDraft) part = layby_draft_new();
    g_ptr_array_add(part->routes, g_ptr_array_steal_index(start->routes, start->routes->len - 1));
    g_autoptr(LaybyWalker) walker = layby_walker_new(search->day, part, 0, 1);
    g_autoptr(LaybyDraft) checked = layby_tours_to_draft(walker->best);
    layby_draft_absorb(search->current, checked);
  }
}

static void make_first_plan(Search *search) {
  check_start(search);
  if (search->current->routes->len == 0)
    plan_groups(search);
  keep_if_best(search);
  for (guint before = G_MAXUINT;
       search->current->absent->len > 0 && search->current->absent->len < before;) {
    before = search->current->absent->len;
    run_round(search, fill, 0, G_MAXUINT);
  }
  layby_budget_report(search->budget, search->best);
}

/* What a region can do by itself: serve more of its own, then do with fewer vehicles. */
static const LaybyTours *squeeze_alone(Search *search, LaybyWalker *walker, LaybySlice *slice) {
  layby_fill(walker);
  /* A short descent frees the time and the km that a vehicle's customers will need. */
  LaybySlice descent = layby_slice_part(slice, 4);
  layby_anneal(walker, &descent, DESCENT);
  slice->spent += descent.spent;
  while (layby_squeeze_is_short(walker)) {
    layby_squeeze_begin_serving(walker);
    if (!layby_squeeze(walker, slice))
      return walker->best;
  }
  while (search->day->objective.vehicles_first && layby_squeeze_begin_saving(walker))
    if (!layby_squeeze(walker, slice))
      break;
  return walker->best;
}

static double round_share(const Search *search, double share) {
  /* Long enough for a region to repay its tables; short enough for the threads to mix. */
  double regions_a_thread =
      MAX(1.0, (double)search->n_customers / region_size(search) / search->budget->threads);
  return layby_budget_step(search->budget, share, regions_a_thread * 0.03);
}

static void squeeze_regions(Search *search) {
  for (int idle = 0; idle < 2 && layby_budget_done(search->budget) < LAST_ATTEMPT_ENDS;) {
    guint routes = search->current->routes->len, absent = search->current->absent->len;
    if (absent == 0 && !search->day->objective.vehicles_first)
      return;
    run_round(search, squeeze_alone, round_share(search, 0.08), G_MAXUINT);
    idle = search->current->routes->len < routes || search->current->absent->len < absent
               ? 0
               : idle + 1;
  }
}

/* Goes on with the attempt that the whole day is making: its absent customers move from region to
 * region, until there is room for them. */
static const LaybyTours *squeeze_on(Search *search, LaybyWalker *walker, LaybySlice *slice) {
  const LaybyProblem *problem = walker->problem;
  if (walker->best->n_absent == 0) {
    layby_anneal(walker, slice, KEEPING_WARM);
    return walker->current;
  }
  for (int customer = 0; customer < problem->n_customers; customer++)
    walker->absences[customer] = search->absences[problem->orders[customer].index];
  layby_squeeze_resume(walker);
  while (walker->best->n_absent > 0 && layby_squeeze(walker, slice))
    continue;
  for (int customer = 0; customer < problem->n_customers; customer++)
    search->absences[problem->orders[customer].index] = walker->absences[customer];
  return walker->best->n_absent == 0 ? walker->best : walker->current;
}

static void drop_smallest_route(Search *search) {
  LaybyDraft *draft = search->current;
  guint smallest = 0;
  for (guint i = 1; i < draft->routes->len; i++)
    if (layby_draft_route(draft, i)->stops->len < layby_draft_route(draft, smallest)->stops->len)
      smallest = i;
  g_autoptr(LaybyDraft) dropped = layby_draft_new();
  g_ptr_array_add(dropped->routes, g_ptr_array_steal_index(draft->routes, smallest));
  draft->spare[layby_draft_route(dropped, 0)->vehicle.type]++;
  layby_draft_list_customers(dropped, draft->absent);
}

static void return_to_best(Search *search) {
  layby_draft_free(search->current);
  search->current = layby_draft_copy(search->best);
}

/* Tries for one vehicle fewer, with the room that all regions have between them. */
static gboolean save_vehicle(Search *search) {
  LaybyBudget *budget = search->budget;
  LaybyDraft *draft = search->current;
  g_autoptr(GArray) given_up = g_steal_pointer(&draft->absent);
  g_autoptr(GArray) served = g_array_new(FALSE, FALSE, sizeof(int));
  draft->absent = g_array_sized_new(FALSE, FALSE, sizeof(int), 1);
  layby_draft_list_customers(draft, served);
  gboolean possible = draft->routes->len > layby_fewest_vehicles(search->day, served);
  if (possible)
    drop_smallest_route(search);
  memset(search->absences, 0, search->day->customers->len * sizeof *search->absences);

  double hopeful = layby_budget_done(budget), done = hopeful;
  for (guint fewest = G_MAXUINT;
       draft->absent->len > 0 && done < LAST_ATTEMPT_ENDS && done - hopeful < STALLED;) {
    run_round(search, squeeze_on, layby_budget_step(budget, 0.01, 0.015), budget->threads);
    done = layby_budget_done(budget);
    if (draft->absent->len < fewest)
      hopeful = done;
    fewest = MIN(fewest, draft->absent->len);
  }
  if (!possible || draft->absent->len > 0) {
    return_to_best(search);
    return FALSE;
  }
  g_array_append_vals(draft->absent, given_up->data, given_up->len);
  run_round(search, just_price, 0, G_MAXUINT);
  return TRUE;
}

/* The walk goes on in the next round from where it stands, until it has all but cooled. */
static const LaybyTours *anneal(Search *search, LaybyWalker *walker, LaybySlice *slice) {
  layby_anneal(walker, slice, search->cooling);
  gboolean more_vehicles =
      search->day->objective.vehicles_first && walker->current->n_tours > walker->best->n_tours;
  return search->cooling.cold < 1.25 * COLDEST || more_vehicles ? walker->best : walker->current;
}

/* With few iterations for each customer, there is no time to cool from the top. */
static double starting_temperature(const Search *search, double iterations_a_customer) {
  return CLAMP(HOTTEST * sqrt(iterations_a_customer / AMPLE), 2 * COLDEST, HOTTEST);
}

static void anneal_regions(Search *search) {
  LaybyBudget *budget = search->budget;
  double before = layby_budget_done(budget);
  guint64 iterations = budget->iterations;
  if (before >= 1)
    return;
  search->cooling = DESCENT;
  run_round(search, anneal, round_share(search, 0.05), G_MAXUINT);

  double began = layby_budget_done(budget);
  double to_come = (double)(budget->iterations - iterations) * budget->threads * (1 - began) /
                   fmax(began - before, 1e-9);
  LaybyCooling whole = {starting_temperature(search, to_come / search->n_customers), COLDEST};
  for (double done = began; done < 1; done = layby_budget_done(budget)) {
    double share = round_share(search, 0.1);
    search->cooling = layby_cooling_part(whole, (done - began) / (1 - began),
                                         (done + share - began) / (1 - began));
    run_round(search, anneal, share, G_MAXUINT);
  }
}

LaybyDraft *layby_search_regions(LaybyBudget *budget, const LaybyDraft *start) {
  const LaybyDay *day = budget->day;
  g_autoptr(GArray) customers = g_array_new(FALSE, FALSE, sizeof(int));
  layby_draft_list_customers(start, customers);
  g_autofree double *absences = g_new0(double, day->customers->len);
  g_autofree guint64 *spent = g_new0(guint64, budget->threads);
  Search search = {
      .budget = budget,
      .day = day,
      .random = {layby_scramble(budget->search->seed)},
      .current = layby_draft_copy(start),
      .n_customers = customers->len,
      .absences = absences,
      .spent = spent,
  };

  make_first_plan(&search);
  squeeze_regions(&search);
  while (day->objective.vehicles_first && save_vehicle(&search))
    continue;
  anneal_regions(&search);
  layby_draft_free(search.current);
  return search.best;
}
