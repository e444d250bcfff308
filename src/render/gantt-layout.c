/* Where everything in the Gantt chart lies, and what lies under the pointer. */
#include "render/gantt-private.h"

#include "model/readiness.h"
#include "render/clock-plot.h"

#define HEADER_HEIGHT 28.0
#define FOOTER_HEIGHT 26.0
#define UNPLANNED_HEIGHT 30.0
#define LEAST_ROW_HEIGHT 24.0
#define MOST_ROW_HEIGHT 34.0
#define RIGHT_MARGIN 12.0
#define CHIP_WIDTH 132.0
#define CHIP_GAP 6.0
/* A service that is narrower than the pointer is steady can be caught from this far away. */
#define SERVICE_REACH 3.0

guint layby_gantt_n_rows(const LaybyGantt *gantt) {
  return gantt->plan ? gantt->plan->routes->len : 0;
}

LaybyWindow layby_gantt_span(const LaybyDay *day, const LaybyPlan *plan) {
  LaybyWindow span = {INFINITY, -INFINITY};
  for (guint i = 0; plan && i < plan->routes->len; i++) {
    const LaybyRoute *route = layby_plan_route(plan, i);
    if (route->segments->len > 0) {
      span.opens = fmin(span.opens, layby_route_hours(route).opens - 10);
      span.closes = fmax(span.closes, layby_route_hours(route).closes + 10);
    }
  }
  if (!isfinite(span.closes - span.opens))
    span = day->depots->len > 0 ? layby_day_depot(day, 0)->hours : (LaybyWindow){360, 1200};
  if (!isfinite(span.closes))
    span.closes = span.opens + LAYBY_MINUTES_A_DAY;
  span.opens = fmax(floor(span.opens / 30) * 30, 0);
  span.closes = fmax(ceil(span.closes / 30) * 30, span.opens + 60);
  return span;
}

double layby_gantt_height_for(const LaybyPlan *plan, guint n_rows) {
  return HEADER_HEIGHT + MAX(n_rows, 1) * LEAST_ROW_HEIGHT +
         (plan->unserved->len > 0 ? UNPLANNED_HEIGHT : 0) + FOOTER_HEIGHT;
}

/* The clocks take what the rows leave, within reason, but never the last two rows. */
static double clocks_height(const LaybyGantt *gantt, double room) {
  if (gantt->clocks_route < 0)
    return 0;
  LaybyClock clocks[LAYBY_N_CLOCKS];
  guint n =
      layby_clocks_shown(gantt->day, layby_plan_route(gantt->plan, gantt->clocks_route), clocks);
  guint n_rows = layby_gantt_n_rows(gantt);
  double lane = (room - n_rows * gantt->row_height) / n;
  /* Rows that must scroll anyway give up some more. */
  if (lane < 18)
    lane = room * 0.42 / n;
  lane = floor(fmin(CLAMP(lane, 18, 44), (room - MIN(n_rows, 2) * gantt->row_height) / n));
  return lane < 13 ? 0 : lane * n;
}

void layby_gantt_lay_out(LaybyGantt *gantt, double width, double height, int clocks_route) {
  guint n_rows = layby_gantt_n_rows(gantt);
  guint n_unplanned = gantt->plan ? gantt->plan->unserved->len : 0;
  gantt->axis.x = round(CLAMP(width * 0.235, 160, 250));
  gantt->axis.width = fmax(width - gantt->axis.x - RIGHT_MARGIN, 1);
  gantt->clocks_route = clocks_route;

  double unplanned = n_unplanned > 0 ? UNPLANNED_HEIGHT : 0;
  double room = fmax(height - HEADER_HEIGHT - unplanned - FOOTER_HEIGHT, 0);
  /* Rows keep their height whether or not clocks are shown, so that a click moves none of them. */
  double row_height = floor((room - LAYBY_N_CLOCKS * 24) / MAX(n_rows, 1) / 2) * 2;
  gantt->row_height = CLAMP(row_height, LEAST_ROW_HEIGHT, MOST_ROW_HEIGHT);
  double clocks = clocks_height(gantt, room);
  gantt->header = (LaybyBox){0, 0, width, HEADER_HEIGHT};
  gantt->rows = (LaybyBox){0, HEADER_HEIGHT, width, room - clocks};
  gantt->clocks = (LaybyBox){0, HEADER_HEIGHT + room - clocks, width, clocks};
  gantt->unplanned = (LaybyBox){0, HEADER_HEIGHT + room, width, unplanned};
  gantt->footer = (LaybyBox){0, HEADER_HEIGHT + room + unplanned, width, FOOTER_HEIGHT};

  gantt->scroll = fmax(fmin(gantt->scroll, n_rows * gantt->row_height - gantt->rows.height), 0);
  guint hidden = n_unplanned - MIN(layby_gantt_n_chips(gantt), n_unplanned);
  gantt->first_unplanned = MIN(gantt->first_unplanned, hidden);
}

