/* Random numbers for the inner loop: SplitMix64. GRand is ten times slower and cannot be copied
 * for nothing, which replaying an iteration needs. */
#pragma once

#include <glib.h>

typedef struct {
  guint64 state;
} LaybyRandom;

static inline guint64 layby_scramble(guint64 bits) {
  bits = (bits ^ (bits >> 30)) * G_GUINT64_CONSTANT(0xbf58476d1ce4e5b9);
  bits = (bits ^ (bits >> 27)) * G_GUINT64_CONSTANT(0x94d049bb133111eb);
  return bits ^ (bits >> 31);
}

static inline guint64 layby_random_next(LaybyRandom *random) {
  random->state += G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);
  return layby_scramble(random->state);
}

/* From 0 to `count` - 1. */
static inline int layby_random_below(LaybyRandom *random, int count) {
  return (int)(((layby_random_next(random) >> 32) * (guint64)count) >> 32);
}

/* Above 0 and below 1. */
static inline double layby_random_unit(LaybyRandom *random) {
  return ((double)(gint64)(layby_random_next(random) >> 12) + 0.5) * 0x1p-52;
}

static inline gboolean layby_random_chance(LaybyRandom *random, double chance) {
  return layby_random_unit(random) < chance;
}

static inline void layby_random_shuffle(LaybyRandom *random, int *items, int count) {
  for (int i = 1; i < count; i++) {
    int other = layby_random_below(random, i + 1), item = items[i];
    items[i] = items[other];
    items[other] = item;
  }
}
