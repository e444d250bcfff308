/* Adding customers, depots and vehicle types to the caller's own copy of a day. Each new one is the
 * last of its list, and has an id or a name that nothing else has. Removing is in model/edit.h. */
#pragma once

#include "model/day.h"

/* The depot or customer with that id, or NULL. */
const LaybyPlace *layby_day_find_place(const LaybyDay *day, const char *id);
/* -1 if there is none of that name. */
int layby_day_find_type(const LaybyDay *day, const char *name);

/* A free spot near the first depot, for a place that the planner has yet to put on the map. */
LaybyPoint layby_day_spare_point(const LaybyDay *day);

/* It takes as long to serve as the customer before it. */
gboolean layby_day_add_customer(LaybyDay *day, LaybyPoint point, GError **error);
gboolean layby_day_duplicate_customers(LaybyDay *day, const guint *customers, guint n,
                                       GError **error);
/* Types that have no depot get this one. */
void layby_day_add_depot(LaybyDay *day, LaybyPoint point);
/* A copy of the type at `like`, or the default van if there is none. */
gboolean layby_day_add_type(LaybyDay *day, guint like, GError **error);
