/* From typed windows to minutes of the day. All the columns of times are judged together. */
#include "io/sheet/dates.h"
#include "io/sheet/steps.h"
#include "io/sheet/window-cells.h"

#include <glib/gi18n.h>
#include <math.h>

#define DAY LAYBY_MINUTES_A_DAY
#define NOON 720
/* Up to here a bare number could be an hour of a shift that runs into the next morning. */
#define LARGEST_HOUR 31
/* A window that opens before the first of these, or closes by the second, is an odd one to have at
 * night. */
#define EARLY_OPENING (5 * 60)
#define EARLY_CLOSING (6 * 60)
#define LONGEST_NIGHT (16 * 60)
#define LATEST_TIME (3 * DAY)

/* What the bare numbers of one size have in common. */
typedef struct {
  guint count;
  double least, most;
  LaybySpot spot; /* of the best example */
  gboolean fractional, off_clock;
  gboolean clock_like; /* `.15`, `.30` or `.45`, which nobody means as hundredths */
} Figures;

typedef struct {
  Figures small, large;
  const char *unit;
  gboolean ranges, lone_times, clock_times, past_noon;
  /* For each order of day and month. */
  guint32 first_date[2], last_date[2];
  double first_opening[2], last_opening[2];
  gboolean dates_fail[2];
  LaybySpot late_spot[2];
} Survey;

static void survey_number(Survey *survey, LaybyDecimal number, LaybySpot spot) {
  Figures *figures =
      number.value < LARGEST_HOUR && number.digits <= 2 ? &survey->small : &survey->large;
  if (number.value == 0)
    return;
  gboolean fractional = number.value != floor(number.value);
  if (figures->count == 0 || (fractional && !figures->fractional))
    figures->spot = spot;
  figures->least = figures->count++ ? MIN(figures->least, number.value) : number.value;
  figures->most = MAX(figures->most, number.value);
  figures->fractional |= fractional;
  figures->off_clock |= isnan(layby_minutes_of_figures(number));

  int hundredths = (int)round(fmod(number.value, 1) * 100);
  figures->clock_like |= hundredths == 15 || hundredths == 30 || hundredths == 45 ||
                         (number.decimals == 2 && hundredths % 25 != 0);
}

static void survey_date(Survey *survey, const LaybyTypedTime *time, LaybySpot spot) {
  if (!time->dates[0] && !time->dates[1])
    return;
  for (guint order = 0; order < 2; order++) {
    guint32 date = time->dates[order];
    double opening = date * DAY + time->minutes;
    survey->dates_fail[order] |= date == 0;
    if (!survey->first_date[order] || opening < survey->first_opening[order]) {
      survey->first_date[order] = date;
      survey->first_opening[order] = opening;
    }
    if (opening > survey->last_opening[order]) {
      survey->last_date[order] = date;
      survey->last_opening[order] = opening;
      survey->late_spot[order] = spot;
    }
  }
}

/* Beside `Max time`, the `Min` of `Min time` is no unit. */
static const char *window_unit(const LaybyReading *reading, const int columns[2]) {
  const char *unit = NULL;
  for (guint end = 0; end < 2; end++) {
    const LaybyColumn *about =
        columns[end] == LAYBY_NOWHERE ? NULL : &reading->columns[columns[end]];
    if (about && (about->heading.unit || layby_words_mention("maximum", about->header)))
      unit = about->heading.unit;
  }
  return unit;
}

static Survey survey_times(const LaybyReading *reading) {
  Survey survey = {0};
  LaybyWindowCells found;
  for (guint row = 0; row < reading->grid->rows->len; row++) {
    layby_scan_window_cells(reading, row, &found);
    for (guint i = 0; i < found.count; i++) {
      LaybyTypedTime ends[] = {found.windows[i].opens, found.windows[i].closes};
      survey.clock_times |= ends[0].form == LAYBY_TIME_CLOCK || ends[1].form == LAYBY_TIME_CLOCK;
      survey.lone_times |= found.windows[i].lone;
      survey.ranges |= !found.windows[i].lone;
      guint first = ends[0].form == LAYBY_TIME_MISSING;
      survey_date(&survey, &ends[first], layby_spot(row, found.columns[i][first]));
      for (guint end = 0; end < 2; end++) {
        survey.past_noon |= !ends[end].meridiem && ends[end].minutes >= NOON + 60;
        if (ends[end].form == LAYBY_TIME_BARE) {
          const char *unit = window_unit(reading, found.columns[i]);
          survey.unit = unit ? unit : survey.unit;
          survey_number(&survey, ends[end].number, layby_spot(row, found.columns[i][end]));
        }
      }
    }
  }
  return survey;
}

