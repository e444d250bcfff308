#include "io/sheet/times.h"

#include "io/sheet/dates.h"
#include "io/sheet/words.h"

#include <math.h>

#define NOON 720
#define LATEST_HOUR 72

/* A date with a time still to come. */
static gboolean scan_date_of_time(const char **text, guint32 dates[2]) {
  const char *c = *text;
  guint32 found[2];
  gsize gap = layby_scan_date(&c, found) ? strspn(c, "T ,") : 0;
  if (gap == 0 || !g_ascii_isdigit(c[gap]))
    return FALSE;
  memcpy(dates, found, sizeof found);
  *text = c + gap;
  return TRUE;
}

/* A window is in the depot's own time, so the zone after a date and time says nothing new. */
static void skip_zone(const char **text, gboolean after_seconds) {
  if (layby_skip_text(text, "Z") || layby_skip_text(text, " UTC"))
    return;
  /* Without seconds before it, the `-10:00` of `08:00-10:00` is the end of a window. */
  const char *c = *text;
  guint hours, minutes;
  if (!layby_skip_text(&c, "+") && !(after_seconds && layby_skip_text(&c, "-")))
    return;
  if (!layby_scan_whole(&c, 2, 4, &hours) ||
      (layby_skip_text(&c, ":") && !layby_scan_whole(&c, 2, 2, &minutes)))
    return;
  if (*c != ':' && *c != '-')
    *text = c;
}

static char scan_meridiem(const char **text) {
  const char *c = *text;
  layby_skip_spaces(&c);
  char letter = g_ascii_tolower(*c);
  if (letter != 'a' && letter != 'p')
    return 0;
  c++;
  /* The letter alone, as in `9a-11a`, but not the Spanish `9 a 11`. */
  const char *after = c;
  gboolean alone = c == *text + 1 && (*c == '\0' || layby_skip_dash(&after));
  if (!alone && !layby_skip_text(&c, "m") && !layby_skip_text(&c, ".m") &&
      !layby_skip_text(&c, ". m"))
    return 0;
  if (g_ascii_isalpha(*c))
    return 0;
  layby_skip_text(&c, ".");
  *text = c;
  return letter;
}

static gboolean skip_o_clock(const char **text) {
  const char *c = *text;
  layby_skip_spaces(&c);
  if (!g_ascii_isalpha(*c) || !layby_words_has("o-clock", layby_scan_word(&c).text))
    return FALSE;
  *text = c;
  return TRUE;
}

/* `:30` or `:30:15.5`, after the hours. */
static gboolean scan_after_hours(const char **text, double *seconds, gboolean *has_seconds) {
  guint minutes;
  LaybyDecimal rest = {0};
  if (!layby_skip_text(text, ":") || !layby_scan_whole(text, 2, 2, &minutes) || minutes >= 60)
    return FALSE;
  *has_seconds = layby_skip_text(text, ":");
  if (*has_seconds && (!layby_scan_decimal(text, ".", &rest) || rest.value >= 60))
    return FALSE;
  *seconds = minutes * 60 + rest.value;
  return TRUE;
}

double layby_minutes_of_days(LaybyDecimal days) {
  double minutes = days.value * LAYBY_MINUTES_A_DAY;
  double doubt = LAYBY_MINUTES_A_DAY * pow(10, -(double)days.decimals) / 2;
  return fabs(minutes - round(minutes)) <= doubt ? round(minutes) : round(minutes * 60) / 60;
}

double layby_minutes_of_figures(LaybyDecimal number) {
  gboolean run_together = number.digits > 2;
  if (run_together ? number.mark != 0 : number.decimals > 2)
    return NAN;
  double figures = run_together ? number.value : round(number.value * 100);
  double minutes = fmod(figures, 100);
  return minutes < 60 ? floor(figures / 100) * 60 + minutes : NAN;
}

static gboolean apply_meridiem(LaybyTypedTime *time) {
  if (!time->meridiem)
    return TRUE;
  if (time->minutes >= NOON + 60)
    return time->meridiem == 'p' && time->minutes < 2 * NOON;
  time->minutes = fmod(time->minutes, NOON) + (time->meridiem == 'p' ? NOON : 0);
  return TRUE;
}

static LaybyTypedTime clock_time(double minutes) {
  return (LaybyTypedTime){.form = LAYBY_TIME_CLOCK, .minutes = minutes, .padded = TRUE};
}

static gboolean named_time(const char *word, LaybyTypedTime *time) {
  gboolean noon = layby_words_has("noon", word);
  *time = clock_time(noon ? NOON : 0);
  return noon || layby_words_has("midnight", word);
}

