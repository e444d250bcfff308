/* Typing in the table. One entry is laid over the cell, so that it can be wider than its column and
 * outlasts the cell's widget when the rows scroll. */
#include "app/pages/customer-table-private.h"
#include "app/pages/field-row.h"
#include "app/pages/page.h"

#include <glib/gi18n.h>

#define LEAST_EDITOR_WIDTH 130
#define MESSAGE_WIDTH 260

static int selected_row(LaybyCustomerTable *self) {
  return layby_customer_table_row_of(self, layby_document_get_selected_customer(self->document));
}

static gboolean focus_selected_row(LaybyCustomerTable *self) {
  GtkWidget *cell = layby_table_find_cell(self, MAX(selected_row(self), 0), 0);
  return cell && gtk_widget_grab_focus(gtk_widget_get_parent(gtk_widget_get_parent(cell)));
}

static gboolean focus_after_layout(GtkWidget *widget, GdkFrameClock *clock, gpointer data) {
  LaybyCustomerTable *self = LAYBY_CUSTOMER_TABLE(widget);
  if (--self->frames_to_focus > 0 && !self->edited.field && !focus_selected_row(self))
    return G_SOURCE_CONTINUE;
  self->frames_to_focus = 0;
  return G_SOURCE_REMOVE;
}

void layby_customer_table_focus(LaybyCustomerTable *self) {
  if (self->rows->len == 0) {
    gtk_widget_grab_focus(GTK_WIDGET(self->search));
    return;
  }
  layby_table_reveal_row(self, MAX(selected_row(self), 0));
  if (focus_selected_row(self))
    return;
  /* A row that is only now scrolled into sight gets its place in the next frame. */
  if (self->frames_to_focus == 0)
    gtk_widget_add_tick_callback(GTK_WIDGET(self), focus_after_layout, NULL, NULL);
  self->frames_to_focus = 4;
}

void layby_table_close_editor(LaybyCustomerTable *self) {
  if (!self->edited.field)
    return;
  self->edited.field = NULL;
  layby_value_entry_revert(self->entry);
  if (gtk_widget_get_focus_child(GTK_WIDGET(self->overlay)) == self->editor)
    layby_customer_table_focus(self);
  gtk_widget_hide(self->editor);
}

static void open_editor(LaybyCustomerTable *self, guint row, guint column) {
  const LaybyColumn *shown = layby_table_column(self, column);
  layby_customer_table_select_row(self, row);
  layby_table_reveal_row(self, row);
  layby_table_choose_column(self, column);
  if (!shown->slot.field) {
    gtk_widget_activate_action(GTK_WIDGET(self), "customers.details", NULL);
    return;
  }

  self->edited =
      (LaybySlot){shown->slot.field, g_array_index(self->rows, guint, row), shown->slot.part};
  self->n_edited_customers = self->day->customers->len;
  g_autofree char *text = layby_slot_get(self->edited, self->day);
  layby_value_entry_show(self->entry, text);
  layby_value_entry_revert(self->entry);
  gtk_entry_set_placeholder_text(GTK_ENTRY(self->entry), layby_field_blank(self->edited.field));
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->entry), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 shown->title, -1);
  gtk_widget_show(self->editor);
  gtk_widget_queue_allocate(GTK_WIDGET(self->overlay));
  gtk_widget_grab_focus(GTK_WIDGET(self->entry));
  gtk_editable_select_region(GTK_EDITABLE(self->entry), 0, -1);
}

void layby_customer_table_edit_name(LaybyCustomerTable *self) {
  if (selected_row(self) >= 0)
    open_editor(self, selected_row(self), 0);
}

void layby_table_follow_edit(LaybyCustomerTable *self) {
  if (!self->edited.field)
    return;
  if (self->n_edited_customers != self->day->customers->len ||
      layby_customer_table_row_of(self, (int)self->edited.item) < 0 ||
      layby_table_find_column(self, self->edited) < 0) {
    layby_table_close_editor(self);
    return;
  }
  g_autofree char *text = layby_slot_get(self->edited, self->day);
  layby_value_entry_show(self->entry, text);
  gtk_widget_queue_allocate(GTK_WIDGET(self->overlay));
}

static gboolean on_typed(gpointer data, const char *text, GError **error) {
  LaybyCustomerTable *self = data;
  if (!self->edited.field)
    return TRUE;
  g_autofree char *title =
      g_strdup(layby_table_column(self, layby_table_find_column(self, self->edited))->title);
  return layby_edit_slot(self->document, self->edited, title, text, error);
}

/* Takes what was typed, and goes on so many rows down or columns across, as a spreadsheet does. */
static void edit_next(LaybyCustomerTable *self, int down, int across) {
  if (!layby_value_entry_commit(self->entry) || !self->edited.field)
    return;
  int n_columns = (int)self->columns->len;
  int at = (layby_customer_table_row_of(self, (int)self->edited.item) + down) * n_columns +
           layby_table_find_column(self, self->edited) + across;
  if (at >= 0 && !layby_table_column(self, at % n_columns)->slot.field)
    at += across;
  if ((down == 0 && across == 0) || at < 0 || at / n_columns >= (int)self->rows->len)
    layby_table_close_editor(self);
  else
    open_editor(self, at / n_columns, at % n_columns);
}

static gboolean on_editor_key(LaybyCustomerTable *self, guint key, guint code,
                              GdkModifierType state) {
  if (key == GDK_KEY_Escape)
    layby_table_close_editor(self);
  else if (key == GDK_KEY_Tab || key == GDK_KEY_ISO_Left_Tab)
    edit_next(self, 0, state & GDK_SHIFT_MASK ? -1 : 1);
  else if (key == GDK_KEY_Up || key == GDK_KEY_Down)
    edit_next(self, key == GDK_KEY_Up ? -1 : 1, 0);
  else
    return FALSE;
  return TRUE;
}

