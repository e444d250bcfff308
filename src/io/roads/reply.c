#include "io/roads/reply.h"

#include "model/units.h"

#include <math.h>

#define MAX_NESTING 32

/* The JSON parser recurses without a limit of its own. It also takes comments and single quotes,
 * which could hide brackets from this count, and leaks all but the last of several values. */
static gboolean is_one_shallow_value(const char *text, gsize length) {
  int depth = 0;
  gboolean quoted = FALSE, begun = FALSE;
  for (gsize i = 0; i < length; i++) {
    char c = text[i];
    if (g_ascii_isspace(c))
      continue;
    if (depth == 0 && (begun || (c != '[' && c != '{')))
      return FALSE;
    begun = TRUE;
    if (quoted && c == '\\')
      i++;
    else if (c == '"')
      quoted = !quoted;
    else if (!quoted)
      depth += (c == '[' || c == '{') - (c == ']' || c == '}');
    if (depth > MAX_NESTING || (!quoted && strchr("'/#", c)))
      return FALSE;
  }
  return begun && depth == 0;
}

JsonNode *layby_reply_parse(const char *text, gsize length) {
  g_autoptr(JsonParser) parser = json_parser_new();
  if (!is_one_shallow_value(text, length) ||
      !json_parser_load_from_data(parser, text, (gssize)length, NULL))
    return NULL;
  return json_parser_steal_root(parser);
}

JsonNode *layby_reply_member(JsonNode *node, const char *name) {
  if (!node || !JSON_NODE_HOLDS_OBJECT(node))
    return NULL;
  return json_object_get_member(json_node_get_object(node), name);
}

JsonNode *layby_reply_item(JsonNode *node, guint index) {
  if (index >= layby_reply_length(node))
    return NULL;
  return json_array_get_element(json_node_get_array(node), index);
}

guint layby_reply_length(JsonNode *node) {
  return node && JSON_NODE_HOLDS_ARRAY(node) ? json_array_get_length(json_node_get_array(node)) : 0;
}

double layby_reply_number(JsonNode *node) {
  GType type = node ? json_node_get_value_type(node) : G_TYPE_INVALID;
  double number = NAN;
  if (type == G_TYPE_DOUBLE || type == G_TYPE_INT64)
    number = json_node_get_double(node);
  else if (!layby_number_parse(layby_reply_text(node), &number))
    return NAN;
  return isfinite(number) ? number : NAN;
}

const char *layby_reply_text(JsonNode *node) {
  if (!node || json_node_get_value_type(node) != G_TYPE_STRING)
    return "";
  const char *text = json_node_get_string(node);
  return g_utf8_validate(text, -1, NULL) ? text : "";
}
