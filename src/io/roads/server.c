#include "io/roads/server.h"

#include "io/roads/outcome.h"
#include "io/roads/reply.h"
#include "model/error.h"
#include "model/units.h"

#include <glib/gi18n.h>
#include <math.h>

#define CHUNK 65536

struct LaybyServer {
  char *name;
  char *base;  /* the URL up to its query, without a slash at the end */
  char *query; /* NULL if it has none */
  LaybyPatience patience;
  GMainContext *context;
  SoupSession *session;
};

void layby_watch_report(const LaybyWatch *watch, guint done, guint total) {
  if (watch->progress)
    watch->progress(done, total, watch->data);
}

static gboolean is_this_computer(const char *host) {
  g_autoptr(GInetAddress) address = g_inet_address_new_from_string(host);
  return address ? g_inet_address_get_is_loopback(address) : g_str_equal(host, "localhost");
}

/* These run on donations, and their usage policies allow one request a second. Tiles have a policy
 * of their own. */
static gboolean is_community_server(const char *host) {
  if (strstr(host, "tile."))
    return FALSE;
  return g_str_has_suffix(host, ".openstreetmap.org") ||
         g_str_has_suffix(host, ".openstreetmap.de") || g_str_has_suffix(host, ".project-osrm.org");
}

static GUri *parse_url(const char *url, GError **error) {
  g_autofree char *text = g_strstrip(g_strdup(url));
  g_autoptr(GUri) uri = g_uri_parse(text, SOUP_HTTP_URI_FLAGS, NULL);
  const char *scheme = uri ? g_uri_get_scheme(uri) : "";
  if ((g_str_equal(scheme, "http") || g_str_equal(scheme, "https")) && g_uri_get_host(uri) &&
      *g_uri_get_host(uri) && !strchr(text, ' '))
    return g_steal_pointer(&uri);
  g_set_error(error, LAYBY_ERROR, LAYBY_ERROR_INVALID,
              _("“%s” is not a server’s address. Expected one like http://localhost:5000."), url);
  return NULL;
}

static char *without_query(GUri *uri, const char *user) {
  g_autofree char *host = g_ascii_strdown(g_uri_get_host(uri), -1);
  g_autofree char *path = g_strdup(g_uri_get_path(uri));
  while (g_str_has_suffix(path, "/"))
    path[strlen(path) - 1] = '\0';
  const char *scheme = g_uri_get_scheme(uri);
  int port = g_uri_get_port(uri), usual = g_str_equal(scheme, "http") ? 80 : 443;
  return g_uri_join(G_URI_FLAGS_ENCODED, scheme, user, host, port == usual ? -1 : port, path, NULL,
                    NULL);
}

char *layby_server_name_for(const char *url, GError **error) {
  g_autoptr(GUri) uri = parse_url(url, error);
  return uri ? without_query(uri, NULL) : NULL;
}

LaybyServer *layby_server_new(const char *url, LaybyPatience patience, GError **error) {
  g_autoptr(GUri) uri = parse_url(url, error);
  if (!uri)
    return NULL;
  g_autofree char *host = g_ascii_strdown(g_uri_get_host(uri), -1);
  LaybyServer *server = g_new0(LaybyServer, 1);
  server->name = without_query(uri, NULL);
  server->base = without_query(uri, g_uri_get_userinfo(uri));
  server->query = g_strdup(g_uri_get_query(uri));
  server->patience = patience;
  if (is_community_server(host))
    server->patience.interval = MAX(patience.interval, 1);

  server->context = g_main_context_new();
  g_main_context_push_thread_default(server->context);
  server->session =
      soup_session_new_with_options("user-agent", LAYBY_USER_AGENT, "timeout", 0, NULL);
  if (is_this_computer(host))
    soup_session_set_proxy_resolver(server->session, NULL);
  g_main_context_pop_thread_default(server->context);
  return server;
}

void layby_server_free(LaybyServer *server) {
  g_main_context_push_thread_default(server->context);
  soup_session_abort(server->session);
  while (g_main_context_iteration(server->context, FALSE))
    continue;
  g_object_unref(server->session);
  g_main_context_pop_thread_default(server->context);
  g_main_context_unref(server->context);
  g_free(server->name);
  g_free(server->base);
  g_free(server->query);
  g_free(server);
}

const char *layby_server_name(const LaybyServer *server) {
  return server->name;
}