LaybyGantt layby_gantt_whole(const LaybyDay *day, const LaybyPlan *plan, double width,
                             double height) {
  LaybyWindow span = layby_gantt_span(day, plan);
  LaybyGantt gantt = {day, plan, {span.opens, span.closes}};
  layby_gantt_lay_out(&gantt, width, height, -1);
  return gantt;
}

LaybyBox layby_gantt_row_box(const LaybyGantt *gantt, guint route) {
  return (LaybyBox){0, gantt->rows.y + route * gantt->row_height - round(gantt->scroll),
                    gantt->rows.width, gantt->row_height};
}

LaybyBox layby_gantt_bar_box(const LaybyTimeAxis *axis, LaybyBox row, const LaybySegment *segment) {
  gboolean tall = segment->kind == LAYBY_SEGMENT_SERVICE || segment->kind == LAYBY_SEGMENT_BREAK;
  double height = 2 * round(row.height * (tall ? 0.33 : 0.125));
  double left = round(layby_time_axis_x(axis, segment->start));
  double width = round(layby_time_axis_x(axis, segment->end)) - left;
  if (segment->kind == LAYBY_SEGMENT_SERVICE && width < 2) {
    left--;
    width = 2;
  }
  return (LaybyBox){left, row.y + (row.height - height) / 2, width, height};
}

LaybyBox layby_gantt_segment_box(const LaybyGantt *gantt, guint route, guint segment) {
  return layby_gantt_bar_box(&gantt->axis, layby_gantt_row_box(gantt, route),
                             layby_route_segment(layby_plan_route(gantt->plan, route), segment));
}

guint layby_gantt_n_chips(const LaybyGantt *gantt) {
  return (guint)fmax(floor((gantt->axis.width + CHIP_GAP) / (CHIP_WIDTH + CHIP_GAP)), 1);
}

LaybyBox layby_gantt_chip_box(const LaybyGantt *gantt, guint index) {
  double x = gantt->axis.x + ((double)index - gantt->first_unplanned) * (CHIP_WIDTH + CHIP_GAP);
  return (LaybyBox){x, gantt->unplanned.y + 5, CHIP_WIDTH, gantt->unplanned.height - 9};
}

static int find_unplanned(const LaybyPlan *plan, guint customer) {
  for (guint i = 0; i < plan->unserved->len; i++)
    if (g_array_index(plan->unserved, LaybyUnserved, i).customer == customer)
      return (int)i;
  return -1;
}

static int find_service(const LaybyRoute *route, int stop, guint from) {
  for (guint i = from; i < route->segments->len; i++) {
    const LaybySegment *segment = layby_route_segment(route, i);
    if (segment->kind == LAYBY_SEGMENT_SERVICE && segment->to == stop)
      return (int)i;
  }
  return -1;
}

gboolean layby_gantt_customer_box(const LaybyGantt *gantt, guint customer, LaybyBox *box) {
  if (!gantt->plan)
    return FALSE;
  int route = layby_plan_find_customer(gantt->plan, customer, NULL);
  int index = route < 0 ? find_unplanned(gantt->plan, customer)
                        : find_service(layby_plan_route(gantt->plan, route), (int)customer, 0);
  if (index >= 0)
    *box = route < 0 ? layby_gantt_chip_box(gantt, index)
                     : layby_gantt_segment_box(gantt, route, index);
  return index >= 0;
}

