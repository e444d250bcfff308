#include "schedule/audit.h"

#include "model/leg.h"
#include "schedule/replay.h"

#include <math.h>

#define MILLISECOND (1.0 / 60000)

/* A route that is safe to walk, and whose type has a depot. */
typedef struct {
  const LaybyDay *day;
  const LaybyVehicleType *type;
  LaybyRoute *route;
} Walk;

static void add_fault(GArray *faults, LaybyFault fault) {
  g_array_append_val(faults, fault);
}

static void fault_in(const Walk *walk, const LaybySegment *segment, LaybyRule rule, double figure,
                     double limit) {
  add_fault(walk->route->faults, (LaybyFault){rule, segment->to, segment->start, figure, limit});
}

static gboolean is_visit(const LaybySegment *segment) {
  return segment->kind == LAYBY_SEGMENT_SERVICE && segment->to != LAYBY_DEPOT;
}

static gboolean is_depot_work(const LaybySegment *segment) {
  return segment->kind == LAYBY_SEGMENT_SERVICE && segment->to == LAYBY_DEPOT;
}

static void check_times(const Walk *walk) {
  double clock = layby_route_segment(walk->route, 0)->start;
  for (guint i = 0; i < walk->route->segments->len; i++) {
    const LaybySegment *segment = layby_route_segment(walk->route, i);
    if (fabs(segment->start - clock) > LAYBY_AUDIT_SLACK)
      fault_in(walk, segment, LAYBY_RULE_CONTINUITY, segment->start, clock);
    else if (segment->end < segment->start - MILLISECOND)
      fault_in(walk, segment, LAYBY_RULE_CONTINUITY, segment->end, segment->start);
    clock = segment->end;
  }
}

static void check_shift(const Walk *walk) {
  const LaybyRoute *route = walk->route;
  double start = layby_route_segment(route, 0)->start;
  double end = layby_route_segment(route, route->segments->len - 1)->end;
  LaybyWindow hours;

  if (!layby_day_type_hours(walk->day, route->vehicle.type, &hours)) {
    add_fault(route->faults, (LaybyFault){LAYBY_RULE_SHIFT, LAYBY_DEPOT, start});
    return;
  }
  if (start < hours.opens - LAYBY_AUDIT_SLACK ||
      (walk->day->fixed_start && start > hours.opens + LAYBY_AUDIT_SLACK))
    add_fault(route->faults,
              (LaybyFault){LAYBY_RULE_SHIFT, LAYBY_DEPOT, start, start, hours.opens});
  if (end > hours.closes + LAYBY_AUDIT_SLACK)
    add_fault(route->faults, (LaybyFault){LAYBY_RULE_SHIFT, LAYBY_DEPOT, end, end, hours.closes});
}

/* The drives and roadside breaks from `first` up to `end`. */
static void check_leg(const Walk *walk, guint first, guint end) {
  const LaybyRoute *route = walk->route;
  const LaybySegment *drive = layby_route_segment(route, first);
  const LaybyPlace *from = layby_day_stop_place(walk->day, route->vehicle.type, drive->from);
  const LaybyPlace *to = layby_day_stop_place(walk->day, route->vehicle.type, drive->to);
  LaybyLeg leg = layby_day_leg(walk->day, from, to);
  g_autoptr(LaybyProfile) profile = layby_day_leg_profile(walk->day, from, to);

  double driven = 0, slack = 3 * LAYBY_AUDIT_SLACK;
  for (guint i = first; i < end; i++) {
    const LaybySegment *segment = layby_route_segment(route, i);
    if (segment->kind == LAYBY_SEGMENT_DRIVE) {
      driven += layby_segment_minutes(segment);
      slack += MILLISECOND * (layby_profile_share_at(profile, segment->start) +
                              layby_profile_share_at(profile, segment->end));
    } else if (!walk->day->breaks_anywhere) {
      fault_in(walk, segment, LAYBY_RULE_BREAK_PLACE, 0, 0);
    }
  }

  if (!isfinite(leg.distance) || !isfinite(leg.minutes)) {
    fault_in(walk, drive, LAYBY_RULE_NO_ROAD, 0, 0);
    return;
  }
  double short_by =
      leg.minutes / walk->type->speed_factor - layby_replay_road(profile, route, first, end);
  if (!(fabs(short_by) <= slack)) {
    double arrival = layby_route_segment(route, end - 1)->end;
    double needed = driven + layby_replay_time_after(profile, arrival, short_by) - arrival;
    fault_in(walk, drive, LAYBY_RULE_TRAVEL_TIME, driven, fmax(needed, 0));
  }
}

