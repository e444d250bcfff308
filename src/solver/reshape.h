/* Changes to a walker's trial that removing and inserting customers would take too long to find. */
#pragma once

#include "solver/walker.h"

/* Swaps the ends of two routes at the gaps after these nodes, if the windows allow it. The figures
 * may be those from before the gaps were cut. Leaves the trial to be tidied. */
void layby_reshape_swap_tails(LaybyWalker *walker, int one, int other);

/* Gives a route a vehicle of another kind, a spare one or another route's, and removes the
 * customers that no longer fit. */
void layby_reshape_change_kind(LaybyWalker *walker);

/* Adds a route of these places, which leave the routes that they were on. Another route goes if it
 * has the vehicle that this one needs. */
void layby_reshape_add_tour(LaybyWalker *walker, int kind, const int *places, int count);

/* Makes a route of a few customers in a random order, if that is legal. It finds the routes of
 * which no part is legal by itself, as where one customer is the only way to another. */
void layby_reshape_invent_tour(LaybyWalker *walker);

/* Calls at the depot after a random stop. On real roads that can be the shorter way. */
void layby_reshape_add_reload(LaybyWalker *walker);
