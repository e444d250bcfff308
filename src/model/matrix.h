/* Legs that come from a file or a routing server instead of straight lines. */
#pragma once

#include "model/profile.h"

#define LAYBY_MAX_MATRIX_ROWS 5000

/* Filled in by its maker, then immutable and shared. The cell of a leg is `from * n_rows + to`.
 * It keeps the file's units, so that it is written back digit for digit. */
typedef struct {
  guint n_rows;
  double *seconds;     /* in free flow; INFINITY where there is no road */
  double *metres;      /* INFINITY where there is no road */
  GPtrArray *profiles; /* LaybyProfile; empty if every leg follows the day's traffic */
  guint16 *classes;    /* indexes into `profiles`; NULL if that is empty */
  char *source;        /* the server or file that it came from; never NULL */
} LaybyMatrix;

/* All legs are of no length. */
LaybyMatrix *layby_matrix_new(guint n_rows, const char *source);
LaybyMatrix *layby_matrix_ref(const LaybyMatrix *matrix);
void layby_matrix_unref(LaybyMatrix *matrix);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyMatrix, layby_matrix_unref)
