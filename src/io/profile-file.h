/* A congestion profile as a CSV file: a row a step, `07:00,0.5`, under an optional header. */
#pragma once

#include "model/profile.h"

/* The profile is named after the file. */
LaybyProfile *layby_profile_load(const char *path, GError **error);
gboolean layby_profile_save(const LaybyProfile *profile, const char *path, GError **error);
