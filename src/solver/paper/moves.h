/* The LNS movements of the paper's section 4: four destruction procedures and one of recreation. */
#pragma once

#include "solver/paper/solution.h"
#include "solver/random.h"

typedef enum {
  LAYBY_RANDOM_RUIN,
  LAYBY_RADIAL_RUIN,
  LAYBY_SEQUENTIAL_RUIN,
  LAYBY_WORST_REMOVAL,
  LAYBY_N_RUINS,
} LaybyPaperRuin;

/* How Basic-Greedy goes about one recreation. */
typedef struct {
  /* The insertion cost: a weight for the change in each of the Scheduler's return values. */
  double travel_time, waiting_time, distance, duration, random_value;
  gboolean may_be_late; /* a customer with no punctual place takes the least penalty, and first */
  gboolean different_route; /* nobody goes back to the route that it was removed from */
  guint first_route;        /* those before it are left alone */
} LaybyRecreation;

/* The problem, the random numbers and the working memory of the movements. */
typedef struct {
  LaybyProblem *problem;
  LaybyRandom random;
  gboolean *removed; /* of each customer; all FALSE between movements */
  int *came_from;    /* of each customer: the route that it was last removed from */
  GArray *offers;
} LaybyMover;

void layby_mover_init(LaybyMover *mover, LaybyProblem *problem, guint64 seed);
void layby_mover_clear(LaybyMover *mover);

/* Makes up to `count` more customers unrouted. FALSE if a route that is left breaks the drivers'
 * hours, as one may that has lost a place to rest; the solution is then of no further use. */
gboolean layby_paper_ruin(LaybyMover *mover, LaybyPaperSolution *solution, LaybyPaperRuin ruin,
                          int count);

/* Inserts the cheapest unrouted customer again and again, until none is left or fits. */
void layby_basic_greedy(LaybyMover *mover, LaybyPaperSolution *solution,
                        const LaybyRecreation *recreation);
