#include "io/tables.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <locale.h>
#include <math.h>
#include <xlsxwriter.h>

#define LONGEST_CELL 32000
#define NARROWEST_COLUMN 10
#define WIDEST_COLUMN 70
/* Characters that are still legible across a printed page. */
#define PAGE_WIDTH 190
#define MOST_DECIMALS 3

/* How a cell is shown: a number with 0 to MOST_DECIMALS decimals, or one of these. */
enum {
  SHOW_AS_IT_IS = MOST_DECIMALS + 1,
  SHOW_TIME,
  SHOW_TEXT,
  SHOW_TEXT_OVER_FIGURES,
  N_SHOWINGS,
};

typedef struct {
  lxw_workbook *workbook;
  lxw_format *formats[LAYBY_N_LINE_STYLES][N_SHOWINGS];
  GRegex *escape_lookalike;
  lxw_worksheet *sheet;
  lxw_row_t row;
  GArray *widths; /* glong */
} Book;

static lxw_format *make_format(lxw_workbook *workbook, LaybyLineStyle style, int showing) {
  static const char *const pictures[N_SHOWINGS] = {
      "#,##0", "#,##0.0", "#,##0.00", "#,##0.000", "General", "hh:mm:ss", "@", "@",
  };
  lxw_format *format = workbook_add_format(workbook);
  format_set_num_format(format, pictures[showing]);
  format_set_align(format, LXW_ALIGN_VERTICAL_TOP);
  if (showing == SHOW_TEXT) {
    format_set_text_wrap(format);
    format_set_indent(format, 1);
  }
  format_set_align(format, showing == SHOW_TEXT ? LXW_ALIGN_LEFT : LXW_ALIGN_RIGHT);
  if (style == LAYBY_LINE_HEADER || style == LAYBY_LINE_TOTAL) {
    format_set_bold(format);
    format_set_bg_color(format, 0xe8ecf2);
  }
  if (style == LAYBY_LINE_HEADER) {
    format_set_bottom(format, LXW_BORDER_THIN);
  } else if (style == LAYBY_LINE_BREAK) {
    format_set_bg_color(format, 0xe3f3e6);
  } else if (style == LAYBY_LINE_FAULT) {
    format_set_bg_color(format, 0xfbe0de);
    format_set_font_color(format, 0x9c0006);
  }
  return format;
}

static void write_text(Book *book, lxw_col_t column, const char *text, lxw_format *format) {
  g_autofree char *valid = g_utf8_make_valid(text, (gssize)MIN(strlen(text), LONGEST_CELL));
  g_autofree char *escaped =
      g_regex_replace_literal(book->escape_lookalike, valid, -1, 0, "_x005F_", 0, NULL);
  worksheet_write_string(book->sheet, book->row, column, escaped, format);
  glong *width = &g_array_index(book->widths, glong, column);
  *width = MAX(*width, g_utf8_strlen(valid, -1));
}

static void add_line(gpointer data, LaybyLineStyle style, const LaybyField *fields,
                     guint n_fields) {
  Book *book = data;
  lxw_format **formats = book->formats[style];
  g_array_set_size(book->widths, MAX(book->widths->len, n_fields));
  for (guint column = 0; column < n_fields; column++) {
    const LaybyField *field = &fields[column];
    if (field->kind == LAYBY_FIELD_TEXT)
      write_text(book, column, field->text,
                 formats[field->among_figures ? SHOW_TEXT_OVER_FIGURES : SHOW_TEXT]);
    else if (field->kind == LAYBY_FIELD_TIME)
      worksheet_write_number(book->sheet, book->row, column,
                             round(field->number * 60) / 60 / LAYBY_MINUTES_A_DAY,
                             formats[SHOW_TIME]);
    else if (field->kind == LAYBY_FIELD_NUMBER)
      worksheet_write_number(book->sheet, book->row, column, round(field->number * 1e7) / 1e7,
                             formats[field->decimals < 0 ? SHOW_AS_IT_IS : field->decimals]);
    else if (style != LAYBY_LINE_PLAIN)
      worksheet_write_blank(book->sheet, book->row, column, formats[SHOW_AS_IT_IS]);
  }
  book->row++;
}

