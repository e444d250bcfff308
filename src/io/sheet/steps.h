/* The steps of a reading, in their order. */
#pragma once

#include "io/sheet/remarks.h"

/* fits.c: whether most of a column's cells look like that meaning. An empty column fits none. */
gboolean layby_column_fits(const LaybyReading *reading, int column, LaybyMeaning meaning);
gboolean layby_column_repeats(const LaybyReading *reading, int column);
/* Whether it holds times of day, even in a form that Layby cannot read. */
gboolean layby_column_mentions_times(const LaybyReading *reading, int column);
/* Whether two columns hold times such as `8:30`, the second well after the first. */
gboolean layby_columns_bound_windows(const LaybyReading *reading, int opens, int closes);
/* Whether its header or its cells say that it holds a few minutes for each order. */
gboolean layby_column_counts_minutes(const LaybyReading *reading, int column);
/* Whether each order has a code of its own in it. */
gboolean layby_column_tells_rows_apart(const LaybyReading *reading, int column);

/* columns.c: gives each column its meaning. `chosen` is the `columns` setting, or NULL. */
gboolean layby_guess_columns(LaybyReading *reading, const char *chosen, GError **error);
/* FALSE, with a fault, if the columns cannot make a day. */
gboolean layby_columns_suffice(LaybyReading *reading);

/* rows.c: tells customers from depots, and both from totals and footers. */
void layby_sort_rows(LaybyReading *reading);

/* places.c */
typedef struct {
  gboolean geographic;
  int x, y, both;           /* columns, or LAYBY_NOWHERE */
  gboolean longitude_first; /* in a cell that holds both */
  double units_a_km;
} LaybyAxes;

LaybyAxes layby_judge_axes(LaybyReading *reading);
/* Sets the name, the address and the point. */
void layby_row_place(LaybyReading *reading, LaybyAxes axes, guint row, LaybyPlace *place);

/* quantities.c */
void layby_judge_decimal_marks(LaybyReading *reading, LaybyAxes axes);
gboolean layby_spot_number(const LaybyReading *reading, LaybySpot spot, double *number,
                           const char **unit);

typedef struct {
  int bare, two_parts; /* answers to LAYBY_ASK_DURATIONS */
} LaybyDurationStyle;

/* `day_fractions`: the windows are written so, which makes it likely of durations too. */
LaybyDurationStyle layby_judge_durations(LaybyReading *reading, gboolean day_fractions);
void layby_row_service(LaybyReading *reading, LaybyDurationStyle style, guint row, double *minutes);

/* windows.c */
typedef struct {
  int small, large; /* answers to LAYBY_ASK_TIMES, for numbers that could be hours and the rest */
  gboolean plain;   /* the plain CSV's own column, in which nothing is taken loosely */
  gboolean appointments; /* a lone time is a window of no length */
  gboolean past_noon;    /* some time is written as 13:00 or later, so 2:00 is at night */
  guint date_order;      /* an index into LaybyTypedTime.dates */
  guint32 first_date;    /* Julian; 0 if each window counts from its own date */
  LaybyText date;        /* for the day; empty if the sheet does not tell */
} LaybyTimeStyle;

LaybyTimeStyle layby_judge_times(LaybyReading *reading);
guint layby_row_windows(LaybyReading *reading, const LaybyTimeStyle *style, guint row,
                        LaybyWindow windows[LAYBY_MAX_WINDOWS]);

/* day.c */
void layby_build_day(LaybyReading *reading, LaybyDay *day);

/* rounds.c */
gboolean layby_check_stop_order(LaybyReading *reading, guint row);
/* NULL if the sheet has no rounds. */
LaybyPlan *layby_build_rounds(LaybyReading *reading, LaybyDay *day);

/* strays.c: warns of orders that are hidden, cancelled or for another day, and dates the day. */
void layby_check_strays(LaybyReading *reading, LaybyDay *day);

/* checks.c: warns of points that are probably wrong. */
void layby_check_points(LaybyReading *reading, const LaybyDay *day);
/* The median of each coordinate, which a few wrong points do not move. */
LaybyPoint layby_middle_point(const GArray *points);
/* Whether `point` is far from `depot`, and would be near with its coordinates exchanged. */
gboolean layby_looks_swapped(LaybyPoint point, LaybyPoint depot);
