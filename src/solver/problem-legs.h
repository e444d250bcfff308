/* Private to the problem: its tables of legs and speeds. */
#pragma once

#include "solver/problem.h"

/* `places` are the problem's, in its order. */
void layby_problem_tabulate_legs(LaybyProblem *problem, const LaybyPlace *const *places);
void layby_problem_clear_legs(LaybyProblem *problem);
