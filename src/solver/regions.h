/* The default search on a large day. Each round cuts the plan afresh into regions of neighbouring
 * routes, and the threads work on different ones. So an iteration costs the same whatever the day's
 * size, and no table grows with its square. */
#pragma once

#include "solver/budget.h"

LaybyDraft *layby_search_regions(LaybyBudget *budget, const LaybyDraft *start);
