#include "app/pages/value-entry.h"

#include "app/pages/page.h"

struct _LaybyValueEntry {
  GtkEntry parent_instance;
  GtkLabel *message;
  LaybyTyped typed;
  gpointer data;
  char *value;
  gboolean committing;
};

G_DEFINE_FINAL_TYPE(LaybyValueEntry, layby_value_entry, GTK_TYPE_ENTRY)

static gboolean is_edited(LaybyValueEntry *self) {
  return !g_str_equal(gtk_editable_get_text(GTK_EDITABLE(self)), self->value);
}

static void mark(LaybyValueEntry *self, const char *fault) {
  if (!fault && !gtk_widget_has_css_class(GTK_WIDGET(self), "error"))
    return;
  layby_set_css_class(self, "error", fault != NULL);
  gtk_label_set_text(self->message, fault ? fault : "");
  gtk_widget_set_visible(GTK_WIDGET(self->message), fault != NULL);
  gtk_accessible_update_state(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_STATE_INVALID,
                              fault ? GTK_ACCESSIBLE_INVALID_TRUE : GTK_ACCESSIBLE_INVALID_FALSE,
                              -1);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 fault ? fault : "", -1);
}

void layby_value_entry_connect(LaybyValueEntry *self, GtkLabel *message, LaybyTyped typed,
                               gpointer data) {
  g_set_object(&self->message, message);
  self->typed = typed;
  self->data = data;
}

gboolean layby_value_entry_revert(LaybyValueEntry *self) {
  mark(self, NULL);
  if (!is_edited(self))
    return FALSE;
  gtk_editable_set_text(GTK_EDITABLE(self), self->value);
  if (gtk_widget_get_focus_child(GTK_WIDGET(self)))
    gtk_editable_set_position(GTK_EDITABLE(self), -1);
  return TRUE;
}

void layby_value_entry_show(LaybyValueEntry *self, const char *text) {
  if (g_str_equal(text, self->value))
    return;
  g_free(self->value);
  self->value = g_strdup(text);
  layby_value_entry_revert(self);
}

gboolean layby_value_entry_commit(LaybyValueEntry *self) {
  if (self->committing)
    return TRUE;
  g_autofree char *text = g_strdup(gtk_editable_get_text(GTK_EDITABLE(self)));
  g_autoptr(GError) error = NULL;
  self->committing = TRUE;
  gboolean taken = !is_edited(self) || self->typed(self->data, text, &error);
  self->committing = FALSE;
  if (taken)
    layby_value_entry_revert(self);
  else
    mark(self, error->message);
  return taken;
}

static gboolean commit_focus(GtkWindow *window) {
  GtkWidget *focus = gtk_window_get_focus(window);
  GtkWidget *entry = focus ? gtk_widget_get_ancestor(focus, LAYBY_TYPE_VALUE_ENTRY) : NULL;
  if (entry)
    layby_value_entry_commit(LAYBY_VALUE_ENTRY(entry));
  return GDK_EVENT_PROPAGATE;
}

static gboolean on_window_key(GtkWindow *window, guint key, guint code, GdkModifierType state) {
  GtkApplication *application = gtk_window_get_application(window);
  state &= GDK_CONTROL_MASK | GDK_SHIFT_MASK | GDK_ALT_MASK;
  if (!application || key == 0)
    return GDK_EVENT_PROPAGATE;
  g_autofree char *accelerator = gtk_accelerator_name(key, state);
  g_auto(GStrv) actions = gtk_accelerator_parse(accelerator, NULL, NULL)
                              ? gtk_application_get_actions_for_accel(application, accelerator)
                              : NULL;
  return actions && actions[0] ? commit_focus(window) : GDK_EVENT_PROPAGATE;
}

void layby_watch_typing(GtkWindow *window) {
  layby_capture(window, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_window_key),
                window);
  g_signal_connect(window, "close-request", G_CALLBACK(commit_focus), NULL);
}

static void on_finished(LaybyValueEntry *self) {
  /* The focus also leaves a window that is being torn down. */
  GtkRoot *root = gtk_widget_get_root(GTK_WIDGET(self));
  if (root && gtk_widget_get_mapped(GTK_WIDGET(root)))
    layby_value_entry_commit(self);
}

/* An entry keeps the keys for undo to itself. With nothing typed, they are meant for the day. */
static gboolean on_key(LaybyValueEntry *self, guint key, guint code, GdkModifierType state) {
  if (key == GDK_KEY_Escape)
    return layby_value_entry_revert(self);
  key = gdk_keyval_to_lower(key);
  if (!(state & GDK_CONTROL_MASK) || (key != GDK_KEY_z && key != GDK_KEY_y))
    return GDK_EVENT_PROPAGATE;
  if (key == GDK_KEY_y || state & GDK_SHIFT_MASK)
    gtk_widget_activate_action(GTK_WIDGET(self), "win.redo", NULL);
  else if (!layby_value_entry_revert(self))
    gtk_widget_activate_action(GTK_WIDGET(self), "win.undo", NULL);
  return GDK_EVENT_STOP;
}

static void layby_value_entry_finalize(GObject *object) {
  LaybyValueEntry *self = LAYBY_VALUE_ENTRY(object);
  g_clear_object(&self->message);
  g_free(self->value);
  G_OBJECT_CLASS(layby_value_entry_parent_class)->finalize(object);
}

static void layby_value_entry_class_init(LaybyValueEntryClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = layby_value_entry_finalize;
}

static void layby_value_entry_init(LaybyValueEntry *self) {
  self->value = g_strdup("");
  gtk_editable_set_enable_undo(GTK_EDITABLE(self), FALSE);
  g_object_set(self, "truncate-multiline", TRUE, NULL);

  layby_capture(self, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key), self);
  layby_capture(self, gtk_event_controller_focus_new(), "leave", G_CALLBACK(on_finished), self);
  g_signal_connect(self, "activate", G_CALLBACK(on_finished), NULL);
}
