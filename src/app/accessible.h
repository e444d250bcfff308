/* The names that a screen reader says. */
#pragma once

#include <gtk/gtk.h>

/* In place of whatever name GTK made up for it. */
void layby_set_accessible_name(gpointer widget, const char *name);

/* GTK 4.8 calls a menu button "GtkMenuButton", and a button with a mnemonic "_Stop Stop". This
 * names those within `widget` after their labels. */
void layby_name_buttons(GtkWidget *widget);