/* The vehicle goes from its depot to its depot, and all that it does happens where it is. */
static void check_movements(const Walk *walk) {
  const LaybyRoute *route = walk->route;
  const LaybySegment *segment = NULL;
  int here = LAYBY_DEPOT;

  for (guint i = 0, next; i < route->segments->len; i = next) {
    segment = layby_route_segment(route, i);
    gboolean drives = segment->kind == LAYBY_SEGMENT_DRIVE;
    next = drives ? layby_replay_leg_end(route, i) : i + 1;

    if (segment->from != here || (!drives && (segment->to != here || segment->roadside)))
      fault_in(walk, segment, LAYBY_RULE_CONTINUITY, 0, 0);
    if (drives) {
      check_leg(walk, i, next);
      here = segment->to;
    } else if (segment->kind == LAYBY_SEGMENT_BREAK && segment->to == LAYBY_DEPOT &&
               !walk->day->breaks_anywhere) {
      fault_in(walk, segment, LAYBY_RULE_BREAK_PLACE, 0, 0);
    }
  }
  if (segment && here != LAYBY_DEPOT)
    add_fault(route->faults, (LaybyFault){LAYBY_RULE_CONTINUITY, LAYBY_DEPOT, segment->end});
}

static void check_windows(const Walk *walk, const LaybySegment *visit) {
  LaybyWindow windows[LAYBY_MAX_WINDOWS];
  guint n_windows =
      layby_customer_windows(layby_day_customer(walk->day, visit->to),
                             layby_day_type_depot(walk->day, walk->route->vehicle.type), windows);
  double nearest = INFINITY;
  for (guint i = 0; i < n_windows; i++) {
    double allowed = CLAMP(visit->start, windows[i].opens, windows[i].closes);
    if (fabs(allowed - visit->start) < fabs(nearest - visit->start))
      nearest = allowed;
  }
  if (fabs(nearest - visit->start) > LAYBY_AUDIT_SLACK)
    fault_in(walk, visit, LAYBY_RULE_WINDOW, visit->start, nearest);
}

static void check_visit(const Walk *walk, const LaybySegment *visit) {
  const LaybyCustomer *customer = layby_day_customer(walk->day, visit->to);

  check_windows(walk, visit);
  if (fabs(layby_segment_minutes(visit) - customer->service) > LAYBY_AUDIT_SLACK)
    fault_in(walk, visit, LAYBY_RULE_SERVICE_TIME, layby_segment_minutes(visit), customer->service);
  if (!layby_vehicle_type_has_skills(walk->type, customer))
    fault_in(walk, visit, LAYBY_RULE_SKILLS, 0, 0);
  if (customer->pin.number && !layby_vehicle_equal(customer->pin, walk->route->vehicle))
    fault_in(walk, visit, LAYBY_RULE_PIN, 0, 0);
}

/* Moves `*position` to the next customer among the route's stops, or past the last stop. */
static gboolean find_customer_stop(const LaybyRoute *route, guint *position) {
  while (*position < route->stops->len && layby_route_stop(route, *position) == LAYBY_DEPOT)
    (*position)++;
  return *position < route->stops->len;
}

