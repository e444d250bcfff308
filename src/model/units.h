/* Inside Layby a time is minutes from the day's midnight, a duration is minutes and a distance is
 * km. These functions convert at the edge, the same in every locale. */
#pragma once

#include <glib.h>

#define LAYBY_MINUTES_A_DAY 1440.0

typedef struct {
  double opens;
  double closes; /* never before `opens`; may pass midnight, or be INFINITY for a depot */
} LaybyWindow;

/* Room for any number or time below. Returned by value, so nothing is freed:
 * `g_print("%s", layby_clock_text(time).text)`. */
typedef struct {
  char text[48];
} LaybyText;

/* A finite decimal with a point, and nothing else but surrounding spaces. */
gboolean layby_number_parse(const char *text, double *number);
/* The shortest text that reads back as exactly `number`. */
LaybyText layby_number_text(double number);
LaybyText layby_fixed_text(double number, int decimals);

/* `8:00`, `08:00:30` or `25:00:30.250`. */
gboolean layby_clock_parse(const char *text, double *time);
/* For people: `08:05`, to the nearest minute, starting again at midnight. */
LaybyText layby_clock_text(double time);
/* For schedules: `25:05:00.000`. */
LaybyText layby_clock_exact_text(double time);
/* As exact, without the seconds or milliseconds that are zero: `25:05`. */
LaybyText layby_clock_short_text(double time);
/* For people, translated: `45 min`, `4 h 52 min`, `9 h`. */
LaybyText layby_duration_text(double minutes);

/* `08:00-10:00`. One that ends before it begins runs past midnight. */
gboolean layby_window_parse(const char *text, LaybyWindow *window);
/* The inverse of layby_window_parse(), to the millisecond. */
LaybyText layby_window_text(LaybyWindow window);
