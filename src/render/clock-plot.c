#include "render/clock-plot.h"

#include "schedule/clocks.h"

#include <glib/gi18n.h>

/* A schedule file rounds times to the millisecond, and that must not show as an excess. */
#define ROUNDING 1e-3

static const struct {
  const char *name, *rule;
} texts[LAYBY_N_CLOCKS] = {
    {N_("Driving spell"), N_("Driving since the last full break.")},
    {N_("Driving today"), N_("All the driving of the day.")},
    {N_("Working spell"), N_("Work since the last break of 15 min or more.")},
    {N_("Work today"), N_("Driving, service and short waits. Under the UK rules, breaks raise the "
                          "limit: 6 h until there are 30 min of them, 9 h until there are 45.")},
    {N_("Length of day"), N_("Time since the start of the day, breaks included.")},
};

/* Over one segment a clock runs evenly, and its limit stays as it is. */
typedef struct {
  double start, end;
  double from, to;
  double limit;
} Stretch;

static LaybyLimits route_limits(const LaybyDay *day, const LaybyRoute *route) {
  return layby_limits(layby_day_type_rules(day, route->vehicle.type));
}

guint layby_clocks_shown(const LaybyDay *day, const LaybyRoute *route,
                         LaybyClock clocks[LAYBY_N_CLOCKS]) {
  LaybyLimits limits = route_limits(day, route);
  guint n = 0;
  if (isfinite(limits.driving_period))
    clocks[n++] = LAYBY_CLOCK_DRIVING_SPELL;
  clocks[n++] = LAYBY_CLOCK_DRIVING_TODAY;
  if (isfinite(limits.work_stretch))
    clocks[n++] = LAYBY_CLOCK_WORKING_SPELL;
  clocks[n++] = LAYBY_CLOCK_WORK_TODAY;
  if (isfinite(limits.day_length))
    clocks[n++] = LAYBY_CLOCK_DAY_LENGTH;
  return n;
}

static void advance(LaybyClocks *clocks, const LaybyLimits *limits, const LaybySegment *segment) {
  if (segment->kind == LAYBY_SEGMENT_DRIVE)
    layby_clocks_drive(clocks, segment->start, segment->end);
  else if (segment->kind == LAYBY_SEGMENT_BREAK)
    layby_clocks_idle(clocks, limits, segment->start, segment->end + ROUNDING);
  else
    layby_clocks_work(clocks, segment->start, segment->end);
}

static GArray *trace(const LaybyDay *day, const LaybyRoute *route, LaybyClock clock) {
  LaybyLimits limits = route_limits(day, route);
  LaybyClocks last = {0};
  for (guint i = 0; i < route->segments->len; i++)
    advance(&last, &limits, layby_route_segment(route, i));
  double most_work = fmin(limits.daily_duty, last.night ? limits.night_work : INFINITY);

  GArray *stretches = g_array_new(FALSE, FALSE, sizeof(Stretch));
  LaybyClocks now = {0};
  for (guint i = 0; i < route->segments->len; i++) {
    const LaybySegment *segment = layby_route_segment(route, i);
    gboolean drives = segment->kind == LAYBY_SEGMENT_DRIVE;
    gboolean works = segment->kind != LAYBY_SEGMENT_BREAK;
    double allowed = layby_clocks_work_allowed(limits.early_totals ? &now : &last, &limits);
    const struct {
      double value, limit;
      gboolean runs;
    } all[LAYBY_N_CLOCKS] = {
        {now.period, limits.driving_period, drives},
        {now.driven, limits.daily_driving, drives},
        {now.stretch, limits.work_stretch, works},
        {now.work, fmin(allowed, most_work), works},
        {segment->start - layby_route_segment(route, 0)->start, limits.day_length, TRUE},
    };
    double gain = all[clock].runs ? segment->end - segment->start : 0;
    Stretch stretch = {segment->start, segment->end, all[clock].value, all[clock].value + gain,
                       all[clock].limit};
    g_array_append_val(stretches, stretch);
    advance(&now, &limits, segment);
  }
  return stretches;
}