static void on_entered(LaybyCustomerTable *self) {
  edit_next(self, 0, 0);
}

/* The entry has had its say by now. Text that it refused stays in sight, marked. */
static void on_editor_left(LaybyCustomerTable *self) {
  if (gtk_widget_get_visible(GTK_WIDGET(self->message)) || !self->edited.field)
    return;
  self->edited.field = NULL;
  gtk_widget_hide(self->editor);
}

static gboolean place_editor(LaybyCustomerTable *self, GtkWidget *child, GdkRectangle *place) {
  if (child != self->editor || !self->edited.field)
    return FALSE;
  GtkWidget *overlay = GTK_WIDGET(self->overlay);
  GtkWidget *cell =
      layby_table_find_cell(self, layby_customer_table_row_of(self, (int)self->edited.item),
                            layby_table_find_column(self, self->edited));
  graphene_rect_t bounds = {0};
  if (cell && !gtk_widget_compute_bounds(gtk_widget_get_parent(cell), overlay, &bounds))
    return FALSE;

  gboolean refused = gtk_widget_get_visible(GTK_WIDGET(self->message));
  int room = gtk_widget_get_width(overlay);
  place->width =
      MIN(MAX((int)bounds.size.width, refused ? MESSAGE_WIDTH : LEAST_EDITOR_WIDTH), room);
  gtk_widget_measure(child, GTK_ORIENTATION_VERTICAL, place->width, &place->height, NULL, NULL,
                     NULL);
  place->x = CLAMP((int)bounds.origin.x, 0, room - place->width);
  place->y = MAX(MIN((int)bounds.origin.y - 1, gtk_widget_get_height(overlay) - place->height), 0);
  return TRUE;
}

static void on_row_activated(LaybyCustomerTable *self, guint row) {
  open_editor(self, row, self->column);
}

static void on_pressed(LaybyCustomerTable *self, int n_press, double x, double y) {
  if (self->edited.field && layby_value_entry_commit(self->entry))
    layby_table_close_editor(self);
  for (guint column = 0; column < self->columns->len; column++) {
    GtkWidget *cell = layby_table_find_cell(self, -1, column);
    graphene_rect_t bounds;
    if (cell &&
        gtk_widget_compute_bounds(gtk_widget_get_parent(cell), GTK_WIDGET(self->view), &bounds) &&
        x >= bounds.origin.x && x < bounds.origin.x + bounds.size.width)
      self->column = column;
  }
  layby_table_mark_column(self);
}

static gboolean leave_table(LaybyCustomerTable *self, gboolean backwards) {
  GtkWidget *view = GTK_WIDGET(self->view);
  gtk_widget_set_can_focus(view, FALSE);
  gtk_widget_child_focus(GTK_WIDGET(gtk_widget_get_root(view)),
                         backwards ? GTK_DIR_TAB_BACKWARD : GTK_DIR_TAB_FORWARD);
  gtk_widget_set_can_focus(view, TRUE);
  return TRUE;
}

static gboolean on_table_key(LaybyCustomerTable *self, guint key, guint code,
                             GdkModifierType state) {
  gunichar typed = gdk_keyval_to_unicode(key);
  if (state & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return FALSE;
  if (key == GDK_KEY_Left || key == GDK_KEY_Right) {
    int column = (int)self->column + (key == GDK_KEY_Left ? -1 : 1);
    layby_table_choose_column(self, CLAMP(column, 0, (int)self->columns->len - 1));
    return TRUE;
  }
  /* Tab leaves the table in one step, however many rows it has. */
  if (key == GDK_KEY_Tab || key == GDK_KEY_ISO_Left_Tab)
    return leave_table(self, (state & GDK_SHIFT_MASK) != 0);

  gboolean replaces = g_unichar_isgraph(typed);
  if ((!replaces && key != GDK_KEY_F2) || selected_row(self) < 0 ||
      !layby_table_column(self, self->column)->slot.field)
    return FALSE;
  open_editor(self, selected_row(self), self->column);
  if (replaces) {
    char text[8] = "";
    g_unichar_to_utf8(typed, text);
    gtk_editable_set_text(GTK_EDITABLE(self->entry), text);
    gtk_editable_set_position(GTK_EDITABLE(self->entry), -1);
  }
  return TRUE;
}

void layby_table_init_editing(LaybyCustomerTable *self) {
  layby_value_entry_connect(self->entry, self->message, on_typed, self);
  g_signal_connect_swapped(self->entry, "activate", G_CALLBACK(on_entered), self);
  g_signal_connect_swapped(self->view, "activate", G_CALLBACK(on_row_activated), self);
  g_signal_connect_swapped(self->overlay, "get-child-position", G_CALLBACK(place_editor), self);
  layby_capture(self->editor, gtk_event_controller_key_new(), "key-pressed",
                G_CALLBACK(on_editor_key), self);
  layby_capture(self->editor, gtk_event_controller_focus_new(), "leave", G_CALLBACK(on_editor_left),
                self);
  layby_capture(self->view, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_table_key),
                self);
  layby_capture(self->view, gtk_gesture_click_new(), "pressed", G_CALLBACK(on_pressed), self);

  GtkScrollable *view = GTK_SCROLLABLE(self->view);
  GtkAdjustment *scrolls[] = {gtk_scrollable_get_hadjustment(view),
                              gtk_scrollable_get_vadjustment(view)};
  for (guint i = 0; i < G_N_ELEMENTS(scrolls); i++)
    g_signal_connect_object(scrolls[i], "value-changed", G_CALLBACK(gtk_widget_queue_allocate),
                            self->overlay, G_CONNECT_SWAPPED);
}
