/* The congestion profiles that the planner has saved under a name, for any day. Each is a CSV file
 * in the user's data folder. */
#pragma once

#include "model/profile.h"

/* In the order of the planner's alphabet. */
GStrv layby_own_profile_names(void);
gboolean layby_own_profile_exists(const char *name);
LaybyProfile *layby_own_profile_load(const char *name, GError **error);
/* Replaces one of that name. */
gboolean layby_own_profile_save(const char *name, const LaybyProfile *profile, GError **error);
gboolean layby_own_profile_delete(const char *name, GError **error);
