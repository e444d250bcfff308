/* A workbook stores numbers, and its formats say which of them are times, dates or padded codes. */
#pragma once

#include "model/units.h"

typedef struct {
  gboolean date, time;
  guint digits;   /* `00000`: at least so many before the point */
  guint decimals; /* `0.00`: at least so many after it */
} LaybyNumberFormat;

/* `code` is such as `hh:mm`. */
LaybyNumberFormat layby_number_format_parse(const char *code);
LaybyNumberFormat layby_number_format_builtin(guint id);

/* The cell as text that loses nothing: `08:30:00`, `2026-12-22 08:30:00`, `8.30`, `00123`. */
LaybyText layby_number_format_apply(LaybyNumberFormat format, double number, gboolean from_1904);
