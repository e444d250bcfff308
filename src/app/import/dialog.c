/* The import dialog: reading off the main thread, and handing the day over. */
#include "app/import/private.h"

#include "app/dialogs.h"
#include "app/shell/recent.h"
#include "io/sheet.h"
#include "io/sheet/merge.h"

#include <glib/gi18n.h>

G_DEFINE_FINAL_TYPE(LaybyImportDialog, layby_import_dialog, ADW_TYPE_WINDOW)

typedef struct {
  LaybyBook *book;
  GHashTable *choices;
  GVariant *memory; /* NULL if nothing is to be recalled */
  gboolean recalled;
} Request;

static void request_free(gpointer data) {
  Request *request = data;
  layby_book_unref(request->book);
  g_hash_table_unref(request->choices);
  g_clear_pointer(&request->memory, g_variant_unref);
  g_free(request);
}

static LaybyMainWindow *main_window(LaybyImportDialog *self) {
  return LAYBY_MAIN_WINDOW(gtk_window_get_transient_for(GTK_WINDOW(self)));
}

static const LaybyDay *open_day(LaybyImportDialog *self) {
  return layby_document_get_day(layby_main_window_get_document(main_window(self)));
}

/* The sheet and the columns are in plain sight, so to import is to confirm them. */
static gboolean is_settled(const LaybyReading *reading) {
  return reading->n_faults == 0 &&
         reading->n_questions == (guint)(reading->sheet_open + reading->columns_open);
}

gboolean layby_import_dialog_keeps_day(LaybyImportDialog *self) {
  return gtk_widget_get_visible(self->keep_box) && gtk_check_button_get_active(self->keep_day);
}

/* It is ticked at first if the orders are known to leave from the open day's depot. After that, a
 * depot that was typed gives way to the open day's; one in the sheet does not. */
static void show_keep_day(LaybyImportDialog *self, gboolean first) {
  g_autoptr(LaybyDay) orders = layby_day_copy(self->reading->project->day);
  if (first && orders->depots->len > 0)
    gtk_check_button_set_active(self->keep_day,
                                layby_day_can_replace_orders(open_day(self), orders));
  if (!layby_reading_has_depot(self->reading))
    g_ptr_array_set_size(orders->depots, 0);
  gtk_widget_set_visible(self->keep_box, layby_day_can_replace_orders(open_day(self), orders));
}

static void on_keep_day_toggled(LaybyImportDialog *self) {
  if (!self->showing)
    layby_import_dialog_read(self, FALSE);
}

static void show_buttons(LaybyImportDialog *self) {
  const LaybyDay *day = open_day(self), *orders = self->reading->project->day;
  gboolean settled = is_settled(self->reading);
  gboolean has_depot = orders->depots->len > 0 || layby_import_dialog_depot_address(self) ||
                       layby_import_dialog_keeps_day(self);
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "import.open", settled && has_depot);

  g_autoptr(GError) error = NULL;
  gboolean fits = layby_day_can_add_orders(day, orders, &error);
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "import.add",
                                settled && fits && orders->customers->len > 0);
  gtk_widget_set_tooltip_text(GTK_WIDGET(self->add_button), error ? error->message : NULL);
}

static void read_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  Request *request = data;
  GError *error = NULL;
  if (g_task_return_error_if_cancelled(task))
    return;
  LaybyReading *reading = layby_choices_read(request->choices, request->book, &error);
  if (reading && request->memory) {
    g_autoptr(GHashTable) choices = layby_choices_copy(request->choices);
    request->recalled = layby_choices_recall(choices, request->memory, reading);
    /* Yesterday's depot is not to move the one that today's sheet has. */
    if (layby_reading_has_depot(reading))
      layby_choices_set(choices, "depot", NULL);
    LaybyReading *better =
        request->recalled ? layby_choices_read(choices, request->book, NULL) : NULL;
    if (better) {
      layby_reading_free(reading);
      reading = better;
      g_hash_table_unref(request->choices);
      request->choices = g_steal_pointer(&choices);
    }
  }
  if (reading)
    g_task_return_pointer(task, reading, (GDestroyNotify)layby_reading_free);
  else
    g_task_return_error(task, error);
}

