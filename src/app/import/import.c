#include "app/import/import.h"

#include "app/dialogs.h"
#include "io/sheet.h"
#include "io/sheet/reading.h"

#include <glib/gi18n.h>

static LaybyBook *read_book(const char *path, GError **error) {
  g_autoptr(GBytes) bytes = layby_file_read(path, LAYBY_SHEET_MAX_BYTES, error);
  return bytes ? layby_book_read(bytes, path, error) : NULL;
}

gboolean layby_import_read(const char *path, LaybyProject **project, LaybyBook **book,
                           GPtrArray *warnings, GError **error) {
  g_autoptr(LaybyBook) cells = read_book(path, error);
  g_autoptr(LaybyReading) reading = cells ? layby_reading_new(cells, NULL, error) : NULL;
  if (!reading)
    return FALSE;
  if (!reading->plain || reading->n_faults + reading->n_questions > 0 ||
      reading->project->day->depots->len == 0) {
    *book = g_steal_pointer(&cells);
    return TRUE;
  }
  for (guint i = 0; i < reading->remarks->len; i++)
    g_ptr_array_add(warnings,
                    layby_remark_text(reading, &g_array_index(reading->remarks, LaybyRemark, i)));
  *project = g_steal_pointer(&reading->project);
  layby_sheet_keep_rounds(*project);
  return TRUE;
}

/* The task's source is the file, if there is one; its data is else the pasted text. */
static void read_in_thread(GTask *task, gpointer file, gpointer text, GCancellable *cancellable) {
  GError *error = NULL;
  LaybyBook *book = file ? read_book(g_file_peek_path(file), &error)
                         : layby_book_read(text, _("Pasted rows"), &error);
  if (book)
    g_task_return_pointer(task, book, (GDestroyNotify)layby_book_unref);
  else
    g_task_return_error(task, error);
}

static void on_read(GObject *file, GAsyncResult *result, gpointer data) {
  g_autoptr(LaybyMainWindow) window = data;
  g_autoptr(GError) error = NULL;
  g_autoptr(LaybyBook) book = g_task_propagate_pointer(G_TASK(result), &error);
  if (!gtk_widget_get_realized(GTK_WIDGET(window)))
    return;
  if (book)
    layby_import_present(window, book, G_FILE(file));
  else
    layby_show_error(GTK_WIDGET(window), _("The Orders Cannot Be Read"), error);
}

static void on_chosen(GtkWidget *window, GFile *file, gpointer data) {
  /* Opening explains why a file must be on this computer. */
  if (!g_file_peek_path(file)) {
    layby_main_window_open(LAYBY_MAIN_WINDOW(window), file);
    return;
  }
  g_autoptr(GTask) task = g_task_new(file, NULL, on_read, g_object_ref(window));
  g_task_run_in_thread(task, read_in_thread);
}

static void choose(GSimpleAction *action, GVariant *parameter, gpointer window) {
  layby_choose_file_to_open(window, _("Import Orders"), _("Spreadsheets"), "csv tsv xlsx txt",
                            on_chosen, NULL);
}

static void on_pasted(GObject *clipboard, GAsyncResult *result, gpointer data) {
  g_autoptr(LaybyMainWindow) window = data;
  char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
  g_autoptr(GBytes) bytes = g_bytes_new_take(text, text ? strlen(text) : 0);
  if (!gtk_widget_get_realized(GTK_WIDGET(window)))
    return;
  if (!text || !strpbrk(text, "\t,;|\n")) {
    layby_show_toast(GTK_WIDGET(window), _("Copy some rows in a spreadsheet first"));
    return;
  }
  g_autoptr(GTask) task = g_task_new(NULL, NULL, on_read, g_steal_pointer(&window));
  g_task_set_task_data(task, g_steal_pointer(&bytes), (GDestroyNotify)g_bytes_unref);
  g_task_run_in_thread(task, read_in_thread);
}

static void paste(GSimpleAction *action, GVariant *parameter, gpointer window) {
  gdk_clipboard_read_text_async(gtk_widget_get_clipboard(window), NULL, on_pasted,
                                g_object_ref(window));
}

void layby_add_import_actions(LaybyMainWindow *window) {
  static const GActionEntry actions[] = {{"import", choose}, {"paste-orders", paste}};
  g_action_map_add_action_entries(G_ACTION_MAP(window), actions, G_N_ELEMENTS(actions), window);

  /* Not an accelerator of the application, which would take the keys away from every entry. */
  GtkEventController *keys = gtk_shortcut_controller_new();
  gtk_shortcut_controller_add_shortcut(
      GTK_SHORTCUT_CONTROLLER(keys),
      gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_v, GDK_CONTROL_MASK),
                       gtk_named_action_new("win.paste-orders")));
  gtk_widget_add_controller(GTK_WIDGET(window), keys);
}
