/* Finds out what each break is for. */
#pragma once

#include "model/plan.h"

/* Fills in the reason of each break of a timed route, all but `sits_out`, which only the scheduler
 * knows. */
void layby_find_break_reasons(const LaybyDay *day, LaybyRoute *route);
