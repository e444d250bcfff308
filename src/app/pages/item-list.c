#include "app/pages/item-list.h"

#include "app/accessible.h"
#include "app/pages/page.h"

#include <glib/gi18n.h>

typedef struct {
  GtkWidget *row, *radio, *remove;
} Item;

struct _LaybyItemList {
  AdwBin parent_instance;
  GtkListBox *list;
  GArray *items; /* Item; those past `length` are hidden */
  guint length, chosen;
};

G_DEFINE_FINAL_TYPE(LaybyItemList, layby_item_list, ADW_TYPE_BIN)

static Item *item_at(LaybyItemList *self, guint index) {
  return &g_array_index(self->items, Item, index);
}

static guint index_of(GtkWidget *part) {
  return gtk_list_box_row_get_index(
      GTK_LIST_BOX_ROW(gtk_widget_get_ancestor(part, GTK_TYPE_LIST_BOX_ROW)));
}

static void on_toggled(GtkCheckButton *radio, LaybyItemList *self) {
  guint index = index_of(GTK_WIDGET(radio));
  if (!gtk_check_button_get_active(radio) || index == self->chosen)
    return;
  self->chosen = index;
  g_signal_emit_by_name(self, "chosen");
}

static void on_remove(GtkWidget *button, LaybyItemList *self) {
  g_signal_emit_by_name(self, "remove", index_of(button));
}

static void add_item(LaybyItemList *self) {
  Item item = {
      g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "title-lines", 1, NULL),
      g_object_new(GTK_TYPE_CHECK_BUTTON, "valign", GTK_ALIGN_CENTER, "can-focus", FALSE, NULL),
      g_object_new(GTK_TYPE_BUTTON, "icon-name", "user-trash-symbolic", "valign", GTK_ALIGN_CENTER,
                   "has-frame", FALSE, NULL),
  };
  if (self->items->len > 0)
    gtk_check_button_set_group(GTK_CHECK_BUTTON(item.radio),
                               GTK_CHECK_BUTTON(item_at(self, 0)->radio));
  adw_action_row_add_prefix(ADW_ACTION_ROW(item.row), item.radio);
  adw_action_row_add_suffix(ADW_ACTION_ROW(item.row), item.remove);
  gtk_list_box_row_set_activatable(GTK_LIST_BOX_ROW(item.row), TRUE);
  g_signal_connect(item.radio, "toggled", G_CALLBACK(on_toggled), self);
  g_signal_connect(item.remove, "clicked", G_CALLBACK(on_remove), self);
  gtk_list_box_append(self->list, item.row);
  g_array_append_val(self->items, item);
}

static void on_row_activated(LaybyItemList *self, GtkWidget *row) {
  gtk_check_button_set_active(GTK_CHECK_BUTTON(item_at(self, index_of(row))->radio), TRUE);
}

void layby_item_list_set_length(LaybyItemList *self, guint length) {
  while (self->items->len < length)
    add_item(self);
  self->length = length;
  for (guint i = 0; i < self->items->len; i++) {
    gtk_widget_set_visible(item_at(self, i)->row, i < length);
    gtk_widget_set_visible(gtk_widget_get_parent(item_at(self, i)->radio), length > 1);
  }
  gtk_widget_set_visible(GTK_WIDGET(self), length > 0);
  layby_item_list_choose(self, self->chosen);
}

void layby_item_list_set_item(LaybyItemList *self, guint index, const char *title,
                              const char *subtitle, gboolean removable) {
  const Item *item = item_at(self, index);
  g_autofree char *removal = g_strdup_printf(_("Delete “%s”"), title);
  g_object_set(item->row, "title", title, "subtitle", subtitle, NULL);
  g_object_set(item->remove, "visible", removable, "tooltip-text", removal, NULL);
  layby_set_accessible_name(item->radio, title);
  layby_set_accessible_name(item->remove, removal);
}

guint layby_item_list_get_chosen(LaybyItemList *self) {
  return self->chosen;
}

void layby_item_list_choose(LaybyItemList *self, guint index) {
  self->chosen = MIN(index, MAX(self->length, 1) - 1);
  if (self->length > 0)
    gtk_check_button_set_active(GTK_CHECK_BUTTON(item_at(self, self->chosen)->radio), TRUE);
}

static void layby_item_list_finalize(GObject *object) {
  g_array_unref(LAYBY_ITEM_LIST(object)->items);
  G_OBJECT_CLASS(layby_item_list_parent_class)->finalize(object);
}

static void layby_item_list_class_init(LaybyItemListClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = layby_item_list_finalize;
  g_signal_new("chosen", LAYBY_TYPE_ITEM_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
               0);
  g_signal_new("remove", LAYBY_TYPE_ITEM_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
               1, G_TYPE_UINT);
}

static void layby_item_list_init(LaybyItemList *self) {
  self->items = g_array_new(FALSE, FALSE, sizeof(Item));
  self->list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
  gtk_widget_add_css_class(GTK_WIDGET(self->list), "boxed-list");
  g_signal_connect_swapped(self->list, "row-activated", G_CALLBACK(on_row_activated), self);
  adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->list));
}
