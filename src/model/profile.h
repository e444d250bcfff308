/* Congestion: speed over the day, as a share of free flow. */
#pragma once

#include <glib.h>

#define LAYBY_MIN_SHARE 0.001
#define LAYBY_MAX_SHARE 1000.0

typedef struct {
  double from;  /* a time in [0, 24 h) */
  double share; /* of free-flow speed, until the next step */
} LaybyStep;

/* Immutable and shared. It repeats every 24 h. Its steps rise in time, the first is at 00:00, and
 * no two in a row have the same share. */
typedef struct {
  char *name; /* a preset's id or the planner's own name; NULL if it has none */
  guint n_steps;
  LaybyStep *steps;
} LaybyProfile;

/* `steps` rise in time. The share before the first is 1, so no steps at all mean free flow. */
LaybyProfile *layby_profile_new(const char *name, const LaybyStep *steps, guint n_steps);
/* `none`, or steps such as `07:00=0.5,09:30=1`. */
LaybyProfile *layby_profile_parse(const char *text, GError **error);
/* The inverse of layby_profile_parse(), with times to the millisecond. */
char *layby_profile_to_string(const LaybyProfile *profile);
LaybyProfile *layby_profile_ref(const LaybyProfile *profile);
void layby_profile_unref(LaybyProfile *profile);

double layby_profile_share_at(const LaybyProfile *profile, double time);
/* The first time after `time` at which the share may change; INFINITY if it never does. */
double layby_profile_next_change(const LaybyProfile *profile, double time);
gboolean layby_profile_is_free_flow(const LaybyProfile *profile);
/* Compares the steps, not the names. */
gboolean layby_profile_equal(const LaybyProfile *a, const LaybyProfile *b);
/* Every delay (1 / share - 1) times `factor`: 0 gives free flow, 2 twice the congestion. */
LaybyProfile *layby_profile_scale(const LaybyProfile *profile, double factor);
/* The profile of a road that has `weights[i]` of its length under `parts[i]`; they add up to 1. */
LaybyProfile *layby_profile_blend(const LaybyProfile *const *parts, const double *weights,
                                  guint n_parts);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyProfile, layby_profile_unref)
