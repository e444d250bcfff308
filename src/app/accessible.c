#include "app/accessible.h"

#include <adwaita.h>

void layby_set_accessible_name(gpointer widget, const char *name) {
  gtk_accessible_reset_relation(widget, GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  gtk_accessible_update_property(widget, GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  /* It is the button within these that takes the focus. */
  if (GTK_IS_DROP_DOWN(widget) || GTK_IS_MENU_BUTTON(widget))
    layby_set_accessible_name(gtk_widget_get_first_child(widget), name);
}

static const char *mnemonic_label(GtkWidget *widget) {
  if (GTK_IS_MENU_BUTTON(widget))
    return gtk_menu_button_get_label(GTK_MENU_BUTTON(widget));
  if (GTK_IS_BUTTON(widget) && gtk_button_get_use_underline(GTK_BUTTON(widget)))
    return gtk_button_get_label(GTK_BUTTON(widget));
  return NULL;
}

void layby_name_buttons(GtkWidget *widget) {
  const char *label = mnemonic_label(widget);
  GtkWidget *parent = gtk_widget_get_parent(widget);
  if (label) {
    g_autoptr(GString) name = g_string_new(label);
    g_string_replace(name, "_", "", 1);
    layby_set_accessible_name(widget, name->str);
  } else if (GTK_IS_MENU_BUTTON(widget) && ADW_IS_SPLIT_BUTTON(parent)) {
    layby_set_accessible_name(widget,
                              adw_split_button_get_dropdown_tooltip(ADW_SPLIT_BUTTON(parent)));
  } else if (GTK_IS_MENU_BUTTON(widget) && gtk_widget_get_tooltip_text(widget)) {
    layby_set_accessible_name(widget, gtk_widget_get_tooltip_text(widget));
  }
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    layby_name_buttons(child);
}