static void add_sheet(Book *book, const char *name, const LaybyProject *project,
                      void (*fill)(const LaybyProject *project, const LaybyTableSink *sink)) {
  /* A translation may be a name that Excel does not allow. */
  gboolean allowed = workbook_validate_sheet_name(book->workbook, name) == LXW_NO_ERROR;
  book->sheet = workbook_add_worksheet(book->workbook, allowed ? name : NULL);
  if (!book->sheet)
    return;
  book->row = 0;
  g_array_set_size(book->widths, 0);
  fill(project, &(LaybyTableSink){add_line, book, TRUE});

  glong total = 0;
  for (guint column = 0; column < book->widths->len; column++) {
    glong width = g_array_index(book->widths, glong, column) + 4;
    width = CLAMP(width, NARROWEST_COLUMN, WIDEST_COLUMN);
    worksheet_set_column(book->sheet, column, column, (double)width, NULL);
    total += width;
  }
  worksheet_freeze_panes(book->sheet, 1, 1);
  worksheet_repeat_rows(book->sheet, 0, 0);
  worksheet_repeat_columns(book->sheet, 0, 0);
  worksheet_set_landscape(book->sheet);
  worksheet_fit_to_pages(book->sheet, (uint16_t)(1 + total / PAGE_WIDTH), 0);
  if (fill == layby_table_timetable)
    worksheet_autofilter(book->sheet, 0, 0, book->row - 1, (lxw_col_t)(book->widths->len - 1));
}

static void describe_day(const LaybyProject *project, const LaybyTableSink *sink) {
  const LaybyDay *day = project->day;
  const char *const texts[][2] = {
      {_("Day"), day->title},
      {_("Date"), day->date},
      {_("Drivers’ hours"), layby_rule_set_title(day->rules.set)},
      {_("Note"), day->note},
  };
  for (guint i = 0; i < G_N_ELEMENTS(texts); i++)
    sink->add_line(sink->data, i == 0 ? LAYBY_LINE_HEADER : LAYBY_LINE_PLAIN,
                   (LaybyField[]){{LAYBY_FIELD_TEXT, texts[i][0]}, {LAYBY_FIELD_TEXT, texts[i][1]}},
                   2);
}

static lxw_error save_workbook(const LaybyProject *project, const char *path) {
  g_autoptr(GArray) widths = g_array_new(FALSE, TRUE, sizeof(glong));
  /* Excel would read `_x0041_` as A. */
  g_autoptr(GRegex) lookalike = g_regex_new("_(?=x[0-9A-Fa-f]{4}_)", 0, 0, NULL);
  Book book = {workbook_new(path), .escape_lookalike = lookalike, .widths = widths};
  if (!book.workbook)
    return LXW_ERROR_MEMORY_MALLOC_FAILED;
  for (LaybyLineStyle style = 0; style < LAYBY_N_LINE_STYLES; style++)
    for (int showing = 0; showing < N_SHOWINGS; showing++)
      book.formats[style][showing] = make_format(book.workbook, style, showing);

  add_sheet(&book, _("Routes"), project, layby_table_routes);
  add_sheet(&book, _("Timetable"), project, layby_table_timetable);
  if (project->plan->unserved->len > 0)
    add_sheet(&book, _("Unserved"), project, layby_table_unserved);
  add_sheet(&book, _("Day"), project, describe_day);

  /* libxlsxwriter prints numbers with the locale's decimal mark. */
  locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
  locale_t before = uselocale(plain);
  lxw_error failure = workbook_close(book.workbook);
  uselocale(before);
  freelocale(plain);
  return failure;
}

/* This libxlsxwriter writes only to a path. */
gboolean layby_workbook_write(const LaybyProject *project, GOutputStream *stream, GError **error) {
  g_autofree char *path = NULL;
  int descriptor = g_file_open_tmp("layby-XXXXXX.xlsx", &path, error);
  if (descriptor < 0)
    return FALSE;
  g_close(descriptor, NULL);

  lxw_error failure = save_workbook(project, path);
  g_autofree char *content = NULL;
  gsize size = 0;
  if (failure != LXW_NO_ERROR)
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_FAILED, lxw_strerror(failure));
  gboolean made = failure == LXW_NO_ERROR && g_file_get_contents(path, &content, &size, error);
  g_unlink(path);
  return made && g_output_stream_write_all(stream, content, size, NULL, NULL, error);
}
