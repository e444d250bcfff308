/* A page of the manual as widgets. */
#pragma once

#include "app/manual/markdown.h"

#include <gtk/gtk.h>

/* A box with a child for each block, in order. Pictures are found from `folder`. A link that is
 * followed activates `manual.follow` with its text as written. */
GtkWidget *layby_page_view_new(const LaybyManualPage *page, const char *folder);
