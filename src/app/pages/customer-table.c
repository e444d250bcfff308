/* The table's rows, their order and their selection. */
#include "app/pages/customer-table-private.h"
#include "app/pages/page.h"

#include <glib/gi18n.h>

G_DEFINE_FINAL_TYPE(LaybyCustomerTable, layby_customer_table, GTK_TYPE_BOX)

guint layby_customer_table_n_rows(LaybyCustomerTable *self) {
  return self->rows->len;
}

int layby_customer_table_row_of(LaybyCustomerTable *self, int customer) {
  for (guint row = 0; row < self->rows->len; row++)
    if ((int)g_array_index(self->rows, guint, row) == customer)
      return (int)row;
  return -1;
}

void layby_customer_table_select_row(LaybyCustomerTable *self, guint row) {
  if (self->rows->len == 0)
    return;
  guint customer = g_array_index(self->rows, guint, MIN(row, self->rows->len - 1));
  layby_document_select_customers(self->document, &customer, 1);
}

void layby_table_reveal_row(LaybyCustomerTable *self, guint row) {
  /* Before GTK 4.12 only the list within a column view can be asked to scroll. */
  GtkWidget *list = gtk_widget_get_last_child(GTK_WIDGET(self->view));
  gtk_widget_activate_action(list, "list.scroll-to-item", "u", row);
}

static void show_selection(LaybyCustomerTable *self, gboolean reveal) {
  if (self->syncing)
    return;
  g_autoptr(GtkBitset) selected = gtk_bitset_new_empty();
  g_autoptr(GtkBitset) all = gtk_bitset_new_range(0, self->rows->len);
  for (guint row = 0; row < self->rows->len; row++)
    if (layby_document_is_selected(self->document, g_array_index(self->rows, guint, row)))
      gtk_bitset_add(selected, row);
  self->syncing = TRUE;
  gtk_selection_model_set_selection(self->selection, selected, all);
  self->syncing = FALSE;
  if (reveal && !gtk_bitset_is_empty(selected))
    layby_table_reveal_row(self, gtk_bitset_get_minimum(selected));
}

static void on_rows_selected(LaybyCustomerTable *self) {
  if (self->syncing)
    return;
  g_autoptr(GtkBitset) selected = gtk_selection_model_get_selection(self->selection);
  g_autoptr(GArray) customers = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint row = 0; row < self->rows->len; row++)
    if (gtk_bitset_contains(selected, row))
      g_array_append_val(customers, g_array_index(self->rows, guint, row));
  self->syncing = TRUE;
  layby_document_select_customers(self->document, (guint *)customers->data, customers->len);
  self->syncing = FALSE;
}

static void resize_model(LaybyCustomerTable *self) {
  guint n = g_list_model_get_n_items(G_LIST_MODEL(self->blanks)), wanted = self->rows->len;
  g_autoptr(GPtrArray) more = g_ptr_array_new_with_free_func(g_object_unref);
  while (n + more->len < wanted)
    g_ptr_array_add(more, g_object_new(G_TYPE_OBJECT, NULL));
  if (n != wanted)
    g_list_store_splice(self->blanks, MIN(n, wanted), n - MIN(n, wanted), more->pdata, more->len);
}

static void list_rows(LaybyCustomerTable *self, gboolean reveal) {
  const LaybyColumn *sort =
      self->sort_column == LAYBY_UNSORTED ? NULL : layby_table_column(self, self->sort_column);
  g_array_unref(self->rows);
  self->rows = layby_customer_rows(self->day, self->berths, gtk_editable_get_text(self->search),
                                   sort, self->descending);
  resize_model(self);
  layby_table_fill_cells(self, FALSE);
  show_selection(self, reveal);
  gtk_widget_set_visible(self->no_match, self->rows->len == 0);
  layby_table_follow_edit(self);
  g_signal_emit_by_name(self, "rows-changed");
}

static void list_from_top(LaybyCustomerTable *self) {
  if (!self->day)
    return;
  list_rows(self, FALSE);
  if (self->rows->len > 0)
    layby_table_reveal_row(self, 0);
}

static void on_sorted(LaybyCustomerTable *self) {
  if (self->syncing)
    return;
  layby_table_read_sorter(self);
  list_from_top(self);
}

/* Choosing the same column again turns the order round, as a click on its header does. */
static void sort_by(GtkWidget *widget, const char *action, GVariant *parameter) {
  LaybyCustomerTable *self = LAYBY_CUSTOMER_TABLE(widget);
  int index = g_variant_get_int32(parameter);
  g_autoptr(GtkColumnViewColumn) column =
      g_list_model_get_item(gtk_column_view_get_columns(self->view), index);
  gboolean descending = index == self->sort_column && !self->descending;
  gtk_column_view_sort_by_column(self->view, column,
                                 descending ? GTK_SORT_DESCENDING : GTK_SORT_ASCENDING);
}

void layby_customer_table_clear_search(LaybyCustomerTable *self) {
  if (*gtk_editable_get_text(self->search))
    gtk_editable_set_text(self->search, "");
}

static void on_search_stopped(LaybyCustomerTable *self) {
  layby_customer_table_clear_search(self);
  layby_customer_table_focus(self);
}

static void on_search_activated(LaybyCustomerTable *self) {
  list_from_top(self);
  layby_customer_table_select_row(self, 0);
  layby_customer_table_focus(self);
}

