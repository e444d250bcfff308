/* Edits that must keep a day and its plan in step. Both are the caller's own copies, and `plan`
 * may be NULL where there is a day. Each route that changes loses its timing, and one that loses
 * its last customer goes: follow with layby_plan_complete(). */
#pragma once

#include "model/plan.h"

/* Later customers move up, in the plan too. */
void layby_edit_remove_customers(LaybyDay *day, LaybyPlan *plan, const guint *customers, guint n);
/* Its routes and its pins go with it. */
void layby_edit_remove_type(LaybyDay *day, LaybyPlan *plan, guint type);
/* Its types are left without a depot, and their routes go. */
void layby_edit_remove_depot(LaybyDay *day, LaybyPlan *plan, guint depot);

/* Puts the customer on `vehicle`, which need not have a route yet, before the stop that is now at
 * `position`, or last if there is none. */
void layby_edit_place_customer(LaybyPlan *plan, guint customer, LaybyVehicle vehicle,
                               guint position);
void layby_edit_unplan_customer(LaybyPlan *plan, guint customer);
/* Adds or removes a reload just before the customer's stop. A route's first stop can have none. */
void layby_edit_set_reload(LaybyPlan *plan, guint customer, gboolean reloads);
