/* The table's columns, and what their cells say. */
#include "app/accessible.h"
#include "app/dialogs.h"
#include "app/pages/customer-table-private.h"
#include "app/pages/page.h"
#include "app/widget-theme.h"
#include "render/captions.h"

#include <glib/gi18n.h>
#include <string.h>

#define DOT "● "
#define CELL_PADDING 14

/* What the callbacks of one GtkColumnViewColumn need. Those past the day's columns are hidden. */
typedef struct {
  LaybyCustomerTable *table;
  guint index;
} Place;

static void set_dot_colour(GtkInscription *cell, LaybyVehicle vehicle) {
  LaybyTheme theme = layby_widget_theme(cell);
  LaybyColour colour = layby_vehicle_colour(&theme, vehicle);
  PangoAttribute *attribute = pango_attr_foreground_new((guint16)(colour.red * G_MAXUINT16),
                                                        (guint16)(colour.green * G_MAXUINT16),
                                                        (guint16)(colour.blue * G_MAXUINT16));
  attribute->end_index = vehicle.number > 0 ? strlen(DOT) : 0;
  g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
  pango_attr_list_insert(attributes, attribute);
  gtk_inscription_set_attributes(cell, attributes);
}

static void fill_vehicle(LaybyCustomerTable *self, GtkInscription *cell, guint customer) {
  LaybyBerth berth = self->berths ? self->berths[customer] : (LaybyBerth){0};
  g_autofree char *words = layby_berth_text(self->day, self->berths, customer);
  g_autofree char *text = g_strconcat(berth.vehicle.number > 0 ? DOT : "", words, NULL);
  gtk_inscription_set_text(cell, text);
  set_dot_colour(cell, berth.vehicle);
  layby_set_css_class(cell, "warning", berth.vehicle.number == 0);
  layby_set_css_class(cell, "error", berth.late);
}

/* Seconds, as in a benchmark file's windows, would not fit the column. The editor has them. */
static char *cell_text(const LaybyDay *day, LaybySlot slot) {
  g_autofree char *text = layby_slot_get(slot, day);
  if (!g_pattern_match_simple("*:??:??*", text) || slot.field != layby_field("customer.windows"))
    return g_steal_pointer(&text);
  return layby_caption_windows(layby_day_customer(day, slot.item), "; ");
}

static void fill_value(LaybyCustomerTable *self, GtkInscription *cell, LaybySlot slot,
                       gboolean is_name) {
  g_autofree char *text = cell_text(self->day, slot);
  const char *blank =
      is_name ? layby_day_customer(self->day, slot.item)->place.id : layby_field_blank(slot.field);
  gtk_inscription_set_text(cell, *text ? g_strdelimit(text, "\n", ' ') : blank);
  gtk_inscription_set_xalign(cell, layby_field_control(slot.field) == LAYBY_CONTROL_NUMBER);
  layby_set_css_class(cell, "dim-label", *text == '\0');
}

/* A cell may be bound before it is put in its row. */
static void name_row(GtkInscription *cell) {
  GtkWidget *holder = gtk_widget_get_parent(GTK_WIDGET(cell));
  GtkWidget *row = holder ? gtk_widget_get_parent(holder) : NULL;
  if (row)
    layby_set_accessible_name(row, gtk_inscription_get_text(cell));
}

static void fill_cell(LaybyCustomerTable *self, GtkListItem *item, guint column) {
  guint row = gtk_list_item_get_position(item);
  if (row >= self->rows->len || column >= self->columns->len)
    return;
  GtkInscription *cell = GTK_INSCRIPTION(gtk_list_item_get_child(item));
  LaybySlot slot = layby_table_column(self, column)->slot;
  slot.item = g_array_index(self->rows, guint, row);
  if (slot.field)
    fill_value(self, cell, slot, column == 0);
  else
    fill_vehicle(self, cell, slot.item);
  layby_set_css_class(cell, "current", column == self->column);
  if (column == 0)
    name_row(cell);
}

void layby_table_fill_cells(LaybyCustomerTable *self, gboolean vehicles_only) {
  GHashTableIter cells;
  gpointer item = NULL, value = NULL;
  g_hash_table_iter_init(&cells, self->cells);
  while (g_hash_table_iter_next(&cells, &item, &value)) {
    guint column = GPOINTER_TO_UINT(value);
    if (column < self->columns->len &&
        !(vehicles_only && layby_table_column(self, column)->slot.field))
      fill_cell(self, item, column);
  }
}

