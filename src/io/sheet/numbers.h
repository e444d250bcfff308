/* Numbers and coordinates as people type them. */
#pragma once

#include "io/sheet/grid.h"

/* `1,250` has two readings. */
typedef struct {
  double with_point; /* if the decimal mark is a point; NAN if it cannot be */
  double with_comma;
  const char *unit; /* the usual name of the unit after it; NULL if there is none */
} LaybyTypedNumber;

/* FALSE if it has no reading. */
gboolean layby_cell_number(const LaybyCell *cell, LaybyTypedNumber *number);

/* Digits with at most one decimal mark and no thousands marks. */
typedef struct {
  double value;
  guint digits, decimals; /* before and after the mark */
  char mark;              /* 0 if there is none */
} LaybyDecimal;

/* Moves `*text` past a decimal whose mark is one of `marks`. */
gboolean layby_scan_decimal(const char **text, const char *marks, LaybyDecimal *decimal);
void layby_skip_spaces(const char **text);
/* Moves `*text` past a hyphen, a dash or a minus sign. */
gboolean layby_skip_dash(const char **text);
/* Moves `*text` past `word`, in any letter case. */
gboolean layby_skip_text(const char **text, const char *word);

/* Moves `*text` past a number of so many digits. */
gboolean layby_scan_whole(const char **text, guint least_digits, guint most_digits, guint *value);

typedef struct {
  char text[32];
} LaybyWord;

/* The letters at `*text`, which it moves past; empty if there are none or too many. */
LaybyWord layby_scan_word(const char **text);

typedef struct {
  double degrees;
  guint decimals; /* minutes and seconds of arc count as many */
  char mark;
  char compass; /* N, S, E or W; 0 if it names none */
} LaybyAngle;

/* `-1.549`, `1,549 W` or `1°32'56.4"W`. */
gboolean layby_cell_angle(const char *text, LaybyAngle *angle);
/* Two angles in one cell. They come in the order typed, unless the cell itself says which is which:
 * then the latitude is first, and both have a compass point. */
gboolean layby_cell_point(const char *text, LaybyAngle angles[2]);
