/* The table's model holds blanks, one for each row. Sorting, searching and editing change only
 * which customer a row stands for, and the few cells that exist are then written again, so the cost
 * does not grow with the day, and the scroll position and the focus stay where they are. */
#pragma once

#include "app/edits/customer-rows.h"
#include "app/pages/customer-table.h"
#include "app/pages/value-entry.h"

#define LAYBY_UNSORTED (-1)

struct _LaybyCustomerTable {
  GtkBox parent_instance;
  GtkEditable *search;
  GMenu *sort_menu;
  GtkOverlay *overlay;
  GtkColumnView *view;
  GtkWidget *no_match;
  GtkWidget *editor; /* the entry and its message, laid over a cell */
  LaybyValueEntry *entry;
  GtkLabel *message;

  LaybyDocument *document;
  LaybyDay *day; /* the one that all below was made from */
  LaybyBerth *berths;
  GArray *columns; /* LaybyColumn */
  GArray *rows;    /* guint: customers */
  GListStore *blanks;
  GtkSelectionModel *selection;
  GHashTable *cells; /* each GtkListItem that is bound, to its column */
  gboolean syncing;  /* what the view reports is not the planner's doing */

  guint fitting;   /* an idle source */
  int sort_column; /* or LAYBY_UNSORTED */
  gboolean descending;
  guint column; /* the one that Enter edits */

  LaybySlot edited;         /* its field is NULL while the editor is hidden */
  guint n_edited_customers; /* if that changes, the slot may have become another customer's */
  guint frames_to_focus;
};

static inline const LaybyColumn *layby_table_column(LaybyCustomerTable *self, guint column) {
  return &g_array_index(self->columns, LaybyColumn, column);
}

/* customer-table.c */
void layby_table_reveal_row(LaybyCustomerTable *self, guint row);

/* customer-table-cells.c */
void layby_table_show_columns(LaybyCustomerTable *self);
/* Sizes the names for the table's width, once the layout that changed it is over. */
void layby_table_queue_fit(LaybyCustomerTable *self);
/* With `vehicles_only`, only what a new plan changes. */
void layby_table_fill_cells(LaybyCustomerTable *self, gboolean vehicles_only);
/* NULL if the row is too far out of sight to have widgets. Any row will do for a `row` of -1. */
GtkWidget *layby_table_find_cell(LaybyCustomerTable *self, int row, guint column);
/* The column that shows the slot, or -1. */
int layby_table_find_column(LaybyCustomerTable *self, LaybySlot slot);
/* Marks `column` as the current one; choosing also scrolls to it. */
void layby_table_mark_column(LaybyCustomerTable *self);
void layby_table_choose_column(LaybyCustomerTable *self, guint column);
/* Reads the order that the headers show into `sort_column` and `descending`. */
void layby_table_read_sorter(LaybyCustomerTable *self);

/* customer-table-editing.c */
void layby_table_init_editing(LaybyCustomerTable *self);
/* Drops what was typed. */
void layby_table_close_editor(LaybyCustomerTable *self);
/* Keeps the editor on its customer after a change, or closes it. */
void layby_table_follow_edit(LaybyCustomerTable *self);
