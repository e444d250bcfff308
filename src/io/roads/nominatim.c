#include "io/roads/nominatim.h"

#include "io/roads/cache.h"
#include "io/roads/reply.h"
#include "model/leg.h"

#include <glib/gi18n.h>
#include <math.h>

#define CACHE_KIND "addresses"
#define MAX_MATCHES 5
#define MAX_ADDRESS_CHARACTERS 255
/* Nominatim ranks streets 26 and 27, houses 28 to 30, and all that is larger lower. */
#define STREET_RANK 26
#define HOUSE_RANK 28
/* Matches closer together than this are one stop as far as a plan can tell. */
#define SAME_STOP_KM 1.0
#define LONG_ROAD_KM 2.0

static gboolean read_point(JsonNode *place, LaybyPoint *point) {
  point->x = layby_reply_number(layby_reply_member(place, "lon"));
  point->y = layby_reply_number(layby_reply_member(place, "lat"));
  return fabs(point->x) <= 180 && fabs(point->y) <= 90;
}

static gboolean is_list_of_places(JsonNode *reply) {
  LaybyPoint point;
  for (guint i = 0; i < layby_reply_length(reply); i++)
    if (!read_point(layby_reply_item(reply, i), &point))
      return FALSE;
  return reply && JSON_NODE_HOLDS_ARRAY(reply);
}

static JsonNode *search(LaybyServer *server, const char *text, GCancellable *cancellable,
                        GError **error) {
  g_autofree char *escaped = g_uri_escape_string(text, NULL, FALSE);
  g_autofree char *query = g_strdup_printf("q=%s&format=jsonv2&limit=%d", escaped, MAX_MATCHES);
  g_autoptr(JsonNode) reply = layby_server_get(server, "search", query, cancellable, error);
  if (reply && !is_list_of_places(reply)) {
    layby_server_fail(server, error, _("Its reply is not that of a Nominatim server."));
    return NULL;
  }
  return g_steal_pointer(&reply);
}

gboolean layby_nominatim_test(LaybyServer *server, GCancellable *cancellable, GError **error) {
  g_autoptr(JsonNode) reply = search(server, "London", cancellable, error);
  return reply != NULL;
}

/* The lines of an address become the parts of one line, with single spaces. */
static char *tidy(const char *address) {
  GString *text = g_string_new(NULL);
  const char *gap = "";
  for (const char *c = address; *c; c++) {
    if (!g_ascii_isspace(*c)) {
      g_string_append(text, text->len ? gap : "");
      g_string_append_c(text, *c);
      gap = "";
    } else if (*c == '\n' && !g_str_has_suffix(text->str, ",")) {
      gap = ", ";
    } else if (!*gap) {
      gap = " ";
    }
  }
  return g_string_free(text, FALSE);
}

static JsonNode *search_with_cache(LaybyServer *server, const char *text, GCancellable *cancellable,
                                   GError **error) {
  g_autofree char *key = g_utf8_casefold(text, -1);
  g_autoptr(GBytes) kept = layby_cache_read(server, CACHE_KIND, key);
  g_autoptr(JsonNode) known =
      kept ? layby_reply_parse(g_bytes_get_data(kept, NULL), g_bytes_get_size(kept)) : NULL;
  if (is_list_of_places(known))
    return g_steal_pointer(&known);

  JsonNode *reply = search(server, text, cancellable, error);
  if (reply) {
    g_autofree char *json = json_to_string(reply, FALSE);
    layby_cache_write(server, CACHE_KIND, key, json, strlen(json));
  }
  return reply;
}

static double figure(JsonNode *place, const char *name) {
  return layby_reply_number(layby_reply_member(place, name));
}

/* Whatever a server leaves out is NAN here, and so gives no cause for doubt. */
static gboolean is_vague(const LaybyDay *day, JsonNode *place) {
  JsonNode *box = layby_reply_member(place, "boundingbox");
  double edges[4];
  for (guint i = 0; i < G_N_ELEMENTS(edges); i++)
    edges[i] = layby_reply_number(layby_reply_item(box, i));
  gboolean wide = !isnan(edges[0] + edges[1] + edges[2] + edges[3]) &&
                  layby_day_crow_distance(day, (LaybyPoint){edges[2], edges[0]},
                                          (LaybyPoint){edges[3], edges[1]}) > LONG_ROAD_KM;
  double rank = figure(place, "place_rank");
  /* A postcode of rank 25 is a few houses, as in Britain. */
  if (g_str_equal(layby_reply_text(layby_reply_member(place, "type")), "postcode"))
    return rank < STREET_RANK - 1;
  return rank < STREET_RANK || (wide && !(rank >= HOUSE_RANK));
}

static gboolean is_rival(const LaybyDay *day, JsonNode *best, JsonNode *other) {
  LaybyPoint here, there;
  read_point(best, &here);
  read_point(other, &there);
  return layby_day_crow_distance(day, here, there) > SAME_STOP_KM &&
         !(figure(other, "place_rank") < figure(best, "place_rank"));
}

LaybyLookup *layby_nominatim_look_up(LaybyServer *server, const LaybyDay *day, const char *address,
                                     GCancellable *cancellable, GError **error) {
  g_autofree char *text = tidy(address);
  if (!*text || g_utf8_strlen(text, -1) > MAX_ADDRESS_CHARACTERS)
    return layby_lookup_new();
  g_autoptr(JsonNode) reply = search_with_cache(server, text, cancellable, error);
  if (!reply)
    return NULL;

  LaybyLookup *lookup = layby_lookup_new();
  JsonNode *best = layby_reply_item(reply, 0);
  if (best)
    lookup->verdict = is_vague(day, best) ? LAYBY_LOOKUP_VAGUE : LAYBY_LOOKUP_SURE;
  for (guint i = 0; i < MIN(layby_reply_length(reply), MAX_MATCHES); i++) {
    JsonNode *place = layby_reply_item(reply, i);
    LaybyPoint point;
    read_point(place, &point);
    const char *label = layby_reply_text(layby_reply_member(place, "display_name"));
    layby_lookup_add(lookup, *label ? label : text, point);
    if (lookup->verdict == LAYBY_LOOKUP_SURE && is_rival(day, best, place))
      lookup->verdict = LAYBY_LOOKUP_SEVERAL;
  }
  return lookup;
}
