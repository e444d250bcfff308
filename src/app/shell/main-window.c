/* The window's frame: its template, its title, and undo. */
#include "app/shell/private.h"

#include "app/accessible.h"
#include "app/dialogs.h"
#include "app/settings.h"
#include "app/shell/taps.h"
#include "io/file.h"
#include "model/display.h"

#include <glib/gi18n.h>

G_DEFINE_FINAL_TYPE(LaybyMainWindow, layby_main_window, ADW_TYPE_APPLICATION_WINDOW)

void layby_main_window_enable(LaybyMainWindow *self, const char *action, gboolean enabled) {
  GAction *found = g_action_map_lookup_action(G_ACTION_MAP(self), action);
  g_simple_action_set_enabled(G_SIMPLE_ACTION(found), enabled);
}

char *layby_main_window_dup_name(LaybyMainWindow *self) {
  const char *title = layby_document_get_day(self->document)->title;
  GFile *file = layby_document_get_file(self->document);
  if (*title)
    return g_strdup(title);
  if (file)
    return layby_file_stem(g_file_peek_path(file));
  return g_strdup(self->source_name ? self->source_name : _("Untitled day"));
}

static void update_title(LaybyMainWindow *self) {
  if (!self->has_day)
    return;
  g_autofree char *name = layby_main_window_dup_name(self);
  layby_draft_set_title(self->draft, name);
  g_autofree char *title =
      g_strconcat(layby_document_is_dirty(self->document) ? "• " : "", name, NULL);
  GFile *file = layby_document_get_file(self->document);
  g_autofree char *subtitle =
      file ? g_filename_display_basename(g_file_peek_path(file))
           : layby_display_date(layby_document_get_day(self->document)->date);
  adw_window_title_set_title(self->title, title);
  adw_window_title_set_subtitle(self->title, subtitle);

  /* Translators: the window's title; %s is the name of the day. */
  g_autofree char *full = g_strdup_printf(_("%s – Layby"), title);
  if (g_strcmp0(full, gtk_window_get_title(GTK_WINDOW(self))) != 0)
    gtk_window_set_title(GTK_WINDOW(self), full);
}

static void update_history(LaybyMainWindow *self) {
  const char *undo = layby_document_get_undo_label(self->document);
  const char *redo = layby_document_get_redo_label(self->document);
  layby_main_window_enable(self, "undo", undo != NULL);
  layby_main_window_enable(self, "redo", redo != NULL);

  g_autofree char *undo_tip = undo ? g_strdup_printf(_("Undo: %s"), undo) : g_strdup(_("Undo"));
  g_autofree char *redo_tip = redo ? g_strdup_printf(_("Redo: %s"), redo) : g_strdup(_("Redo"));
  gtk_widget_set_tooltip_text(self->undo_button, undo_tip);
  gtk_widget_set_tooltip_text(self->redo_button, redo_tip);
}

static void on_status_changed(LaybyMainWindow *self) {
  update_title(self);
  update_history(self);
}

static void on_changed(LaybyMainWindow *self, LaybyChanges changes) {
  if (self->has_day || !(changes & LAYBY_CHANGED_PROJECT))
    return;
  self->has_day = TRUE;
  layby_main_window_place_panes(self);
  gtk_stack_set_visible_child_name(self->screens, "day");
  gtk_widget_show(self->history_box);
  gtk_widget_show(self->planning_box);
}

static void on_units_changed(LaybyMainWindow *self) {
  g_autofree char *unit = g_settings_get_string(layby_settings(), "distance-unit");
  layby_display_use_miles(g_str_equal(unit, "miles"));
  layby_document_redisplay(self->document);
}

static void dismiss_toast(LaybyMainWindow *self) {
  if (self->toast)
    adw_toast_dismiss(self->toast);
  g_clear_weak_pointer(&self->toast);
}

static void undo(GSimpleAction *action, GVariant *parameter, gpointer data) {
  LaybyMainWindow *self = data;
  layby_document_undo(self->document);
}

static void redo(GSimpleAction *action, GVariant *parameter, gpointer data) {
  LaybyMainWindow *self = data;
  layby_document_redo(self->document);
}

static void show_page(GSimpleAction *action, GVariant *name, gpointer data) {
  LaybyMainWindow *self = data;
  layby_main_window_show_page(self, g_variant_get_string(name, NULL));
  GtkWidget *page = adw_view_stack_get_visible_child(self->pages);
  if (page && self->has_day)
    gtk_widget_child_focus(page, GTK_DIR_TAB_FORWARD);
}

