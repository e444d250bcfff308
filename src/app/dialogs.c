#include "app/dialogs.h"

#include "app/main-window.h"
#include "app/settings.h"

#include <glib/gi18n.h>
#include <string.h>

static GtkWindow *window_of(GtkWidget *widget) {
  return GTK_WINDOW(gtk_widget_get_root(widget));
}

void layby_show_toast_with_action(GtkWidget *widget, const char *text, const char *button,
                                  const char *action) {
  GtkWindow *window = window_of(widget);
  while (window && !LAYBY_IS_MAIN_WINDOW(window))
    window = gtk_window_get_transient_for(window);
  if (!window)
    return;

  g_autofree char *markup = g_markup_escape_text(text, -1);
  AdwToast *toast = adw_toast_new(markup);
  adw_toast_set_button_label(toast, button);
  adw_toast_set_action_name(toast, action);
  layby_main_window_add_toast(LAYBY_MAIN_WINDOW(window), toast);
}

void layby_show_toast(GtkWidget *widget, const char *text) {
  layby_show_toast_with_action(widget, text, NULL, NULL);
}

void layby_show_error(GtkWidget *widget, const char *heading, const GError *error) {
  if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  g_autofree char *message = g_utf8_make_valid(error->message, -1);
  GtkWidget *dialog = adw_message_dialog_new(window_of(widget), heading, message);
  adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", _("_Close"));
  adw_message_dialog_set_default_response(ADW_MESSAGE_DIALOG(dialog), "close");
  gtk_window_present(GTK_WINDOW(dialog));
}

void layby_menu_append_text(GMenu *menu, const char *text, const char *action, GVariant *target) {
  g_autoptr(GString) label = g_string_new(text);
  g_string_replace(label, "_", "__", 0);
  g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
  g_menu_item_set_action_and_target_value(item, action, target);
  g_menu_append_item(menu, item);
}

static void hush_while_open(GtkWidget *menu_button, GtkWidget *widget) {
  if (gtk_widget_get_has_tooltip(widget))
    g_object_bind_property(gtk_widget_get_first_child(menu_button), "active", widget, "has-tooltip",
                           G_BINDING_INVERT_BOOLEAN);
}

void layby_hush_open_menus(GtkWidget *widget) {
  if (GTK_IS_MENU_BUTTON(widget)) {
    hush_while_open(widget, widget);
    if (ADW_IS_SPLIT_BUTTON(gtk_widget_get_parent(widget)))
      hush_while_open(widget, gtk_widget_get_parent(widget));
  }
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    layby_hush_open_menus(child);
}

typedef struct {
  GtkWidget *widget;
  GFile *file;
  char *suffix; /* with its dot; NULL when opening */
  LaybyFileChosen chosen;
  gpointer data;
} Choice;

static void choice_free(Choice *choice) {
  g_object_unref(choice->widget);
  g_clear_object(&choice->file);
  g_free(choice->suffix);
  g_free(choice);
}

static void end_choice(Choice *choice, gboolean accepted) {
  if (accepted && window_of(choice->widget))
    choice->chosen(choice->widget, choice->file, choice->data);
  choice_free(choice);
}

static void on_replace_answered(AdwMessageDialog *dialog, const char *response, Choice *choice) {
  end_choice(choice, g_str_equal(response, "replace"));
}

/* The chooser has asked only about the name as it was typed. */
static void ask_to_replace(Choice *choice) {
  g_autofree char *name = g_filename_display_basename(g_file_peek_path(choice->file));
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(
      adw_message_dialog_new(window_of(choice->widget), _("Replace the File?"), NULL));
  adw_message_dialog_format_body(dialog, _("A file named “%s” is already there."), name);
  adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "replace", _("_Replace"), NULL);
  adw_message_dialog_set_response_appearance(dialog, "replace", ADW_RESPONSE_DESTRUCTIVE);
  g_signal_connect(dialog, "response", G_CALLBACK(on_replace_answered), choice);
  gtk_window_present(GTK_WINDOW(dialog));
}

/* TRUE if the name needed it. */
static gboolean add_suffix(Choice *choice) {
  g_autofree char *name = g_file_get_basename(choice->file);
  if (!choice->suffix || strchr(name, '.'))
    return FALSE;
  g_autofree char *path = g_strconcat(g_file_peek_path(choice->file), choice->suffix, NULL);
  g_object_unref(choice->file);
  choice->file = g_file_new_for_path(path);
  return TRUE;
}

static void on_chooser_answered(GtkFileChooser *chooser, int response, Choice *choice) {
  choice->file = response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(chooser) : NULL;
  g_object_unref(chooser);
  if (!choice->file || !g_file_peek_path(choice->file)) {
    end_choice(choice, FALSE);
    return;
  }

  g_autoptr(GFile) folder = g_file_get_parent(choice->file);
  g_autofree char *uri = g_file_get_uri(folder);
  g_settings_set_string(layby_settings(), "last-folder", uri);
  if (add_suffix(choice) && g_file_query_exists(choice->file, NULL))
    ask_to_replace(choice);
  else
    end_choice(choice, TRUE);
}

/* The chooser keeps itself alive until it is answered. */
static GtkFileChooser *chooser_new(const char *title, GtkFileChooserAction action, Choice choice) {
  GtkFileChooserNative *chooser =
      gtk_file_chooser_native_new(title, window_of(choice.widget), action, NULL, NULL);
  gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
  g_object_ref(choice.widget);
  g_signal_connect(chooser, "response", G_CALLBACK(on_chooser_answered),
                   g_memdup2(&choice, sizeof choice));

  g_autofree char *uri = g_settings_get_string(layby_settings(), "last-folder");
  g_autoptr(GFile) folder = g_file_new_for_uri(uri);
  if (*uri && g_file_query_exists(folder, NULL))
    gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(chooser), folder, NULL);
  return GTK_FILE_CHOOSER(chooser);
}

void layby_choose_file_to_open(GtkWidget *widget, const char *title, const char *kind,
                               const char *suffixes, LaybyFileChosen chosen, gpointer data) {
  GtkFileChooser *chooser = chooser_new(title, GTK_FILE_CHOOSER_ACTION_OPEN,
                                        (Choice){.widget = widget, .chosen = chosen, .data = data});

  g_autoptr(GtkFileFilter) known = gtk_file_filter_new();
  gtk_file_filter_set_name(known, kind);
  g_auto(GStrv) list = g_strsplit(suffixes, " ", -1);
  for (char **suffix = list; *suffix; suffix++)
    gtk_file_filter_add_suffix(known, *suffix);
  gtk_file_chooser_add_filter(chooser, known);

  g_autoptr(GtkFileFilter) all = gtk_file_filter_new();
  gtk_file_filter_set_name(all, _("All files"));
  gtk_file_filter_add_pattern(all, "*");
  gtk_file_chooser_add_filter(chooser, all);

  gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

void layby_choose_file_to_save(GtkWidget *widget, const char *title, const char *name,
                               LaybyFileChosen chosen, gpointer data) {
  Choice choice = {
      .widget = widget, .suffix = g_strdup(strrchr(name, '.')), .chosen = chosen, .data = data};
  GtkFileChooser *chooser = chooser_new(title, GTK_FILE_CHOOSER_ACTION_SAVE, choice);
  /* A day's title may hold a slash, as in a date. */
  g_autofree char *safe = g_strdelimit(g_strdup(name), "/\n", '-');
  gtk_file_chooser_set_current_name(chooser, safe);
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}
