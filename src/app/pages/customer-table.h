/* The table of customers, with its search and its order. It shares the document's selection.
 *
 * Signals:
 *   rows-changed ()  the search or the day lets other customers through */
#pragma once

#include "app/document.h"

#include <adwaita.h>

#define LAYBY_TYPE_CUSTOMER_TABLE (layby_customer_table_get_type())
G_DECLARE_FINAL_TYPE(LaybyCustomerTable, layby_customer_table, LAYBY, CUSTOMER_TABLE, GtkBox)

/* `changes` is as a page is given it. */
void layby_customer_table_update(LaybyCustomerTable *self, LaybyDocument *document, guint changes);

guint layby_customer_table_n_rows(LaybyCustomerTable *self);
/* -1 if the search hides the customer. */
int layby_customer_table_row_of(LaybyCustomerTable *self, int customer);
/* Selects the customer in that row, or in the last if there are fewer. */
void layby_customer_table_select_row(LaybyCustomerTable *self, guint row);
/* Gives the keys to the row of the selected customer. */
void layby_customer_table_focus(LaybyCustomerTable *self);
void layby_customer_table_clear_search(LaybyCustomerTable *self);
/* Lets the planner type the selected customer's name. */
void layby_customer_table_edit_name(LaybyCustomerTable *self);
