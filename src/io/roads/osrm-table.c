#include "io/roads/osrm.h"

#include "io/matrix-file.h"
#include "io/roads/blocks.h"
#include "io/roads/cache.h"
#include "io/roads/osrm-request.h"
#include "io/roads/reply.h"
#include "model/display.h"
#include "model/error.h"
#include "model/leg.h"
#include "model/readiness.h"

#include <glib/gi18n.h>
#include <math.h>

/* osrm-routed's default for --max-table-size. */
#define FIRST_SIDE 100
#define CACHE_KIND "table"
/* The keys of the rows and of the columns; seconds and metres, row by row; and the km from each
 * row's and then each column's point to the road. */
#define ANSWER_TYPE "(axaxadadad)"

/* The matrix while it fills. Places at one point share a row. */
typedef struct {
  LaybyMatrix *matrix; /* a cell that is not known yet is NAN */
  GArray *points;      /* LaybyPoint, for each row */
  GHashTable *rows;    /* a point's key to its row + 1 */
  double *km_to_road;  /* for each row; NAN if not known */
} Table;

static void table_clear(Table *table) {
  g_clear_pointer(&table->matrix, layby_matrix_unref);
  g_array_unref(table->points);
  g_hash_table_unref(table->rows);
  g_free(table->km_to_road);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Table, table_clear)

/* In millionths of a degree, as OSRM itself rounds. */
static gint64 point_key(LaybyPoint point) {
  return llround((point.x + 180) * 1e6) * 1000000000 + llround((point.y + 90) * 1e6);
}

static int row_of(const Table *table, gint64 key) {
  return GPOINTER_TO_INT(g_hash_table_lookup(table->rows, &key)) - 1;
}

static int row_of_place(const Table *table, const LaybyPlace *place) {
  return place->unlocated ? LAYBY_NO_ROW : row_of(table, point_key(place->point));
}

static void add_places(Table *table, const GPtrArray *places) {
  for (guint i = 0; i < places->len; i++) {
    const LaybyPlace *place = g_ptr_array_index(places, i);
    if (!place->unlocated && row_of_place(table, place) == LAYBY_NO_ROW) {
      gint64 key = point_key(place->point);
      g_array_append_val(table->points, place->point);
      g_hash_table_insert(table->rows, g_memdup2(&key, sizeof key),
                          GUINT_TO_POINTER(table->points->len));
    }
  }
}

static void start_matrix(Table *table, const char *source) {
  gsize n = table->points->len;
  table->matrix = layby_matrix_new(n, source);
  table->km_to_road = g_new(double, n);
  for (gsize row = 0; row < n; row++) {
    table->km_to_road[row] = NAN;
    for (gsize column = 0; column < n; column++)
      table->matrix->seconds[row * n + column] = row == column ? 0 : NAN;
  }
}

static void set_leg(Table *table, int row, int column, double seconds, double metres) {
  if (row == LAYBY_NO_ROW || column == LAYBY_NO_ROW || row == column)
    return;
  gsize cell = (gsize)row * table->matrix->n_rows + column;
  table->matrix->seconds[cell] = seconds;
  table->matrix->metres[cell] = metres;
}

static void fill_from_day(Table *table, const LaybyDay *day) {
  const LaybyMatrix *known = day->matrix;
  if (!known || !g_str_equal(known->source, table->matrix->source))
    return;
  g_autofree int *rows = g_new(int, known->n_rows);
  for (guint i = 0; i < known->n_rows; i++)
    rows[i] = LAYBY_NO_ROW;
  for (guint i = 0; i < layby_day_n_places(day); i++) {
    const LaybyPlace *place = layby_day_place(day, i);
    if ((guint)place->matrix_row < known->n_rows)
      rows[place->matrix_row] = row_of_place(table, place);
  }
  for (gsize from = 0, cell = 0; from < known->n_rows; from++)
    for (gsize to = 0; to < known->n_rows; to++, cell++)
      set_leg(table, rows[from], rows[to], known->seconds[cell], known->metres[cell]);
}

static const void *answer_part(GVariant *answer, guint index, gsize *length) {
  g_autoptr(GVariant) part = g_variant_get_child_value(answer, index);
  return g_variant_get_fixed_array(part, length, sizeof(double));
}

