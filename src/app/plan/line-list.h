/* A scrolling list of LaybyListing that follows the document and shares its selection. Stops can be
 * dragged from it, and dropped on its vehicles and into its route. */
#pragma once

#include "app/plan/lines.h"

#include <adwaita.h>

/* In all but the first, a line is chosen as soon as a click or an arrow key reaches it. */
typedef enum {
  LAYBY_LIST_ACTIVATES, /* a line is chosen by a click or Enter */
  LAYBY_LIST_STRIP,     /* one row of badges */
  LAYBY_LIST_ITINERARY, /* starts from the top for each vehicle */
  LAYBY_LIST_POOL,      /* has no order, so its owner takes the drops */
} LaybyListStyle;

#define LAYBY_TYPE_LINE_LIST (layby_line_list_get_type())
G_DECLARE_FINAL_TYPE(LaybyLineList, layby_line_list, LAYBY, LINE_LIST, AdwBin)

/* `name` is for screen readers. Its child is a GtkScrolledWindow. */
GtkWidget *layby_line_list_new(LaybyDocument *document, LaybyListingFunc make_lines,
                               LaybyListStyle style, const char *name);
