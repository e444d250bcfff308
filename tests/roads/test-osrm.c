/* The OSRM client against a stand-in: the table, its cache, the shapes, and every fault. */
#include "io/roads/blocks.h"
#include "io/roads/cache.h"
#include "io/roads/osrm.h"
#include "model/error.h"
#include "model/leg.h"
#include "roads/stand-in.h"

#include <math.h>

#define REPLY(status, rest) "HTTP/1.1 " status "\r\nConnection: close\r\n" rest
#define OK(body) REPLY("200 OK", "\r\n" body)
#define TABLE(last_row)                                                                            \
  OK("{\"code\":\"Ok\",\"durations\":[[0,1,1],[1,0,1]," last_row                                   \
     "],\"distances\":[[0,1,1],[1,0,1],[1,1,0]]}")

static const LaybyWatch unwatched;

static LaybyServer *connect_within(const char *url, double timeout) {
  LaybyPatience patience = LAYBY_DEFAULT_PATIENCE;
  patience.first_pause = 0.001;
  patience.timeout = timeout;
  patience.max_reply = 1 << 20;
  LaybyServer *server = layby_server_new(url, patience, NULL);
  g_assert_nonnull(server);
  return server;
}

static LaybyDay *try_fetch(StandIn *stand_in, const LaybyDay *day, const LaybyWatch *watch,
                           GError **error) {
  g_autoptr(LaybyServer) server = connect_within(stand_in_url(stand_in), 600);
  g_autoptr(GArray) far = g_array_new(FALSE, FALSE, sizeof(LaybyFarPlace));
  return layby_osrm_fetch_matrix(server, day, far, watch, error);
}

/* Fetches, and holds every leg against the stand-in's own figure. */
static LaybyDay *fetch(StandIn *stand_in, const LaybyDay *day) {
  g_autoptr(GError) error = NULL;
  LaybyDay *result = try_fetch(stand_in, day, &unwatched, &error);
  g_assert_no_error(error);
  for (guint i = 0; i < layby_day_n_places(result); i++) {
    for (guint k = 0; k < layby_day_n_places(result); k++) {
      const LaybyPlace *from = layby_day_place(result, i), *to = layby_day_place(result, k);
      LaybyLeg leg = layby_day_leg(result, from, to);
      if (from->unlocated || to->unlocated) {
        g_assert_true(isinf(leg.distance));
        continue;
      }
      g_assert_cmpfloat(leg.distance, ==, stand_in_metres(from->point, to->point) / 1000);
      g_assert_cmpfloat(leg.minutes, ==, stand_in_seconds(from->point, to->point) / 60);
    }
  }
  return result;
}

static void test_250_places(void) {
  g_autoptr(StandIn) stand_in = stand_in_new();
  g_autoptr(LaybyDay) day = stand_in_day(249);
  g_autoptr(LaybyDay) fetched = fetch(stand_in, day);
  g_assert_null(day->matrix);
  g_assert_cmpstr(fetched->matrix->source, ==, stand_in_url(stand_in));
  g_assert_cmpuint(stand_in_count_requests(stand_in), ==, 9);
  g_assert_cmpuint(stand_in_take_cells(stand_in), ==, 250 * 250);
  g_assert_true(g_str_has_prefix(stand_in_request(stand_in, 0)->agent, "Layby/"));

  g_autoptr(LaybyDay) again = fetch(stand_in, day);
  g_assert_cmpuint(stand_in_count_requests(stand_in), ==, 9);
}

