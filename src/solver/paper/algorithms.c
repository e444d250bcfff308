/* Algorithms 1 to 3. The numbers in the comments are the lines of the paper's listings. */
#include "solver/paper/run.h"

/* What the paper leaves open. */
#define CONSTRUCTIONS 10
#define CONSTRUCTION_ENDS 0.03 /* of the budget */
#define FLEET_MINIMISATION_ENDS 0.5
#define MOST_RUINED_FOR_PENALTY 10 /* customers at a time */
#define MOST_RUINED_FOR_OBJECTIVE 12
#define MOST_DIVERSIFIED 4
#define LEAST_PATIENCE 100

#define LEAST_GAIN 1e-7

static int up_to(LaybyPaperRun *run, int most) {
  return 1 + layby_random_below(&run->mover.random, most);
}

/* An LNS procedure ends after so many movements in a row without a gain. */
static int patience(const LaybyPaperRun *run) {
  return MAX(run->mover.problem->n_customers, LEAST_PATIENCE);
}

/* Takes `solution` over. */
static void replace(LaybyPaperSolution **slot, LaybyPaperSolution *solution) {
  g_clear_pointer(slot, layby_paper_solution_free);
  *slot = solution;
}

/* Algorithm 1: Construction procedure */

static LaybyPaperSolution *construct(LaybyPaperRun *run) {
  LaybyMover *mover = &run->mover;
  LaybyPaperSolution *solution = layby_paper_solution_new();
  g_autoptr(GArray) cannot_go_alone = g_array_new(FALSE, FALSE, sizeof(int));
  double delta = layby_random_unit(&mover->random);
  LaybyRecreation cost = {.travel_time = delta, .waiting_time = 1 - delta};

  for (int customer = 0; customer < mover->problem->n_customers; customer++)
    g_array_append_val(solution->unrouted, customer);

  while (solution->unrouted->len > 0) {                                          /* 4, 20 */
    int pick = layby_random_below(&mover->random, (int)solution->unrouted->len); /* 6 */
    int customer = g_array_index(solution->unrouted, int, pick);
    g_array_remove_index_fast(solution->unrouted, pick);
    g_autoptr(LaybyPaperRoute) route = layby_paper_route_new(mover->problem, &customer, 1); /* 7 */
    if (!route->legal || route->end.penalty > 0) {
      g_array_append_val(cannot_go_alone, customer);
      continue;
    }

    /* Out of time, or stopped: random values are the quickest costs to finish with. */
    if (layby_budget_done(run->budget) >= 1)
      cost = (LaybyRecreation){.random_value = 1};
    cost.first_route = solution->routes->len; /* 19 */
    g_ptr_array_add(solution->routes, g_steal_pointer(&route));
    layby_basic_greedy(mover, solution, &cost); /* 12 to 17 */
  }

  g_array_append_vals(solution->unrouted, cannot_go_alone->data, cannot_go_alone->len);
  cost.first_route = 0;
  layby_basic_greedy(mover, solution, &cost);
  return solution;
}

static void construct_initial_solution(LaybyPaperRun *run) {
  run->incumbent = construct(run);
  for (int i = 1; i < CONSTRUCTIONS && layby_paper_goes_on(run, CONSTRUCTION_ENDS); i++) {
    g_autoptr(LaybyPaperSolution) other = construct(run);
    if (other->routes->len < run->incumbent->routes->len &&
        other->unrouted->len <= run->incumbent->unrouted->len)
      replace(&run->incumbent, g_steal_pointer(&other));
  }
}

/* Algorithm 2: Minimisation of the number of vehicles procedure */

static const LaybyRecreation travel_and_waiting = {
    .travel_time = 1, .waiting_time = 1, .may_be_late = TRUE};

/* Those whom the incumbent leaves out stay out until Algorithm 3. */
static LaybyPaperSolution *remove_one_route(LaybyPaperRun *run) {
  LaybyPaperSolution *solution = layby_paper_solution_copy(run->incumbent);
  g_array_set_size(solution->unrouted, 0);
  layby_paper_drop_smallest_route(solution);
  layby_basic_greedy(&run->mover, solution, &travel_and_waiting);
  return solution;
}

/* A customer whom the load or the drivers' hours keep out outweighs any lateness. */
static int compare_penalties(const LaybyPaperSolution *a, const LaybyPaperSolution *b) {
  double gap = layby_paper_penalty(a) - layby_paper_penalty(b);
  if (a->unrouted->len != b->unrouted->len)
    return (int)a->unrouted->len - (int)b->unrouted->len;
  return (gap > LEAST_GAIN) - (gap < -LEAST_GAIN);
}

