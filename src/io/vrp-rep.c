/* VRP-REP: a network of nodes, a fleet, and requests at the nodes, in XML. */
#include "io/benchmark.h"

#include "io/xml-reader.h"
#include "model/error.h"

#include <glib/gi18n.h>
#include <math.h>

typedef struct {
  LaybyXml *xml;
  LaybyBenchmark *benchmark;
  GHashTable *indexes; /* a node's id to its index + 1 */
  GHashTable *visited; /* the index of each node that has a request */
  int depot;
  gboolean has_fleet;
  double longest_day; /* NAN if there is no limit */
} Reader;

static void refuse(Reader *reader, const char *what) {
  layby_xml_fail(reader->xml, LAYBY_ERROR_UNSUPPORTED, _("Layby cannot plan with %s."), what);
}

static void refuse_element(Reader *reader) {
  g_autofree char *element = g_strdup_printf("<%.60s>", layby_xml_name(reader->xml));
  refuse(reader, element);
}

static double read_number(LaybyXml *xml, double least) {
  const char *text = layby_xml_text(xml);
  double number = 0;
  if (!layby_number_parse(text, &number) || number < least)
    layby_xml_fail(xml, LAYBY_ERROR_INVALID,
                   least == 0 ? _("Expected a number that is not negative in <%s>, not “%.40s”.")
                              : _("Expected a number in <%s>, not “%.40s”."),
                   layby_xml_name(xml), text);
  return number;
}

/* -1 after a fault. */
static int find_node(Reader *reader, const char *id) {
  int index = GPOINTER_TO_INT(g_hash_table_lookup(reader->indexes, id)) - 1;
  if (index < 0)
    layby_xml_fail(reader->xml, LAYBY_ERROR_INVALID, _("Expected the id of a node, not “%.40s”."),
                   id);
  return index;
}

static void read_node(Reader *reader) {
  LaybyXml *xml = reader->xml;
  GArray *nodes = reader->benchmark->nodes;
  const char *id = layby_xml_required(xml, "id");
  if (!g_hash_table_insert(reader->indexes, g_strdup(id), GUINT_TO_POINTER(nodes->len + 1)))
    layby_xml_fail(xml, LAYBY_ERROR_INVALID, _("Expected node “%.40s” only once."), id);
  if (nodes->len > LAYBY_MAX_CUSTOMERS)
    layby_xml_fail(xml, LAYBY_ERROR_TOO_LARGE, _("A day can have at most %d customers."),
                   LAYBY_MAX_CUSTOMERS);

  LaybyNode node = {.line = layby_xml_line(xml), .point = {NAN, NAN}};
  for (int depth = layby_xml_depth(xml); layby_xml_next_child(xml, depth);)
    if (layby_xml_is(xml, "cx"))
      node.point.x = read_number(xml, -INFINITY);
    else if (layby_xml_is(xml, "cy"))
      node.point.y = read_number(xml, -INFINITY);
    else
      refuse_element(reader);
  if (isnan(node.point.x) || isnan(node.point.y))
    layby_xml_fail(xml, LAYBY_ERROR_INVALID, _("Expected <cx> and <cy> in each node."));
  g_array_append_val(nodes, node);
}

static void read_each(Reader *reader, const char *element, void (*read)(Reader *reader)) {
  for (int depth = layby_xml_depth(reader->xml); layby_xml_next_child(reader->xml, depth);)
    if (layby_xml_is(reader->xml, element))
      read(reader);
    else
      refuse_element(reader);
}

static void read_network(Reader *reader) {
  LaybyXml *xml = reader->xml;
  for (int depth = layby_xml_depth(xml); layby_xml_next_child(xml, depth);)
    if (layby_xml_is(xml, "nodes")) {
      read_each(reader, "node", read_node);
    } else if (layby_xml_is(xml, "decimals")) {
      double decimals = read_number(xml, 0);
      reader->benchmark->decimals = decimals > 12 ? LAYBY_UNROUNDED : (int)fmax(decimals, 0);
    } else if (!layby_xml_is(xml, "euclidean")) {
      refuse_element(reader);
    }
}

static void read_vehicle_profile(Reader *reader) {
  LaybyXml *xml = reader->xml;
  if (reader->has_fleet)
    refuse(reader, _("a second <vehicle_profile>"));
  reader->has_fleet = TRUE;
  for (int depth = layby_xml_depth(xml); layby_xml_next_child(xml, depth);)
    if (layby_xml_is(xml, "departure_node") || layby_xml_is(xml, "arrival_node")) {
      int node = find_node(reader, g_strstrip(layby_xml_text(xml)));
      if (reader->depot >= 0 && node != reader->depot)
        refuse(reader, _("a <departure_node> and an <arrival_node> that are not one depot"));
      reader->depot = node;
    } else if (layby_xml_is(xml, "capacity")) {
      reader->benchmark->capacity = read_number(xml, 0);
    } else if (layby_xml_is(xml, "max_travel_time")) {
      reader->longest_day = read_number(xml, 0);
    } else {
      refuse_element(reader);
    }
}

