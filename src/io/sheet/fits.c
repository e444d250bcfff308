/* What the cells of a column look like, where its header leaves room for doubt. */
#include "io/sheet/steps.h"
#include "io/sheet/times.h"

#include <math.h>

#define CELLS_SAMPLED 200
/* A coordinate with fewer decimals is wrong by a street or more, and so is probably none. */
#define LEAST_DECIMALS 3
#define LONGEST_SERVICE 240
/* Two times that are closer than this are more likely an arrival and a departure. */
#define SHORTEST_WINDOW 30

typedef gboolean (*CellTest)(const LaybyCell *cell);

static guint first_row(const LaybyReading *reading) {
  return reading->header.row + reading->header.n_rows;
}

/* NAN for an empty column. */
static double share_that(const LaybyReading *reading, int column, CellTest test) {
  guint filled = 0, passed = 0;
  for (guint row = first_row(reading); row < reading->grid->rows->len && filled < CELLS_SAMPLED;
       row++) {
    const LaybyCell *cell = layby_reading_cell(reading, row, column);
    if (!layby_cell_says_nothing(cell->text)) {
      filled++;
      passed += test(cell);
    }
  }
  return filled > 0 ? (double)passed / filled : NAN;
}

static gboolean is_anything(const LaybyCell *cell) {
  return TRUE;
}

static gboolean is_number(const LaybyCell *cell) {
  LaybyTypedNumber number;
  return layby_cell_number(cell, &number);
}

static gboolean is_count(const LaybyCell *cell) {
  return strlen(cell->text) <= 3 && cell->text[strspn(cell->text, "0123456789")] == '\0';
}

static gboolean is_angle_with(const LaybyCell *cell, guint decimals) {
  LaybyAngle angle;
  return layby_cell_angle(cell->text, &angle) && angle.decimals >= decimals &&
         fabs(angle.degrees) <= 180;
}

static gboolean is_angle(const LaybyCell *cell) {
  return is_angle_with(cell, LEAST_DECIMALS);
}

static gboolean is_rough_angle(const LaybyCell *cell) {
  return is_angle_with(cell, 1);
}

static gboolean is_point(const LaybyCell *cell) {
  LaybyAngle angles[2];
  return layby_cell_point(cell->text, angles) &&
         MAX(angles[0].decimals, angles[1].decimals) >= LEAST_DECIMALS &&
         MAX(fabs(angles[0].degrees), fabs(angles[1].degrees)) <= 180;
}

/* `C17`, `A` or `LDS`, but not `ALDI`. */
static gboolean is_code(const LaybyCell *cell) {
  return !strchr(cell->text, ' ') && (strpbrk(cell->text, "0123456789") || strlen(cell->text) < 3 ||
                                      !strpbrk(cell->text, "aeiouyAEIOUY"));
}

static gboolean is_serial_code(const LaybyCell *cell) {
  return strpbrk(cell->text, "0123456789") && !strpbrk(cell->text, " :.,");
}

static gboolean is_words(const LaybyCell *cell) {
  for (const char *c = cell->text; *c; c = g_utf8_next_char(c))
    if (g_unichar_isalpha(g_utf8_get_char(c)))
      return TRUE;
  return FALSE;
}

static gboolean is_time(const LaybyCell *cell) {
  LaybyTypedTime time;
  return layby_cell_time(cell->text, &time);
}

static gboolean is_clock_time(const LaybyCell *cell) {
  LaybyTypedTime time;
  return strpbrk(cell->text, ":hHmM") && layby_cell_time(cell->text, &time);
}

static gboolean is_window(const LaybyCell *cell) {
  LaybyTypedWindow windows[LAYBY_MAX_WINDOWS];
  return layby_cell_windows(cell->text, windows) > 0 && !windows[0].lone;
}

static gboolean is_window_or_none(const LaybyCell *cell) {
  return is_window(cell) || layby_words_has("any-time", cell->text);
}

static gboolean is_clock_window(const LaybyCell *cell) {
  return strpbrk(cell->text, ":hHmM") && is_window(cell);
}

static gboolean is_duration(const LaybyCell *cell) {
  LaybyTypedDuration duration;
  return layby_cell_duration(cell, &duration) && duration.minutes <= LONGEST_SERVICE;
}

static gboolean is_short_duration(const LaybyCell *cell) {
  LaybyTypedNumber number;
  return layby_cell_number(cell, &number) ? !(number.with_point > LONGEST_SERVICE)
                                          : is_duration(cell);
}

/* `10 min`, but not `8h30`, which may be a time of day, or `10 m`. */
static gboolean is_stated_duration(const LaybyCell *cell) {
  LaybyTypedDuration duration;
  return !is_time(cell) && !strchr(cell->text, ':') && !g_str_has_suffix(cell->text, "m") &&
         is_duration(cell) && layby_cell_duration(cell, &duration) &&
         duration.form == LAYBY_DURATION_STATED;
}

static gboolean is_priority(const LaybyCell *cell) {
  int priority;
  return is_number(cell) || layby_words_priority(cell->text, &priority);
}

static gboolean is_yes_or_no(const LaybyCell *cell) {
  return layby_words_has("yes", cell->text) || layby_words_has("no", cell->text);
}

static gboolean is_kind(const LaybyCell *cell) {
  return layby_words_has("depot", cell->text) || layby_words_has("depot-type", cell->text) ||
         layby_words_has("collection", cell->text);
}