static gboolean has_no_penalty(const LaybyPaperSolution *solution) {
  return solution->unrouted->len == 0 && layby_paper_penalty(solution) == 0;
}

static void diversification_penalty(LaybyPaperRun *run, LaybyPaperSolution **current) {
  g_autoptr(LaybyPaperSolution) trial = layby_paper_solution_copy(*current);
  LaybyRecreation elsewhere = travel_and_waiting;
  elsewhere.different_route = TRUE;

  if (has_no_penalty(trial) ||
      !layby_paper_ruin(&run->mover, trial, LAYBY_WORST_REMOVAL, up_to(run, MOST_DIVERSIFIED)) ||
      !layby_paper_ruin(&run->mover, trial, LAYBY_RANDOM_RUIN, up_to(run, MOST_DIVERSIFIED)))
    return;
  layby_basic_greedy(&run->mover, trial, &elsewhere);
  replace(current, g_steal_pointer(&trial));
}

/* Section 6: the ruins take turns, and only Sequential-Ruin is followed by random costs. */
static void lns_penalty_reduction(LaybyPaperRun *run, LaybyPaperSolution **current) {
  static const LaybyRecreation at_random = {.random_value = 1, .may_be_late = TRUE};

  for (int turn = 0, failures = 0; failures < patience(run) && !has_no_penalty(*current) &&
                                   layby_paper_goes_on(run, FLEET_MINIMISATION_ENDS);
       turn++, failures++) {
    LaybyPaperRuin ruin = turn % LAYBY_N_RUINS;
    g_autoptr(LaybyPaperSolution) trial = layby_paper_solution_copy(*current);
    if (!layby_paper_ruin(&run->mover, trial, ruin, up_to(run, MOST_RUINED_FOR_PENALTY)))
      continue;
    layby_basic_greedy(&run->mover, trial,
                       ruin == LAYBY_SEQUENTIAL_RUIN ? &at_random : &travel_and_waiting);

    int order = compare_penalties(trial, *current);
    if (order < 0)
      failures = 0;
    if (order <= 0)
      replace(current, g_steal_pointer(&trial));
  }
}

/* With a measure alone to minimise, vehicles matter only as far as the fleet is short of them. */
static gboolean wants_fewer_vehicles(const LaybyPaperRun *run) {
  guint enough = run->budget->day->objective.vehicles_first ? 0 : run->fleet;
  return run->incumbent->routes->len > MAX(run->fewest, enough);
}

static void minimise_vehicles(LaybyPaperRun *run) {
  g_autoptr(LaybyPaperSolution) current = NULL;

  while (wants_fewer_vehicles(run) && layby_paper_goes_on(run, FLEET_MINIMISATION_ENDS)) { /* 10 */
    if (!current)
      current = remove_one_route(run);      /* 2, 8 */
    diversification_penalty(run, &current); /* 4 */
    lns_penalty_reduction(run, &current);   /* 5 */
    if (has_no_penalty(current)) {          /* 6 */
      const GArray *left_out = run->incumbent->unrouted;
      g_array_append_vals(current->unrouted, left_out->data, left_out->len);
      layby_paper_drop_empty_routes(current);
      replace(&run->incumbent, g_steal_pointer(&current)); /* 7 */
    }
  }
}

/* Algorithm 3: Minimisation of the travel distance/route duration procedure */

typedef struct {
  guint unrouted, vehicles;
  double measure;
} Objective;

static Objective objective_of(const LaybyPaperRun *run, const LaybyPaperSolution *solution,
                              gboolean best_departures) {
  return (Objective){
      solution->unrouted->len,
      run->budget->day->objective.vehicles_first ? solution->routes->len : 0,
      layby_paper_measure(run->mover.problem, solution, best_departures),
  };
}

static gboolean is_better(Objective a, Objective b) {
  if (a.unrouted != b.unrouted)
    return a.unrouted < b.unrouted;
  return a.vehicles != b.vehicles ? a.vehicles < b.vehicles : a.measure < b.measure - LEAST_GAIN;
}

/* A solution is known to the tabu search by the value of its objective function. */
static gpointer tabu_key(Objective objective) {
  return GSIZE_TO_POINTER((gsize)fmod(round(objective.measure * 1e5), G_MAXINT32));
}

