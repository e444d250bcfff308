/* The default search on a day that is small enough to be one problem. It serves as many as it
 * can, saves vehicles, breeds plans with that fleet, and anneals the best of them. */
#pragma once

#include "solver/budget.h"

LaybyDraft *layby_search_whole(LaybyBudget *budget, const LaybyDraft *start);
