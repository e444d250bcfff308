#include "app/document/write.h"

typedef struct {
  LaybyWriteFunc write;
  char *path;
  LaybyProject *project;
  guint64 revision;
} WriteJob;

static void job_free(gpointer data) {
  WriteJob *job = data;
  g_free(job->path);
  g_clear_pointer(&job->project, layby_project_free);
  g_free(job);
}

static gboolean drop_task(gpointer task) {
  g_object_unref(task);
  return G_SOURCE_REMOVE;
}

static void write_in_thread(gpointer task, gpointer unused) {
  const WriteJob *job = g_task_get_task_data(task);
  GError *error = NULL;
  if (job->write(job->project, job->path, &error))
    g_task_return_boolean(task, TRUE);
  else
    g_task_return_error(task, error);
  /* The task may hold the last reference to the document, which is the main thread's to free. */
  g_idle_add(drop_task, task);
}

static void on_settled(GObject *source, GAsyncResult *result, gpointer data) {
  static GThreadPool *writer;
  g_autoptr(GTask) task = data;
  LaybyDocument *self = LAYBY_DOCUMENT(source);
  GError *error = NULL;
  if (!layby_document_settle_finish(self, result, &error)) {
    g_task_return_error(task, error);
    return;
  }

  WriteJob *job = g_task_get_task_data(task);
  job->project = layby_project_copy(layby_document_get_project(self));
  job->revision = layby_document_get_revision(self);
  if (!writer)
    writer = g_thread_pool_new(write_in_thread, NULL, 1, FALSE, NULL);
  g_thread_pool_push(writer, g_steal_pointer(&task), NULL);
}

void layby_document_write_async(LaybyDocument *self, LaybyWriteFunc write, const char *path,
                                GAsyncReadyCallback callback, gpointer data) {
  GTask *task = g_task_new(self, NULL, callback, data);
  WriteJob *job = g_new0(WriteJob, 1);
  job->write = write;
  job->path = g_strdup(path);
  g_task_set_task_data(task, job, job_free);

  GApplication *application = g_application_get_default();
  if (application) {
    g_application_hold(application);
    g_signal_connect_swapped(task, "notify::completed", G_CALLBACK(g_application_release),
                             application);
  }
  layby_document_settle_async(self, on_settled, task);
}

guint64 layby_document_write_finish(LaybyDocument *self, GAsyncResult *result, GError **error) {
  const WriteJob *job = g_task_get_task_data(G_TASK(result));
  return g_task_propagate_boolean(G_TASK(result), error) ? job->revision : 0;
}

const char *layby_document_written_path(GAsyncResult *result) {
  const WriteJob *job = g_task_get_task_data(G_TASK(result));
  return job->path;
}
