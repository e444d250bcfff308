/* Seeded draws for generated days and the stress test. */
#pragma once

#include <glib.h>
#include <math.h>

static inline GRand *layby_random_new(guint64 seed) {
  const guint32 halves[] = {(guint32)seed, (guint32)(seed >> 32)};
  return g_rand_new_with_seed_array(halves, G_N_ELEMENTS(halves));
}

/* With a mean of 1. */
static inline double layby_random_exponential(GRand *random) {
  return -log(1 - g_rand_double(random));
}
