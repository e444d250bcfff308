/* One run of the paper's method: what its three algorithms share. */
#pragma once

#include "solver/budget.h"
#include "solver/paper/moves.h"

typedef struct {
  LaybyBudget *budget;
  LaybyMover mover;
  guint fleet;  /* vehicles that may be used */
  guint fewest; /* that could carry the load */
  LaybyPaperSolution *incumbent;
} LaybyPaperRun;

/* Counts an iteration and reports the incumbent when that is due, unless the share `until` of the
 * budget is spent. */
gboolean layby_paper_goes_on(LaybyPaperRun *run, double until);

/* Algorithms 1 to 3, which leave their result in `run->incumbent`. */
void layby_paper_algorithms(LaybyPaperRun *run);
