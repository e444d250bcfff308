/* A plan in the making, or a region of one: sequences without times. */
#pragma once

#include "model/plan.h"

typedef struct {
  GPtrArray *routes;                  /* LaybyRoute: only the type and the stops count */
  GArray *absent;                     /* int: the customers still to be served */
  double cost;                        /* by the day's measure */
  int spare[LAYBY_MAX_VEHICLE_TYPES]; /* vehicles that more routes may use */
} LaybyDraft;

LaybyDraft *layby_draft_new(void);
LaybyDraft *layby_draft_copy(const LaybyDraft *draft);
void layby_draft_free(LaybyDraft *draft);

/* What is left to plan once the locked routes of `start`, which may be NULL, are set aside. It
 * leaves out the customers whom no search could serve. */
LaybyDraft *layby_draft_from_plan(const LaybyDay *day, const LaybyPlan *start);
/* The draft's routes on numbered vehicles, and the locked ones of `start`; not yet complete. */
LaybyPlan *layby_draft_to_plan(const LaybyDraft *draft, const LaybyDay *day,
                               const LaybyPlan *start);

static inline LaybyRoute *layby_draft_route(const LaybyDraft *draft, guint index) {
  return g_ptr_array_index(draft->routes, index);
}

/* Adds all of `part`, and leaves that without routes. */
void layby_draft_absorb(LaybyDraft *draft, LaybyDraft *part);
/* Appends its customers, served or absent, to `customers` (int). */
void layby_draft_list_customers(const LaybyDraft *draft, GArray *customers);
/* Negative if `a` is the better: by who is served, then by the objective. */
int layby_draft_compare(const LaybyDay *day, const LaybyDraft *a, const LaybyDraft *b);
/* No plan serves `customers` (int) with fewer vehicles. */
guint layby_fewest_vehicles(const LaybyDay *day, const GArray *customers);

/* Negative if leaving out the customers in `a` is the lesser loss. */
int layby_compare_absent(const LaybyDay *day, const int *a, guint n_a, const int *b, guint n_b);
/* What the day's objective pays for a route. */
double layby_measure(const LaybyDay *day, const LaybyTotals *totals);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyDraft, layby_draft_free)
