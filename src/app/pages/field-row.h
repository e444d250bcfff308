/* A row of a form, for one field of app/edits/field.h. It has a line for each of the field's parts,
 * and hides when there are none. A template gives it its properties:
 *
 *   field  the field's id
 *   title  without the unit, which is added
 *   hint   a line of help beneath it
 *   wide   room for a long number */
#pragma once

#include "app/document.h"
#include "app/edits/field.h"

#include <gtk/gtk.h>

#define LAYBY_TYPE_FIELD_ROW (layby_field_row_get_type())
G_DECLARE_FINAL_TYPE(LaybyFieldRow, layby_field_row, LAYBY, FIELD_ROW, GtkBox)

/* Shows the depot, type, customer or zone at `item` in every row within `form`. */
void layby_form_show(GtkWidget *form, LaybyDocument *document, guint item);

/* Sets a slot as one step of undo, named after `title`, unless that changes nothing. */
gboolean layby_edit_slot(LaybyDocument *document, LaybySlot slot, const char *title,
                         const char *text, GError **error);
