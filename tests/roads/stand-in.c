#include "roads/stand-in.h"

#include <math.h>

struct StandIn {
  char *url;
  GSocketListener *listener;
  GCancellable *stop;
  GThread *acceptor;
  GThreadPool *workers;

  GMutex lock; /* for all below */
  GPtrArray *requests;
  GHashTable *addresses;
  GBytes *tile;
  char *fault;
  guint good, times, limit, cells;
};

static LaybyPoint on_road(LaybyPoint point) {
  return (LaybyPoint){fmax(point.x, STAND_IN_COAST), point.y};
}

double stand_in_metres(LaybyPoint from, LaybyPoint to) {
  if ((from.y > STAND_IN_CHANNEL) != (to.y > STAND_IN_CHANNEL))
    return INFINITY;
  return round(fabs(on_road(to).x - on_road(from).x) * 65700 + fabs(to.y - from.y) * 111200);
}

double stand_in_seconds(LaybyPoint from, LaybyPoint to) {
  return stand_in_metres(from, to) / (to.y > from.y ? 8 : 16);
}

static void append_point(GString *json, LaybyPoint point) {
  g_string_append_printf(json, "[%s,%s]", layby_fixed_text(point.x, 6).text,
                         layby_fixed_text(point.y, 6).text);
}

static void append_waypoints(GString *json, const char *name, const GArray *points) {
  g_string_append_printf(json, ",\"%s\":[", name);
  for (guint i = 0; i < points->len; i++) {
    LaybyPoint point = g_array_index(points, LaybyPoint, i);
    g_string_append_printf(json, "%s{\"distance\":%d,\"location\":", i ? "," : "",
                           (int)round((on_road(point).x - point.x) * 65700));
    append_point(json, on_road(point));
    g_string_append_c(json, '}');
  }
  g_string_append_c(json, ']');
}

static void append_table(GString *json, const char *name, const GArray *from, const GArray *to,
                         double (*measure)(LaybyPoint, LaybyPoint)) {
  g_string_append_printf(json, ",\"%s\":[", name);
  for (guint r = 0; r < from->len; r++) {
    g_string_append(json, r ? ",[" : "[");
    for (guint c = 0; c < to->len; c++) {
      double figure = measure(g_array_index(from, LaybyPoint, r), g_array_index(to, LaybyPoint, c));
      g_string_append(json, c ? "," : "");
      g_string_append(json, isinf(figure) ? "null" : layby_fixed_text(figure, 4).text);
    }
    g_string_append_c(json, ']');
  }
  g_string_append_c(json, ']');
}

static GArray *parse_points(const char *path) {
  GArray *points = g_array_new(FALSE, FALSE, sizeof(LaybyPoint));
  for (char *end = strrchr(path, '/'); *end;) {
    LaybyPoint point;
    point.x = g_ascii_strtod(end + 1, &end);
    point.y = g_ascii_strtod(end + 1, &end);
    g_array_append_val(points, point);
  }
  return points;
}

static GArray *choose(GArray *points, const char *indexes) {
  if (!indexes)
    return g_array_ref(points);
  GArray *chosen = g_array_new(FALSE, FALSE, sizeof(LaybyPoint));
  g_auto(GStrv) words = g_strsplit(indexes, ";", -1);
  for (guint i = 0; words[i]; i++) {
    guint64 index = g_ascii_strtoull(words[i], NULL, 10);
    g_assert_cmpuint(index, <, points->len);
    g_array_append_val(chosen, g_array_index(points, LaybyPoint, index));
  }
  return chosen;
}

/* These two return the code of a refusal, or NULL. */
static const char *answer_table(StandIn *self, GString *json, GArray *points, GHashTable *query) {
  g_autoptr(GArray) from = choose(points, g_hash_table_lookup(query, "sources"));
  g_autoptr(GArray) to = choose(points, g_hash_table_lookup(query, "destinations"));
  if (from->len * to->len > self->limit * self->limit)
    return "TooBig";
  self->cells += from->len * to->len;
  append_table(json, "durations", from, to, stand_in_seconds);
  if (g_strcmp0(g_hash_table_lookup(query, "annotations"), "duration,distance") == 0)
    append_table(json, "distances", from, to, stand_in_metres);
  append_waypoints(json, "sources", from);
  append_waypoints(json, "destinations", to);
  return NULL;
}

