/* Columns of text for a terminal, lined up whatever the script. */
#pragma once

#include <glib.h>

typedef struct LaybyTable LaybyTable;

/* A letter for each column: `l` for left, `r` for right. */
LaybyTable *layby_table_new(const char *alignment);
void layby_table_free(LaybyTable *table);
/* One string for each column. */
void layby_table_add(LaybyTable *table, ...);
/* The next cell, for a table whose columns are not known in advance. */
void layby_table_put(LaybyTable *table, const char *cell);
void layby_table_print(const LaybyTable *table);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyTable, layby_table_free)

/* Prints a line that holds users' text, with spaces for its control characters. */
void layby_print_line(const char *format, ...) G_GNUC_PRINTF(1, 2);
