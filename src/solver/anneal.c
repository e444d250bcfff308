#include "solver/anneal.h"

#include "solver/tune.h"

/* What driving an average leg costs: the unit of temperature. */
static double leg_cost(const LaybyTours *tours) {
  double cost = 0, legs = 1e-9;
  for (int i = 0; i < tours->n_tours; i++) {
    const LaybyTour *tour = &tours->tours[i];
    const LaybyKind *kind = &tours->problem->kinds[tour->kind];
    cost += kind->a_km * tour->km + kind->a_minute * tour->driving;
    legs += tour->n_stops + 1;
  }
  return MAX(cost / legs, 1e-6);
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
      layby_walker_accept(walker) && walker->best->n_absent == 0)
    layby_walker_return_to_best(walker);
}

/* A plan with every vehicle full is hard to change. So the walk may leave a customer out for a
 * while, at a price that rises as long as one is out and falls as long as none is. */
static void step_full(LaybyWalker *walker, double allowance, double unit) {
  const LaybyTours *current = walker->current;
  double bound = current->cost + allowance;
  for (int i = 0; i < current->n_absent; i++)
    bound += walker->absences[current->absent[i]];
  if (layby_walker_step(walker, 1, bound) && layby_walker_accept(walker) &&
      walker->problem->day->objective.vehicles_first)
    walker->most_tours = walker->best->n_tours;
}

void layby_anneal(LaybyWalker *walker, LaybySlice *slice, double from, double to) {
  const double hot = TUNE("HOT", 1), cold = TUNE("COLD", 0.1);
  double unit = leg_cost(walker->best), temperature = 0;
  if (walker->absence_price == 0)
    walker->absence_price = TUNE("PRICE", 10);
  while (layby_slice_goes_on(slice)) {
    gboolean is_short = walker->best->n_absent > 0;
    if (slice->spent % 64 == 1) {
      temperature = unit * hot * pow(cold / hot, from + (to - from) * slice->done);
      double share = TUNE("FEAS", 0.5), rate = TUNE("RATE", 0.02);
      walker->absence_price *=
          walker->current->n_absent > 0 ? 1 + rate * share : 1 - rate * (1 - share);
      walker->absence_price = CLAMP(walker->absence_price, TUNE("PMIN", 1000), 1e4);
      price_absences(walker, is_short ? 1 : walker->absence_price * unit);
    }
    double allowance = -temperature * log(layby_random_unit(&walker->random));
    if (is_short) {
      step_short(walker, allowance);
      if (walker->best->n_absent == 0)
        price_absences(walker, walker->absence_price * unit);
    } else {
      step_full(walker, allowance, unit);
    }
  }
}

const LaybyTours *layby_anneal_settle(LaybyWalker *walker) {
  price_absences(walker, 1e4 * leg_cost(walker->best));
  for (int i = 0; i < 100 && walker->best->n_absent == 0 && walker->current->n_absent > 0; i++)
    step_full(walker, 0, 0);
  gboolean as_good = layby_walker_compare_absent(walker, walker->current, walker->best) <= 0 &&
                     (!walker->problem->day->objective.vehicles_first ||
                      walker->current->n_tours <= walker->best->n_tours);
  return as_good ? walker->current : walker->best;
}
