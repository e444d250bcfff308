/* Print, and the size of the paper that it and the PDF use. */
#include "app/shell/private.h"

#include "app/dialogs.h"
#include "app/settings.h"
#include "io/pictures.h"
#include "render/report.h"

#include <glib/gi18n.h>

typedef struct {
  LaybyMainWindow *window;
  LaybyProject *project;
  LaybyPaper paper;
  LaybyReport *report;
} Printing;

static void printing_free(Printing *printing) {
  g_object_unref(printing->window);
  g_clear_pointer(&printing->project, layby_project_free);
  g_clear_pointer(&printing->report, layby_report_free);
  g_free(printing);
}

/* The dialog may have chosen other paper than the report was laid out for. */
static void draw_page(GtkPrintOperation *operation, GtkPrintContext *context, int page,
                      Printing *printing) {
  cairo_t *cr = gtk_print_context_get_cairo_context(context);
  double scale = MIN(gtk_print_context_get_width(context) / printing->paper.width,
                     gtk_print_context_get_height(context) / printing->paper.height);
  cairo_scale(cr, scale, scale);
  layby_report_paint_page(cr, printing->report, page);
}

static void on_done(GtkPrintOperation *operation, GtkPrintOperationResult result,
                    Printing *printing) {
  LaybyMainWindow *self = printing->window;
  g_autoptr(GError) error = NULL;
  if (result == GTK_PRINT_OPERATION_RESULT_ERROR)
    gtk_print_operation_get_error(operation, &error);
  if (error && !self->closed)
    layby_show_error(GTK_WIDGET(self), _("Nothing Was Printed"), error);
  if (result != GTK_PRINT_OPERATION_RESULT_APPLY || self->closed)
    return;
  g_object_set_data_full(G_OBJECT(self), "print-settings",
                         g_object_ref(gtk_print_operation_get_print_settings(operation)),
                         g_object_unref);
  layby_show_toast(GTK_WIDGET(self), _("The run sheets were sent to print"));
}

/* The printer and its options are those of the last time. The pages and the file's name were that
 * job's own, and would now leave drivers out or replace another day's sheets. */
static GtkPrintSettings *settings_for_job(LaybyMainWindow *self) {
  GtkPrintSettings *last = g_object_get_data(G_OBJECT(self), "print-settings");
  GtkPrintSettings *settings = last ? gtk_print_settings_copy(last) : gtk_print_settings_new();
  g_autofree char *name = layby_main_window_suggest_name(self, "");
  gtk_print_settings_set(settings, GTK_PRINT_SETTINGS_OUTPUT_BASENAME,
                         g_strdelimit(name, "/", '-'));
  gtk_print_settings_unset(settings, GTK_PRINT_SETTINGS_OUTPUT_URI);
  gtk_print_settings_unset(settings, GTK_PRINT_SETTINGS_PRINT_PAGES);
  gtk_print_settings_unset(settings, GTK_PRINT_SETTINGS_PAGE_RANGES);
  return settings;
}

static void on_laid_out(GObject *source, GAsyncResult *result, gpointer data) {
  Printing *printing = data;
  LaybyMainWindow *self = printing->window;
  g_autoptr(GtkPrintOperation) operation = gtk_print_operation_new();
  g_object_set_data_full(G_OBJECT(operation), "printing", printing, (GDestroyNotify)printing_free);
  if (self->closed)
    return;

  g_autoptr(GtkPrintSettings) settings = settings_for_job(self);
  g_autoptr(GtkPageSetup) setup = gtk_page_setup_new();
  g_autoptr(GtkPaperSize) size =
      gtk_paper_size_new(printing->paper.width > 600 ? GTK_PAPER_NAME_LETTER : GTK_PAPER_NAME_A4);
  gtk_page_setup_set_paper_size(setup, size);
  g_object_set(operation, "default-page-setup", setup, "embed-page-setup", TRUE, "use-full-page",
               TRUE, "unit", GTK_UNIT_POINTS, "allow-async", TRUE, "n-pages",
               layby_report_n_pages(printing->report), "print-settings", settings, NULL);
  if (*printing->project->day->title)
    gtk_print_operation_set_job_name(operation, printing->project->day->title);
  /* "Current Page" in the dialog is the selected vehicle's run sheet. */
  int route = layby_plan_find_vehicle(printing->project->plan,
                                      layby_document_get_selected_vehicle(self->document));
  if (route >= 0)
    gtk_print_operation_set_current_page(operation,
                                         (int)layby_report_route_page(printing->report, route));
  g_signal_connect(operation, "draw-page", G_CALLBACK(draw_page), printing);
  g_signal_connect(operation, "done", G_CALLBACK(on_done), printing);
  gtk_print_operation_run(operation, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG, GTK_WINDOW(self),
                          NULL);
}

static void lay_out(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  Printing *printing = data;
  printing->report = layby_report_new(printing->project->day, printing->project->plan,
                                      printing->paper.width, printing->paper.height);
  g_task_return_boolean(task, TRUE);
}

static void on_settled(GObject *source, GAsyncResult *result, gpointer data) {
  Printing *printing = data;
  LaybyDocument *document = LAYBY_DOCUMENT(source);
  if (!layby_document_settle_finish(document, result, NULL) ||
      !layby_document_get_project(document)->plan) {
    printing_free(printing);
    return;
  }
  printing->project = layby_project_copy(layby_document_get_project(document));
  g_autoptr(GTask) task = g_task_new(NULL, NULL, on_laid_out, printing);
  g_task_set_task_data(task, printing, NULL);
  g_task_run_in_thread(task, lay_out);
}

static void print(GSimpleAction *action, GVariant *parameter, gpointer data) {
  Printing *printing = g_new0(Printing, 1);
  printing->window = g_object_ref(data);
  printing->paper = layby_paper();
  layby_document_settle_async(printing->window->document, on_settled, printing);
}

static void update_action(LaybyMainWindow *self) {
  layby_main_window_enable(self, "print", layby_document_get_plan(self->document) != NULL);
}

static void apply_paper(LaybyMainWindow *self) {
  g_autofree char *paper = g_settings_get_string(layby_settings(), "paper");
  layby_use_paper(paper);
}

void layby_main_window_add_printing(LaybyMainWindow *self) {
  static const GActionEntry actions[] = {{"print", print}};
  g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
  g_signal_connect_object(self->document, "changed", G_CALLBACK(update_action), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(layby_settings(), "changed::paper", G_CALLBACK(apply_paper), self,
                          G_CONNECT_SWAPPED);
  update_action(self);
  apply_paper(self);
}
