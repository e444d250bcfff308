/* What a frame of each canvas costs, in CPU time, on generated days of 1,000 and 10,000 customers.
 * Fails if a frame of the smaller day takes over 16 ms. */
#include "render/gantt.h"
#include "render/map.h"
#include "solver/solver.h"
#include "study/generate.h"

#include <stdlib.h>
#include <time.h>

#define FRAME_MS 16.0
#define REPEATS 15

typedef struct {
  const LaybyDay *day;
  const LaybyPlan *plan;
  const LaybyMap *map;
  LaybyViewport view;
  LaybyGantt gantt;
  LaybyFocus focus;
} Scene;

static void paint_map(cairo_t *cr, const Scene *scene) {
  layby_map_paint(cr, layby_theme(LAYBY_THEME_LIGHT), scene->map, &scene->view, scene->focus);
}

static void paint_new_plan(cairo_t *cr, const Scene *scene) {
  g_autoptr(LaybyMap) map = layby_map_new(scene->day, scene->plan);
  layby_map_paint(cr, layby_theme(LAYBY_THEME_LIGHT), map, &scene->view, scene->focus);
}

static void paint_zoomed_map(cairo_t *cr, const Scene *scene) {
  Scene zoomed = *scene;
  layby_viewport_zoom(&zoomed.view, 4, scene->view.width / 3, scene->view.height / 3);
  paint_map(cr, &zoomed);
}

/* All that the main thread paints of a map whose routes another thread is painting. */
static void paint_around_routes(cairo_t *cr, const Scene *scene) {
  const LaybyTheme *theme = layby_theme(LAYBY_THEME_LIGHT);
  layby_map_paint_backdrop(cr, theme, &scene->view);
  layby_map_paint_focus(cr, theme, scene->map, &scene->view, scene->focus);
  layby_map_paint_scale(cr, theme, &scene->view);
}

static void hit_map(cairo_t *cr, const Scene *scene) {
  layby_map_hit(scene->map, &scene->view, scene->focus, 5, 5);
}

static void paint_gantt(cairo_t *cr, const Scene *scene) {
  LaybyGantt gantt = scene->gantt;
  layby_gantt_lay_out(&gantt, 1920, 460, scene->focus.route);
  layby_gantt_paint(cr, layby_theme(LAYBY_THEME_LIGHT), &gantt, scene->focus);
}

static int compare(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median_ms(void (*frame)(cairo_t *, const Scene *), const Scene *scene) {
  g_autoptr(cairo_surface_t) surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 1920, 640);
  double times[REPEATS];
  for (int i = 0; i < REPEATS; i++) {
    g_autoptr(cairo_t) cr = cairo_create(surface);
    clock_t began = clock();
    frame(cr, scene);
    times[i] = 1000.0 * (double)(clock() - began) / CLOCKS_PER_SEC;
  }
  qsort(times, REPEATS, sizeof *times, compare);
  return times[REPEATS / 2];
}

/* Returns the slowest frame. The sizes are those of the panes on a 1920 x 1080 screen. */
static double measure(guint n_customers) {
  static const struct {
    const char *name;
    void (*frame)(cairo_t *, const Scene *);
  } frames[] = {
      {"map", paint_map},
      {"map, new plan", paint_new_plan},
      {"map, zoomed in", paint_zoomed_map},
      {"map without routes", paint_around_routes},
      {"map hit test", hit_map},
      {"Gantt chart", paint_gantt},
  };
  g_autoptr(LaybyDay) day =
      layby_generate_day(&(LaybyRecipe){n_customers, LAYBY_PATTERN_MIXED, LAYBY_SLOTS_2H, 1});
  day->rules.set = LAYBY_RULES_EC_UK;
  g_autoptr(LaybyPlan) plan = layby_solve(
      day, NULL, &(LaybySearch){.iterations = 200, .threads = 1, .seed = 1}, NULL, NULL);
  g_autoptr(LaybyMap) map = layby_map_new(day, plan);
  Scene plain = {day,
                 plan,
                 map,
                 layby_map_fit(map, -1, 1060, 580),
                 layby_gantt_whole(day, plan, 1920, 460),
                 LAYBY_NO_FOCUS};
  Scene focused = plain;
  guint customer = layby_route_stop(layby_plan_route(plan, 0), 0);
  focused.focus = (LaybyFocus){0, &customer, 1, 12 * 60};

  g_print("%u customers, %u routes\n%-22s%10s%24s\n", n_customers, plan->routes->len, "ms a frame",
          "plain", "selection and cursor");
  double slowest = 0;
  for (guint i = 0; i < G_N_ELEMENTS(frames); i++) {
    double a = median_ms(frames[i].frame, &plain), b = median_ms(frames[i].frame, &focused);
    g_print("%-22s%10.1f%24.1f\n", frames[i].name, a, b);
    slowest = MAX(slowest, MAX(a, b));
  }
  g_print("\n");
  return slowest;
}

int main(void) {
  double slowest = measure(1000);
  measure(10000);
  return slowest <= FRAME_MS ? EXIT_SUCCESS : EXIT_FAILURE;
}