static const char *text_at(const LaybyReading *reading, LaybySpot spot) {
  return layby_reading_cell(reading, spot.row, spot.column)->text;
}

static int judge_large(LaybyReading *reading, const Survey *survey) {
  Figures large = survey->large;
  if (large.count == 0 || g_strcmp0(survey->unit, "hh:mm") == 0)
    return LAYBY_TIMES_CLOCK;
  if (large.least > 2 * DAY)
    return LAYBY_TIMES_SECONDS;
  /* A slip such as `875` among clock times does not turn `1700` into minutes. */
  if (large.off_clock && large.most <= DAY && !survey->clock_times)
    return LAYBY_TIMES_MINUTES;
  /* Beside `0830` or `8:30`, `1000` is ten o'clock. */
  if (!large.off_clock && (large.most > DAY || survey->clock_times))
    return LAYBY_TIMES_CLOCK;
  return layby_ask(reading, LAYBY_ASK_TIMES, 1 << LAYBY_TIMES_CLOCK | 1 << LAYBY_TIMES_MINUTES,
                   LAYBY_TIMES_MINUTES, LAYBY_REMARK_QUESTION, large.spot,
                   _("“%s” may be hours and minutes, or minutes after midnight."),
                   text_at(reading, large.spot));
}

static int judge_small(LaybyReading *reading, Figures small, const char *unit) {
  if (!small.fractional)
    return LAYBY_TIMES_CLOCK;
  if (small.most < 2)
    return LAYBY_TIMES_DAYS;
  if (small.clock_like && !small.off_clock)
    return LAYBY_TIMES_CLOCK;
  if (!small.clock_like && (small.off_clock || g_strcmp0(unit, "h") == 0))
    return LAYBY_TIMES_HOURS;
  return layby_ask(reading, LAYBY_ASK_TIMES, 1 << LAYBY_TIMES_CLOCK | 1 << LAYBY_TIMES_HOURS,
                   LAYBY_TIMES_HOURS, LAYBY_REMARK_QUESTION, small.spot,
                   _("“%s” may be hours and minutes, or decimal hours."),
                   text_at(reading, small.spot));
}

static void judge_numbers(LaybyReading *reading, const Survey *survey, LaybyTimeStyle *style) {
  gboolean seconds = g_strcmp0(survey->unit, "s") == 0;
  if (seconds || g_strcmp0(survey->unit, "min") == 0) {
    style->small = style->large = seconds ? LAYBY_TIMES_SECONDS : LAYBY_TIMES_MINUTES;
  } else {
    style->large = judge_large(reading, survey);
    gboolean fractions = survey->small.fractional && survey->small.most < 2;
    style->small = style->large == LAYBY_TIMES_CLOCK || fractions
                       ? judge_small(reading, survey->small, survey->unit)
                       : style->large;
  }
  style->small = layby_given_or(reading, LAYBY_ASK_TIMES, style->small);
  style->large = layby_given_or(reading, LAYBY_ASK_TIMES, style->large);
}