/* `12 noon`. */
static gboolean scan_twelve(const char **text, LaybyTypedTime *time) {
  const char *c = *text;
  if (!layby_skip_text(&c, "12"))
    return FALSE;
  layby_skip_spaces(&c);
  if (!g_ascii_isalpha(*c) || !named_time(layby_scan_word(&c).text, time))
    return FALSE;
  *text = c;
  return TRUE;
}

static gboolean scan_time(const char **text, const char *marks, LaybyTypedTime *time) {
  if (scan_twelve(text, time))
    return TRUE;
  *time = (LaybyTypedTime){.form = LAYBY_TIME_CLOCK};
  gboolean dated = scan_date_of_time(text, time->dates);
  time->padded = **text == '0' || dated;
  if (!layby_scan_decimal(text, marks, &time->number))
    return FALSE;

  LaybyDecimal number = time->number;
  gboolean on_clock = TRUE;
  time->minutes = layby_minutes_of_figures(number);
  if (**text == ':') {
    double seconds;
    gboolean has_seconds;
    if (number.mark || !scan_after_hours(text, &seconds, &has_seconds))
      return FALSE;
    time->minutes = (number.value * 3600 + seconds) / 60;
    if (dated)
      skip_zone(text, has_seconds);
    skip_o_clock(text);
  } else if (skip_o_clock(text)) {
    const char *c = *text + (**text == ' ' && (*text)[-2] == ' ');
    guint minutes;
    if (!number.mark && layby_scan_whole(&c, 2, 2, &minutes)) {
      time->minutes = minutes < 60 ? time->minutes + minutes : NAN;
      *text = c;
    }
  } else {
    on_clock = dated || (time->padded && number.digits == 4 && !isnan(time->minutes));
  }
  time->meridiem = scan_meridiem(text);
  if (!on_clock && !time->meridiem) {
    time->form = LAYBY_TIME_BARE;
    return TRUE;
  }
  return time->minutes <= LATEST_HOUR * 60 && apply_meridiem(time);
}

gboolean layby_cell_time(const char *text, LaybyTypedTime *time) {
  if (g_unichar_isalpha(g_utf8_get_char(text)) && named_time(text, time))
    return TRUE;
  return scan_time(&text, ".,", time) && *text == '\0';
}

gboolean layby_cell_says_nothing(const char *text) {
  if (g_ascii_isdigit(*text) || *text == '#')
    return FALSE;
  while (layby_skip_dash(&text))
    ;
  return *text == '\0' || layby_words_has("nothing", text);
}

/* What stands between two times. */
typedef struct {
  gboolean from, to, dash, stop;
  gboolean onwards; /* `2pm onwards` or `14:00+`, if no time follows */
} Joint;

typedef struct {
  LaybyTypedWindow *windows;
  int count;
  gboolean half_done; /* the last window has only its start so far */
  gboolean from;      /* and that was `from 14:00`, which may stand alone */
} WindowList;

static gboolean add_time(WindowList *list, Joint joint, LaybyTypedTime time) {
  if (list->half_done && !joint.stop && !(joint.from && !joint.to)) {
    list->windows[list->count - 1].closes = time;
    list->half_done = FALSE;
    return TRUE;
  }
  if ((list->half_done && !list->from) || joint.dash || list->count == LAYBY_MAX_WINDOWS)
    return FALSE;
  list->windows[list->count++] =
      joint.to ? (LaybyTypedWindow){.closes = time} : (LaybyTypedWindow){.opens = time};
  list->half_done = !joint.to;
  list->from = joint.from;
  return TRUE;
}

static gboolean read_word(const char **text, WindowList *list, Joint *joint) {
  LaybyWord word = layby_scan_word(text);
  LaybyTypedTime time;
  layby_skip_text(text, ".");
  if (named_time(word.text, &time)) {
    Joint before = *joint;
    *joint = (Joint){0};
    return add_time(list, before, time);
  }
  if (layby_words_has("onwards", word.text)) {
    *joint = (Joint){.from = TRUE, .stop = joint->stop, .onwards = TRUE};
    return TRUE;
  }
  gboolean from = layby_words_has("from", word.text), to = layby_words_has("to", word.text);
  joint->from |= from;
  joint->to |= to;
  return from || to || layby_words_has("and", word.text) || layby_words_has("o-clock", word.text);
}

static gboolean starts_with_date(const char *text) {
  guint32 dates[2];
  return scan_date_of_time(&text, dates);
}

