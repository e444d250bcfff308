#include "study/rehearsal.h"

#include "model/leg.h"
#include "schedule/audit.h"
#include "schedule/clocks.h"
#include "schedule/pace.h"
#include "schedule/reasons.h"
#include "schedule/replay.h"
#include "schedule/retime.h"

/* What the driver holds to of one planned segment. */
typedef struct {
  double road;           /* of a drive: its minutes in free flow */
  const LaybyPace *pace; /* of a drive */
  double least;          /* of a wait or break: the minutes that may not be cut */
} Step;

struct LaybyRehearsal {
  const LaybyDay *day;
  const LaybyRoute *planned;
  LaybyRules rules;
  LaybyPaces *paces;
  Step *steps;
};

static gboolean is_idle(const LaybySegment *segment) {
  return segment->kind == LAYBY_SEGMENT_WAIT || segment->kind == LAYBY_SEGMENT_BREAK;
}

/* The drives of a leg that roadside breaks divide each take their share of its length. */
static void measure_leg(LaybyRehearsal *self, guint first, guint end) {
  guint type = self->planned->vehicle.type;
  const LaybySegment *drive = layby_route_segment(self->planned, first);
  const LaybyPlace *from = layby_day_stop_place(self->day, type, drive->from);
  const LaybyPlace *to = layby_day_stop_place(self->day, type, drive->to);
  LaybyLeg leg = layby_day_leg(self->day, from, to);
  double road = isfinite(leg.minutes) ? leg.minutes : 0;
  road /= layby_day_type(self->day, type)->speed_factor;

  double length = 0;
  for (guint i = first; i < end; i++)
    length += layby_route_segment(self->planned, i)->distance;
  for (guint i = first; i < end; i++) {
    drive = layby_route_segment(self->planned, i);
    if (drive->kind != LAYBY_SEGMENT_DRIVE)
      continue;
    gboolean has_length = length > 0 && isfinite(length);
    self->steps[i].road = road * (has_length ? drive->distance / length : i == first);
    self->steps[i].pace = layby_paces_of_leg(self->paces, from, to);
  }
}

/* The faults of the planned day if each break lasted only its `least`. */
static guint count_faults_when_cut(const LaybyRehearsal *self) {
  g_autoptr(GArray) cut = g_array_new(FALSE, FALSE, sizeof(LaybySegment));
  double time = layby_route_segment(self->planned, 0)->start;
  for (guint i = 0; i < self->planned->segments->len; i++) {
    LaybySegment segment = *layby_route_segment(self->planned, i);
    gboolean is_break = segment.kind == LAYBY_SEGMENT_BREAK;
    double minutes = is_break ? self->steps[i].least : layby_segment_minutes(&segment);
    segment.start = time;
    segment.end = time += minutes;
    if (!is_break || minutes > 0)
      g_array_append_val(cut, segment);
  }
  g_autoptr(GArray) faults = g_array_new(FALSE, FALSE, sizeof(LaybyFault));
  layby_audit_hours(self->rules, (const LaybySegment *)cut->data, cut->len, faults);
  return faults->len;
}

/* One break after the other, so that of two long waits that would each do, one is kept. */
static void find_least_breaks(LaybyRehearsal *self) {
  static const double lengths[] = {0, LAYBY_SHORTEST_BREAK, LAYBY_SECOND_PART, LAYBY_FULL_BREAK};
  guint n_segments = self->planned->segments->len;
  for (guint i = 0; i < n_segments; i++) {
    const LaybySegment *segment = layby_route_segment(self->planned, i);
    if (segment->kind == LAYBY_SEGMENT_BREAK)
      self->steps[i].least = layby_segment_minutes(segment);
  }

  guint planned_faults = count_faults_when_cut(self);
  for (guint i = 0; i < n_segments; i++) {
    double planned = self->steps[i].least;
    gboolean roadside = layby_route_segment(self->planned, i)->roadside;
    for (guint k = roadside ? 1 : 0; k < G_N_ELEMENTS(lengths) && lengths[k] < planned; k++) {
      self->steps[i].least = lengths[k];
      if (count_faults_when_cut(self) <= planned_faults)
        break;
      self->steps[i].least = planned;
    }
  }
}