static void test_new_customer(gconstpointer from_day) {
  g_autoptr(StandIn) stand_in = stand_in_new();
  g_autoptr(LaybyDay) first = stand_in_day(119);
  g_autoptr(LaybyDay) fetched = fetch(stand_in, first);
  stand_in_take_cells(stand_in);
  if (from_day)
    layby_cache_clear();

  g_autoptr(LaybyDay) day = layby_day_copy(from_day ? fetched : first);
  LaybyCustomer *customer = layby_customer_new("new");
  customer->place.point = (LaybyPoint){-1.5, 53.8};
  g_ptr_array_insert(day->customers, 40, customer);
  g_assert_cmpuint(layby_day_count_without_roads(day), ==, from_day ? 1 : 0);
  g_autoptr(LaybyDay) grown = fetch(stand_in, day);
  g_assert_cmpuint(stand_in_take_cells(stand_in), ==, 2 * 120);
  g_assert_cmpuint(layby_day_count_without_roads(grown), ==, 0);

  layby_place_move(layby_day_edit_place(grown, 0), (LaybyPoint){-1.6, 53.75});
  g_autoptr(LaybyDay) moved = fetch(stand_in, grown);
  g_assert_cmpuint(stand_in_take_cells(stand_in), ==, 2 * 120);
}

static void test_other_server(void) {
  g_autoptr(StandIn) one = stand_in_new();
  g_autoptr(StandIn) other = stand_in_new();
  g_autoptr(LaybyDay) day = stand_in_day(4);
  g_autoptr(LaybyDay) first = fetch(one, day);
  g_autoptr(LaybyDay) second = fetch(other, first);
  g_assert_cmpuint(stand_in_take_cells(other), ==, 25);
}

static void test_too_big(void) {
  g_autoptr(StandIn) stand_in = stand_in_new();
  stand_in_limit(stand_in, 30);
  stand_in_fail(stand_in, 0, 1, REPLY("414 URI Too Long", "\r\n<html>"));
  g_autoptr(LaybyDay) day = stand_in_day(99);
  g_autoptr(LaybyDay) fetched = fetch(stand_in, day);
  /* 100 and 50 wide are refused, and 25 wide takes 16. */
  g_assert_cmpuint(stand_in_count_requests(stand_in), ==, 2 + 16);

  layby_cache_clear();
  stand_in_limit(stand_in, 0);
  g_autoptr(GError) error = NULL;
  g_assert_null(try_fetch(stand_in, day, &unwatched, &error));
  g_assert_nonnull(strstr(error->message, "TooBig"));
}

static void test_awkward_places(void) {
  g_autoptr(StandIn) stand_in = stand_in_new();
  g_autoptr(LaybyDay) day = stand_in_day(2);
  stand_in_add_customer(day, "island", (LaybyPoint){-1.5, STAND_IN_CHANNEL + 1});
  stand_in_add_address(day, "lost", "Somewhere");
  stand_in_add_customer(day, "at sea", (LaybyPoint){STAND_IN_COAST - 0.1, 53.8});
  stand_in_add_customer(day, "next door", layby_day_place(day, 1)->point);
  g_autoptr(LaybyDay) fetched = fetch(stand_in, day);
  g_assert_cmpuint(stand_in_take_cells(stand_in), ==, 5 * 5);
  g_assert_cmpuint(fetched->matrix->n_rows, ==, 7);

  /* The warning comes from the cache too. */
  g_autoptr(LaybyServer) server = connect_within(stand_in_url(stand_in), 600);
  g_autoptr(GArray) far = g_array_new(FALSE, FALSE, sizeof(LaybyFarPlace));
  g_autoptr(LaybyDay) again = layby_osrm_fetch_matrix(server, day, far, &unwatched, NULL);
  g_assert_cmpuint(far->len, ==, 1);
  g_autofree char *warning = layby_far_place_describe(day, g_array_index(far, LaybyFarPlace, 0));
  g_assert_true(g_str_has_prefix(warning, "at sea is 6.6"));
}

typedef struct {
  const char *name, *reply, *cause;
  guint requests;
  double timeout;
} Fault;

