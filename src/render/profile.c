#include "render/profile.h"

#include "model/display.h"
#include "render/time-axis.h"

#include <glib/gi18n.h>
#include <math.h>

#define LEFT_MARGIN 34.0
#define RIGHT_MARGIN 48.0
#define TOP_MARGIN 30.0
#define BOTTOM_MARGIN 24.0
#define HEADROOM 1.1
#define LABEL_SIZE 10.0
#define LABEL_PITCH 22.0
#define HOUR_PITCH 36.0

typedef struct {
  cairo_t *cr;
  const LaybyTheme *theme;
  const LaybyProfileScene *scene;
  LaybyBox plot;
  LaybyTimeAxis axis;
} Chart;

static Chart lay_out(const LaybyProfileScene *scene, LaybyBox box) {
  LaybyBox plot = {box.x + LEFT_MARGIN, box.y + TOP_MARGIN,
                   MAX(box.width - LEFT_MARGIN - RIGHT_MARGIN, 1),
                   MAX(box.height - TOP_MARGIN - BOTTOM_MARGIN, 1)};
  return (Chart){
      .scene = scene, .plot = plot, .axis = {0, LAYBY_MINUTES_A_DAY, plot.x, plot.width}};
}

static double y_of(const Chart *chart, double share) {
  return chart->plot.y + chart->plot.height * (1 - share / (chart->scene->fastest * HEADROOM));
}

LaybyStep layby_profile_scene_at(const LaybyProfileScene *scene, LaybyBox box, double x, double y) {
  Chart chart = lay_out(scene, box);
  return (LaybyStep){layby_time_axis_time(&chart.axis, x),
                     (1 - (y - chart.plot.y) / chart.plot.height) * scene->fastest * HEADROOM};
}

double layby_profile_fastest(const LaybyProfile *traffic) {
  double fastest = 1;
  for (guint i = 0; i < traffic->n_steps; i++)
    fastest = fmax(fastest, traffic->steps[i].share);
  return fastest;
}

char *layby_profile_readout(const LaybyProfile *traffic, LaybyWindow period, double free_flow) {
  double share = layby_profile_share_at(traffic, period.opens);
  double delay = round(100 / share - 100);
  LaybyText from = layby_clock_text(period.opens), to = layby_clock_text(period.closes);
  LaybyText speed = layby_display_speed(share * free_flow);
  if (delay == 0)
    return g_strdup_printf(_("%s–%s: %s, free flow"), from.text, to.text, speed.text);
  return g_strdup_printf(delay > 0 ? _("%s–%s: %s, %s%% delay") : _("%s–%s: %s, %s%% less time"),
                         from.text, to.text, speed.text, layby_display_number(fabs(delay), 0).text);
}

/* The period may run past midnight, and then goes on at the left. */
static void shade_period(const Chart *chart, LaybyWindow period, LaybyColour colour) {
  for (int days = 0; days < 2; days++) {
    double from = fmax(period.opens - days * LAYBY_MINUTES_A_DAY, 0);
    double to = fmin(period.closes - days * LAYBY_MINUTES_A_DAY, LAYBY_MINUTES_A_DAY);
    double left = layby_time_axis_x(&chart->axis, from);
    double width = layby_time_axis_x(&chart->axis, to) - left;
    if (width > 0)
      layby_fill_box(chart->cr, (LaybyBox){left, chart->plot.y, width, chart->plot.height}, 0,
                     colour);
  }
}

static void paint_closed_hours(const Chart *chart) {
  LaybyWindow working = chart->scene->working;
  LaybyWindow closed = {working.closes, working.opens + LAYBY_MINUTES_A_DAY};
  shade_period(chart, closed, layby_colour_fade(chart->theme->grid, 0.55));
}

static void paint_label(const Chart *chart, LaybyAlign align, double x, double y,
                        const char *text) {
  LaybyTextStyle style = {.size = LABEL_SIZE, .colour = chart->theme->muted, .align = align};
  layby_paint_text(chart->cr, chart->theme, style, x, y, text);
}

