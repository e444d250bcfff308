#include "study/stress.h"

#include "schedule/audit.h"
#include "schedule/replay.h"
#include "study/random.h"
#include "study/rehearsal.h"

#include <glib/gi18n.h>

#define MARGIN_STEPS 20 /* in a margin of 100%, which is the largest on offer */
#define COVERED 0.9

typedef struct {
  double driving, service;
} Minutes;

/* One route over all replays. */
typedef struct {
  const LaybyRoute *route;
  LaybyRehearsal *rehearsal;
  Minutes undisturbed;
  guint late, broken;
  GHashTable *first_faults; /* fault_key() to the number of replays in which it came first */
} Tally;

typedef struct {
  const LaybyDay *day;
  const LaybyStress *stress;
  GRand *random;
  Minutes day_wide; /* this replay's draws for the whole day */
  GArray *segments, *faults;
  guint64 late_deliveries;
  guint64 margins_needed[MARGIN_STEPS + 1];
} Trial;

static double draw_delay(LaybySegmentKind kind, gpointer data) {
  Trial *trial = data;
  double own = layby_random_exponential(trial->random);
  if (kind == LAYBY_SEGMENT_DRIVE)
    return trial->stress->driving_delay * (trial->day_wide.driving + own) / 2;
  return trial->stress->service_delay * (trial->day_wide.service + own) / 2;
}

static Minutes add_up(const GArray *segments) {
  Minutes sum = {0};
  for (guint i = 0; i < segments->len; i++) {
    const LaybySegment *segment = &g_array_index(segments, LaybySegment, i);
    if (segment->kind == LAYBY_SEGMENT_DRIVE)
      sum.driving += layby_segment_minutes(segment);
    else if (segment->kind == LAYBY_SEGMENT_SERVICE)
      sum.service += layby_segment_minutes(segment);
  }
  return sum;
}

static gpointer fault_key(const LaybyFault *fault) {
  return GUINT_TO_POINTER((guint)(fault->stop - LAYBY_DEPOT) * LAYBY_N_RULES + fault->rule);
}

/* Against the window that the plan meant: to wait for a later one is to be late for this. */
static double minutes_late(const LaybyDay *day, const LaybyDepot *depot,
                           const LaybySegment *planned, const LaybySegment *driven) {
  LaybyWindow windows[LAYBY_MAX_WINDOWS];
  guint last = layby_customer_windows(layby_day_customer(day, planned->to), depot, windows) - 1;
  guint meant = 0;
  while (meant < last && planned->start > windows[meant].closes + LAYBY_AUDIT_SLACK)
    meant++;
  return driven->start - windows[meant].closes;
}

static void find_late_deliveries(Trial *trial, const LaybyRoute *route) {
  const LaybyDepot *depot = layby_day_type_depot(trial->day, route->vehicle.type);
  const LaybySegment *driven = (const LaybySegment *)trial->segments->data;
  for (guint i = 0; depot && i < route->segments->len; i++) {
    const LaybySegment *planned = layby_route_segment(route, i);
    if (planned->kind != LAYBY_SEGMENT_SERVICE || planned->to == LAYBY_DEPOT)
      continue;
    while (driven->kind != LAYBY_SEGMENT_SERVICE || driven->to != planned->to)
      driven++;
    if (minutes_late(trial->day, depot, planned, driven) >
        trial->stress->grace + LAYBY_AUDIT_SLACK) {
      LaybyFault fault = {LAYBY_RULE_WINDOW, driven->to, driven->start};
      g_array_append_val(trial->faults, fault);
    }
  }
}

static void find_broken_rules(Trial *trial, const LaybyRoute *route) {
  const LaybySegment *driven = (const LaybySegment *)trial->segments->data;
  layby_audit_hours(layby_day_type_rules(trial->day, route->vehicle.type), driven,
                    trial->segments->len, trial->faults);
  LaybyWindow hours;
  double back = driven[trial->segments->len - 1].end;
  if (layby_day_type_hours(trial->day, route->vehicle.type, &hours) &&
      back > hours.closes + trial->stress->grace + LAYBY_AUDIT_SLACK) {
    LaybyFault fault = {LAYBY_RULE_SHIFT, LAYBY_DEPOT, back};
    g_array_append_val(trial->faults, fault);
  }
}

