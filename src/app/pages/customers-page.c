/* The customers: their table, and a form for the selected one, side by side where there is room. */
#include "app/dialogs.h"
#include "app/edits/items.h"
#include "app/pages/customer-table.h"
#include "app/pages/field-row.h"
#include "app/pages/pages.h"
#include "model/edit.h"
#include "render/captions.h"
#include "schedule/explain.h"

#include <glib/gi18n.h>

struct _LaybyCustomersPage {
  LaybyPage parent_instance;
  GtkStack *screens;
  AdwLeaflet *leaflet;
  LaybyCustomerTable *table;
  GtkLabel *count, *heading, *standing;
  GtkWidget *form, *first_field;
};

G_DEFINE_FINAL_TYPE(LaybyCustomersPage, layby_customers_page, LAYBY_TYPE_PAGE)

static int selected_row(LaybyCustomersPage *self) {
  return layby_customer_table_row_of(
      self->table, layby_document_get_selected_customer(layby_page_document(self)));
}

static void show_count(LaybyCustomersPage *self) {
  LaybyDocument *document = layby_page_document(self);
  guint n_selected = 0, n_rows = layby_customer_table_n_rows(self->table);
  guint n = layby_document_get_day(document)->customers->len;
  layby_document_get_selected_customers(document, &n_selected);
  g_autofree char *text =
      n_selected > 1
          ? g_strdup_printf(ngettext("%u selected", "%u selected", n_selected), n_selected)
      : n_rows < n ? g_strdup_printf(_("%u of %u"), n_rows, n)
                   : g_strdup_printf(ngettext("%u customer", "%u customers", n), n);
  gtk_label_set_text(self->count, text);

  GtkWidget *widget = GTK_WIDGET(self);
  int row = selected_row(self);
  gtk_widget_action_set_enabled(widget, "customers.duplicate", n_selected > 0);
  gtk_widget_action_set_enabled(widget, "customers.delete", n_selected > 0);
  gtk_widget_action_set_enabled(widget, "customers.previous", row > 0);
  gtk_widget_action_set_enabled(widget, "customers.next", row + 1 < (int)n_rows);
}

/* When and by whom the customer is served, or why it is left out. */
static char *word_standing(const LaybyDay *day, const LaybyPlan *plan, int customer) {
  int route = layby_plan_find_customer(plan, customer, NULL);
  if (route >= 0)
    return layby_caption_visit(day, layby_plan_route(plan, route), customer);
  for (guint i = 0; i < plan->unserved->len; i++) {
    const LaybyUnserved *unserved = &g_array_index(plan->unserved, LaybyUnserved, i);
    if ((int)unserved->customer == customer)
      return layby_explain_unserved(day, unserved);
  }
  return g_strdup(_("Unplanned"));
}

static void show_details(LaybyCustomersPage *self, gboolean fields_too) {
  LaybyDocument *document = layby_page_document(self);
  if (fields_too)
    layby_form_show(self->form, document, (guint)layby_document_get_selected_customer(document));

  const LaybyDay *day = layby_document_get_day(document);
  const LaybyPlan *plan = layby_document_get_plan(document);
  int customer = layby_document_get_selected_customer(document);
  g_autofree char *standing = customer < 0
                                  ? g_strdup(_("Select a customer in the table or on the map."))
                              : plan ? word_standing(day, plan, customer)
                                     : NULL;
  gtk_label_set_text(self->heading,
                     customer < 0 ? _("Details")
                                  : layby_place_title(&layby_day_customer(day, customer)->place));
  gtk_label_set_text(self->standing, standing ? standing : "");
  gtk_widget_set_visible(GTK_WIDGET(self->standing), standing != NULL);
  gtk_widget_set_visible(self->form, customer >= 0);
}

static void layby_customers_page_update(LaybyPage *page, guint changes) {
  LaybyCustomersPage *self = LAYBY_CUSTOMERS_PAGE(page);
  LaybyDocument *document = layby_page_document(page);
  gboolean empty = layby_document_get_day(document)->customers->len == 0;
  gtk_stack_set_visible_child_name(self->screens, empty ? "empty" : "customers");
  if (changes & LAYBY_CHANGED_PROJECT)
    adw_leaflet_set_visible_child_name(self->leaflet, "table");
  layby_customer_table_update(self->table, document, changes);
  show_count(self);
  show_details(self, (changes & (LAYBY_CHANGED_FIELDS | LAYBY_CHANGED_SELECTION)) != 0);
}

/* Makes `day` the document's, and selects the customers that it has gained. */
static void take_new_customers(LaybyCustomersPage *self, const LaybyDay *day, const char *label) {
  LaybyDocument *document = layby_page_document(self);
  guint first = layby_document_get_day(document)->customers->len, n = day->customers->len - first;
  g_autofree guint *added = g_new(guint, n);
  for (guint i = 0; i < n; i++)
    added[i] = first + i;
  layby_customer_table_clear_search(self->table);
  layby_document_edit(document, label, NULL, day, NULL);
  layby_document_select_customers(document, added, n);
}

