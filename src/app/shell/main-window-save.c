/* Save, Save As, and the question before unsaved work is given up. */
#include "app/shell/private.h"

#include "app/dialogs.h"
#include "app/document/write.h"
#include "app/shell/recent.h"
#include "io/export.h"
#include "io/file.h"

#include <glib/gi18n.h>

/* What is to happen once the work is out of harm's way. */
struct LaybySequel {
  void (*proceed)(LaybyMainWindow *self, gpointer data);
  gpointer data;
  GDestroyNotify free_data;
};

void layby_main_window_drop_sequel(LaybyMainWindow *self) {
  g_autofree LaybySequel *sequel = g_steal_pointer(&self->sequel);
  if (sequel && sequel->free_data)
    sequel->free_data(sequel->data);
}

static void run_sequel(LaybyMainWindow *self) {
  g_autofree LaybySequel *sequel = g_steal_pointer(&self->sequel);
  if (!sequel)
    return;
  sequel->proceed(self, sequel->data);
  if (sequel->free_data)
    sequel->free_data(sequel->data);
}

char *layby_main_window_suggest_name(LaybyMainWindow *self, const char *suffix) {
  GFile *file = layby_document_get_file(self->document);
  g_autofree char *name =
      file ? layby_file_stem(g_file_peek_path(file)) : layby_main_window_dup_name(self);
  return g_strconcat(name, suffix, NULL);
}

static void on_saved(GObject *source, GAsyncResult *result, gpointer data) {
  g_autoptr(LaybyMainWindow) self = data;
  g_autoptr(GError) error = NULL;
  guint64 revision = layby_document_write_finish(self->document, result, &error);
  if (self->closed)
    return;
  if (error) {
    layby_main_window_drop_sequel(self);
    g_autoptr(GError) told = g_error_new(
        error->domain, error->code, "%s\n\n%s", error->message,
        _("Your work is still here, and any earlier file is as it was. Try Save As, elsewhere."));
    layby_show_error(GTK_WIDGET(self), _("The Day Was Not Saved"), told);
    return;
  }

  g_autoptr(GFile) file = g_file_new_for_path(layby_document_written_path(result));
  layby_document_mark_saved(self->document, revision, file);
  layby_recent_add(file);
  /* An edit made while a slow save ran is in no file yet. */
  if (layby_document_is_dirty(self->document))
    layby_main_window_drop_sequel(self);
  run_sequel(self);
}

static void save_to(GtkWidget *window, GFile *file, gpointer data) {
  LaybyMainWindow *self = LAYBY_MAIN_WINDOW(window);
  layby_document_write_async(self->document, layby_save, g_file_peek_path(file), on_saved,
                             g_object_ref(self));
}

static void save(LaybyMainWindow *self, GFile *file) {
  g_autofree char *name = layby_main_window_suggest_name(self, ".layby");
  if (file)
    save_to(GTK_WIDGET(self), file, NULL);
  else
    layby_choose_file_to_save(GTK_WIDGET(self), _("Save the Day"), name, save_to, NULL);
}

/* A sequel is still there if its chooser was cancelled, and must not follow this later save. */
static void save_anew(GSimpleAction *action, GVariant *parameter, gpointer data) {
  LaybyMainWindow *self = data;
  gboolean as = g_str_equal(g_action_get_name(G_ACTION(action)), "save-as");
  layby_main_window_drop_sequel(self);
  save(self, as ? NULL : layby_document_get_file(self->document));
}

static void on_answered(LaybyMainWindow *self, const char *response) {
  /* The click that answered keeps the dialog alive, perhaps for longer than the window. */
  if (self->question)
    gtk_window_set_transient_for(GTK_WINDOW(self->question), NULL);
  g_clear_weak_pointer(&self->question);
  if (g_str_equal(response, "save")) {
    layby_document_stop_search(self->document);
    save(self, layby_document_get_file(self->document));
  } else if (g_str_equal(response, "discard")) {
    run_sequel(self);
  } else {
    layby_main_window_drop_sequel(self);
  }
}

static void ask(LaybyMainWindow *self) {
  g_autofree char *name = layby_main_window_dup_name(self);
  AdwMessageDialog *dialog =
      ADW_MESSAGE_DIALOG(adw_message_dialog_new(GTK_WINDOW(self), _("Save Changes?"), NULL));
  adw_message_dialog_format_body(dialog, _("“%s” has changes that are not saved."), name);
  adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "discard", _("_Discard"), "save",
                                   _("_Save"), NULL);
  adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, "save");
  g_signal_connect_object(dialog, "response", G_CALLBACK(on_answered), self, G_CONNECT_SWAPPED);
  g_set_weak_pointer(&self->question, GTK_WIDGET(dialog));
}

void layby_main_window_part_with_work(LaybyMainWindow *self,
                                      void (*proceed)(LaybyMainWindow *self, gpointer data),
                                      gpointer data, GDestroyNotify free_data) {
  layby_main_window_drop_sequel(self);
  self->sequel = g_memdup2(&(LaybySequel){proceed, data, free_data}, sizeof(LaybySequel));
  if (!self->question && !layby_document_is_dirty(self->document)) {
    run_sequel(self);
    return;
  }
  if (!self->question)
    ask(self);
  gtk_window_present(GTK_WINDOW(self->question));
}

static void close_for_good(LaybyMainWindow *self, gpointer data) {
  gtk_window_destroy(GTK_WINDOW(self));
}

static gboolean on_close_request(LaybyMainWindow *self) {
  if (!layby_document_is_dirty(self->document))
    return GDK_EVENT_PROPAGATE;
  layby_main_window_part_with_work(self, close_for_good, NULL, NULL);
  return GDK_EVENT_STOP;
}

static void update_actions(LaybyMainWindow *self) {
  layby_main_window_enable(self, "save", self->has_day);
  layby_main_window_enable(self, "save-as", self->has_day);
}

void layby_main_window_add_saving(LaybyMainWindow *self) {
  static const GActionEntry actions[] = {{"save", save_anew}, {"save-as", save_anew}};
  g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
  /* After the pages, which hand over what is still being typed. */
  g_signal_connect_after(self, "close-request", G_CALLBACK(on_close_request), NULL);
  g_signal_connect_object(self->document, "changed", G_CALLBACK(update_actions), self,
                          G_CONNECT_SWAPPED);
  update_actions(self);
}
