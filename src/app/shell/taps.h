/* GTK follows each change of layout with a made-up motion event that bears the buttons as they are
 * at that moment. If it comes between a press and a release that is still in the queue, the click
 * is dropped: a quick tap on Stop would do nothing while a search redraws the window. */
#pragma once

#include <gtk/gtk.h>

/* Keeps such events from the widgets in `window`. */
void layby_protect_taps(GtkWidget *window);
