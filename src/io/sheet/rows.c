/* Which rows are orders. Any that is not, below the header, gets a note: none is dropped unseen. */
#include "io/sheet/steps.h"
#include "io/sheet/times.h"

#include <glib/gi18n.h>
#include <math.h>

static const char *first_text(const LaybyReading *reading, guint row) {
  int column = 0;
  while (!*layby_reading_cell(reading, row, column)->text)
    column++;
  return layby_reading_cell(reading, row, column)->text;
}

static gboolean has_figure(const LaybyReading *reading, guint row, LaybyMeaning meaning) {
  const char *text = layby_reading_text(reading, row, meaning);
  return strpbrk(text, "0123456789") && !layby_words_begin("total", text);
}

static gboolean has_coordinates(const LaybyReading *reading, guint row) {
  return has_figure(reading, row, LAYBY_COLUMN_LATITUDE) ||
         has_figure(reading, row, LAYBY_COLUMN_LONGITUDE) ||
         has_figure(reading, row, LAYBY_COLUMN_POINT) || has_figure(reading, row, LAYBY_COLUMN_X) ||
         has_figure(reading, row, LAYBY_COLUMN_Y);
}

static gboolean has_text(const LaybyReading *reading, guint row, LaybyMeaning meaning) {
  for (int column = LAYBY_NOWHERE;
       (column = layby_reading_next_column(reading, meaning, column)) != LAYBY_NOWHERE;) {
    const char *text = layby_reading_cell(reading, row, column)->text;
    if (*text && !layby_words_has("total", text))
      return TRUE;
  }
  return FALSE;
}

/* 0 where the cell is empty or no number. It only has to tell rows apart. */
static double rough_number(const LaybyReading *reading, guint row, int column) {
  LaybyTypedNumber number;
  if (!layby_cell_number(layby_reading_cell(reading, row, column), &number))
    return 0;
  return isnan(number.with_point) ? number.with_comma : number.with_point;
}

static gboolean has_load(const LaybyReading *reading, guint row) {
  for (int column = 0; column < (int)reading->n_columns; column++)
    if ((reading->columns[column].meaning == LAYBY_COLUMN_DELIVERY ||
         reading->columns[column].meaning == LAYBY_COLUMN_COLLECTION) &&
        rough_number(reading, row, column) != 0)
      return TRUE;
  return FALSE;
}

/* Whether the cell, in either reading, is the sum of those above it. */
static gboolean sums_column(const LaybyReading *reading, guint row, int column) {
  double with_point = 0, with_comma = 0;
  LaybyTypedNumber number;
  guint count = 0;
  for (guint above = 0; above < row; above++)
    if (reading->rows[above].kind != LAYBY_ROW_OTHER &&
        layby_cell_number(layby_reading_cell(reading, above, column), &number)) {
      with_point += number.with_point;
      with_comma += number.with_comma;
      count++;
    }
  return count > 1 && layby_cell_number(layby_reading_cell(reading, row, column), &number) &&
         (fabs(number.with_point - with_point) <= 1e-3 * fabs(with_point) ||
          fabs(number.with_comma - with_comma) <= 1e-3 * fabs(with_comma));
}

static gboolean is_totals(const LaybyReading *reading, guint row, gboolean near_end) {
  if (has_coordinates(reading, row)) {
    /* A sum that was drawn across every column. A customer called Total is somewhere real. */
    int column = MAX(layby_reading_column(reading, LAYBY_COLUMN_LATITUDE),
                     layby_reading_column(reading, LAYBY_COLUMN_LONGITUDE));
    return near_end && layby_words_has("total", first_text(reading, row)) &&
           sums_column(reading, row, column);
  }
  if (has_text(reading, row, LAYBY_COLUMN_ADDRESS) || has_text(reading, row, LAYBY_COLUMN_POSTCODE))
    return layby_grid_count_filled(reading->grid, row) == 1 &&
           layby_words_begin("total", first_text(reading, row));
  const char *id = layby_reading_text(reading, row, LAYBY_COLUMN_ID);
  if (layby_words_mention("total", id) || layby_words_begin("total", first_text(reading, row)))
    return TRUE;
  for (int column = 0; column < (int)reading->n_columns; column++)
    if (!*id && layby_words_mention("total", layby_reading_cell(reading, row, column)->text))
      return TRUE;
  return near_end && !*id && !has_text(reading, row, LAYBY_COLUMN_NAME) &&
         sums_column(reading, row, layby_reading_column(reading, LAYBY_COLUMN_DELIVERY));
}