void layby_gantt_reveal(LaybyGantt *gantt, LaybyFocus focus) {
  if (focus.route >= 0) {
    double top = focus.route * gantt->row_height;
    gantt->scroll = fmin(fmax(gantt->scroll, top + gantt->row_height - gantt->rows.height), top);
  }
  LaybyBox box;
  if (focus.n_customers == 0 || !layby_gantt_customer_box(gantt, focus.customers[0], &box))
    return;

  int chip = find_unplanned(gantt->plan, focus.customers[0]);
  LaybyTimeAxis *axis = &gantt->axis;
  if (chip >= 0) {
    int least = MAX(chip + 1 - (int)layby_gantt_n_chips(gantt), 0);
    gantt->first_unplanned = CLAMP((int)gantt->first_unplanned, least, chip);
  } else if (box.x + box.width < axis->x || box.x > axis->x + axis->width) {
    double shift = layby_time_axis_time(axis, box.x) - (axis->from + axis->to) / 2;
    layby_time_axis_scroll(axis, shift, layby_gantt_span(gantt->day, gantt->plan));
  }
}

static int row_at(const LaybyGantt *gantt, double x, double y) {
  double row = floor((y - gantt->rows.y + round(gantt->scroll)) / gantt->row_height);
  return layby_box_contains(gantt->rows, x, y) && row < layby_gantt_n_rows(gantt) ? (int)row : -1;
}

static LaybyGanttHit hit_row(const LaybyGantt *gantt, int row, double x) {
  const LaybyRoute *route = layby_plan_route(gantt->plan, row);
  LaybyGanttHit hit = {LAYBY_GANTT_ROUTE, row, -1, 0};
  double nearest = INFINITY;
  for (guint i = 0; x >= gantt->axis.x && i < route->segments->len; i++) {
    const LaybySegment *segment = layby_route_segment(route, i);
    LaybyBox box = layby_gantt_segment_box(gantt, row, i);
    gboolean service = segment->kind == LAYBY_SEGMENT_SERVICE;
    double outside = fmax(box.x - x, x - (box.x + box.width));
    double reach = service && box.width < 4 * SERVICE_REACH ? SERVICE_REACH : 0;
    double rank = service ? outside : SERVICE_REACH + 1;
    if (outside <= reach && box.width > 0 && rank < nearest) {
      nearest = rank;
      hit = (LaybyGanttHit){LAYBY_GANTT_SEGMENT, row, service ? segment->to : -1, i};
    }
  }
  return hit;
}

LaybyGanttHit layby_gantt_hit(const LaybyGantt *gantt, double x, double y) {
  LaybyGanttHit hit = {LAYBY_GANTT_NOTHING, -1, -1, 0};
  int row = row_at(gantt, x, y);
  if (row >= 0) {
    hit = hit_row(gantt, row, x);
  } else if (layby_box_contains(gantt->header, x, y) && x >= gantt->axis.x) {
    hit.part = LAYBY_GANTT_AXIS;
  } else if (layby_box_contains(gantt->clocks, x, y)) {
    LaybyClock clocks[LAYBY_N_CLOCKS];
    guint n =
        layby_clocks_shown(gantt->day, layby_plan_route(gantt->plan, gantt->clocks_route), clocks);
    guint lane = (guint)((y - gantt->clocks.y) / gantt->clocks.height * n);
    hit = (LaybyGanttHit){LAYBY_GANTT_CLOCK, gantt->clocks_route, -1, clocks[MIN(lane, n - 1)]};
  } else if (layby_box_contains(gantt->unplanned, x, y)) {
    hit.part = LAYBY_GANTT_UNPLANNED;
    guint end =
        MIN(gantt->first_unplanned + layby_gantt_n_chips(gantt), gantt->plan->unserved->len);
    for (guint i = gantt->first_unplanned; i < end; i++)
      if (layby_box_contains(layby_box_inset(layby_gantt_chip_box(gantt, i), -2), x, y))
        hit.customer = (int)g_array_index(gantt->plan->unserved, LaybyUnserved, i).customer;
  }
  return hit;
}

