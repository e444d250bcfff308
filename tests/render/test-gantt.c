#include "render/captions.h"
#include "render/clock-plot.h"
#include "render/gantt.h"
#include "render/scenes.h"

static LaybyPoint point_at(const LaybyGantt *gantt, guint row, const char *clock) {
  LaybyBox box = layby_gantt_row_box(gantt, row);
  return (LaybyPoint){layby_time_axis_x(&gantt->axis, layby_test_clock(clock)),
                      box.y + box.height / 2};
}

static void test_axis(void) {
  const LaybyWindow whole = {360, 1200};
  LaybyTimeAxis axis = {360, 1200, 100, 840};
  g_assert_cmpfloat(layby_time_axis_step(&axis), ==, 60);
  layby_time_axis_zoom(&axis, 4, 340, whole);
  g_assert_cmpfloat_with_epsilon(layby_time_axis_time(&axis, 340), 600, 1e-9);
  g_assert_cmpfloat(layby_time_axis_step(&axis), ==, 15);
  layby_time_axis_scroll(&axis, 5000, whole);
  g_assert_cmpfloat_with_epsilon(axis.from, 990, 1e-9);
  layby_time_axis_zoom(&axis, 0.01, 340, whole);
  g_assert_true(axis.from == 360 && axis.to == 1200);
}

static void test_every_segment_has_a_caption(void) {
  static const struct {
    const char *clock, *caption;
  } cases[] = {
      {"06:30", "Drive to " AWKWARD_NAME "\n06:00–07:40 · 1 h 40 min\n100.0 km · 60 km/h"},
      {"07:55", AWKWARD_NAME "\nVan 1, stop 1: 07:40–08:10\nWindow: 07:00–08:00"},
      {"08:30", "Break at " AWKWARD_NAME "\n08:10–08:55 · 45 min\n"},
      {"09:45", "Roadside break on the way to B\n09:35–09:55 · 20 min\n"},
      {"11:00", "Wait at B\n10:55–11:05 · 10 min"},
  };
  g_autoptr(LaybyProject) scene = scene_new();
  LaybyGantt gantt = layby_gantt_whole(scene->day, scene->plan, 1200, 300);
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    LaybyPoint at = point_at(&gantt, 0, cases[i].clock);
    LaybyGanttHit hit = layby_gantt_hit(&gantt, at.x, at.y);
    g_assert_cmpint(hit.part, ==, LAYBY_GANTT_SEGMENT);
    g_autofree char *caption = layby_caption_segment(scene->day, scene->plan, hit.route, hit.index);
    g_autofree char *start = g_strndup(caption, strlen(cases[i].caption));
    g_assert_cmpstr(start, ==, cases[i].caption);
  }
}

static void test_slots(void) {
  static const struct {
    guint row;
    const char *clock;
    guint position;
  } cases[] = {{0, "06:10", 0}, {0, "07:50", 0}, {0, "08:00", 1},
               {0, "11:20", 2}, {1, "08:00", 0}, {1, "15:00", 1}};
  g_autoptr(LaybyProject) scene = scene_new();
  LaybyGantt gantt = layby_gantt_whole(scene->day, scene->plan, 1200, 300);
  LaybyGanttSlot slot, again;
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    LaybyPoint at = point_at(&gantt, cases[i].row, cases[i].clock);
    g_assert_true(layby_gantt_slot_at(&gantt, at.x, at.y, &slot));
    g_assert_cmpuint(slot.vehicle.number, ==, cases[i].row + 1);
    g_assert_cmpuint(slot.position, ==, cases[i].position);
    g_assert_true(layby_gantt_slot_at(&gantt, layby_gantt_slot_box(&gantt, slot).x, at.y, &again));
    g_assert_cmpuint(again.position, ==, slot.position);
  }
  g_assert_false(layby_gantt_slot_at(&gantt, 600, 5, &slot));

  /* A new vehicle is offered only while the fleet has one. */
  g_assert_true(layby_gantt_slot_at(&gantt, 10, 295, &slot));
  g_assert_cmpuint(slot.vehicle.number, ==, 3);
  layby_day_edit_type(scene->day, 0)->count = 2;
  g_assert_true(layby_gantt_slot_at(&gantt, 10, 295, &slot));
  g_assert_cmpuint(slot.vehicle.number, ==, 0);
}

static void test_reveal(void) {
  g_autoptr(LaybyProject) scene = scene_new();
  LaybyGantt gantt =
      layby_gantt_whole(scene->day, scene->plan, 1200, layby_gantt_height_for(scene->plan, 1));
  layby_time_axis_zoom(&gantt.axis, 10, 1150, layby_gantt_span(scene->day, scene->plan));
  const guint customers[] = {C, D};
  for (guint i = 0; i < G_N_ELEMENTS(customers); i++) {
    layby_gantt_reveal(&gantt, (LaybyFocus){i == 0 ? 1 : -1, &customers[i], 1});
    LaybyBox box;
    g_assert_true(layby_gantt_customer_box(&gantt, customers[i], &box));
    g_assert_cmpint(layby_gantt_hit(&gantt, box.x + 1, box.y + 1).customer, ==, customers[i]);
  }
}

