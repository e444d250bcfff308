/* The congestion profiles that come with Layby. */
#pragma once

#include "model/profile.h"

typedef struct {
  const char *id;          /* as --congestion takes it: `TD1`, `S2`, `london` */
  const char *title;       /* translate with _() */
  const char *description; /* translate with _(); says so if the curve is a reconstruction */
} LaybyPreset;

const LaybyPreset *layby_presets(guint *n_presets);
/* The preset's profile, named by its id, in any letter case; NULL if there is no such preset. */
LaybyProfile *layby_preset_profile(const char *id);