static void show(LaybyImportDialog *self, LaybyReading *reading) {
  g_autoptr(LaybyReading) before = self->reading;
  self->reading = reading;
  self->showing = TRUE;
  gtk_stack_set_visible_child_name(self->screens, "sheet");
  layby_sheet_preview_show(self->preview, reading);
  show_keep_day(self, !before);
  layby_import_dialog_show_options(self);
  layby_import_dialog_show_map(self);
  layby_import_dialog_show_remarks(self);
  show_buttons(self);
  self->showing = FALSE;
  if (!before && reading->project->day->depots->len == 0 && self->file &&
      !layby_import_dialog_keeps_day(self))
    gtk_widget_grab_focus(GTK_WIDGET(self->depot));
  else if (!before)
    gtk_widget_grab_focus(gtk_window_get_default_widget(GTK_WINDOW(self)));
}

static void on_read(GObject *source, GAsyncResult *result, gpointer data) {
  g_autoptr(GError) error = NULL;
  LaybyReading *reading = g_task_propagate_pointer(G_TASK(result), &error);
  if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  LaybyImportDialog *self = data;
  const Request *request = g_task_get_task_data(G_TASK(result));
  const char *action = g_steal_pointer(&self->waiting_action);
  g_clear_object(&self->busy);
  if (!reading) {
    layby_show_error(GTK_WIDGET(self), _("The Orders Cannot Be Read"), error);
    return;
  }
  if (request->memory) {
    g_hash_table_unref(self->choices);
    self->choices = g_hash_table_ref(request->choices);
    self->recalled = request->recalled;
  }
  show(self, reading);
  if (action)
    gtk_widget_activate_action(GTK_WIDGET(self), action, NULL);
}

/* `done` is not to touch the dialog once the task is cancelled, as it is when the dialog goes. */
static GTask *new_task(LaybyImportDialog *self, GAsyncReadyCallback done) {
  g_cancellable_cancel(self->busy);
  g_clear_object(&self->busy);
  self->busy = g_cancellable_new();
  return g_task_new(NULL, self->busy, done, self);
}

void layby_import_dialog_read(LaybyImportDialog *self, gboolean recall) {
  Request *request = g_new(Request, 1);
  *request = (Request){layby_book_ref(self->book), layby_choices_copy(self->choices),
                       recall ? layby_choices_memory() : NULL};
  g_autoptr(GTask) task = new_task(self, on_read);
  g_task_set_task_data(task, request, request_free);
  g_task_run_in_thread(task, read_in_thread);
}

static void time_rounds_in_thread(GTask *task, gpointer source, gpointer project,
                                  GCancellable *cancellable) {
  layby_sheet_keep_rounds(project);
  g_task_return_boolean(task, TRUE);
}

static void on_rounds_timed(GObject *source, GAsyncResult *result, gpointer data) {
  if (!g_task_propagate_boolean(G_TASK(result), NULL))
    return;
  LaybyImportDialog *self = data;
  LaybyMainWindow *window = main_window(self);
  if (self->file)
    layby_recent_add(self->file);
  gtk_window_destroy(GTK_WINDOW(self));
  layby_main_window_load(window, g_task_get_task_data(G_TASK(result)));
}

static LaybyProject *finish_project(LaybyImportDialog *self) {
  const LaybyProject *read = self->reading->project;
  g_autoptr(LaybyDay) day = layby_import_dialog_keeps_day(self)
                                ? layby_day_replace_orders(open_day(self), read->day)
                                : layby_day_copy(read->day);
  if (self->file) {
    g_free(day->title);
    day->title = layby_file_stem(self->book->name);
  }
  if (day->depots->len == 0) {
    LaybyDepot *depot = layby_depot_new("depot");
    g_free(depot->place.address);
    depot->place.address = g_strdup(layby_import_dialog_depot_address(self));
    depot->place.unlocated = TRUE;
    g_ptr_array_add(day->depots, depot);
  }
  return layby_project_new(day, read->plan);
}

/* Enter may come before the reading of what was just typed. */
static gboolean must_wait(LaybyImportDialog *self, const char *action) {
  gtk_spin_button_update(self->service);
  if (self->busy)
    self->waiting_action = g_intern_string(action);
  return self->busy != NULL;
}

