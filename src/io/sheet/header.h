/* Finds the header among the titles and other rows at the top of a sheet. */
#pragma once

#include "io/sheet/grid.h"

/* What a column that says where a row is adds to the score. */
#define LAYBY_PLACE_SCORE 4

typedef struct {
  guint row;    /* in the grid. With no header, this is the first row of orders */
  guint n_rows; /* 0 if there is none; 2 if units, or `from` and `to`, stand under the names */
  guint score;  /* higher for more known names, and most for those that say where a row is */
} LaybyHeader;

LaybyHeader layby_header_find(const LaybyGrid *grid);
char *layby_header_text(const LaybyGrid *grid, LaybyHeader header, guint column);
/* Whether `row` of a sheet is its header again, as at the top of a new page. */
gboolean layby_header_repeats(const LaybyGrid *grid, LaybyHeader header, guint row);
