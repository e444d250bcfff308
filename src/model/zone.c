#include "model/zone.h"

LaybyZone *layby_zone_new(const char *name) {
  LaybyZone *zone = g_new0(LaybyZone, 1);
  zone->name = g_strdup(name);
  zone->outline = g_array_new(FALSE, FALSE, sizeof(LaybyPoint));
  zone->traffic = layby_profile_new(NULL, NULL, 0);
  return zone;
}

LaybyZone *layby_zone_copy(const LaybyZone *zone) {
  LaybyZone *copy = g_new0(LaybyZone, 1);
  copy->name = g_strdup(zone->name);
  copy->outline = g_array_copy(zone->outline);
  copy->traffic = layby_profile_ref(zone->traffic);
  return copy;
}

void layby_zone_free(LaybyZone *zone) {
  g_free(zone->name);
  g_array_unref(zone->outline);
  layby_profile_unref(zone->traffic);
  g_free(zone);
}

gboolean layby_zone_contains(const LaybyZone *zone, LaybyPoint point) {
  /* A ray to the east crosses the outline an odd number of times from inside. */
  gboolean inside = FALSE;
  for (guint i = 0, before = zone->outline->len - 1; i < zone->outline->len; before = i++) {
    LaybyPoint a = g_array_index(zone->outline, LaybyPoint, before);
    LaybyPoint b = g_array_index(zone->outline, LaybyPoint, i);
    if ((a.y > point.y) != (b.y > point.y) &&
        point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x))
      inside = !inside;
  }
  return inside;
}