static const char *answer_route(const StandIn *self, GString *json, const GArray *points) {
  if (points->len > self->limit)
    return "TooBig";
  const LaybyPoint *stops = (const LaybyPoint *)points->data;
  g_autoptr(GString) legs = g_string_new(NULL);
  g_string_append(json, ",\"routes\":[{\"geometry\":{\"type\":\"LineString\",\"coordinates\":[");
  append_point(json, on_road(stops[0]));
  for (guint i = 1; i < points->len; i++) {
    if (isinf(stand_in_metres(stops[i - 1], stops[i])))
      return "NoRoute";
    LaybyPoint from = on_road(stops[i - 1]), to = on_road(stops[i]);
    const LaybyPoint line[] = {{(from.x + to.x) / 2, from.y}, {to.x, from.y}, to};
    for (guint k = 0; k < G_N_ELEMENTS(line); k++)
      append_point(g_string_append_c(json, ','), line[k]);
    g_string_append_printf(legs, "%s{\"distance\":%d}", i > 1 ? "," : "",
                           (int)stand_in_metres(from, to));
  }
  g_string_append_printf(json, "]},\"legs\":[%s]}]", legs->str);
  append_waypoints(json, "waypoints", points);
  return NULL;
}

static GString *response(guint status, const char *body, gsize size) {
  GString *text = g_string_new(NULL);
  g_string_printf(text, "HTTP/1.1 %u -\r\nConnection: close\r\nContent-Length: %zu\r\n\r\n", status,
                  size);
  return g_string_append_len(text, body, (gssize)size);
}

static GString *answer(StandIn *self, const char *target) {
  g_auto(GStrv) parts = g_strsplit(target, "?", 2);
  g_autoptr(GHashTable) query =
      g_uri_parse_params(parts[1] ? parts[1] : "", -1, "&", G_URI_PARAMS_WWW_FORM, NULL);
  if (strstr(parts[0], "/tiles/") && self->tile)
    return response(200, g_bytes_get_data(self->tile, NULL), g_bytes_get_size(self->tile));
  if (g_str_has_suffix(parts[0], "/search")) {
    const char *places = g_hash_table_lookup(self->addresses, g_hash_table_lookup(query, "q"));
    return places ? response(200, places, strlen(places)) : response(200, "[]", 2);
  }
  if (!strstr(parts[0], "/v1/"))
    return response(404, "", 0);

  g_autoptr(GArray) points = parse_points(parts[0]);
  g_autoptr(GString) json = g_string_new("{\"code\":\"Ok\"");
  const char *refusal = points->len < 2               ? "InvalidOptions"
                        : strstr(parts[0], "/table/") ? answer_table(self, json, points, query)
                                                      : answer_route(self, json, points);
  if (refusal)
    g_string_printf(json, "{\"code\":\"%s\",\"message\":\"Refused\"", refusal);
  g_string_append_c(json, '}');
  return response(refusal ? 400 : 200, json->str, json->len);
}

static gboolean put(StandIn *self, GIOStream *connection, const char *text, gsize size) {
  return g_output_stream_write_all(g_io_stream_get_output_stream(connection), text, size, NULL,
                                   self->stop, NULL);
}

static void reply(StandIn *self, GIOStream *connection, const GString *text) {
  static const char endless[] = "HTTP/1.1 200 OK\r\nConnection: close\r\n\r\n[";
  gboolean drip = g_str_equal(text->str, STAND_IN_DRIP);
  if (g_str_equal(text->str, STAND_IN_SILENCE)) {
    g_input_stream_skip(g_io_stream_get_input_stream(connection), 1, self->stop, NULL);
  } else if (drip || g_str_equal(text->str, STAND_IN_FLOOD)) {
    g_autofree char *spaces = g_strnfill(drip ? 1 : 65536, ' ');
    put(self, connection, endless, strlen(endless));
    while (put(self, connection, spaces, strlen(spaces)))
      g_usleep(drip ? 10000 : 0);
  } else {
    put(self, connection, text->str, text->len);
  }
}

static void request_free(gpointer data) {
  StandInRequest *request = data;
  g_free(request->target);
  g_free(request->agent);
  g_free(request);
}

static StandInRequest *read_request(StandIn *self, GIOStream *connection) {
  g_autoptr(GDataInputStream) input =
      g_data_input_stream_new(g_io_stream_get_input_stream(connection));
  g_data_input_stream_set_newline_type(input, G_DATA_STREAM_NEWLINE_TYPE_CR_LF);
  g_filter_input_stream_set_close_base_stream(G_FILTER_INPUT_STREAM(input), FALSE);
  StandInRequest *request = g_new0(StandInRequest, 1);
  request->time = g_get_monotonic_time();
  for (;;) {
    g_autofree char *line = g_data_input_stream_read_line(input, NULL, self->stop, NULL);
    if (!line) {
      request_free(request);
      return NULL;
    }
    if (!*line)
      return request;
    if (g_str_has_prefix(line, "GET "))
      request->target = g_strndup(line + 4, strcspn(line + 4, " "));
    if (g_str_has_prefix(line, "User-Agent: "))
      request->agent = g_strdup(strchr(line, ' ') + 1);
  }
}

