/* Days from spreadsheets: the plain CSV, and CSV, TSV and xlsx as people save them. All take one
 * path: bytes, a grid of cells, columns with meanings, values, a day. Any thread may call these. */
#pragma once

#include "io/file.h"
#include "io/settings.h"
#include "model/project.h"

#define LAYBY_SHEET_MAX_BYTES (32 * LAYBY_MEGABYTE)

/* Of `settings`, which may be NULL, it uses `depot` and those that say how a sheet is read, and
 * applies none of the others. The error lists every bad cell and open question, a line each.
 * `warnings` is as for layby_warn().
 *
 * The project has a plan if the sheet holds today's rounds. That plan is not timed yet: settle the
 * day, then call layby_sheet_keep_rounds(). */
LaybyProject *layby_sheet_read(GBytes *bytes, const char *name, const LaybySettings *settings,
                               GPtrArray *warnings, GError **error);

/* Times and audits the plan that layby_sheet_read() gave, if any, and keeps it as the baseline. */
void layby_sheet_keep_rounds(LaybyProject *project);
