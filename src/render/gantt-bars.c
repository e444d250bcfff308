/* The bars of a route, and the legend that explains them. Each kind has a shape of its own: a
 * slim bar for driving, a block for service, dots for waiting and a hatched box for a break. */
#include "render/gantt-private.h"

#include "render/symbols.h"

#include <glib/gi18n.h>

#define PATTERN_STEP 5.0
#define LONG_ROUTE 30

static LaybyColour idle_colour(const LaybyTheme *theme) {
  return layby_colour_mix(theme->muted, theme->ink, 0.25);
}

static void paint_drive(cairo_t *cr, const LaybyTheme *theme, LaybyBox box, LaybyColour colour) {
  layby_fill_box(cr, box, 0, layby_colour_mix(colour, theme->background, 0.42));
}

static void paint_service(cairo_t *cr, LaybyBox box, LaybyColour colour) {
  layby_fill_box(cr, box, box.width >= 8 ? 2.5 : 0, colour);
}

static void paint_dots(cairo_t *cr, const LaybyTheme *theme, LaybyBox box) {
  int n = (int)floor(box.width / 4);
  for (int i = 0; i < MAX(n, 1); i++)
    cairo_rectangle(cr, box.x + 1 + 4 * i, box.y + box.height / 2 - 1, MIN(2, box.width), 2);
  layby_set_colour(cr, idle_colour(theme));
  cairo_fill(cr);
}

static void paint_hatching(cairo_t *cr, const LaybyTheme *theme, LaybyBox box) {
  int n = (int)ceil((box.width + box.height) / PATTERN_STEP);
  for (int i = 1; i < n; i++) {
    double along = i * PATTERN_STEP;
    cairo_move_to(cr, box.x + fmin(along, box.width), box.y + fmax(along - box.width, 0));
    cairo_line_to(cr, box.x + fmax(along - box.height, 0), box.y + fmin(along, box.height));
  }
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_BUTT);
  cairo_set_line_width(cr, 1.2);
  layby_set_colour(cr, layby_colour_fade(idle_colour(theme), 0.75));
  cairo_stroke(cr);
}

/* The first `waiting` pixels are those that the vehicle would have stood anyway. */
static void paint_break(cairo_t *cr, const LaybyTheme *theme, LaybyBox box, double waiting) {
  layby_fill_box(cr, box, 0, idle_colour(theme));
  LaybyBox inside = layby_box_inset(box, 1);
  if (inside.width <= 0)
    return;
  layby_fill_box(cr, inside, 0, theme->background);
  waiting = CLAMP(round(waiting), 0, inside.width);
  if (waiting > 0)
    paint_dots(cr, theme, (LaybyBox){inside.x, inside.y, waiting, inside.height});
  if (waiting < inside.width)
    paint_hatching(cr, theme,
                   (LaybyBox){inside.x + waiting, inside.y, inside.width - waiting, inside.height});
}

/* Zoomed in, a bar may reach far beyond the chart. FALSE if none of it is in sight. */
static gboolean trim(const LaybyTimeAxis *axis, LaybyBox *box) {
  double left = fmax(box->x, axis->x - 4);
  box->width = fmin(box->x + box->width, axis->x + axis->width + 4) - left;
  box->x = left;
  return box->width > 0;
}

/* On a long route each number needs the room of the `last`, or it would show 1 to 9 and no more. */
static void label_service(cairo_t *cr, const LaybyTheme *theme, LaybyBox box, guint number,
                          guint last, const char *name, LaybyColour fill) {
  LaybyTextStyle style = {.size = 9.5, .bold = TRUE, .colour = layby_colour_on(fill)};
  double y = box.y + box.height / 2;
  guint widest = last >= LONG_ROUTE ? last : number;
  if (box.width >= 64) {
    g_autofree char *label = g_strdup_printf("%u  %s", number, name);
    style.max_width = 8 * floor(box.width / 8) - 8;
    layby_paint_text(cr, theme, style, box.x + 4, y, label);
  } else if (box.width >= (widest > 99 ? 20 : widest > 9 ? 14 : 9)) {
    style.align = LAYBY_ALIGN_CENTRE;
    layby_paint_text(cr, theme, style, box.x + box.width / 2, y, layby_fixed_text(number, 0).text);
  }
}

static void label_break(cairo_t *cr, const LaybyTheme *theme, LaybyBox box, double minutes) {
  if (box.width < 58)
    return;
  LaybyTextStyle style = {.size = 9, .halo = theme->background, .align = LAYBY_ALIGN_CENTRE};
  LaybyText length = layby_duration_text(minutes);
  if (layby_measure_text(theme, style, length.text).width + 26 <= box.width)
    layby_paint_text(cr, theme, style, box.x + box.width / 2, box.y + box.height / 2, length.text);
}

