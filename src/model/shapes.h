/* The lines that legs follow along the roads, found by their two ends. */
#pragma once

#include "model/place.h"

typedef struct {
  LaybyPoint from, to; /* the two places, which may lie off the road */
  guint n_points;
  LaybyPoint points[];
} LaybyShape;

/* Filled in by its maker, then immutable and shared. */
typedef struct LaybyShapes LaybyShapes;

LaybyShapes *layby_shapes_new(void);
LaybyShapes *layby_shapes_ref(const LaybyShapes *shapes);
void layby_shapes_unref(LaybyShapes *shapes);

void layby_shapes_add(LaybyShapes *shapes, LaybyPoint from, LaybyPoint to, const LaybyPoint *points,
                      guint n_points);
/* NULL if `shapes` is NULL or lacks that leg, which is then drawn straight. */
const LaybyShape *layby_shapes_find(const LaybyShapes *shapes, LaybyPoint from, LaybyPoint to);
/* Every LaybyShape, in a fixed order. The array is the caller's; the shapes are not. */
GPtrArray *layby_shapes_list(const LaybyShapes *shapes);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyShapes, layby_shapes_unref)
