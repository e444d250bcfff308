#include "app/plan/line-list.h"

#include "app/accessible.h"
#include "app/plan/line-row.h"
#include "app/plan/stop-drag.h"

#include <math.h>

/* A drag scrolls the list while it is within so many pixels of an end. */
#define EDGE 24
/* GTK keeps 200 rows around those in sight, and laying out all their text at once would stall the
 * window. So only the rows likely to be in sight are filled at once, and the others a few a frame.
 */
#define USUAL_ROW_PIXELS 48
#define LEAST_ROWS_IN_SIGHT 8
#define ROWS_A_FRAME 6
#define NO_LINE GTK_INVALID_LIST_POSITION

struct _LaybyLineList {
  AdwBin parent_instance;
  LaybyDocument *document;
  LaybyListingFunc make_lines;
  LaybyListStyle style;
  LaybyListing *lines;
  LaybyVehicle vehicle; /* that was selected when the lines were made */

  GtkWidget *view;
  GtkOrientation orientation;
  GtkStringList *places;         /* only their number counts, so rows outlive a change of plan */
  GtkSingleSelection *selection; /* NULL in a list that activates */
  GHashTable *items;             /* the GtkListItem of each bound LaybyLineRow */
  gboolean in_step;              /* the list and the document are telling each other */

  GHashTable *unfilled; /* the bound rows that do not yet show their line */
  guint filler;
  gboolean skips_frame; /* a search has just given the canvases a whole new plan to paint */
  guint to_reveal;      /* the line to scroll to once the rows have their sizes, or NO_LINE */

  GtkWidget *marked; /* weak: the row that shows where a drop would go */
  guint scroller;
  double scroll_speed;
};

G_DEFINE_FINAL_TYPE(LaybyLineList, layby_line_list, ADW_TYPE_BIN)

static const char *const marks[] = {"drop-above", "drop-below", "drop-on"};

static guint index_of(LaybyLineList *self, GtkWidget *row) {
  GtkListItem *item = g_hash_table_lookup(self->items, row);
  return item ? gtk_list_item_get_position(item) : NO_LINE;
}

static const LaybyLine *line_of(LaybyLineList *self, GtkWidget *row) {
  guint index = index_of(self, row);
  return index < self->lines->lines->len ? layby_listing_get(self->lines, index) : NULL;
}

static GtkAdjustment *adjustment_of(LaybyLineList *self) {
  GtkScrollable *view = GTK_SCROLLABLE(self->view);
  return self->orientation == GTK_ORIENTATION_VERTICAL ? gtk_scrollable_get_vadjustment(view)
                                                       : gtk_scrollable_get_hadjustment(view);
}

/* In rows, from the middle of what is in sight or is about to be. */
static double remoteness(LaybyLineList *self, GtkWidget *row) {
  GtkAdjustment *scroll = adjustment_of(self);
  double middle = gtk_adjustment_get_value(scroll) + gtk_adjustment_get_page_size(scroll) / 2;
  double share = middle / fmax(gtk_adjustment_get_upper(scroll), 1);
  return fabs(index_of(self, row) -
              (self->to_reveal == NO_LINE ? share * self->lines->lines->len : self->to_reveal));
}

static int compare_remoteness(gconstpointer a, gconstpointer b, gpointer self) {
  return (int)round(remoteness(self, (GtkWidget *)a) - remoteness(self, (GtkWidget *)b));
}

/* Fills the rows in sight, and `extra` more. TRUE if some are left. */
static gboolean fill_rows(LaybyLineList *self, guint extra) {
  double reach = fmax(gtk_adjustment_get_page_size(adjustment_of(self)) / USUAL_ROW_PIXELS,
                      LEAST_ROWS_IN_SIGHT);
  g_autoptr(GList) rows =
      g_list_sort_with_data(g_hash_table_get_keys(self->unfilled), compare_remoteness, self);
  for (GList *link = rows; link; link = link->next) {
    if (remoteness(self, link->data) > reach && extra-- == 0)
      return TRUE;
    const LaybyLine *line = line_of(self, link->data);
    if (line)
      layby_line_row_show(link->data, line);
    g_hash_table_remove(self->unfilled, link->data);
  }
  return FALSE;
}

static gboolean fill_on(GtkWidget *widget, GdkFrameClock *clock, gpointer data) {
  LaybyLineList *self = LAYBY_LINE_LIST(widget);
  gboolean skips = self->skips_frame;
  self->skips_frame = FALSE;
  if (skips || fill_rows(self, ROWS_A_FRAME))
    return G_SOURCE_CONTINUE;
  self->filler = 0;
  return G_SOURCE_REMOVE;
}

