/* Places the breaks of a duty that starts at a given time.
 *
 * It is a depth-first search whose first try takes each break as late as the rules allow, as the
 * paper's scheduler does. Only when that fails, or a shorter day is wanted, does it back up to
 * earlier and split breaks, dropping each state that one already tried dominates. */
#pragma once

#include "schedule/duty.h"

typedef enum {
  LAYBY_BREAKS_ANY,      /* the first legal day will do */
  LAYBY_BREAKS_SHORTEST, /* the earliest end */
  LAYBY_BREAKS_NEATEST,  /* and of those, the least nuisance */
  LAYBY_BREAKS_JAMS,     /* and try long breaks, and roadside breaks timed to the congestion */
} LaybyBreakGoal;

/* Working memory, for one thread at a time. It allocates only to grow. */
typedef struct LaybyBreaks LaybyBreaks;

/* What is known of a duty before any break is placed. */
typedef struct {
  gboolean congested;
  gboolean hopeless;     /* it breaks a daily limit even at its best speeds */
  double latest_start;   /* by its windows alone */
  double least_duration; /* of its work and the breaks that this needs */
} LaybyOutlook;

LaybyBreaks *layby_breaks_new(void);
void layby_breaks_free(LaybyBreaks *breaks);

/* Turns to `duty`, which must stay as it is during the searches that follow. */
LaybyOutlook layby_breaks_prepare(LaybyBreaks *breaks, const LaybyDuty *duty);

/* Looks for a legal day from `start` that beats `best`, whose `end` is INFINITY if there is none
 * yet, and replaces it. Each state that it tries is taken from `*effort`, and it gives up when
 * that runs out. */
gboolean layby_breaks_place(LaybyBreaks *breaks, double start, LaybyBreakGoal goal, int *effort,
                            LaybyTiming *best);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyBreaks, layby_breaks_free)
