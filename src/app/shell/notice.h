/* A bar across the window for what should stay in sight longer than a toast. */
#pragma once

#include <gtk/gtk.h>

/* Hidden until it has something to say. */
GtkInfoBar *layby_notice_new(GtkMessageType type);
/* Shows the first of the plain `sentences`, and the others behind a button. None hides the bar. */
void layby_notice_say(GtkInfoBar *notice, const char *const *sentences);
