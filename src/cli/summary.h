/* A plan for a planner to read, on stdout. */
#pragma once

#include "model/project.h"

/* The routes, the totals, the savings against the baseline, the unserved and the broken rules. */
void layby_print_summary(const LaybyProject *project);
/* `3 vehicles, 843 km, 26 h 5 min, 412.50 GBP`. */
char *layby_totals_line(const LaybyDay *day, const LaybyTotals *totals);
