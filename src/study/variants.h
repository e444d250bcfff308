/* The changes to a day that the questions ask about. Each works on the caller's own copies. */
#pragma once

#include "model/plan.h"

/* Whether layby_variant_set_rules() would change any driver's rules. */
gboolean layby_variant_changes_rules(const LaybyDay *day, LaybyRuleSet set);
/* Types with EC rules of their own follow; those under other law keep it. */
void layby_variant_set_rules(LaybyDay *day, LaybyRuleSet set);

gboolean layby_variant_has_congestion(const LaybyDay *day);
/* Every delay times `factor`: the day's, the zones' and the matrix's. */
void layby_variant_scale_congestion(LaybyDay *day, double factor);

gboolean layby_variant_has_windows(const LaybyDay *day);
void layby_variant_widen_windows(LaybyDay *day, double minutes_each_side);

/* The route with the shortest day that has no lock and no pinned customer, or -1. */
int layby_variant_spare_route(const LaybyDay *day, const LaybyPlan *plan);
/* Takes that route out, and limits the fleet to the vehicles that are left in the plan. */
void layby_variant_drop_route(LaybyDay *day, LaybyPlan *plan, guint route);

/* Moves each depot to where the straight lines to the customers that it serves are shortest. */
void layby_variant_centre_depots(LaybyDay *day, const LaybyPlan *plan);
