/* One LaybyLine on the screen. */
#pragma once

#include "app/plan/lines.h"

#include <gtk/gtk.h>

#define LAYBY_TYPE_LINE_ROW (layby_line_row_get_type())
G_DECLARE_FINAL_TYPE(LaybyLineRow, layby_line_row, LAYBY, LINE_ROW, GtkWidget)

/* A compact row is its badge alone, with the rest as a tooltip. */
GtkWidget *layby_line_row_new(gboolean compact);
void layby_line_row_show(LaybyLineRow *self, const LaybyLine *line);