static void queue_fill(gpointer row, gpointer item, gpointer data) {
  LaybyLineList *self = data;
  g_hash_table_add(self->unfilled, row);
  if (self->filler)
    return;
  self->skips_frame = layby_document_is_searching(self->document);
  self->filler = gtk_widget_add_tick_callback(GTK_WIDGET(self), fill_on, NULL, NULL);
}

/* Before GTK 4.12 a list scrolls by the sizes that its rows have now, which new rows lack. */
static void reveal(LaybyLineList *self, guint index) {
  self->to_reveal = index;
  gdk_frame_clock_request_phase(gtk_widget_get_frame_clock(GTK_WIDGET(self)),
                                GDK_FRAME_CLOCK_PHASE_LAYOUT);
}

/* The clock lays out again before it paints, if this changes anything. */
static void after_layout(LaybyLineList *self) {
  if (self->to_reveal < self->lines->lines->len)
    gtk_widget_activate_action(self->view, "list.scroll-to-item", "u", self->to_reveal);
  if (self->to_reveal != NO_LINE)
    fill_rows(self, 0);
  self->to_reveal = NO_LINE;
}

static gboolean is_current(LaybyLineList *self, const LaybyLine *line) {
  int customer = layby_document_get_selected_customer(self->document);
  double cursor = layby_document_get_cursor(self->document);
  switch (line->kind) {
  case LAYBY_LINE_VEHICLE:
    return layby_vehicle_equal(line->vehicle, self->vehicle);
  case LAYBY_LINE_STOP:
    return customer == (int)line->customer;
  case LAYBY_LINE_PAUSE:
    return customer < 0 && cursor >= line->start && cursor < line->end;
  default:
    return FALSE;
  }
}

