/* Finds one customer a place in a walker's trial. */
#pragma once

#include "solver/walker.h"

typedef enum {
  /* The drivers' hours are left to the pricing of the whole trial. */
  LAYBY_INSERT_LAZILY,
  /* Each place where they might bind gets an exact verdict. */
  LAYBY_INSERT_CHECKED,
  /* Every place does, and none is passed over by chance: for the first plan. */
  LAYBY_INSERT_SURELY,
} LaybyInsertCare;

/* Puts a customer who is on no tour in the cheapest place: in a trip, on a further trip, or on a
 * vehicle of its own. FALSE if there is none. */
gboolean layby_insert(LaybyWalker *walker, int customer, LaybyInsertCare care);
