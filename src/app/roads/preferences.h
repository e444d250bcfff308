/* Preferences: the servers that Layby may contact, and what each is sent. */
#pragma once

#include <gtk/gtk.h>

/* `page` is `roads`, `addresses` or `map`. `parent` may be NULL. */
void layby_preferences_present(GtkWindow *parent, const char *page);