void layby_server_fail(const LaybyServer *server, GError **error, const char *cause, ...) {
  va_list arguments;
  va_start(arguments, cause);
  g_autofree char *sentence = g_strdup_vprintf(cause, arguments);
  va_end(arguments);
  /* A cause may quote the server, whose text is not to be trusted with a terminal. */
  g_autofree char *text = g_utf8_make_valid(sentence, MIN(strlen(sentence), 400));
  for (char *c = text; *c; c++)
    if (g_ascii_iscntrl(*c))
      *c = ' ';
  g_set_error(error, LAYBY_ERROR, LAYBY_ERROR_SERVER, _("No usable answer from %s. %s"),
              server->name, text);
}

/* Waiting */

static gboolean cancel(gpointer cancellable) {
  g_cancellable_cancel(cancellable);
  return G_SOURCE_REMOVE;
}

static gboolean pass_on_cancel(GCancellable *from, gpointer to) {
  return cancel(to);
}

/* Cancels `rung` when its time is up or the caller cancels. */
typedef struct {
  GCancellable *rung;
  GSource *timer, *caller;
} Alarm;

static Alarm alarm_set(LaybyServer *server, double seconds, GCancellable *cancellable) {
  Alarm alarm = {g_cancellable_new(), g_timeout_source_new((guint)(seconds * 1000) + 1),
                 g_cancellable_source_new(cancellable)};
  g_source_set_callback(alarm.timer, cancel, alarm.rung, NULL);
  g_source_set_callback(alarm.caller, G_SOURCE_FUNC(pass_on_cancel), alarm.rung, NULL);
  g_source_attach(alarm.timer, server->context);
  g_source_attach(alarm.caller, server->context);
  return alarm;
}

static void alarm_clear(Alarm *alarm) {
  g_source_destroy(alarm->timer);
  g_source_destroy(alarm->caller);
  g_source_unref(alarm->timer);
  g_source_unref(alarm->caller);
  g_object_unref(alarm->rung);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Alarm, alarm_clear)

static void pause_for(LaybyServer *server, double seconds, GCancellable *cancellable) {
  if (seconds <= 0)
    return;
  g_auto(Alarm) alarm = alarm_set(server, seconds, cancellable);
  while (!g_cancellable_is_cancelled(alarm.rung))
    g_main_context_iteration(server->context, TRUE);
}

/* Servers with an interval share one turn, so two jobs at once ask no faster than one. */
G_LOCK_DEFINE_STATIC(turn);
static gboolean turn_is_taken;
static gint64 next_turn;

static gboolean take_turn(LaybyServer *server, GCancellable *cancellable) {
  while (!g_cancellable_is_cancelled(cancellable)) {
    if (server->patience.interval <= 0)
      return TRUE;
    G_LOCK(turn);
    double wait = turn_is_taken ? 0.05 : (double)(next_turn - g_get_monotonic_time()) / 1e6;
    turn_is_taken |= wait <= 0;
    G_UNLOCK(turn);
    if (wait <= 0)
      return TRUE;
    pause_for(server, wait, cancellable);
  }
  return FALSE;
}

static void give_turn(const LaybyServer *server) {
  if (server->patience.interval <= 0)
    return;
  G_LOCK(turn);
  turn_is_taken = FALSE;
  next_turn = g_get_monotonic_time() + (gint64)(server->patience.interval * 1e6);
  G_UNLOCK(turn);
}

static void keep_result(GObject *source, GAsyncResult *result, gpointer slot) {
  *(GAsyncResult **)slot = g_object_ref(result);
}

static GAsyncResult *await(LaybyServer *server, GAsyncResult **slot) {
  while (!*slot)
    g_main_context_iteration(server->context, TRUE);
  return *slot;
}

/* One attempt */

/* Stops once the body is longer than a reply may be. */
static GBytes *read_body(LaybyServer *server, GInputStream *stream, GCancellable *cancellable,
                         GError **error) {
  g_autoptr(GByteArray) body = g_byte_array_new();
  while (body->len <= server->patience.max_reply) {
    g_autoptr(GAsyncResult) result = NULL;
    g_input_stream_read_bytes_async(stream, CHUNK, G_PRIORITY_DEFAULT, cancellable, keep_result,
                                    &result);
    g_autoptr(GBytes) chunk =
        g_input_stream_read_bytes_finish(stream, await(server, &result), error);
    if (!chunk)
      return NULL;
    if (g_bytes_get_size(chunk) == 0)
      break;
    g_byte_array_append(body, g_bytes_get_data(chunk, NULL), g_bytes_get_size(chunk));
  }
  return g_byte_array_free_to_bytes(g_steal_pointer(&body));
}

