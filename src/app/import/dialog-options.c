/* The sheet, the header, and a row for each question that the sheet raises. */
#include "app/import/private.h"

#include <glib/gi18n.h>

#define QUESTION "layby-question"

/* Another header means other columns, and what was said of the old ones no longer holds. */
static void read_with_other_header(LaybyImportDialog *self) {
  layby_choices_set(self->choices, "columns", NULL);
  layby_import_dialog_read(self, TRUE);
}

static void on_sheet_picked(LaybyImportDialog *self) {
  if (self->showing)
    return;
  layby_choices_set(self->choices, "sheet",
                    gtk_string_object_get_string(gtk_drop_down_get_selected_item(self->sheet)));
  layby_choices_set(self->choices, "header-row", NULL);
  read_with_other_header(self);
}

static guint header_number(const LaybyReading *reading) {
  return reading->header.n_rows ? layby_grid_row(reading->grid, reading->header.row)->number : 0;
}

/* An empty row cannot be the header, so the choice goes on to the next in the same direction. */
static void on_header_picked(LaybyImportDialog *self) {
  if (self->showing)
    return;
  const LaybyGrid *grid = self->reading->grid;
  guint wanted = gtk_spin_button_get_value_as_int(self->header_row), number = 0;
  gboolean upwards = wanted < header_number(self->reading);
  for (guint row = 0; row < grid->rows->len && number < wanted; row++)
    if (!upwards || layby_grid_row(grid, row)->number <= wanted)
      number = layby_grid_row(grid, row)->number;
  layby_choices_set(self->choices, "header-row", layby_number_text(number).text);
  read_with_other_header(self);
}

static void on_service_picked(LaybyImportDialog *self) {
  if (self->showing)
    return;
  double minutes = gtk_spin_button_get_value(self->service);
  layby_choices_set(self->choices, "service", minutes > 0 ? layby_number_text(minutes).text : NULL);
  layby_import_dialog_read(self, FALSE);
}

static GtkDropDown *chooser_of(GtkWidget *row) {
  return GTK_DROP_DOWN(
      gtk_widget_get_last_child(gtk_list_box_row_get_child(GTK_LIST_BOX_ROW(row))));
}

static void on_answer_picked(LaybyImportDialog *self, GParamSpec *property, GtkDropDown *chooser) {
  GObject *item = gtk_drop_down_get_selected_item(chooser);
  if (self->showing || !item)
    return;
  const LaybyQuestionInfo *question = g_object_get_data(G_OBJECT(chooser), QUESTION);
  const char *title = gtk_string_object_get_string(GTK_STRING_OBJECT(item));
  for (const LaybyAnswer *answer = question->answers; answer->id; answer++)
    if (g_str_equal(_(answer->title), title))
      layby_choices_set(self->choices, question->setting, answer->id);
  layby_import_dialog_read(self, FALSE);
}

static GtkWidget *new_question_row(LaybyImportDialog *self, LaybySheetQuestion question) {
  const LaybyQuestionInfo *info = layby_question_info(question);
  GtkWidget *chooser = gtk_drop_down_new(G_LIST_MODEL(gtk_string_list_new(NULL)), NULL);
  g_object_set_data(G_OBJECT(chooser), QUESTION, (gpointer)info);
  g_signal_connect_swapped(chooser, "notify::selected", G_CALLBACK(on_answer_picked), self);
  GtkWidget *title = g_object_new(GTK_TYPE_LABEL, "label", _(info->title), "xalign", 0.0,
                                  "mnemonic-widget", chooser, NULL);
  GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 4));
  gtk_box_append(box, title);
  gtk_box_append(box, chooser);
  return g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, "activatable", FALSE, "focusable", FALSE,
                      NULL);
}

void layby_import_dialog_add_options(LaybyImportDialog *self) {
  g_autoptr(GtkStringList) sheets = gtk_string_list_new(NULL);
  for (guint i = 0; i < self->book->grids->len; i++)
    gtk_string_list_append(sheets, ((const LaybyGrid *)self->book->grids->pdata[i])->name);
  gtk_drop_down_set_model(self->sheet, G_LIST_MODEL(sheets));
  gtk_widget_set_visible(self->sheet_row, self->book->grids->len > 1);
  g_signal_connect_swapped(self->sheet, "notify::selected", G_CALLBACK(on_sheet_picked), self);
  g_signal_connect_swapped(self->header_row, "value-changed", G_CALLBACK(on_header_picked), self);
  g_signal_connect_swapped(self->service, "value-changed", G_CALLBACK(on_service_picked), self);

  for (LaybySheetQuestion question = 0; question < LAYBY_N_SHEET_QUESTIONS; question++) {
    self->question_rows[question] = new_question_row(self, question);
    gtk_list_box_insert(self->options, self->question_rows[question], (int)question);
  }
}

static void show_question(LaybyImportDialog *self, LaybySheetQuestion question) {
  const LaybyAsked *asked = &self->reading->asked[question];
  const LaybyAnswer *answers = layby_question_info(question)->answers;
  GtkWidget *row = self->question_rows[question];
  gtk_widget_set_visible(row, asked->offered || asked->given != LAYBY_NO_ANSWER);
  gtk_widget_set_tooltip_text(row, asked->cause);

  gboolean open = asked->taken == LAYBY_NO_ANSWER;
  const char *titles[LAYBY_MAX_ANSWERS + 2] = {open ? _("Choose…") : NULL};
  guint n_titles = open, selected = 0;
  for (int answer = 0; answers[answer].id; answer++) {
    if (answer == asked->taken)
      selected = n_titles;
    if (answer == asked->taken || !asked->offered || (asked->offered >> answer & 1))
      titles[n_titles++] = _(answers[answer].title);
  }
  GtkDropDown *chooser = chooser_of(row);
  GListModel *model = gtk_drop_down_get_model(chooser);
  gtk_string_list_splice(GTK_STRING_LIST(model), 0, g_list_model_get_n_items(model), titles);
  gtk_drop_down_set_selected(chooser, selected);
  (open ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(row, "open");
}

void layby_import_dialog_show_options(LaybyImportDialog *self) {
  const LaybyReading *reading = self->reading;
  gtk_drop_down_set_selected(self->sheet, reading->sheet);
  gtk_spin_button_set_range(self->header_row, 0,
                            layby_grid_row(reading->grid, reading->grid->rows->len - 1)->number);
  gtk_spin_button_set_value(self->header_row, header_number(reading));
  for (LaybySheetQuestion question = 0; question < LAYBY_N_SHEET_QUESTIONS; question++)
    show_question(self, question);

  const char *service = g_hash_table_lookup(self->choices, "service");
  double minutes = service ? g_ascii_strtod(service, NULL) : 0;
  /* To set it again would wipe out a figure that is being typed. */
  if (gtk_spin_button_get_value(self->service) != minutes)
    gtk_spin_button_set_value(self->service, minutes);
  gtk_widget_set_visible(self->service_row,
                         layby_reading_column(reading, LAYBY_COLUMN_SERVICE) == LAYBY_NOWHERE);
  gtk_widget_set_visible(self->forget_button, layby_choices_replace_guesses(self->choices));
}
