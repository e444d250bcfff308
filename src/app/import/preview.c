/* GTK 4.8 can put no widget in the header of a column view, so this is a list of rows under a row
 * of drop-downs, with the same fixed widths in both. */
#include "app/import/preview.h"

#include <glib/gi18n.h>
#include <math.h>

#define NUMBER_WIDTH 56
#define NARROWEST 112
#define WIDEST 230
#define ROWS_MEASURED 60
#define MOST_SHOWN 80
#define PIXELS_A_NOTCH 90
/* At least the width of the table in a dialog that has no size yet. */
#define LEAST_REACH 1200

struct _LaybySheetPreview {
  GtkBox parent_instance;

  const LaybyReading *reading;
  const LaybyGrid *grid; /* that the columns were laid out for */
  LaybyHeader header;
  GArray *widths;      /* int */
  guint n_reached;     /* the columns that have been in view, and so have cells */
  GPtrArray *choosers; /* GtkDropDown */
  GHashTable *marks;   /* the gravest LaybyRemark for each spot_key() */
  GPtrArray *bound;    /* GtkListItem */
  gboolean showing;

  GtkScrolledWindow *across;
  GtkBox *headings;
  GtkListView *rows;
};

G_DEFINE_FINAL_TYPE(LaybySheetPreview, layby_sheet_preview, GTK_TYPE_BOX)

static guint meaning_chosen_signal;

static gpointer spot_key(int row, int column) {
  return GINT_TO_POINTER(row * (LAYBY_SHEET_MAX_COLUMNS + 1) + column + 1);
}

static guint first_row(const LaybySheetPreview *self) {
  return self->header.row + self->header.n_rows;
}

/* What Layby made of a time, where that is not plain from the cell; else NULL. */
static char *interpret(const LaybyReading *reading, guint row, int column) {
  LaybyRowReading read = reading->rows[row];
  LaybyMeaning meaning = reading->columns[column].meaning;
  const char *text = layby_reading_cell(reading, row, column)->text;
  if (read.kind != LAYBY_ROW_CUSTOMER || read.index == LAYBY_NOWHERE || !*text ||
      column != layby_reading_column(reading, meaning))
    return NULL;
  const LaybyCustomer *customer = layby_day_customer(reading->project->day, read.index);
  g_autofree char *value = NULL;
  if (meaning == LAYBY_COLUMN_SERVICE) {
    if (!strstr(text, layby_number_text(customer->service).text) || strchr(text, ':'))
      return g_strdup(layby_duration_text(customer->service).text);
  } else if (customer->n_windows == 0) {
    return NULL;
  } else if (meaning == LAYBY_COLUMN_WINDOWS) {
    value = layby_customer_windows_text(customer);
  } else if (meaning == LAYBY_COLUMN_OPENS || meaning == LAYBY_COLUMN_CLOSES) {
    LaybyWindow window = customer->windows[0];
    value = g_strdup(
        layby_clock_text(meaning == LAYBY_COLUMN_OPENS ? window.opens : window.closes).text);
  }
  return value && !strstr(text, value + (*value == '0')) ? g_steal_pointer(&value) : NULL;
}

static const char *mark_class(const LaybyRemark *remark) {
  static const char *const classes[] = {"bad", "doubtful", "doubtful", NULL};
  return remark ? classes[remark->kind] : NULL;
}

/* Each key that is typed in the dialog shows every cell again, and few of them change. */
static void update_label(GtkLabel *label, const char *markup, const char *tooltip,
                         const char **classes) {
  if (!g_str_equal(gtk_label_get_label(label), markup))
    gtk_label_set_markup(label, markup);
  if (g_strcmp0(gtk_widget_get_tooltip_text(GTK_WIDGET(label)), tooltip) != 0)
    gtk_widget_set_tooltip_text(GTK_WIDGET(label), tooltip);
  g_auto(GStrv) before = gtk_widget_get_css_classes(GTK_WIDGET(label));
  gboolean same = g_strv_length(before) == g_strv_length((GStrv)classes);
  for (guint i = 0; same && classes[i]; i++)
    same = gtk_widget_has_css_class(GTK_WIDGET(label), classes[i]);
  if (!same)
    gtk_widget_set_css_classes(GTK_WIDGET(label), classes);
}