static void judge_dates(LaybyReading *reading, const Survey *survey, LaybyTimeStyle *style) {
  double spans[2];
  for (guint order = 0; order < 2; order++)
    spans[order] = survey->dates_fail[order]
                       ? INFINITY
                       : survey->last_opening[order] - survey->first_opening[order];
  guint order = style->date_order = spans[1] < spans[0];
  guint32 first = survey->first_date[order];
  if (survey->last_opening[order] == 0)
    return;

  int answer = LAYBY_DATES_KEEP;
  LaybySpot spot = survey->late_spot[order];
  if (spans[order] >= DAY)
    answer = layby_ask(reading, LAYBY_ASK_DATES, LAYBY_BOTH_ANSWERS, LAYBY_DATES_IGNORE,
                       LAYBY_REMARK_QUESTION, spot,
                       _("“%s” is a day or more after the first window."), text_at(reading, spot));
  else if (survey->last_date[order] != first)
    answer = layby_ask(
        reading, LAYBY_ASK_DATES, LAYBY_BOTH_ANSWERS, LAYBY_DATES_KEEP, LAYBY_REMARK_NOTE, spot,
        _("“%s” was read as the day after the first window."), text_at(reading, spot));
  if (layby_given_or(reading, LAYBY_ASK_DATES, answer) == LAYBY_DATES_IGNORE)
    return;
  style->first_date = first;

  /* Spreadsheets put a date of about 1900 before a time that has none. */
  gboolean sure = spans[0] != spans[1] || survey->first_date[0] == survey->first_date[1];
  if (sure && first > LAYBY_SERIAL_EPOCH + LAYBY_EARLIEST_SERIAL)
    style->date = layby_julian_text(first);
}

LaybyTimeStyle layby_judge_times(LaybyReading *reading) {
  Survey survey = survey_times(reading);
  int column = layby_reading_column(reading, LAYBY_COLUMN_WINDOWS);
  LaybyTimeStyle style = {.plain =
                              reading->plain && column != LAYBY_NOWHERE &&
                              g_ascii_strcasecmp(reading->columns[column].header, "windows") == 0};
  style.past_noon = survey.past_noon;
  style.appointments = !survey.ranges && !style.plain;
  if (style.appointments && survey.lone_times)
    layby_remark(reading, LAYBY_REMARK_WARNING, (LaybySpot){LAYBY_NOWHERE, column},
                 _("Each cell holds one time, so service must start on that very minute."));
  judge_numbers(reading, &survey, &style);
  judge_dates(reading, &survey, &style);
  return style;
}

/* From the midnight of its own date. NAN if it is no time. */
static double minutes_of(const LaybyTimeStyle *style, LaybyTypedTime time) {
  if (time.form == LAYBY_TIME_CLOCK)
    return time.minutes;
  LaybyDecimal number = time.number;
  double minutes[] = {
      [LAYBY_TIMES_CLOCK] = layby_minutes_of_figures(number),
      [LAYBY_TIMES_HOURS] =
          number.decimals <= 2 ? round(number.value * 60) : round(number.value * 3600) / 60,
      [LAYBY_TIMES_MINUTES] = number.value,
      [LAYBY_TIMES_SECONDS] = number.value / 60,
      [LAYBY_TIMES_DAYS] = layby_minutes_of_days(number),
  };
  gboolean small = number.value < LARGEST_HOUR && number.digits <= 2;
  double result = minutes[small ? style->small : style->large];
  return result <= LATEST_TIME ? result : NAN;
}

/* An hour of one digit, with nothing to say that it is on the 24-hour clock. */
static gboolean may_be_after_noon(const LaybyTimeStyle *style, LaybyTypedTime time) {
  gboolean on_clock =
      time.form == LAYBY_TIME_CLOCK ? !style->plain : style->small <= LAYBY_TIMES_HOURS;
  return on_clock && time.number.digits == 1 && !time.padded && !time.meridiem;
}

/* `9-5` and `9:00-1:00`, but not `09:00-01:00` or `22:00-6:00`. */
static gboolean may_end_after_noon(const LaybyTimeStyle *style, LaybyTypedWindow typed,
                                   LaybyWindow window) {
  return may_be_after_noon(style, typed.closes) && window.opens < window.closes + NOON;
}