static gboolean fits_kind(const LaybyReading *reading, int column) {
  if (layby_words_mention("depot", reading->columns[column].header) &&
      share_that(reading, column, is_yes_or_no) == 1)
    return TRUE;
  /* A depot may be the one row in thousands, so a sample will not do. */
  for (guint row = first_row(reading); row < reading->grid->rows->len; row++)
    if (is_kind(layby_reading_cell(reading, row, column)))
      return !layby_words_has("depot", reading->columns[column].header) ||
             !layby_column_repeats(reading, column);
  return FALSE;
}

static gboolean may_have_other_places(const LaybyReading *reading) {
  const guint32 places = 1U << LAYBY_COLUMN_ADDRESS | 1U << LAYBY_COLUMN_POSTCODE |
                         1U << LAYBY_COLUMN_POINT | 1U << LAYBY_COLUMN_X;
  for (guint column = 0; column < reading->n_columns; column++)
    if ((reading->columns[column].heading.sure | reading->columns[column].heading.possible) &
        places)
      return TRUE;
  return FALSE;
}

gboolean layby_column_fits(const LaybyReading *reading, int column, LaybyMeaning meaning) {
  static const CellTest tests[LAYBY_N_MEANINGS] = {
      [LAYBY_COLUMN_LATITUDE] = is_angle,    [LAYBY_COLUMN_LONGITUDE] = is_angle,
      [LAYBY_COLUMN_POINT] = is_point,       [LAYBY_COLUMN_X] = is_number,
      [LAYBY_COLUMN_Y] = is_number,          [LAYBY_COLUMN_STOP_ORDER] = is_count,
      [LAYBY_COLUMN_ID] = is_code,           [LAYBY_COLUMN_NAME] = is_words,
      [LAYBY_COLUMN_ADDRESS] = is_words,     [LAYBY_COLUMN_DELIVERY] = is_number,
      [LAYBY_COLUMN_COLLECTION] = is_number, [LAYBY_COLUMN_WINDOWS] = is_window_or_none,
      [LAYBY_COLUMN_OPENS] = is_time,        [LAYBY_COLUMN_CLOSES] = is_time,
      [LAYBY_COLUMN_SERVICE] = is_duration,  [LAYBY_COLUMN_SKILLS] = is_words,
      [LAYBY_COLUMN_PRIORITY] = is_priority,
  };
  if (meaning == LAYBY_COLUMN_KIND)
    return fits_kind(reading, column);
  const LaybyHeading *heading = &reading->columns[column].heading;
  gboolean named = (heading->possible | heading->hinted) >> meaning & 1;
  /* Without a name, `12-14` may as well be a house number. */
  CellTest test = meaning == LAYBY_COLUMN_WINDOWS && !named ? is_clock_window : tests[meaning];
  /* `Breite` may be a parcel's width, unless nothing else says where the orders are. */
  if (test == is_angle && named && !may_have_other_places(reading))
    test = is_rough_angle;
  return share_that(reading, column, test ? test : is_anything) >= 0.5;
}

gboolean layby_column_is_empty(const LaybyReading *reading, int column) {
  return isnan(share_that(reading, column, is_anything));
}

static gboolean has_clock_times(const LaybyReading *reading, int column) {
  return share_that(reading, column, is_clock_time) >= 0.5;
}

static gboolean mentions_clock_time(const LaybyCell *cell) {
  const char *colon = strchr(cell->text, ':');
  return colon && colon > cell->text && g_ascii_isdigit(colon[-1]) && g_ascii_isdigit(colon[1]);
}

gboolean layby_column_mentions_times(const LaybyReading *reading, int column) {
  return has_clock_times(reading, column) ||
         share_that(reading, column, mentions_clock_time) >= 0.5;
}

gboolean layby_columns_bound_windows(const LaybyReading *reading, int opens, int closes) {
  if (!has_clock_times(reading, opens) || !has_clock_times(reading, closes))
    return FALSE;
  guint n_pairs = 0, n_wide = 0;
  for (guint row = first_row(reading); row < reading->grid->rows->len && n_pairs < CELLS_SAMPLED;
       row++) {
    LaybyTypedTime from, to;
    if (layby_cell_time(layby_reading_cell(reading, row, opens)->text, &from) &&
        layby_cell_time(layby_reading_cell(reading, row, closes)->text, &to)) {
      n_pairs++;
      n_wide += to.minutes - from.minutes >= SHORTEST_WINDOW;
    }
  }
  return n_pairs > 0 && n_wide >= 0.8 * n_pairs;
}

gboolean layby_column_counts_minutes(const LaybyReading *reading, int column) {
  const LaybyColumn *about = &reading->columns[column];
  gboolean named =
      g_strcmp0(about->heading.unit, "min") == 0 && !layby_words_begin("minimum", about->header);
  return !layby_words_mention("other-minutes", about->header) &&
         share_that(reading, column, named ? is_short_duration : is_stated_duration) >= 0.8;
}

gboolean layby_column_tells_rows_apart(const LaybyReading *reading, int column) {
  for (guint row = first_row(reading); row < reading->grid->rows->len; row++)
    if (!*layby_reading_cell(reading, row, column)->text &&
        layby_grid_count_filled(reading->grid, row) > 2)
      return FALSE;
  return share_that(reading, column, is_serial_code) >= 0.8 &&
         !layby_column_repeats(reading, column);
}

gboolean layby_column_repeats(const LaybyReading *reading, int column) {
  g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
  for (guint row = first_row(reading); row < reading->grid->rows->len; row++) {
    const char *text = layby_reading_cell(reading, row, column)->text;
    if (*text && !g_hash_table_add(seen, (gpointer)text))
      return TRUE;
  }
  return FALSE;
}