static int scan_windows(const char *text, const char *marks, LaybyTypedWindow *windows) {
  WindowList list = {.windows = windows};
  Joint joint = {0};
  for (layby_skip_spaces(&text); *text; layby_skip_spaces(&text)) {
    LaybyTypedTime time;
    if (g_ascii_isdigit(*text) || starts_with_date(text)) {
      if (!scan_time(&text, marks, &time) || !add_time(&list, joint, time))
        return -1;
      joint = (Joint){0};
    } else if (layby_skip_dash(&text) || layby_skip_text(&text, "~") ||
               layby_skip_text(&text, "..") || layby_skip_text(&text, "→")) {
      joint.dash = TRUE;
    } else if (strchr(";,/|&+()[]'<>=", *text)) {
      joint.to |= *text == '<';
      joint.from |= *text == '>';
      joint.onwards |= *text == '+';
      joint.stop |= *text++ == ';';
    } else if (!layby_skip_text(&text, "’") && !read_word(&text, &list, &joint)) {
      return -1;
    }
  }
  if (joint.onwards && list.half_done && !joint.dash && !joint.to)
    return list.count;
  if (joint.dash || joint.from || joint.to || list.count == 0)
    return -1;
  if (list.half_done && !list.from) {
    windows[0].closes = windows[0].opens;
    windows[0].lone = TRUE;
    return list.count == 1 ? 1 : -1;
  }
  return list.count;
}

/* `2-4pm` starts in the afternoon, and `11-1pm` in the morning. */
static void share_meridiem(LaybyTypedWindow *window) {
  LaybyTypedTime *opens = &window->opens;
  if (!window->closes.meridiem || opens->meridiem || opens->padded ||
      opens->form == LAYBY_TIME_MISSING || !(opens->minutes < NOON + 60))
    return;
  opens->form = LAYBY_TIME_CLOCK;
  if (opens->minutes + NOON <= window->closes.minutes)
    opens->minutes += NOON;
}

int layby_cell_windows(const char *text, LaybyTypedWindow windows[LAYBY_MAX_WINDOWS]) {
  if (layby_cell_says_nothing(text) || layby_words_has("any-time", text))
    return 0;
  gboolean morning = layby_words_has("morning", text);
  if (morning || layby_words_has("afternoon", text)) {
    windows[0] =
        (LaybyTypedWindow){clock_time(morning ? 0 : NOON), clock_time(morning ? NOON : 2 * NOON)};
    return 1;
  }
  /* The comma is a decimal mark in `8,30-10,30`, but not in `8-10,14-16` or `[480,600]`. */
  int count = strpbrk(text, "[(") ? -1 : scan_windows(text, ".,", windows);
  if (count < 0)
    count = scan_windows(text, ".", windows);
  for (int i = 0; i < count; i++)
    share_meridiem(&windows[i]);
  return count;
}

/* The seconds in the unit at `*text`; 0 if there is none. */
static double scan_duration_unit(const char **text) {
  if (layby_skip_text(text, "'") || layby_skip_text(text, "′") || layby_skip_text(text, "’"))
    return 60;
  LaybyWord word = layby_scan_word(text);
  const char *unit = layby_words_unit(word.text);
  layby_skip_text(text, ".");
  if (g_strcmp0(unit, "h") == 0 || g_ascii_strcasecmp(word.text, "heure") == 0 ||
      g_ascii_strcasecmp(word.text, "hora") == 0)
    return 3600;
  if (g_strcmp0(unit, "min") == 0 || g_ascii_strcasecmp(word.text, "m") == 0)
    return 60;
  return g_strcmp0(unit, "s") == 0 ? 1 : 0;
}

/* `15 min`, `1 h 30 min`, `1h30`, `PT15M`. */
static gboolean scan_stated(const char *text, double *minutes) {
  double seconds = 0, last_unit = INFINITY;
  layby_skip_text(&text, "PT");
  do {
    LaybyDecimal number;
    if (!layby_scan_decimal(&text, ".,", &number))
      return FALSE;
    layby_skip_spaces(&text);
    double unit = *text ? scan_duration_unit(&text) : last_unit / 60;
    if (unit < 1 || unit >= last_unit)
      return FALSE;
    /* Minutes alone stay the very number that was typed. */
    *minutes = seconds == 0 && unit == 60 ? number.value : (seconds + number.value * unit) / 60;
    seconds += number.value * unit;
    last_unit = unit;
    layby_skip_spaces(&text);
  } while (*text);
  return TRUE;
}

gboolean layby_cell_duration(const LaybyCell *cell, LaybyTypedDuration *duration) {
  LaybyTypedNumber number;
  *duration = (LaybyTypedDuration){.form = LAYBY_DURATION_BARE};
  if (layby_cell_number(cell, &number) && !number.unit)
    return TRUE;

  duration->form = LAYBY_DURATION_STATED;
  const char *text = cell->text;
  guint hours;
  double seconds;
  gboolean has_seconds;
  if (!layby_scan_whole(&text, 1, 3, &hours) || !scan_after_hours(&text, &seconds, &has_seconds))
    return scan_stated(cell->text, &duration->minutes);
  duration->minutes = (hours * 3600 + seconds) / 60;
  if (!skip_o_clock(&text) && !has_seconds)
    duration->form = LAYBY_DURATION_TWO_PARTS;
  return *text == '\0';
}
