/* Road distances, times and shapes from an OSRM server. It is sent coordinates and nothing else. */
#pragma once

#include "io/roads/server.h"
#include "model/plan.h"

/* A place further than this from the nearest road has probably got wrong coordinates. */
#define LAYBY_FAR_FROM_ROAD_KM 0.25

typedef struct {
  guint place; /* as layby_day_place() counts */
  double km;
} LaybyFarPlace;

/* A sentence for the planner. */
char *layby_far_place_describe(const LaybyDay *day, LaybyFarPlace far);

/* The places that were added or moved since the day got its matrix. No road leads to them. */
guint layby_day_count_without_roads(const LaybyDay *day);

/* A copy of the day that follows straight lines. */
LaybyDay *layby_day_without_roads(const LaybyDay *day);

/* Whether the server answers as OSRM does. It sends none of the planner's data. */
gboolean layby_osrm_test(LaybyServer *server, GCancellable *cancellable, GError **error);

/* A copy of the day with a matrix of every place that has coordinates. It asks only for the legs
 * that neither the cache nor the day has from this server, and caches each block as it comes.
 * `far` gets a LaybyFarPlace for each place that the server had to move a long way. */
LaybyDay *layby_osrm_fetch_matrix(LaybyServer *server, const LaybyDay *day, GArray *far,
                                  const LaybyWatch *watch, GError **error);

/* Whether the plan has a leg with a road but no shape. */
gboolean layby_plan_lacks_shapes(const LaybyDay *day, const LaybyPlan *plan);
/* Sets `shapes` to those of the plan's legs, asking for the ones that the day lacks. On an error it
 * is set as well, to those that could be had. */
gboolean layby_osrm_fetch_shapes(LaybyServer *server, const LaybyDay *day, const LaybyPlan *plan,
                                 LaybyShapes **shapes, const LaybyWatch *watch, GError **error);