static double value_at(const Stretch *stretch, double time) {
  return fmin(stretch->to, stretch->from + fmax(time - stretch->start, 0));
}

static LaybyClockReading read_trace(const GArray *stretches, double time) {
  LaybyClockReading reading = {0, INFINITY};
  for (guint i = 0; i < stretches->len; i++) {
    const Stretch *stretch = &g_array_index(stretches, Stretch, i);
    if (isnan(time) && stretch->limit - stretch->to <= reading.limit - reading.value)
      reading = (LaybyClockReading){stretch->to, stretch->limit};
    else if (!isnan(time) && (i == 0 || stretch->start <= time))
      reading = (LaybyClockReading){value_at(stretch, time), stretch->limit};
  }
  return reading;
}

LaybyClockReading layby_clock_read(const LaybyDay *day, const LaybyRoute *route, LaybyClock clock,
                                   double time) {
  g_autoptr(GArray) stretches = trace(day, route, clock);
  return read_trace(stretches, time);
}

char *layby_caption_clock(const LaybyDay *day, const LaybyRoute *route, LaybyClock clock,
                          double time) {
  LaybyClockReading reading = layby_clock_read(day, route, clock, time);
  LaybyText value = layby_duration_text(reading.value);
  g_autofree char *figures =
      isfinite(reading.limit)
          ? g_strdup_printf(_("%s (limit %s)"), value.text, layby_duration_text(reading.limit).text)
          : g_strdup(value.text);
  g_autofree char *when =
      isnan(time) ? g_strdup_printf(_("Nearest to its limit: %s"), figures)
                  : g_strdup_printf(_("At %s: %s"), layby_clock_text(time).text, figures);
  return g_strjoin("\n", _(texts[clock].name), when, _(texts[clock].rule), NULL);
}

typedef struct {
  const LaybyTimeAxis *axis;
  double floor, a_minute;
} Lane;

static void line_to(cairo_t *cr, const Lane *lane, double time, double value) {
  cairo_line_to(cr, layby_time_axis_x(lane->axis, time), lane->floor - value * lane->a_minute);
}

static void path_curve(cairo_t *cr, const Lane *lane, const GArray *stretches) {
  for (guint i = 0; i < stretches->len; i++) {
    const Stretch *stretch = &g_array_index(stretches, Stretch, i);
    line_to(cr, lane, stretch->start, stretch->from);
    line_to(cr, lane, stretch->end, stretch->to);
  }
}

static void paint_limit(cairo_t *cr, const LaybyTheme *theme, const Lane *lane,
                        const GArray *stretches) {
  double limit = INFINITY;
  for (guint i = 0; i <= stretches->len; i++) {
    const Stretch *next = i < stretches->len ? &g_array_index(stretches, Stretch, i) : NULL;
    if (next && next->limit == limit)
      continue;
    double time = i == 0 ? lane->axis->from : next ? next->start : lane->axis->to;
    time = CLAMP(time, lane->axis->from, lane->axis->to);
    if (isfinite(limit))
      line_to(cr, lane, time, limit);
    limit = next ? next->limit : INFINITY;
    cairo_new_sub_path(cr);
    if (isfinite(limit))
      line_to(cr, lane, time, limit);
  }
  layby_stroke(cr, 1, 3, layby_colour_fade(theme->fault, 0.65));
}

/* The whole height under the curve, for as long as it is over its limit. */
static void paint_excess(cairo_t *cr, const LaybyTheme *theme, const Lane *lane,
                         const GArray *stretches) {
  for (guint i = 0; i < stretches->len; i++) {
    const Stretch *stretch = &g_array_index(stretches, Stretch, i);
    if (stretch->to <= stretch->limit + ROUNDING)
      continue;
    double over = stretch->start + fmax(stretch->limit - stretch->from, 0);
    cairo_new_sub_path(cr);
    line_to(cr, lane, over, 0);
    line_to(cr, lane, over, value_at(stretch, over));
    line_to(cr, lane, stretch->end, stretch->to);
    line_to(cr, lane, stretch->end, 0);
  }
  layby_set_colour(cr, layby_colour_fade(theme->fault, 0.8));
  cairo_fill(cr);
}

