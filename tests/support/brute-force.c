#include "support/brute-force.h"

#include "model/leg.h"
#include "schedule/audit.h"
#include "schedule/cost.h"
#include "schedule/replay.h"

#include <math.h>

#define GRID 5
#define MOST_STOPS 10
#define MOST_PAUSES 4
#define TINY 1e-7
/* Pauses can trim the day's driving and work a little, by missing a jam or by turning a short wait
 * into a break. A day that is further over than this is given up. */
#define HOPELESSLY_OVER 30

/* Where a pause may stand on the way to a stop and at it. */
enum {
  ROADSIDE,
  BEFORE,
  AFTER,
  PLACES_A_STOP
};

typedef struct {
  int from, to;
  double road;
  LaybyProfile *profile;
  double service;
  LaybyWindow windows[LAYBY_MAX_WINDOWS];
  guint n_windows;
} Leg;

typedef struct {
  double minutes;
  double at; /* when it starts, or would */
} Pause;

typedef struct {
  const LaybyDay *day;
  const LaybyVehicleType *type;
  LaybyRules rules;
  LaybyWindow hours;
  Leg legs[MOST_STOPS + 1];
  guint n_legs;

  double departure, clock;
  Pause pauses[(MOST_STOPS + 1) * PLACES_A_STOP];
  GArray *segments, *faults;

  double shortest;
  LaybyRoute *route;
} Trial;

static void add(Trial *trial, LaybySegmentKind kind, int from, int to, double end) {
  LaybySegment segment = {kind, trial->clock, end, from, to, .roadside = FALSE};
  segment.roadside = kind == LAYBY_SEGMENT_BREAK && from != to;
  g_array_append_val(trial->segments, segment);
  trial->clock = end;
}

static void stand(Trial *trial, int stop, double until) {
  gboolean is_break = until - trial->clock >= 15 - TINY && trial->clock > trial->departure &&
                      trial->rules.set != LAYBY_RULES_NONE;
  if (until > trial->clock)
    add(trial, is_break ? LAYBY_SEGMENT_BREAK : LAYBY_SEGMENT_WAIT, stop, stop, until);
}

static void drive(Trial *trial, const Leg *leg, const Pause *roadside) {
  double arrival = trial->clock;
  if (leg->road > 0)
    arrival = layby_replay_time_after(leg->profile, trial->clock, leg->road);
  if (roadside->minutes > 0) {
    double left = layby_replay_road_between(leg->profile, roadside->at, arrival);
    add(trial, LAYBY_SEGMENT_DRIVE, leg->from, leg->to, roadside->at);
    add(trial, LAYBY_SEGMENT_BREAK, leg->from, leg->to, roadside->at + roadside->minutes);
    arrival = layby_replay_time_after(leg->profile, trial->clock, left);
  }
  add(trial, LAYBY_SEGMENT_DRIVE, leg->from, leg->to, arrival);
}

static gboolean visit(Trial *trial, const Leg *leg, Pause *pauses) {
  double ready = trial->clock + pauses[BEFORE].minutes;
  guint window = 0;
  while (window < leg->n_windows && leg->windows[window].closes < ready - TINY)
    window++;
  if (window == leg->n_windows)
    return FALSE;

  pauses[BEFORE].at = trial->clock;
  stand(trial, leg->to, fmax(ready, leg->windows[window].opens));
  add(trial, LAYBY_SEGMENT_SERVICE, leg->to, leg->to, trial->clock + leg->service);
  pauses[AFTER].at = trial->clock;
  stand(trial, leg->to, trial->clock + pauses[AFTER].minutes);
  return TRUE;
}

/* FALSE if the day runs late, which no further pause can mend. */
static gboolean lay_out(Trial *trial) {
  g_array_set_size(trial->segments, 0);
  trial->clock = trial->departure;
  if (trial->type->loading > 0)
    add(trial, LAYBY_SEGMENT_SERVICE, LAYBY_DEPOT, LAYBY_DEPOT,
        trial->clock + trial->type->loading);

  for (guint i = 0; i < trial->n_legs; i++) {
    Pause *pauses = &trial->pauses[i * PLACES_A_STOP];
    drive(trial, &trial->legs[i], &pauses[ROADSIDE]);
    if (i + 1 < trial->n_legs && !visit(trial, &trial->legs[i], pauses))
      return FALSE;
  }
  if (trial->type->unloading > 0)
    add(trial, LAYBY_SEGMENT_SERVICE, LAYBY_DEPOT, LAYBY_DEPOT,
        trial->clock + trial->type->unloading);
  return trial->clock <= trial->hours.closes + TINY;
}

/* The latest time at which one more pause could mend all faults; -INFINITY if none could. */
static double pause_due_by(const Trial *trial) {
  double due = trial->clock;
  for (guint i = 0; i < trial->faults->len; i++) {
    const LaybyFault *fault = &g_array_index(trial->faults, LaybyFault, i);
    switch (fault->rule) {
    case LAYBY_RULE_BREAKS_AFTER_6H:
    case LAYBY_RULE_BREAKS_AFTER_9H:
      due = trial->rules.statutory_breaks ? due : fmin(due, fault->time);
      break;
    case LAYBY_RULE_DRIVING_PERIOD:
    case LAYBY_RULE_WORK_STRETCH:
      due = fmin(due, fault->time);
      break;
    case LAYBY_RULE_DAY_LENGTH:
      return -INFINITY;
    default:
      if (fault->figure - fault->limit > HOPELESSLY_OVER)
        return -INFINITY;
    }
  }
  return due;
}