static void open_as_new_day(GtkWidget *widget, const char *action, GVariant *parameter) {
  LaybyImportDialog *self = LAYBY_IMPORT_DIALOG(widget);
  if (must_wait(self, action))
    return;
  if (layby_import_dialog_keeps_day(self) && open_day(self)->geographic)
    layby_choices_set_depot(self->choices, layby_day_depot(open_day(self), 0)->place.point);
  layby_choices_remember(self->choices, self->reading);
  gtk_stack_set_visible_child_name(self->screens, "busy");
  g_autoptr(GTask) task = new_task(self, on_rounds_timed);
  g_task_set_task_data(task, finish_project(self), (GDestroyNotify)layby_project_free);
  g_task_run_in_thread(task, time_rounds_in_thread);
}

static void add_to_day(GtkWidget *widget, const char *action, GVariant *parameter) {
  LaybyImportDialog *self = LAYBY_IMPORT_DIALOG(widget);
  if (must_wait(self, action))
    return;
  layby_choices_remember(self->choices, self->reading);
  LaybyMainWindow *window = main_window(self);
  LaybyDocument *document = layby_main_window_get_document(window);
  g_autoptr(LaybyDay) day = layby_document_copy_day(document);
  guint first = day->customers->len;
  guint n_renamed = layby_day_add_orders(day, self->reading->project->day);
  guint n = day->customers->len - first;
  gtk_window_destroy(GTK_WINDOW(self));

  layby_document_edit(document, ngettext("Add an order", "Add orders", n), NULL, day, NULL);
  layby_document_select_customers(document, &first, 1);
  g_autofree char *text =
      n_renamed > 0 ? g_strdup_printf(ngettext("Added %u order, with a new id for %u",
                                               "Added %u orders, with a new id for %u", n),
                                      n, n_renamed)
                    : g_strdup_printf(ngettext("Added %u order", "Added %u orders", n), n);
  layby_show_toast_with_action(GTK_WIDGET(window), text, _("Undo"), "win.undo");
}

static void press_default(LaybyImportDialog *self) {
  GtkActionable *button = GTK_ACTIONABLE(gtk_window_get_default_widget(GTK_WINDOW(self)));
  const char *action = gtk_actionable_get_action_name(button);
  if (!must_wait(self, action))
    gtk_widget_activate_action(GTK_WIDGET(self), action, NULL);
}

static void forget(GtkWidget *widget, const char *action, GVariant *parameter) {
  LaybyImportDialog *self = LAYBY_IMPORT_DIALOG(widget);
  layby_choices_forget_guesses(self->choices);
  self->recalled = FALSE;
  layby_import_dialog_read(self, FALSE);
}

static void on_meaning_chosen(LaybyImportDialog *self, int column, int meaning) {
  self->zoomed = FALSE;
  layby_choices_set_column(self->choices, self->reading, column, meaning);
  layby_import_dialog_read(self, FALSE);
}

/* A destroyed window lives on for as long as something refers to it, so its work ends here. */
static void layby_import_dialog_unrealize(GtkWidget *widget) {
  LaybyImportDialog *self = LAYBY_IMPORT_DIALOG(widget);
  g_cancellable_cancel(self->busy);
  self->showing = TRUE;
  GTK_WIDGET_CLASS(layby_import_dialog_parent_class)->unrealize(widget);
  layby_sheet_preview_show(self->preview, NULL);
}

static void layby_import_dialog_finalize(GObject *object) {
  LaybyImportDialog *self = LAYBY_IMPORT_DIALOG(object);
  g_clear_object(&self->busy);
  g_clear_object(&self->file);
  g_clear_pointer(&self->map, layby_map_unref);
  g_clear_pointer(&self->reading, layby_reading_free);
  g_clear_pointer(&self->book, layby_book_unref);
  g_hash_table_unref(self->choices);
  G_OBJECT_CLASS(layby_import_dialog_parent_class)->finalize(object);
}

