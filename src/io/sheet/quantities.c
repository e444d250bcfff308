/* Loads and service times, each column judged as a whole. */
#include "io/sheet/steps.h"
#include "io/sheet/times.h"

#include <glib/gi18n.h>
#include <math.h>

#define LONGEST_SERVICE 1e6
/* A spreadsheet program takes a typed `5:00` for five hours. */
#define LONGEST_LIKELY_SERVICE 240

enum {
  SAYS_POINT = 1,
  SAYS_COMMA = 2
};

typedef struct {
  guint says;       /* what the cells with one reading say of the decimal mark */
  int doubtful_row; /* the first with two readings */
} Marks;

static Marks survey_numbers(const LaybyReading *reading, int column) {
  Marks marks = {.doubtful_row = LAYBY_NOWHERE};
  for (guint row = 0; row < reading->grid->rows->len; row++) {
    LaybyTypedNumber number;
    if (reading->rows[row].kind == LAYBY_ROW_OTHER ||
        !layby_cell_number(layby_reading_cell(reading, row, column), &number))
      continue;
    if (isnan(number.with_point) || isnan(number.with_comma))
      marks.says |= isnan(number.with_comma) ? SAYS_POINT : SAYS_COMMA;
    else if (number.with_point != number.with_comma && marks.doubtful_row == LAYBY_NOWHERE)
      marks.doubtful_row = (int)row;
  }
  return marks;
}

/* Degrees have no thousands, so any mark in them is a decimal mark. */
static guint survey_degrees(const LaybyReading *reading, LaybyAxes axes) {
  guint says = 0;
  for (guint row = 0; axes.geographic && row < reading->grid->rows->len; row++) {
    const LaybyCell *cell = layby_reading_cell(reading, row, MAX(axes.y, axes.both));
    LaybyAngle angles[2];
    if (reading->rows[row].kind != LAYBY_ROW_OTHER && !cell->exact &&
        (layby_cell_angle(cell->text, angles) || layby_cell_point(cell->text, angles)) &&
        angles[0].mark)
      says |= angles[0].mark == '.' ? SAYS_POINT : SAYS_COMMA;
  }
  return says;
}

static gboolean is_numeric(const LaybyReading *reading, LaybyAxes axes, int column) {
  LaybyMeaning meaning = reading->columns[column].meaning;
  return meaning == LAYBY_COLUMN_DELIVERY || meaning == LAYBY_COLUMN_COLLECTION ||
         meaning == LAYBY_COLUMN_SERVICE ||
         (!axes.geographic && (column == axes.x || column == axes.y));
}

/* The column's own cells count most, then the other numbers, then the coordinates. Those are often
 * pasted from a map, so they do not outweigh the semicolons of a decimal-comma spreadsheet. */
static guint weigh_marks(const LaybyReading *reading, guint column_says, guint numbers_say,
                         guint degrees_say, const char *doubtful) {
  char separator = reading->grid->separator;
  gboolean plain_point = separator == ',' && !strchr(doubtful, ',');
  if (reading->plain && plain_point && !((column_says | numbers_say | degrees_say) & SAYS_COMMA))
    return SAYS_POINT;
  if (column_says || numbers_say)
    return column_says ? column_says : numbers_say;
  if (separator == ';' && degrees_say == SAYS_POINT)
    return 0;
  return degrees_say ? degrees_say : plain_point ? SAYS_POINT : 0;
}

static gboolean judge_column_mark(LaybyReading *reading, LaybySpot spot, guint says,
                                  gboolean by_itself) {
  const LaybyCell *cell = layby_reading_cell(reading, spot.row, spot.column);
  LaybyTypedNumber number;
  layby_cell_number(cell, &number);
  if (says != SAYS_POINT && says != SAYS_COMMA)
    return layby_ask(
        reading, LAYBY_ASK_DECIMAL, LAYBY_BOTH_ANSWERS, LAYBY_DECIMAL_POINT, LAYBY_REMARK_QUESTION,
        spot, _("“%s” is %s with a decimal point, and %s with a decimal comma."), cell->text,
        layby_number_text(number.with_point).text, layby_number_text(number.with_comma).text);

  int mark = says == SAYS_COMMA ? LAYBY_DECIMAL_COMMA : LAYBY_DECIMAL_POINT;
  double value = says == SAYS_COMMA ? number.with_comma : number.with_point;
  if (by_itself || fabs(value) < 1000)
    return layby_given_or(reading, LAYBY_ASK_DECIMAL, mark);
  return layby_ask(reading, LAYBY_ASK_DECIMAL, LAYBY_BOTH_ANSWERS, mark, LAYBY_REMARK_NOTE, spot,
                   _("“%s” was read as %s, to agree with the decimal mark in other columns."),
                   cell->text, layby_number_text(value).text);
}