static void read_window(Reader *reader, LaybyNode *node) {
  LaybyXml *xml = reader->xml;
  LaybyWindow window = {0, INFINITY};
  for (int depth = layby_xml_depth(xml); layby_xml_next_child(xml, depth);) {
    gboolean hard = TRUE;
    if (layby_xml_boolean(xml, "is_hard", &hard) && !hard)
      refuse(reader, _("soft windows (is_hard)"));
    if (layby_xml_is(xml, "start"))
      window.opens = read_number(xml, 0);
    else if (layby_xml_is(xml, "end"))
      window.closes = read_number(xml, 0);
    else
      refuse_element(reader);
  }
  if (node->n_windows < LAYBY_MAX_WINDOWS)
    node->windows[node->n_windows++] = window;
  else
    layby_xml_fail(xml, LAYBY_ERROR_TOO_LARGE, _("A customer can have at most %d windows."),
                   LAYBY_MAX_WINDOWS);
}

static void read_request(Reader *reader) {
  LaybyXml *xml = reader->xml;
  int index = find_node(reader, layby_xml_required(xml, "node"));
  if (index < 0)
    return;
  if (!g_hash_table_add(reader->visited, GINT_TO_POINTER(index)))
    refuse(reader, _("a second <request> at one node"));

  LaybyNode *node = layby_benchmark_node(reader->benchmark, (guint)index);
  node->line = layby_xml_line(xml);
  for (int depth = layby_xml_depth(xml); layby_xml_next_child(xml, depth);)
    if (layby_xml_is(xml, "tw"))
      read_window(reader, node);
    else if (layby_xml_is(xml, "quantity"))
      node->demand = read_number(xml, 0);
    else if (layby_xml_is(xml, "service_time"))
      node->service = read_number(xml, 0);
    else
      refuse_element(reader);
}

static void read_info(Reader *reader) {
  for (int depth = layby_xml_depth(reader->xml); layby_xml_next_child(reader->xml, depth);)
    if (layby_xml_is(reader->xml, "name") && !reader->benchmark->title)
      reader->benchmark->title = g_strdup(g_strstrip(layby_xml_text(reader->xml)));
}

/* Keeps the depot and the nodes that have a request. */
static void settle(Reader *reader) {
  LaybyBenchmark *benchmark = reader->benchmark;
  gboolean has_windows = FALSE;
  guint kept = 0;
  for (guint i = 0; i < benchmark->nodes->len; i++) {
    if (i == (guint)reader->depot)
      benchmark->depot = kept;
    else if (!g_hash_table_contains(reader->visited, GUINT_TO_POINTER(i)))
      continue;
    has_windows |= layby_benchmark_node(benchmark, i)->n_windows > 0;
    *layby_benchmark_node(benchmark, kept++) = *layby_benchmark_node(benchmark, i);
  }
  g_array_set_size(benchmark->nodes, kept);
  layby_benchmark_number_nodes(benchmark);

  /* Files with windows give the depot's due date as the longest day. */
  LaybyNode *depot = layby_benchmark_node(benchmark, benchmark->depot);
  if (isnan(reader->longest_day))
    return;
  if (!has_windows || (depot->n_windows > 0 && depot->windows[0].closes > reader->longest_day))
    refuse(reader, _("a <max_travel_time> that is not the depot’s closing time"));
  if (depot->n_windows == 0)
    depot->windows[depot->n_windows++] = (LaybyWindow){0, reader->longest_day};
}

LaybyBenchmark *layby_vrp_rep_read(GBytes *bytes, const char *name, GError **error) {
  g_autoptr(LaybyXml) xml = layby_xml_new(bytes, name);
  g_autoptr(LaybyBenchmark) benchmark = layby_benchmark_new();
  g_autoptr(GHashTable) indexes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GHashTable) visited = g_hash_table_new(NULL, NULL);
  Reader reader = {xml, benchmark, indexes, visited, .depot = -1, .longest_day = NAN};

  if (!layby_xml_is(xml, "instance"))
    layby_xml_fail(xml, LAYBY_ERROR_INVALID, _("Expected a VRP-REP <instance>, not <%.60s>."),
                   layby_xml_name(xml));
  while (layby_xml_next_child(xml, 0))
    if (layby_xml_is(xml, "info"))
      read_info(&reader);
    else if (layby_xml_is(xml, "network"))
      read_network(&reader);
    else if (layby_xml_is(xml, "fleet"))
      read_each(&reader, "vehicle_profile", read_vehicle_profile);
    else if (layby_xml_is(xml, "requests"))
      read_each(&reader, "request", read_request);
    else
      refuse_element(&reader);

  if (reader.depot < 0)
    layby_xml_fail(xml, LAYBY_ERROR_INVALID,
                   _("Expected a <vehicle_profile> with a <departure_node>."));
  if (!layby_xml_failed(xml))
    settle(&reader);
  return layby_xml_finish(xml, error) ? g_steal_pointer(&benchmark) : NULL;
}
