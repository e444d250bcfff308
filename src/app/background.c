#include "app/background.h"

#include <sys/resource.h>

#define NICENESS 10

typedef struct {
  GTask *task;
  GTaskThreadFunc func;
} Work;

static gpointer run(gpointer data) {
  g_autofree Work *work = data;
  g_autoptr(GTask) task = work->task;
#ifdef __linux__
  /* Here that is this thread alone, and those that it starts. */
  setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + NICENESS);
#endif
  work->func(task, g_task_get_source_object(task), g_task_get_task_data(task),
             g_task_get_cancellable(task));
  return NULL;
}

/* Not on a pool's thread, which could never have its priority back. */
void layby_run_in_background(GTask *task, GTaskThreadFunc func) {
  Work *work = g_new(Work, 1);
  *work = (Work){g_object_ref(task), func};
  g_thread_unref(g_thread_new("layby-search", run, work));
}