/* A damaged answer is passed over, and so asked for again. */
static void fill_from_answer(GBytes *bytes, gpointer data) {
  Table *table = data;
  g_autoptr(GVariant) answer = g_variant_new_from_bytes(G_VARIANT_TYPE(ANSWER_TYPE), bytes, FALSE);
  gsize n_from, n_to, n_seconds, n_metres, n_km;
  const gint64 *from = answer_part(answer, 0, &n_from), *to = answer_part(answer, 1, &n_to);
  const double *seconds = answer_part(answer, 2, &n_seconds);
  const double *metres = answer_part(answer, 3, &n_metres), *km = answer_part(answer, 4, &n_km);
  if (n_seconds != n_from * n_to || n_metres != n_seconds || n_km != n_from + n_to)
    return;

  g_autofree int *rows = g_new0(int, n_km);
  for (gsize i = 0; i < n_km; i++) {
    rows[i] = row_of(table, i < n_from ? from[i] : to[i - n_from]);
    if (rows[i] != LAYBY_NO_ROW)
      table->km_to_road[rows[i]] = km[i];
  }
  for (gsize r = 0, cell = 0; r < n_from; r++)
    for (gsize c = 0; c < n_to; c++, cell++)
      if (seconds[cell] >= 0 && metres[cell] >= 0)
        set_leg(table, rows[r], rows[n_from + c], seconds[cell], metres[cell]);
}

/* Asking for a block */

typedef struct {
  GArray *points; /* LaybyPoint, each once */
  GArray *keys;   /* gint64: those of the block's rows, then of its columns */
  GString *options;
} Question;

static void question_clear(Question *question) {
  g_array_unref(question->points);
  g_array_unref(question->keys);
  g_string_free(question->options, TRUE);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Question, question_clear)

static void question_add(Question *question, const char *option, const Table *table,
                         const GArray *rows) {
  g_string_append_printf(question->options, "&%s=", option);
  for (guint i = 0; i < rows->len; i++) {
    LaybyPoint point = g_array_index(table->points, LaybyPoint, g_array_index(rows, guint, i));
    gint64 key = point_key(point);
    guint at = 0;
    while (at < question->points->len &&
           point_key(g_array_index(question->points, LaybyPoint, at)) != key)
      at++;
    if (at == question->points->len)
      g_array_append_val(question->points, point);
    g_array_append_val(question->keys, key);
    g_string_append_printf(question->options, "%s%u", i ? ";" : "", at);
  }
}

/* NAN if it is neither a figure nor `null`. Between points on one stretch of road, OSRM's rounding
 * can go a little below zero. */
static double read_cell(JsonNode *node) {
  if (node && JSON_NODE_HOLDS_NULL(node))
    return INFINITY;
  double figure = layby_reply_number(node);
  return figure >= -1 ? fmax(figure, 0) : NAN;
}

static gboolean read_cells(JsonNode *table, const LaybyBlock *block, double *cells) {
  if (layby_reply_length(table) != block->rows->len)
    return FALSE;
  for (guint r = 0; r < block->rows->len; r++) {
    JsonNode *row = layby_reply_item(table, r);
    if (layby_reply_length(row) != block->columns->len)
      return FALSE;
    for (guint c = 0; c < block->columns->len; c++, cells++) {
      *cells = read_cell(layby_reply_item(row, c));
      if (isnan(*cells))
        return FALSE;
    }
  }
  return TRUE;
}

static void read_km_to_road(JsonNode *waypoints, const LaybyDay *day, const Table *table,
                            const GArray *rows, double *km) {
  for (guint i = 0; i < rows->len; i++) {
    JsonNode *waypoint = layby_reply_item(waypoints, i);
    LaybyPoint asked = g_array_index(table->points, LaybyPoint, g_array_index(rows, guint, i));
    LaybyPoint on_road;
    km[i] = layby_reply_number(layby_reply_member(waypoint, "distance")) / 1000;
    if (isnan(km[i]) && layby_osrm_read_point(layby_reply_member(waypoint, "location"), &on_road))
      km[i] = layby_day_crow_distance(day, asked, on_road);
  }
}

static GVariant *array_of(const char *type, const void *items, gsize n) {
  return g_variant_new_fixed_array(G_VARIANT_TYPE(type), items, n, sizeof(double));
}

