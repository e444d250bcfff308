/* Workbooks in Office Open XML (ECMA-376): the values of their cells, and no more. */
#include "io/sheet/grid.h"
#include "io/sheet/xlsx-formats.h"
#include "io/sheet/zip.h"
#include "io/xml-reader.h"
#include "model/error.h"

#include <glib/gi18n.h>

#define LAST_ROW 1048576

typedef struct {
  LaybyBook *book;
  GHashTable *parts;
  GHashTable *targets; /* the path of each part, by its relationship's id and by its kind */
  GStringChunk *text;
  GPtrArray *strings; /* shared between cells */
  GArray *formats;    /* LaybyNumberFormat, by a cell's style */
  gboolean from_1904;
  GString *value;
} Workbook;

static void workbook_clear(Workbook *workbook) {
  g_clear_pointer(&workbook->book, layby_book_unref);
  g_clear_pointer(&workbook->parts, g_hash_table_unref);
  g_hash_table_unref(workbook->targets);
  g_string_chunk_free(workbook->text);
  g_ptr_array_unref(workbook->strings);
  g_array_unref(workbook->formats);
  g_string_free(workbook->value, TRUE);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Workbook, workbook_clear)

/* NULL if there is no such part. Each is read once, however often the workbook names it. */
static LaybyXml *open_part(Workbook *workbook, const char *path) {
  GBytes *bytes = path ? g_hash_table_lookup(workbook->parts, path) : NULL;
  if (!bytes)
    return NULL;
  g_autofree char *name = g_strdup_printf("%s (%s)", workbook->book->name, path);
  LaybyXml *xml = layby_xml_new(bytes, name);
  g_hash_table_remove(workbook->parts, path);
  return xml;
}

static LaybyXml *open_target(Workbook *workbook, const char *key) {
  return open_part(workbook, g_hash_table_lookup(workbook->targets, key));
}

static gboolean read_relationships(Workbook *workbook, const char *owner, GError **error) {
  const char *slash = strrchr(owner, '/');
  g_autofree char *folder = g_strndup(owner, slash ? slash + 1 - owner : 0);
  g_autofree char *path = g_strdup_printf("%s_rels/%s.rels", folder, owner + strlen(folder));
  g_autofree char *base = g_strconcat("/", folder, NULL);
  g_autoptr(LaybyXml) xml = open_part(workbook, path);
  if (!xml)
    return TRUE;
  for (int depth = layby_xml_depth(xml); layby_xml_next_child(xml, depth);) {
    g_autofree char *target = g_canonicalize_filename(layby_xml_required(xml, "Target"), base);
    const char *kind = strrchr(layby_xml_required(xml, "Type"), '/');
    if (kind)
      g_hash_table_insert(workbook->targets, g_strdup(kind), g_ascii_strdown(target + 1, -1));
    g_hash_table_insert(workbook->targets, g_strdup(layby_xml_required(xml, "Id")),
                        g_ascii_strdown(target + 1, -1));
  }
  return layby_xml_finish(xml, error);
}

/* `_x000D_` stands for a character that XML would lose. */
static void append_unescaped(GString *value, const char *text) {
  for (const char *c = text; *c; c++) {
    if (c[0] != '_' || c[1] != 'x' || strspn(c + 2, "0123456789abcdefABCDEF") != 4 || c[6] != '_') {
      g_string_append_c(value, *c);
      continue;
    }
    gunichar character = (gunichar)g_ascii_strtoull(c + 2, NULL, 16);
    if (character != '\r' && character != 0 && g_unichar_validate(character))
      g_string_append_unichar(value, character);
    c += 6;
  }
}

static void append_text(LaybyXml *xml, GString *value) {
  const char *text = layby_xml_text(xml);
  append_unescaped(value, text);
}

/* Text in runs of several styles, without the phonetic guides beside it. */
static void append_runs(LaybyXml *xml, GString *value) {
  for (int depth = layby_xml_depth(xml); layby_xml_next_child(xml, depth);) {
    if (layby_xml_is(xml, "t"))
      append_text(xml, value);
    else if (layby_xml_is(xml, "r"))
      for (int run = layby_xml_depth(xml); layby_xml_next_child(xml, run);)
        if (layby_xml_is(xml, "t"))
          append_text(xml, value);
  }
}

static gboolean read_strings(Workbook *workbook, GError **error) {
  g_autoptr(LaybyXml) xml = open_target(workbook, "/sharedStrings");
  if (!xml)
    return TRUE;
  for (int depth = layby_xml_depth(xml); layby_xml_next_child(xml, depth);) {
    append_runs(xml, g_string_truncate(workbook->value, 0));
    if (workbook->strings->len == LAYBY_SHEET_MAX_CELLS ||
        workbook->value->len > 4 * LAYBY_SHEET_MAX_CELL_BYTES)
      layby_xml_fail(xml, LAYBY_ERROR_TOO_LARGE, _("The workbook has too much text."));
    g_ptr_array_add(workbook->strings, g_string_chunk_insert(workbook->text, workbook->value->str));
  }
  return layby_xml_finish(xml, error);
}