static void show_cell(LaybySheetPreview *self, GtkLabel *label, guint row, int column) {
  const LaybyReading *reading = self->reading;
  const LaybyRemark *remark = g_hash_table_lookup(self->marks, spot_key((int)row, column));
  const char *text = layby_reading_cell(reading, row, column)->text;
  g_autofree char *shown = g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), MOST_SHOWN));
  g_autofree char *value = interpret(reading, row, column);
  g_autofree char *markup =
      value ? g_markup_printf_escaped("%s <span alpha='65%%'>→ %s</span>", shown, value)
            : g_markup_escape_text(shown, -1);
  gboolean unused = reading->columns[column].meaning <= LAYBY_COLUMN_IGNORE;
  update_label(label, g_strdelimit(markup, "\n\t", ' '), remark ? remark->message : NULL,
               (const char *[]){unused ? "dim-label" : "used", mark_class(remark), NULL});
}

static GtkWidget *new_label(const char *text, int width, float xalign) {
  return g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", xalign, "ellipsize",
                      PANGO_ELLIPSIZE_END, "max-width-chars", 1, "width-request", width, NULL);
}

static void show_row(LaybySheetPreview *self, GtkListItem *item) {
  guint row = first_row(self) + gtk_list_item_get_position(item);
  LaybyRowReading read = self->reading->rows[row];
  const LaybyRemark *remark = g_hash_table_lookup(self->marks, spot_key((int)row, LAYBY_NOWHERE));
  GtkWidget *line = gtk_list_item_get_child(item), *label = gtk_widget_get_first_child(line);
  gboolean left_out =
      read.kind == LAYBY_ROW_OTHER ||
      (read.bad && self->reading->asked[LAYBY_ASK_BAD_ROWS].given == LAYBY_BAD_ROWS_SKIP);
  gtk_widget_set_css_classes(line, (const char *[]){"horizontal",
                                                    left_out                       ? "left-out"
                                                    : read.kind == LAYBY_ROW_DEPOT ? "depot"
                                                                                   : NULL,
                                                    NULL});

  /* The sign says what the colour says, for those who cannot tell the colour. */
  g_autofree char *number =
      g_strdup_printf("%s%u", read.bad ? "✕ " : "", layby_grid_row(self->grid, row)->number);
  update_label(GTK_LABEL(label), number, remark ? remark->message : NULL,
               (const char *[]){read.bad ? "bad" : "dim-label", NULL});
  for (guint column = 0; column < self->n_reached; column++) {
    if (!gtk_widget_get_next_sibling(label))
      gtk_box_append(GTK_BOX(line), new_label("", g_array_index(self->widths, int, column), 0));
    label = gtk_widget_get_next_sibling(label);
    show_cell(self, GTK_LABEL(label), row, (int)column);
  }
}

static void show_rows(LaybySheetPreview *self) {
  for (guint i = 0; i < self->bound->len; i++)
    show_row(self, self->bound->pdata[i]);
}

/* A list view keeps 200 rows ready, and labels for all of a wide export would take seconds. */
static void reach_columns_in_view(LaybySheetPreview *self) {
  GtkAdjustment *across = gtk_scrolled_window_get_hadjustment(self->across);
  double reach =
      gtk_adjustment_get_value(across) + MAX(gtk_adjustment_get_page_size(across), LEAST_REACH);
  guint n = 0;
  for (int left = NUMBER_WIDTH; n < self->widths->len && left < reach; n++)
    left += g_array_index(self->widths, int, n);
  if (n > self->n_reached) {
    self->n_reached = n;
    show_rows(self);
  }
}

/* The view changes while it is being laid out, which is no time to add widgets. */
static gboolean on_next_frame(GtkWidget *widget, GdkFrameClock *clock, gpointer data) {
  reach_columns_in_view(LAYBY_SHEET_PREVIEW(widget));
  return G_SOURCE_REMOVE;
}