/* Closing reads what is left of the reply, unless it is cancelled. */
static void hang_up(LaybyServer *server, GInputStream *stream, GCancellable *cancellable) {
  g_autoptr(GAsyncResult) result = NULL;
  g_input_stream_close_async(stream, G_PRIORITY_DEFAULT, cancellable, keep_result, &result);
  g_input_stream_close_finish(stream, await(server, &result), NULL);
}

static LaybyOutcome attempt(LaybyServer *server, const char *url, LaybyReplyReader reader,
                            gpointer data, GCancellable *cancellable) {
  g_autoptr(SoupMessage) message = soup_message_new(SOUP_METHOD_GET, url);
  if (!message)
    return (LaybyOutcome){g_strdup(_("The address is not valid."))};
  soup_message_add_flags(message, SOUP_MESSAGE_NO_REDIRECT);
  g_auto(Alarm) alarm = alarm_set(server, server->patience.timeout, cancellable);
  g_autoptr(GError) error = NULL;
  g_autoptr(GAsyncResult) result = NULL;
  soup_session_send_async(server->session, message, G_PRIORITY_DEFAULT, alarm.rung, keep_result,
                          &result);
  g_autoptr(GInputStream) stream =
      soup_session_send_finish(server->session, await(server, &result), &error);
  g_autoptr(GBytes) body = stream ? read_body(server, stream, alarm.rung, &error) : NULL;
  gboolean timed_out = g_cancellable_is_cancelled(alarm.rung);
  if (stream) {
    if (!body || g_bytes_get_size(body) > server->patience.max_reply)
      g_cancellable_cancel(alarm.rung);
    hang_up(server, stream, alarm.rung);
  }

  if (body)
    return layby_judge_reply(message, body, server->patience.max_reply, reader, data);
  if (timed_out)
    return (LaybyOutcome){
        .cause = g_strdup_printf(_("The request timed out after %g s."), server->patience.timeout),
        .may_pass = TRUE,
        .timed_out = TRUE};
  if (stream)
    return (LaybyOutcome){.cause = g_strdup(_("Its reply was cut off.")), .may_pass = TRUE};
  return (LaybyOutcome){.cause = g_strdup_printf(_("It cannot be reached (%s)."), error->message),
                        .may_pass = error->domain != G_TLS_ERROR};
}

static gboolean persist(LaybyServer *server, const char *url, LaybyReplyReader reader,
                        gpointer data, GCancellable *cancellable, GError **error) {
  double pause = server->patience.first_pause;
  for (guint used = 0; take_turn(server, cancellable); pause *= 2) {
    LaybyOutcome outcome = attempt(server, url, reader, data, cancellable);
    give_turn(server);
    g_autofree char *cause = outcome.cause;
    if (!cause)
      return TRUE;
    if (g_cancellable_is_cancelled(cancellable))
      break;

    used += outcome.timed_out ? 2 : 1;
    if (outcome.may_pass && outcome.retry_after > server->patience.longest_wait) {
      layby_server_fail(server, error, _("%s It asks for a wait of %s before the next try."), cause,
                        layby_duration_text(ceil(outcome.retry_after / 60)).text);
      return FALSE;
    }
    if (!outcome.may_pass || used >= server->patience.attempts) {
      layby_server_fail(server, error, "%s", cause);
      if (outcome.too_long && error)
        (*error)->code = LAYBY_ERROR_TOO_LARGE;
      return FALSE;
    }
    pause_for(server, MAX(pause, outcome.retry_after), cancellable);
  }
  g_cancellable_set_error_if_cancelled(cancellable, error);
  return FALSE;
}

gboolean layby_server_read(LaybyServer *server, const char *target, LaybyReplyReader reader,
                           gpointer data, GCancellable *cancellable, GError **error) {
  const char *joint = strchr(target, '?') ? "&" : "?";
  g_autofree char *url =
      g_strconcat(server->base, "/", target, server->query ? joint : NULL, server->query, NULL);
  g_main_context_push_thread_default(server->context);
  gboolean answered = persist(server, url, reader, data, cancellable, error);
  g_main_context_pop_thread_default(server->context);
  return answered;
}

static gboolean read_json(GBytes *body, gpointer reply) {
  *(JsonNode **)reply = layby_reply_parse(g_bytes_get_data(body, NULL), g_bytes_get_size(body));
  return *(JsonNode **)reply != NULL;
}

JsonNode *layby_server_get(LaybyServer *server, const char *path, const char *query,
                           GCancellable *cancellable, GError **error) {
  g_autofree char *target = g_strconcat(path, "?", query, NULL);
  JsonNode *reply = NULL;
  layby_server_read(server, target, read_json, &reply, cancellable, error);
  return reply;
}