/* FALSE if the result is late, or serves fewer than `current`. */
static gboolean recreate(LaybyPaperRun *run, LaybyPaperSolution *trial,
                         const LaybyPaperSolution *current, const LaybyRecreation *cost) {
  if (!run->budget->day->objective.vehicles_first && trial->routes->len < run->fleet)
    g_ptr_array_add(trial->routes, layby_paper_route_new(run->mover.problem, NULL, 0));
  layby_basic_greedy(&run->mover, trial, cost);
  layby_paper_drop_empty_routes(trial);
  return trial->unrouted->len <= current->unrouted->len && layby_paper_penalty(trial) == 0;
}

static const LaybyRecreation random_value = {.random_value = 1};

static void diversification_second_objective(LaybyPaperRun *run, LaybyPaperSolution **current,
                                             GHashTable *tabu) {
  for (int tries = 0; tries < patience(run) && layby_paper_goes_on(run, 1); tries++) {
    g_autoptr(LaybyPaperSolution) trial = layby_paper_solution_copy(*current);
    gboolean legal = TRUE;
    for (int sequence = 0; sequence < 2 && legal; sequence++)
      legal =
          layby_paper_ruin(&run->mover, trial, LAYBY_SEQUENTIAL_RUIN, up_to(run, MOST_DIVERSIFIED));
    if (legal && recreate(run, trial, *current, &random_value) &&
        !g_hash_table_contains(tabu, tabu_key(objective_of(run, trial, FALSE)))) {
      replace(current, g_steal_pointer(&trial));
      return;
    }
  }
}

static LaybyRecreation insertion_cost_trp(LaybyPaperRun *run, int turn) {
  if (turn == 1)
    return (LaybyRecreation){.duration = 1};
  if (turn == 2)
    return random_value;

  double travel = layby_random_unit(&run->mover.random);
  double waiting = layby_random_unit(&run->mover.random);
  double distance = layby_random_unit(&run->mover.random);
  double sum = travel + waiting + distance;
  return (LaybyRecreation){travel / sum, waiting / sum, distance / sum};
}

/* Section 6: each of the three ruins is used with each of the three insertion costs in turn. */
static void lns_multi_objective(LaybyPaperRun *run, LaybyPaperSolution **current,
                                GHashTable *tabu) {
  static const LaybyPaperRuin ruins[] = {LAYBY_RANDOM_RUIN, LAYBY_RADIAL_RUIN,
                                         LAYBY_SEQUENTIAL_RUIN};
  Objective objective = objective_of(run, *current, FALSE);

  for (int turn = 0, failures = 0; failures < patience(run) && layby_paper_goes_on(run, 1);
       turn++, failures++) {
    g_autoptr(LaybyPaperSolution) trial = layby_paper_solution_copy(*current);
    LaybyRecreation cost = insertion_cost_trp(run, turn / 3 % 3);
    if (!layby_paper_ruin(&run->mover, trial, ruins[turn % 3],
                          up_to(run, MOST_RUINED_FOR_OBJECTIVE)) ||
        !recreate(run, trial, *current, &cost))
      continue;

    Objective reached = objective_of(run, trial, FALSE);
    if (is_better(reached, objective) && !g_hash_table_contains(tabu, tabu_key(reached))) {
      replace(current, g_steal_pointer(&trial));
      objective = reached;
      failures = 0;
    }
  }
  g_hash_table_add(tabu, tabu_key(objective));
}

static void minimise_second_objective(LaybyPaperRun *run) {
  g_autoptr(GHashTable) tabu = g_hash_table_new(NULL, NULL);
  g_autoptr(LaybyPaperSolution) current = layby_paper_solution_copy(run->incumbent);
  Objective incumbent = objective_of(run, run->incumbent, TRUE);

  while (layby_paper_goes_on(run, 1)) {                    /* 3, 9 */
    diversification_second_objective(run, &current, tabu); /* 4 */
    lns_multi_objective(run, &current, tabu);              /* 5 */
    Objective reached = objective_of(run, current, TRUE);
    if (is_better(reached, incumbent)) {                            /* 6 */
      replace(&run->incumbent, layby_paper_solution_copy(current)); /* 7 */
      incumbent = reached;
    }
  }
}

/* Line 10 is left to the scheduler that finishes every plan, which tries all of its departures. */
void layby_paper_algorithms(LaybyPaperRun *run) {
  construct_initial_solution(run); /* 1 */
  minimise_vehicles(run);          /* 2 */
  while (run->incumbent->routes->len > run->fleet)
    layby_paper_drop_smallest_route(run->incumbent);
  minimise_second_objective(run);
}