/* A round number of km/h or mph that leaves the labels room. */
static double speed_step(const Chart *chart, double top_speed) {
  double least = top_speed * HEADROOM * LABEL_PITCH / chart->plot.height;
  double power = pow(10, floor(log10(least)));
  return power * (least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

static void paint_speed_axis(const Chart *chart) {
  double free_flow = layby_display_from_km(chart->scene->free_flow);
  double top_speed = free_flow * chart->scene->fastest;
  double step = speed_step(chart, top_speed);
  for (int i = 0; i * step < top_speed * HEADROOM; i++) {
    double y = floor(y_of(chart, i * step / free_flow));
    layby_fill_box(chart->cr, (LaybyBox){chart->plot.x, y, chart->plot.width, 1}, 0,
                   chart->theme->grid);
    paint_label(chart, LAYBY_ALIGN_RIGHT, chart->plot.x - 6, y,
                layby_display_quantity(i * step).text);
  }
  paint_label(chart, LAYBY_ALIGN_LEFT, chart->plot.x - LEFT_MARGIN + 6, chart->plot.y - 15,
              layby_display_speed_unit());
}

/* Closer than the labels of the other charts, since these hours are drawn on. */
static void paint_hours(const Chart *chart) {
  int step = 1;
  while (step < 24 && (24 % step != 0 || chart->plot.width * step / 24 < HOUR_PITCH))
    step++;
  for (int hour = 0; hour < 24; hour += step) {
    double x = floor(layby_time_axis_x(&chart->axis, hour * 60));
    layby_fill_box(chart->cr, (LaybyBox){x, chart->plot.y, 1, chart->plot.height}, 0,
                   chart->theme->grid);
    if (hour > 0)
      paint_label(chart, LAYBY_ALIGN_CENTRE, x,
                  chart->plot.y + chart->plot.height + BOTTOM_MARGIN / 2,
                  layby_clock_text(hour * 60).text);
  }
}

static void paint_delay_axis(const Chart *chart) {
  static const int delays[] = {-50, 0, 25, 50, 100, 200, 500};
  double right = chart->plot.x + chart->plot.width;
  double last_y = chart->plot.y - LABEL_PITCH / 2;
  for (guint i = 0; i < G_N_ELEMENTS(delays); i++) {
    double y = floor(y_of(chart, 100.0 / (100 + delays[i])));
    if (y < last_y + 1.4 * LABEL_SIZE)
      continue;
    g_autofree char *label = g_strdup_printf(delays[i] ? _("%+d%%") : _("%d%%"), delays[i]);
    layby_fill_box(chart->cr, (LaybyBox){right, y, 3, 1}, 0, chart->theme->muted);
    paint_label(chart, LAYBY_ALIGN_LEFT, right + 6, y, label);
    last_y = y;
  }
  paint_label(chart, LAYBY_ALIGN_RIGHT, right + RIGHT_MARGIN - 6, chart->plot.y - 15, _("delay"));
}

static void trace_curve(const Chart *chart, const LaybyProfile *traffic) {
  cairo_new_path(chart->cr);
  for (guint i = 0; i < traffic->n_steps; i++) {
    double until = i + 1 < traffic->n_steps ? traffic->steps[i + 1].from : LAYBY_MINUTES_A_DAY;
    double y = fmax(y_of(chart, traffic->steps[i].share), chart->plot.y);
    cairo_line_to(chart->cr, layby_time_axis_x(&chart->axis, traffic->steps[i].from), y);
    cairo_line_to(chart->cr, layby_time_axis_x(&chart->axis, until), y);
  }
}

/* Fills between the curve and the level of `share`. */
static void fill_to(const Chart *chart, double share, LaybyColour colour) {
  trace_curve(chart, chart->scene->traffic);
  cairo_line_to(chart->cr, chart->plot.x + chart->plot.width, y_of(chart, share));
  cairo_line_to(chart->cr, chart->plot.x, y_of(chart, share));
  layby_set_colour(chart->cr, colour);
  cairo_fill(chart->cr);
}

static void paint_curves(const Chart *chart) {
  const LaybyTheme *theme = chart->theme;
  fill_to(chart, 0, layby_colour_fade(theme->accent, 0.1));

  double free_flow_y = y_of(chart, 1);
  cairo_save(chart->cr);
  layby_clip_box(chart->cr,
                 (LaybyBox){chart->plot.x, free_flow_y, chart->plot.width, chart->plot.height});
  fill_to(chart, 1, layby_colour_fade(theme->congestion, 0.38));
  cairo_restore(chart->cr);

  if (chart->scene->backdrop) {
    trace_curve(chart, chart->scene->backdrop);
    layby_stroke(chart->cr, 1, 3, theme->muted);
  }
  trace_curve(chart, chart->scene->traffic);
  layby_stroke(chart->cr, 2, 0, theme->accent);
}

static void paint_late_deliveries(const Chart *chart, const LaybyRoute *route) {
  double bottom = chart->plot.y + chart->plot.height;
  for (guint i = 0; i < route->faults->len; i++) {
    const LaybyFault *fault = &g_array_index(route->faults, LaybyFault, i);
    if (fault->rule != LAYBY_RULE_WINDOW || !isfinite(fault->time))
      continue;
    double x = layby_time_axis_x(&chart->axis, fmod(fault->time, LAYBY_MINUTES_A_DAY));
    cairo_move_to(chart->cr, x, bottom - 9);
    cairo_line_to(chart->cr, x + 4, bottom);
    cairo_line_to(chart->cr, x - 4, bottom);
    layby_set_colour(chart->cr, chart->theme->fault);
    cairo_fill(chart->cr);
  }
}

static void paint_readout(const Chart *chart) {
  const LaybyProfileScene *scene = chart->scene;
  LaybyTextStyle style = {
      .size = 12, .align = LAYBY_ALIGN_CENTRE, .max_width = chart->plot.width - 8};
  g_autofree char *text = NULL;
  if (scene->chosen.closes > scene->chosen.opens) {
    shade_period(chart, scene->chosen, layby_colour_fade(chart->theme->accent, 0.3));
    layby_fill_disc(chart->cr, layby_time_axis_x(&chart->axis, scene->chosen.opens + 7.5),
                    y_of(chart, layby_profile_share_at(scene->traffic, scene->chosen.opens)), 4,
                    chart->theme->accent);
    text = layby_profile_readout(scene->traffic, scene->chosen, scene->free_flow);
    style.bold = TRUE;
  } else {
    text = g_strdup(_("Drag to draw the speed"));
    style.colour = chart->theme->muted;
  }
  layby_paint_text(chart->cr, chart->theme, style, chart->plot.x + chart->plot.width / 2,
                   chart->plot.y - 15, text);
}

void layby_paint_profile(cairo_t *cr, const LaybyTheme *theme, const LaybyProfileScene *scene,
                         LaybyBox box) {
  Chart chart = lay_out(scene, box);
  chart.cr = cr;
  chart.theme = theme;

  paint_closed_hours(&chart);
  paint_hours(&chart);
  paint_speed_axis(&chart);
  paint_delay_axis(&chart);
  paint_curves(&chart);
  for (guint i = 0; scene->plan && i < scene->plan->routes->len; i++)
    paint_late_deliveries(&chart, layby_plan_route(scene->plan, i));
  paint_readout(&chart);
}