static gboolean fetch_block(LaybyServer *server, const LaybyDay *day, Table *table,
                            const LaybyBlock *block, GCancellable *cancellable, GError **error) {
  g_auto(Question) question = {g_array_new(FALSE, FALSE, sizeof(LaybyPoint)),
                               g_array_new(FALSE, FALSE, sizeof(gint64)),
                               g_string_new("annotations=duration,distance")};
  question_add(&question, "sources", table, block->rows);
  question_add(&question, "destinations", table, block->columns);
  g_autoptr(JsonNode) reply =
      layby_osrm_request(server, "table", (LaybyPoint *)question.points->data, question.points->len,
                         question.options->str, cancellable, error);
  if (!reply)
    return FALSE;

  gsize n_from = block->rows->len, n_to = block->columns->len, n = n_from * n_to;
  g_autofree double *seconds = g_new0(double, n);
  g_autofree double *metres = g_new0(double, n);
  g_autofree double *km = g_new(double, n_from + n_to);
  if (!read_cells(layby_reply_member(reply, "durations"), block, seconds) ||
      !read_cells(layby_reply_member(reply, "distances"), block, metres)) {
    layby_server_fail(server, error,
                      _("Expected a table of %u by %u durations, and one of distances."),
                      block->rows->len, block->columns->len);
    return FALSE;
  }
  for (gsize cell = 0; cell < n; cell++)
    if (isinf(seconds[cell]) || isinf(metres[cell]))
      seconds[cell] = metres[cell] = INFINITY;
  read_km_to_road(layby_reply_member(reply, "sources"), day, table, block->rows, km);
  read_km_to_road(layby_reply_member(reply, "destinations"), day, table, block->columns,
                  km + n_from);

  const gint64 *keys = (const gint64 *)question.keys->data;
  GVariant *parts[] = {array_of("x", keys, n_from), array_of("x", keys + n_from, n_to),
                       array_of("d", seconds, n), array_of("d", metres, n),
                       array_of("d", km, n_from + n_to)};
  g_autoptr(GVariant) answer = g_variant_ref_sink(g_variant_new_tuple(parts, G_N_ELEMENTS(parts)));
  g_autoptr(GBytes) bytes = g_variant_get_data_as_bytes(answer);
  g_autofree char *name = g_base64_encode((const guchar *)keys, (n_from + n_to) * sizeof *keys);
  layby_cache_write(server, CACHE_KIND, name, g_variant_get_data(answer),
                    g_variant_get_size(answer));
  fill_from_answer(bytes, table);
  return TRUE;
}

static guint count_legs(const GArray *blocks, guint n_blocks) {
  guint n = 0;
  for (guint i = 0; i < n_blocks; i++) {
    const LaybyBlock *block = &g_array_index(blocks, LaybyBlock, i);
    n += block->rows->len * block->columns->len;
  }
  return n;
}

/* When the server finds a block too big, what is left is cut up again, half as wide. */
static gboolean fill_from_server(Table *table, LaybyServer *server, const LaybyDay *day,
                                 const LaybyWatch *watch, GError **error) {
  for (guint side = FIRST_SIDE, done = 0;;) {
    g_autoptr(GArray) blocks = layby_blocks_cover(table->matrix, side);
    guint total = done + count_legs(blocks, blocks->len);
    g_autoptr(GError) refusal = NULL;
    const LaybyBlock *block = NULL;
    for (guint i = 0; i < blocks->len && !refusal; i++) {
      block = &g_array_index(blocks, LaybyBlock, i);
      layby_watch_report(watch, done, total);
      if (fetch_block(server, day, table, block, watch->cancellable, &refusal))
        done += block->rows->len * block->columns->len;
    }
    if (!refusal) {
      layby_watch_report(watch, total, total);
      return TRUE;
    }
    side = MAX(block->rows->len, block->columns->len) / 2;
    if (!g_error_matches(refusal, LAYBY_ERROR, LAYBY_ERROR_TOO_LARGE) || side == 0) {
      g_propagate_error(error, g_steal_pointer(&refusal));
      return FALSE;
    }
  }
}

static void list_far_places(const Table *table, const LaybyDay *day, GArray *far) {
  for (guint i = 0; i < layby_day_n_places(day); i++) {
    int row = row_of_place(table, layby_day_place(day, i));
    if (row != LAYBY_NO_ROW && table->km_to_road[row] > LAYBY_FAR_FROM_ROAD_KM)
      g_array_append_val(far, ((LaybyFarPlace){i, table->km_to_road[row]}));
  }
}

