#include "app/plan/problems.h"

#include "app/shell/notice.h"
#include "schedule/explain.h"

/* One check runs at a time, off the main thread; changes meanwhile call for one more. */
typedef struct {
  LaybyDocument *document;
  gboolean busy, outdated;
} Watch;

static void check(GtkInfoBar *notice);

static void watch_free(gpointer data) {
  Watch *watch = data;
  g_object_unref(watch->document);
  g_free(watch);
}

static void check_in_thread(GTask *task, gpointer source, gpointer data,
                            GCancellable *cancellable) {
  const LaybyProject *project = data;
  g_task_return_pointer(task, layby_explain_problems(project->day, project->plan),
                        (GDestroyNotify)g_strfreev);
}

static void on_checked(GObject *source, GAsyncResult *result, gpointer data) {
  g_autoptr(GtkInfoBar) notice = data;
  g_auto(GStrv) problems = g_task_propagate_pointer(G_TASK(result), NULL);
  Watch *watch = g_object_get_data(G_OBJECT(notice), "watch");
  watch->busy = FALSE;
  if (!gtk_widget_get_root(GTK_WIDGET(notice)))
    return;
  layby_notice_say(notice, (const char *const *)problems);
  if (watch->outdated)
    check(notice);
}

static void check(GtkInfoBar *notice) {
  Watch *watch = g_object_get_data(G_OBJECT(notice), "watch");
  watch->outdated = watch->busy;
  if (watch->busy)
    return;
  watch->busy = TRUE;
  g_autoptr(GTask) task = g_task_new(NULL, NULL, on_checked, g_object_ref(notice));
  g_task_set_task_data(task,
                       layby_project_new(layby_document_get_day(watch->document),
                                         layby_document_get_plan(watch->document)),
                       (GDestroyNotify)layby_project_free);
  g_task_run_in_thread(task, check_in_thread);
}

GtkWidget *layby_problems_notice_new(LaybyDocument *document) {
  GtkInfoBar *notice = layby_notice_new(GTK_MESSAGE_WARNING);
  Watch *watch = g_new0(Watch, 1);
  watch->document = g_object_ref(document);
  g_object_set_data_full(G_OBJECT(notice), "watch", watch, watch_free);
  g_signal_connect_object(document, "changed", G_CALLBACK(check), notice, G_CONNECT_SWAPPED);
  return GTK_WIDGET(notice);
}
