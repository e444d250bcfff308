/* The rows of a sheet under the meanings of its columns, with each bad cell marked.
 *
 * Signals:
 *   meaning-chosen (int column, int meaning)
 */
#pragma once

#include "io/sheet/reading.h"

#include <adwaita.h>

#define LAYBY_TYPE_SHEET_PREVIEW (layby_sheet_preview_get_type())
G_DECLARE_FINAL_TYPE(LaybySheetPreview, layby_sheet_preview, LAYBY, SHEET_PREVIEW, GtkBox)

/* `reading` must last until another, or NULL, is shown. */
void layby_sheet_preview_show(LaybySheetPreview *self, const LaybyReading *reading);
/* Brings a cell into view. Either index may be LAYBY_NOWHERE. */
void layby_sheet_preview_reveal(LaybySheetPreview *self, int row, int column);
