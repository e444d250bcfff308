/* One thread's walk through the plans of one problem, by ruin and recreate. */
#pragma once

#include "solver/budget.h"
#include "solver/filter.h"
#include "solver/random.h"

typedef struct {
  LaybyProblem *problem;
  LaybyPricer *pricer;
  LaybyFilter *filter;
  LaybyRandom random;

  LaybyTours *current;
  LaybyTours *trial; /* what the operators work on */
  LaybyTours *best;
  int most_tours; /* that recreate may open, the fleet allowing */

  double *absences;  /* of each customer: the price of leaving it out */
  double lazy_fails; /* the recent share of iterations that needed each insertion checked */

  /* The attempt to serve more customers, or all of them with one vehicle fewer. */
  gboolean attempting;
  int attempt_fewest;                   /* that it has left out */
  double attempt_spent, attempt_missed; /* its first iterations, and their absent in all */
  double round_length, round_spent;     /* iterations, if it is made in rounds */

  int *queue, *tally; /* scratch, for each customer */
  float *order_keys;
} LaybyWalker;

/* Starts from `draft`, with its vehicles. */
LaybyWalker *layby_walker_new(const LaybyDay *day, const LaybyDraft *draft, guint64 seed,
                              int memory);
void layby_walker_free(LaybyWalker *walker);
/* Makes `plan` its best, and goes on from that. It may be of any walker of the same draft. */
void layby_walker_adopt(LaybyWalker *walker, const LaybyTours *plan);

/* Negative if `a` leaves out less that matters. */
int layby_walker_compare_absent(LaybyWalker *walker, const LaybyTours *a, const LaybyTours *b);
/* Negative if `a` is the better plan. */
int layby_walker_compare(LaybyWalker *walker, const LaybyTours *a, const LaybyTours *b);
/* Makes the trial current, and the best if it is. Says whether it was. */
gboolean layby_walker_accept(LaybyWalker *walker);
/* Gives up the walk since the best plan, and goes on from that. */
void layby_walker_return_to_best(LaybyWalker *walker);

/* One iteration: ruins and recreates the current plan as the trial. TRUE if that is legal, priced,
 * and `cost_weight` times its cost plus the absences of those it leaves out is within `bound`. */
gboolean layby_walker_step(LaybyWalker *walker, double cost_weight, double bound);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyWalker, layby_walker_free)
