/* Times, windows and durations as people type them. A bare number is left for the column as a
 * whole to explain: see windows.c. */
#pragma once

#include "io/sheet/numbers.h"
#include "model/place.h"

typedef enum {
  LAYBY_TIME_MISSING, /* the open end of `before 12:00` */
  LAYBY_TIME_CLOCK,   /* `8:30`, `8h30`, `2pm`, `0830` */
  LAYBY_TIME_BARE,    /* `8.5`, `510`, `0.354` */
} LaybyTimeForm;

typedef struct {
  LaybyTimeForm form;
  double minutes;      /* of a clock time */
  LaybyDecimal number; /* of a bare one */
  char meridiem;       /* `a`, `p` or 0 */
  gboolean padded;     /* it starts with 0, so it is on the 24-hour clock */
  /* Julian days if the day comes before the month, and if it comes after; 0 where there is none. */
  guint32 dates[2];
} LaybyTypedTime;

typedef struct {
  LaybyTypedTime opens, closes;
  gboolean lone; /* one time, as for an appointment */
} LaybyTypedWindow;

gboolean layby_cell_time(const char *text, LaybyTypedTime *time);
/* Returns their number, which is 0 for `any time`, or -1. */
int layby_cell_windows(const char *text, LaybyTypedWindow windows[LAYBY_MAX_WINDOWS]);

typedef enum {
  LAYBY_DURATION_STATED,    /* `15 min`, `1h30`, `00:15:00` */
  LAYBY_DURATION_TWO_PARTS, /* `5:00`: hours and minutes, or minutes and seconds */
  LAYBY_DURATION_BARE,
} LaybyDurationForm;

typedef struct {
  LaybyDurationForm form;
  double minutes; /* two parts count as hours and minutes; not set for a bare number */
} LaybyTypedDuration;

gboolean layby_cell_duration(const LaybyCell *cell, LaybyTypedDuration *duration);

/* Whether the cell is empty, or says so: `-`, `n/a`. */
gboolean layby_cell_says_nothing(const char *text);

/* `0.3542` of a day is 08:30: to the minute where the decimals allow, else to the second. */
double layby_minutes_of_days(LaybyDecimal days);
/* `8.30` and `830` as 08:30; NAN if the minutes would be 60 or more. */
double layby_minutes_of_figures(LaybyDecimal number);
