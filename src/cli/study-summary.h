#pragma once

#include "study/summary.h"

/* The rows of layby_summarise(), for people to read, on stdout. */
void layby_print_study_summary(const LaybyStudy *study, const GArray *rows);
