/* An area with traffic of its own. */
#pragma once

#include "model/place.h"
#include "model/profile.h"

#define LAYBY_MAX_ZONES 12

typedef struct {
  char *name;
  GArray *outline; /* LaybyPoint; three or more, and the last joins the first */
  LaybyProfile *traffic;
} LaybyZone;

/* Without an outline yet, in free flow. */
LaybyZone *layby_zone_new(const char *name);
LaybyZone *layby_zone_copy(const LaybyZone *zone);
void layby_zone_free(LaybyZone *zone);
gboolean layby_zone_contains(const LaybyZone *zone, LaybyPoint point);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyZone, layby_zone_free)