/* `2-4` and `before 3`, in a sheet that never writes 13:00 or later. */
static gboolean may_lie_after_noon(const LaybyTimeStyle *style, LaybyTypedWindow typed,
                                   LaybyWindow window) {
  if (style->past_noon || !may_be_after_noon(style, typed.closes))
    return FALSE;
  if (typed.opens.form == LAYBY_TIME_MISSING)
    return window.closes <= EARLY_CLOSING;
  return may_be_after_noon(style, typed.opens) &&
         (window.opens < EARLY_OPENING || window.closes <= EARLY_CLOSING);
}

static gboolean ask_if_afternoon(LaybyReading *reading, LaybySpot spot) {
  return layby_ask(reading, LAYBY_ASK_BACKWARD_WINDOWS, LAYBY_BOTH_ANSWERS,
                   LAYBY_BACKWARD_AFTERNOON, LAYBY_REMARK_QUESTION, spot,
                   _("“%s” may end in the afternoon, or on the next morning."),
                   text_at(reading, spot)) == LAYBY_BACKWARD_AFTERNOON;
}

static LaybyWindow place_window(LaybyReading *reading, const LaybyTimeStyle *style,
                                LaybyTypedWindow typed, LaybyWindow window, LaybySpot spot) {
  guint32 opens_on = typed.opens.dates[style->date_order];
  guint32 closes_on = typed.closes.dates[style->date_order];
  if (opens_on && closes_on > opens_on) {
    window.closes += (closes_on - opens_on) * DAY;
  } else if (window.closes < window.opens) {
    gboolean afternoon =
        may_end_after_noon(style, typed, window) && ask_if_afternoon(reading, spot);
    /* No night is so long. The plain CSV says that it is one all the same. */
    if (!style->plain && !may_end_after_noon(style, typed, window) &&
        window.opens - window.closes < DAY - LONGEST_NIGHT)
      layby_remark(reading, LAYBY_REMARK_WARNING, spot,
                   _("The window ends before it begins, so it runs into the next day. Are its "
                     "times swapped?"));
    window.closes += afternoon ? NOON : ceil((window.opens - window.closes) / DAY) * DAY;
  } else if (may_lie_after_noon(style, typed, window) && ask_if_afternoon(reading, spot)) {
    window.opens += typed.opens.form == LAYBY_TIME_MISSING ? 0 : NOON;
    window.closes += NOON;
  }
  guint32 date = opens_on ? opens_on : closes_on;
  double later = style->first_date && date > style->first_date ? date - style->first_date : 0;
  return (LaybyWindow){window.opens + later * DAY, window.closes + later * DAY};
}

static void refuse(LaybyReading *reading, guint row, int column) {
  layby_bad_cell(reading, layby_spot(row, column),
                 reading->columns[column].meaning == LAYBY_COLUMN_WINDOWS
                     ? _("up to 16 windows such as 08:00-10:00")
                     : _("a time such as 08:30"));
}

guint layby_row_windows(LaybyReading *reading, const LaybyTimeStyle *style, guint row,
                        LaybyWindow windows[LAYBY_MAX_WINDOWS]) {
  LaybyWindowCells found;
  layby_scan_window_cells(reading, row, &found);
  for (guint i = 0; i < found.n_bad; i++)
    refuse(reading, row, found.bad_columns[i]);

  guint count = 0;
  for (guint i = 0; i < found.count; i++) {
    LaybyTypedWindow typed = found.windows[i];
    const int *columns = found.columns[i];
    LaybyWindow window = {
        typed.opens.form == LAYBY_TIME_MISSING ? 0 : minutes_of(style, typed.opens),
        typed.closes.form == LAYBY_TIME_MISSING ? DAY : minutes_of(style, typed.closes)};
    gboolean bad_opening = isnan(window.opens) || (typed.lone && !style->appointments);
    if (bad_opening)
      refuse(reading, row, columns[0]);
    if (isnan(window.closes) && !(bad_opening && columns[0] == columns[1]))
      refuse(reading, row, columns[1]);
    if (bad_opening || isnan(window.closes))
      continue;
    /* Two zeros are how a database says that there is no window. */
    gboolean none = !style->plain && window.opens == 0 && window.closes == 0;
    if (!none)
      windows[count++] = place_window(reading, style, typed, window, layby_spot(row, columns[1]));
  }
  return count;
}