/* The segments serve the route's own customers, in its order. */
static void check_visits(const Walk *walk) {
  const LaybyRoute *route = walk->route;
  const LaybySegment *astray = NULL;
  guint position = 0;

  for (guint i = 0; i < route->segments->len; i++) {
    const LaybySegment *segment = layby_route_segment(route, i);
    if (!is_visit(segment))
      continue;
    check_visit(walk, segment);
    if (find_customer_stop(route, &position) && layby_route_stop(route, position) == segment->to)
      position++;
    else if (!astray)
      astray = segment;
  }
  if (!astray && find_customer_stop(route, &position))
    astray = layby_route_segment(route, route->segments->len - 1);
  if (astray)
    fault_in(walk, astray, LAYBY_RULE_CONTINUITY, 0, 0);
}

/* One trip: its deliveries are all on board as it leaves, and its collections as it returns. */
static void check_load(const Walk *walk, guint first, guint end, guint unit) {
  const LaybyRoute *route = walk->route;
  double capacity = walk->type->capacity[unit];
  /* A sum of large loads rounds by more than the slack. */
  double most = capacity * (1 + 1e-13) + LAYBY_LOAD_SLACK;

  double load = 0;
  for (guint i = first; i < end; i++)
    if (is_visit(layby_route_segment(route, i)))
      load += layby_day_customer(walk->day, layby_route_segment(route, i)->to)->delivery[unit];

  double leaves = layby_route_segment(route, first)->start;
  LaybyFault fault = {LAYBY_RULE_CAPACITY, LAYBY_DEPOT, leaves, load, capacity, unit};
  for (guint i = first; i < end; i++) {
    const LaybySegment *segment = layby_route_segment(route, i);
    if (!is_visit(segment))
      continue;
    const LaybyCustomer *customer = layby_day_customer(walk->day, segment->to);
    load += customer->collection[unit] - customer->delivery[unit];
    if (fault.figure <= most) {
      fault.stop = segment->to;
      fault.time = segment->start;
    }
    fault.figure = fmax(fault.figure, load);
  }
  if (fault.figure > most)
    add_fault(route->faults, fault);
}

static void check_loads(const Walk *walk, guint first, guint end) {
  for (guint unit = 0; unit < layby_day_n_load_units(walk->day); unit++)
    check_load(walk, first, end, unit);
}

/* More than is asked for is no fault: it counts as work like the rest. */
static void check_depot_work(const Walk *walk, double time, double done, double needed) {
  if (done < needed - LAYBY_AUDIT_SLACK)
    add_fault(walk->route->faults,
              (LaybyFault){LAYBY_RULE_SERVICE_TIME, LAYBY_DEPOT, time, done, needed});
}

/* Work at the depot between two visits starts a new trip. Merely driving past does not. */
static void check_trips(const Walk *walk) {
  const LaybyRoute *route = walk->route;
  const LaybyVehicleType *type = walk->type;
  const LaybySegment *depot_work = NULL; /* the first since the last visit */
  double worked = 0;
  gboolean under_way = FALSE;
  guint trip = 0, n_segments = route->segments->len;

  for (guint i = 0; i < n_segments; i++) {
    const LaybySegment *segment = layby_route_segment(route, i);
    if (is_depot_work(segment)) {
      depot_work = depot_work ? depot_work : segment;
      worked += layby_segment_minutes(segment);
    }
    if (!is_visit(segment))
      continue;

    if (!under_way) {
      check_depot_work(walk, layby_route_segment(route, 0)->start, worked, type->loading);
    } else if (depot_work) {
      if (!layby_day_type_reloads(walk->day, route->vehicle.type))
        fault_in(walk, depot_work, LAYBY_RULE_SECOND_TRIP, 0, 0);
      check_depot_work(walk, depot_work->start, worked, type->unloading + type->loading);
      guint reload = depot_work - layby_route_segment(route, 0);
      check_loads(walk, trip, reload);
      trip = reload;
    }
    under_way = TRUE;
    depot_work = NULL;
    worked = 0;
  }
  check_loads(walk, trip, n_segments);
  if (under_way)
    check_depot_work(walk, layby_route_segment(route, n_segments - 1)->end, worked,
                     type->unloading);
}

