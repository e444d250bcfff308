/* Fleet minimisation by absence counts (Christiaens and Vanden Berghe, 2020): the longer a customer
 * is left out, the more it costs to leave it out, until easier ones make way. */
#pragma once

#include "solver/walker.h"

/* Tries to serve those whom the best plan leaves out, with the vehicles that there are. */
void layby_squeeze_begin_serving(LaybyWalker *walker);
/* Tries to serve as many as the best plan does with one vehicle fewer. FALSE if that cannot be. */
gboolean layby_squeeze_begin_saving(LaybyWalker *walker);

/* Takes up an attempt that began elsewhere: with the absences that the caller has set, where they
 * are not zero, and without more vehicles. */
void layby_squeeze_resume(LaybyWalker *walker);

/* Goes on with the attempt until the slice ends, or until it succeeds and returns TRUE. */
gboolean layby_squeeze(LaybyWalker *walker, LaybySlice *slice);
/* The same, in rounds of growing length that each begin with empty routes and cool. */
gboolean layby_squeeze_in_rounds(LaybyWalker *walker, LaybySlice *slice);
/* Whether the attempt has met something that more time is unlikely to move. */
gboolean layby_squeeze_is_blocked(const LaybyWalker *walker);
/* Ends a failed attempt. Its routes have grown tight, so with a vehicle for those left out they may
 * make a better plan than the one that it began from. */
void layby_squeeze_give_up(LaybyWalker *walker);

/* Whether the best plan leaves out a customer whom a vehicle of its own could serve. */
gboolean layby_squeeze_is_short(LaybyWalker *walker);
