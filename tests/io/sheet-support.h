/* Spreadsheets from text, for the tests of their reader. */
#pragma once

#include "io/sheet.h"

/* `flags` are settings with spaces between them: `depot=53.8,-1.5 times=clock`. */
LaybyProject *layby_test_read_sheet(GBytes *bytes, const char *flags, GPtrArray *warnings,
                                    GError **error);
char *layby_test_plain_csv(const LaybyProject *project);

/* A zip archive of `parts`: a path, its content, and so on, ended by NULL. */
GBytes *layby_test_zip(const char *const *parts);
/* A workbook of one sheet whose XML holds `sheet`. Its styles are: 0 general, 1 `h:mm`, 2 date and
 * time, 3 `0.00`, 4 `00000`. Its one shared string is `shared`. */
GBytes *layby_test_workbook(const char *sheet, const char *shared, gboolean from_1904);
