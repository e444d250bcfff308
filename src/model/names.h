/* Private to the model: enums are written to files by the names in a table. */
#pragma once

#include <glib.h>

/* The index of `id` among `ids`, or -1. */
static inline int layby_names_find(const char *const *ids, int n_ids, const char *id) {
  for (int i = 0; i < n_ids; i++)
    if (g_strcmp0(ids[i], id) == 0)
      return i;
  return -1;
}