static void on_view_changed(GtkWidget *widget) {
  gtk_widget_add_tick_callback(widget, on_next_frame, NULL, NULL);
}

/* The rows' own scrolled window only goes up and down, but keeps every turn of the wheel. */
static gboolean on_scrolled(GtkEventControllerScroll *wheel, double dx, double dy,
                            LaybySheetPreview *self) {
  GdkModifierType keys = gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(wheel));
  if (!(keys & GDK_SHIFT_MASK) && fabs(dx) <= fabs(dy))
    return GDK_EVENT_PROPAGATE;
  gboolean notched = gtk_event_controller_scroll_get_unit(wheel) == GDK_SCROLL_UNIT_WHEEL;
  GtkAdjustment *across = gtk_scrolled_window_get_hadjustment(self->across);
  gtk_adjustment_set_value(across, gtk_adjustment_get_value(across) +
                                       (dx + dy) * (notched ? PIXELS_A_NOTCH : 1));
  return GDK_EVENT_STOP;
}

static void set_up_row(LaybySheetPreview *self, GtkListItem *item) {
  GtkBox *line = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0));
  gtk_box_append(line, new_label("", NUMBER_WIDTH, 1));
  gtk_list_item_set_child(item, GTK_WIDGET(line));
}

static void bind_row(LaybySheetPreview *self, GtkListItem *item) {
  g_ptr_array_add(self->bound, item);
  show_row(self, item);
}

static void unbind_row(LaybySheetPreview *self, GtkListItem *item) {
  g_ptr_array_remove_fast(self->bound, item);
}

static void on_meaning_picked(LaybySheetPreview *self, GParamSpec *property, GtkDropDown *chooser) {
  guint column;
  if (!self->showing && g_ptr_array_find(self->choosers, chooser, &column))
    g_signal_emit(self, meaning_chosen_signal, 0, column, gtk_drop_down_get_selected(chooser));
}

static void set_up_meaning(GtkListItemFactory *factory, GtkListItem *item) {
  GtkWidget *label = new_label("", -1, 0);
  gtk_widget_set_hexpand(label, TRUE);
  gtk_list_item_set_child(item, label);
}

static void bind_meaning(GtkListItemFactory *factory, GtkListItem *item) {
  gtk_label_set_text(GTK_LABEL(gtk_list_item_get_child(item)),
                     gtk_string_object_get_string(gtk_list_item_get_item(item)));
}

static GtkWidget *new_chooser(LaybySheetPreview *self, const char *name) {
  const char *titles[LAYBY_N_MEANINGS + 1] = {0};
  for (LaybyMeaning meaning = 0; meaning < LAYBY_N_MEANINGS; meaning++)
    titles[meaning] = _(layby_meaning_info(meaning)->title);
  GtkDropDown *chooser = GTK_DROP_DOWN(gtk_drop_down_new_from_strings(titles));
  gtk_drop_down_set_list_factory(chooser, gtk_drop_down_get_factory(chooser));
  g_autoptr(GtkListItemFactory) narrow = gtk_signal_list_item_factory_new();
  g_signal_connect(narrow, "setup", G_CALLBACK(set_up_meaning), NULL);
  g_signal_connect(narrow, "bind", G_CALLBACK(bind_meaning), NULL);
  gtk_drop_down_set_factory(chooser, narrow);

  g_autofree char *tip = g_strdup_printf(_("Meaning of %s"), name);
  gtk_widget_set_tooltip_text(GTK_WIDGET(chooser), tip);
  gtk_accessible_update_property(GTK_ACCESSIBLE(chooser), GTK_ACCESSIBLE_PROPERTY_LABEL, tip, -1);
  g_signal_connect_swapped(chooser, "notify::selected", G_CALLBACK(on_meaning_picked), self);
  g_ptr_array_add(self->choosers, chooser);
  return GTK_WIDGET(chooser);
}