GArray *layby_gantt_spare_slots(const LaybyGantt *gantt) {
  GArray *slots = g_array_new(FALSE, TRUE, sizeof(LaybyGanttSlot));
  for (guint type = 0; gantt->plan && type < gantt->day->types->len; type++) {
    LaybyGanttSlot slot = {layby_plan_free_vehicle(gantt->plan, type), 0};
    if (layby_type_is_in_service(gantt->day, type) &&
        layby_fleet_has_vehicle(gantt->day, slot.vehicle))
      g_array_append_val(slots, slot);
  }
  g_array_set_size(slots, slots->len + 1);
  return slots;
}

LaybyBox layby_gantt_spare_box(const LaybyGantt *gantt, guint index, guint n_spares) {
  double width = floor(gantt->footer.width / n_spares);
  return (LaybyBox){index * width, gantt->footer.y, width, gantt->footer.height};
}

/* For each of the route's stops and for its end, the time that lies half way between that and
 * the stop before. */
static double *slot_times(const LaybyRoute *route) {
  double *times = g_new0(double, route->stops->len + 1);
  guint n = route->segments->len;
  if (n == 0)
    return times;
  double left = layby_route_segment(route, 0)->start;
  guint next = 0;
  for (guint i = 0; i < route->stops->len; i++) {
    int found = find_service(route, layby_route_stop(route, i), next);
    times[i] = found < 0 ? left : (left + layby_route_segment(route, found)->start) / 2;
    if (found >= 0) {
      left = layby_route_segment(route, found)->end;
      next = found + 1;
    }
  }
  times[route->stops->len] = (left + layby_route_segment(route, n - 1)->end) / 2;
  return times;
}

/* The stops whose service is more than half done at `time`. */
static guint position_at(const LaybyRoute *route, double time) {
  guint position = 0;
  for (guint i = 0; i < route->segments->len && position < route->stops->len; i++) {
    const LaybySegment *segment = layby_route_segment(route, i);
    position += segment->kind == LAYBY_SEGMENT_SERVICE &&
                segment->to == layby_route_stop(route, position) &&
                (segment->start + segment->end) / 2 < time;
  }
  return position;
}

gboolean layby_gantt_slot_at(const LaybyGantt *gantt, double x, double y, LaybyGanttSlot *slot) {
  int row = row_at(gantt, x, y);
  if (row >= 0) {
    const LaybyRoute *route = layby_plan_route(gantt->plan, row);
    *slot =
        (LaybyGanttSlot){route->vehicle, position_at(route, layby_time_axis_time(&gantt->axis, x))};
    return TRUE;
  }
  if (layby_box_contains(gantt->footer, x, y)) {
    g_autoptr(GArray) spares = layby_gantt_spare_slots(gantt);
    guint index = (guint)(x / gantt->footer.width * spares->len);
    *slot = g_array_index(spares, LaybyGanttSlot, MIN(index, spares->len - 1));
    return TRUE;
  }
  *slot = (LaybyGanttSlot){0};
  return layby_box_contains(gantt->unplanned, x, y);
}

LaybyBox layby_gantt_slot_box(const LaybyGantt *gantt, LaybyGanttSlot slot) {
  int row = layby_plan_find_vehicle(gantt->plan, slot.vehicle);
  if (row >= 0) {
    const LaybyRoute *route = layby_plan_route(gantt->plan, row);
    g_autofree double *times = slot_times(route);
    LaybyBox box = layby_gantt_row_box(gantt, row);
    box.x = round(layby_time_axis_x(&gantt->axis, times[MIN(slot.position, route->stops->len)]));
    box.width = 0;
    return box;
  }
  g_autoptr(GArray) spares = layby_gantt_spare_slots(gantt);
  guint index = 0;
  while (index + 1 < spares->len &&
         !layby_vehicle_equal(g_array_index(spares, LaybyGanttSlot, index).vehicle, slot.vehicle))
    index++;
  return layby_gantt_spare_box(gantt, index, spares->len);
}