static void count_first_fault(const Trial *trial, Tally *tally) {
  const LaybyFault *first = NULL;
  for (guint i = 0; i < trial->faults->len; i++) {
    const LaybyFault *fault = &g_array_index(trial->faults, LaybyFault, i);
    if (!first || fault->time < first->time)
      first = fault;
  }
  if (!first)
    return;
  guint count = GPOINTER_TO_UINT(g_hash_table_lookup(tally->first_faults, fault_key(first)));
  g_hash_table_insert(tally->first_faults, fault_key(first), GUINT_TO_POINTER(count + 1));
}

static void count_margin_needed(Trial *trial, const Tally *tally) {
  if (tally->undisturbed.driving <= 0)
    return;
  Minutes took = add_up(trial->segments);
  double lost =
      took.driving - tally->undisturbed.driving + took.service - tally->undisturbed.service;
  double steps = ceil((lost - LAYBY_AUDIT_SLACK) / tally->undisturbed.driving * MARGIN_STEPS);
  trial->margins_needed[(guint)CLAMP(steps, 0, MARGIN_STEPS)]++;
}

/* Each chance is 1 if it happened in this replay, and 0 if not. */
static LaybyChances replay_route(Trial *trial, Tally *tally) {
  layby_rehearsal_drive(tally->rehearsal, draw_delay, trial, trial->segments);
  if (trial->segments->len == 0)
    return (LaybyChances){0};

  g_array_set_size(trial->faults, 0);
  find_late_deliveries(trial, tally->route);
  guint n_late = trial->faults->len;
  find_broken_rules(trial, tally->route);
  gboolean broken = trial->faults->len > n_late;

  trial->late_deliveries += n_late;
  tally->late += n_late > 0;
  tally->broken += broken;
  count_first_fault(trial, tally);
  count_margin_needed(trial, tally);
  return (LaybyChances){n_late > 0, broken};
}

static LaybyRouteRisk route_risk(const Tally *tally, double replays) {
  guint best_key = 0, best_count = 0;
  GHashTableIter iter;
  gpointer key, value;
  g_hash_table_iter_init(&iter, tally->first_faults);
  while (g_hash_table_iter_next(&iter, &key, &value)) {
    guint count = GPOINTER_TO_UINT(value);
    if (count > best_count || (count == best_count && GPOINTER_TO_UINT(key) < best_key)) {
      best_key = GPOINTER_TO_UINT(key);
      best_count = count;
    }
  }
  return (LaybyRouteRisk){
      .vehicle = tally->route->vehicle,
      .chances = {tally->late / replays, tally->broken / replays},
      .rule = (LaybyRule)(best_key % LAYBY_N_RULES),
      .stop = (int)(best_key / LAYBY_N_RULES) + LAYBY_DEPOT,
  };
}

static double margin_that_covers(const Trial *trial) {
  double all = 0, covered = 0;
  for (guint i = 0; i <= MARGIN_STEPS; i++)
    all += (double)trial->margins_needed[i];
  guint steps = 0;
  while (steps < MARGIN_STEPS && (covered += (double)trial->margins_needed[steps]) < COVERED * all)
    steps++;
  return (double)steps / MARGIN_STEPS;
}

static void clear_tally(gpointer data) {
  Tally *tally = data;
  layby_rehearsal_free(tally->rehearsal);
  g_hash_table_unref(tally->first_faults);
}

static GArray *start_tallies(const Trial *trial, const LaybyPlan *plan) {
  GArray *tallies = g_array_new(FALSE, FALSE, sizeof(Tally));
  g_array_set_clear_func(tallies, clear_tally);
  for (guint r = 0; r < plan->routes->len; r++) {
    Tally tally = {.route = layby_plan_route(plan, r),
                   .first_faults = g_hash_table_new(NULL, NULL)};
    tally.rehearsal = layby_rehearsal_new(trial->day, tally.route);
    layby_rehearsal_drive(tally.rehearsal, NULL, NULL, trial->segments);
    tally.undisturbed = add_up(trial->segments);
    g_array_append_val(tallies, tally);
  }
  return tallies;
}

static LaybyChances replay_day(Trial *trial, GArray *tallies) {
  trial->day_wide.driving = layby_random_exponential(trial->random);
  trial->day_wide.service = layby_random_exponential(trial->random);
  LaybyChances any = {0};
  for (guint r = 0; r < tallies->len; r++) {
    LaybyChances happened = replay_route(trial, &g_array_index(tallies, Tally, r));
    any = (LaybyChances){fmax(any.late, happened.late), fmax(any.broken, happened.broken)};
  }
  return any;
}

