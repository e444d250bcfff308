#include "app/manual/page-view.h"

#include <adwaita.h>

#define INDENT 22
/* A grid shares spare width evenly, so a long cell claims a line's worth of its text first. */
#define CELL_LINES 6
#define MOST_CELL_CHARS 36

static gboolean on_link(GtkWidget *label, const char *link) {
  gtk_widget_activate_action(label, "manual.follow", "s", link);
  return GDK_EVENT_STOP;
}

static GtkWidget *label_new(const GString *markup, const char *style) {
  GtkWidget *label =
      g_object_new(GTK_TYPE_LABEL, "selectable", TRUE, "wrap", TRUE, "wrap-mode",
                   PANGO_WRAP_WORD_CHAR, "xalign", 0.0, "yalign", 0.0, "hexpand", TRUE, NULL);
  gtk_label_set_markup(GTK_LABEL(label), markup->str);
  gtk_widget_add_css_class(label, style);
  g_signal_connect(label, "activate-link", G_CALLBACK(on_link), NULL);
  return label;
}

static GtkWidget *heading_new(const LaybyBlock *block) {
  const char *style = block->level == 1 ? "title-1" : block->level == 2 ? "title-3" : "heading";
  return label_new(block->cells->pdata[0], style);
}

static GtkWidget *paragraph_new(const LaybyBlock *block) {
  GtkWidget *label = label_new(block->cells->pdata[0], "prose");
  if (block->level == 0)
    return label;

  GtkWidget *bullet = g_object_new(GTK_TYPE_LABEL, "label", block->bullet, "width-request", INDENT,
                                   "xalign", 0.2, "yalign", 0.0, NULL);
  gtk_widget_add_css_class(bullet, "prose");
  GtkWidget *item = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
  gtk_widget_set_margin_start(item, INDENT * (int)(block->level - 1));
  gtk_box_append(GTK_BOX(item), bullet);
  gtk_box_append(GTK_BOX(item), label);
  return item;
}

/* Long lines scroll sideways, since wrapping would garble them. */
static GtkWidget *panel_new(GtkWidget *child) {
  GtkWidget *panel = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "vscrollbar-policy", GTK_POLICY_NEVER,
                                  "child", child, "overflow", GTK_OVERFLOW_HIDDEN, NULL);
  gtk_widget_add_css_class(panel, "panel");
  return panel;
}

static GtkWidget *code_new(const LaybyBlock *block) {
  g_autofree char *code = g_strchomp(g_strdup(block->text->str));
  GtkWidget *label =
      g_object_new(GTK_TYPE_LABEL, "label", code, "selectable", TRUE, "xalign", 0.0, NULL);
  gtk_widget_add_css_class(label, "monospace");
  return panel_new(label);
}

static GtkWidget *picture_new(const LaybyBlock *block, const char *folder) {
  g_autofree char *path = g_build_filename(folder, block->target, NULL);
  g_autoptr(GdkTexture) texture = gdk_texture_new_from_filename(path, NULL);
  if (!texture)
    return label_new(block->cells->pdata[0], "dim-label");
  GtkWidget *picture = g_object_new(GTK_TYPE_PICTURE, "paintable", texture, "alternative-text",
                                    block->text->str, NULL);
  /* A small picture is not blown up. */
  int width = gdk_texture_get_width(texture);
  return g_object_new(ADW_TYPE_CLAMP, "maximum-size", width, "tightening-threshold", width, "child",
                      picture, NULL);
}

static GtkWidget *cell_new(const GString *markup, gboolean is_heading) {
  GtkLabel *cell = GTK_LABEL(label_new(markup, is_heading ? "heading" : "cell"));
  int line = (int)g_utf8_strlen(gtk_label_get_text(cell), -1) / CELL_LINES;
  gtk_label_set_width_chars(cell, MIN(line, MOST_CELL_CHARS));
  if (is_heading)
    gtk_label_set_wrap_mode(cell, PANGO_WRAP_WORD);
  return GTK_WIDGET(cell);
}

static GtkWidget *table_new(const LaybyBlock *block) {
  GtkWidget *grid = gtk_grid_new();
  gtk_widget_add_css_class(grid, "panel");
  for (guint i = 0; i < block->cells->len; i++) {
    guint row = i / block->n_columns, column = i % block->n_columns;
    GtkWidget *cell = cell_new(block->cells->pdata[i], row == 0);
    gtk_widget_set_hexpand(cell, column + 1 == block->n_columns);
    gtk_grid_attach(GTK_GRID(grid), cell, (int)column, (int)row, 1, 1);
  }
  return grid;
}

static GtkWidget *block_new(const LaybyBlock *block, const char *folder) {
  switch (block->kind) {
  case LAYBY_BLOCK_HEADING:
    return heading_new(block);
  case LAYBY_BLOCK_CODE:
    return code_new(block);
  case LAYBY_BLOCK_PICTURE:
    return picture_new(block, folder);
  case LAYBY_BLOCK_TABLE:
    return table_new(block);
  default:
    return paragraph_new(block);
  }
}

GtkWidget *layby_page_view_new(const LaybyManualPage *page, const char *folder) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 12);
  gtk_widget_add_css_class(box, "manual-page");
  for (guint i = 0; i < page->blocks->len; i++)
    gtk_box_append(GTK_BOX(box), block_new(page->blocks->pdata[i], folder));
  return box;
}
