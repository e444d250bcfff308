#include "io/roads/blocks.h"

#include <math.h>

static void block_clear(gpointer data) {
  LaybyBlock *block = data;
  g_array_unref(block->rows);
  g_array_unref(block->columns);
}

static GArray *indexes_new(void) {
  return g_array_new(FALSE, FALSE, sizeof(guint));
}

static GArray *slice(const GArray *indexes, guint from, guint side) {
  return g_array_append_vals(indexes_new(), &g_array_index(indexes, guint, from),
                             MIN(side, indexes->len - from));
}

/* Cuts a rectangle into blocks, and keeps those that have something to tell. */
static void add_blocks(GArray *blocks, const GArray *rows, const GArray *columns, guint side,
                       guint8 *wanted, gsize n) {
  for (guint top = 0; top < rows->len; top += side) {
    for (guint left = 0; left < columns->len; left += side) {
      LaybyBlock block = {slice(rows, top, side), slice(columns, left, side)};
      gboolean useful = FALSE;
      for (guint r = 0; r < block.rows->len; r++) {
        for (guint c = 0; c < block.columns->len; c++) {
          guint8 *cell = &wanted[g_array_index(block.rows, guint, r) * n +
                                 g_array_index(block.columns, guint, c)];
          useful |= *cell;
          *cell = FALSE;
        }
      }
      if (useful)
        g_array_append_val(blocks, block);
      else
        block_clear(&block);
    }
  }
}

static guint8 *wanted_cells(const LaybyMatrix *matrix) {
  gsize n_cells = (gsize)matrix->n_rows * matrix->n_rows;
  guint8 *wanted = g_new(guint8, n_cells);
  for (gsize cell = 0; cell < n_cells; cell++)
    wanted[cell] = isnan(matrix->seconds[cell]) != 0;
  return wanted;
}

/* The first row with gaps names the columns, and every row that lacks most of them joins it. The
 * first row never lacks its own column, which comes too if most of the others do. */
static void add_band(GArray *blocks, guint first, guint side, guint8 *wanted, gsize n) {
  g_autoptr(GArray) columns = indexes_new();
  for (guint c = 0; c < n; c++)
    if (wanted[first * n + c])
      g_array_append_val(columns, c);

  g_autoptr(GArray) rows = indexes_new();
  guint lack_first = 0;
  for (guint r = first; r < n; r++) {
    guint gaps = 0;
    for (guint c = 0; c < columns->len; c++)
      gaps += wanted[r * n + g_array_index(columns, guint, c)];
    if (2 * gaps >= columns->len) {
      g_array_append_val(rows, r);
      lack_first += wanted[r * n + first];
    }
  }
  if (2 * lack_first > rows->len) {
    guint at = 0;
    while (at < columns->len && g_array_index(columns, guint, at) < first)
      at++;
    g_array_insert_val(columns, at, first);
  }
  add_blocks(blocks, rows, columns, side, wanted, n);
}

GArray *layby_blocks_cover(const LaybyMatrix *matrix, guint side) {
  gsize n = matrix->n_rows;
  gsize across = (n + side - 1) / side;
  gsize too_many = 2 * across * across + 8;
  GArray *blocks = g_array_new(FALSE, FALSE, sizeof(LaybyBlock));
  g_array_set_clear_func(blocks, block_clear);

  g_autofree guint8 *wanted = wanted_cells(matrix);
  for (guint row = 0; row < n && blocks->len <= too_many; row++)
    if (memchr(&wanted[row * n], TRUE, n))
      add_band(blocks, row, side, wanted, n);
  if (blocks->len <= too_many)
    return blocks;

  /* The gaps are so scattered that plain squares take fewer requests. */
  g_autofree guint8 *again = wanted_cells(matrix);
  g_autoptr(GArray) all = indexes_new();
  for (guint i = 0; i < n; i++)
    g_array_append_val(all, i);
  g_array_set_size(blocks, 0);
  add_blocks(blocks, all, all, side, again, n);
  return blocks;
}
