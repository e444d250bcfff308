/* A small plan with one of everything, and a way to look at what was painted. */
#pragma once

#include "model/project.h"
#include "render/paint.h"
#include "schedule/reasons.h"
#include "schedule/retime.h"
#include "support/days.h"

#include <math.h>

#define AWKWARD_NAME "Smith & Sons <b> Ωμέγα Пекарня"

enum {
  A,
  B,
  C,
  D
};

/* A km takes a minute.
 * Van 1: 06:00 drive to A (100), service 30, break 45, drive to B (100) with a roadside break of 20
 *        after 40 km, wait 10, service 20, drive home (200) with a roadside break of 30.
 * Van 2: C and back without a break, which is 30 min too much driving.
 * D is unplanned. */
static inline LaybyProject *scene_new(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC_UK, "06:00-20:00");
  LaybyCustomer *first = layby_test_add_customer(day, "A", 100, 0, "07:00-08:00", 30);
  g_free(first->place.name);
  first->place.name = g_strdup(AWKWARD_NAME);
  layby_test_add_customer(day, "B", 200, 0, "", 20);
  layby_test_add_customer(day, "C", 0, 150, "", 10);
  layby_test_add_customer(day, "D", 150, 120, "", 10);

  g_autoptr(LaybyPlan) plan = layby_plan_new();
  g_ptr_array_add(plan->routes, layby_test_timed_route(
                                    day, "06:00, drive A 100, service 30, break 45, drive B 40, "
                                         "roadside 20, drive B 60, wait 10, service 20, "
                                         "drive depot 170, roadside 30, drive depot 30"));
  g_ptr_array_add(plan->routes,
                  layby_test_timed_route(day, "06:00, drive C 150, service 10, drive depot 150"));
  layby_plan_route(plan, 1)->vehicle.number = 2;
  for (guint i = 0; i < plan->routes->len; i++) {
    GArray *segments = layby_plan_route(plan, i)->segments;
    for (guint s = 0; s < segments->len; s++) {
      LaybySegment *segment = &g_array_index(segments, LaybySegment, s);
      segment->distance = segment->kind == LAYBY_SEGMENT_DRIVE ? segment->end - segment->start : 0;
    }
    layby_find_break_reasons(day, layby_plan_route(plan, i));
  }
  layby_plan_complete(day, plan, LAYBY_EFFORT_QUICK);
  return layby_project_new(day, plan);
}

static inline cairo_t *canvas_new(double width, double height) {
  g_autoptr(cairo_surface_t) surface =
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)width, (int)height);
  return cairo_create(surface);
}

/* How far the pixel is from the colour: the largest difference in a channel, from 0 to 1. */
static inline double pixel_distance(cairo_t *cr, double x, double y, LaybyColour colour) {
  cairo_surface_t *surface = cairo_get_target(cr);
  g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_surface_flush(surface);
  const guint32 *pixels = (const guint32 *)(void *)cairo_image_surface_get_data(surface);
  guint32 pixel = pixels[(int)y * cairo_image_surface_get_width(surface) + (int)x];
  return fmax(fabs((pixel >> 16 & 0xff) / 255.0 - colour.red),
              fmax(fabs((pixel >> 8 & 0xff) / 255.0 - colour.green),
                   fabs((pixel & 0xff) / 255.0 - colour.blue)));
}