GtkWidget *layby_table_find_cell(LaybyCustomerTable *self, int row, guint column) {
  GHashTableIter cells;
  gpointer item = NULL, value = NULL;
  g_hash_table_iter_init(&cells, self->cells);
  while (g_hash_table_iter_next(&cells, &item, &value)) {
    GtkWidget *cell = gtk_list_item_get_child(item);
    if (GPOINTER_TO_UINT(value) == column && gtk_widget_get_mapped(cell) &&
        (row < 0 || (int)gtk_list_item_get_position(item) == row))
      return cell;
  }
  return NULL;
}

int layby_table_find_column(LaybyCustomerTable *self, LaybySlot slot) {
  for (guint column = 0; column < self->columns->len; column++) {
    LaybySlot shown = layby_table_column(self, column)->slot;
    if (shown.field == slot.field && shown.part == slot.part)
      return (int)column;
  }
  return -1;
}

void layby_table_mark_column(LaybyCustomerTable *self) {
  GHashTableIter cells;
  gpointer item = NULL, column = NULL;
  g_hash_table_iter_init(&cells, self->cells);
  while (g_hash_table_iter_next(&cells, &item, &column))
    layby_set_css_class(gtk_list_item_get_child(item), "current",
                        GPOINTER_TO_UINT(column) == self->column);
}

void layby_table_choose_column(LaybyCustomerTable *self, guint column) {
  self->column = column;
  layby_table_mark_column(self);
  GtkWidget *cell = layby_table_find_cell(self, -1, column);
  graphene_rect_t bounds;
  if (!cell ||
      !gtk_widget_compute_bounds(gtk_widget_get_parent(cell), GTK_WIDGET(self->view), &bounds))
    return;
  GtkAdjustment *across = gtk_scrollable_get_hadjustment(GTK_SCROLLABLE(self->view));
  double left = gtk_adjustment_get_value(across) + bounds.origin.x;
  gtk_adjustment_clamp_page(across, left, left + bounds.size.width);
}

/* Text that was cut short can be read in full. */
static gboolean on_query_tooltip(GtkWidget *cell, int x, int y, gboolean by_keyboard,
                                 GtkTooltip *tooltip) {
  const char *text = gtk_inscription_get_text(GTK_INSCRIPTION(cell));
  g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(cell, text);
  int width = 0;
  pango_layout_get_pixel_size(layout, &width, NULL);
  gtk_tooltip_set_text(tooltip, text);
  return width > gtk_widget_get_width(cell);
}

static void on_setup(GtkListItemFactory *factory, GtkListItem *item) {
  GtkWidget *cell = g_object_new(GTK_TYPE_INSCRIPTION, "text-overflow",
                                 GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END, "has-tooltip", TRUE, NULL);
  g_signal_connect(cell, "query-tooltip", G_CALLBACK(on_query_tooltip), NULL);
  gtk_list_item_set_child(item, cell);
}

static void on_bind(GtkListItemFactory *factory, GtkListItem *item, const Place *place) {
  g_hash_table_insert(place->table->cells, item, GUINT_TO_POINTER(place->index));
  fill_cell(place->table, item, place->index);
}

static void on_unbind(GtkListItemFactory *factory, GtkListItem *item, const Place *place) {
  g_hash_table_remove(place->table->cells, item);
}

static int note_sort_column(gconstpointer a, gconstpointer b, gpointer data) {
  const Place *place = data;
  place->table->sort_column = (int)place->index;
  return -1;
}

/* GTK 4.8 cannot be asked which header was clicked. But its sorter puts any question to that
 * column's own sorter first, and turns the answer round for a descending order. */
void layby_table_read_sorter(LaybyCustomerTable *self) {
  self->sort_column = LAYBY_UNSORTED;
  self->descending = gtk_sorter_compare(gtk_column_view_get_sorter(self->view), self,
                                        self->blanks) == GTK_ORDERING_LARGER;
}

