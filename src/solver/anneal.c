#include "solver/anneal.h"

double layby_cooling_at(LaybyCooling cooling, double share) {
  return cooling.hot * pow(cooling.cold / cooling.hot, share);
}

LaybyCooling layby_cooling_part(LaybyCooling whole, double from, double to) {
  return (LaybyCooling){layby_cooling_at(whole, from), layby_cooling_at(whole, to)};
}

static void price_absences(LaybyWalker *walker, double price) {
  for (int customer = 0; customer < walker->problem->n_customers; customer++)
    walker->absences[customer] = price;
}

/* Where some must be left out, who is served comes before any cost. */
static void step_short(LaybyWalker *walker, double allowance) {
  const LaybyTours *current = walker->current, *trial = walker->trial;
  /* With one rank, more absences can be told early. */
  double bound = walker->problem->n_ranks == 1 ? current->n_absent + 0.5 : INFINITY;
  if (!layby_walker_step(walker, 0, bound))
    return;
  int order = layby_walker_compare_absent(walker, trial, current);
  if (order == 0 && walker->problem->day->objective.vehicles_first)
    order = trial->n_tours - current->n_tours;
  if ((order < 0 || (order == 0 && trial->cost < current->cost + allowance)) &&
      layby_walker_accept(walker) && walker->best->n_absent == 0) {
    layby_walker_return_to_best(walker);
    price_absences(walker, INFINITY);
  }
}

static void step_full(LaybyWalker *walker, double allowance) {
  if (layby_walker_step(walker, 1, walker->current->cost + allowance) &&
      layby_walker_accept(walker) && walker->problem->day->objective.vehicles_first)
    walker->most_tours = walker->best->n_tours;
}

void layby_anneal(LaybyWalker *walker, LaybySlice *slice, LaybyCooling cooling) {
  double unit = layby_tours_leg_cost(walker->best), temperature = 0;
  price_absences(walker, walker->best->n_absent > 0 ? 1 : INFINITY);
  while (layby_slice_goes_on(slice)) {
    if (slice->spent % 64 == 1)
      temperature = unit * layby_cooling_at(cooling, slice->done);
    double allowance = -temperature * log(layby_random_unit(&walker->random));
    if (walker->best->n_absent > 0)
      step_short(walker, allowance);
    else
      step_full(walker, allowance);
  }
}
