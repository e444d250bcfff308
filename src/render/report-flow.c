/* The building blocks of a report, which flow from page to page. */
#include "render/report-private.h"

#include "model/display.h"

#include <glib/gi18n.h>
#include <math.h>

#define CELL_PADDING 3.5
#define HEADER_HEIGHT 16.0
#define SIGN_WIDTH 14.0
/* Three texts of so many lines still fit on one page, so a row never has to be split. */
#define MOST_LINES 18

static void clear_item(gpointer item) {
  g_free(((ReportItem *)item)->text);
}

static void add_to_page(LaybyReport *report, guint page, ReportItem item) {
  g_array_append_val(g_ptr_array_index(report->pages, page), item);
}

/* Takes the item's text. */
static void add_item(LaybyReport *report, ReportItem item) {
  add_to_page(report, report->pages->len - 1, item);
}

static void add_rule(LaybyReport *report, double weight, double darkness) {
  add_item(report, (ReportItem){REPORT_FILL,
                                {report->body.x, report->y, report->body.width, weight},
                                .colour = layby_colour_mix(report->theme.background,
                                                           report->theme.ink, darkness)});
}

static void add_symbol(LaybyReport *report, LaybySymbolKind symbol, LaybyColour colour, double x) {
  add_item(report, (ReportItem){REPORT_SYMBOL,
                                {x, report->y + 0.6 * REPORT_TEXT_SIZE},
                                .colour = colour,
                                .symbol = symbol});
}

static double text_height(const LaybyReport *report, LaybyTextStyle style, const char *text) {
  if (!text || !*text)
    return 0;
  LaybyBox box = layby_measure_text(&report->theme, style, text);
  return 0.6 * style.size + box.y + box.height;
}

/* Text whose top is at the report's `y`, which does not move. Returns its height. */
static double put_text(LaybyReport *report, LaybyTextStyle style, double x, const char *text) {
  if (text && *text)
    add_item(report,
             (ReportItem){REPORT_TEXT, {x, report->y + 0.6 * style.size}, style, g_strdup(text)});
  return text_height(report, style, text);
}

static void new_page(LaybyReport *report) {
  GArray *items = g_array_new(FALSE, FALSE, sizeof(ReportItem));
  g_array_set_clear_func(items, clear_item);
  g_ptr_array_add(report->pages, items);
  report->y = report->body.y;
}

void layby_report_begin_part(LaybyReport *report, const char *name) {
  report->part = g_strdup(name);
  report->part_page = report->pages->len;
  new_page(report);
}

void layby_report_end_part(LaybyReport *report) {
  LaybyBox body = report->body;
  LaybyTextStyle left = {.size = 7.5, .colour = report->theme.muted, .max_width = body.width / 2};
  LaybyTextStyle right = left;
  right.align = LAYBY_ALIGN_RIGHT;
  g_autofree char *date = layby_display_date(report->day->date);
  const char *title = report->day->title;
  double y = body.y + body.height + 16;
  guint n = report->pages->len - report->part_page;
  for (guint i = 0; i < n; i++) {
    char *day = g_strconcat(title, *title && *date ? " · " : "", date, NULL);
    /* Translators: "Van 3 · page 1 of 2" */
    char *page = g_strdup_printf(_("%s · page %u of %u"), report->part, i + 1, n);
    add_to_page(report, report->part_page + i, (ReportItem){REPORT_TEXT, {body.x, y}, left, day});
    add_to_page(report, report->part_page + i,
                (ReportItem){REPORT_TEXT, {body.x + body.width, y}, right, page});
  }
  g_clear_pointer(&report->part, g_free);
}

double layby_report_room(const LaybyReport *report) {
  return report->body.y + report->body.height - report->y;
}

void layby_report_need(LaybyReport *report, double height) {
  if (height <= layby_report_room(report))
    return;
  new_page(report);
  g_autofree char *heading = g_strdup_printf(_("%s, continued"), report->part);
  LaybyTextStyle style = {.size = 11, .bold = TRUE, .max_width = report->body.width};
  report->y += put_text(report, style, report->body.x, heading) + 8;
}

static LaybyTextStyle body_style(double width, gboolean bold) {
  return (LaybyTextStyle){.size = REPORT_TEXT_SIZE,
                          .bold = bold,
                          .max_width = width,
                          .wrap = TRUE,
                          .max_lines = MOST_LINES};
}

