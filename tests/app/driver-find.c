/* Finding a widget as a user would: by what it says. */
#include "app/driver.h"

typedef gboolean (*Matcher)(GtkWidget *widget, gconstpointer wanted);

static gboolean says(GtkWidget *widget, gconstpointer pattern) {
  g_autofree char *tooltip = NULL;
  g_autofree char *placeholder = NULL;
  g_object_get(widget, "tooltip-text", &tooltip, NULL);
  if (GTK_IS_TEXT(widget))
    g_object_get(widget, "placeholder-text", &placeholder, NULL);

  const char *texts[] = {
      GTK_IS_LABEL(widget) ? gtk_label_get_text(GTK_LABEL(widget)) : NULL,
      GTK_IS_INSCRIPTION(widget) ? gtk_inscription_get_text(GTK_INSCRIPTION(widget)) : NULL,
      GTK_IS_EDITABLE(widget) ? gtk_editable_get_text(GTK_EDITABLE(widget)) : NULL,
      tooltip,
      placeholder,
      gtk_buildable_get_buildable_id(GTK_BUILDABLE(widget)),
  };
  for (guint i = 0; i < G_N_ELEMENTS(texts); i++)
    if (texts[i] && g_pattern_match_simple(pattern, texts[i]))
      return TRUE;
  return FALSE;
}

static gboolean is_a(GtkWidget *widget, gconstpointer type) {
  return G_TYPE_CHECK_INSTANCE_TYPE(widget, *(const GType *)type);
}

static GtkWidget *search_widget(GtkWidget *widget, Matcher matches, gconstpointer wanted) {
  if (!gtk_widget_get_mapped(widget))
    return NULL;
  if (matches(widget, wanted))
    return widget;
  /* An open popover lies above whatever else says the same. */
  GtkWidget *found = NULL;
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child)) {
    GtkWidget *match = search_widget(child, matches, wanted);
    if (match && (!found || (!gtk_widget_get_ancestor(found, GTK_TYPE_POPOVER) &&
                             gtk_widget_get_ancestor(match, GTK_TYPE_POPOVER))))
      found = match;
  }
  return found;
}

static GtkWidget *search(GtkWidget *within, Matcher matches, gconstpointer wanted) {
  if (within)
    return search_widget(within, matches, wanted);
  GListModel *windows = gtk_window_get_toplevels();
  GtkWidget *found = NULL;
  for (guint i = g_list_model_get_n_items(windows); i > 0 && !found; i--) {
    g_autoptr(GtkWidget) window = g_list_model_get_item(windows, i - 1);
    found = search_widget(window, matches, wanted);
  }
  return found;
}

/* Settling may replace the widget, so it is looked for again afterwards. */
static GtkWidget *await(GtkWidget *within, Matcher matches, gconstpointer wanted,
                        const char *what) {
  for (gint64 since = g_get_monotonic_time();; driver_spin(since, what)) {
    if (!search(within, matches, wanted))
      continue;
    driver_settle();
    GtkWidget *found = search(within, matches, wanted);
    if (found)
      return found;
  }
}

GtkWidget *driver_peek(gpointer within, const char *text) {
  return search(within, says, text);
}

GtkWidget *driver_find(gpointer within, const char *text) {
  return await(within, says, text, text);
}

GtkWidget *driver_find_type(gpointer within, GType type) {
  return await(within, is_a, &type, g_type_name(type));
}
