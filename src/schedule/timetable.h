/* Chooses when a duty starts, and with breaks.h where it rests. Each function finds a legal day
 * whenever the one before it does, and the last never a longer one than the second. */
#pragma once

#include "schedule/breaks.h"

/* Any legal day, as soon as possible. */
gboolean layby_timetable_any(LaybyBreaks *breaks, const LaybyDuty *duty, LaybyTiming *timing);

/* A short day, from a handful of starts: what the search prices routes with. */
gboolean layby_timetable_quick(LaybyBreaks *breaks, const LaybyDuty *duty, LaybyTiming *timing);

/* The shortest day: starts are swept on ever finer grids, down to a minute where the effort
 * allows, and the best is then moved freely. Ties go to less nuisance, then to the earlier start,
 * which leaves the most slack. */
gboolean layby_timetable_thorough(LaybyBreaks *breaks, const LaybyDuty *duty, LaybyTiming *timing);