static gboolean read_styles(Workbook *workbook, GError **error) {
  g_autoptr(LaybyXml) xml = open_target(workbook, "/styles");
  if (!xml)
    return TRUE;
  g_autoptr(GHashTable) own = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  for (int depth = layby_xml_depth(xml); layby_xml_next_child(xml, depth);) {
    gboolean codes = layby_xml_is(xml, "numFmts"), cells = layby_xml_is(xml, "cellXfs");
    for (int list = layby_xml_depth(xml); (codes || cells) && layby_xml_next_child(xml, list);) {
      int id = 0;
      layby_xml_integer(xml, "numFmtId", 0, G_MAXUINT16, &id);
      const LaybyNumberFormat *known = g_hash_table_lookup(own, GINT_TO_POINTER(id));
      LaybyNumberFormat format =
          codes   ? layby_number_format_parse(layby_xml_required(xml, "formatCode"))
          : known ? *known
                  : layby_number_format_builtin(id);
      if (codes)
        g_hash_table_insert(own, GINT_TO_POINTER(id), g_memdup2(&format, sizeof format));
      else if (workbook->formats->len <= G_MAXUINT16)
        g_array_append_val(workbook->formats, format);
    }
  }
  return layby_xml_finish(xml, error);
}

/* Leaves the cell's value in `workbook->value`. A formula that was never worked out gives its own
 * text, and TRUE, so that it is refused where a value is needed. */
static gboolean read_value(Workbook *workbook, LaybyXml *xml) {
  GString *value = g_string_truncate(workbook->value, 0);
  g_autofree char *formula = NULL;
  for (int depth = layby_xml_depth(xml); layby_xml_next_child(xml, depth);) {
    if (layby_xml_is(xml, "v"))
      append_text(xml, value);
    else if (layby_xml_is(xml, "is"))
      append_runs(xml, value);
    else if (layby_xml_is(xml, "f") && !formula)
      formula = g_strconcat("=", layby_xml_text(xml), NULL);
  }
  gboolean unworked = formula && value->len == 0;
  if (unworked)
    g_string_assign(value, formula);
  return unworked;
}

static LaybyCell read_cell(Workbook *workbook, LaybyXml *xml) {
  char type[16];
  const char *attribute = layby_xml_attribute(xml, "t");
  g_strlcpy(type, attribute ? attribute : "n", sizeof type);
  int style = 0;
  layby_xml_integer(xml, "s", 0, G_MAXINT, &style);
  gboolean unworked = read_value(workbook, xml);

  GString *value = workbook->value;
  double number;
  guint64 index;
  if (value->len == 0 || (unworked && g_str_equal(type, "str")))
    return (LaybyCell){""};
  if (g_str_equal(type, "b"))
    return (LaybyCell){*value->str == '1' ? "TRUE" : "FALSE"};
  if (g_str_equal(type, "s")) {
    if (g_ascii_string_to_unsigned(value->str, 10, 0, G_MAXUINT, &index, NULL) &&
        index < workbook->strings->len)
      return (LaybyCell){workbook->strings->pdata[index]};
    layby_xml_fail(xml, LAYBY_ERROR_INVALID, _("A cell refers to text that the workbook lacks."));
  }
  if (!g_str_equal(type, "n") || !layby_number_parse(value->str, &number))
    return (LaybyCell){value->str};
  LaybyNumberFormat format = (guint)style < workbook->formats->len
                                 ? g_array_index(workbook->formats, LaybyNumberFormat, style)
                                 : (LaybyNumberFormat){0};
  g_string_assign(value, layby_number_format_apply(format, number, workbook->from_1904).text);
  return (LaybyCell){value->str, .exact = TRUE};
}

static gboolean read_rows(Workbook *workbook, LaybyXml *xml, LaybyGrid *grid, GError **error) {
  int number = 0;
  for (int depth = layby_xml_depth(xml); layby_xml_next_child(xml, depth);) {
    number++;
    layby_xml_integer(xml, "r", number, LAST_ROW, &number);
    LaybyGridRow place = {.number = number};
    layby_xml_boolean(xml, "hidden", &place.hidden);
    int column = -1;
    for (int row = layby_xml_depth(xml); layby_xml_next_child(xml, row);) {
      const char *reference = layby_xml_attribute(xml, "r");
      int named = reference ? layby_column_from_letters(&reference) : -1;
      column = named >= 0 ? named : column + 1;
      if (layby_xml_is(xml, "c") && !layby_book_add_cell(workbook->book, grid, place, column,
                                                         read_cell(workbook, xml), error))
        return FALSE;
    }
  }
  return TRUE;
}