static void test_clocks(void) {
  static const struct {
    guint route;
    LaybyClock clock;
    double time, value, limit;
  } cases[] = {
      {0, LAYBY_CLOCK_DRIVING_SPELL, 500, 100, 270}, /* in the full break */
      {0, LAYBY_CLOCK_DRIVING_SPELL, 545, 10, 270},
      {0, LAYBY_CLOCK_DRIVING_SPELL, 605, 50, 270}, /* a first part does not reset it */
      {0, LAYBY_CLOCK_DRIVING_SPELL, NAN, 270, 270},
      {0, LAYBY_CLOCK_DRIVING_SPELL, 895, 10, 270}, /* the second part does */
      {0, LAYBY_CLOCK_WORKING_SPELL, 605, 10, 360},
      {0, LAYBY_CLOCK_DRIVING_TODAY, NAN, 400, 540},
      {0, LAYBY_CLOCK_WORK_TODAY, 420, 60, 360},
      {0, LAYBY_CLOCK_WORK_TODAY, 665, 240, INFINITY},
      {0, LAYBY_CLOCK_DAY_LENGTH, NAN, 555, 780},
      {1, LAYBY_CLOCK_DRIVING_SPELL, NAN, 300, 270},
  };
  g_autoptr(LaybyProject) scene = scene_new();
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    LaybyClockReading reading = layby_clock_read(
        scene->day, layby_plan_route(scene->plan, cases[i].route), cases[i].clock, cases[i].time);
    g_test_message("case %u", i);
    g_assert_cmpfloat_with_epsilon(reading.value, cases[i].value, 0.01);
    g_assert_cmpfloat(reading.limit, ==, cases[i].limit);
  }
  g_autofree char *fault = layby_caption_fault(
      scene->day, &g_array_index(layby_plan_route(scene->plan, 1)->faults, LaybyFault, 0));
  g_assert_cmpstr(fault, ==, "Driving spell +30 min");
}

/* The rows of pixels that are inked somewhere in a segment, and how often the middle one changes.
 */
static void measure_pattern(cairo_t *cr, const LaybyGantt *gantt, guint segment, int *height,
                            int *changes) {
  LaybyColour paper = layby_theme(LAYBY_THEME_PRINT)->background;
  LaybyBox row = layby_gantt_row_box(gantt, 0), box = layby_gantt_segment_box(gantt, 0, segment);
  *height = *changes = 0;
  for (int y = 1; y < row.height; y++) {
    gboolean inked = FALSE, last = FALSE;
    for (int x = 2; x < 14; x++) {
      gboolean ink = pixel_distance(cr, box.x + x, row.y + y, paper) > 0.25;
      *changes += y == (int)row.height / 2 && x > 2 && ink != last;
      inked |= last = ink;
    }
    *height += inked;
  }
}

static void test_kinds_differ_without_colour(void) {
  g_autoptr(LaybyProject) scene = scene_new();
  LaybyGantt gantt = layby_gantt_whole(scene->day, scene->plan, 1300, 300);
  g_autoptr(cairo_t) cr = canvas_new(1300, 300);
  layby_gantt_paint(cr, layby_theme(LAYBY_THEME_PRINT), &gantt, LAYBY_NO_FOCUS);
  const guint drive = 0, service = 1, rest = 2, wait = 6;
  int height[7], changes[7];
  for (guint i = 0; i < G_N_ELEMENTS(height); i++)
    measure_pattern(cr, &gantt, i, &height[i], &changes[i]);
  g_assert_true(height[wait] < height[drive] && height[drive] < height[service]);
  g_assert_cmpint(height[rest], ==, height[service]);
  g_assert_true(changes[drive] == 0 && changes[service] == 0);
  g_assert_true(changes[wait] > 2 && changes[rest] > 2);
}

static void test_window_and_congestion_are_drawn(void) {
  g_autoptr(LaybyProject) scene = scene_new();
  layby_test_set_traffic(scene->day, "13:00=0.5,14:00=1");
  const LaybyTheme *theme = layby_theme(LAYBY_THEME_DARK);
  LaybyGantt gantt = layby_gantt_whole(scene->day, scene->plan, 1200, 300);
  g_autoptr(cairo_t) cr = canvas_new(1200, 300);
  layby_gantt_paint(cr, theme, &gantt, (LaybyFocus){0, &(guint){A}, 1, NAN});
  double top = layby_gantt_row_box(&gantt, 0).y + 3, below = point_at(&gantt, 3, "06:00").y;
  g_assert_cmpfloat(pixel_distance(cr, point_at(&gantt, 0, "07:20").x, top, theme->background), >,
                    pixel_distance(cr, point_at(&gantt, 0, "06:40").x, top, theme->background) +
                        0.05);
  g_assert_cmpfloat(pixel_distance(cr, point_at(&gantt, 0, "12:40").x, below, theme->background), <,
                    0.01);
  g_assert_cmpfloat(pixel_distance(cr, point_at(&gantt, 0, "13:20").x, below, theme->background), >,
                    0.08);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/gantt/axis", test_axis);
  g_test_add_func("/gantt/every-segment-has-a-caption", test_every_segment_has_a_caption);
  g_test_add_func("/gantt/slots", test_slots);
  g_test_add_func("/gantt/reveal", test_reveal);
  g_test_add_func("/gantt/clocks", test_clocks);
  g_test_add_func("/gantt/kinds-differ-without-colour", test_kinds_differ_without_colour);
  g_test_add_func("/gantt/window-and-congestion-are-drawn", test_window_and_congestion_are_drawn);
  return g_test_run();
}
