#include "model/leg.h"

#include <math.h>

#define EARTH_RADIUS 6371.0088
/* A leg is sampled at so many points, and a key keeps each zone's count of them in five bits. */
#define ZONE_SAMPLES 20
#define ZONE_BITS 5
#define CLASS_KEY (G_GUINT64_CONSTANT(1) << 63)

G_STATIC_ASSERT(63 > LAYBY_MAX_ZONES * ZONE_BITS);

double layby_day_crow_distance(const LaybyDay *day, LaybyPoint a, LaybyPoint b) {
  if (!day->geographic)
    return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
  const double radians = G_PI / 180;
  double north = sin((b.y - a.y) * radians / 2), east = sin((b.x - a.x) * radians / 2);
  double haversine = north * north + cos(a.y * radians) * cos(b.y * radians) * east * east;
  return 2 * EARTH_RADIUS * asin(fmin(1, sqrt(haversine)));
}

static gboolean find_cell(const LaybyMatrix *matrix, const LaybyPlace *from, const LaybyPlace *to,
                          gsize *cell) {
  if (!matrix || !from || !to || (guint)from->matrix_row >= matrix->n_rows ||
      (guint)to->matrix_row >= matrix->n_rows)
    return FALSE;
  *cell = (gsize)from->matrix_row * matrix->n_rows + to->matrix_row;
  return TRUE;
}

LaybyLeg layby_day_leg(const LaybyDay *day, const LaybyPlace *from, const LaybyPlace *to) {
  const LaybyLeg no_road = {INFINITY, INFINITY};
  if (!from || !to || from->unlocated || to->unlocated)
    return no_road;
  if (from == to)
    return (LaybyLeg){0, 0};

  if (day->matrix) {
    gsize cell = 0;
    if (!find_cell(day->matrix, from, to, &cell))
      return no_road;
    LaybyLeg leg = {day->matrix->metres[cell] / 1000,
                    day->matrix->seconds[cell] / 60 * (1 + day->margin)};
    return isfinite(leg.distance + leg.minutes) ? leg : no_road;
  }

  double distance = layby_day_crow_distance(day, from->point, to->point);
  if (day->geographic) {
    distance *= day->detour;
  } else if (day->decimals != LAYBY_UNROUNDED) {
    double scale = pow(10, day->decimals);
    distance = round(distance * scale) / scale;
  }
  return (LaybyLeg){distance, distance * (60 / day->speed) * (1 + day->margin)};
}

double layby_day_free_flow(const LaybyDay *day) {
  double metres = 0, seconds = 0;
  /* The first row, which is the depot's, is sample enough. */
  for (guint to = 0; day->matrix && to < day->matrix->n_rows; to++) {
    if (isfinite(day->matrix->metres[to]) && isfinite(day->matrix->seconds[to])) {
      metres += day->matrix->metres[to];
      seconds += day->matrix->seconds[to];
    }
  }
  return metres > 0 && seconds > 0 ? fmax(1, round(3.6 * metres / seconds)) : day->speed;
}

static LaybyPoint between(LaybyPoint a, LaybyPoint b, double share) {
  return (LaybyPoint){a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share};
}

guint64 layby_day_leg_profile_key(const LaybyDay *day, const LaybyPlace *from,
                                  const LaybyPlace *to) {
  gsize cell = 0;
  if (find_cell(day->matrix, from, to, &cell) && day->matrix->classes)
    return CLASS_KEY | day->matrix->classes[cell];
  if (!from || !to || day->zones->len == 0)
    return 0;

  guint64 key = 0;
  for (guint sample = 0; sample < ZONE_SAMPLES; sample++) {
    LaybyPoint point = between(from->point, to->point, (sample + 0.5) / ZONE_SAMPLES);
    for (guint zone = MIN(day->zones->len, LAYBY_MAX_ZONES); zone-- > 0;) {
      if (layby_zone_contains(g_ptr_array_index(day->zones, zone), point)) {
        key += G_GUINT64_CONSTANT(1) << (zone * ZONE_BITS);
        break;
      }
    }
  }
  return key;
}

LaybyProfile *layby_day_leg_profile(const LaybyDay *day, const LaybyPlace *from,
                                    const LaybyPlace *to) {
  guint64 key = layby_day_leg_profile_key(day, from, to);
  if (key == 0)
    return layby_profile_ref(day->traffic);
  if (key & CLASS_KEY)
    return layby_profile_ref(g_ptr_array_index(day->matrix->profiles, key & ~CLASS_KEY));

  const LaybyProfile *parts[LAYBY_MAX_ZONES + 1];
  double weights[LAYBY_MAX_ZONES + 1];
  guint n_parts = 0, outside = ZONE_SAMPLES;
  for (guint zone = 0; key != 0; zone++, key >>= ZONE_BITS) {
    guint samples = key & ((1 << ZONE_BITS) - 1);
    if (samples > 0) {
      parts[n_parts] = ((const LaybyZone *)g_ptr_array_index(day->zones, zone))->traffic;
      weights[n_parts++] = (double)samples / ZONE_SAMPLES;
      outside -= samples;
    }
  }
  parts[n_parts] = day->traffic;
  weights[n_parts] = (double)outside / ZONE_SAMPLES;
  return layby_profile_blend(parts, weights, n_parts + (outside > 0));
}

LaybyPoint layby_day_leg_point(const LaybyDay *day, const LaybyPlace *from, const LaybyPlace *to,
                               double share) {
  share = CLAMP(share, 0, 1);
  const LaybyShape *shape = layby_shapes_find(day->shapes, from->point, to->point);
  if (!shape || shape->n_points < 2)
    return between(from->point, to->point, share);

  double left = 0;
  for (guint i = 1; i < shape->n_points; i++)
    left += share * layby_day_crow_distance(day, shape->points[i - 1], shape->points[i]);
  for (guint i = 1; i < shape->n_points; i++) {
    double length = layby_day_crow_distance(day, shape->points[i - 1], shape->points[i]);
    if (left < length)
      return between(shape->points[i - 1], shape->points[i], left / length);
    left -= length;
  }
  return shape->points[shape->n_points - 1];
}
