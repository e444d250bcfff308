#include "io/sheet/window-cells.h"

#include "io/sheet/dates.h"

#include <math.h>

/* A number of days such as 46378.354 is a date and a time. */
static LaybyTypedTime from_serial(LaybyTypedTime time) {
  if (time.form != LAYBY_TIME_BARE || time.number.value < LAYBY_EARLIEST_SERIAL ||
      time.number.value > 3 * LAYBY_EARLIEST_SERIAL ||
      time.number.value == floor(time.number.value))
    return time;
  time.form = LAYBY_TIME_CLOCK;
  time.padded = TRUE;
  time.dates[0] = time.dates[1] = LAYBY_SERIAL_EPOCH + (guint32)time.number.value;
  time.number.value = fmod(time.number.value, 1);
  time.minutes = layby_minutes_of_days(time.number);
  return time;
}

static void add_bad(LaybyWindowCells *found, int column) {
  if (found->n_bad < G_N_ELEMENTS(found->bad_columns))
    found->bad_columns[found->n_bad++] = column;
}

static void add_window(LaybyWindowCells *found, LaybyTypedWindow window, int opens, int closes) {
  if (found->count == LAYBY_MAX_WINDOWS) {
    add_bad(found, MAX(opens, closes));
    return;
  }
  found->columns[found->count][0] = opens;
  found->columns[found->count][1] = closes;
  found->windows[found->count++] =
      (LaybyTypedWindow){from_serial(window.opens), from_serial(window.closes), window.lone};
}

static LaybyTypedTime scan_end(const LaybyReading *reading, guint row, int column,
                               LaybyWindowCells *found) {
  const char *text = layby_reading_cell(reading, row, column)->text;
  LaybyTypedTime time;
  if (layby_cell_time(text, &time))
    return time;
  if (!layby_cell_says_nothing(text) && !layby_words_has("any-time", text))
    add_bad(found, column);
  return (LaybyTypedTime){LAYBY_TIME_MISSING};
}

static int next_end(const LaybyReading *reading, LaybyMeaning meaning, int column) {
  return column == LAYBY_NOWHERE ? column : layby_reading_next_column(reading, meaning, column);
}

void layby_scan_window_cells(const LaybyReading *reading, guint row, LaybyWindowCells *found) {
  found->count = found->n_bad = 0;
  if (reading->rows[row].kind == LAYBY_ROW_OTHER)
    return;
  for (int column = layby_reading_column(reading, LAYBY_COLUMN_WINDOWS); column != LAYBY_NOWHERE;
       column = layby_reading_next_column(reading, LAYBY_COLUMN_WINDOWS, column)) {
    LaybyTypedWindow windows[LAYBY_MAX_WINDOWS];
    int count = layby_cell_windows(layby_reading_cell(reading, row, column)->text, windows);
    if (count < 0)
      add_bad(found, column);
    for (int i = 0; i < count; i++)
      add_window(found, windows[i], column, column);
  }
  int opens = layby_reading_column(reading, LAYBY_COLUMN_OPENS);
  int closes = layby_reading_column(reading, LAYBY_COLUMN_CLOSES);
  while (opens != LAYBY_NOWHERE || closes != LAYBY_NOWHERE) {
    LaybyTypedWindow window = {.opens = scan_end(reading, row, opens, found)};
    window.closes = scan_end(reading, row, closes, found);
    if (window.opens.form != LAYBY_TIME_MISSING || window.closes.form != LAYBY_TIME_MISSING)
      add_window(found, window, opens, closes);
    opens = next_end(reading, LAYBY_COLUMN_OPENS, opens);
    closes = next_end(reading, LAYBY_COLUMN_CLOSES, closes);
  }
}
