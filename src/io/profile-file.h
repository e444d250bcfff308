/* A congestion profile as a CSV file, saved in any way that orders may be: a row a step,
 * `07:00,0.5`, under an optional header. A value may be a percentage, and under the heading `delay`
 * it is the extra driving time, not the share of free-flow speed. */
#pragma once

#include "model/profile.h"

/* The profile is named after the file. */
LaybyProfile *layby_profile_load(const char *path, GError **error);
gboolean layby_profile_save(const LaybyProfile *profile, const char *path, GError **error);