static const Fault faults[] = {
    {"429", REPLY("429 Too Many Requests", "\r\n{}"), "429", 4},
    {"500", REPLY("500 Internal Server Error", "\r\n<html>"), "HTTP 500", 4},
    {"404", REPLY("404 Not Found", "\r\n"), "HTTP 404", 1},
    {"long-wait", REPLY("503 -", "Retry-After: 3600\r\n\r\n"), "wait of 1 h", 1},
    {"long-wait-date", REPLY("429 -", "Retry-After: Fri, 01 Jan 2100 00:00:00 GMT\r\n\r\n"),
     "wait of", 1},
    {"redirect", REPLY("302 Found", "Location: /elsewhere?x\r\n\r\n"), "/elsewhere", 1},
    {"html", OK("\n<!DOCTYPE html><html>Log in</html>"), "HTML", 1},
    {"text", OK("Hello"), "not in the expected format", 1},
    {"cut-off", REPLY("200 OK", "Content-Length: 900\r\n\r\n{\"code\":"), "cut off", 4},
    {"cut-off-chunk", REPLY("200 OK", "Transfer-Encoding: chunked\r\n\r\n99\r\n{"), "cut off", 4},
    {"cut-off-unannounced", OK("{\"code\":\"Ok\",\"durations\":[[0,"), "cut off", 4},
    {"hung-up", "", "cannot be reached", 4},
    {"silent", STAND_IN_SILENCE, "timed out", 0, 0.2},
    {"dripping", STAND_IN_DRIP, "timed out", 0, 0.2},
    {"endless", STAND_IN_FLOOD, "too large", 1},
    {"deep", OK("[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]"),
     "not valid JSON", 4},
    {"other-json", OK("[1, 2]"), "not that of an OSRM", 1},
    {"refusal", REPLY("400 -", "\r\n{\"code\":\"NoSegment\",\"message\":\"a\\u001b[2Jb\"}"),
     "NoSegment: a [2Jb", 1},
    {"no-distances", OK("{\"code\":\"Ok\",\"durations\":[[0,1,1],[1,0,1],[1,1,0]]}"), "3 by 3", 1},
    {"short-row", TABLE("[1,1]"), "3 by 3", 1},
    {"negative", TABLE("[1,-60,0]"), "3 by 3", 1},
    {"word", TABLE("[1,\"far\",0]"), "3 by 3", 1},
};

static void test_fault(gconstpointer data) {
  const Fault *fault = data;
  g_autoptr(StandIn) stand_in = stand_in_new();
  stand_in_fail(stand_in, 0, G_MAXUINT, fault->reply);
  g_autoptr(LaybyServer) server =
      connect_within(stand_in_url(stand_in), fault->timeout ? fault->timeout : 600);
  g_autoptr(LaybyDay) day = stand_in_day(2);
  g_autoptr(GArray) far = g_array_new(FALSE, FALSE, sizeof(LaybyFarPlace));
  g_autoptr(GError) error = NULL;
  g_assert_null(layby_osrm_fetch_matrix(server, day, far, &unwatched, &error));
  g_test_message("%s", error->message);
  g_assert_nonnull(strstr(error->message, stand_in_url(stand_in)));
  g_assert_nonnull(strstr(error->message, fault->cause));
  if (fault->timeout)
    g_assert_cmpuint(stand_in_count_requests(stand_in), <=, 2);
  else
    g_assert_cmpuint(stand_in_count_requests(stand_in), ==, fault->requests);

  /* Nothing of it was cached. */
  stand_in_fail(stand_in, 0, 0, "");
  g_autoptr(LaybyDay) fetched = fetch(stand_in, day);
}

static void test_rounding_below_zero(void) {
  g_autoptr(StandIn) stand_in = stand_in_new();
  stand_in_fail(stand_in, 0, 1, TABLE("[-0.1,null,0]"));
  g_autoptr(LaybyDay) day = stand_in_day(2);
  g_autoptr(LaybyDay) fetched = try_fetch(stand_in, day, &unwatched, NULL);
  g_assert_cmpfloat(fetched->matrix->seconds[6], ==, 0);
  g_assert_true(isinf(fetched->matrix->metres[7]));
}

