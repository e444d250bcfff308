/* The readers of servers' replies. The linker's --wrap puts the functions below in place of the
 * network and the cache, so that nothing is sent and nothing is kept. */
#include "fuzz/targets.h"

#include "io/roads/cache.h"
#include "io/roads/nominatim.h"
#include "io/roads/osrm.h"
#include "io/roads/reply.h"
#include "support/days.h"

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names. */
__typeof__(layby_server_get) __wrap_layby_server_get;
__typeof__(layby_cache_read) __wrap_layby_cache_read;
__typeof__(layby_cache_foreach) __wrap_layby_cache_foreach;
__typeof__(layby_cache_write) __wrap_layby_cache_write;

static GBytes *reply;

JsonNode *__wrap_layby_server_get(LaybyServer *server, const char *path, const char *query,
                                  GCancellable *cancellable, GError **error) {
  gsize size;
  const char *text = g_bytes_get_data(reply, &size);
  JsonNode *node = layby_reply_parse(size ? text : "", size);
  if (!node)
    layby_server_fail(server, error, "The reply is not JSON.");
  return node;
}

GBytes *__wrap_layby_cache_read(const LaybyServer *server, const char *kind, const char *question) {
  return NULL;
}

void __wrap_layby_cache_foreach(const LaybyServer *server, const char *kind, LaybyAnswerFunc func,
                                gpointer data) {
}

void __wrap_layby_cache_write(const LaybyServer *server, const char *kind, const char *question,
                              const void *answer, gsize size) {
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

static LaybyServer *server_that_replies(GBytes *input) {
  static LaybyServer *server;
  if (!server)
    server = layby_server_new("http://localhost", LAYBY_DEFAULT_PATIENCE, NULL);
  reply = input;
  return server;
}

static LaybyDay *two_places(void) {
  LaybyDay *day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
  day->geographic = TRUE;
  layby_test_add_customer(day, "A", 0.1, 0.1, "", 0);
  return day;
}

gboolean layby_fuzz_osrm_table(GBytes *input) {
  g_autoptr(LaybyDay) day = two_places();
  /* With a third place, one request asks for the whole table. */
  layby_test_add_customer(day, "B", 0.2, 0.1, "", 0);
  g_autoptr(GArray) far = g_array_new(FALSE, FALSE, sizeof(LaybyFarPlace));
  g_autoptr(GError) error = NULL;
  g_autoptr(LaybyDay) with_roads =
      layby_osrm_fetch_matrix(server_that_replies(input), day, far, &(LaybyWatch){0}, &error);
  return with_roads != NULL;
}

gboolean layby_fuzz_osrm_route(GBytes *input) {
  g_autoptr(LaybyDay) day = two_places();
  g_autoptr(LaybyPlan) plan = layby_plan_new();
  g_ptr_array_add(plan->routes, layby_test_route(day, "A"));
  g_autoptr(LaybyShapes) shapes = NULL;
  g_autoptr(GError) error = NULL;
  return layby_osrm_fetch_shapes(server_that_replies(input), day, plan, &shapes, &(LaybyWatch){0},
                                 &error);
}

gboolean layby_fuzz_nominatim(GBytes *input) {
  g_autoptr(LaybyDay) day = two_places();
  g_autoptr(GError) error = NULL;
  g_autoptr(LaybyLookup) lookup = layby_nominatim_look_up(server_that_replies(input), day,
                                                          "1 High Street, LS1 4AP", NULL, &error);
  return lookup != NULL;
}
