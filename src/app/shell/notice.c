#include "app/shell/notice.h"

#include <glib/gi18n.h>

/* More than anyone reads, and few enough to lay out at once. */
#define MOST_LISTED 100

static GtkWidget *wrapping_label(int width_chars) {
  return g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "xalign",
                      0.0, "yalign", 0.0, "max-width-chars", width_chars, NULL);
}

GtkInfoBar *layby_notice_new(GtkMessageType type) {
  GtkInfoBar *notice =
      g_object_new(GTK_TYPE_INFO_BAR, "message-type", type, "visible", FALSE, NULL);
  GtkWidget *first = wrapping_label(-1);
  g_object_set(first, "hexpand", TRUE, "valign", GTK_ALIGN_CENTER, "lines", 2, "ellipsize",
               PANGO_ELLIPSIZE_END, NULL);
  GtkWidget *all = wrapping_label(70);
  gtk_label_set_width_chars(GTK_LABEL(all), 60);
  GtkWidget *scroller =
      g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", all, "hscrollbar-policy", GTK_POLICY_NEVER,
                   "propagate-natural-height", TRUE, "max-content-height", 360, NULL);
  GtkWidget *more = g_object_new(GTK_TYPE_MENU_BUTTON, "valign", GTK_ALIGN_CENTER, "popover",
                                 g_object_new(GTK_TYPE_POPOVER, "child", scroller, NULL), NULL);

  gtk_info_bar_add_child(notice, gtk_image_new_from_icon_name(type == GTK_MESSAGE_WARNING
                                                                  ? "dialog-warning-symbolic"
                                                                  : "dialog-information-symbolic"));
  gtk_info_bar_add_child(notice, first);
  gtk_info_bar_add_child(notice, more);
  g_object_set_data(G_OBJECT(notice), "first", first);
  g_object_set_data(G_OBJECT(notice), "more", more);
  g_object_set_data(G_OBJECT(notice), "all", all);
  return notice;
}

void layby_notice_say(GtkInfoBar *notice, const char *const *sentences) {
  guint n = sentences ? g_strv_length((GStrv)sentences) : 0;
  gtk_widget_set_visible(GTK_WIDGET(notice), n > 0);
  if (n == 0)
    return;

  g_autoptr(GString) all = g_string_new(sentences[0]);
  for (guint i = 1; i < MIN(n, MOST_LISTED); i++)
    g_string_append_printf(all, "\n\n%s", sentences[i]);
  if (n > MOST_LISTED)
    g_string_append(all, "\n\n…");
  g_autofree char *count = g_strdup_printf(ngettext("%u More", "%u More", n - 1), n - 1);

  gtk_label_set_text(g_object_get_data(G_OBJECT(notice), "first"), sentences[0]);
  gtk_label_set_text(g_object_get_data(G_OBJECT(notice), "all"), all->str);
  g_object_set(g_object_get_data(G_OBJECT(notice), "more"), "label", count, "visible", n > 1, NULL);
}