static void test_down(void) {
  /* Bound, so that nobody else has the port, but not listening. */
  g_autoptr(GSocket) socket = g_socket_new(G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_STREAM, 0, NULL);
  g_autoptr(GSocketAddress) any_port = g_inet_socket_address_new_from_string("127.0.0.1", 0);
  g_assert_true(g_socket_bind(socket, any_port, FALSE, NULL));
  g_autoptr(GSocketAddress) bound = g_socket_get_local_address(socket, NULL);
  guint port = g_inet_socket_address_get_port(G_INET_SOCKET_ADDRESS(bound));
  g_autofree char *url = g_strdup_printf("http://ann:secret@127.0.0.1:%u/?key=secret", port);
  g_autoptr(LaybyServer) server = connect_within(url, 600);
  g_autoptr(GError) error = NULL;
  g_assert_false(layby_osrm_test(server, NULL, &error));
  g_assert_error(error, LAYBY_ERROR, LAYBY_ERROR_SERVER);
  g_assert_nonnull(strstr(error->message, "refused"));
  g_assert_null(strstr(error->message, "secret"));
}

static void test_retry_after(void) {
  g_autoptr(StandIn) stand_in = stand_in_new();
  stand_in_fail(stand_in, 0, 1, REPLY("429 -", "Retry-After: 1\r\n\r\n"));
  g_autoptr(LaybyDay) day = stand_in_day(2);
  g_autoptr(LaybyDay) fetched = fetch(stand_in, day);
  g_assert_cmpint(stand_in_request(stand_in, 1)->time - stand_in_request(stand_in, 0)->time, >=,
                  G_USEC_PER_SEC);
}

static void test_resumes(void) {
  g_autoptr(StandIn) stand_in = stand_in_new();
  stand_in_fail(stand_in, 2, 4, REPLY("500 -", "\r\n"));
  g_autoptr(LaybyDay) day = stand_in_day(119);
  g_assert_null(try_fetch(stand_in, day, &unwatched, NULL));
  g_assert_cmpuint(stand_in_take_cells(stand_in), ==, 100 * 120);
  g_autoptr(LaybyDay) fetched = fetch(stand_in, day);
  g_assert_cmpuint(stand_in_take_cells(stand_in), ==, 20 * 120);
}

typedef struct {
  StandIn *stand_in;
  GCancellable *cancellable;
} Canceller;

static gpointer cancel_at_second_request(gpointer data) {
  const Canceller *canceller = data;
  while (stand_in_count_requests(canceller->stand_in) < 2)
    g_usleep(1000);
  g_cancellable_cancel(canceller->cancellable);
  return NULL;
}

static void note_progress(guint done, guint total, gpointer share) {
  *(double *)share = (double)done / total;
}

static void test_cancel(gconstpointer reply) {
  g_autoptr(StandIn) stand_in = stand_in_new();
  stand_in_fail(stand_in, 1, 1, reply);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  Canceller canceller = {stand_in, cancellable};
  GThread *thread = g_thread_new("cancel", cancel_at_second_request, &canceller);
  g_autoptr(LaybyDay) day = stand_in_day(124);
  g_autoptr(GError) error = NULL;
  double share = 0;
  g_assert_null(
      try_fetch(stand_in, day, &(LaybyWatch){cancellable, note_progress, &share}, &error));
  g_thread_join(thread);
  g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_assert_cmpfloat_with_epsilon(share, 0.64, 1e-9);
  g_assert_cmpuint(stand_in_count_requests(stand_in), ==, 2);
}

