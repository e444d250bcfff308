/* The duty of a list of stops, straight from the day. For one thread at a time. */
#pragma once

#include "schedule/timetable.h"

typedef struct {
  const LaybyDay *day;
  LaybyPaces *paces;
  LaybyBreaks *breaks;
  LaybyDuty duty;
  GArray *visits, *windows;
  GArray *distances;  /* of the leg to each visit */
  gboolean on_duty;   /* the type has a depot and hours */
  gboolean has_roads; /* a leg without a road is given no length */
} LaybyRouteDuty;

/* `day` must outlive it. */
LaybyRouteDuty *layby_route_duty_new(const LaybyDay *day);
void layby_route_duty_free(LaybyRouteDuty *self);

void layby_route_duty_set(LaybyRouteDuty *self, guint type, const int *stops, guint n_stops);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyRouteDuty, layby_route_duty_free)
