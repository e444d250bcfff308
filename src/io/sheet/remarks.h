/* How the steps of a reading say what they found. */
#pragma once

#include "io/sheet/reading.h"

typedef struct {
  int row, column;
} LaybySpot;

#define LAYBY_WHOLE_SHEET ((LaybySpot){LAYBY_NOWHERE, LAYBY_NOWHERE})

static inline LaybySpot layby_spot(guint row, int column) {
  return (LaybySpot){(int)row, column};
}

/* A fault in a row marks the row as bad. */
void layby_remark(LaybyReading *reading, LaybyRemarkKind kind, LaybySpot spot, const char *format,
                  ...) G_GNUC_PRINTF(4, 5);
/* Gives the last remark the flag that settles it. */
void layby_advise(LaybyReading *reading, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* `expected` is such as "a number". Returns FALSE. */
gboolean layby_bad_cell(LaybyReading *reading, LaybySpot spot, const char *expected);

/* Returns the answer that the settings give. Without one it returns `fallback`, and makes a remark
 * of `kind`, the first time: a question leaves the matter open, and any other kind assumes it. */
int layby_ask(LaybyReading *reading, LaybySheetQuestion question, guint offered, int fallback,
              LaybyRemarkKind kind, LaybySpot spot, const char *format, ...) G_GNUC_PRINTF(7, 8);
/* The answer that the settings give, or else `judged`. */
int layby_given_or(const LaybyReading *reading, LaybySheetQuestion question, int judged);

void layby_remark_clear(gpointer remark);
