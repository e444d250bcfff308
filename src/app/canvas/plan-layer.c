#include "app/canvas/plan-layer.h"

#include "app/canvas/canvas.h"

#include <time.h>

#define SLOW_SECONDS 0.02

typedef struct {
  LaybyTheme theme;
  LaybyMap *map;
  LaybyViewport view;
  int route, scale;
  GdkTexture *texture;
  gboolean slow;
} Picture;

struct LaybyPlanLayer {
  GtkWidget *widget;
  gboolean heavy;
  Picture shown;
  GCancellable *painting; /* while the other thread is at work */
};

static void picture_clear(Picture *picture) {
  g_clear_pointer(&picture->map, layby_map_unref);
  g_clear_object(&picture->texture);
}

static void picture_free(gpointer picture) {
  picture_clear(picture);
  g_free(picture);
}

static gboolean same_view(const LaybyViewport *a, const LaybyViewport *b) {
  return a->scale == b->scale && a->centre.x == b->centre.x && a->centre.y == b->centre.y &&
         a->width == b->width && a->height == b->height;
}

static gboolean same_picture(const Picture *a, const Picture *b) {
  return a->map == b->map && a->route == b->route && a->scale == b->scale &&
         a->theme.kind == b->theme.kind && a->theme.font == b->theme.font &&
         same_view(&a->view, &b->view);
}

/* Not the wall clock: a busy machine does not make a picture slow. */
static double thread_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static void paint(Picture *picture) {
  double began = thread_seconds();
  cairo_t *cr = layby_picture_begin(picture->view.width, picture->view.height, picture->scale);
  layby_map_paint_plan(cr, &picture->theme, picture->map, &picture->view, picture->route);
  picture->texture = layby_picture_end(cr);
  picture->slow = thread_seconds() - began > SLOW_SECONDS;
}

static void paint_in_thread(GTask *task, gpointer source, gpointer picture,
                            GCancellable *cancellable) {
  paint(picture);
  g_task_return_boolean(task, TRUE);
}

static void on_painted(GObject *source, GAsyncResult *result, gpointer data) {
  if (!g_task_propagate_boolean(G_TASK(result), NULL))
    return;
  LaybyPlanLayer *layer = data;
  Picture *painted = g_task_get_task_data(G_TASK(result));
  g_clear_object(&layer->painting);
  picture_clear(&layer->shown);
  layer->shown = *painted;
  *painted = (Picture){0};
  gtk_widget_queue_draw(layer->widget);
}

static void start_painting(LaybyPlanLayer *layer, Picture wanted) {
  wanted.map = layby_map_ref(wanted.map);
  /* A new plan or selection changes the whole window at once, and the routes can come a frame
   * later. */
  gboolean can_wait = layer->heavy && same_view(&wanted.view, &layer->shown.view);
  if (!layer->shown.slow && !can_wait) {
    picture_clear(&layer->shown);
    layer->shown = wanted;
    paint(&layer->shown);
    return;
  }
  layer->painting = g_cancellable_new();
  g_autoptr(GTask) task = g_task_new(NULL, layer->painting, on_painted, layer);
  g_task_set_task_data(task, g_memdup2(&wanted, sizeof wanted), picture_free);
  g_task_run_in_thread(task, paint_in_thread);
}

void layby_plan_layer_snapshot(LaybyPlanLayer *layer, GtkSnapshot *snapshot,
                               const LaybyTheme *theme, const LaybyMap *map,
                               const LaybyViewport *view, int route) {
  Picture wanted = {*theme, (LaybyMap *)map, *view, route,
                    gtk_widget_get_scale_factor(layer->widget)};
  if (!layer->painting && !same_picture(&wanted, &layer->shown))
    start_painting(layer, wanted);
  if (!layer->shown.texture)
    return;

  const LaybyViewport *then = &layer->shown.view;
  double zoom = view->scale / then->scale;
  LaybyPoint middle = layby_viewport_place(view, then->centre);
  if (zoom < 64)
    gtk_snapshot_append_texture(snapshot, layer->shown.texture,
                                &GRAPHENE_RECT_INIT(middle.x - zoom * then->width / 2,
                                                    middle.y - zoom * then->height / 2,
                                                    zoom * then->width, zoom * then->height));
}

LaybyPlanLayer *layby_plan_layer_new(GtkWidget *widget) {
  LaybyPlanLayer *layer = g_new0(LaybyPlanLayer, 1);
  layer->widget = widget;
  return layer;
}

void layby_plan_layer_reset(LaybyPlanLayer *layer, gboolean heavy) {
  g_cancellable_cancel(layer->painting);
  g_clear_object(&layer->painting);
  picture_clear(&layer->shown);
  layer->shown.slow = layer->heavy = heavy;
}

void layby_plan_layer_free(LaybyPlanLayer *layer) {
  layby_plan_layer_reset(layer, FALSE);
  g_free(layer);
}
