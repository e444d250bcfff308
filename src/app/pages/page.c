#include "app/pages/page.h"

#include "app/dialogs.h"
#include "app/pages/customer-table.h"
#include "app/pages/field-row.h"
#include "app/pages/item-list.h"
#include "app/pages/traffic-library.h"
#include "app/pages/value-entry.h"
#include "app/pages/verdict.h"

#include <glib/gi18n.h>

typedef struct {
  LaybyDocument *document;
  guint pending;
} LaybyPagePrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(LaybyPage, layby_page, ADW_TYPE_BIN)

static void on_changed(LaybyPage *self, guint changes) {
  LaybyPagePrivate *priv = layby_page_get_instance_private(self);
  priv->pending |= changes;
  /* A new day is taken in at once, so that no page mistakes later edits for part of it. */
  if (!priv->pending ||
      !(gtk_widget_get_mapped(GTK_WIDGET(self)) || changes & LAYBY_CHANGED_PROJECT))
    return;
  changes = priv->pending;
  priv->pending = 0;
  LAYBY_PAGE_GET_CLASS(self)->update(self, changes);
}

static void on_selection_changed(LaybyPage *self) {
  on_changed(self, LAYBY_CHANGED_SELECTION);
}

GtkWidget *layby_page_new(GType type, LaybyDocument *document) {
  LaybyPage *self = g_object_new(type, NULL);
  LaybyPagePrivate *priv = layby_page_get_instance_private(self);
  priv->document = g_object_ref(document);
  g_signal_connect_object(document, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(document, "selection-changed", G_CALLBACK(on_selection_changed), self,
                          G_CONNECT_SWAPPED);
  return GTK_WIDGET(self);
}

LaybyDocument *layby_page_document(gpointer page) {
  LaybyPagePrivate *priv = layby_page_get_instance_private(page);
  return priv->document;
}

void layby_capture(gpointer widget, gpointer controller, const char *signal, GCallback handler,
                   gpointer data) {
  gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped(controller, signal, handler, data);
  gtk_widget_add_controller(widget, controller);
}

void layby_set_css_class(gpointer widget, const char *name, gboolean on) {
  if (on)
    gtk_widget_add_css_class(widget, name);
  else
    gtk_widget_remove_css_class(widget, name);
}

void layby_show_options(GtkDropDown *drop_down, GStrv options, guint chosen) {
  if (!gtk_drop_down_get_model(drop_down)) {
    g_autoptr(GtkStringList) empty = gtk_string_list_new(NULL);
    g_autoptr(GtkListItemFactory) factory =
        gtk_builder_list_item_factory_new_from_resource(NULL, "/org/layby/Layby/pages/option.ui");
    g_object_set(drop_down, "model", empty, "factory", factory, NULL);
  }
  GtkStringList *list = GTK_STRING_LIST(gtk_drop_down_get_model(drop_down));
  guint n = g_list_model_get_n_items(G_LIST_MODEL(list)), same = 0;
  while (same < n && g_strcmp0(options[same], gtk_string_list_get_string(list, same)) == 0)
    same++;
  if (same < n || options[same])
    gtk_string_list_splice(list, same, n - same, (const char *const *)options + same);
  gtk_drop_down_set_selected(drop_down, chosen);
}

void layby_offer_undo(gpointer widget, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *text = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  layby_show_toast_with_action(widget, text, _("Undo"), "win.undo");
}

static void layby_page_map(GtkWidget *widget) {
  GTK_WIDGET_CLASS(layby_page_parent_class)->map(widget);
  on_changed(LAYBY_PAGE(widget), 0);
}

static void layby_page_finalize(GObject *object) {
  g_object_unref(layby_page_document(object));
  G_OBJECT_CLASS(layby_page_parent_class)->finalize(object);
}

static void layby_page_class_init(LaybyPageClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = layby_page_finalize;
  GTK_WIDGET_CLASS(klass)->map = layby_page_map;

  /* The pages' templates name these. */
  g_type_ensure(LAYBY_TYPE_CUSTOMER_TABLE);
  g_type_ensure(LAYBY_TYPE_FIELD_ROW);
  g_type_ensure(LAYBY_TYPE_ITEM_LIST);
  g_type_ensure(LAYBY_TYPE_TRAFFIC_EDITOR);
  g_type_ensure(LAYBY_TYPE_TRAFFIC_LIBRARY);
  g_type_ensure(LAYBY_TYPE_VALUE_ENTRY);
  g_type_ensure(LAYBY_TYPE_VERDICT);
}

static void layby_page_init(LaybyPage *self) {
  LaybyPagePrivate *priv = layby_page_get_instance_private(self);
  priv->pending = G_MAXUINT;
}