/* Services go last, as the shortest are drawn wider than they are. */
static void paint_services(cairo_t *cr, const LaybyTheme *theme, const LaybyDay *day,
                           const LaybyRoute *route, const LaybyTimeAxis *axis, LaybyBox row) {
  LaybyColour colour = layby_vehicle_colour(theme, route->vehicle);
  guint number = 0;
  for (guint i = 0; i < route->segments->len; i++) {
    const LaybySegment *segment = layby_route_segment(route, i);
    if (segment->kind != LAYBY_SEGMENT_SERVICE)
      continue;
    number += segment->to != LAYBY_DEPOT;
    LaybyBox box = layby_gantt_bar_box(axis, row, segment);
    /* Two stops at one address must not run together. */
    if (box.width > 3 && i + 2 < route->segments->len &&
        layby_time_axis_x(axis, layby_route_segment(route, i + 1)->end) < box.x + box.width + 0.5)
      box.width--;
    if (!trim(axis, &box))
      continue;
    if (segment->to == LAYBY_DEPOT) {
      paint_service(cr, box, layby_colour_mix(theme->ink, theme->background, 0.3));
      continue;
    }
    const LaybyCustomer *customer = layby_day_customer(day, segment->to);
    paint_service(cr, box, colour);
    label_service(cr, theme, box, number, route->totals.customers,
                  layby_place_title(&customer->place), colour);
    if (customer->pin.number > 0)
      layby_paint_symbol(cr, theme, (LaybySymbol){LAYBY_SYMBOL_PIN, 4.5, theme->ink},
                         box.x + box.width - 1, box.y + 1);
  }
}

void layby_gantt_paint_bars(cairo_t *cr, const LaybyTheme *theme, const LaybyDay *day,
                            const LaybyRoute *route, const LaybyTimeAxis *axis, LaybyBox row) {
  guint n = route->segments->len;
  for (guint i = 0; i < n; i++) {
    const LaybySegment *segment = layby_route_segment(route, i);
    LaybyBox box = layby_gantt_bar_box(axis, row, segment);
    if (segment->kind == LAYBY_SEGMENT_SERVICE || !trim(axis, &box))
      continue;
    if (segment->kind == LAYBY_SEGMENT_DRIVE) {
      paint_drive(cr, theme, box, layby_vehicle_colour(theme, route->vehicle));
    } else if (segment->kind == LAYBY_SEGMENT_WAIT) {
      paint_dots(cr, theme, box);
    } else {
      paint_break(cr, theme, box,
                  layby_time_axis_x(axis, segment->start + segment->waiting) - box.x - 0.5);
      label_break(cr, theme, box, segment->end - segment->start);
    }
  }
  paint_services(cr, theme, day, route, axis, row);

  LaybyWindow hours = layby_route_hours(route);
  g_autoptr(GArray) faults = g_array_new(FALSE, FALSE, sizeof(LaybyPoint));
  for (guint i = 0; n > 0 && i < route->faults->len; i++) {
    double time =
        CLAMP(g_array_index(route->faults, LaybyFault, i).time, hours.opens, hours.closes);
    LaybyPoint at = {layby_time_axis_x(axis, time), row.y + 6};
    if (time >= axis->from && time <= axis->to)
      g_array_append_val(faults, at);
  }
  layby_paint_symbols(cr, theme, (LaybySymbol){LAYBY_SYMBOL_FAULT, 5.5, theme->fault}, faults);
}

typedef enum {
  KEY_DRIVING,
  KEY_SERVICE,
  KEY_WAITING,
  KEY_BREAK,
  KEY_WAITING_AS_BREAK,
  KEY_DEPOT_WORK,
  KEY_CONGESTION,
  KEY_FAULT,
  N_KEYS,
} Key;

static void paint_key(cairo_t *cr, const LaybyTheme *theme, Key key, LaybyBox box) {
  LaybyColour colour = layby_vehicle_colour(theme, (LaybyVehicle){0, 1});
  LaybyBox block = {box.x + box.width - 10, box.y, 10, box.height};
  if (key == KEY_DRIVING)
    paint_drive(cr, theme, (LaybyBox){box.x, box.y + 3, box.width, box.height - 6}, colour);
  else if (key == KEY_SERVICE)
    paint_service(cr, block, colour);
  else if (key == KEY_DEPOT_WORK)
    paint_service(cr, block, layby_colour_mix(theme->ink, theme->background, 0.3));
  else if (key == KEY_WAITING)
    paint_dots(cr, theme, box);
  else if (key == KEY_CONGESTION)
    layby_fill_box(cr, box, 0, layby_congestion_colour(theme, 0.25));
  else if (key == KEY_FAULT)
    layby_paint_symbol(cr, theme, (LaybySymbol){LAYBY_SYMBOL_FAULT, 5.5, theme->fault}, block.x + 5,
                       box.y + box.height / 2);
  else
    paint_break(cr, theme, box, key == KEY_BREAK ? 0 : box.width);
}

void layby_gantt_paint_legend(cairo_t *cr, const LaybyTheme *theme, LaybyBox box) {
  static const char *const names[N_KEYS] = {
      N_("Driving"),
      N_("Service"),
      N_("Waiting"),
      N_("Break"),
      N_("Waiting that counts as a break"),
      N_("Depot work"),
      N_("Congestion"),
      N_("Broken rule"),
  };
  LaybyTextStyle style = {.size = 10.5, .colour = theme->muted};
  double x = box.x, y = round(box.y + box.height / 2);
  for (Key key = 0; key < N_KEYS; key++) {
    if (key == KEY_SERVICE || key == KEY_DEPOT_WORK || key == KEY_FAULT)
      x -= 12;
    double end = x + 27 + layby_measure_text(theme, style, _(names[key])).width;
    if (end > box.x + box.width)
      return;
    paint_key(cr, theme, key, (LaybyBox){x, y - 6, 22, 12});
    layby_paint_text(cr, theme, style, x + 27, y, _(names[key]));
    x = round(end) + 16;
  }
}
