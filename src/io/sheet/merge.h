/* Adding imported orders to a day that is already open. */
#pragma once

#include "model/day.h"

/* Whether their coordinates are of one kind, and the day has room. */
gboolean layby_day_can_add_orders(const LaybyDay *day, const LaybyDay *orders, GError **error);

/* Appends the customers of `orders` to the caller's own copy of a day, matching load units and kept
 * columns by name. Their depots are added only to a day that has none. Returns how many got a new
 * id because theirs was taken. */
guint layby_day_add_orders(LaybyDay *day, const LaybyDay *orders);

/* Whether `orders` fit the day's load units, and have one of its depots or lie near one. */
gboolean layby_day_can_replace_orders(const LaybyDay *day, const LaybyDay *orders);
/* The next day: the depots, vehicles, traffic and rules of `day`, with `orders` as its customers.
 */
LaybyDay *layby_day_replace_orders(const LaybyDay *day, const LaybyDay *orders);
