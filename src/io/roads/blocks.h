/* Covers the unknown cells of a table with few requests. */
#pragma once

#include "model/matrix.h"

/* Every leg from one of `rows` to one of `columns`. */
typedef struct {
  GArray *rows, *columns; /* guint */
} LaybyBlock;

/* LaybyBlock, none more than `side` long or wide, that cover every cell whose time is NAN. A new
 * place costs its row and its column. */
GArray *layby_blocks_cover(const LaybyMatrix *matrix, guint side);