static int compare_row_number(gconstpointer row, gconstpointer wanted) {
  guint a = ((const LaybyGridRow *)row)->number, b = ((const LaybyGridRow *)wanted)->number;
  return (a > b) - (a < b);
}

/* A vehicle's name is often merged down its round: `A2:A9`. Each of those rows has that name. */
static void fill_merged(LaybyGrid *grid, const char *range, gsize *budget) {
  char *end;
  int column = layby_column_from_letters(&range);
  LaybyGridRow top = {.number = (guint)g_ascii_strtoull(range, &end, 10)};
  range = end + (*end == ':');
  guint row;
  if (column < 0 || layby_column_from_letters(&range) != column ||
      !g_array_binary_search(grid->rows, &top, compare_row_number, &row))
    return;
  guint64 last = g_ascii_strtoull(range, NULL, 10);
  LaybyCell cell = *layby_grid_cell(grid, row, column);
  gsize size = strlen(cell.text) + 8;
  while (++row < grid->rows->len && layby_grid_row(grid, row)->number <= last &&
         (*budget += size) <= LAYBY_SHEET_MAX_UNPACKED)
    if ((guint)column < layby_grid_row(grid, row)->n_cells && *cell.text)
      g_array_index(grid->cells, LaybyCell, layby_grid_row(grid, row)->first + column) = cell;
}

static gboolean read_sheet(Workbook *workbook, const char *id, LaybyGrid *grid, GError **error) {
  g_autoptr(LaybyXml) xml = open_target(workbook, id);
  if (!xml)
    return layby_file_error(error, LAYBY_ERROR_INVALID, workbook->book->name, 0,
                            _("The workbook is damaged: its sheet “%s” is missing."), grid->name);
  for (int depth = layby_xml_depth(xml); layby_xml_next_child(xml, depth);) {
    if (layby_xml_is(xml, "sheetData") && grid->rows->len == 0 &&
        !read_rows(workbook, xml, grid, error))
      return FALSE;
    if (layby_xml_is(xml, "mergeCells"))
      for (int list = layby_xml_depth(xml); layby_xml_next_child(xml, list);)
        fill_merged(grid, layby_xml_required(xml, "ref"), &workbook->book->n_bytes);
  }
  return layby_xml_finish(xml, error);
}

static gboolean read_sheets(Workbook *workbook, LaybyXml *xml, GError **error) {
  for (int depth = layby_xml_depth(xml); layby_xml_next_child(xml, depth);) {
    if (layby_xml_is(xml, "workbookPr"))
      layby_xml_boolean(xml, "date1904", &workbook->from_1904);
    if (!layby_xml_is(xml, "sheets"))
      continue;
    for (int list = layby_xml_depth(xml); layby_xml_next_child(xml, list);) {
      LaybyGrid *grid = layby_book_add_grid(workbook->book, layby_xml_required(xml, "name"));
      const char *state = layby_xml_attribute(xml, "state");
      grid->hidden = state && !g_str_equal(state, "visible");
      if (!read_sheet(workbook, layby_xml_required(xml, "id"), grid, error))
        return FALSE;
    }
  }
  return layby_xml_finish(xml, error);
}

LaybyBook *layby_book_read_xlsx(GBytes *bytes, const char *name, GError **error) {
  g_auto(Workbook) workbook = {
      .book = layby_book_new(name),
      .parts = layby_zip_unpack_xml(bytes, name, LAYBY_SHEET_MAX_UNPACKED, error),
      .targets = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
      .text = g_string_chunk_new(65536),
      .strings = g_ptr_array_new(),
      .formats = g_array_new(FALSE, FALSE, sizeof(LaybyNumberFormat)),
      .value = g_string_new(NULL),
  };
  if (!workbook.parts || !read_relationships(&workbook, "", error))
    return NULL;
  g_autofree char *path = g_strdup(g_hash_table_lookup(workbook.targets, "/officeDocument"));
  g_autoptr(LaybyXml) xml = open_part(&workbook, path);
  if (!xml || !layby_xml_is(xml, "workbook")) {
    layby_file_error(error, LAYBY_ERROR_UNSUPPORTED, name, 0,
                     _("Expected an xlsx workbook, but this is another kind of archive. Save it "
                       "as xlsx or CSV."));
    return NULL;
  }
  if (!read_relationships(&workbook, path, error) || !read_strings(&workbook, error) ||
      !read_styles(&workbook, error) || !read_sheets(&workbook, xml, error))
    return NULL;
  return g_steal_pointer(&workbook.book);
}
