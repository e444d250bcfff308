#include "solver/squeeze.h"

#include "solver/anneal.h"
#include "solver/recreate.h"

/* In the cost of an average leg. The cost counts too, as short routes leave room for the absent. */
#define FIRST_ABSENCE 5
#define ABSENCE_GROWS 0.025 /* with each iteration */
#define TEMPERATURE 0.5

/* Iterations for each customer. */
#define FAIR_TRIAL 30.0
#define FIRST_ROUND 40

#define PINNED 0.2 /* customers above the fewest, on average */
#define ROUNDS_GROW 1.3
#define ROUND_COOLING ((LaybyCooling){1, 0.1})

static gboolean can_go_alone(LaybyWalker *walker, int customer) {
  for (int kind = 0; kind < walker->problem->n_kinds; kind++)
    if (isfinite(layby_pricer_solo(walker->pricer, kind, customer)))
      return TRUE;
  return FALSE;
}

gboolean layby_squeeze_is_short(LaybyWalker *walker) {
  for (int i = 0; i < walker->best->n_absent; i++)
    if (can_go_alone(walker, walker->best->absent[i]))
      return TRUE;
  return FALSE;
}

/* Only an order's priority makes it dearer to leave out than another. */
static double weight_of(const LaybyWalker *walker, int customer) {
  int rank = walker->best->n_absent > 0 ? walker->problem->orders[customer].rank : 0;
  return 1 + 8 * rank;
}

static void begin(LaybyWalker *walker) {
  layby_walker_return_to_best(walker);
  walker->attempting = TRUE;
  walker->attempt_fewest = G_MAXINT;
  walker->attempt_missed = walker->attempt_spent = 0;
  walker->round_length = FIRST_ROUND * walker->problem->n_customers;
  walker->round_spent = 0;
  for (int customer = 0; customer < walker->problem->n_customers; customer++)
    walker->absences[customer] = weight_of(walker, customer) * FIRST_ABSENCE;
}

void layby_squeeze_begin_serving(LaybyWalker *walker) {
  begin(walker);
  for (int i = 0; i < walker->best->n_absent; i++)
    if (!can_go_alone(walker, walker->best->absent[i]))
      walker->absences[walker->best->absent[i]] = 0;
}

void layby_squeeze_resume(LaybyWalker *walker) {
  walker->attempting = TRUE;
  walker->most_tours = walker->best->n_tours;
  for (int customer = 0; customer < walker->problem->n_customers; customer++)
    walker->absences[customer] = MAX(walker->absences[customer], FIRST_ABSENCE);
}

static gboolean could_do_with_fewer(const LaybyTours *tours) {
  const LaybyProblem *problem = tours->problem;
  g_autoptr(GArray) served = g_array_new(FALSE, FALSE, sizeof(int));
  for (int customer = 0; customer < problem->n_customers; customer++)
    if (tours->nodes[customer].tour >= 0)
      g_array_append_val(served, problem->orders[customer].index);
  return tours->n_tours > (int)layby_fewest_vehicles(problem->day, served);
}

gboolean layby_squeeze_begin_saving(LaybyWalker *walker) {
  if (!could_do_with_fewer(walker->best))
    return FALSE;
  begin(walker);
  LaybyTours *tours = walker->current;
  for (int i = 0; i < tours->n_absent; i++)
    walker->absences[tours->absent[i]] = 0;

  layby_tours_empty(tours, layby_tours_smallest(tours));
  layby_tours_tidy(tours);
  layby_tours_price(tours, walker->pricer, INFINITY);
  walker->most_tours = tours->n_tours;
  return TRUE;
}

static gboolean has_had_trial(const LaybyWalker *walker) {
  return walker->attempt_spent >= FAIR_TRIAL * walker->problem->n_customers;
}

/* Where hours or loads are what is short, the number left out wanders well above its least. Where
 * it stays there from the first, some customers' windows clash so that each needs a vehicle. Later
 * on that says nothing, as absences have grown dear. */
gboolean layby_squeeze_is_blocked(const LaybyWalker *walker) {
  return has_had_trial(walker) &&
         walker->attempt_missed < (walker->attempt_fewest + PINNED) * walker->attempt_spent;
}

/* One iteration. TRUE if the attempt has succeeded. */
static gboolean step(LaybyWalker *walker, double cost_weight, double temperature) {
  const LaybyTours *current = walker->current;
  double absences = 0;
  int missed = 0;
  for (int i = 0; i < current->n_absent; i++) {
    double *absence = &walker->absences[current->absent[i]];
    /* One who costs nothing has been given up. */
    if (*absence > 0) {
      *absence += weight_of(walker, current->absent[i]) * ABSENCE_GROWS;
      missed++;
    }
    absences += *absence;
  }
  walker->attempt_fewest = MIN(walker->attempt_fewest, missed);
  if (!has_had_trial(walker)) {
    walker->attempt_missed += missed;
    walker->attempt_spent++;
  }

  double allowance = -temperature * log(layby_random_unit(&walker->random));
  if (!layby_walker_step(walker, cost_weight,
                         absences + cost_weight * current->cost + allowance + 1e-3))
    return FALSE;
  int served = layby_walker_compare_absent(walker, walker->trial, walker->best);
  gboolean success = served < 0 || (served == 0 && walker->trial->n_tours < walker->best->n_tours);
  return layby_walker_accept(walker) && success;
}

gboolean layby_squeeze(LaybyWalker *walker, LaybySlice *slice) {
  double cost_weight = 1 / layby_tours_leg_cost(walker->best);
  while (layby_slice_goes_on(slice))
    if (step(walker, cost_weight, TEMPERATURE))
      return TRUE;
  return FALSE;
}

static void start_round(LaybyWalker *walker) {
  layby_tours_empty_all(walker->current);
  layby_tours_price(walker->current, walker->pricer, INFINITY);
  for (int customer = 0; customer < walker->problem->n_customers; customer++)
    if (walker->absences[customer] > 0)
      walker->absences[customer] = weight_of(walker, customer) * FIRST_ABSENCE;
  walker->round_length *= ROUNDS_GROW;
  walker->round_spent = 0;
}

gboolean layby_squeeze_in_rounds(LaybyWalker *walker, LaybySlice *slice) {
  double cost_weight = 1 / layby_tours_leg_cost(walker->best);
  while (layby_slice_goes_on(slice)) {
    if (++walker->round_spent >= walker->round_length)
      start_round(walker);
    double cooled = walker->round_spent / walker->round_length;
    if (step(walker, cost_weight, layby_cooling_at(ROUND_COOLING, cooled)))
      return TRUE;
  }
  return FALSE;
}

void layby_squeeze_give_up(LaybyWalker *walker) {
  g_autoptr(LaybyTours) before = layby_tours_new(walker->problem);
  layby_tours_copy(before, walker->best);
  layby_walker_adopt(walker, walker->current);
  layby_fill(walker);
  if (layby_walker_compare(walker, before, walker->best) < 0)
    layby_walker_adopt(walker, before);
}