void layby_judge_decimal_marks(LaybyReading *reading, LaybyAxes axes) {
  g_autofree Marks *marks = g_new(Marks, reading->n_columns);
  guint numbers_say = 0, degrees_say = survey_degrees(reading, axes);
  for (int column = 0; column < (int)reading->n_columns; column++) {
    marks[column] = is_numeric(reading, axes, column) ? survey_numbers(reading, column)
                                                      : (Marks){.doubtful_row = LAYBY_NOWHERE};
    numbers_say |= marks[column].says;
  }
  for (int column = 0; column < (int)reading->n_columns; column++) {
    LaybySpot spot = {marks[column].doubtful_row, column};
    if (spot.row == LAYBY_NOWHERE)
      continue;
    guint says = weigh_marks(reading, marks[column].says, numbers_say, degrees_say,
                             layby_reading_cell(reading, spot.row, column)->text);
    reading->columns[column].decimal_comma =
        judge_column_mark(reading, spot, says, marks[column].says != 0);
  }
}

gboolean layby_spot_number(const LaybyReading *reading, LaybySpot spot, double *number,
                           const char **unit) {
  LaybyTypedNumber typed;
  if (!layby_cell_number(layby_reading_cell(reading, spot.row, spot.column), &typed))
    return FALSE;
  gboolean comma = reading->columns[spot.column].decimal_comma;
  *number = isnan(typed.with_point) || (comma && !isnan(typed.with_comma)) ? typed.with_comma
                                                                           : typed.with_point;
  *unit = typed.unit;
  return TRUE;
}

typedef struct {
  double least, most; /* of those above zero */
  int row;            /* of the most */
} Range;

static void widen(Range *range, double value, guint row) {
  if (value <= 0)
    return;
  range->least = range->most > 0 ? MIN(range->least, value) : value;
  if (value > range->most)
    range->row = (int)row;
  range->most = MAX(range->most, value);
}

typedef struct {
  Range bare, two_parts;
  gboolean uneven;    /* some bare number is no whole count of half minutes in seconds */
  gboolean fractions; /* some bare number has the many decimals of a part of a day */
} Durations;

static Durations survey_durations(const LaybyReading *reading, int column) {
  Durations found = {0};
  for (guint row = 0; row < reading->grid->rows->len; row++) {
    LaybyTypedDuration duration;
    const char *unit;
    double value;
    if (reading->rows[row].kind == LAYBY_ROW_OTHER ||
        !layby_cell_duration(layby_reading_cell(reading, row, column), &duration))
      continue;
    if (duration.form == LAYBY_DURATION_TWO_PARTS)
      widen(&found.two_parts, duration.minutes, row);
    if (duration.form == LAYBY_DURATION_BARE &&
        layby_spot_number(reading, layby_spot(row, column), &value, &unit)) {
      widen(&found.bare, value, row);
      found.uneven |= fmod(value, 30) != 0;
      found.fractions |= fabs(value * 1000 - round(value * 1000)) > 1e-6;
    }
  }
  return found;
}

static int judge_bare_durations(LaybyReading *reading, int column, Durations found,
                                gboolean day_fractions) {
  const char *unit = reading->columns[column].heading.unit;
  if (g_strcmp0(unit, "s") == 0 || g_strcmp0(unit, "h") == 0)
    return *unit == 's' ? LAYBY_DURATIONS_SECONDS : LAYBY_DURATIONS_HOURS;
  gboolean plain =
      reading->plain && !g_ascii_strcasecmp(reading->columns[column].header, "service");
  if (found.bare.most == 0 || g_strcmp0(unit, "min") == 0 ||
      (plain && !(found.bare.most < 0.2 && day_fractions)))
    return LAYBY_DURATIONS_MINUTES;

  LaybySpot spot = {found.bare.row, column};
  const char *text = layby_reading_cell(reading, spot.row, column)->text;
  guint minutes = 1 << LAYBY_DURATIONS_MINUTES;
  if (found.bare.most < 0.2 && found.fractions)
    return layby_ask(reading, LAYBY_ASK_DURATIONS, minutes | 1 << LAYBY_DURATIONS_DAYS,
                     LAYBY_DURATIONS_DAYS, LAYBY_REMARK_NOTE, spot,
                     _("“%s” was read as a fraction of a day."), text);
  if (!plain && found.bare.most < 1)
    return layby_ask(reading, LAYBY_ASK_DURATIONS, minutes | 1 << LAYBY_DURATIONS_HOURS,
                     LAYBY_DURATIONS_HOURS, LAYBY_REMARK_QUESTION, spot,
                     _("“%s” may be minutes or hours."), text);
  if (!plain && found.bare.least >= 60 && found.bare.most >= 300 && !found.uneven)
    return layby_ask(reading, LAYBY_ASK_DURATIONS, minutes | 1 << LAYBY_DURATIONS_SECONDS,
                     LAYBY_DURATIONS_SECONDS, LAYBY_REMARK_QUESTION, spot,
                     _("“%s” may be minutes or seconds."), text);
  return LAYBY_DURATIONS_MINUTES;
}

