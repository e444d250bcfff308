/* Looks into a server's JSON without trusting its shape. Every node may be NULL. */
#pragma once

#include <json-glib/json-glib.h>

/* NULL unless it is JSON. */
JsonNode *layby_reply_parse(const char *text, gsize length);

/* NULL unless `node` is an object with that member. */
JsonNode *layby_reply_member(JsonNode *node, const char *name);
/* NULL unless `node` is an array that long. */
JsonNode *layby_reply_item(JsonNode *node, guint index);
/* 0 unless `node` is an array. */
guint layby_reply_length(JsonNode *node);
/* NAN unless `node` is a finite number, or a string that holds one. */
double layby_reply_number(JsonNode *node);
/* Empty unless `node` is a string. */
const char *layby_reply_text(JsonNode *node);
