#include "app/plan/line-row.h"

#include "app/accessible.h"
#include "render/theme.h"

#include <adwaita.h>

/* Without a least width, GTK measures a label by breaking it after every letter. */
#define LEAST_DETAIL_CHARS 18

/* A list has up to 200 of these and fills them many times in a search, so a row makes each of its
 * widgets only when a line first needs it. */
struct _LaybyLineRow {
  GtkWidget parent_instance;
  gboolean compact;
  GtkWidget *time, *icon, *badge, *title, *mark, *aside, *detail;
  const char *style;
  LaybyColour colour;
};

G_DEFINE_FINAL_TYPE(LaybyLineRow, layby_line_row, GTK_TYPE_WIDGET)

typedef struct {
  const char *style;
  int column, row, columns;
} Cell;

static void attach(LaybyLineRow *self, GtkWidget *child, Cell cell) {
  gtk_widget_add_css_class(child, cell.style);
  gtk_widget_set_parent(child, GTK_WIDGET(self));
  GtkLayoutManager *grid = gtk_widget_get_layout_manager(GTK_WIDGET(self));
  g_object_set(gtk_layout_manager_get_layout_child(grid, child), "column", cell.column, "row",
               cell.row, "column-span", cell.columns, NULL);
}

/* TRUE if the label is new. */
static gboolean show_text(LaybyLineRow *self, GtkWidget **label, const char *text, Cell cell) {
  gboolean wanted = text && *text, is_new = wanted && !*label;
  if (is_new) {
    *label = gtk_label_new(NULL);
    attach(self, *label, cell);
  }
  if (*label)
    gtk_widget_set_visible(*label, wanted);
  if (wanted && !g_str_equal(text, gtk_label_get_text(GTK_LABEL(*label))))
    gtk_label_set_text(GTK_LABEL(*label), text);
  return is_new;
}