static void follow_selection(LaybyLineList *self) {
  if (!self->selection || self->in_step || !gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  guint index = self->lines->lines->len - 1;
  while (index != NO_LINE &&
         !is_current(self, &g_array_index(self->lines->lines, LaybyLine, index)))
    index--;
  if (index == gtk_single_selection_get_selected(self->selection))
    return;
  self->in_step = TRUE;
  gtk_single_selection_set_selected(self->selection, index);
  self->in_step = FALSE;
  if (index != NO_LINE)
    reveal(self, index);
}

static void set_length(LaybyLineList *self, guint n) {
  guint old = g_list_model_get_n_items(G_LIST_MODEL(self->places));
  guint added = n > old ? n - old : 0;
  g_autofree const char **blanks = g_new0(const char *, added + 1);
  for (guint i = 0; i < added; i++)
    blanks[i] = "";
  if (n != old)
    gtk_string_list_splice(self->places, MIN(n, old), old - MIN(n, old), blanks);
}

/* A list that is out of sight catches up when it is shown. */
static void refresh(LaybyLineList *self) {
  if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  layby_listing_free(self->lines);
  self->lines = self->make_lines(self->document);
  LaybyVehicle old = self->vehicle;
  self->vehicle = layby_document_get_selected_vehicle(self->document);

  gboolean in_step = self->in_step;
  self->in_step = TRUE;
  set_length(self, self->lines->lines->len);
  g_hash_table_foreach(self->items, queue_fill, self);
  if (self->style == LAYBY_LIST_ITINERARY && !layby_vehicle_equal(old, self->vehicle)) {
    gtk_single_selection_set_selected(self->selection, NO_LINE);
    reveal(self, 0);
  }
  self->in_step = in_step;
  follow_selection(self);
}

static void on_selection_changed(LaybyLineList *self) {
  if (!layby_vehicle_equal(self->vehicle, layby_document_get_selected_vehicle(self->document)))
    refresh(self);
  else
    follow_selection(self);
}

static void choose(LaybyLineList *self, guint index) {
  if (self->in_step || index >= self->lines->lines->len)
    return;
  /* Choosing may replace the lines. */
  LaybyLine line = g_array_index(self->lines->lines, LaybyLine, index);
  self->in_step = TRUE;
  if (line.kind == LAYBY_LINE_STOP)
    layby_document_select_customers(self->document, &line.customer, 1);
  else if (line.vehicle.number > 0)
    layby_document_select_vehicle(self->document, line.vehicle);
  if (line.kind == LAYBY_LINE_PAUSE)
    layby_document_set_cursor(self->document, line.start);
  self->in_step = FALSE;
}

static void on_selected(LaybyLineList *self) {
  choose(self, gtk_single_selection_get_selected(self->selection));
}

static void on_activated(LaybyLineList *self, guint index) {
  GtkWidget *popover = gtk_widget_get_ancestor(GTK_WIDGET(self), GTK_TYPE_POPOVER);
  choose(self, index);
  if (popover)
    gtk_popover_popdown(GTK_POPOVER(popover));
}

static int stop_at(GtkWidget *row) {
  LaybyLineList *self = LAYBY_LINE_LIST(gtk_widget_get_ancestor(row, LAYBY_TYPE_LINE_LIST));
  const LaybyLine *line = line_of(self, row);
  return line && line->kind == LAYBY_LINE_STOP ? (int)line->customer : -1;
}

static void mark(LaybyLineList *self, GtkWidget *row, const char *style) {
  for (guint i = 0; self->marked && i < G_N_ELEMENTS(marks); i++)
    gtk_widget_remove_css_class(self->marked, marks[i]);
  g_set_weak_pointer(&self->marked, row);
  if (row)
    gtk_widget_add_css_class(row, style);
}

static gboolean scroll_on(GtkWidget *widget, GdkFrameClock *clock, gpointer data) {
  LaybyLineList *self = LAYBY_LINE_LIST(widget);
  GtkAdjustment *adjustment = adjustment_of(self);
  gtk_adjustment_set_value(adjustment, gtk_adjustment_get_value(adjustment) + self->scroll_speed);
  return G_SOURCE_CONTINUE;
}

static void scroll_near_edges(LaybyLineList *self, const graphene_point_t *point) {
  GtkWidget *widget = GTK_WIDGET(self);
  double at = !point ? NAN : self->orientation == GTK_ORIENTATION_VERTICAL ? point->y : point->x;
  double far = gtk_widget_get_size(widget, self->orientation) - EDGE;
  self->scroll_speed = (at < EDGE ? at - EDGE : at > far ? at - far : 0) / 3;
  if (self->scroll_speed != 0 && !self->scroller) {
    self->scroller = gtk_widget_add_tick_callback(widget, scroll_on, NULL, NULL);
  } else if (self->scroll_speed == 0 && self->scroller) {
    gtk_widget_remove_tick_callback(widget, self->scroller);
    self->scroller = 0;
  }
}

static gboolean aim(GtkWidget *widget, const graphene_point_t *point, LaybyMove *move) {
  LaybyLineList *self = LAYBY_LINE_LIST(widget);
  scroll_near_edges(self, point);
  GtkWidget *picked = point ? gtk_widget_pick(widget, point->x, point->y, GTK_PICK_DEFAULT) : NULL;
  GtkWidget *row = picked ? gtk_widget_get_ancestor(picked, LAYBY_TYPE_LINE_ROW) : NULL;
  const LaybyLine *line = row ? line_of(self, row) : NULL;
  graphene_rect_t bounds;

  if (line && line->kind == LAYBY_LINE_VEHICLE) {
    *move = layby_move_to_vehicle(self->document, move->customer, line->vehicle);
    mark(self, row, "drop-on");
  } else if (line && line->in_route && gtk_widget_compute_bounds(row, widget, &bounds)) {
    gboolean below = point->y > bounds.origin.y + bounds.size.height / 2;
    move->vehicle = line->vehicle;
    move->position = below ? line->below : line->above;
    mark(self, row, below ? "drop-below" : "drop-above");
  } else {
    mark(self, NULL, NULL);
  }
  return self->marked != NULL;
}

static void on_setup(LaybyLineList *self, GtkListItem *item) {
  GtkWidget *row = layby_line_row_new(self->orientation == GTK_ORIENTATION_HORIZONTAL);
  layby_offer_stops(row, self->document, stop_at);
  gtk_list_item_set_child(item, row);
}

static void on_bind(LaybyLineList *self, GtkListItem *item) {
  g_hash_table_insert(self->items, gtk_list_item_get_child(item), item);
  queue_fill(gtk_list_item_get_child(item), item, self);
}

static void on_unbind(LaybyLineList *self, GtkListItem *item) {
  g_hash_table_remove(self->items, gtk_list_item_get_child(item));
  g_hash_table_remove(self->unfilled, gtk_list_item_get_child(item));
}

static void layby_line_list_map(GtkWidget *widget) {
  GTK_WIDGET_CLASS(layby_line_list_parent_class)->map(widget);
  g_signal_connect_object(gtk_widget_get_frame_clock(widget), "layout", G_CALLBACK(after_layout),
                          widget, G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  refresh(LAYBY_LINE_LIST(widget));
  /* A popover takes its size from these, before its first frame. */
  if (gtk_widget_get_ancestor(widget, GTK_TYPE_POPOVER))
    fill_rows(LAYBY_LINE_LIST(widget), 0);
}

static void layby_line_list_unmap(GtkWidget *widget) {
  g_signal_handlers_disconnect_by_func(gtk_widget_get_frame_clock(widget), after_layout, widget);
  GTK_WIDGET_CLASS(layby_line_list_parent_class)->unmap(widget);
}

static void layby_line_list_finalize(GObject *object) {
  LaybyLineList *self = LAYBY_LINE_LIST(object);
  g_clear_weak_pointer(&self->marked);
  g_hash_table_unref(self->items);
  g_hash_table_unref(self->unfilled);
  layby_listing_free(self->lines);
  g_object_unref(self->document);
  G_OBJECT_CLASS(layby_line_list_parent_class)->finalize(object);
}

static void layby_line_list_class_init(LaybyLineListClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = layby_line_list_finalize;
  GTK_WIDGET_CLASS(klass)->map = layby_line_list_map;
  GTK_WIDGET_CLASS(klass)->unmap = layby_line_list_unmap;
  gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(klass), "linelist");
}

static void layby_line_list_init(LaybyLineList *self) {
  self->items = g_hash_table_new(NULL, NULL);
  self->unfilled = g_hash_table_new(NULL, NULL);
  self->to_reveal = NO_LINE;
}

static void listen(gpointer source, const char *signal, void *handler, LaybyLineList *self) {
  g_signal_connect_object(source, signal, G_CALLBACK(handler), self, G_CONNECT_SWAPPED);
}

static void build_view(LaybyLineList *self) {
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
  listen(factory, "setup", on_setup, self);
  listen(factory, "bind", on_bind, self);
  listen(factory, "unbind", on_unbind, self);

  self->places = gtk_string_list_new(NULL);
  if (self->style == LAYBY_LIST_ACTIVATES) {
    self->view = gtk_list_view_new(
        GTK_SELECTION_MODEL(gtk_no_selection_new(G_LIST_MODEL(self->places))), factory);
    gtk_list_view_set_single_click_activate(GTK_LIST_VIEW(self->view), TRUE);
    listen(self->view, "activate", on_activated, self);
  } else {
    self->selection = gtk_single_selection_new(G_LIST_MODEL(self->places));
    g_object_set(self->selection, "autoselect", FALSE, "can-unselect", TRUE, NULL);
    self->view = gtk_list_view_new(GTK_SELECTION_MODEL(self->selection), factory);
    listen(self->selection, "notify::selected", on_selected, self);
  }
  gtk_orientable_set_orientation(GTK_ORIENTABLE(self->view), self->orientation);
}

GtkWidget *layby_line_list_new(LaybyDocument *document, LaybyListingFunc make_lines,
                               LaybyListStyle style, const char *name) {
  LaybyLineList *self = g_object_new(LAYBY_TYPE_LINE_LIST, NULL);
  gboolean strip = style == LAYBY_LIST_STRIP;
  self->document = g_object_ref(document);
  self->make_lines = make_lines;
  self->lines = layby_listing_new(document);
  self->orientation = strip ? GTK_ORIENTATION_HORIZONTAL : GTK_ORIENTATION_VERTICAL;
  self->style = style;
  build_view(self);
  layby_set_accessible_name(self->view, name);
  adw_bin_set_child(ADW_BIN(self),
                    g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->view, "hscrollbar-policy",
                                 strip ? GTK_POLICY_EXTERNAL : GTK_POLICY_NEVER,
                                 "vscrollbar-policy",
                                 strip ? GTK_POLICY_NEVER : GTK_POLICY_AUTOMATIC, NULL));

  if (style != LAYBY_LIST_POOL)
    layby_accept_stops(GTK_WIDGET(self), document, aim);
  listen(document, "changed", refresh, self);
  listen(document, "selection-changed", on_selection_changed, self);
  listen(document, "cursor-changed", follow_selection, self);
  listen(adw_style_manager_get_default(), "notify::dark", refresh, self);
  return GTK_WIDGET(self);
}
