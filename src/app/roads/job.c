#include "app/roads/job.h"

#include "app/roads/tile-source.h"
#include "app/settings.h"
#include "io/roads/osrm.h"

static char *chosen(const char *key) {
  g_autofree char *text = g_strstrip(g_settings_get_string(layby_settings(), key));
  return *text ? g_steal_pointer(&text) : NULL;
}

const char *layby_service_key(LaybyService service) {
  static const char *const keys[LAYBY_N_SERVICES] = {"osrm-url", "geocoder-url", "tile-url"};
  return keys[service];
}

static char *chosen_url(LaybyService service) {
  return chosen(layby_service_key(service));
}

gboolean layby_service_is_chosen(LaybyService service) {
  g_autofree char *url = chosen_url(service);
  g_autofree char *table = service == LAYBY_SERVICE_ADDRESSES ? chosen("postcode-table") : NULL;
  return url || table;
}

gboolean layby_day_is_from_chosen_server(const LaybyDay *day) {
  g_autofree char *url = day->matrix ? chosen_url(LAYBY_SERVICE_ROADS) : NULL;
  g_autofree char *name = url ? layby_server_name_for(url, NULL) : NULL;
  return name && g_str_equal(name, day->matrix->source);
}

static void note_progress(guint done, guint total, gpointer data) {
  LaybyJob *job = data;
  g_atomic_int_set(&job->done, (int)done);
  g_atomic_int_set(&job->total, (int)total);
}

LaybyJob *layby_job_new(LaybyService service, const LaybyDay *day, const LaybyPlan *plan) {
  LaybyJob *job = g_new0(LaybyJob, 1);
  job->day = day ? layby_day_ref(day) : NULL;
  job->plan = plan ? layby_plan_ref(plan) : NULL;
  job->url = chosen_url(service);
  if (service == LAYBY_SERVICE_TILES && job->url) {
    g_autofree char *whole = job->url;
    job->url = layby_tile_url_split(whole, &job->tile_pattern, NULL);
  }
  job->postcodes = chosen("postcode-table");
  job->patience = LAYBY_DEFAULT_PATIENCE;
  job->patience.timeout = g_settings_get_int(layby_settings(), "server-timeout");
  if (service == LAYBY_SERVICE_ADDRESSES)
    job->patience.interval = 1.0 / g_settings_get_int(layby_settings(), "geocoder-rate");
  job->far = g_array_new(FALSE, FALSE, sizeof(LaybyFarPlace));
  job->watch = (LaybyWatch){g_cancellable_new(), note_progress, job};
  return job;
}

static void job_free(LaybyJob *job) {
  g_clear_pointer(&job->day, layby_day_unref);
  g_clear_pointer(&job->plan, layby_plan_unref);
  g_clear_pointer(&job->new_day, layby_day_unref);
  g_clear_pointer(&job->shapes, layby_shapes_unref);
  g_clear_pointer(&job->lookups, g_hash_table_unref);
  g_array_unref(job->far);
  g_object_unref(job->watch.cancellable);
  g_free(job->url);
  g_free(job->postcodes);
  g_free(job->tile_pattern);
  g_free(job);
}

static gboolean work(LaybyJob *job, GError **error) {
  g_autoptr(LaybyServer) server =
      job->url ? layby_server_new(job->url, job->patience, error) : NULL;
  return (server || !job->url) && job->func(job, server, error);
}

static void run(GTask *task, gpointer source, gpointer job, GCancellable *cancellable) {
  GError *error = NULL;
  if (work(job, &error))
    g_task_return_boolean(task, TRUE);
  else
    g_task_return_error(task, error);
}

static void on_finished(GObject *source, GAsyncResult *result, gpointer data) {
  LaybyJob *job = data;
  g_autoptr(GError) error = NULL;
  g_task_propagate_boolean(G_TASK(result), &error);
  if (!g_cancellable_is_cancelled(job->watch.cancellable))
    job->finished(job, error, job->data);
  job_free(job);
}

void layby_job_start(LaybyJob *job, LaybyJobFunc func, LaybyJobDone finished, gpointer data) {
  job->func = func;
  job->finished = finished;
  job->data = data;
  g_autoptr(GTask) task = g_task_new(NULL, NULL, on_finished, job);
  g_task_set_task_data(task, job, NULL);
  g_task_run_in_thread(task, run);
}

void layby_job_cancel(LaybyJob *job) {
  g_cancellable_cancel(job->watch.cancellable);
}
