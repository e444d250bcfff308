/* Dates as people type them. */
#pragma once

#include "model/units.h"

/* Spreadsheets count days from this Julian day. A smaller count than the second is before 1982, and
 * is not meant as a date. */
#define LAYBY_SERIAL_EPOCH 693594
#define LAYBY_EARLIEST_SERIAL 30000

/* Moves `*text` past `2026-12-22`, `22.12.2026`, `12/22/26`, `22-Dec-26` or `Dec 22, 2026`. It
 * gives Julian days: if the day comes before the month, and if it comes after; 0 where that makes
 * no date. */
gboolean layby_scan_date(const char **text, guint32 dates[2]);
/* `2026-12-22`. */
LaybyText layby_julian_text(guint32 julian);
