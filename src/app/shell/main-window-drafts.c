/* Offering the planner the work that a crash left behind. */
#include "app/shell/private.h"

#include "app/dialogs.h"
#include "app/shell/notice.h"

#include <glib/gi18n.h>

static void on_answered(GtkInfoBar *notice, int response, LaybyMainWindow *self) {
  g_autoptr(LaybyLeftDraft) left = g_object_steal_data(G_OBJECT(notice), "draft");
  gtk_box_remove(self->notices, GTK_WIDGET(notice));

  if (response == GTK_RESPONSE_REJECT) {
    layby_left_draft_delete(left);
    layby_main_window_offer_draft(self);
  } else if (response == GTK_RESPONSE_ACCEPT) {
    /* Work in hand is not traded for it. */
    LaybyMainWindow *target = self;
    if (layby_document_is_dirty(self->document)) {
      target = layby_main_window_new(gtk_window_get_application(GTK_WINDOW(self)));
      gtk_window_present(GTK_WINDOW(target));
    }
    layby_main_window_open_draft(target, g_steal_pointer(&left));
  }
}

void layby_main_window_offer_draft(LaybyMainWindow *self) {
  LaybyLeftDraft *left = layby_left_draft_claim();
  if (!left)
    return;
  g_autofree char *when = g_date_time_format(left->written, "%x %H:%M");
  /* Translators: the name of a day, then a date and time. */
  g_autofree char *text = g_strdup_printf(_("Layby closed with unsaved work on “%s” (%s)."),
                                          *left->title ? left->title : _("Untitled day"), when);

  GtkInfoBar *notice = layby_notice_new(GTK_MESSAGE_INFO);
  layby_notice_say(notice, (const char *[]){text, NULL});
  gtk_info_bar_add_buttons(notice, _("_Discard"), GTK_RESPONSE_REJECT, _("_Restore"),
                           GTK_RESPONSE_ACCEPT, NULL);
  gtk_info_bar_set_show_close_button(notice, TRUE);
  g_object_set_data_full(G_OBJECT(notice), "draft", left, (GDestroyNotify)layby_left_draft_free);
  g_signal_connect(notice, "response", G_CALLBACK(on_answered), self);
  gtk_box_prepend(self->notices, GTK_WIDGET(notice));
}

void layby_main_window_recover(LaybyMainWindow *self) {
  LaybyLeftDraft *left = self->has_day || self->opening ? NULL : layby_left_draft_claim();
  if (left)
    layby_main_window_open_draft(self, left);
  else
    layby_main_window_offer_draft(self);
}

static void on_draft_failed(LaybyMainWindow *self, const GError *error) {
  g_autofree char *text =
      g_strdup_printf(_("Layby cannot keep a draft, so save often. %s"), error->message);
  layby_notice_say(self->warnings, (const char *[]){text, NULL});
}

void layby_main_window_add_drafts(LaybyMainWindow *self) {
  g_signal_connect_object(self->draft, "failed", G_CALLBACK(on_draft_failed), self,
                          G_CONNECT_SWAPPED);
}
