#include "app/roads/shape-follower.h"

#include "app/roads/job.h"
#include "app/settings.h"
#include "io/roads/osrm.h"

#define REST_MS 150

struct _LaybyShapeFollower {
  GObject parent_instance;
  LaybyDocument *document;
  LaybyJob *job;
  guint timer;
  guint64 tried; /* the revision last asked about, since some legs may have no shape to give */
  gboolean gave_up;
};

G_DEFINE_FINAL_TYPE(LaybyShapeFollower, layby_shape_follower, G_TYPE_OBJECT)

static void look_soon(LaybyShapeFollower *self);

static gboolean fetch(LaybyJob *job, LaybyServer *server, GError **error) {
  return layby_osrm_fetch_shapes(server, job->day, job->plan, &job->shapes, &job->watch, error);
}

static void on_fetched(LaybyJob *job, const GError *error, gpointer data) {
  LaybyShapeFollower *self = data;
  self->job = NULL;
  self->gave_up = error != NULL;
  if (job->shapes && layby_document_get_day(self->document)->matrix == job->day->matrix)
    layby_document_set_shapes(self->document, job->shapes);
  if (error)
    g_signal_emit_by_name(self, "failed", error->message);
  look_soon(self);
}

static gboolean look(gpointer data) {
  LaybyShapeFollower *self = data;
  LaybyDocument *document = self->document;
  const LaybyDay *day = layby_document_get_day(document);
  const LaybyPlan *plan = layby_document_get_plan(document);
  self->timer = 0;
  if (self->job || self->gave_up || !plan || layby_document_is_searching(document) ||
      self->tried == layby_document_get_revision(document) ||
      !layby_day_is_from_chosen_server(day) || !layby_plan_lacks_shapes(day, plan))
    return G_SOURCE_REMOVE;

  self->tried = layby_document_get_revision(document);
  self->job = layby_job_new(LAYBY_SERVICE_ROADS, day, plan);
  layby_job_start(self->job, fetch, on_fetched, self);
  return G_SOURCE_REMOVE;
}

static void look_soon(LaybyShapeFollower *self) {
  g_clear_handle_id(&self->timer, g_source_remove);
  self->timer = g_timeout_add(REST_MS, look, self);
}

static void start_afresh(LaybyShapeFollower *self) {
  g_clear_pointer(&self->job, layby_job_cancel);
  self->gave_up = FALSE;
  self->tried = 0;
  look_soon(self);
}

static void on_changed(LaybyShapeFollower *self, LaybyChanges changes) {
  if (changes & LAYBY_CHANGED_PROJECT)
    start_afresh(self);
  else
    look_soon(self);
}

static void layby_shape_follower_finalize(GObject *object) {
  LaybyShapeFollower *self = LAYBY_SHAPE_FOLLOWER(object);
  g_clear_pointer(&self->job, layby_job_cancel);
  g_clear_handle_id(&self->timer, g_source_remove);
  g_object_unref(self->document);
  G_OBJECT_CLASS(layby_shape_follower_parent_class)->finalize(object);
}

static void layby_shape_follower_class_init(LaybyShapeFollowerClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = layby_shape_follower_finalize;
  g_signal_new("failed", LAYBY_TYPE_SHAPE_FOLLOWER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void layby_shape_follower_init(LaybyShapeFollower *self) {
}

LaybyShapeFollower *layby_shape_follower_new(LaybyDocument *document) {
  LaybyShapeFollower *self = g_object_new(LAYBY_TYPE_SHAPE_FOLLOWER, NULL);
  self->document = g_object_ref(document);
  g_signal_connect_object(document, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(document, "search-ended", G_CALLBACK(start_afresh), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(layby_settings(), "changed::osrm-url", G_CALLBACK(start_afresh), self,
                          G_CONNECT_SWAPPED);
  return self;
}