void layby_report_add_title(LaybyReport *report, const char *title, const char *aside) {
  LaybyBox body = report->body;
  LaybyTextStyle small = {.size = 10, .align = LAYBY_ALIGN_RIGHT, .max_width = 0.7 * body.width};
  LaybyTextStyle large = {.size = 19, .bold = TRUE, .wrap = TRUE, .max_lines = 2};
  large.max_width = body.width - layby_measure_text(&report->theme, small, aside).width - 12;
  double height = put_text(report, large, body.x, title);
  report->y += 8.5;
  put_text(report, small, body.x + body.width, aside);
  report->y += height - 5;
  add_rule(report, 1.5, 1);
  report->y += 8;
}

void layby_report_add_heading(LaybyReport *report, const char *heading) {
  report->y += 8;
  layby_report_need(report, 70);
  LaybyTextStyle style = {.size = 11, .bold = TRUE};
  report->y += put_text(report, style, report->body.x, heading) + 4;
}

void layby_report_add_paragraph(LaybyReport *report, const char *text) {
  LaybyTextStyle style = body_style(report->body.width, FALSE);
  style.colour = report->theme.muted;
  double height = text_height(report, style, text);
  layby_report_need(report, height);
  put_text(report, style, report->body.x, text);
  report->y += height > 0 ? height + 4 : 0;
}

void layby_report_add_alert(LaybyReport *report, LaybySymbolKind symbol, const char *text) {
  const double padding = 5;
  LaybyColour colour = symbol == LAYBY_SYMBOL_FAULT ? report->theme.fault : report->theme.warning;
  LaybyTextStyle style = body_style(report->body.width - SIGN_WIDTH - 3 * padding, TRUE);
  double height = text_height(report, style, text) + 2 * padding;
  layby_report_need(report, height);
  LaybyBox box = {report->body.x, report->y, report->body.width, height};
  add_item(report, (ReportItem){REPORT_OUTLINE, box, .colour = colour});
  report->y += padding;
  add_symbol(report, symbol, colour, box.x + 2 * padding + 1);
  put_text(report, style, box.x + SIGN_WIDTH + 1.5 * padding, text);
  report->y = box.y + height + 5;
}

void layby_report_add_figures(LaybyReport *report, const char *const (*figures)[2], guint n) {
  LaybyTextStyle figure = {.size = 13, .bold = TRUE};
  LaybyTextStyle label = {.size = 8, .colour = report->theme.muted};
  g_autofree double *widths = g_new(double, n);
  double total = 0;
  for (guint i = 0; i < n; i++) {
    widths[i] = fmax(layby_measure_text(&report->theme, figure, figures[i][0]).width,
                     layby_measure_text(&report->theme, label, figures[i][1]).width);
    total += widths[i];
  }
  /* Long figures or long words make all of them smaller. */
  double shrink = fmin((report->body.width - 10 * n) / total, 1);
  figure.size *= shrink;
  label.size *= shrink;

  layby_report_need(report, 36);
  double x = report->body.x, top = report->y + 3;
  for (guint i = 0; i < n; i++) {
    report->y = top;
    put_text(report, figure, x, figures[i][0]);
    report->y = top + 16;
    put_text(report, label, x, figures[i][1]);
    x += shrink * widths[i] + (report->body.width - shrink * total) / (n - 1);
  }
  report->y = top + 34;
}

void layby_report_add_picture(LaybyReport *report, ReportItemKind kind, int index, double height) {
  layby_report_need(report, height);
  add_item(
      report,
      (ReportItem){kind, {report->body.x, report->y, report->body.width, height}, .index = index});
  report->y += height + 8;
}

typedef struct {
  LaybyTextStyle style;
  double x, end, height;
} Cell;

/* Returns the wide column. */
static guint place_cells(const LaybyReport *report, const ReportTable *table, Cell *cells) {
  double spare = report->body.width, x = report->body.x;
  guint wide = 0;
  for (guint i = 0; i < table->n_columns; i++)
    spare -= table->columns[i].title ? table->columns[i].width : 0;
  for (guint i = 0; i < table->n_columns; i++) {
    ReportColumn column = table->columns[i];
    double width = column.width > 0 ? column.width : spare;
    cells[i].style = body_style(width - 2 * CELL_PADDING, FALSE);
    cells[i].style.align = column.align;
    cells[i].x = x + CELL_PADDING + cells[i].style.max_width * column.align / 2;
    if (column.width == 0)
      wide = i;
    cells[i].end = x += column.title ? width : 0;
  }
  return wide;
}

