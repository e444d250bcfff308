/* What the reading found, the gravest first. */
#include "app/import/private.h"

#include <glib/gi18n.h>

#define MOST_LISTED 100
#define REMARK "layby-remark"

static GtkWidget *add_line(LaybyImportDialog *self, LaybyRemarkKind kind, const char *text) {
  const struct {
    const char *icon, *style, *name;
  } looks[] = {
      [LAYBY_REMARK_FAULT] = {"dialog-error-symbolic", "error", _("Error")},
      [LAYBY_REMARK_QUESTION] = {"dialog-question-symbolic", "warning", _("Question")},
      [LAYBY_REMARK_WARNING] = {"dialog-warning-symbolic", "warning", _("Warning")},
      [LAYBY_REMARK_NOTE] = {"dialog-information-symbolic", "dim-label", C_("remark", "Note")},
  };
  GtkWidget *icon = gtk_image_new_from_icon_name(looks[kind].icon);
  gtk_widget_add_css_class(icon, looks[kind].style);
  gtk_accessible_update_property(GTK_ACCESSIBLE(icon), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 looks[kind].name, -1);
  GtkBox *line = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8));
  gtk_box_append(line, icon);
  gtk_box_append(line, g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE,
                                    "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL));
  GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", line, "activatable", FALSE, NULL);
  gtk_list_box_append(self->remarks, row);
  return row;
}

static void add_remark(LaybyImportDialog *self, const LaybyRemark *remark) {
  g_autofree char *text = layby_remark_text(self->reading, remark);
  GtkWidget *row = add_line(self, remark->kind, text);
  g_object_set_data(G_OBJECT(row), REMARK, (gpointer)remark);
  gtk_list_box_row_set_activatable(GTK_LIST_BOX_ROW(row),
                                   remark->row != LAYBY_NOWHERE || remark->column != LAYBY_NOWHERE);
}

void layby_import_dialog_reveal_remark(LaybyImportDialog *self, GtkListBoxRow *row) {
  const LaybyRemark *remark = g_object_get_data(G_OBJECT(row), REMARK);
  if (remark)
    layby_sheet_preview_reveal(self->preview, remark->row, remark->column);
}

static void show_summary(LaybyImportDialog *self) {
  const LaybyReading *reading = self->reading;
  const LaybyDay *day = reading->project->day;
  guint n_bad = 0, n = day->customers->len;
  for (guint row = 0; row < reading->grid->rows->len; row++)
    n_bad += reading->rows[row].bad;
  g_autoptr(GString) text = g_string_new(NULL);
  g_string_append_printf(text, ngettext("%u order", "%u orders", n), n);
  if ((n = day->depots->len) > 0)
    g_string_append_printf(g_string_append(text, " · "), ngettext("%u depot", "%u depots", n), n);
  if ((n = reading->project->plan ? reading->project->plan->routes->len : 0) > 0)
    g_string_append_printf(g_string_append(text, " · "),
                           ngettext("today’s %u round", "today’s %u rounds", n), n);
  if (n_bad > 0)
    g_string_append_printf(g_string_append(text, " · "),
                           ngettext("%u bad row", "%u bad rows", n_bad), n_bad);
  gtk_label_set_text(self->summary, text->str);
}

void layby_import_dialog_show_remarks(LaybyImportDialog *self) {
  const GArray *remarks = self->reading->remarks;
  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(self->remarks, 0));)
    gtk_list_box_remove(self->remarks, GTK_WIDGET(row));
  show_summary(self);

  guint n_listed = 0;
  for (LaybyRemarkKind kind = 0; kind <= LAYBY_REMARK_NOTE; kind++)
    for (guint i = 0; i < remarks->len; i++) {
      const LaybyRemark *remark = &g_array_index(remarks, LaybyRemark, i);
      if (remark->kind == kind && (n_listed < MOST_LISTED || remark->row == LAYBY_NOWHERE)) {
        add_remark(self, remark);
        n_listed++;
      }
    }
  guint n_more = remarks->len + self->reading->n_unlisted - n_listed;
  g_autofree char *more = g_strdup_printf(
      ngettext("%u more is not listed here.", "%u more are not listed here.", n_more), n_more);
  if (n_more > 0)
    add_line(self, LAYBY_REMARK_NOTE, more);
  if (self->recalled)
    add_line(self, LAYBY_REMARK_NOTE, _("Your choices for this header are as you left them."));
  if (remarks->len == 0)
    add_line(self, LAYBY_REMARK_NOTE,
             _("Every row was read. Check the meaning above each column, and change any that is "
               "wrong."));
}