/* No stop takes ten hours, and none under a minute. */
static int judge_two_parts(LaybyReading *reading, int column, Range range) {
  const char *unit = reading->columns[column].heading.unit;
  if (g_strcmp0(unit, "mm:ss") == 0 || (range.most >= 600 && range.least >= 60))
    return LAYBY_DURATIONS_MINUTES_SECONDS;
  if (g_strcmp0(unit, "hh:mm") == 0 || g_strcmp0(unit, "h") == 0 ||
      (range.least < 60 && range.most <= 240))
    return LAYBY_DURATIONS_HOURS_MINUTES;
  return layby_ask(reading, LAYBY_ASK_DURATIONS,
                   1 << LAYBY_DURATIONS_HOURS_MINUTES | 1 << LAYBY_DURATIONS_MINUTES_SECONDS,
                   LAYBY_DURATIONS_MINUTES_SECONDS, LAYBY_REMARK_QUESTION,
                   (LaybySpot){range.row, column},
                   _("“%s” may be hours and minutes, or minutes and seconds."),
                   layby_reading_cell(reading, range.row, column)->text);
}

LaybyDurationStyle layby_judge_durations(LaybyReading *reading, gboolean day_fractions) {
  int column = layby_reading_column(reading, LAYBY_COLUMN_SERVICE);
  if (column == LAYBY_NOWHERE)
    return (LaybyDurationStyle){0};
  Durations found = survey_durations(reading, column);
  LaybyDurationStyle style = {judge_bare_durations(reading, column, found, day_fractions),
                              judge_two_parts(reading, column, found.two_parts)};
  int given = reading->asked[LAYBY_ASK_DURATIONS].given;
  if (given >= LAYBY_DURATIONS_HOURS_MINUTES)
    style.two_parts = given;
  else if (given != LAYBY_NO_ANSWER)
    style.bare = given;
  return style;
}

static double bare_minutes(double value, int style, const char *text) {
  switch (style) {
  case LAYBY_DURATIONS_SECONDS:
    return value / 60;
  case LAYBY_DURATIONS_HOURS:
    return round(value * 3600) / 60;
  case LAYBY_DURATIONS_DAYS: {
    LaybyDecimal number;
    return layby_scan_decimal(&text, ".,", &number) ? layby_minutes_of_days(number) : value;
  }
  default:
    return value;
  }
}

void layby_row_service(LaybyReading *reading, LaybyDurationStyle style, guint row,
                       double *minutes) {
  LaybySpot spot = layby_spot(row, layby_reading_column(reading, LAYBY_COLUMN_SERVICE));
  const LaybyCell *cell = layby_reading_cell(reading, row, spot.column);
  LaybyTypedDuration duration;
  const char *unit;
  if (layby_cell_says_nothing(cell->text))
    return;
  if (!layby_cell_duration(cell, &duration))
    *minutes = NAN;
  else if (duration.form == LAYBY_DURATION_BARE && layby_spot_number(reading, spot, minutes, &unit))
    *minutes = bare_minutes(*minutes, style.bare, cell->text);
  else if (duration.form == LAYBY_DURATION_TWO_PARTS &&
           style.two_parts == LAYBY_DURATIONS_MINUTES_SECONDS)
    *minutes = duration.minutes / 60;
  else
    *minutes = duration.minutes;
  if (!(*minutes >= 0 && *minutes <= LONGEST_SERVICE))
    layby_bad_cell(reading, spot, _("a service time of 0 or more, such as 15 or 15 min"));
  else if (*minutes > LONGEST_LIKELY_SERVICE && strchr(cell->text, ':'))
    layby_remark(reading, LAYBY_REMARK_WARNING, spot, _("“%s” was read as a service time of %s."),
                 cell->text, layby_duration_text(*minutes).text);
}
