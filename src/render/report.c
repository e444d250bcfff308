/* A report's pages, and how what is on them is painted. */
#include "render/report-private.h"

#include "render/gantt.h"
#include "render/map.h"

#define FOOTER_HEIGHT 16.0

LaybyReport *layby_report_new(const LaybyDay *day, const LaybyPlan *plan, double width,
                              double height) {
  LaybyReport *report = g_new0(LaybyReport, 1);
  report->day = layby_day_ref(day);
  report->plan = layby_plan_ref(plan);
  report->theme = *layby_theme(LAYBY_THEME_PRINT);
  report->body = layby_box_inset((LaybyBox){0, 0, width, height - FOOTER_HEIGHT}, REPORT_MARGIN);
  report->pages = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  report->route_pages = g_new0(guint, plan->routes->len);

  layby_report_add_summary(report);
  for (guint i = 0; i < plan->routes->len; i++) {
    report->route_pages[i] = report->pages->len;
    layby_report_add_run_sheet(report, i);
  }
  return report;
}

void layby_report_free(LaybyReport *report) {
  layby_day_unref(report->day);
  layby_plan_unref(report->plan);
  g_ptr_array_unref(report->pages);
  g_free(report->route_pages);
  g_free(report);
}

guint layby_report_n_pages(const LaybyReport *report) {
  return report->pages->len;
}

guint layby_report_route_page(const LaybyReport *report, guint route) {
  return report->route_pages[route];
}

static void paint_map(cairo_t *cr, const LaybyReport *report, int route, LaybyBox box) {
  g_autoptr(LaybyMap) map =
      route < 0 ? layby_map_new(report->day, report->plan)
                : layby_map_new_for_route(report->day, layby_plan_route(report->plan, route));
  LaybyFocus focus = {.route = route < 0 ? -1 : 0, .time = NAN};
  LaybyViewport view = route < 0 ? layby_map_fit_routes(map, box.width, box.height)
                                 : layby_map_fit(map, 0, box.width, box.height);
  layby_map_paint(cr, &report->theme, map, &view, focus);
}

static void paint_gantt(cairo_t *cr, const LaybyReport *report, int first_row, LaybyBox box) {
  LaybyGantt gantt = layby_gantt_whole(report->day, report->plan, box.width, box.height);
  gantt.scroll = first_row * gantt.row_height;
  layby_gantt_paint(cr, &report->theme, &gantt, LAYBY_NO_FOCUS);
}

static void paint_strip(cairo_t *cr, const LaybyReport *report, int index, LaybyBox box) {
  const LaybyTheme *theme = &report->theme;
  const LaybyRoute *route = layby_plan_route(report->plan, index);
  LaybyWindow hours = layby_route_hours(route);
  LaybyTimeAxis axis = {hours.opens - 10, hours.closes + 10, 0, box.width};
  LaybyBox row = {0, 20, box.width, box.height - 42};
  layby_paint_congestion(cr, theme, &axis, report->day->traffic, row.y, row.height);
  layby_paint_time_grid(cr, theme, &axis, row.y - 2, row.height + 2);
  layby_paint_time_labels(cr, theme, &axis, 10, NAN);
  layby_gantt_paint_bars(cr, theme, report->day, route, &axis, row);
  layby_gantt_paint_legend(cr, theme, (LaybyBox){10, row.y + row.height, box.width - 12, 22});
}

static void paint_picture(cairo_t *cr, const LaybyReport *report, const ReportItem *item) {
  LaybyBox pixels = {0, 0, round(item->box.width / REPORT_PICTURE_SCALE),
                     round(item->box.height / REPORT_PICTURE_SCALE)};
  cairo_save(cr);
  layby_clip_box(cr, item->box);
  cairo_translate(cr, item->box.x, item->box.y);
  cairo_scale(cr, REPORT_PICTURE_SCALE, REPORT_PICTURE_SCALE);
  if (item->kind == REPORT_MAP)
    paint_map(cr, report, item->index, pixels);
  else if (item->kind == REPORT_GANTT)
    paint_gantt(cr, report, item->index, pixels);
  else
    paint_strip(cr, report, item->index, pixels);
  cairo_restore(cr);
  layby_outline_box(cr, item->box, 0, 0.5, layby_colour_fade(report->theme.ink, 0.45));
}

void layby_report_paint_page(cairo_t *cr, const LaybyReport *report, guint page) {
  const GArray *items = g_ptr_array_index(report->pages, page);
  for (guint i = 0; i < items->len; i++) {
    const ReportItem *item = &g_array_index(items, ReportItem, i);
    LaybyBox box = item->box;
    if (item->kind == REPORT_TEXT)
      layby_paint_text(cr, &report->theme, item->style, box.x, box.y, item->text);
    else if (item->kind == REPORT_FILL)
      layby_fill_box(cr, box, 0, item->colour);
    else if (item->kind == REPORT_OUTLINE)
      layby_outline_box(cr, box, 2, 0.9, item->colour);
    else if (item->kind == REPORT_SYMBOL)
      layby_paint_symbol(cr, &report->theme, (LaybySymbol){item->symbol, 4.8, item->colour}, box.x,
                         box.y);
    else
      paint_picture(cr, report, item);
  }
}
