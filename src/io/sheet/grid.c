#include "io/sheet/grid.h"

#include "io/sheet.h"
#include "model/error.h"

#include <glib/gi18n.h>

static const LaybyCell empty_cell = {.text = ""};

static void grid_free(gpointer data) {
  LaybyGrid *grid = data;
  g_free(grid->name);
  g_array_unref(grid->rows);
  g_array_unref(grid->cells);
  g_free(grid);
}

LaybyBook *layby_book_new(const char *name) {
  LaybyBook *book = g_atomic_rc_box_new0(LaybyBook);
  book->name = g_strdup(name);
  book->grids = g_ptr_array_new_with_free_func(grid_free);
  book->text = g_string_chunk_new(65536);
  return book;
}

LaybyBook *layby_book_ref(LaybyBook *book) {
  return g_atomic_rc_box_acquire(book);
}

static void book_clear(gpointer data) {
  LaybyBook *book = data;
  g_free(book->name);
  g_ptr_array_unref(book->grids);
  g_string_chunk_free(book->text);
}

void layby_book_unref(LaybyBook *book) {
  g_atomic_rc_box_release_full(book, book_clear);
}

LaybyGrid *layby_book_add_grid(LaybyBook *book, const char *name) {
  LaybyGrid *grid = g_new0(LaybyGrid, 1);
  grid->name = g_strdup(name);
  grid->rows = g_array_new(FALSE, FALSE, sizeof(LaybyGridRow));
  grid->cells = g_array_new(FALSE, FALSE, sizeof(LaybyCell));
  g_ptr_array_add(book->grids, grid);
  return grid;
}

/* Spaces of every width, and what neither a screen nor XML can show. */
static gboolean is_blank(gunichar c) {
  return c <= ' ' || (c >= 0x7F && (g_unichar_isspace(c) || g_unichar_iscntrl(c) || c == 0x200B ||
                                    c == 0x200E || c == 0x200F || c == 0xFEFF));
}

/* Narrows `*text` to its content, and returns the length of that. */
static gsize trim(const char **text) {
  const char *start = *text;
  while (*start && is_blank(g_utf8_get_char(start)))
    start = g_utf8_next_char(start);
  const char *end = start + strlen(start);
  while (end > start && is_blank(g_utf8_get_char(g_utf8_prev_char(end))))
    end = g_utf8_prev_char(end);
  *text = start;
  return end - start;
}

static const char *keep_text(LaybyBook *book, const char *text, gsize length) {
  char *kept = g_string_chunk_insert_len(book->text, text, (gssize)length);
  for (char *c = kept; *c; c++)
    if ((guchar)*c < ' ' && *c != '\n' && *c != '\t')
      *c = ' ';
  return kept;
}

static gboolean past_limit(const LaybyBook *book, LaybyGridRow row, const char *what, gsize limit,
                           GError **error) {
  return layby_file_error(error, LAYBY_ERROR_TOO_LARGE, book->name, row.line,
                          _("The spreadsheet is too large. The limit on %s is %zu."), what, limit);
}

