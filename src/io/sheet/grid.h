/* A spreadsheet as cells of text, before anything is made of them. */
#pragma once

#include "io/file.h"

#define LAYBY_SHEET_MAX_ROWS 100000
#define LAYBY_SHEET_MAX_COLUMNS 256
#define LAYBY_SHEET_MAX_CELLS 4000000
#define LAYBY_SHEET_MAX_CELL_BYTES 32767
/* Both of the parts of a workbook, and of the text that its cells refer to. */
#define LAYBY_SHEET_MAX_UNPACKED (128 * LAYBY_MEGABYTE)

typedef struct {
  const char *text; /* without spaces around it; never NULL */
  gboolean exact;   /* a workbook's number or time: its point is a decimal point */
} LaybyCell;

typedef struct {
  guint number;    /* as a spreadsheet program shows it */
  guint line;      /* where it starts in a text file; 0 in a workbook */
  guint n_fields;  /* in a text file, with the empty ones at its end */
  gboolean hidden; /* in a workbook, as by a filter */
  guint first, n_cells;
} LaybyGridRow;

/* One sheet. Empty rows, and empty cells at the end of a row, are not stored. */
typedef struct {
  char *name; /* empty for a text file */
  gboolean hidden;
  char separator;     /* 0 in a workbook */
  gboolean cut_short; /* the text stops within its last row */
  guint n_columns;
  GArray *rows;  /* LaybyGridRow */
  GArray *cells; /* LaybyCell */
} LaybyGrid;

/* Filled in by its reader, then immutable and shared. */
typedef struct {
  char *name;       /* of the file */
  GPtrArray *grids; /* LaybyGrid */
  GStringChunk *text;
  gsize n_cells, n_bytes;
} LaybyBook;

/* CSV, TSV or xlsx, told apart by content. It has at least one sheet, and none is empty. */
LaybyBook *layby_book_read(GBytes *bytes, const char *name, GError **error);
LaybyBook *layby_book_ref(LaybyBook *book);
void layby_book_unref(LaybyBook *book);

static inline const LaybyGridRow *layby_grid_row(const LaybyGrid *grid, guint row) {
  return &g_array_index(grid->rows, LaybyGridRow, row);
}

/* An empty cell past the end of the row. */
const LaybyCell *layby_grid_cell(const LaybyGrid *grid, guint row, guint column);
guint layby_grid_count_filled(const LaybyGrid *grid, guint row);

typedef struct {
  char text[8];
} LaybyLetters;

/* `A`, `B` ... `AA`. */
LaybyLetters layby_column_letters(guint column);
/* The column that capitals at the start of `*text` name, or -1. Moves `*text` past them. */
int layby_column_from_letters(const char **text);

/* For the readers */

LaybyBook *layby_book_new(const char *name);
LaybyGrid *layby_book_add_grid(LaybyBook *book, const char *name);
/* Cells come in reading order; `row` gives the number and line. It fails past a limit. */
gboolean layby_book_add_cell(LaybyBook *book, LaybyGrid *grid, LaybyGridRow row, guint column,
                             LaybyCell cell, GError **error);

LaybyBook *layby_book_read_text(GBytes *bytes, const char *name, GError **error);
LaybyBook *layby_book_read_xlsx(GBytes *bytes, const char *name, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyBook, layby_book_unref)