static void test_urls(void) {
  static const char *const bad[] = {"", "localhost:5000", "file:///tmp", "http://", "http://a b"};
  for (guint i = 0; i < G_N_ELEMENTS(bad); i++) {
    g_autoptr(GError) error = NULL;
    g_assert_null(layby_server_new(bad[i], LAYBY_DEFAULT_PATIENCE, &error));
    g_assert_error(error, LAYBY_ERROR, LAYBY_ERROR_INVALID);
  }

  g_autoptr(StandIn) stand_in = stand_in_new();
  g_autofree char *url = g_strconcat(" ", stand_in_url(stand_in), "/lorry/?key=a%26b ", NULL);
  g_autoptr(LaybyServer) server = connect_within(url, 600);
  g_assert_true(layby_osrm_test(server, NULL, NULL));
  g_assert_true(g_str_has_prefix(stand_in_request(stand_in, 0)->target, "/lorry/table/v1/"));
  g_assert_true(g_str_has_suffix(stand_in_request(stand_in, 0)->target, "&key=a%26b"));
}

static void test_blocks_cover_any_gaps(void) {
  for (guint round = 0; round < 200; round++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(round);
    guint n = g_rand_int_range(random, 2, 40), side = g_rand_int_range(random, 1, 20);
    g_autoptr(LaybyMatrix) matrix = layby_matrix_new(n, "");
    double share = g_rand_double(random);
    for (guint cell = 0; cell < n * n; cell++)
      if (cell / n != cell % n && g_rand_double(random) < share)
        matrix->seconds[cell] = NAN;

    g_autoptr(GArray) blocks = layby_blocks_cover(matrix, side);
    for (guint i = 0; i < blocks->len; i++) {
      const LaybyBlock *block = &g_array_index(blocks, LaybyBlock, i);
      g_assert_cmpuint(MAX(block->rows->len, block->columns->len), <=, side);
      for (guint r = 0; r < block->rows->len; r++)
        for (guint c = 0; c < block->columns->len; c++)
          matrix->seconds[g_array_index(block->rows, guint, r) * n +
                          g_array_index(block->columns, guint, c)] = 1;
    }
    for (guint cell = 0; cell < n * n; cell++)
      g_assert_false(isnan(matrix->seconds[cell]));
  }
}

static LaybyPlan *one_round(const LaybyDay *day) {
  LaybyPlan *plan = layby_plan_new();
  LaybyRoute *route = layby_route_new((LaybyVehicle){0, 1});
  for (int i = 0; i < (int)day->customers->len; i++)
    g_array_append_val(route->stops, i);
  g_ptr_array_add(plan->routes, route);
  return plan;
}

static gboolean fetch_shapes(StandIn *stand_in, LaybyDay *day, const LaybyPlan *plan) {
  g_autoptr(LaybyServer) server = connect_within(stand_in_url(stand_in), 600);
  g_autoptr(LaybyShapes) old = day->shapes;
  LaybyShapes *shapes = NULL;
  gboolean complete = layby_osrm_fetch_shapes(server, day, plan, &shapes, &unwatched, NULL);
  day->shapes = shapes;
  return complete;
}

static void assert_turns_one_corner(const LaybyDay *day, guint from_place, guint to_place) {
  LaybyPoint from = layby_day_place(day, from_place)->point,
             to = layby_day_place(day, to_place)->point;
  const LaybyShape *shape = layby_shapes_find(day->shapes, from, to);
  const LaybyPoint expected[] = {from, {to.x, from.y}, to};
  g_assert_nonnull(shape);
  g_assert_cmpmem(shape->points, shape->n_points * sizeof from, expected, sizeof expected);
}

static void test_shapes(void) {
  g_autoptr(StandIn) stand_in = stand_in_new();
  stand_in_limit(stand_in, 30);
  g_autoptr(LaybyDay) day = stand_in_day(70);
  g_autoptr(LaybyPlan) plan = one_round(day);

  /* Refused, then halved; and the server fails after the first half. */
  stand_in_fail(stand_in, 2, 4, REPLY("500 -", "\r\n"));
  g_assert_false(fetch_shapes(stand_in, day, plan));
  g_autoptr(GPtrArray) kept = layby_shapes_list(day->shapes);
  g_assert_cmpuint(kept->len, ==, 25);
  g_assert_true(layby_plan_lacks_shapes(day, plan));

  g_assert_true(fetch_shapes(stand_in, day, plan));
  g_assert_false(layby_plan_lacks_shapes(day, plan));
  for (guint i = 0; i <= 70; i++)
    assert_turns_one_corner(day, i, (i + 1) % 71);
  guint requests = stand_in_count_requests(stand_in);
  g_assert_true(fetch_shapes(stand_in, day, plan));
  g_assert_cmpuint(stand_in_count_requests(stand_in), ==, requests);
}

