/* Finds out why a customer is on no route. */
#pragma once

#include "schedule/route-duty.h"

/* What stops every vehicle from serving the customer on a trip of its own;
 * LAYBY_UNSERVED_NOT_PLANNED if nothing does. `plan` says which vehicles are taken, and may be
 * NULL. */
LaybyUnservedReason layby_find_unserved_reason(LaybyRouteDuty *scratch, const LaybyPlan *plan,
                                               guint customer);