static void add_customer(GtkWidget *widget, const char *action, GVariant *parameter) {
  LaybyCustomersPage *self = LAYBY_CUSTOMERS_PAGE(widget);
  g_autoptr(LaybyDay) day = layby_document_copy_day(layby_page_document(self));
  g_autoptr(GError) error = NULL;
  if (day->depots->len == 0)
    layby_day_add_depot(day, layby_day_spare_point(day));
  if (!layby_day_add_customer(day, layby_day_spare_point(day), &error)) {
    layby_show_toast(widget, error->message);
    return;
  }
  take_new_customers(self, day, _("Add a customer"));
  layby_customer_table_edit_name(self->table);
  layby_show_toast(widget, _("Added near the depot. Drag it on the map, or type its position."));
}

static void duplicate_customers(GtkWidget *widget, const char *action, GVariant *parameter) {
  LaybyCustomersPage *self = LAYBY_CUSTOMERS_PAGE(widget);
  LaybyDocument *document = layby_page_document(self);
  guint n = 0;
  const guint *selected = layby_document_get_selected_customers(document, &n);
  g_autoptr(LaybyDay) day = layby_document_copy_day(document);
  g_autoptr(GError) error = NULL;
  if (!layby_day_duplicate_customers(day, selected, n, &error)) {
    layby_show_toast(widget, error->message);
    return;
  }
  take_new_customers(self, day, ngettext("Duplicate a customer", "Duplicate customers", n));
  layby_customer_table_focus(self->table);
}

static void delete_customers(GtkWidget *widget, const char *action, GVariant *parameter) {
  LaybyCustomersPage *self = LAYBY_CUSTOMERS_PAGE(widget);
  LaybyDocument *document = layby_page_document(self);
  guint n = 0;
  const guint *selected = layby_document_get_selected_customers(document, &n);
  int row = selected_row(self);
  g_autoptr(LaybyDay) day = layby_document_copy_day(document);
  g_autoptr(LaybyPlan) plan = layby_document_copy_plan(document);
  g_autofree char *name = g_strdup(layby_place_title(&layby_day_customer(day, selected[0])->place));
  layby_edit_remove_customers(day, plan, selected, n);
  layby_document_edit(document, ngettext("Delete a customer", "Delete customers", n), NULL, day,
                      plan);
  layby_customer_table_select_row(self->table, MAX(row, 0));
  layby_customer_table_focus(self->table);
  if (n == 1)
    layby_offer_undo(self, _("Deleted “%s”"), name);
  else
    layby_offer_undo(self, ngettext("Deleted %u customer", "Deleted %u customers", n), n);
}

static void open_details(GtkWidget *widget, const char *action, GVariant *parameter) {
  LaybyCustomersPage *self = LAYBY_CUSTOMERS_PAGE(widget);
  if (layby_document_get_selected_customer(layby_page_document(self)) < 0)
    layby_customer_table_select_row(self->table, 0);
  adw_leaflet_set_visible_child_name(self->leaflet, "details");
  gtk_widget_grab_focus(self->first_field);
}

static void close_details(GtkWidget *widget, const char *action, GVariant *parameter) {
  LaybyCustomersPage *self = LAYBY_CUSTOMERS_PAGE(widget);
  adw_leaflet_set_visible_child_name(self->leaflet, "table");
  layby_customer_table_focus(self->table);
}

static void step_through(GtkWidget *widget, const char *action, GVariant *parameter) {
  LaybyCustomersPage *self = LAYBY_CUSTOMERS_PAGE(widget);
  layby_customer_table_select_row(
      self->table, selected_row(self) + (g_str_equal(action, "customers.next") ? 1 : -1));
}

static void layby_customers_page_class_init(LaybyCustomersPageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  LAYBY_PAGE_CLASS(klass)->update = layby_customers_page_update;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/layby/Layby/pages/customers-page.ui");
  gtk_widget_class_bind_template_child(widget_class, LaybyCustomersPage, screens);
  gtk_widget_class_bind_template_child(widget_class, LaybyCustomersPage, leaflet);
  gtk_widget_class_bind_template_child(widget_class, LaybyCustomersPage, table);
  gtk_widget_class_bind_template_child(widget_class, LaybyCustomersPage, count);
  gtk_widget_class_bind_template_child(widget_class, LaybyCustomersPage, heading);
  gtk_widget_class_bind_template_child(widget_class, LaybyCustomersPage, standing);
  gtk_widget_class_bind_template_child(widget_class, LaybyCustomersPage, form);
  gtk_widget_class_bind_template_child(widget_class, LaybyCustomersPage, first_field);
  gtk_widget_class_bind_template_callback(widget_class, show_count);
  gtk_widget_class_install_action(widget_class, "customers.add", NULL, add_customer);
  gtk_widget_class_install_action(widget_class, "customers.duplicate", NULL, duplicate_customers);
  gtk_widget_class_install_action(widget_class, "customers.delete", NULL, delete_customers);
  gtk_widget_class_install_action(widget_class, "customers.details", NULL, open_details);
  gtk_widget_class_install_action(widget_class, "customers.table", NULL, close_details);
  gtk_widget_class_install_action(widget_class, "customers.previous", NULL, step_through);
  gtk_widget_class_install_action(widget_class, "customers.next", NULL, step_through);
}

static void layby_customers_page_init(LaybyCustomersPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