/* A row for each place, since a matrix file is matched to its day by position. */
static LaybyMatrix *spread(const Table *table, const GPtrArray *places) {
  gsize n = places->len, n_known = table->points->len;
  if (n == n_known)
    return layby_matrix_ref(table->matrix);
  g_autofree int *rows = g_new(int, n);
  for (gsize i = 0; i < n; i++)
    rows[i] = row_of_place(table, g_ptr_array_index(places, i));
  LaybyMatrix *matrix = layby_matrix_new(n, table->matrix->source);
  for (gsize from = 0, cell = 0; from < n; from++) {
    for (gsize to = 0; to < n; to++, cell++) {
      gboolean known = rows[from] != LAYBY_NO_ROW && rows[to] != LAYBY_NO_ROW;
      matrix->seconds[cell] =
          known ? table->matrix->seconds[rows[from] * n_known + rows[to]] : INFINITY;
      matrix->metres[cell] =
          known ? table->matrix->metres[rows[from] * n_known + rows[to]] : INFINITY;
    }
  }
  return matrix;
}

static LaybyDay *day_with_table(const LaybyDay *day, const Table *table) {
  LaybyDay *result = layby_day_copy(day);
  for (guint i = 0; i < day->customers->len; i++)
    layby_day_edit_customer(result, i);
  g_autoptr(GPtrArray) places = layby_places_in_row_order(result);
  for (guint i = 0; i < places->len; i++)
    ((LaybyPlace *)g_ptr_array_index(places, i))->matrix_row = (int)i;

  if (!day->matrix || !g_str_equal(day->matrix->source, table->matrix->source))
    g_clear_pointer(&result->shapes, layby_shapes_unref);
  g_clear_pointer(&result->matrix, layby_matrix_unref);
  result->matrix = spread(table, places);
  return result;
}

LaybyDay *layby_osrm_fetch_matrix(LaybyServer *server, const LaybyDay *day, GArray *far,
                                  const LaybyWatch *watch, GError **error) {
  if (!day->geographic) {
    g_set_error(error, LAYBY_ERROR, LAYBY_ERROR_UNSUPPORTED,
                _("Road distances need latitudes and longitudes, but this day has x and y."));
    return NULL;
  }
  if (layby_day_n_places(day) > LAYBY_MAX_MATRIX_ROWS) {
    g_set_error(error, LAYBY_ERROR, LAYBY_ERROR_TOO_LARGE,
                _("Road distances can be had for at most %u places, and this day has %u."),
                LAYBY_MAX_MATRIX_ROWS, layby_day_n_places(day));
    return NULL;
  }
  g_auto(Table) table = {.points = g_array_new(FALSE, FALSE, sizeof(LaybyPoint)),
                         .rows = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL)};
  g_autoptr(GPtrArray) places = layby_places_in_row_order(day);
  add_places(&table, places);
  if (table.points->len == 0) {
    g_set_error(error, LAYBY_ERROR, LAYBY_ERROR_INVALID,
                _("Road distances need coordinates, and no place in this day has any yet."));
    return NULL;
  }

  start_matrix(&table, layby_server_name(server));
  layby_cache_foreach(server, CACHE_KIND, fill_from_answer, &table);
  fill_from_day(&table, day);
  if (!fill_from_server(&table, server, day, watch, error))
    return NULL;
  list_far_places(&table, day, far);
  return day_with_table(day, &table);
}

char *layby_far_place_describe(const LaybyDay *day, LaybyFarPlace far) {
  return g_strdup_printf(_("%s is %s from the nearest road that the server knows."),
                         layby_place_title(layby_day_place(day, far.place)),
                         layby_display_distance(far.km, 1).text);
}

guint layby_day_count_without_roads(const LaybyDay *day) {
  guint n = 0;
  for (guint i = 0; i < layby_day_n_places(day); i++) {
    const LaybyPlace *place = layby_day_place(day, i);
    n += !place->unlocated && layby_matrix_lacks(day, place);
  }
  return n;
}

LaybyDay *layby_day_without_roads(const LaybyDay *day) {
  LaybyDay *copy = layby_day_copy(day);
  g_clear_pointer(&copy->matrix, layby_matrix_unref);
  g_clear_pointer(&copy->shapes, layby_shapes_unref);
  return copy;
}
