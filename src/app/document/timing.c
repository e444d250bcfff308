/* Timing the plan again after an edit. One job runs at a time: first a quick pass, whose result is
 * shown even if the planner has drawn on meanwhile, then a thorough one, which any edit cancels. */
#include "app/document/private.h"

#include "schedule/baseline.h"
#include "schedule/retime.h"

/* Microseconds that the main thread may spend on a sketch. */
#define SKETCH_BUDGET 12000

typedef struct {
  GWeakRef document;
  LaybyDay *day;
  LaybyPlan *plan;
  guint64 layout;
  LaybyEffort effort;
  LaybyScenario *baseline; /* if it was timed for another day; afterwards, for this one */
} TimingJob;

static void start_job(LaybyDocument *self, LaybyEffort effort);

static void job_free(gpointer data) {
  TimingJob *job = data;
  g_weak_ref_clear(&job->document);
  layby_day_unref(job->day);
  layby_plan_unref(job->plan);
  g_clear_pointer(&job->baseline, layby_scenario_free);
  g_free(job);
}

LaybyPlan *layby_sketch_plan(const LaybyDay *day, const LaybyPlan *plan) {
  gint64 deadline = g_get_monotonic_time() + SKETCH_BUDGET;
  g_autoptr(LaybyPlan) sketch = layby_plan_copy(plan);
  g_array_set_size(sketch->faults, 0);
  for (guint i = 0; i < sketch->routes->len; i++) {
    LaybyRoute *route = layby_plan_route(sketch, i);
    if (route->segments->len > 0)
      continue;
    if (g_get_monotonic_time() > deadline)
      return NULL;
    layby_route_retime(day, route, LAYBY_EFFORT_QUICK);
  }
  return g_steal_pointer(&sketch);
}

static void time_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  TimingJob *job = data;
  g_autoptr(LaybyPlan) plan = layby_plan_copy(job->plan);
  for (guint i = 0; i < plan->routes->len; i++) {
    LaybyRoute *route = layby_plan_route(plan, i);
    if (job->effort == LAYBY_EFFORT_THOROUGH && g_task_return_error_if_cancelled(task))
      return;
    if (route->segments->len == 0)
      layby_route_retime(job->day, route, job->effort);
  }
  layby_plan_complete(job->day, plan, job->effort);
  g_autoptr(LaybyScenario) stale = g_steal_pointer(&job->baseline);
  if (stale && !g_cancellable_is_cancelled(cancellable))
    job->baseline = layby_baseline_follow(stale, job->day);
  g_task_return_pointer(task, g_steal_pointer(&plan), (GDestroyNotify)layby_plan_unref);
}

static void on_timed(GObject *source, GAsyncResult *result, gpointer data) {
  TimingJob *job = g_task_get_task_data(G_TASK(result));
  g_autoptr(LaybyPlan) plan = g_task_propagate_pointer(G_TASK(result), NULL);
  g_autoptr(LaybyDocument) self = g_weak_ref_get(&job->document);
  if (!self)
    return;
  g_clear_object(&self->timing);

  LaybyHistoryStep *step = layby_document_step(self);
  /* Every edit that matters to the times gives the step a new plan. */
  gboolean current = plan && step->project->plan == job->plan;
  if (current && job->effort == LAYBY_EFFORT_THOROUGH) {
    layby_plan_unref(step->project->plan);
    step->project->plan = layby_plan_ref(plan);
    layby_project_replace_baseline(step->project, g_steal_pointer(&job->baseline));
    step->finished = TRUE;
  } else if (current) {
    start_job(self, LAYBY_EFFORT_THOROUGH);
  } else {
    layby_document_request_timing(self);
  }
  if (current || (plan && job->layout == self->layout))
    layby_document_show_timed(self, plan);
}

static void start_job(LaybyDocument *self, LaybyEffort effort) {
  const LaybyProject *project = layby_document_get_project(self);
  TimingJob *job = g_new0(TimingJob, 1);
  g_weak_ref_init(&job->document, self);
  job->day = layby_day_ref(project->day);
  job->plan = layby_plan_ref(project->plan);
  job->layout = self->layout;
  job->effort = effort;
  const LaybyScenario *baseline = layby_project_baseline(project);
  if (baseline && baseline->day != project->day && effort == LAYBY_EFFORT_THOROUGH)
    job->baseline = layby_scenario_new(baseline->name, baseline->day, baseline->plan);

  self->timing = g_cancellable_new();
  g_autoptr(GTask) task = g_task_new(NULL, self->timing, on_timed, NULL);
  g_task_set_check_cancellable(task, FALSE);
  g_task_set_task_data(task, job, job_free);
  g_task_run_in_thread(task, time_in_thread);
}

void layby_document_request_timing(LaybyDocument *self) {
  if (self->timing)
    g_cancellable_cancel(self->timing);
  else if (layby_document_is_timing(self))
    start_job(self, LAYBY_EFFORT_QUICK);
}

void layby_document_abandon_timing(LaybyDocument *self) {
  g_cancellable_cancel(self->timing);
  g_clear_object(&self->timing);
}
