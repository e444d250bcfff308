/* A web server that the planner has chosen, and everything that can go wrong on the way to it.
 *
 * Calls block, so the window makes them on a worker thread. One thread at a time may use a server.
 */
#pragma once

#include <gio/gio.h>
#include <json-glib/json-glib.h>

#define LAYBY_USER_AGENT "Layby/" LAYBY_VERSION " (desktop route planner)"

/* How much Layby puts up with. Times are seconds. */
typedef struct {
  double timeout;      /* for one request, from connecting to the reply's last byte */
  guint attempts;      /* at one request; a time-out uses up two */
  double first_pause;  /* before the second attempt; it doubles for each one after */
  double longest_wait; /* a Retry-After beyond this ends the attempts */
  double interval;     /* from one reply to the next request, across all threads */
  gsize max_reply;     /* bytes, unpacked */
} LaybyPatience;

#define LAYBY_DEFAULT_PATIENCE                                                                     \
  ((LaybyPatience){.timeout = 20,                                                                  \
                   .attempts = 4,                                                                  \
                   .first_pause = 0.5,                                                             \
                   .longest_wait = 60,                                                             \
                   .max_reply = 16 << 20})

/* How a long job is followed and stopped. Any member may be NULL. */
typedef struct {
  GCancellable *cancellable;
  void (*progress)(guint done, guint total, gpointer data); /* on the job's thread */
  gpointer data;
} LaybyWatch;

void layby_watch_report(const LaybyWatch *watch, guint done, guint total);

typedef struct LaybyServer LaybyServer;

/* Sends nothing yet. `url` is http or https; a query in it, such as a key, goes with each request.
 */
LaybyServer *layby_server_new(const char *url, LaybyPatience patience, GError **error);
void layby_server_free(LaybyServer *server);
/* The URL without password and query: fit for messages and day files. */
const char *layby_server_name(const LaybyServer *server);
/* The name that a server at `url` would have, or the error of layby_server_new(). */
char *layby_server_name_for(const char *url, GError **error);

/* TRUE if it could read the body, and has kept what it wants of it in `data`. */
typedef gboolean (*LaybyReplyReader)(GBytes *body, gpointer data);

/* GETs `target`, escaped already, below the server's URL. A reply with status 400 is read too,
 * because OSRM explains its refusals that way. Fails with G_IO_ERROR_CANCELLED, with
 * LAYBY_ERROR_TOO_LARGE if the request is too long for the server, and otherwise with
 * LAYBY_ERROR_SERVER. */
gboolean layby_server_read(LaybyServer *server, const char *target, LaybyReplyReader reader,
                           gpointer data, GCancellable *cancellable, GError **error);
/* The same, for JSON. */
JsonNode *layby_server_get(LaybyServer *server, const char *path, const char *query,
                           GCancellable *cancellable, GError **error);
/* Sets LAYBY_ERROR_SERVER to a message that names the server and `cause`, a whole sentence. */
void layby_server_fail(const LaybyServer *server, GError **error, const char *cause, ...)
    G_GNUC_PRINTF(3, 4);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyServer, layby_server_free)