static void serve(gpointer data, gpointer owner) {
  StandIn *self = owner;
  g_autoptr(GIOStream) connection = data;
  StandInRequest *request = read_request(self, connection);
  if (!request)
    return;

  g_mutex_lock(&self->lock);
  g_ptr_array_add(self->requests, request);
  gboolean fails = self->good == 0 && self->times > 0;
  self->times -= fails;
  self->good -= self->good > 0;
  g_autoptr(GString) text = fails ? g_string_new(self->fault) : answer(self, request->target);
  g_mutex_unlock(&self->lock);
  reply(self, connection, text);
}

static gpointer accept_all(gpointer data) {
  StandIn *self = data;
  for (GSocketConnection *connection;
       (connection = g_socket_listener_accept(self->listener, NULL, self->stop, NULL));)
    g_thread_pool_push(self->workers, connection, NULL);
  return NULL;
}

StandIn *stand_in_new(void) {
  StandIn *self = g_new0(StandIn, 1);
  self->listener = g_socket_listener_new();
  g_autoptr(GSocketAddress) any_port = g_inet_socket_address_new_from_string("127.0.0.1", 0);
  g_autoptr(GSocketAddress) bound = NULL;
  g_assert_true(g_socket_listener_add_address(self->listener, any_port, G_SOCKET_TYPE_STREAM,
                                              G_SOCKET_PROTOCOL_TCP, NULL, &bound, NULL));
  self->url = g_strdup_printf("http://127.0.0.1:%u",
                              g_inet_socket_address_get_port(G_INET_SOCKET_ADDRESS(bound)));
  g_mutex_init(&self->lock);
  self->limit = 100;
  self->requests = g_ptr_array_new_with_free_func(request_free);
  self->addresses = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  self->stop = g_cancellable_new();
  self->workers = g_thread_pool_new(serve, self, 8, FALSE, NULL);
  self->acceptor = g_thread_new("stand-in", accept_all, self);
  return self;
}

void stand_in_free(StandIn *self) {
  g_cancellable_cancel(self->stop);
  g_thread_join(self->acceptor);
  g_thread_pool_free(self->workers, FALSE, TRUE);
  g_socket_listener_close(self->listener);
  g_object_unref(self->listener);
  g_object_unref(self->stop);
  g_ptr_array_unref(self->requests);
  g_hash_table_unref(self->addresses);
  g_bytes_unref(self->tile);
  g_mutex_clear(&self->lock);
  g_free(self->fault);
  g_free(self->url);
  g_free(self);
}

const char *stand_in_url(const StandIn *self) {
  return self->url;
}

void stand_in_fail(StandIn *self, guint good, guint times, const char *reply_text) {
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
  g_free(self->fault);
  self->fault = g_strdup(reply_text);
  self->good = good;
  self->times = times;
}

void stand_in_limit(StandIn *self, guint size) {
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
  self->limit = size;
}

void stand_in_know_address(StandIn *self, const char *address, const char *places) {
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
  g_hash_table_insert(self->addresses, g_strdup(address), g_strdup(places));
}

void stand_in_set_tile(StandIn *self, GBytes *png) {
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
  g_bytes_unref(self->tile);
  self->tile = g_bytes_ref(png);
}

guint stand_in_count_requests(StandIn *self) {
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
  return self->requests->len;
}

const StandInRequest *stand_in_request(StandIn *self, guint index) {
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
  g_assert_cmpuint(index, <, self->requests->len);
  return g_ptr_array_index(self->requests, index);
}

guint stand_in_take_cells(StandIn *self) {
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
  guint cells = self->cells;
  self->cells = 0;
  return cells;
}

LaybyCustomer *stand_in_add_customer(LaybyDay *day, const char *id, LaybyPoint point) {
  LaybyCustomer *customer = layby_customer_new(id);
  customer->place.point = point;
  g_ptr_array_add(day->customers, customer);
  return customer;
}

void stand_in_add_address(LaybyDay *day, const char *id, const char *address) {
  LaybyPlace *place = &stand_in_add_customer(day, id, (LaybyPoint){0})->place;
  g_free(place->address);
  place->address = g_strdup(address);
  place->unlocated = TRUE;
}

LaybyDay *stand_in_day(guint n_customers) {
  LaybyDay *day = layby_day_new();
  day->geographic = TRUE;
  LaybyDepot *depot = layby_depot_new("depot");
  depot->place.point = (LaybyPoint){-1.53, 53.78};
  g_ptr_array_add(day->depots, depot);
  g_autoptr(GRand) random = g_rand_new_with_seed(7);
  for (guint i = 1; i <= n_customers; i++) {
    g_autofree char *id = g_strdup_printf("C%u", i);
    double x = g_rand_int_range(random, -1700000, -1400000) / 1e6;
    double y = g_rand_int_range(random, 53700000, 53900000) / 1e6;
    stand_in_add_customer(day, id, (LaybyPoint){x, y});
  }
  return day;
}