static void find(GtkWidget *widget, const char *action, GVariant *parameter) {
  gtk_widget_grab_focus(GTK_WIDGET(LAYBY_CUSTOMER_TABLE(widget)->search));
}

void layby_customer_table_update(LaybyCustomerTable *self, LaybyDocument *document, guint changes) {
  g_set_object(&self->document, document);
  if (changes & LAYBY_CHANGED_PROJECT) {
    layby_table_close_editor(self);
    /* Without a day, clearing the search lists nothing. */
    g_clear_pointer(&self->day, layby_day_unref);
    layby_customer_table_clear_search(self);
  }
  if (changes & (LAYBY_CHANGED_FIELDS | LAYBY_CHANGED_PLAN)) {
    g_clear_pointer(&self->day, layby_day_unref);
    self->day = layby_day_ref(layby_document_get_day(document));
    g_free(self->berths);
    self->berths = layby_customer_berths(self->day, layby_document_get_plan(document));
  }
  if (changes & LAYBY_CHANGED_FIELDS)
    layby_table_show_columns(self);

  gboolean by_vehicle = self->sort_column != LAYBY_UNSORTED &&
                        !layby_table_column(self, self->sort_column)->slot.field;
  if (changes & LAYBY_CHANGED_PROJECT)
    list_from_top(self);
  else if (changes & LAYBY_CHANGED_FIELDS ||
           (changes & LAYBY_CHANGED_PLAN && (by_vehicle || *gtk_editable_get_text(self->search))))
    list_rows(self, FALSE);
  else if (changes & LAYBY_CHANGED_PLAN)
    layby_table_fill_cells(self, TRUE);

  if (changes & LAYBY_CHANGED_SELECTION)
    show_selection(self, TRUE);
}

static void on_style_changed(LaybyCustomerTable *self) {
  layby_table_fill_cells(self, TRUE);
}

/* The column view changes its order and its selection as it is taken apart. */
static void layby_customer_table_dispose(GObject *object) {
  LaybyCustomerTable *self = LAYBY_CUSTOMER_TABLE(object);
  self->syncing = TRUE;
  self->edited.field = NULL;
  g_clear_handle_id(&self->fitting, g_source_remove);
  g_array_set_size(self->rows, 0);
  G_OBJECT_CLASS(layby_customer_table_parent_class)->dispose(object);
}

static void layby_customer_table_finalize(GObject *object) {
  LaybyCustomerTable *self = LAYBY_CUSTOMER_TABLE(object);
  g_clear_object(&self->document);
  g_clear_pointer(&self->day, layby_day_unref);
  g_free(self->berths);
  g_array_unref(self->columns);
  g_array_unref(self->rows);
  g_object_unref(self->selection);
  g_hash_table_unref(self->cells);
  G_OBJECT_CLASS(layby_customer_table_parent_class)->finalize(object);
}

static void layby_customer_table_class_init(LaybyCustomerTableClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = layby_customer_table_dispose;
  G_OBJECT_CLASS(klass)->finalize = layby_customer_table_finalize;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/layby/Layby/pages/customer-table.ui");
  gtk_widget_class_bind_template_child(widget_class, LaybyCustomerTable, search);
  gtk_widget_class_bind_template_child(widget_class, LaybyCustomerTable, sort_menu);
  gtk_widget_class_bind_template_child(widget_class, LaybyCustomerTable, overlay);
  gtk_widget_class_bind_template_child(widget_class, LaybyCustomerTable, view);
  gtk_widget_class_bind_template_child(widget_class, LaybyCustomerTable, no_match);
  gtk_widget_class_bind_template_child(widget_class, LaybyCustomerTable, editor);
  gtk_widget_class_bind_template_child(widget_class, LaybyCustomerTable, entry);
  gtk_widget_class_bind_template_child(widget_class, LaybyCustomerTable, message);
  gtk_widget_class_bind_template_callback(widget_class, list_from_top);
  gtk_widget_class_bind_template_callback(widget_class, on_search_stopped);
  gtk_widget_class_bind_template_callback(widget_class, on_search_activated);
  gtk_widget_class_install_action(widget_class, "table.sort", "i", sort_by);
  gtk_widget_class_install_action(widget_class, "table.find", NULL, find);
  g_signal_new("rows-changed", LAYBY_TYPE_CUSTOMER_TABLE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 0);
}

static void layby_customer_table_init(LaybyCustomerTable *self) {
  self->columns = g_array_new(FALSE, FALSE, sizeof(LaybyColumn));
  self->rows = g_array_new(FALSE, FALSE, sizeof(guint));
  self->cells = g_hash_table_new(NULL, NULL);
  self->sort_column = LAYBY_UNSORTED;
  self->blanks = g_list_store_new(G_TYPE_OBJECT);
  self->selection = GTK_SELECTION_MODEL(gtk_multi_selection_new(G_LIST_MODEL(self->blanks)));
  gtk_widget_init_template(GTK_WIDGET(self));

  gtk_column_view_set_model(self->view, self->selection);
  g_signal_connect_object(self->selection, "selection-changed", G_CALLBACK(on_rows_selected), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(gtk_column_view_get_sorter(self->view), "changed", G_CALLBACK(on_sorted),
                          self, G_CONNECT_SWAPPED);
  g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                          G_CALLBACK(on_style_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(gtk_scrollable_get_hadjustment(GTK_SCROLLABLE(self->view)),
                          "notify::page-size", G_CALLBACK(layby_table_queue_fit), self,
                          G_CONNECT_SWAPPED);
  layby_table_init_editing(self);
}
