/* Numbers by the million, as a matrix or the shapes of roads have them. Both functions are exact,
 * and far quicker than the C library for the short decimals that routing servers give. */
#pragma once

#include <glib.h>

/* Reads a finite decimal at `*cursor`, and moves past it. */
gboolean layby_scan_number(const char **cursor, double *number);
/* Appends the text that reads back as exactly `number`; `null` if it is infinite. */
void layby_append_number(GString *text, double number);
