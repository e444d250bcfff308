/* Speed over the 24 hours, as a chart that the planner can draw on. */
#pragma once

#include "model/plan.h"
#include "render/paint.h"

typedef struct {
  const LaybyProfile *traffic;
  const LaybyProfile *backdrop; /* a dashed curve to compare with, or NULL */
  double free_flow;             /* the km/h of a share of 1 */
  double fastest;               /* the share that the chart has room for: 1 or more */
  LaybyWindow working;          /* the hours outside it are dimmed */
  LaybyWindow chosen;           /* marked, and read out above the chart, unless it has no length */
  const LaybyPlan *plan;        /* its late deliveries are marked; may be NULL */
} LaybyProfileScene;

/* The highest share in the profile, and at least 1. */
double layby_profile_fastest(const LaybyProfile *traffic);
/* `17:00–17:15: 24 km/h, 100% delay`. */
char *layby_profile_readout(const LaybyProfile *traffic, LaybyWindow period, double free_flow);

/* The time and the share at a point, which may lie outside the chart. */
LaybyStep layby_profile_scene_at(const LaybyProfileScene *scene, LaybyBox box, double x, double y);
void layby_paint_profile(cairo_t *cr, const LaybyTheme *theme, const LaybyProfileScene *scene,
                         LaybyBox box);
