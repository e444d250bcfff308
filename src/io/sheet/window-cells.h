/* A row's windows as they were typed, whether in one cell or in two. */
#pragma once

#include "io/sheet/reading.h"
#include "io/sheet/times.h"

typedef struct {
  guint count;
  LaybyTypedWindow windows[LAYBY_MAX_WINDOWS];
  int columns[LAYBY_MAX_WINDOWS][2]; /* where each end is */
  int bad_columns[2 * LAYBY_MAX_WINDOWS];
  guint n_bad;
} LaybyWindowCells;

/* A row that is no order has none. */
void layby_scan_window_cells(const LaybyReading *reading, guint row, LaybyWindowCells *found);