static void paint_lane(cairo_t *cr, const LaybyTheme *theme, const LaybyTimeAxis *axis,
                       LaybyBox box, const GArray *stretches, LaybyColour colour) {
  double highest = 60;
  for (guint i = 0; i < stretches->len; i++) {
    const Stretch *stretch = &g_array_index(stretches, Stretch, i);
    highest = fmax(highest, fmax(stretch->to, isfinite(stretch->limit) ? stretch->limit : 0));
  }
  Lane lane = {axis, box.y + box.height - 1, (box.height - 5.5) / highest};

  cairo_save(cr);
  layby_clip_box(cr, (LaybyBox){axis->x, box.y, axis->width, box.height});
  path_curve(cr, &lane, stretches);
  line_to(cr, &lane, g_array_index(stretches, Stretch, stretches->len - 1).end, 0);
  layby_set_colour(cr, layby_colour_fade(colour, 0.2));
  cairo_fill(cr);
  paint_excess(cr, theme, &lane, stretches);
  path_curve(cr, &lane, stretches);
  layby_stroke(cr, 1.5, 0, colour);
  paint_limit(cr, theme, &lane, stretches);
  cairo_restore(cr);
}

static LaybyText hours_text(double minutes) {
  int whole = (int)round(fmin(minutes, G_MAXINT / 2));
  LaybyText text;
  /* Translators: a duration in hours and minutes, as short as it can be: "4 h 05" */
  g_snprintf(text.text, sizeof text.text, _("%d h %02d"), whole / 60, whole % 60);
  return text;
}

static void paint_reading(cairo_t *cr, const LaybyTheme *theme, LaybyBox box, LaybyClock clock,
                          LaybyClockReading reading) {
  gboolean over = reading.value > reading.limit + ROUNDING;
  double y = box.y + box.height / 2, right = box.x + box.width - 10;
  LaybyTextStyle style = {.size = 10, .colour = theme->muted, .align = LAYBY_ALIGN_RIGHT};
  if (isfinite(reading.limit)) {
    g_autofree char *limit = g_strconcat(" / ", hours_text(reading.limit).text, NULL);
    right = layby_paint_text(cr, theme, style, right, y, limit).x;
  }
  style.bold = TRUE;
  style.colour = over ? theme->fault : theme->ink;
  right = layby_paint_text(cr, theme, style, right, y, hours_text(reading.value).text).x;

  style = (LaybyTextStyle){.size = 10.5, .max_width = round(right - box.x - 30)};
  layby_paint_text(cr, theme, style, box.x + 24, y, _(texts[clock].name));
}

void layby_paint_clocks(cairo_t *cr, const LaybyTheme *theme, const LaybyDay *day,
                        const LaybyRoute *route, const LaybyTimeAxis *axis, LaybyBox box,
                        double time) {
  LaybyClock clocks[LAYBY_N_CLOCKS];
  guint n = route->segments->len > 0 ? layby_clocks_shown(day, route, clocks) : 0;
  LaybyColour colour = layby_vehicle_colour(theme, route->vehicle);
  for (guint i = 0; i < n; i++) {
    g_autoptr(GArray) stretches = trace(day, route, clocks[i]);
    LaybyBox lane = {box.x, box.y + i * box.height / n, axis->x - box.x, box.height / n};
    paint_lane(cr, theme, axis, lane, stretches, colour);
    LaybyClockReading reading = read_trace(stretches, time);
    /* This limit rises in the course of the day, so the nearest approach is not the day's work. */
    if (clocks[i] == LAYBY_CLOCK_WORK_TODAY && isnan(time) &&
        reading.value <= reading.limit + ROUNDING)
      reading = read_trace(stretches, INFINITY);
    paint_reading(cr, theme, lane, clocks[i], reading);
    if (i + 1 < n)
      layby_fill_box(cr, (LaybyBox){box.x + 24, lane.y + lane.height - 1, box.width - 24, 1}, 0,
                     theme->grid);
  }
  /* The bar in the vehicle's colour says whose clocks these are. */
  layby_fill_box(cr, (LaybyBox){box.x + 12, box.y + 5, 4, box.height - 10}, 2, colour);
}
