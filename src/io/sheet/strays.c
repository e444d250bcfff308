/* An export often has orders in it that are not for this day. */
#include "io/sheet/dates.h"
#include "io/sheet/steps.h"

#include <glib/gi18n.h>

static gboolean is_order(const LaybyReading *reading, guint row) {
  return reading->rows[row].kind == LAYBY_ROW_CUSTOMER && !reading->rows[row].bad;
}

static void check_hidden(LaybyReading *reading) {
  guint n = 0;
  for (guint row = 0; row < reading->grid->rows->len; row++)
    n += is_order(reading, row) && layby_grid_row(reading->grid, row)->hidden;
  if (n > 0)
    layby_remark(reading, LAYBY_REMARK_WARNING, LAYBY_WHOLE_SHEET,
                 ngettext("%u row is hidden or filtered out, but it will be planned.",
                          "%u rows are hidden or filtered out, but they will be planned.", n),
                 n);
}

static void check_status(LaybyReading *reading, int column) {
  for (guint row = 0; row < reading->grid->rows->len; row++) {
    const char *text = layby_reading_cell(reading, row, column)->text;
    if (is_order(reading, row) && layby_words_has("cancelled", text))
      layby_remark(reading, LAYBY_REMARK_WARNING, layby_spot(row, column),
                   _("This order is marked “%s”, but it will be planned."), text);
  }
}

/* Returns the date of all the orders; 0 if they differ, or if it has two readings. */
static guint32 check_dates(LaybyReading *reading, int column) {
  guint32 first[2] = {0}, dates[2];
  const char *first_text = NULL;
  for (guint row = 0; row < reading->grid->rows->len; row++) {
    const char *text = layby_reading_cell(reading, row, column)->text, *rest = text;
    if (!is_order(reading, row) || !layby_scan_date(&rest, dates))
      continue;
    if (!first_text) {
      memcpy(first, dates, sizeof first);
      first_text = text;
    } else if (!(dates[0] && dates[0] == first[0]) && !(dates[1] && dates[1] == first[1])) {
      layby_remark(reading, LAYBY_REMARK_WARNING, layby_spot(row, column),
                   _("The orders have different dates, such as “%s” and “%s”. All are planned on "
                     "one day."),
                   first_text, text);
      return 0;
    }
  }
  return first[0] && first[1] && first[0] != first[1] ? 0 : MAX(first[0], first[1]);
}

void layby_check_strays(LaybyReading *reading, LaybyDay *day) {
  check_hidden(reading);
  for (int column = layby_reading_column(reading, LAYBY_COLUMN_KEEP); column != LAYBY_NOWHERE;
       column = layby_reading_next_column(reading, LAYBY_COLUMN_KEEP, column)) {
    const char *header = reading->columns[column].header;
    if (layby_words_mention("status", header))
      check_status(reading, column);
    guint32 date = layby_words_mention("delivery-date", header) ? check_dates(reading, column) : 0;
    if (date && !*day->date) {
      g_free(day->date);
      day->date = g_strdup(layby_julian_text(date).text);
    }
  }
}
