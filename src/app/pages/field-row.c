#include "app/pages/field-row.h"

#include "app/accessible.h"
#include "app/pages/page.h"
#include "app/pages/value-entry.h"

#include <glib/gi18n.h>

#define TITLE_CHARS 10

typedef struct {
  LaybyFieldRow *row;
  guint part;
  GtkWidget *box, *control;
  GtkLabel *title, *message;
} Line;

struct _LaybyFieldRow {
  GtkBox parent_instance;
  const LaybyField *field;
  char *title;
  gboolean wide;
  GtkLabel *hint;
  GPtrArray *lines; /* Line; those past the field's parts are hidden */

  LaybyDocument *document;
  guint item;
  guint64 revision; /* of the document when it was last shown */
  gboolean showing;
};

enum {
  PROP_FIELD = 1,
  PROP_TITLE,
  PROP_HINT,
  PROP_WIDE,
};

G_DEFINE_FINAL_TYPE(LaybyFieldRow, layby_field_row, GTK_TYPE_BOX)

static void show_row(LaybyFieldRow *self);

gboolean layby_edit_slot(LaybyDocument *document, LaybySlot slot, const char *title,
                         const char *text, GError **error) {
  g_autoptr(LaybyDay) day = layby_document_copy_day(document);
  if (slot.part >= layby_field_n_parts(slot.field, day, slot.item))
    return TRUE;
  g_autofree char *before = layby_slot_get(slot, day);
  if (!layby_slot_set(slot, day, text, error))
    return FALSE;
  g_autofree char *after = layby_slot_get(slot, day);
  g_autofree char *label = g_strdup_printf(_("Change “%s”"), title);
  if (!g_str_equal(before, after))
    layby_document_edit(document, label, NULL, day, NULL);
  return TRUE;
}

static LaybySlot slot_of(const Line *line) {
  return (LaybySlot){line->row->field, line->row->item, line->part};
}

static gboolean on_typed(gpointer data, const char *text, GError **error) {
  Line *line = data;
  return layby_edit_slot(line->row->document, slot_of(line), gtk_label_get_text(line->title), text,
                         error);
}

static void choose(Line *line, guint position) {
  if (line->row->showing)
    return;
  g_autofree char *text = g_strdup_printf("%u", position);
  g_autoptr(GError) error = NULL;
  if (on_typed(line, text, &error))
    return;
  show_row(line->row);
  gtk_label_set_text(line->message, error->message);
  gtk_widget_show(GTK_WIDGET(line->message));
}

static void on_switched(Line *line) {
  choose(line, gtk_switch_get_active(GTK_SWITCH(line->control)));
}

static void on_selected(Line *line) {
  choose(line, gtk_drop_down_get_selected(GTK_DROP_DOWN(line->control)));
}

static GtkWidget *new_switch(Line *line) {
  GtkWidget *control = gtk_switch_new();
  g_signal_connect_swapped(control, "notify::active", G_CALLBACK(on_switched), line);
  return control;
}

static GtkWidget *new_drop_down(Line *line) {
  GtkWidget *control = gtk_drop_down_new(NULL, NULL);
  g_signal_connect_swapped(control, "notify::selected", G_CALLBACK(on_selected), line);
  return control;
}

static GtkWidget *new_entry(Line *line, gboolean number) {
  GtkWidget *control = g_object_new(
      LAYBY_TYPE_VALUE_ENTRY, "width-chars", 8, "max-width-chars", 8, "xalign", number ? 1.0 : 0.0,
      "placeholder-text", layby_field_blank(line->row->field), "input-purpose",
      number ? GTK_INPUT_PURPOSE_NUMBER : GTK_INPUT_PURPOSE_FREE_FORM, NULL);
  layby_value_entry_connect(LAYBY_VALUE_ENTRY(control), line->message, on_typed, line);
  return control;
}

static GtkLabel *new_caption(const char *style) {
  const char *classes[] = {"caption", style, NULL};
  return g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                      PANGO_WRAP_WORD_CHAR, "visible", FALSE, "css-classes", classes, NULL);
}

static void add_line(LaybyFieldRow *self) {
  Line *line = g_new0(Line, 1);
  *line = (Line){.row = self, .part = self->lines->len, .message = new_caption("error")};

  LaybyControl kind = layby_field_control(self->field);
  line->control = kind == LAYBY_CONTROL_SWITCH   ? new_switch(line)
                  : kind == LAYBY_CONTROL_CHOICE ? new_drop_down(line)
                                                 : new_entry(line, kind == LAYBY_CONTROL_NUMBER);
  gboolean wide = self->wide || kind == LAYBY_CONTROL_TEXT || kind == LAYBY_CONTROL_CHOICE;
  g_object_set(line->control, "hexpand", wide, "valign", GTK_ALIGN_CENTER, NULL);
  line->title = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                             PANGO_WRAP_WORD_CHAR, "hexpand", !wide, "width-chars", TITLE_CHARS,
                             "max-width-chars", TITLE_CHARS, NULL);

  GtkWidget *across = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
  gtk_widget_add_css_class(across, "field-line");
  gtk_box_append(GTK_BOX(across), GTK_WIDGET(line->title));
  gtk_box_append(GTK_BOX(across), line->control);
  line->box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 3);
  gtk_box_append(GTK_BOX(line->box), across);
  gtk_box_append(GTK_BOX(line->box), GTK_WIDGET(line->message));
  gtk_widget_insert_before(line->box, GTK_WIDGET(self), GTK_WIDGET(self->hint));
  g_ptr_array_add(self->lines, line);
}

