#include "schedule/unserved.h"

#include "model/leg.h"
#include "model/readiness.h"

static gboolean can_carry(const LaybyVehicleType *type, const LaybyCustomer *customer) {
  for (guint unit = 0; unit < LAYBY_MAX_LOAD_UNITS; unit++)
    if (MAX(customer->delivery[unit], customer->collection[unit]) >
        type->capacity[unit] + LAYBY_LOAD_SLACK)
      return FALSE;
  return TRUE;
}

static gboolean is_free(const LaybyDay *day, const LaybyPlan *plan, guint type, LaybyVehicle pin) {
  int count = layby_day_type(day, type)->count;
  if (plan && pin.number > 0 && layby_plan_find_vehicle(plan, pin) >= 0)
    return FALSE;
  if (count == LAYBY_UNLIMITED)
    return TRUE;
  for (guint i = 0; plan && i < plan->routes->len; i++)
    count -= layby_plan_route(plan, i)->vehicle.type == type;
  return count > 0;
}

/* The customer by way of whom the trip between two places is quickest, or -1 if there is none. */
static int best_way_round(const LaybyDay *day, const LaybyPlace *from, const LaybyPlace *to) {
  int best = -1;
  double quickest = INFINITY;
  for (guint i = 0; day->matrix && i < day->customers->len; i++) {
    const LaybyPlace *via = &layby_day_customer(day, i)->place;
    double minutes = layby_day_leg(day, from, via).minutes + layby_day_leg(day, via, to).minutes;
    if (via != from && via != to && minutes < quickest) {
      quickest = minutes;
      best = (int)i;
    }
  }
  return best;
}

/* Sets up the customer's own trip, by way of others where a direct road is missing. Returns the
 * number of its stops. */
static guint set_trip(LaybyRouteDuty *scratch, guint type, int customer) {
  const LaybyDay *day = scratch->day;
  const LaybyPlace *depot = layby_day_stop_place(day, type, LAYBY_DEPOT);
  const LaybyPlace *place = layby_day_stop_place(day, type, customer);
  int before =
      isinf(layby_day_leg(day, depot, place).minutes) ? best_way_round(day, depot, place) : -1;
  int after =
      isinf(layby_day_leg(day, place, depot).minutes) ? best_way_round(day, place, depot) : -1;
  int stops[3];
  guint n_stops = 0;
  if (before >= 0)
    stops[n_stops++] = before;
  stops[n_stops++] = customer;
  if (after >= 0 && after != before)
    stops[n_stops++] = after;
  layby_route_duty_set(scratch, type, stops, n_stops);
  return n_stops;
}

static LaybyUnservedReason reason_for_type(LaybyRouteDuty *scratch, const LaybyPlan *plan,
                                           guint index, guint type) {
  const LaybyDay *day = scratch->day;
  const LaybyCustomer *customer = layby_day_customer(day, index);
  const LaybyVehicleType *vehicle = layby_day_type(day, type);
  LaybyVehicle pin = customer->pin;
  gboolean pinned_elsewhere =
      pin.number > 0 && (pin.type != type || !layby_fleet_has_vehicle(day, pin));
  if (pinned_elsewhere || !layby_day_type_depot(day, type) ||
      !layby_vehicle_type_has_skills(vehicle, customer))
    return LAYBY_UNSERVED_NO_SUITABLE_VEHICLE;
  if (!can_carry(vehicle, customer))
    return LAYBY_UNSERVED_OVER_CAPACITY;

  gboolean direct = set_trip(scratch, type, (int)index) == 1;
  const LaybyDuty *duty = &scratch->duty;
  LaybyTiming timing;
  if (!scratch->has_roads)
    return LAYBY_UNSERVED_NO_ROAD;
  if (!scratch->on_duty || isinf(layby_duty_end(duty, duty->hours.opens)))
    return LAYBY_UNSERVED_WINDOW_UNREACHABLE;
  if (!layby_timetable_any(scratch->breaks, duty, &timing) &&
      !layby_timetable_thorough(scratch->breaks, duty, &timing))
    return LAYBY_UNSERVED_DRIVERS_HOURS;
  if (!is_free(day, plan, type, pin))
    return LAYBY_UNSERVED_FLEET_FULL;
  return direct ? LAYBY_UNSERVED_NOT_PLANNED : LAYBY_UNSERVED_NO_ROAD;
}

static gboolean any_is_in_service(const LaybyDay *day) {
  for (guint type = 0; type < day->types->len; type++)
    if (layby_type_is_in_service(day, type))
      return TRUE;
  return FALSE;
}

LaybyUnservedReason layby_find_unserved_reason(LaybyRouteDuty *scratch, const LaybyPlan *plan,
                                               guint customer) {
  const LaybyDay *day = scratch->day;
  /* The reasons are in the order of the checks, so the type that gets furthest has the say. One
   * that is off the road has none, unless all are. */
  gboolean all_are_off = !any_is_in_service(day);
  LaybyUnservedReason furthest = LAYBY_UNSERVED_NO_SUITABLE_VEHICLE;
  for (guint type = 0; type < day->types->len && furthest < LAYBY_UNSERVED_NOT_PLANNED; type++) {
    if (!all_are_off && !layby_type_is_in_service(day, type))
      continue;
    LaybyUnservedReason reason = reason_for_type(scratch, plan, customer, type);
    furthest = MAX(furthest, reason);
  }
  return furthest;
}
