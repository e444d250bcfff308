#include "model/matrix.h"

LaybyMatrix *layby_matrix_new(guint n_rows, const char *source) {
  LaybyMatrix *matrix = g_atomic_rc_box_new0(LaybyMatrix);
  gsize cells = (gsize)n_rows * n_rows;
  matrix->n_rows = n_rows;
  matrix->seconds = g_new0(double, cells);
  matrix->metres = g_new0(double, cells);
  matrix->profiles = g_ptr_array_new_with_free_func((GDestroyNotify)layby_profile_unref);
  matrix->source = g_strdup(source ? source : "");
  return matrix;
}

LaybyMatrix *layby_matrix_ref(const LaybyMatrix *matrix) {
  return g_atomic_rc_box_acquire((LaybyMatrix *)matrix);
}

static void clear_matrix(gpointer data) {
  LaybyMatrix *matrix = data;
  g_free(matrix->seconds);
  g_free(matrix->metres);
  g_ptr_array_unref(matrix->profiles);
  g_free(matrix->classes);
  g_free(matrix->source);
}

void layby_matrix_unref(LaybyMatrix *matrix) {
  g_atomic_rc_box_release_full(matrix, clear_matrix);
}