LaybyRisks *layby_stress_plan(const LaybyDay *day, const LaybyPlan *plan, const LaybyStress *stress,
                              GCancellable *cancellable, GError **error) {
  g_autoptr(LaybyDay) real_day = layby_day_copy(day);
  real_day->margin = 0;
  g_autoptr(GRand) random = layby_random_new(stress->seed);
  g_autoptr(GArray) segments = g_array_new(FALSE, FALSE, sizeof(LaybySegment));
  g_autoptr(GArray) faults = g_array_new(FALSE, FALSE, sizeof(LaybyFault));
  Trial trial = {real_day, stress, random, .segments = segments, .faults = faults};
  g_autoptr(GArray) tallies = start_tallies(&trial, plan);

  LaybyChances days = {0};
  for (guint i = 0; i < stress->replays; i++) {
    if (g_cancellable_set_error_if_cancelled(cancellable, error))
      return NULL;
    LaybyChances happened = replay_day(&trial, tallies);
    days.late += happened.late;
    days.broken += happened.broken;
  }

  double replays = stress->replays;
  LaybyRisks *risks = g_new(LaybyRisks, 1);
  *risks = (LaybyRisks){
      .routes = g_array_new(FALSE, FALSE, sizeof(LaybyRouteRisk)),
      .chances = {days.late / replays, days.broken / replays},
      .late_deliveries = (double)trial.late_deliveries / replays,
      .margin = margin_that_covers(&trial),
  };
  for (guint r = 0; r < tallies->len; r++) {
    LaybyRouteRisk risk = route_risk(&g_array_index(tallies, Tally, r), replays);
    g_array_append_val(risks->routes, risk);
  }
  return risks;
}

void layby_risks_free(LaybyRisks *risks) {
  g_array_unref(risks->routes);
  g_free(risks);
}

char *layby_route_risk_text(const LaybyDay *day, const LaybyRouteRisk *risk) {
  const LaybyPlace *place = layby_day_stop_place(day, risk->vehicle.type, risk->stop);
  const char *stop = place ? layby_place_title(place) : "";
  switch (risk->rule) {
  case LAYBY_RULE_NONE:
    return NULL;
  case LAYBY_RULE_WINDOW:
    return g_strdup_printf(_("Late at %s"), stop);
  case LAYBY_RULE_SHIFT:
    return g_strdup_printf(_("Back at %s after the shift ends"), stop);
  case LAYBY_RULE_DRIVING_PERIOD:
    return g_strdup_printf(_("Drives too long without a break before %s"), stop);
  case LAYBY_RULE_DAILY_DRIVING:
    return g_strdup_printf(_("Passes the day’s driving limit before %s"), stop);
  case LAYBY_RULE_WORK_STRETCH:
  case LAYBY_RULE_BREAKS_AFTER_6H:
  case LAYBY_RULE_BREAKS_AFTER_9H:
    return g_strdup_printf(_("Too much work without a break, at %s"), stop);
  case LAYBY_RULE_DAY_LENGTH:
  case LAYBY_RULE_NIGHT_WORK:
  case LAYBY_RULE_DAILY_DUTY:
    return g_strdup_printf(_("Too long a working day, at %s"), stop);
  default:
    return g_strdup_printf(_("A rule is broken at %s"), stop);
  }
}

char *layby_risks_advice(const LaybyDay *day, const LaybyRisks *risks) {
  double has = round(100 * day->margin), needs = round(100 * risks->margin);
  if (needs == 0 && has == 0)
    return g_strdup(_("These delays call for no safety margin."));
  if (has >= needs)
    return g_strdup_printf(
        _("The plan’s safety margin of %.0f%% covers the time lost by nine routes in ten."), has);
  if (needs == 100)
    /* xgettext:no-c-format */
    return g_strdup(_("The time lost calls for a safety margin of 100% or more on driving times."));
  return g_strdup_printf(
      _("A safety margin of %.0f%% on driving times would cover the time lost by nine routes in "
        "ten."),
      needs);
}

LaybyText layby_chance_text(double chance) {
  LaybyText text;
  double percent = round(100 * chance);
  const char *bound = percent == 0 && chance > 0 ? "<" : percent == 100 && chance < 1 ? ">" : "";
  /* Translators: a chance such as “12%” or “<1%”. */
  g_snprintf(text.text, sizeof text.text, _("%s%.0f%%"), bound,
             *bound ? CLAMP(percent, 1, 99) : percent);
  return text;
}