static void show_title(Line *line, const LaybyDay *day) {
  const char *own_title = layby_slot_title(slot_of(line), day);
  const char *name = own_title ? own_title : line->row->title;
  g_autofree char *unit = layby_slot_unit(slot_of(line), day);
  g_autofree char *title = *unit ? g_strdup_printf("%s (%s)", name, unit) : g_strdup(name);
  if (g_str_equal(title, gtk_label_get_text(line->title)))
    return;
  gtk_label_set_text(line->title, title);
  layby_set_accessible_name(line->control, title);
}

static void show_line(Line *line, const LaybyDay *day) {
  show_title(line, day);
  g_autofree char *value = layby_slot_get(slot_of(line), day);
  if (LAYBY_IS_VALUE_ENTRY(line->control)) {
    layby_value_entry_show(LAYBY_VALUE_ENTRY(line->control), value);
    return;
  }
  guint position = (guint)g_ascii_strtoull(value, NULL, 10);
  gtk_widget_hide(GTK_WIDGET(line->message));
  if (GTK_IS_SWITCH(line->control)) {
    gtk_switch_set_active(GTK_SWITCH(line->control), position != 0);
    return;
  }
  g_auto(GStrv) options = layby_field_options(line->row->field, day);
  layby_show_options(GTK_DROP_DOWN(line->control), options, position);
}

static void show_row(LaybyFieldRow *self) {
  const LaybyDay *day = layby_document_get_day(self->document);
  guint n_parts = layby_field_n_parts(self->field, day, self->item);
  while (self->lines->len < n_parts)
    add_line(self);

  self->revision = layby_document_get_revision(self->document);
  self->showing = TRUE;
  for (guint part = 0; part < self->lines->len; part++) {
    Line *line = self->lines->pdata[part];
    if (part < n_parts)
      show_line(line, day);
    else if (LAYBY_IS_VALUE_ENTRY(line->control))
      layby_value_entry_revert(LAYBY_VALUE_ENTRY(line->control));
    gtk_widget_set_visible(line->box, part < n_parts);
  }
  self->showing = FALSE;
  gtk_widget_set_visible(GTK_WIDGET(self), n_parts > 0);
}

/* What was typed for one item never lands on another: it counts now, or is dropped. */
static void leave_item(LaybyFieldRow *self) {
  gboolean same_day = self->revision == layby_document_get_revision(self->document);
  for (guint part = 0; part < self->lines->len; part++) {
    GtkWidget *control = ((Line *)self->lines->pdata[part])->control;
    if (LAYBY_IS_VALUE_ENTRY(control) &&
        !(same_day && layby_value_entry_commit(LAYBY_VALUE_ENTRY(control))))
      layby_value_entry_revert(LAYBY_VALUE_ENTRY(control));
  }
}

void layby_form_show(GtkWidget *form, LaybyDocument *document, guint item) {
  for (GtkWidget *child = gtk_widget_get_first_child(form); child;
       child = gtk_widget_get_next_sibling(child)) {
    if (!LAYBY_IS_FIELD_ROW(child)) {
      layby_form_show(child, document, item);
      continue;
    }
    LaybyFieldRow *row = LAYBY_FIELD_ROW(child);
    g_set_object(&row->document, document);
    if (row->item != item)
      leave_item(row);
    row->item = item;
    show_row(row);
  }
}

static gboolean layby_field_row_grab_focus(GtkWidget *widget) {
  const GPtrArray *lines = LAYBY_FIELD_ROW(widget)->lines;
  return lines->len > 0 && gtk_widget_grab_focus(((Line *)lines->pdata[0])->control);
}

static void layby_field_row_set_property(GObject *object, guint id, const GValue *value,
                                         GParamSpec *pspec) {
  LaybyFieldRow *self = LAYBY_FIELD_ROW(object);
  switch (id) {
  case PROP_FIELD:
    self->field = layby_field(g_value_get_string(value));
    break;
  case PROP_TITLE:
    g_free(self->title);
    self->title = g_value_dup_string(value);
    break;
  case PROP_HINT:
    gtk_label_set_text(self->hint, g_value_get_string(value));
    gtk_widget_show(GTK_WIDGET(self->hint));
    break;
  case PROP_WIDE:
    self->wide = g_value_get_boolean(value);
    break;
  default:
    G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, pspec);
  }
}

static void layby_field_row_finalize(GObject *object) {
  LaybyFieldRow *self = LAYBY_FIELD_ROW(object);
  g_free(self->title);
  g_ptr_array_unref(self->lines);
  g_clear_object(&self->document);
  G_OBJECT_CLASS(layby_field_row_parent_class)->finalize(object);
}

static void layby_field_row_class_init(LaybyFieldRowClass *klass) {
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  object_class->set_property = layby_field_row_set_property;
  object_class->finalize = layby_field_row_finalize;
  GTK_WIDGET_CLASS(klass)->grab_focus = layby_field_row_grab_focus;

  GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS;
  GParamSpec *properties[] = {
      [PROP_FIELD] = g_param_spec_string("field", NULL, NULL, NULL, flags),
      [PROP_TITLE] = g_param_spec_string("title", NULL, NULL, NULL, flags),
      [PROP_HINT] = g_param_spec_string("hint", NULL, NULL, NULL, flags),
      [PROP_WIDE] = g_param_spec_boolean("wide", NULL, NULL, FALSE, flags),
  };
  for (guint id = PROP_FIELD; id < G_N_ELEMENTS(properties); id++)
    g_object_class_install_property(object_class, id, properties[id]);
}

static void layby_field_row_init(LaybyFieldRow *self) {
  self->lines = g_ptr_array_new_with_free_func(g_free);
  self->hint = new_caption("dim-label");
  g_object_set(self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4, NULL);
  gtk_widget_add_css_class(GTK_WIDGET(self), "field");
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->hint));
}
