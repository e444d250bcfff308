/* The Gantt chart around its bars: axis, labels, selection, unplanned customers and cursor. */
#include "render/gantt-private.h"

#include "render/captions.h"
#include "render/clock-plot.h"
#include "render/symbols.h"

#include <glib/gi18n.h>

static void paint_rule(cairo_t *cr, const LaybyTheme *theme, LaybyBox under) {
  layby_fill_box(cr, (LaybyBox){under.x, under.y, under.width, 1}, 0,
                 layby_colour_fade(theme->grid, 1.6));
}

static void paint_label(cairo_t *cr, const LaybyTheme *theme, const LaybyGantt *gantt,
                        guint index) {
  const LaybyRoute *route = layby_plan_route(gantt->plan, index);
  LaybyBox row = layby_gantt_row_box(gantt, index);
  double y = row.y + row.height / 2, right = gantt->axis.x - 10;
  gboolean faulty = route->faults->len > 0;
  if (faulty)
    layby_paint_symbol(cr, theme, (LaybySymbol){LAYBY_SYMBOL_FAULT, 6.5, theme->fault}, 14, y);
  else
    layby_fill_disc(cr, 14, y, 4.5, layby_vehicle_colour(theme, route->vehicle));

  g_autofree char *name = layby_day_vehicle_name(gantt->day, route->vehicle);
  LaybyTextStyle style = {.size = 11.5, .bold = TRUE, .max_width = right - 24 - (faulty ? 90 : 14)};
  double left = 24 + layby_paint_text(cr, theme, style, 24, y, name).width;
  if (route->locked) {
    layby_paint_symbol(cr, theme, (LaybySymbol){LAYBY_SYMBOL_LOCK, 5, theme->muted}, left + 9, y);
    left += 14;
  }

  g_autofree char *note =
      faulty ? layby_caption_fault(gantt->day, &g_array_index(route->faults, LaybyFault, 0))
             : layby_caption_route_size(route);
  style = (LaybyTextStyle){.size = 10,
                           .bold = faulty,
                           .colour = faulty ? theme->fault : theme->muted,
                           .align = LAYBY_ALIGN_RIGHT};
  double room = right - left - 6, width = layby_measure_text(theme, style, note).width;
  if (width > room && !faulty)
    return;
  if (width > room) {
    /* The excess comes last and must not be cut off, so it gets a second line. */
    style.size = 8.5;
    style.wrap = TRUE;
    style.max_lines = 2;
    style.max_width = room;
    y -= (layby_measure_text(theme, style, note).height - 10) / 2;
  }
  layby_paint_text(cr, theme, style, right, y, note);
}

void layby_gantt_paint_windows(cairo_t *cr, const LaybyTheme *theme, const LaybyGantt *gantt,
                               guint customer, int route) {
  const LaybyCustomer *shown = layby_day_customer(gantt->day, customer);
  guint type = route < 0 ? 0 : layby_plan_route(gantt->plan, route)->vehicle.type;
  const LaybyDepot *depot =
      type < gantt->day->types->len ? layby_day_type_depot(gantt->day, type) : NULL;
  if (shown->n_windows == 0 || !depot)
    return;

  const LaybyTimeAxis *axis = &gantt->axis;
  LaybyBox band = route < 0 ? layby_box_inset(gantt->rows, -2) : layby_gantt_row_box(gantt, route);
  LaybyWindow windows[LAYBY_MAX_WINDOWS];
  guint n = layby_customer_windows(shown, depot, windows);
  cairo_save(cr);
  layby_clip_box(cr, (LaybyBox){axis->x, gantt->rows.y, axis->width, gantt->rows.height});
  for (guint i = 0; i < n; i++) {
    band.x = round(fmax(layby_time_axis_x(axis, windows[i].opens), axis->x - 8)) - 1;
    band.width =
        round(fmin(layby_time_axis_x(axis, windows[i].closes), axis->x + axis->width + 8)) + 1 -
        band.x;
    if (band.width <= 0)
      continue;
    layby_fill_box(cr, band, 3, layby_colour_fade(theme->accent, route < 0 ? 0.08 : 0.16));
    layby_outline_box(cr, band, 3, 1, theme->accent);
  }
  cairo_restore(cr);
}

static void outline_selection(cairo_t *cr, const LaybyTheme *theme, const LaybyGantt *gantt,
                              guint index, const guint8 *selected) {
  const LaybyRoute *route = layby_plan_route(gantt->plan, index);
  for (guint i = 0; i < route->segments->len; i++) {
    const LaybySegment *segment = layby_route_segment(route, i);
    if (segment->kind != LAYBY_SEGMENT_SERVICE || segment->to == LAYBY_DEPOT ||
        !selected[segment->to] || segment->end < gantt->axis.from ||
        segment->start > gantt->axis.to)
      continue;
    LaybyBox box = layby_gantt_segment_box(gantt, index, i);
    layby_outline_box(cr, layby_box_inset(box, -1), 0, 1, theme->background);
    layby_outline_box(cr, layby_box_inset(box, -3), 4, 2, theme->ink);
  }
}

