/* The search for a plan. */
#pragma once

#include "model/plan.h"

#include <gio/gio.h>

typedef enum {
  LAYBY_METHOD_DEFAULT,
  LAYBY_METHOD_PAPER,
} LaybyMethod;

/* Reads `default` or `paper`. */
gboolean layby_method_parse(const char *id, LaybyMethod *method);

typedef struct {
  double done; /* the share of the budget that is spent, 0 to 1 */
  guint64 iterations;
  /* The best plan so far, finished and audited, if it has changed since the last report; else
   * NULL. Take a reference to keep it. */
  const LaybyPlan *plan;
} LaybyProgress;

/* Called a few times a second, on the thread that called layby_solve(). */
typedef void (*LaybyProgressFunc)(const LaybyProgress *progress, gpointer data);

typedef struct {
  LaybyMethod method;
  double seconds;     /* of wall clock; counts only if `iterations` is 0 */
  guint64 iterations; /* with the same seed and threads, gives the same plan every time */
  guint threads;      /* 0 for all cores */
  guint64 seed;
  LaybyProgressFunc progress; /* may be NULL */
  gpointer progress_data;
} LaybySearch;

/* Blocks until the budget is spent or `cancellable` is cancelled, and either way returns the best
 * plan found, finished and audited. It fails only for a day past a limit, or one that the method
 * cannot plan.
 *
 * `start` may be NULL. Its locked routes are kept as they are. The search goes on from the rest,
 * and if `start` is legal the result is no worse. To plan afresh around locked routes, pass
 * layby_plan_keep_locked(). */
LaybyPlan *layby_solve(const LaybyDay *day, const LaybyPlan *start, const LaybySearch *search,
                       GCancellable *cancellable, GError **error);

/* A plan of the locked routes alone. `plan` may be NULL. */
LaybyPlan *layby_plan_keep_locked(const LaybyPlan *plan);

/* Negative if `a` is the better of two finished plans: by who is served, then by the objective. */
int layby_plan_compare(const LaybyDay *day, const LaybyPlan *a, const LaybyPlan *b);