/* A line of prose on its own: `Printed on 21/12/2026`, or any below the last order. */
static gboolean is_footer(const LaybyReading *reading, guint row, gboolean below_orders) {
  const char *text = first_text(reading, row);
  guint filled = layby_grid_count_filled(reading->grid, row);
  if (filled == 1 && *text == '#')
    return TRUE;
  if (filled > 2 || has_coordinates(reading, row))
    return filled == 1 && layby_words_begin("footer", text);
  if (layby_words_begin("footer", text))
    return filled == 1 || below_orders;
  gboolean after_gap = row > 0 && layby_grid_row(reading->grid, row)->number >
                                      layby_grid_row(reading->grid, row - 1)->number + 1;
  return filled == 1 && below_orders && (after_gap || !reading->plain) && strchr(text, ' ') &&
         !has_text(reading, row, LAYBY_COLUMN_ADDRESS) &&
         !has_text(reading, row, LAYBY_COLUMN_POSTCODE) &&
         (after_gap || !has_text(reading, row, LAYBY_COLUMN_NAME));
}

/* The rule of dashes that database tools draw under a header. */
static gboolean is_rule(const LaybyReading *reading, guint row) {
  for (int column = 0; column < (int)reading->n_columns; column++) {
    const char *text = layby_reading_cell(reading, row, column)->text;
    if (text[strspn(text, "-=_+:* ")] != '\0')
      return FALSE;
  }
  return TRUE;
}

static const char *why_no_order(const LaybyReading *reading, guint row, gboolean below_orders) {
  if (layby_header_repeats(reading->grid, reading->header, row))
    return _("This repeats the header, and was left out.");
  if (is_totals(reading, row, row + 10 >= reading->grid->rows->len))
    return _("This is a row of totals, and was left out.");
  if (is_rule(reading, row) || is_footer(reading, row, below_orders))
    return _("This holds no order, and was left out.");
  return NULL;
}

/* A separator that was typed inside a cell pushes the row's last cell past the header. */
static void check_widths(LaybyReading *reading) {
  const LaybyGrid *grid = reading->grid;
  if (!grid->separator || reading->header.n_rows == 0)
    return;
  guint width = layby_grid_row(grid, reading->header.row)->n_fields;
  guint n_orders = 0, n_wider = 0;
  for (guint row = 0; row < grid->rows->len; row++) {
    n_orders += reading->rows[row].kind != LAYBY_ROW_OTHER;
    n_wider +=
        reading->rows[row].kind != LAYBY_ROW_OTHER && layby_grid_row(grid, row)->n_fields > width;
  }
  /* Where every row ends in a separator, only text beyond the header is a sign of it. */
  gboolean all_wider = n_wider == n_orders && n_orders > 1;
  for (guint row = 0; row < grid->rows->len; row++) {
    const LaybyGridRow *cells = layby_grid_row(grid, row);
    if (reading->rows[row].kind == LAYBY_ROW_OTHER)
      continue;
    if (cells->n_cells > width && (!all_wider || grid->separator == ',' || reading->plain))
      layby_remark(reading, LAYBY_REMARK_FAULT, layby_spot(row, LAYBY_NOWHERE),
                   _("Expected %u cells, as in the header, not %u. A cell that holds the "
                     "separator needs quotation marks."),
                   width, cells->n_fields);
    else if (row + 1 == grid->rows->len && grid->cut_short)
      layby_remark(reading, LAYBY_REMARK_FAULT, layby_spot(row, LAYBY_NOWHERE),
                   _("Expected %u cells, but the file ends after %u. Is it cut short?"), width,
                   cells->n_fields);
  }
}