static void layby_import_dialog_class_init(LaybyImportDialogClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = layby_import_dialog_finalize;
  widget_class->unrealize = layby_import_dialog_unrealize;
  g_type_ensure(LAYBY_TYPE_SHEET_PREVIEW);
  gtk_widget_class_set_template_from_resource(widget_class, "/org/layby/Layby/import-dialog.ui");
  gtk_widget_class_bind_template_child(widget_class, LaybyImportDialog, title);
  gtk_widget_class_bind_template_child(widget_class, LaybyImportDialog, open_button);
  gtk_widget_class_bind_template_child(widget_class, LaybyImportDialog, add_button);
  gtk_widget_class_bind_template_child(widget_class, LaybyImportDialog, screens);
  gtk_widget_class_bind_template_child(widget_class, LaybyImportDialog, preview);
  gtk_widget_class_bind_template_child(widget_class, LaybyImportDialog, summary);
  gtk_widget_class_bind_template_child(widget_class, LaybyImportDialog, depot_hint);
  gtk_widget_class_bind_template_child(widget_class, LaybyImportDialog, remarks);
  gtk_widget_class_bind_template_child(widget_class, LaybyImportDialog, options);
  gtk_widget_class_bind_template_child(widget_class, LaybyImportDialog, map_area);
  gtk_widget_class_bind_template_child(widget_class, LaybyImportDialog, depot_box);
  gtk_widget_class_bind_template_child(widget_class, LaybyImportDialog, sheet_row);
  gtk_widget_class_bind_template_child(widget_class, LaybyImportDialog, forget_button);
  gtk_widget_class_bind_template_child(widget_class, LaybyImportDialog, depot);
  gtk_widget_class_bind_template_child(widget_class, LaybyImportDialog, sheet);
  gtk_widget_class_bind_template_child(widget_class, LaybyImportDialog, header_row);
  gtk_widget_class_bind_template_child(widget_class, LaybyImportDialog, service_row);
  gtk_widget_class_bind_template_child(widget_class, LaybyImportDialog, service);
  gtk_widget_class_bind_template_child(widget_class, LaybyImportDialog, keep_box);
  gtk_widget_class_bind_template_child(widget_class, LaybyImportDialog, keep_day);
  gtk_widget_class_bind_template_callback(widget_class, on_keep_day_toggled);
  gtk_widget_class_bind_template_callback(widget_class, on_meaning_chosen);
  gtk_widget_class_bind_template_callback(widget_class, press_default);
  gtk_widget_class_bind_template_callback(widget_class, layby_import_dialog_reveal_remark);
  gtk_widget_class_install_action(widget_class, "import.open", NULL, open_as_new_day);
  gtk_widget_class_install_action(widget_class, "import.add", NULL, add_to_day);
  gtk_widget_class_install_action(widget_class, "import.forget", NULL, forget);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void layby_import_dialog_init(LaybyImportDialog *self) {
  self->choices = layby_choices_new();
  gtk_widget_init_template(GTK_WIDGET(self));
  /* A spin button of GTK 4.8 keeps Enter to itself. */
  g_signal_connect_swapped(gtk_editable_get_delegate(GTK_EDITABLE(self->service)), "activate",
                           G_CALLBACK(press_default), self);
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "import.open", FALSE);
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "import.add", FALSE);
}

void layby_import_present(LaybyMainWindow *window, LaybyBook *book, GFile *file) {
  LaybyImportDialog *self = g_object_new(LAYBY_TYPE_IMPORT_DIALOG, "transient-for", window, NULL);
  self->book = layby_book_ref(book);
  g_set_object(&self->file, file);
  g_autofree char *name = g_filename_display_basename(book->name);
  adw_window_title_set_subtitle(self->title, name);
  layby_import_dialog_add_options(self);
  layby_import_dialog_add_map(self);

  /* A file is most often tomorrow's day, and pasted rows are most often late orders. */
  gboolean has_day = layby_day_n_places(open_day(self)) > 0;
  GtkWidget *usual = GTK_WIDGET(has_day && !file ? self->add_button : self->open_button);
  gtk_widget_set_visible(GTK_WIDGET(self->add_button), has_day);
  if (has_day)
    gtk_button_set_label(self->open_button, _("_Open as a New Day"));
  gtk_widget_add_css_class(usual, "suggested-action");
  gtk_window_set_default_widget(GTK_WINDOW(self), usual);

  int width, height;
  gtk_window_get_default_size(GTK_WINDOW(window), &width, &height);
  gtk_window_set_default_size(GTK_WINDOW(self), CLAMP(width - 80, 900, 1400),
                              CLAMP(height - 80, 600, 860));
  gtk_window_present(GTK_WINDOW(self));
  layby_import_dialog_read(self, TRUE);
}
