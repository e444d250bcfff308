/* Work at one of the planner's servers, off the main thread. */
#pragma once

#include "io/roads/server.h"
#include "model/plan.h"

typedef enum {
  LAYBY_SERVICE_ROADS,
  LAYBY_SERVICE_ADDRESSES,
  LAYBY_SERVICE_TILES,
  LAYBY_N_SERVICES,
} LaybyService;

typedef struct LaybyJob LaybyJob;

/* Runs on a worker thread, and leaves its results in `job`. `server` is NULL if none is chosen. */
typedef gboolean (*LaybyJobFunc)(LaybyJob *job, LaybyServer *server, GError **error);
/* On the main thread, unless the job was cancelled. The job is freed afterwards. */
typedef void (*LaybyJobDone)(LaybyJob *job, const GError *error, gpointer data);

struct LaybyJob {
  /* What it works on. Each may be NULL, and belongs to the job. */
  LaybyDay *day;
  LaybyPlan *plan;
  char *url, *postcodes, *tile_pattern;
  LaybyPatience patience;

  /* What comes of it. */
  LaybyDay *new_day;
  GArray *far;
  LaybyShapes *shapes;
  GHashTable *lookups;

  LaybyWatch watch;
  int done, total; /* atomic */
  LaybyJobFunc func;
  LaybyJobDone finished;
  gpointer data;
};

/* For the server that Preferences has for `service`. `day` and `plan` may be NULL. */
LaybyJob *layby_job_new(LaybyService service, const LaybyDay *day, const LaybyPlan *plan);
void layby_job_start(LaybyJob *job, LaybyJobFunc func, LaybyJobDone finished, gpointer data);
/* Stops a started job, which is then heard of no more. Clear the pointer to it with this. */
void layby_job_cancel(LaybyJob *job);

/* The key of the setting that holds the server's address. */
const char *layby_service_key(LaybyService service);
/* Whether Preferences names a server for it, or for addresses a table of postcodes. */
gboolean layby_service_is_chosen(LaybyService service);
/* Whether the day's matrix is from the server in Preferences. A server that only a day file names
 * is never contacted. */
gboolean layby_day_is_from_chosen_server(const LaybyDay *day);
