/* Fetches a document's road distances and looks up its addresses, one job at a time. It knows no
 * widgets. Each result is one step of undo; a job that fails or is cancelled changes nothing.
 *
 * Signals:
 *   changed ()    the status, or the look-ups
 *   plan ()       the search that waited for road distances may start
 *   looked-up ()  a look-up of addresses has finished */
#pragma once

#include "app/document.h"
#include "app/roads/job.h"
#include "io/roads/locate.h"

typedef struct {
  LaybyService service; /* of the job that runs, or that ran last */
  gboolean busy;
  guint done, total;  /* legs or addresses; 0 until it is known */
  gboolean then_plan; /* a search waits for the job, or waited for the one that failed */
  char *error;        /* NULL unless the last job failed */
  char *far;          /* a line for each place far from a road; NULL if there is none */
} LaybyFetchStatus;

#define LAYBY_TYPE_FETCHER (layby_fetcher_get_type())
G_DECLARE_FINAL_TYPE(LaybyFetcher, layby_fetcher, LAYBY, FETCHER, GObject)

LaybyFetcher *layby_fetcher_new(LaybyDocument *document);
LaybyDocument *layby_fetcher_get_document(LaybyFetcher *self);
const LaybyFetchStatus *layby_fetcher_get_status(LaybyFetcher *self);
/* NULL if that address has not been looked up. */
const LaybyLookup *layby_fetcher_get_lookup(LaybyFetcher *self, const char *address);

/* Cancels the job that is running, and starts this one if its service is chosen. */
void layby_fetcher_start(LaybyFetcher *self, LaybyService service, gboolean then_plan);
/* Cancels the job, and forgets the error and the warning. */
void layby_fetcher_reset(LaybyFetcher *self);
