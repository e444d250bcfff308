/* Invented home-delivery days, in the setting of the paper's section 7. */
#pragma once

#include "model/day.h"

/* km: customers lie in a square from 0 to this, with the depot in its middle. */
#define LAYBY_GENERATED_SIDE 20.0

typedef enum {
  LAYBY_PATTERN_RANDOM,
  LAYBY_PATTERN_CLUSTER,
  LAYBY_PATTERN_MIXED,
  LAYBY_N_PATTERNS,
} LaybyPattern;

typedef enum {
  LAYBY_SLOTS_NONE,
  LAYBY_SLOTS_HALF_DAY,
  LAYBY_SLOTS_2H,
  LAYBY_SLOTS_1H,
  LAYBY_N_SLOTS,
} LaybySlots;

typedef struct {
  guint customers; /* 1 to LAYBY_MAX_CUSTOMERS */
  LaybyPattern pattern;
  LaybySlots windows;
  guint64 seed;
} LaybyRecipe;

#define LAYBY_RECIPE_DEFAULT                                                                       \
  { .customers = 100, .seed = 1 }

/* Sets `customers`, `pattern`, `windows` or `seed` from text, as the command line gives it. */
gboolean layby_recipe_set(LaybyRecipe *recipe, const char *name, const char *value, GError **error);

/* The same recipe gives the same day, and recipes that differ only in their windows give the same
 * customers. */
LaybyDay *layby_generate_day(const LaybyRecipe *recipe);
