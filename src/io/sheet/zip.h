/* The parts of a workbook, through libarchive. */
#pragma once

#include <glib.h>

/* The XML parts as GBytes, by their paths in lower case. Past `most` bytes in all it stops with
 * LAYBY_ERROR_TOO_LARGE, at once if the archive admits to its size. */
GHashTable *layby_zip_unpack_xml(GBytes *bytes, const char *name, gsize most, GError **error);