static void test_shapes_without_a_road(void) {
  g_autoptr(StandIn) stand_in = stand_in_new();
  g_autoptr(LaybyDay) day = stand_in_day(4);
  layby_day_edit_place(day, 2)->point.y = STAND_IN_CHANNEL + 1;
  g_autoptr(LaybyPlan) plan = one_round(day);
  g_assert_true(fetch_shapes(stand_in, day, plan));
  g_autoptr(GPtrArray) shapes = layby_shapes_list(day->shapes);
  g_assert_cmpuint(shapes->len, ==, 3);
  assert_turns_one_corner(day, 3, 4);
}

/* The way to the first stop passes the second, and the way back passes the first again. */
static void test_shapes_pass_a_stop_twice(void) {
  g_autoptr(StandIn) stand_in = stand_in_new();
  stand_in_fail(stand_in, 0, 1,
                OK("{\"code\":\"Ok\",\"waypoints\":[{},{\"location\":[0.1,0]},{}],\"routes\":[{"
                   "\"legs\":[{\"distance\":33400},{\"distance\":11100}],\"geometry\":{"
                   "\"coordinates\":[[0,0],[0.1,0],[0.2,0],[0.1,0],[0,0]]}}]}"));
  g_autoptr(LaybyDay) day = stand_in_day(0);
  layby_day_edit_place(day, 0)->point = (LaybyPoint){0, 0};
  stand_in_add_customer(day, "other side", (LaybyPoint){0.1, 0});
  g_autoptr(LaybyPlan) plan = one_round(day);
  g_assert_true(fetch_shapes(stand_in, day, plan));
  LaybyPoint turn =
      layby_day_leg_point(day, layby_day_place(day, 0), layby_day_place(day, 1), 2.0 / 3);
  g_assert_cmpfloat_with_epsilon(turn.x, 0.2, 1e-6);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  g_test_add_func("/osrm/table/250-places", test_250_places);
  g_test_add_data_func("/osrm/table/new-customer-with-cache", NULL, test_new_customer);
  g_test_add_data_func("/osrm/table/new-customer-with-day", "day", test_new_customer);
  g_test_add_func("/osrm/table/other-server", test_other_server);
  g_test_add_func("/osrm/table/too-big", test_too_big);
  g_test_add_func("/osrm/table/awkward-places", test_awkward_places);
  g_test_add_func("/osrm/table/below-zero", test_rounding_below_zero);
  g_test_add_func("/osrm/table/resumes", test_resumes);
  g_test_add_func("/osrm/table/blocks", test_blocks_cover_any_gaps);
  for (guint i = 0; i < G_N_ELEMENTS(faults); i++) {
    g_autofree char *path = g_strconcat("/osrm/fault/", faults[i].name, NULL);
    g_test_add_data_func(path, &faults[i], test_fault);
  }
  g_test_add_func("/osrm/fault/down", test_down);
  g_test_add_func("/osrm/fault/retry-after", test_retry_after);
  g_test_add_data_func("/osrm/cancel/request", STAND_IN_SILENCE, test_cancel);
  g_test_add_data_func("/osrm/cancel/pause", REPLY("429 -", "Retry-After: 60\r\n\r\n"),
                       test_cancel);
  g_test_add_func("/osrm/urls", test_urls);
  g_test_add_func("/osrm/shapes/fetched", test_shapes);
  g_test_add_func("/osrm/shapes/no-road", test_shapes_without_a_road);
  g_test_add_func("/osrm/shapes/stop-passed-twice", test_shapes_pass_a_stop_twice);
  return g_test_run();
}
