/* The search, on a thread of its own. */
#include "app/document/private.h"

#include "app/background.h"
#include "schedule/retime.h"

#include <glib/gi18n.h>

/* Counted, since the thread and a pending report may both outlive the document's interest. */
struct LaybySearchJob {
  LaybyDay *day;
  LaybyPlan *start; /* may be NULL */
  gboolean start_finished;
  gboolean improve;
  LaybySearch search;
  GCancellable *cancellable;

  /* The main thread's */
  LaybyDocument *document; /* NULL once abandoned or over */
  gboolean has_plan;
  double shown_done;

  /* Handed from the thread to at most one pending idle callback */
  GMutex lock;
  gboolean report_pending;
  LaybyPlan *best;
  double done;
};

static void job_clear(gpointer data) {
  LaybySearchJob *job = data;
  layby_day_unref(job->day);
  g_clear_pointer(&job->start, layby_plan_unref);
  g_clear_pointer(&job->best, layby_plan_unref);
  g_object_unref(job->cancellable);
  g_mutex_clear(&job->lock);
}

static void job_unref(gpointer job) {
  g_atomic_rc_box_release_full(job, job_clear);
}

static const char *job_label(const LaybySearchJob *job) {
  return job->improve ? _("Improve the plan") : _("Plan the day");
}

static gboolean deliver_report(gpointer data) {
  LaybySearchJob *job = data;
  g_mutex_lock(&job->lock);
  g_autoptr(LaybyPlan) best = g_steal_pointer(&job->best);
  job->shown_done = job->done;
  job->report_pending = FALSE;
  g_mutex_unlock(&job->lock);

  if (job->document && best) {
    job->has_plan = TRUE;
    layby_document_take_found_plan(job->document, job_label(job), best);
  } else if (job->document) {
    layby_document_update_status(job->document);
  }
  return G_SOURCE_REMOVE;
}

static void report(const LaybyProgress *progress, gpointer data) {
  LaybySearchJob *job = data;
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&job->lock);
  job->done = progress->done;
  if (progress->plan) {
    g_clear_pointer(&job->best, layby_plan_unref);
    job->best = layby_plan_ref(progress->plan);
  }
  if (!job->report_pending)
    g_idle_add_full(G_PRIORITY_DEFAULT_IDLE, deliver_report, g_atomic_rc_box_acquire(job),
                    job_unref);
  job->report_pending = TRUE;
}

static LaybyPlan *starting_plan(const LaybySearchJob *job) {
  if (!job->start)
    return NULL;
  LaybyPlan *start =
      job->improve ? layby_plan_copy(job->start) : layby_plan_keep_locked(job->start);
  if (!job->start_finished && start->routes->len > 0)
    layby_plan_complete(job->day, start, LAYBY_EFFORT_THOROUGH);
  return start;
}

static void search_in_thread(GTask *task, gpointer source, gpointer data,
                             GCancellable *cancellable) {
  const LaybySearchJob *job = data;
  g_autoptr(LaybyPlan) start = starting_plan(job);
  GError *error = NULL;
  LaybyPlan *plan = layby_solve(job->day, start, &job->search, job->cancellable, &error);
  if (plan)
    g_task_return_pointer(task, plan, (GDestroyNotify)layby_plan_unref);
  else
    g_task_return_error(task, error);
}

static void on_searched(GObject *source, GAsyncResult *result, gpointer data) {
  LaybySearchJob *job = g_task_get_task_data(G_TASK(result));
  g_autoptr(GError) error = NULL;
  g_autoptr(LaybyPlan) plan = g_task_propagate_pointer(G_TASK(result), &error);
  if (!job->document)
    return;

  g_autoptr(LaybyDocument) self = g_object_ref(job->document);
  layby_document_abandon_search(self);
  if (plan)
    layby_document_take_found_plan(self, job_label(job), plan);
  else
    layby_document_update_status(self);
  g_signal_emit_by_name(self, "search-ended", error);
}

void layby_document_start_search(LaybyDocument *self, const LaybySearch *search, gboolean improve) {
  if (self->search)
    return;
  const LaybyHistoryStep *step = layby_document_step(self);
  LaybySearchJob *job = g_atomic_rc_box_new0(LaybySearchJob);
  job->day = layby_day_ref(step->project->day);
  job->start = step->project->plan ? layby_plan_ref(step->project->plan) : NULL;
  job->start_finished = step->finished;
  job->improve = improve;
  job->search = *search;
  job->search.progress = report;
  job->search.progress_data = job;
  job->cancellable = g_cancellable_new();
  job->document = self;
  g_mutex_init(&job->lock);
  self->search = job;
  layby_document_end_merge(self);

  g_autoptr(GTask) task = g_task_new(NULL, NULL, on_searched, NULL);
  g_task_set_task_data(task, g_atomic_rc_box_acquire(job), job_unref);
  layby_run_in_background(task, search_in_thread);
  layby_document_update_status(self);
}

void layby_document_stop_search(LaybyDocument *self) {
  if (self->search)
    g_cancellable_cancel(self->search->cancellable);
}

void layby_document_abandon_search(LaybyDocument *self) {
  if (!self->search)
    return;
  g_cancellable_cancel(self->search->cancellable);
  self->search->document = NULL;
  g_clear_pointer(&self->search, job_unref);
}

gboolean layby_document_awaits_search(LaybyDocument *self) {
  return self->search &&
         (!self->search->has_plan || g_cancellable_is_cancelled(self->search->cancellable));
}

gboolean layby_document_is_searching(LaybyDocument *self) {
  return self->search != NULL;
}

double layby_document_get_progress(LaybyDocument *self) {
  return self->search ? self->search->shown_done : 0;
}
