/* CSV out, as RFC 4180 has it: commas, UTF-8, a point in numbers. */
#pragma once

#include <glib.h>

/* Appends a cell and its comma. Text that a spreadsheet would take for a formula gets an apostrophe
 * in front, which Layby's own reader takes off again. */
void layby_csv_add(GString *csv, const char *text);
void layby_csv_end_row(GString *csv);