gboolean layby_book_add_cell(LaybyBook *book, LaybyGrid *grid, LaybyGridRow row, guint column,
                             LaybyCell cell, GError **error) {
  gsize length = trim(&cell.text);
  if (length == 0)
    return TRUE;
  if (column >= LAYBY_SHEET_MAX_COLUMNS)
    return past_limit(book, row, _("columns"), LAYBY_SHEET_MAX_COLUMNS, error);
  if (length > LAYBY_SHEET_MAX_CELL_BYTES)
    return past_limit(book, row, _("bytes in a cell"), LAYBY_SHEET_MAX_CELL_BYTES, error);
  book->n_bytes += length;
  if (book->n_bytes > LAYBY_SHEET_MAX_UNPACKED)
    return past_limit(book, row, _("bytes of text"), LAYBY_SHEET_MAX_UNPACKED, error);

  if (grid->rows->len == 0 || layby_grid_row(grid, grid->rows->len - 1)->number != row.number) {
    if (grid->rows->len == LAYBY_SHEET_MAX_ROWS)
      return past_limit(book, row, _("rows"), LAYBY_SHEET_MAX_ROWS, error);
    row.first = grid->cells->len;
    row.n_cells = 0;
    g_array_append_val(grid->rows, row);
  }
  LaybyGridRow *last = &g_array_index(grid->rows, LaybyGridRow, grid->rows->len - 1);
  for (; last->n_cells <= column; last->n_cells++) {
    if (++book->n_cells > LAYBY_SHEET_MAX_CELLS)
      return past_limit(book, row, _("cells"), LAYBY_SHEET_MAX_CELLS, error);
    g_array_append_val(grid->cells, empty_cell);
  }
  cell.text = keep_text(book, cell.text, length);
  g_array_index(grid->cells, LaybyCell, last->first + column) = cell;
  grid->n_columns = MAX(grid->n_columns, last->n_cells);
  return TRUE;
}

const LaybyCell *layby_grid_cell(const LaybyGrid *grid, guint row, guint column) {
  const LaybyGridRow *cells = layby_grid_row(grid, row);
  if (column >= cells->n_cells)
    return &empty_cell;
  return &g_array_index(grid->cells, LaybyCell, cells->first + column);
}

guint layby_grid_count_filled(const LaybyGrid *grid, guint row) {
  guint filled = 0;
  for (guint column = 0; column < layby_grid_row(grid, row)->n_cells; column++)
    filled += *layby_grid_cell(grid, row, column)->text != '\0';
  return filled;
}

LaybyLetters layby_column_letters(guint column) {
  LaybyLetters letters = {0};
  guint length = 0;
  for (guint rest = column + 1; rest > 0; rest = (rest - 1) / 26)
    letters.text[length++] = (char)('A' + (rest - 1) % 26);
  g_strreverse(letters.text);
  return letters;
}

int layby_column_from_letters(const char **text) {
  int number = 0;
  for (int length = 0; length < 3 && g_ascii_isupper(**text); length++)
    number = number * 26 + (*(*text)++ - 'A' + 1);
  return number - 1;
}

static gboolean starts_with(GBytes *bytes, const char *mark) {
  gsize size;
  const char *data = g_bytes_get_data(bytes, &size);
  return size >= strlen(mark) && memcmp(data, mark, strlen(mark)) == 0;
}

LaybyBook *layby_book_read(GBytes *bytes, const char *name, GError **error) {
  if (g_bytes_get_size(bytes) > LAYBY_SHEET_MAX_BYTES) {
    layby_file_error(error, LAYBY_ERROR_TOO_LARGE, name, 0,
                     _("The spreadsheet is larger than the limit of %zu MB."),
                     LAYBY_SHEET_MAX_BYTES / LAYBY_MEGABYTE);
    return NULL;
  }
  if (starts_with(bytes, "\xD0\xCF\x11\xE0")) {
    layby_file_error(error, LAYBY_ERROR_UNSUPPORTED, name, 0,
                     _("This is an old Excel file, or one with a password. Save it as xlsx or "
                       "CSV, without a password."));
    return NULL;
  }
  gboolean workbook = starts_with(bytes, "PK\x03\x04");
  g_autoptr(LaybyBook) book =
      (workbook ? layby_book_read_xlsx : layby_book_read_text)(bytes, name, error);
  if (!book)
    return NULL;
  for (guint i = book->grids->len; i-- > 0;)
    if (((LaybyGrid *)book->grids->pdata[i])->rows->len == 0)
      g_ptr_array_remove_index(book->grids, i);
  if (book->grids->len == 0) {
    layby_file_error(error, LAYBY_ERROR_INVALID, name, workbook ? 0 : 1,
                     _("The file is empty. Expected a header such as id,lat,lon and a row for "
                       "each order."));
    return NULL;
  }
  return g_steal_pointer(&book);
}
