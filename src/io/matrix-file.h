/* The matrix file: an OSRM table reply, optionally with a profile for each leg.
 *
 * Its rows are in the order of the day's rows. So a reader of days numbers each place's
 * `matrix_row` in the order of its file, though there is no matrix yet. Where the places are not
 * numbered from 0 without a gap, the depots come first, then the customers. */
#pragma once

#include "model/project.h"

#include <gio/gio.h>

/* Every LaybyPlace of the day, in the order of its rows. The places stay the day's. */
GPtrArray *layby_places_in_row_order(const LaybyDay *day);
/* Gives each place of the caller's own copy of a day its row in that order. */
void layby_number_places(LaybyDay *day);

/* A matrix of `n_rows` rows, or an error that names the line. */
LaybyMatrix *layby_matrix_parse(GBytes *bytes, const char *name, guint n_rows, GError **error);
/* Gives the caller's own copy of a day the matrix in `path`. */
gboolean layby_matrix_load(LaybyDay *day, const char *path, GError **error);

/* The day's legs in free flow, whether it has a matrix or straight lines. */
gboolean layby_matrix_write(const LaybyProject *project, GOutputStream *stream, GError **error);