static int compare_times(gconstpointer a, gconstpointer b) {
  double first = ((const LaybyFault *)a)->time, second = ((const LaybyFault *)b)->time;
  return (first > second) - (first < second);
}

void layby_audit_route(const LaybyDay *day, LaybyRoute *route) {
  guint type = route->vehicle.type;

  g_array_set_size(route->faults, 0);
  if (type < day->types->len && !layby_day_type_depot(day, type)) {
    add_fault(route->faults, (LaybyFault){LAYBY_RULE_NO_ROAD, LAYBY_DEPOT});
    return;
  }
  if (!layby_replay_is_possible(day, route)) {
    add_fault(route->faults, (LaybyFault){LAYBY_RULE_CONTINUITY, LAYBY_DEPOT});
    return;
  }

  Walk walk = {day, layby_day_type(day, type), route};
  check_times(&walk);
  check_shift(&walk);
  check_movements(&walk);
  check_visits(&walk);
  check_trips(&walk);
  layby_audit_hours(layby_day_type_rules(day, type), layby_route_segment(route, 0),
                    route->segments->len, route->faults);
  g_array_sort(route->faults, compare_times);
}

static void check_served_once(const LaybyDay *day, LaybyPlan *plan) {
  guint n_customers = day->customers->len;
  g_autofree guint *mentions = g_new0(guint, n_customers + 1);

  /* The spare last count takes reloads, and stops that are no customer's. */
  for (guint r = 0; r < plan->routes->len; r++) {
    const LaybyRoute *route = layby_plan_route(plan, r);
    for (guint i = 0; i < route->stops->len; i++)
      mentions[MIN((guint)layby_route_stop(route, i), n_customers)]++;
  }
  for (guint i = 0; i < plan->unserved->len; i++)
    mentions[MIN(g_array_index(plan->unserved, LaybyUnserved, i).customer, n_customers)]++;

  for (guint i = 0; i < n_customers; i++)
    if (mentions[i] != 1)
      add_fault(plan->faults, (LaybyFault){LAYBY_RULE_SERVED_ONCE, (int)i, 0, mentions[i], 1});
}

static void check_fleet(const LaybyDay *day, LaybyPlan *plan, guint type) {
  g_autoptr(GHashTable) numbers = g_hash_table_new(NULL, NULL);
  int count = layby_day_type(day, type)->count, used = 0;

  for (guint r = 0; r < plan->routes->len; r++) {
    LaybyVehicle vehicle = layby_plan_route(plan, r)->vehicle;
    if (vehicle.type != type)
      continue;
    used++;
    /* Two routes would hide one driver's hours from each other. Both figures are the number. */
    if (vehicle.number && !g_hash_table_add(numbers, GUINT_TO_POINTER(vehicle.number)))
      add_fault(plan->faults, (LaybyFault){LAYBY_RULE_FLEET_SIZE, LAYBY_DEPOT, 0, vehicle.number,
                                           vehicle.number, type});
  }
  if (count != LAYBY_UNLIMITED && used > count)
    add_fault(plan->faults, (LaybyFault){LAYBY_RULE_FLEET_SIZE, LAYBY_DEPOT, 0, used, count, type});
}

void layby_audit_plan(const LaybyDay *day, LaybyPlan *plan) {
  for (guint r = 0; r < plan->routes->len; r++)
    layby_audit_route(day, layby_plan_route(plan, r));

  g_array_set_size(plan->faults, 0);
  check_served_once(day, plan);
  for (guint type = 0; type < day->types->len; type++)
    check_fleet(day, plan, type);
}