static void add_header(LaybyReport *report, ReportTable *table, const Cell *cells) {
  table->headed_page = report->pages->len;
  for (guint i = 0; i < table->n_columns; i++) {
    if (!table->columns[i].title)
      continue;
    LaybyTextStyle style = {.size = 7.5, .bold = TRUE, .align = cells[i].style.align};
    double width = layby_measure_text(&report->theme, style, table->columns[i].title).width;
    style.size *= fmin((cells[i].style.max_width + CELL_PADDING) / fmax(width, 1), 1);
    put_text(report, style, cells[i].x, table->columns[i].title);
  }
  report->y += HEADER_HEIGHT - 4;
  add_rule(report, 0.8, 1);
  report->y += 0.8;
}

static void clear_row(ReportRow *row) {
  for (guint i = 0; i < REPORT_MOST_COLUMNS; i++)
    g_free(row->cells[i]);
  g_free(row->note);
  g_free(row->warning);
}

/* A row's note and warning, which stand under some of its cells. */
typedef struct {
  LaybyTextStyle note, warning;
  double top, bottom; /* from the top of the cells */
} Notes;

static Notes place_notes(const LaybyReport *report, const ReportRow *row, const Cell *cells,
                         guint first, guint last) {
  double width = cells[last].end - CELL_PADDING - cells[first].x;
  Notes notes = {body_style(width, FALSE), body_style(width - SIGN_WIDTH, TRUE)};
  notes.note.size = notes.warning.size = REPORT_TEXT_SIZE - 0.75;
  notes.warning.colour = report->theme.fault;
  for (guint i = first; i <= last; i++)
    notes.top = fmax(notes.top, cells[i].height);
  notes.top += row->note && *row->note ? 1 : 0;
  notes.bottom = notes.top + text_height(report, notes.note, row->note) +
                 text_height(report, notes.warning, row->warning);
  return notes;
}

void layby_report_add_row(LaybyReport *report, ReportTable *table, ReportRow row) {
  const LaybyTheme *theme = &report->theme;
  Cell cells[REPORT_MOST_COLUMNS] = {0};
  guint wide = place_cells(report, table, cells);
  double tallest = 0, left = cells[wide].x;
  /* The wide cell runs on into those that the row does not have. */
  for (guint i = wide + 1; i < table->n_columns - table->tick_boxes && !row.cells[i]; i++)
    cells[wide].style.max_width = cells[i].end - CELL_PADDING - left;
  for (guint i = 0; i < table->n_columns; i++) {
    cells[i].style.bold = row.bold && (i <= 1 || i == wide);
    cells[i].height = text_height(report, cells[i].style, row.cells[i]);
    tallest = fmax(tallest, cells[i].height);
  }
  /* Beside cells of several lines, a short note takes less room than under them. */
  Notes notes = place_notes(report, &row, cells, wide, table->n_columns - 1 - table->tick_boxes);
  if (tallest > cells[wide].height && wide + 1 < table->n_columns) {
    Notes beside = place_notes(report, &row, cells, wide, wide + 1);
    notes = beside.bottom < notes.bottom ? beside : notes;
  }
  double height = fmax(tallest, notes.bottom) + 2 * CELL_PADDING;
  layby_report_need(report, height + (table->headed_page == 0 ? HEADER_HEIGHT : 0));
  if (table->headed_page != report->pages->len)
    add_header(report, table, cells);

  LaybyBox box = {report->body.x, report->y, report->body.width, height};
  if (row.shaded)
    add_item(report, (ReportItem){REPORT_FILL, box, .colour = {0.93, 0.93, 0.93, 1}});
  report->y += CELL_PADDING + 0.5;
  if (row.has_symbol)
    add_symbol(report, row.symbol.kind, row.symbol.colour, box.x + table->columns[0].width / 2);
  if (row.bold && table->tick_boxes)
    add_item(report, (ReportItem){REPORT_OUTLINE,
                                  {box.x + box.width - 12, report->y + 0.5, 9, 9},
                                  .colour = theme->muted});
  for (guint i = 0; i < table->n_columns; i++)
    put_text(report, cells[i].style, cells[i].x, row.cells[i]);
  report->y += notes.top;
  report->y += put_text(report, notes.note, left, row.note);
  if (put_text(report, notes.warning, left + SIGN_WIDTH, row.warning) > 0)
    add_symbol(report, LAYBY_SYMBOL_FAULT, theme->fault, left + 5);
  report->y = box.y + height;
  add_rule(report, 0.4, 0.3);
  report->y += 0.4;
  clear_row(&row);
}
