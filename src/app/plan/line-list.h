/* A scrolling list of LaybyListing that follows the document and shares its selection. Stops can be
 * dragged from it, and dropped on its vehicles and into its route. */
#pragma once

#include "app/plan/lines.h"

#include <adwaita.h>

typedef enum {
  LAYBY_LIST_SELECTS,   /* a line is chosen as soon as a click or an arrow key reaches it */
  LAYBY_LIST_ACTIVATES, /* a line is chosen by a click or Enter */
  LAYBY_LIST_STRIP,     /* it selects, and is one row of badges */
} LaybyListStyle;

#define LAYBY_TYPE_LINE_LIST (layby_line_list_get_type())
G_DECLARE_FINAL_TYPE(LaybyLineList, layby_line_list, LAYBY, LINE_LIST, AdwBin)

/* `name` is for screen readers. Its child is a GtkScrolledWindow. */
GtkWidget *layby_line_list_new(LaybyDocument *document, LaybyListingFunc make_lines,
                               LaybyListStyle style, const char *name);