void layby_main_window_show_page(LaybyMainWindow *self, const char *name) {
  if (adw_view_stack_get_child_by_name(self->pages, name))
    adw_view_stack_set_visible_child_name(self->pages, name);
}

void layby_main_window_add_toast(LaybyMainWindow *self, AdwToast *toast) {
  if (self->closed) {
    g_object_unref(toast);
    return;
  }
  dismiss_toast(self);
  g_set_weak_pointer(&self->toast, toast);
  adw_toast_overlay_add_toast(self->toasts, toast);
}

LaybyDocument *layby_main_window_get_document(LaybyMainWindow *self) {
  return self->document;
}

static void layby_main_window_unrealize(GtkWidget *widget) {
  LaybyMainWindow *self = LAYBY_MAIN_WINDOW(widget);
  self->closed = TRUE;
  layby_main_window_store_layout(self);
  g_cancellable_cancel(self->opening);
  layby_draft_close(self->draft);
  layby_document_stop_search(self->document);
  g_signal_handlers_disconnect_by_data(self->document, self);
  GTK_WIDGET_CLASS(layby_main_window_parent_class)->unrealize(widget);
}

static void layby_main_window_finalize(GObject *object) {
  LaybyMainWindow *self = LAYBY_MAIN_WINDOW(object);
  g_clear_weak_pointer(&self->toast);
  g_clear_weak_pointer(&self->question);
  g_clear_object(&self->opening);
  g_free(self->source_name);
  layby_main_window_drop_sequel(self);
  g_ptr_array_unref(self->deferred);
  g_object_unref(self->draft);
  g_object_unref(self->document);
  G_OBJECT_CLASS(layby_main_window_parent_class)->finalize(object);
}

static void layby_main_window_class_init(LaybyMainWindowClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = layby_main_window_finalize;
  widget_class->unrealize = layby_main_window_unrealize;

  gtk_widget_class_set_template_from_resource(widget_class, "/org/layby/Layby/main-window.ui");
#define BIND(name) gtk_widget_class_bind_template_child(widget_class, LaybyMainWindow, name)
  BIND(title);
  BIND(undo_button);
  BIND(redo_button);
  BIND(history_box);
  BIND(planning_box);
  BIND(other_rules_button);
  BIND(plan_stack);
  BIND(plan_button);
  BIND(stop_button);
  BIND(export_menu);
  BIND(recent_menu);
  BIND(samples_menu);
  BIND(toasts);
  BIND(screens);
  BIND(progress);
  BIND(chart_paned);
  BIND(sidebar_paned);
  BIND(route_paned);
  BIND(pages);
  BIND(welcome_slot);
  BIND(notices);
  BIND(map_slot);
  BIND(route_slot);
  BIND(totals_slot);
  BIND(chart_slot);
#undef BIND
}

static void layby_main_window_init(LaybyMainWindow *self) {
  static const GActionEntry actions[] = {
      {"undo", undo},
      {"redo", redo},
      {"show-page", show_page, "s"},
  };
  self->document = layby_document_new();
  self->draft = layby_draft_keep(self->document);
  self->deferred = g_ptr_array_new_with_free_func((GDestroyNotify)g_variant_unref);
  gtk_widget_init_template(GTK_WIDGET(self));
  layby_protect_taps(GTK_WIDGET(self));
  g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);

  g_signal_connect_object(self->document, "changed", G_CALLBACK(on_changed), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(self->document, "status-changed", G_CALLBACK(on_status_changed), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(layby_settings(), "changed::distance-unit", G_CALLBACK(on_units_changed),
                          self, G_CONNECT_SWAPPED);
  on_units_changed(self);
  on_status_changed(self);
}

LaybyMainWindow *layby_main_window_new(GtkApplication *application) {
  LaybyMainWindow *self = g_object_new(LAYBY_TYPE_MAIN_WINDOW, "application", application, NULL);
  layby_main_window_restore_layout(self);
  layby_main_window_add_opening(self);
  layby_main_window_add_saving(self);
  layby_main_window_add_exports(self);
  layby_main_window_add_drafts(self);
  layby_main_window_add_planning(self);
  layby_main_window_add_printing(self);
  layby_main_window_add_parts(self);
  layby_name_buttons(GTK_WIDGET(self));
  layby_hush_open_menus(GTK_WIDGET(self));
  return self;
}