typedef gboolean (*DepotTest)(const LaybyReading *reading, guint row);

static gboolean is_marked_depot(const LaybyReading *reading, guint row) {
  int column = layby_reading_column(reading, LAYBY_COLUMN_KIND);
  const char *kind = layby_reading_cell(reading, row, column)->text;
  if (reading->plain && g_str_equal(layby_reading_text(reading, row, LAYBY_COLUMN_ID), "depot"))
    return !g_str_equal(kind, "customer");
  return *kind && (layby_words_has("depot", kind) || layby_words_has("yes", kind) ||
                   (layby_words_has("depot-type", kind) && !has_load(reading, row)));
}

static gboolean has_depot_id(const LaybyReading *reading, guint row) {
  const char *id = layby_reading_text(reading, row, LAYBY_COLUMN_ID);
  if (g_ascii_strcasecmp(id, "depot") == 0)
    return TRUE;
  return !(reading->plain && reading->has_depot_setting) && layby_words_begin("depot", id) &&
         !has_load(reading, row);
}

static gboolean has_depot_name(const LaybyReading *reading, guint row) {
  return !(reading->plain && reading->has_depot_setting) &&
         layby_words_has("depot", layby_reading_text(reading, row, LAYBY_COLUMN_NAME)) &&
         !has_load(reading, row);
}

/* With nothing to deliver, among rows that have: `Leeds depot`, or number 0. */
static gboolean seems_depot(const LaybyReading *reading, guint row) {
  if (reading->has_depot_setting || has_load(reading, row) ||
      layby_reading_column(reading, LAYBY_COLUMN_DELIVERY) == LAYBY_NOWHERE)
    return FALSE;
  return layby_words_mention("depot", layby_reading_text(reading, row, LAYBY_COLUMN_NAME)) ||
         g_str_equal(layby_reading_text(reading, row, LAYBY_COLUMN_ID), "0");
}

/* Only the surest sign that the sheet uses counts. */
static void find_depots(LaybyReading *reading) {
  static const DepotTest tests[] = {is_marked_depot, has_depot_id, has_depot_name, seems_depot};
  gboolean found = FALSE;
  for (guint i = 0; i < G_N_ELEMENTS(tests) && !found; i++)
    for (guint row = 0; row < reading->grid->rows->len; row++) {
      if (reading->rows[row].kind == LAYBY_ROW_OTHER || !tests[i](reading, row))
        continue;
      reading->rows[row].kind = LAYBY_ROW_DEPOT;
      found = TRUE;
      if (tests[i] == seems_depot)
        layby_remark(reading, LAYBY_REMARK_NOTE, layby_spot(row, LAYBY_NOWHERE),
                     _("This was taken as a depot, as it has nothing to deliver."));
    }
}

void layby_sort_rows(LaybyReading *reading) {
  guint n_rows = reading->grid->rows->len;
  guint end_of_orders = n_rows;
  while (end_of_orders > 0 && layby_grid_count_filled(reading->grid, end_of_orders - 1) <= 2 &&
         !has_coordinates(reading, end_of_orders - 1))
    end_of_orders--;

  for (guint row = 0; row < n_rows; row++) {
    const char *reason = NULL;
    if (row >= reading->header.row + reading->header.n_rows) {
      reason = why_no_order(reading, row, row >= end_of_orders);
      reading->rows[row].kind = reason ? LAYBY_ROW_OTHER : LAYBY_ROW_CUSTOMER;
    } else if (row < reading->header.row && layby_grid_count_filled(reading->grid, row) > 2 &&
               has_coordinates(reading, row)) {
      reason = _("This is above the header, and was left out.");
    }
    if (reason)
      layby_remark(reading, LAYBY_REMARK_NOTE, layby_spot(row, LAYBY_NOWHERE), "%s", reason);
  }
  check_widths(reading);
  find_depots(reading);
}
