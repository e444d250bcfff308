/* The small signs that the map, the charts and the run sheets share. Each differs from the others
 * by shape, so that none depends on colour. */
#pragma once

#include "render/paint.h"

typedef enum {
  LAYBY_SYMBOL_STOP,
  LAYBY_SYMBOL_DEPOT,
  LAYBY_SYMBOL_BREAK,
  LAYBY_SYMBOL_UNPLANNED,
  LAYBY_SYMBOL_FAULT,
  LAYBY_SYMBOL_LOCK,
  LAYBY_SYMBOL_PIN,
} LaybySymbolKind;

typedef struct {
  LaybySymbolKind kind;
  double radius;
  LaybyColour colour;
} LaybySymbol;

void layby_paint_symbol(cairo_t *cr, const LaybyTheme *theme, LaybySymbol symbol, double x,
                        double y);
/* The same at each of `points` (LaybyPoint), and many times faster on pixels. */
void layby_paint_symbols(cairo_t *cr, const LaybyTheme *theme, LaybySymbol symbol,
                         const GArray *points);
