/* Orders from spreadsheets: opened, dropped or pasted. */
#pragma once

#include "app/main-window.h"
#include "io/sheet/grid.h"

/* `win.import` and `win.paste-orders`. */
void layby_add_import_actions(LaybyMainWindow *window);

/* For a thread. A plain CSV that leaves nothing to ask gives a project; any other spreadsheet gives
 * a book for layby_import_present(). */
gboolean layby_import_read(const char *path, LaybyProject **project, LaybyBook **book,
                           GPtrArray *warnings, GError **error);

/* Shows the import dialog. `file` is NULL for pasted rows. */
void layby_import_present(LaybyMainWindow *window, LaybyBook *book, GFile *file);