LaybyRehearsal *layby_rehearsal_new(const LaybyDay *day, const LaybyRoute *planned) {
  LaybyRehearsal *self = g_new(LaybyRehearsal, 1);
  *self = (LaybyRehearsal){day, planned, layby_day_type_rules(day, planned->vehicle.type),
                           layby_paces_new(day), g_new0(Step, planned->segments->len)};
  for (guint i = 0, leg_end = 0; i < planned->segments->len; i++) {
    if (i >= leg_end && layby_route_segment(planned, i)->kind == LAYBY_SEGMENT_DRIVE) {
      leg_end = layby_replay_leg_end(planned, i);
      measure_leg(self, i, leg_end);
    }
  }
  if (planned->segments->len > 0)
    find_least_breaks(self);
  return self;
}

void layby_rehearsal_free(LaybyRehearsal *rehearsal) {
  layby_paces_free(rehearsal->paces);
  g_free(rehearsal->steps);
  g_free(rehearsal);
}

/* When a driver who is ready at `time` can start the service: at once if every window is over. */
static double service_start(const LaybyRehearsal *self, int stop, double time) {
  const LaybyDepot *depot = layby_day_type_depot(self->day, self->planned->vehicle.type);
  if (stop == LAYBY_DEPOT || !depot)
    return time;
  LaybyWindow windows[LAYBY_MAX_WINDOWS];
  guint n_windows = layby_customer_windows(layby_day_customer(self->day, stop), depot, windows);
  for (guint i = 0; i < n_windows; i++)
    if (time <= windows[i].closes + LAYBY_AUDIT_SLACK)
      return fmax(time, windows[i].opens);
  return time;
}

/* Idle time in a row is one segment, and a break once it is long enough to be one. */
static void stand(const LaybyRehearsal *self, GArray *segments, const LaybySegment *where,
                  double start, double end) {
  if (end - start <= LAYBY_TIME_SLACK)
    return;
  if (segments->len == 0 || !is_idle(&g_array_index(segments, LaybySegment, segments->len - 1))) {
    LaybySegment idle = {
        .start = start, .from = where->from, .to = where->to, .roadside = where->roadside};
    g_array_append_val(segments, idle);
  }
  LaybySegment *idle = &g_array_index(segments, LaybySegment, segments->len - 1);
  idle->end = end;
  gboolean has_worked = idle->start > g_array_index(segments, LaybySegment, 0).start;
  gboolean is_break = has_worked && layby_limits(self->rules).knows_breaks &&
                      layby_segment_minutes(idle) >= LAYBY_SHORTEST_BREAK - LAYBY_AUDIT_SLACK;
  idle->kind = is_break ? LAYBY_SEGMENT_BREAK : LAYBY_SEGMENT_WAIT;
  if (is_break)
    idle->waiting += is_idle(where) ? fmin(where->waiting, end - start) : end - start;
}

void layby_rehearsal_drive(const LaybyRehearsal *rehearsal, LaybyDelayFunc delay, gpointer data,
                           GArray *segments) {
  g_array_set_size(segments, 0);
  double time = 0;
  for (guint i = 0; i < rehearsal->planned->segments->len; i++) {
    LaybySegment segment = *layby_route_segment(rehearsal->planned, i);
    const Step *step = &rehearsal->steps[i];
    double minutes = layby_segment_minutes(&segment);
    double ready = i == 0 ? segment.start : time;
    if (is_idle(&segment)) {
      time = ready + CLAMP(segment.end - ready, step->least, minutes);
      stand(rehearsal, segments, &segment, ready, time);
      continue;
    }

    double stretch = 1 + (delay ? delay(segment.kind, data) : 0);
    if (segment.kind == LAYBY_SEGMENT_DRIVE) {
      segment.start = ready;
      time = layby_pace_arrive(step->pace, ready, step->road * stretch);
    } else {
      segment.start = service_start(rehearsal, segment.to, ready);
      stand(rehearsal, segments, &segment, ready, segment.start);
      time = segment.start + minutes * stretch;
    }
    segment.end = time;
    g_array_append_val(segments, segment);
  }
}

LaybyPlan *layby_rehearse_plan(const LaybyDay *day, const LaybyPlan *planned) {
  LaybyPlan *driven = layby_plan_copy(planned);
  for (guint r = 0; r < planned->routes->len; r++) {
    g_autoptr(LaybyRehearsal) rehearsal = layby_rehearsal_new(day, layby_plan_route(planned, r));
    LaybyRoute *route = layby_plan_route(driven, r);
    layby_rehearsal_drive(rehearsal, NULL, NULL, route->segments);
    layby_find_break_reasons(day, route);
  }
  layby_plan_complete(day, driven, LAYBY_EFFORT_QUICK);
  return driven;
}