static int text_width(LaybySheetPreview *self, const char *text) {
  g_autofree char *start = g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), MOST_SHOWN));
  g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(GTK_WIDGET(self), start);
  /* As the style sheet has it for the cells. */
  g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
  pango_attr_list_insert(attributes, pango_attr_font_features_new("tnum"));
  pango_layout_set_attributes(layout, attributes);
  int width;
  pango_layout_get_pixel_size(layout, &width, NULL);
  return width;
}

static int measure_column(LaybySheetPreview *self, int column) {
  const LaybyReading *reading = self->reading;
  g_autofree char *longest = g_strdup("");
  for (guint row = first_row(self);
       row < MIN(self->grid->rows->len, first_row(self) + ROWS_MEASURED); row++) {
    g_autofree char *value = interpret(reading, row, column);
    g_autofree char *text =
        g_strjoin(" → ", layby_reading_cell(reading, row, column)->text, value, NULL);
    if (reading->rows[row].kind != LAYBY_ROW_OTHER && strlen(text) > strlen(longest)) {
      g_free(longest);
      longest = g_steal_pointer(&text);
    }
  }
  const char *title = _(layby_meaning_info(reading->columns[column].meaning)->title);
  /* The header has two lines. */
  int header = text_width(self, reading->columns[column].header) / 2 + 32;
  int widest = MAX(text_width(self, longest) + 24, text_width(self, title) + 52);
  return CLAMP(MAX(widest, header), NARROWEST, WIDEST);
}

static void add_heading(LaybySheetPreview *self, int column) {
  int width = measure_column(self, column);
  g_array_append_val(self->widths, width);
  const char *header = self->reading->columns[column].header;
  g_autofree char *name = g_strdup_printf(*header ? "%s\u00A0·\u00A0%s" : "%s%s",
                                          layby_column_letters(column).text, header);
  /* A line may end after the underscore of `TOTAL_WEIGHT_KG`. */
  g_autoptr(GString) breakable = g_string_new(name);
  g_string_replace(breakable, "_", "_\u200B", 0);
  GtkWidget *label = new_label(breakable->str, -1, 0);
  g_object_set(label, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "lines", 2, "vexpand", TRUE,
               "yalign", 1.0, NULL);
  gtk_widget_set_tooltip_text(label, header);
  gtk_widget_add_css_class(label, "caption-heading");
  GtkBox *heading =
      g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4,
                   "width-request", width, "hexpand", FALSE, "vexpand", FALSE, NULL);
  gtk_box_append(heading, label);
  gtk_box_append(heading, new_chooser(self, *header ? header : name));
  gtk_box_append(self->headings, GTK_WIDGET(heading));
}

static void clear(LaybySheetPreview *self) {
  gtk_list_view_set_model(self->rows, NULL);
  gtk_list_view_set_factory(self->rows, NULL);
  g_array_set_size(self->widths, 0);
  self->n_reached = 0;
  g_ptr_array_set_size(self->choosers, 0);
  for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(self->headings)));)
    gtk_box_remove(self->headings, child);
  self->grid = NULL;
}

static void lay_out(LaybySheetPreview *self) {
  clear(self);
  self->grid = self->reading->grid;
  self->header = self->reading->header;
  gtk_box_append(self->headings, g_object_new(GTK_TYPE_BOX, "width-request", NUMBER_WIDTH, NULL));
  for (int column = 0; column < (int)self->reading->n_columns; column++)
    add_heading(self, column);
  reach_columns_in_view(self);

  g_autoptr(GtkListItemFactory) factory = gtk_signal_list_item_factory_new();
  g_signal_connect_swapped(factory, "setup", G_CALLBACK(set_up_row), self);
  g_signal_connect_swapped(factory, "bind", G_CALLBACK(bind_row), self);
  g_signal_connect_swapped(factory, "unbind", G_CALLBACK(unbind_row), self);
  gtk_list_view_set_factory(self->rows, factory);

  /* A row is known by its position, so its item holds nothing. */
  guint n_rows = self->grid->rows->len - first_row(self);
  GtkStringList *items = gtk_string_list_new(NULL);
  for (guint row = 0; row < n_rows; row++)
    gtk_string_list_append(items, "");
  g_autoptr(GtkSingleSelection) selection =
      g_object_new(GTK_TYPE_SINGLE_SELECTION, "autoselect", FALSE, "model", items, NULL);
  g_object_unref(items);
  gtk_list_view_set_model(self->rows, GTK_SELECTION_MODEL(selection));
}

