/* The method of Rincon-Garcia, Waterson, Cherrett and Salazar-Arrieta, section 4.
 * docs/paper-method.md lists what the paper leaves open, and how each gap is filled. */
#pragma once

#include "solver/budget.h"

/* FALSE, with the feature named, for a day that the paper's model cannot express. */
gboolean layby_paper_can_plan(const LaybyDay *day, GError **error);

/* Plans the customers of `start` afresh, on one thread. */
LaybyDraft *layby_search_paper(LaybyBudget *budget, const LaybyDraft *start);
