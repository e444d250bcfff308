#include "app/pages/traffic-library.h"

#include "app/accessible.h"
#include "app/dialogs.h"
#include "app/edits/own-profiles.h"
#include "app/pages/page.h"
#include "io/profile-file.h"
#include "model/presets.h"

#include <glib/gi18n.h>

struct _LaybyTrafficLibrary {
  GtkBox parent_instance;
  GtkMenuButton *chooser, *more;
  GtkLabel *name;
  GMenu *own_menu, *cities_menu, *home_delivery_menu, *benchmarks_menu;
  LaybyTrafficEditor *editor;
};

G_DEFINE_FINAL_TYPE(LaybyTrafficLibrary, layby_traffic_library, GTK_TYPE_BOX)

/* The planner may have given a preset's name to another curve. */
static const LaybyPreset *find_preset(const LaybyProfile *traffic) {
  g_autoptr(LaybyProfile) namesake = traffic->name ? layby_preset_profile(traffic->name) : NULL;
  guint n_presets = 0;
  const LaybyPreset *presets = layby_presets(&n_presets);
  for (guint i = 0; namesake && i < n_presets; i++)
    if (g_str_equal(presets[i].id, traffic->name) && layby_profile_equal(namesake, traffic))
      return &presets[i];
  return NULL;
}

const char *layby_traffic_title(const LaybyProfile *traffic) {
  const LaybyPreset *preset = find_preset(traffic);
  if (traffic->name)
    return preset ? _(preset->title) : traffic->name;
  return layby_profile_is_free_flow(traffic) ? _("Free flow") : _("Drawn by hand");
}

const char *layby_traffic_description(const LaybyProfile *traffic) {
  const LaybyPreset *preset = find_preset(traffic);
  return preset ? _(preset->description) : NULL;
}

static const LaybyProfile *current(LaybyTrafficLibrary *self) {
  return layby_traffic_editor_get_traffic(self->editor);
}

void layby_traffic_library_show(LaybyTrafficLibrary *self, LaybyTrafficEditor *editor) {
  self->editor = editor;
  gtk_label_set_text(self->name, layby_traffic_title(current(self)));
}

static void list_presets(LaybyTrafficLibrary *self) {
  guint n_presets = 0;
  const LaybyPreset *presets = layby_presets(&n_presets);
  for (guint i = 0; i < n_presets; i++) {
    const char *id = presets[i].id;
    GMenu *menu = *id == 'T'   ? self->benchmarks_menu
                  : *id == 'S' ? self->home_delivery_menu
                               : self->cities_menu;
    layby_menu_append_text(menu, _(presets[i].title), "traffic.preset", g_variant_new_string(id));
  }
}

/* Another window may have saved or deleted one since the menu was last open. */
static void list_own(GtkMenuButton *button, gpointer data) {
  LaybyTrafficLibrary *self = data;
  g_auto(GStrv) names = layby_own_profile_names();
  g_menu_remove_all(self->own_menu);
  for (guint i = 0; names[i]; i++)
    layby_menu_append_text(self->own_menu, names[i], "traffic.own", g_variant_new_string(names[i]));
  const char *name = current(self)->name;
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "traffic.forget",
                                name && g_strv_contains((const char *const *)names, name));
}

/* Takes over `traffic`, which is NULL if there is an `error` to show instead. */
static void use(GtkWidget *widget, LaybyProfile *traffic, const GError *error) {
  g_autoptr(LaybyProfile) taken = traffic;
  if (taken)
    layby_traffic_editor_apply(LAYBY_TRAFFIC_LIBRARY(widget)->editor, taken,
                               _("Choose the traffic"), NULL);
  else if (error)
    layby_show_error(widget, _("Could Not Load the Traffic"), error);
}

static void use_free_flow(GtkWidget *widget, const char *action, GVariant *parameter) {
  use(widget, layby_profile_new(NULL, NULL, 0), NULL);
}

static void use_preset(GtkWidget *widget, const char *action, GVariant *id) {
  use(widget, layby_preset_profile(g_variant_get_string(id, NULL)), NULL);
}

static void use_own(GtkWidget *widget, const char *action, GVariant *name) {
  g_autoptr(GError) error = NULL;
  LaybyProfile *traffic = layby_own_profile_load(g_variant_get_string(name, NULL), &error);
  use(widget, traffic, error);
}

static void on_import_chosen(GtkWidget *widget, GFile *file, gpointer data) {
  g_autoptr(GError) error = NULL;
  LaybyProfile *traffic = layby_profile_load(g_file_peek_path(file), &error);
  use(widget, traffic, error);
}

static void import_file(GtkWidget *widget, const char *action, GVariant *parameter) {
  layby_choose_file_to_open(widget, _("Load Traffic"), _("Traffic profiles"), "csv tsv txt",
                            on_import_chosen, NULL);
}

static void on_export_chosen(GtkWidget *widget, GFile *file, gpointer data) {
  g_autoptr(GError) error = NULL;
  if (!layby_profile_save(current(LAYBY_TRAFFIC_LIBRARY(widget)), g_file_peek_path(file), &error))
    layby_show_error(widget, _("Could Not Save the Traffic"), error);
}

static void export_file(GtkWidget *widget, const char *action, GVariant *parameter) {
  const char *name = current(LAYBY_TRAFFIC_LIBRARY(widget))->name;
  g_autofree char *file = g_strconcat(name ? name : _("traffic"), ".csv", NULL);
  layby_choose_file_to_save(widget, _("Save Traffic"), g_strdelimit(file, "/", '-'),
                            on_export_chosen, NULL);
}

