#include "io/sheet/header.h"

#include "io/sheet/words.h"

#define ROWS_SEARCHED 50

static const guint32 places = 1U << LAYBY_COLUMN_LATITUDE | 1U << LAYBY_COLUMN_LONGITUDE |
                              1U << LAYBY_COLUMN_POINT | 1U << LAYBY_COLUMN_X |
                              1U << LAYBY_COLUMN_Y | 1U << LAYBY_COLUMN_ADDRESS |
                              1U << LAYBY_COLUMN_POSTCODE;

char *layby_header_text(const LaybyGrid *grid, LaybyHeader header, guint column) {
  if (header.n_rows == 0)
    return g_strdup("");
  const char *upper = layby_grid_cell(grid, header.row, column)->text;
  const char *lower = header.n_rows > 1 ? layby_grid_cell(grid, header.row + 1, column)->text : "";
  /* A name that spans two columns is in the first of them. */
  if (!*upper && *lower && column > 0 && *layby_grid_cell(grid, header.row + 1, column - 1)->text)
    upper = layby_grid_cell(grid, header.row, column - 1)->text;
  char *text = *upper && *lower && !g_str_equal(upper, lower) ? g_strjoin(" ", upper, lower, NULL)
                                                              : g_strdup(*upper ? upper : lower);
  return g_strdelimit(text, "\n\t", ' ');
}

static guint count_figures(const LaybyGrid *grid, guint row) {
  guint figures = 0;
  for (guint column = 0; column < layby_grid_row(grid, row)->n_cells; column++) {
    const char *text = layby_grid_cell(grid, row, column)->text;
    figures += *text && text[strspn(text, "0123456789.,:;+- ()")] == '\0' &&
               strpbrk(text, "0123456789") != NULL;
  }
  return figures;
}

static guint score(const LaybyGrid *grid, LaybyHeader header) {
  guint total = 0, known = 0;
  guint32 seen = 0;
  for (guint column = 0; column < grid->n_columns; column++) {
    g_autofree char *text = layby_header_text(grid, header, column);
    LaybyHeading heading = layby_words_read_header(text);
    guint32 meanings = heading.sure | heading.possible;
    known += meanings != 0;
    if (meanings & ~seen)
      total += heading.sure & places ? LAYBY_PLACE_SCORE : heading.sure ? 2 : 1;
    seen |= meanings;
  }
  return known > count_figures(grid, header.row) ? total : 0;
}

/* Whether the row holds nothing but units and the names of columns. */
static gboolean continues_header(const LaybyGrid *grid, guint row) {
  guint known = 0;
  if (row >= grid->rows->len || count_figures(grid, row) > 0)
    return FALSE;
  for (guint column = 0; column < layby_grid_row(grid, row)->n_cells; column++) {
    const char *text = layby_grid_cell(grid, row, column)->text;
    LaybyHeading heading = layby_words_read_header(text);
    if (layby_words_has("depot", text))
      return FALSE;
    if (heading.sure || heading.possible || layby_words_unit(text))
      known++;
    else if (g_utf8_strlen(text, -1) > 1)
      return FALSE;
  }
  return known > 0;
}

/* With no known names: the orders start at the first row with figures, and a row as wide just
 * above them is a header in words that the list lacks. */
static LaybyHeader find_by_shape(const LaybyGrid *grid, guint n_rows) {
  for (guint row = 0; row < n_rows; row++) {
    guint filled = layby_grid_count_filled(grid, row);
    if (filled < 2 || count_figures(grid, row) == 0)
      continue;
    if (row > 0 && layby_grid_count_filled(grid, row - 1) >= filled)
      return (LaybyHeader){.row = row - 1, .n_rows = 1};
    return (LaybyHeader){.row = row};
  }
  return (LaybyHeader){0};
}

LaybyHeader layby_header_find(const LaybyGrid *grid) {
  LaybyHeader best = {0};
  guint n_rows = MIN(grid->rows->len, ROWS_SEARCHED);
  for (guint row = 0; row < n_rows; row++) {
    LaybyHeader header = {.row = row, .n_rows = 1};
    header.score = score(grid, header);
    if (header.score > 0 && layby_grid_count_filled(grid, row) > 1 &&
        continues_header(grid, row + 1)) {
      LaybyHeader both = {.row = row, .n_rows = 2};
      both.score = score(grid, both);
      if (both.score >= header.score)
        header = both;
    }
    if (header.score > best.score)
      best = header;
  }
  return best.score > 2 ? best : find_by_shape(grid, n_rows);
}

gboolean layby_header_repeats(const LaybyGrid *grid, LaybyHeader header, guint row) {
  if (header.n_rows == 0)
    return FALSE;
  for (guint column = 0; column < grid->n_columns; column++)
    if (!g_str_equal(layby_grid_cell(grid, row, column)->text,
                     layby_grid_cell(grid, header.row, column)->text))
      return FALSE;
  return TRUE;
}