static void paint_rows(cairo_t *cr, const LaybyTheme *theme, const LaybyGantt *gantt,
                       LaybyFocus focus, const guint8 *selected) {
  guint first = (guint)floor(round(gantt->scroll) / gantt->row_height);
  guint end = (guint)ceil((round(gantt->scroll) + gantt->rows.height) / gantt->row_height);
  end = MIN(end, layby_gantt_n_rows(gantt));

  cairo_save(cr);
  layby_clip_box(cr, gantt->rows);
  for (guint i = first; i < end; i++) {
    LaybyBox row = layby_gantt_row_box(gantt, i);
    if (layby_plan_route(gantt->plan, i)->faults->len > 0)
      layby_fill_box(cr, row, 0, layby_colour_fade(theme->fault, 0.07));
    if ((int)i == focus.route) {
      layby_fill_box(cr, row, 0, layby_colour_fade(theme->accent, 0.11));
      layby_fill_box(cr, (LaybyBox){0, row.y, 3, row.height}, 0, theme->accent);
    }
    paint_label(cr, theme, gantt, i);
  }
  if (focus.n_customers > 0)
    layby_gantt_paint_windows(cr, theme, gantt, focus.customers[0], focus.route);

  layby_clip_box(cr,
                 (LaybyBox){gantt->axis.x, gantt->rows.y, gantt->axis.width, gantt->rows.height});
  for (guint i = first; i < end; i++) {
    layby_gantt_paint_bars(cr, theme, gantt->day, layby_plan_route(gantt->plan, i), &gantt->axis,
                           layby_gantt_row_box(gantt, i));
    if (focus.n_customers > 0)
      outline_selection(cr, theme, gantt, i, selected);
  }
  cairo_restore(cr);
}

static void paint_unplanned(cairo_t *cr, const LaybyTheme *theme, const LaybyGantt *gantt,
                            const guint8 *selected) {
  const GArray *unserved = gantt->plan->unserved;
  guint first = gantt->first_unplanned,
        end = MIN(first + layby_gantt_n_chips(gantt), unserved->len);
  double y = gantt->unplanned.y + gantt->unplanned.height / 2 + 0.5;
  paint_rule(cr, theme, gantt->unplanned);
  layby_paint_symbol(cr, theme, (LaybySymbol){LAYBY_SYMBOL_UNPLANNED, 6, theme->warning}, 14, y);

  g_autofree char *count = end - first < unserved->len
                               ? g_strdup_printf(_("%u–%u of %u"), first + 1, end, unserved->len)
                               : g_strdup_printf("%u", unserved->len);
  LaybyTextStyle style = {.size = 10, .colour = theme->muted, .align = LAYBY_ALIGN_RIGHT};
  double right = layby_paint_text(cr, theme, style, gantt->axis.x - 10, y, count).x;
  style = (LaybyTextStyle){.size = 11.5, .bold = TRUE, .max_width = round(right - 28)};
  layby_paint_text(cr, theme, style, 24, y, _("Unplanned"));

  for (guint i = first; i < end; i++) {
    guint customer = g_array_index(unserved, LaybyUnserved, i).customer;
    LaybyBox chip = layby_gantt_chip_box(gantt, i);
    layby_fill_box(cr, chip, 5, layby_colour_fade(theme->warning, 0.13));
    layby_outline_box(cr, chip, 5, selected[customer] ? 2 : 1,
                      selected[customer] ? theme->ink : layby_colour_fade(theme->warning, 0.6));
    layby_paint_text(cr, theme, (LaybyTextStyle){.size = 10.5, .max_width = chip.width - 14},
                     chip.x + 7, y,
                     layby_place_title(&layby_day_customer(gantt->day, customer)->place));
  }
}

static void paint_cursor(cairo_t *cr, const LaybyTheme *theme, const LaybyGantt *gantt,
                         double time) {
  const LaybyTimeAxis *axis = &gantt->axis;
  if (!(time >= axis->from && time <= axis->to))
    return;
  double x = round(layby_time_axis_x(axis, time)), y = gantt->header.height / 2;
  layby_fill_box(cr, (LaybyBox){x - 1, y, 2, gantt->unplanned.y - y}, 0,
                 layby_colour_fade(theme->accent, 0.9));
  layby_paint_pill(cr, theme, theme->accent, x, y, gantt->header, layby_clock_text(time).text);
}

void layby_gantt_paint(cairo_t *cr, const LaybyTheme *theme, const LaybyGantt *gantt,
                       LaybyFocus focus) {
  const LaybyTimeAxis *axis = &gantt->axis;
  double timed_height = gantt->rows.height + gantt->clocks.height;
  layby_fill_box(cr, (LaybyBox){0, 0, gantt->footer.width, gantt->footer.y + gantt->footer.height},
                 0, theme->background);
  layby_paint_congestion(cr, theme, axis, gantt->day->traffic, gantt->rows.y, timed_height);
  layby_paint_time_grid(cr, theme, axis, gantt->rows.y - 4, timed_height + 4);
  layby_paint_time_labels(cr, theme, axis, gantt->header.height / 2, focus.time);

  g_autofree guint8 *selected = g_malloc0(gantt->day->customers->len + 1);
  for (guint i = 0; i < focus.n_customers; i++)
    selected[focus.customers[i]] = TRUE;
  paint_rows(cr, theme, gantt, focus, selected);
  paint_rule(cr, theme, gantt->rows);
  if (gantt->clocks.height > 0) {
    paint_rule(cr, theme, gantt->clocks);
    layby_paint_clocks(cr, theme, gantt->day, layby_plan_route(gantt->plan, gantt->clocks_route),
                       axis, gantt->clocks, focus.time);
  }
  if (gantt->unplanned.height > 0)
    paint_unplanned(cr, theme, gantt, selected);

  paint_rule(cr, theme, gantt->footer);
  layby_gantt_paint_legend(
      cr, theme, (LaybyBox){10, gantt->footer.y, gantt->footer.width - 20, gantt->footer.height});
  paint_cursor(cr, theme, gantt, focus.time);
}
