#include "model/shapes.h"

#include <string.h>

struct LaybyShapes {
  GTree *by_ends; /* its keys are the LaybyShape */
};

static int compare_ends(gconstpointer a, gconstpointer b, gpointer data) {
  const LaybyShape *one = a, *other = b;
  const double ours[] = {one->from.x, one->from.y, one->to.x, one->to.y};
  const double theirs[] = {other->from.x, other->from.y, other->to.x, other->to.y};
  for (guint i = 0; i < G_N_ELEMENTS(ours); i++)
    if (ours[i] != theirs[i])
      return ours[i] < theirs[i] ? -1 : 1;
  return 0;
}

LaybyShapes *layby_shapes_new(void) {
  LaybyShapes *shapes = g_atomic_rc_box_new0(LaybyShapes);
  shapes->by_ends = g_tree_new_full(compare_ends, NULL, g_free, NULL);
  return shapes;
}

LaybyShapes *layby_shapes_ref(const LaybyShapes *shapes) {
  return g_atomic_rc_box_acquire((LaybyShapes *)shapes);
}

static void clear_shapes(gpointer shapes) {
  g_tree_unref(((LaybyShapes *)shapes)->by_ends);
}

void layby_shapes_unref(LaybyShapes *shapes) {
  g_atomic_rc_box_release_full(shapes, clear_shapes);
}

void layby_shapes_add(LaybyShapes *shapes, LaybyPoint from, LaybyPoint to, const LaybyPoint *points,
                      guint n_points) {
  LaybyShape *shape = g_malloc(sizeof *shape + n_points * sizeof *points);
  *shape = (LaybyShape){from, to, n_points};
  if (n_points > 0)
    memcpy(shape->points, points, n_points * sizeof *points);
  g_tree_replace(shapes->by_ends, shape, shape);
}

const LaybyShape *layby_shapes_find(const LaybyShapes *shapes, LaybyPoint from, LaybyPoint to) {
  return shapes ? g_tree_lookup(shapes->by_ends, &(LaybyShape){from, to, 0}) : NULL;
}

static gboolean list_shape(gpointer shape, gpointer value, gpointer list) {
  g_ptr_array_add(list, shape);
  return FALSE;
}

GPtrArray *layby_shapes_list(const LaybyShapes *shapes) {
  GPtrArray *list = g_ptr_array_new();
  if (shapes)
    g_tree_foreach(shapes->by_ends, list_shape, list);
  return list;
}