static void show_icon(LaybyLineRow *self, GtkWidget **image, const char *name, Cell cell) {
  if (name && !*image) {
    *image =
        g_object_new(GTK_TYPE_IMAGE, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
    attach(self, *image, cell);
  }
  if (*image)
    gtk_widget_set_visible(*image, name != NULL);
  if (name && g_strcmp0(name, gtk_image_get_icon_name(GTK_IMAGE(*image))) != 0)
    gtk_image_set_from_icon_name(GTK_IMAGE(*image), name);
}

static void show_badge(LaybyLineRow *self, const LaybyLine *line) {
  if (show_text(self, &self->badge, line->badge, (Cell){"badge", 1, 0, 1}))
    g_object_set(self->badge, "valign", GTK_ALIGN_CENTER, "halign", GTK_ALIGN_CENTER, NULL);
  if (!line->badge)
    return;
  gboolean dark = adw_style_manager_get_dark(adw_style_manager_get_default());
  const LaybyTheme *theme = layby_theme(dark ? LAYBY_THEME_DARK : LAYBY_THEME_LIGHT);
  self->colour = layby_vehicle_colour(theme, line->vehicle);
  gboolean pale = layby_colour_on(self->colour).red < 0.5;
  (pale ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(self->badge, "pale");
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* No line may end within "4 h 30 min" or "12 km". */
static void keep_figures_whole(GtkLabel *label) {
  static GRegex *figure;
  if (!figure)
    figure = g_regex_new("\\d+ \\pL{1,3}\\b( \\d+ \\pL{1,3}\\b)?", G_REGEX_OPTIMIZE, 0, NULL);
  g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
  g_autoptr(GMatchInfo) match = NULL;
  g_regex_match(figure, gtk_label_get_text(label), 0, &match);
  for (int start, end;
       g_match_info_matches(match) && g_match_info_fetch_pos(match, 0, &start, &end);
       g_match_info_next(match, NULL)) {
    PangoAttribute *whole = pango_attr_allow_breaks_new(FALSE);
    whole->start_index = start;
    whole->end_index = end;
    pango_attr_list_insert(attributes, whole);
  }
  if (!pango_attr_list_equal(attributes, gtk_label_get_attributes(label)))
    gtk_label_set_attributes(label, attributes);
}

static void show_words(LaybyLineRow *self, const LaybyLine *line) {
  show_text(self, &self->time, line->time, (Cell){"time", 0, 0, 1});
  show_icon(self, &self->icon, line->icon, (Cell){"icon", 1, 0, 1});
  if (show_text(self, &self->title, line->title, (Cell){"name", 2, 0, 1}))
    g_object_set(self->title, "xalign", 0.0, "hexpand", TRUE, "ellipsize", PANGO_ELLIPSIZE_END,
                 NULL);
  show_icon(self, &self->mark, line->mark, (Cell){"mark", 3, 0, 1});
  show_text(self, &self->aside, line->aside, (Cell){"aside", 4, 0, 1});
  if (show_text(self, &self->detail, line->detail, (Cell){"detail", 2, 1, 3}))
    g_object_set(self->detail, "xalign", 0.0, "hexpand", TRUE, "wrap", TRUE, "wrap-mode",
                 PANGO_WRAP_WORD_CHAR, "width-chars", LEAST_DETAIL_CHARS, NULL);
  if (!self->detail)
    return;
  keep_figures_whole(GTK_LABEL(self->detail));

  /* Under a time the detail starts further left. Without a title it takes the title's place. */
  GtkLayoutManager *grid = gtk_widget_get_layout_manager(GTK_WIDGET(self));
  GtkGridLayoutChild *cell =
      GTK_GRID_LAYOUT_CHILD(gtk_layout_manager_get_layout_child(grid, self->detail));
  gtk_grid_layout_child_set_row(cell, line->title ? 1 : 0);
  gtk_grid_layout_child_set_column(cell, line->time ? 1 : 2);
  gtk_grid_layout_child_set_column_span(cell, line->time ? 4 : 3);
}

static char *spoken(const LaybyLine *line, const char *separator) {
  const char *parts[] = {line->time, line->title, line->aside, line->detail};
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < G_N_ELEMENTS(parts); i++)
    layby_append_phrase(text, separator, g_strdup(parts[i]));
  return g_string_free(text, FALSE);
}

void layby_line_row_show(LaybyLineRow *self, const LaybyLine *line) {
  GtkWidget *widget = GTK_WIDGET(self);
  gtk_widget_remove_css_class(widget, "blank");
  if (self->style != line->style) {
    if (self->style)
      gtk_widget_remove_css_class(widget, self->style);
    if (line->style)
      gtk_widget_add_css_class(widget, line->style);
    self->style = line->style;
  }
  show_badge(self, line);
  if (!self->compact)
    show_words(self, line);

  g_autofree char *text = spoken(line, self->compact ? "\n" : ", ");
  if (self->compact)
    gtk_widget_set_tooltip_text(widget, text);
  /* It is the list's own row, around this one, that takes the focus and is read out. */
  if (gtk_widget_get_parent(widget))
    layby_set_accessible_name(gtk_widget_get_parent(widget), text);
}

/* CSS cannot name the theme's colours, so the badge's ground is painted here. */
static void layby_line_row_snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  LaybyLineRow *self = LAYBY_LINE_ROW(widget);
  graphene_rect_t bounds;
  if (self->badge && gtk_widget_get_visible(self->badge) &&
      gtk_widget_compute_bounds(self->badge, widget, &bounds)) {
    GskRoundedRect shape;
    gsk_rounded_rect_init_from_rect(&shape, &bounds, bounds.size.height / 2);
    GdkRGBA fill = {(float)self->colour.red, (float)self->colour.green, (float)self->colour.blue,
                    1};
    gtk_snapshot_push_rounded_clip(snapshot, &shape);
    gtk_snapshot_append_color(snapshot, &fill, &bounds);
    gtk_snapshot_pop(snapshot);
  }
  GTK_WIDGET_CLASS(layby_line_row_parent_class)->snapshot(widget, snapshot);
}

static void layby_line_row_dispose(GObject *object) {
  for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(object)));)
    gtk_widget_unparent(child);
  G_OBJECT_CLASS(layby_line_row_parent_class)->dispose(object);
}

static void layby_line_row_class_init(LaybyLineRowClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = layby_line_row_dispose;
  widget_class->snapshot = layby_line_row_snapshot;
  gtk_widget_class_set_layout_manager_type(widget_class, GTK_TYPE_GRID_LAYOUT);
  gtk_widget_class_set_css_name(widget_class, "line");
}

static void layby_line_row_init(LaybyLineRow *self) {
  GtkLayoutManager *grid = gtk_widget_get_layout_manager(GTK_WIDGET(self));
  gtk_grid_layout_set_column_spacing(GTK_GRID_LAYOUT(grid), 6);
  gtk_widget_add_css_class(GTK_WIDGET(self), "blank");
}

GtkWidget *layby_line_row_new(gboolean compact) {
  LaybyLineRow *self = g_object_new(LAYBY_TYPE_LINE_ROW, NULL);
  self->compact = compact;
  return GTK_WIDGET(self);
}
