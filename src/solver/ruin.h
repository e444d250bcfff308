/* Takes customers out of a walker's trial. */
#pragma once

#include "solver/walker.h"

/* Removes strings of customers from the routes around one of them (Christiaens and Vanden Berghe,
 * 2020), and now and then reshapes the routes in a way that insertions could not. Leaves the trial
 * tidy, with the removed customers last among the absent. */
void layby_ruin(LaybyWalker *walker);