void layby_sheet_preview_show(LaybySheetPreview *self, const LaybyReading *reading) {
  self->reading = reading;
  g_hash_table_remove_all(self->marks);
  if (!reading) {
    clear(self);
    return;
  }
  for (guint i = 0; i < reading->remarks->len; i++) {
    LaybyRemark *remark = &g_array_index(reading->remarks, LaybyRemark, i);
    gpointer key = spot_key(remark->row, remark->column);
    const LaybyRemark *other = g_hash_table_lookup(self->marks, key);
    if (remark->row != LAYBY_NOWHERE && (!other || remark->kind < other->kind))
      g_hash_table_insert(self->marks, key, remark);
  }

  self->showing = TRUE;
  if (reading->grid != self->grid || reading->header.row != self->header.row ||
      reading->header.n_rows != self->header.n_rows)
    lay_out(self);
  else
    show_rows(self);
  for (guint column = 0; column < reading->n_columns; column++)
    gtk_drop_down_set_selected(self->choosers->pdata[column], reading->columns[column].meaning);
  self->showing = FALSE;
}

void layby_sheet_preview_reveal(LaybySheetPreview *self, int row, int column) {
  if (row >= (int)first_row(self)) {
    guint position = row - first_row(self);
    gtk_selection_model_select_item(gtk_list_view_get_model(self->rows), position, TRUE);
    gtk_widget_activate_action(GTK_WIDGET(self->rows), "list.scroll-to-item", "u", position);
  }
  if (column == LAYBY_NOWHERE)
    return;
  int left = NUMBER_WIDTH;
  for (int before = 0; before < column; before++)
    left += g_array_index(self->widths, int, before);
  gtk_adjustment_clamp_page(gtk_scrolled_window_get_hadjustment(self->across), left,
                            left + g_array_index(self->widths, int, column));
}

static void layby_sheet_preview_finalize(GObject *object) {
  LaybySheetPreview *self = LAYBY_SHEET_PREVIEW(object);
  g_array_unref(self->widths);
  g_ptr_array_unref(self->choosers);
  g_ptr_array_unref(self->bound);
  g_hash_table_unref(self->marks);
  G_OBJECT_CLASS(layby_sheet_preview_parent_class)->finalize(object);
}

static void layby_sheet_preview_class_init(LaybySheetPreviewClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = layby_sheet_preview_finalize;
  meaning_chosen_signal =
      g_signal_new("meaning-chosen", G_TYPE_FROM_CLASS(klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                   NULL, G_TYPE_NONE, 2, G_TYPE_INT, G_TYPE_INT);
  gtk_widget_class_set_template_from_resource(widget_class, "/org/layby/Layby/import-preview.ui");
  gtk_widget_class_bind_template_child(widget_class, LaybySheetPreview, across);
  gtk_widget_class_bind_template_child(widget_class, LaybySheetPreview, headings);
  gtk_widget_class_bind_template_child(widget_class, LaybySheetPreview, rows);
}

static void layby_sheet_preview_init(LaybySheetPreview *self) {
  self->widths = g_array_new(FALSE, FALSE, sizeof(int));
  self->choosers = g_ptr_array_new();
  self->bound = g_ptr_array_new();
  self->marks = g_hash_table_new(NULL, NULL);
  gtk_widget_init_template(GTK_WIDGET(self));
  GtkAdjustment *across = gtk_scrolled_window_get_hadjustment(self->across);
  GtkEventController *wheel =
      gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
  g_signal_connect(wheel, "scroll", G_CALLBACK(on_scrolled), self);
  gtk_widget_add_controller(GTK_WIDGET(self->rows), wheel);
  g_signal_connect_object(across, "value-changed", G_CALLBACK(on_view_changed), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(across, "notify::page-size", G_CALLBACK(on_view_changed), self,
                          G_CONNECT_SWAPPED);
}
