#include "io/roads/osrm-request.h"

#include "io/roads/osrm.h"
#include "io/roads/reply.h"
#include "model/error.h"

#include <glib/gi18n.h>
#include <math.h>

JsonNode *layby_osrm_request(LaybyServer *server, const char *service, const LaybyPoint *points,
                             guint n_points, const char *options, GCancellable *cancellable,
                             GError **error) {
  /* A server has one profile, whatever the path calls it. */
  g_autoptr(GString) path = g_string_new(service);
  g_string_append(path, "/v1/driving/");
  for (guint i = 0; i < n_points; i++)
    g_string_append_printf(path, "%s%s,%s", i ? ";" : "", layby_fixed_text(points[i].x, 6).text,
                           layby_fixed_text(points[i].y, 6).text);
  g_autofree char *query = g_strconcat(options, "&generate_hints=false", NULL);
  g_autoptr(JsonNode) reply = layby_server_get(server, path->str, query, cancellable, error);
  if (!reply)
    return NULL;

  const char *code = layby_reply_text(layby_reply_member(reply, "code"));
  if (g_str_equal(code, "Ok"))
    return g_steal_pointer(&reply);
  if (!*code) {
    layby_server_fail(server, error, _("Its reply is not that of an OSRM server."));
    return NULL;
  }
  layby_server_fail(server, error, _("It refused the request (%s: %s)."), code,
                    layby_reply_text(layby_reply_member(reply, "message")));
  if (error && g_str_equal(code, "TooBig"))
    (*error)->code = LAYBY_ERROR_TOO_LARGE;
  if (error && (g_str_equal(code, "NoRoute") || g_str_equal(code, "NoSegment")))
    (*error)->code = LAYBY_ERROR_UNSUPPORTED;
  return NULL;
}

gboolean layby_osrm_read_point(JsonNode *node, LaybyPoint *point) {
  point->x = layby_reply_number(layby_reply_item(node, 0));
  point->y = layby_reply_number(layby_reply_item(node, 1));
  return fabs(point->x) <= 180 && fabs(point->y) <= 90;
}

gboolean layby_osrm_test(LaybyServer *server, GCancellable *cancellable, GError **error) {
  static const LaybyPoint open_sea[] = {{0, 0}, {0, 0.001}};
  g_autoptr(GError) refusal = NULL;
  g_autoptr(JsonNode) reply =
      layby_osrm_request(server, "table", open_sea, G_N_ELEMENTS(open_sea),
                         "annotations=duration,distance", cancellable, &refusal);
  /* To say that it has no road there, it has to be OSRM. */
  if (reply || g_error_matches(refusal, LAYBY_ERROR, LAYBY_ERROR_UNSUPPORTED))
    return TRUE;
  g_propagate_error(error, g_steal_pointer(&refusal));
  return FALSE;
}