static char *typed_name(AdwMessageDialog *dialog) {
  GtkEditable *entry = GTK_EDITABLE(adw_message_dialog_get_extra_child(dialog));
  return g_strstrip(g_strdup(gtk_editable_get_text(entry)));
}

static void on_name_typed(AdwMessageDialog *dialog) {
  g_autofree char *name = typed_name(dialog);
  adw_message_dialog_set_response_enabled(dialog, "save", *name != '\0');
  adw_message_dialog_set_response_label(
      dialog, "save", layby_own_profile_exists(name) ? _("_Replace") : _("_Save"));
}

static void on_named(AdwMessageDialog *dialog, const char *response, LaybyTrafficLibrary *self) {
  g_autofree char *name = typed_name(dialog);
  if (*name == '\0')
    return;
  g_autoptr(LaybyProfile) named =
      layby_profile_new(name, current(self)->steps, current(self)->n_steps);
  g_autoptr(GError) error = NULL;
  if (layby_own_profile_save(name, named, &error))
    layby_traffic_editor_apply(self->editor, named, _("Name the traffic"), NULL);
  else
    layby_show_error(GTK_WIDGET(self), _("Could Not Save the Traffic"), error);
}

/* A dialog with Cancel and one other answer. */
static AdwMessageDialog *new_question(GtkWidget *widget, const char *heading, const char *body,
                                      const char *response, const char *label,
                                      AdwResponseAppearance appearance) {
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(
      adw_message_dialog_new(GTK_WINDOW(gtk_widget_get_root(widget)), heading, body));
  adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), response, label, NULL);
  adw_message_dialog_set_response_appearance(dialog, response, appearance);
  return dialog;
}

static void save_own(GtkWidget *widget, const char *action, GVariant *parameter) {
  const LaybyProfile *traffic = current(LAYBY_TRAFFIC_LIBRARY(widget));
  AdwMessageDialog *dialog = new_question(widget, _("Save This Traffic"),
                                          _("It will be in the list of profiles for every day."),
                                          "save", _("_Save"), ADW_RESPONSE_SUGGESTED);
  GtkWidget *entry = g_object_new(
      GTK_TYPE_ENTRY, "activates-default", TRUE, "max-length", 60, "placeholder-text", _("Name"),
      "text", traffic->name && !find_preset(traffic) ? traffic->name : "", NULL);
  layby_set_accessible_name(entry, _("Name"));
  adw_message_dialog_set_extra_child(dialog, entry);
  adw_message_dialog_set_default_response(dialog, "save");
  on_name_typed(dialog);
  g_signal_connect_object(entry, "changed", G_CALLBACK(on_name_typed), dialog, G_CONNECT_SWAPPED);
  g_signal_connect_object(dialog, "response::save", G_CALLBACK(on_named), widget, 0);
  gtk_window_present(GTK_WINDOW(dialog));
  gtk_widget_grab_focus(entry);
}

static void on_forget_confirmed(LaybyTrafficLibrary *self) {
  g_autoptr(GError) error = NULL;
  if (current(self)->name && !layby_own_profile_delete(current(self)->name, &error))
    layby_show_error(GTK_WIDGET(self), _("Could Not Delete the Profile"), error);
}

static void forget_own(GtkWidget *widget, const char *action, GVariant *parameter) {
  g_autofree char *heading = g_strdup_printf(
      _("Delete “%s”?"), layby_traffic_title(current(LAYBY_TRAFFIC_LIBRARY(widget))));
  AdwMessageDialog *dialog =
      new_question(widget, heading, _("It leaves your list. Days that use it keep their traffic."),
                   "delete", _("_Delete"), ADW_RESPONSE_DESTRUCTIVE);
  g_signal_connect_object(dialog, "response::delete", G_CALLBACK(on_forget_confirmed), widget,
                          G_CONNECT_SWAPPED);
  gtk_window_present(GTK_WINDOW(dialog));
}

static void layby_traffic_library_class_init(LaybyTrafficLibraryClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/layby/Layby/pages/traffic-library.ui");
  gtk_widget_class_bind_template_child(widget_class, LaybyTrafficLibrary, chooser);
  gtk_widget_class_bind_template_child(widget_class, LaybyTrafficLibrary, more);
  gtk_widget_class_bind_template_child(widget_class, LaybyTrafficLibrary, name);
  gtk_widget_class_bind_template_child(widget_class, LaybyTrafficLibrary, own_menu);
  gtk_widget_class_bind_template_child(widget_class, LaybyTrafficLibrary, cities_menu);
  gtk_widget_class_bind_template_child(widget_class, LaybyTrafficLibrary, home_delivery_menu);
  gtk_widget_class_bind_template_child(widget_class, LaybyTrafficLibrary, benchmarks_menu);
  gtk_widget_class_install_action(widget_class, "traffic.free-flow", NULL, use_free_flow);
  gtk_widget_class_install_action(widget_class, "traffic.preset", "s", use_preset);
  gtk_widget_class_install_action(widget_class, "traffic.own", "s", use_own);
  gtk_widget_class_install_action(widget_class, "traffic.import", NULL, import_file);
  gtk_widget_class_install_action(widget_class, "traffic.export", NULL, export_file);
  gtk_widget_class_install_action(widget_class, "traffic.save", NULL, save_own);
  gtk_widget_class_install_action(widget_class, "traffic.forget", NULL, forget_own);
}

static void layby_traffic_library_init(LaybyTrafficLibrary *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  list_presets(self);
  gtk_menu_button_set_create_popup_func(self->chooser, list_own, self, NULL);
  gtk_menu_button_set_create_popup_func(self->more, list_own, self, NULL);
}
