/* CSV and TSV: finds the separator, and splits the text into cells. */
#include "io/lines.h"
#include "io/sheet/grid.h"
#include "io/sheet/header.h"
#include "model/error.h"

#include <glib/gi18n.h>

#define SAMPLE_ROWS 60

typedef struct {
  const char *next;
  char separator;
  guint line;
  GString *field;
} Splitter;

/* Moves past LF, CR LF, CR, or the CR CR LF of text that was converted twice. */
static gboolean skip_line_ending(const char **text) {
  const char *c = *text;
  if (c[0] == '\r' && c[1] == '\r' && c[2] == '\n')
    c++;
  if (*c == '\r')
    c++;
  if (*c == '\n')
    c++;
  gboolean skipped = c != *text;
  *text = c;
  return skipped;
}

static gboolean ends_field(const Splitter *splitter, char c) {
  return c == splitter->separator || c == '\n' || c == '\r' || c == '\0';
}

typedef enum {
  QUOTED,
  NOT_QUOTED, /* as in `"Big" Joe's`, where the quotes are part of the text */
  NEVER_CLOSED,
} Quoting;

static Quoting read_quoted(Splitter *splitter) {
  const char *c = splitter->next + strspn(splitter->next, " ");
  /* ="007" is how exports keep Excel from dropping the zeros. */
  if (c[0] == '=' && c[1] == '"')
    c++;
  if (*c++ != '"')
    return NOT_QUOTED;

  guint lines = 0;
  while (c[0] != '"' || c[1] == '"') {
    if (*c == '\0')
      return NEVER_CLOSED;
    if (skip_line_ending(&c)) {
      g_string_append_c(splitter->field, '\n');
      lines++;
    } else {
      gsize length = MAX(strcspn(c, "\"\r\n"), 1);
      g_string_append_len(splitter->field, c, (gssize)length);
      c += *c == '"' ? 2 : length;
    }
  }
  c += 1 + strspn(c + 1, " ");
  if (!ends_field(splitter, *c))
    return NOT_QUOTED;
  splitter->next = c;
  splitter->line += lines;
  return QUOTED;
}

static gboolean read_field(Splitter *splitter) {
  g_string_truncate(splitter->field, 0);
  Quoting quoting = read_quoted(splitter);
  if (quoting == NOT_QUOTED) {
    const char *start = splitter->next;
    while (!ends_field(splitter, *splitter->next))
      splitter->next++;
    g_string_truncate(splitter->field, 0);
    g_string_append_len(splitter->field, start, splitter->next - start);
  }
  return quoting != NEVER_CLOSED;
}

/* An apostrophe in front keeps a spreadsheet program from taking text for a formula. */
static const char *without_guard(const char *text) {
  const char *guarded = text + strspn(text, "'");
  return guarded > text && *guarded && strchr("=+-@", *guarded) ? text + 1 : text;
}

/* Returns the number of fields, or 0 after an error. */
static guint read_row(Splitter *splitter, LaybyBook *book, LaybyGrid *grid, guint number,
                      GError **error) {
  LaybyGridRow row = {.number = number, .line = splitter->line};
  for (guint column = 0;; column++, splitter->next++) {
    if (!read_field(splitter))
      return layby_file_error(error, LAYBY_ERROR_INVALID, book->name, splitter->line,
                              _("A quotation mark opens here and never closes. Is the file cut "
                                "short?"));
    LaybyCell cell = {.text = without_guard(splitter->field->str)};
    if (!layby_book_add_cell(book, grid, row, column, cell, error))
      return 0;
    if (*splitter->next != splitter->separator)
      return column + 1;
  }
}

static gboolean split(Splitter splitter, LaybyBook *book, guint most_rows, GError **error) {
  g_autoptr(GString) field = g_string_new(NULL);
  splitter.field = field;
  LaybyGrid *grid = layby_book_add_grid(book, "");
  grid->separator = splitter.separator;

  guint n_before = 0;
  for (guint number = 1; *splitter.next && grid->rows->len < most_rows; number++) {
    guint n_rows = grid->rows->len;
    guint n_fields = read_row(&splitter, book, grid, number, error);
    if (n_fields == 0)
      return FALSE;
    gboolean ended = skip_line_ending(&splitter.next);
    splitter.line++;
    if (grid->rows->len > n_rows) {
      grid->cut_short = !ended && n_fields < n_before;
      g_array_index(grid->rows, LaybyGridRow, n_rows).n_fields = n_fields;
      n_before = n_fields;
    }
  }
  return TRUE;
}

/* The cells of those rows that are as wide as the row before. */
static guint regularity(const LaybyGrid *grid) {
  guint cells = 0;
  for (guint row = 0; row < grid->rows->len; row++)
    if (row == 0 || layby_grid_row(grid, row)->n_cells == layby_grid_row(grid, row - 1)->n_cells)
      cells += layby_grid_row(grid, row)->n_cells - 1;
  return cells;
}

/* Decimal commas and lists of windows can outnumber the true separator, so the header decides:
 * the separator is the one that cuts it into the most known names. */
static char find_separator(Splitter splitter, const char *name) {
  char best = ',';
  guint64 best_score = 0;
  for (const char *candidate = ",\t;|"; *candidate; candidate++) {
    g_autoptr(LaybyBook) sample = layby_book_new(name);
    splitter.separator = *candidate;
    /* A fault is for the real reading to report; the rows before it are sample enough. */
    split(splitter, sample, SAMPLE_ROWS, NULL);
    const LaybyGrid *grid = sample->grids->pdata[0];
    guint64 score = (guint64)layby_header_find(grid).score << 32;
    /* Text with tabs in every row is not separated by anything else. */
    score += (guint64)regularity(grid) * (*candidate == ',' ? 1 : 4);
    if (score > best_score) {
      best = *candidate;
      best_score = score;
    }
  }
  return best;
}

/* Excel's own first line, `sep=;`. */
static gboolean read_separator_line(Splitter *splitter) {
  const char *c = splitter->next + (*splitter->next == '"');
  if (g_ascii_strncasecmp(c, "sep=", 4) != 0 || !(g_ascii_ispunct(c[4]) || c[4] == '\t'))
    return FALSE;
  splitter->separator = c[4];
  splitter->next = c + strcspn(c, "\r\n");
  skip_line_ending(&splitter->next);
  splitter->line++;
  return TRUE;
}

LaybyBook *layby_book_read_text(GBytes *bytes, const char *name, GError **error) {
  g_autofree char *text = layby_text_decode(bytes, name, error);
  if (!text)
    return NULL;
  /* DOS programs end a file with Ctrl+Z. */
  if (g_str_has_suffix(text, "\x1A"))
    text[strlen(text) - 1] = '\0';

  Splitter splitter = {.next = text, .line = 1};
  if (!read_separator_line(&splitter))
    splitter.separator = find_separator(splitter, name);
  g_autoptr(LaybyBook) book = layby_book_new(name);
  return split(splitter, book, G_MAXUINT, error) ? g_steal_pointer(&book) : NULL;
}
