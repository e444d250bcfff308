#include "cli/table.h"

#define GAP 2

struct LaybyTable {
  const char *alignment;
  guint n_columns;
  guint *widths;
  GPtrArray *cells;
};

static guint width_of(const char *text) {
  guint width = 0;
  for (const char *at = text; *at; at = g_utf8_next_char(at)) {
    gunichar character = g_utf8_get_char(at);
    width += g_unichar_iszerowidth(character) ? 0 : g_unichar_iswide(character) ? 2 : 1;
  }
  return width;
}

LaybyTable *layby_table_new(const char *alignment) {
  LaybyTable *table = g_new(LaybyTable, 1);
  table->alignment = alignment;
  table->n_columns = (guint)strlen(alignment);
  table->widths = g_new0(guint, table->n_columns);
  table->cells = g_ptr_array_new_with_free_func(g_free);
  return table;
}

void layby_table_free(LaybyTable *table) {
  g_ptr_array_unref(table->cells);
  g_free(table->widths);
  g_free(table);
}

void layby_table_put(LaybyTable *table, const char *cell) {
  guint column = table->cells->len % table->n_columns;
  char *text = g_utf8_make_valid(cell, -1);
  table->widths[column] = MAX(table->widths[column], width_of(text));
  g_ptr_array_add(table->cells, text);
}

void layby_table_add(LaybyTable *table, ...) {
  va_list cells;
  va_start(cells, table);
  for (guint column = 0; column < table->n_columns; column++)
    layby_table_put(table, va_arg(cells, const char *));
  va_end(cells);
}

void layby_table_print(const LaybyTable *table) {
  g_autoptr(GString) line = g_string_new(NULL);
  for (guint first = 0; first < table->cells->len; first += table->n_columns) {
    g_string_truncate(line, 0);
    for (guint column = 0; column < table->n_columns; column++) {
      const char *text = g_ptr_array_index(table->cells, first + column);
      int spare = (int)(table->widths[column] - width_of(text));
      int before = table->alignment[column] == 'r' ? spare : 0;
      g_string_append_printf(line, "%*s%s%*s", before, "", text, spare - before + GAP, "");
    }
    layby_print_line("%s", g_strchomp(line->str));
  }
}

void layby_print_line(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *line = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  for (char *at = line; *at; at++)
    if (g_ascii_iscntrl(*at))
      *at = ' ';
  g_print("%s\n", line);
}
