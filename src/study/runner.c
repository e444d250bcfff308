#include "study/runner.h"

#include "study/run.h"

typedef struct {
  guint run;
  LaybyOutcome outcome; /* missing if the run was cancelled */
  double seconds;
} Job;

typedef struct {
  const LaybyStudy *study;
  GCancellable *stop;
  GAsyncQueue *ended; /* Job */
} Workshop;

GArray *layby_study_pending(const LaybyStudy *study, guint shard, guint n_shards,
                            const char *folder) {
  GArray *runs = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint run = shard; run < study->n_runs; run += n_shards) {
    g_auto(LaybyOutcome) outcome = {LAYBY_RUN_MISSING};
    if (folder)
      outcome = layby_outcome_load(study, run, folder);
    if (outcome.status != LAYBY_RUN_DONE)
      g_array_append_val(runs, run);
  }
  return runs;
}

static void work(gpointer data, gpointer shared) {
  Job *job = data;
  const Workshop *workshop = shared;
  if (!g_cancellable_is_cancelled(workshop->stop)) {
    g_autoptr(GTimer) timer = g_timer_new();
    g_autoptr(GError) error = NULL;
    g_autoptr(LaybyPlan) plan = layby_run_solve(workshop->study, job->run, workshop->stop, &error);
    if (plan)
      job->outcome = (LaybyOutcome){LAYBY_RUN_DONE, layby_plan_figures(plan)};
    else if (!g_cancellable_is_cancelled(workshop->stop))
      job->outcome =
          (LaybyOutcome){LAYBY_RUN_FAILED, .error = g_utf8_make_valid(error->message, -1)};
    job->seconds = g_timer_elapsed(timer, NULL);
  }
  g_async_queue_push(workshop->ended, job);
}

static void pass_on(GCancellable *cancellable, gpointer stop) {
  g_cancellable_cancel(stop);
}

/* Waits for every job. Once an outcome cannot be saved, the others would be made in vain. */
static gboolean collect(const Workshop *workshop, guint n_jobs, const LaybyRunner *runner,
                        GError **error) {
  gboolean saved = TRUE;
  guint ended = 0;
  for (guint i = 0; i < n_jobs; i++) {
    Job *job = g_async_queue_pop(workshop->ended);
    g_auto(LaybyOutcome) outcome = job->outcome;
    if (!saved || outcome.status == LAYBY_RUN_MISSING)
      continue;
    saved = layby_outcome_save(workshop->study, job->run, runner->folder, &outcome, error);
    if (!saved)
      g_cancellable_cancel(workshop->stop);
    else if (runner->report)
      runner->report(&(LaybyRunReport){job->run, &outcome, job->seconds, ++ended, n_jobs},
                     runner->report_data);
  }
  return saved;
}

gboolean layby_study_run(const LaybyStudy *study, const GArray *runs, const LaybyRunner *runner,
                         GCancellable *cancellable, GError **error) {
  if (!layby_outcomes_prepare(runner->folder, error))
    return FALSE;
  g_autoptr(GCancellable) stop = g_cancellable_new();
  g_autoptr(GAsyncQueue) ended = g_async_queue_new();
  Workshop workshop = {study, stop, ended};
  int threads = (int)(runner->jobs ? runner->jobs : g_get_num_processors());
  GThreadPool *pool = g_thread_pool_new(work, &workshop, threads, FALSE, NULL);
  gulong link =
      cancellable ? g_cancellable_connect(cancellable, G_CALLBACK(pass_on), stop, NULL) : 0;

  g_autofree Job *jobs = g_new0(Job, runs->len);
  for (guint i = 0; i < runs->len; i++) {
    jobs[i].run = g_array_index(runs, guint, i);
    g_thread_pool_push(pool, &jobs[i], NULL);
  }
  gboolean saved = collect(&workshop, runs->len, runner, error);
  g_thread_pool_free(pool, FALSE, TRUE);
  g_cancellable_disconnect(cancellable, link);
  return saved && !g_cancellable_set_error_if_cancelled(cancellable, error);
}
