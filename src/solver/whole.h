/* The default search on a day that is small enough to be one problem. Each thread walks on its own,
 * and they share their best now and then. */
#pragma once

#include "solver/budget.h"

LaybyDraft *layby_search_whole(LaybyBudget *budget, const LaybyDraft *start);