static gboolean may_pause(Trial *trial, guint place, double due, const Pause *laid_out,
                          double leg_start) {
  const Leg *leg = &trial->legs[place / PLACES_A_STOP];
  gboolean last = leg == &trial->legs[trial->n_legs - 1];
  if (place % PLACES_A_STOP != ROADSIDE)
    return !last && laid_out->at <= due + TINY && laid_out->at > trial->departure &&
           (leg->to != LAYBY_DEPOT || trial->day->breaks_anywhere);
  return trial->day->breaks_anywhere && due > leg_start + 1 &&
         due < layby_replay_time_after(leg->profile, leg_start, leg->road) - 1;
}

/* Pauses are added in the order of the day, so those before `first_place` are settled. */
static void try_pauses(Trial *trial, guint first_place, guint n_pauses) {
  if (!lay_out(trial) || trial->clock - trial->departure >= trial->shortest - TINY)
    return;
  g_array_set_size(trial->faults, 0);
  layby_audit_hours(trial->rules, (LaybySegment *)trial->segments->data, trial->segments->len,
                    trial->faults);
  if (trial->faults->len == 0) {
    trial->shortest = trial->clock - trial->departure;
    g_array_set_size(trial->route->segments, 0);
    g_array_append_vals(trial->route->segments, trial->segments->data, trial->segments->len);
    return;
  }

  double due = pause_due_by(trial);
  Pause laid_out[G_N_ELEMENTS(trial->pauses)];
  memcpy(laid_out, trial->pauses, sizeof laid_out);
  for (guint place = first_place; n_pauses < MOST_PAUSES && place < trial->n_legs * PLACES_A_STOP;
       place++) {
    double leg_start = place == 0 ? trial->departure + trial->type->loading
                                  : laid_out[place - 1].at + laid_out[place - 1].minutes;
    if (!may_pause(trial, place, due, &laid_out[place], leg_start))
      continue;
    for (int minutes = 45; minutes > 0; minutes -= 15) {
      trial->pauses[place] = (Pause){minutes, due};
      try_pauses(trial, place + 1, n_pauses + 1);
    }
    trial->pauses[place].minutes = 0;
  }
}

static Leg make_leg(const Trial *trial, int from, int to) {
  guint type = trial->route->vehicle.type;
  const LaybyPlace *origin = layby_day_stop_place(trial->day, type, from);
  const LaybyPlace *target = layby_day_stop_place(trial->day, type, to);
  Leg leg = {
      .from = from,
      .to = to,
      .road = layby_day_leg(trial->day, origin, target).minutes / trial->type->speed_factor,
      .profile = layby_day_leg_profile(trial->day, origin, target),
      .service = trial->type->unloading + trial->type->loading,
      .windows = {{-INFINITY, INFINITY}},
      .n_windows = 1,
  };
  if (to != LAYBY_DEPOT) {
    const LaybyCustomer *customer = layby_day_customer(trial->day, to);
    leg.service = customer->service;
    leg.n_windows =
        layby_customer_windows(customer, layby_day_type_depot(trial->day, type), leg.windows);
  }
  return leg;
}

/* Whether the route is legal but for its drivers' hours, on its earliest departure. */
static gboolean is_worth_timing(Trial *trial) {
  for (guint i = 0; i < trial->n_legs; i++)
    if (!isfinite(trial->legs[i].road))
      return FALSE;
  trial->departure = trial->hours.opens;
  if (!lay_out(trial))
    return FALSE;

  g_array_append_vals(trial->route->segments, trial->segments->data, trial->segments->len);
  layby_audit_route(trial->day, trial->route);
  for (guint i = 0; i < trial->route->faults->len; i++)
    if (g_array_index(trial->route->faults, LaybyFault, i).rule >= LAYBY_RULE_WINDOW)
      return FALSE;
  return TRUE;
}

gboolean layby_test_time_within(const LaybyDay *day, LaybyRoute *route, double minutes) {
  g_autoptr(GArray) segments = g_array_new(FALSE, FALSE, sizeof(LaybySegment));
  g_autoptr(GArray) faults = g_array_new(FALSE, FALSE, sizeof(LaybyFault));
  Trial trial = {
      .day = day,
      .type = layby_day_type(day, route->vehicle.type),
      .rules = layby_day_type_rules(day, route->vehicle.type),
      .n_legs = route->stops->len + 1,
      .segments = segments,
      .faults = faults,
      .shortest = minutes,
      .route = route,
  };
  g_assert_cmpuint(route->stops->len, <=, MOST_STOPS);
  layby_route_clear_timing(route);
  if (!layby_day_type_hours(day, route->vehicle.type, &trial.hours))
    return FALSE;

  for (guint i = 0; i < trial.n_legs; i++)
    trial.legs[i] = make_leg(&trial, i > 0 ? layby_route_stop(route, i - 1) : LAYBY_DEPOT,
                             i < route->stops->len ? layby_route_stop(route, i) : LAYBY_DEPOT);
  for (gboolean more = is_worth_timing(&trial); more; more = !day->fixed_start && lay_out(&trial)) {
    try_pauses(&trial, 0, 0);
    trial.departure += GRID;
  }
  for (guint i = 0; i < trial.n_legs; i++)
    layby_profile_unref(trial.legs[i].profile);
  if (trial.shortest >= minutes)
    return FALSE;

  layby_audit_route(day, route);
  g_assert_cmpuint(route->faults->len, ==, 0);
  layby_price_route(day, route);
  return TRUE;
}