static void append_view_column(LaybyCustomerTable *self, guint index) {
  Place *place = g_memdup2(&(Place){self, index}, sizeof *place);
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
  g_object_set_data_full(G_OBJECT(factory), "place", place, g_free);
  g_signal_connect(factory, "setup", G_CALLBACK(on_setup), NULL);
  g_signal_connect(factory, "bind", G_CALLBACK(on_bind), place);
  g_signal_connect(factory, "unbind", G_CALLBACK(on_unbind), place);

  g_autoptr(GtkColumnViewColumn) column = gtk_column_view_column_new(NULL, factory);
  g_autoptr(GtkSorter) sorter = GTK_SORTER(gtk_custom_sorter_new(note_sort_column, place, NULL));
  g_object_set(column, "sorter", sorter, "resizable", TRUE, "expand", index == 0, NULL);
  gtk_column_view_append_column(self->view, column);
}

static gboolean are_same_columns(const GArray *a, const GArray *b) {
  for (guint i = 0; a->len == b->len && i < a->len; i++) {
    const LaybyColumn *one = &g_array_index(a, LaybyColumn, i);
    const LaybyColumn *other = &g_array_index(b, LaybyColumn, i);
    if (!g_str_equal(one->title, other->title) || one->width != other->width)
      return FALSE;
  }
  return a->len == b->len;
}

static int column_pixels(LaybyCustomerTable *self, guint index) {
  PangoFontMetrics *metrics =
      pango_context_get_metrics(gtk_widget_get_pango_context(GTK_WIDGET(self->view)), NULL, NULL);
  int char_width = pango_font_metrics_get_approximate_char_width(metrics);
  pango_font_metrics_unref(metrics);
  int least = PANGO_PIXELS(layby_table_column(self, index)->width * char_width) + CELL_PADDING;
  /* Names get the first share of a wider sidebar. */
  return index == 0 ? CLAMP(gtk_widget_get_width(GTK_WIDGET(self)) * 3 / 8, least, 2 * least)
                    : least;
}

static gboolean fit_names(gpointer data) {
  LaybyCustomerTable *self = data;
  g_autoptr(GtkColumnViewColumn) names =
      g_list_model_get_item(gtk_column_view_get_columns(self->view), 0);
  if (names)
    gtk_column_view_column_set_fixed_width(names, column_pixels(self, 0));
  self->fitting = 0;
  return G_SOURCE_REMOVE;
}

void layby_table_queue_fit(LaybyCustomerTable *self) {
  if (!self->fitting && gtk_widget_get_mapped(GTK_WIDGET(self)))
    self->fitting = g_idle_add(fit_names, self);
}

static void show_column(LaybyCustomerTable *self, GtkColumnViewColumn *view_column, guint index) {
  const LaybyColumn *column = layby_table_column(self, index);
  g_object_set(view_column, "title", column->title, "fixed-width", column_pixels(self, index),
               NULL);
  layby_menu_append_text(self->sort_menu, column->title, "table.sort",
                         g_variant_new_int32((int)index));
}

void layby_table_show_columns(LaybyCustomerTable *self) {
  g_autoptr(GArray) other = layby_customer_columns(self->day);
  if (are_same_columns(other, self->columns))
    return;

  /* Rows are listed once the columns are in place, and until then there are none to fill. */
  self->syncing = TRUE;
  g_array_set_size(self->rows, 0);
  gtk_column_view_sort_by_column(self->view, NULL, GTK_SORT_ASCENDING);
  self->sort_column = LAYBY_UNSORTED;
  self->syncing = FALSE;
  g_array_unref(self->columns);
  self->columns = g_steal_pointer(&other);
  self->column = MIN(self->column, self->columns->len - 1);

  GListModel *view_columns = gtk_column_view_get_columns(self->view);
  while (g_list_model_get_n_items(view_columns) < self->columns->len)
    append_view_column(self, g_list_model_get_n_items(view_columns));
  g_menu_remove_all(self->sort_menu);
  for (guint i = 0; i < g_list_model_get_n_items(view_columns); i++) {
    g_autoptr(GtkColumnViewColumn) view_column = g_list_model_get_item(view_columns, i);
    gtk_column_view_column_set_visible(view_column, i < self->columns->len);
    if (i < self->columns->len)
      show_column(self, view_column, i);
  }
}
