/* Why a customer is left out, and what would help. The figures come from trying the customer on a
 * vehicle of its own. */
#include "schedule/explain.h"

#include "model/readiness.h"
#include "schedule/retime.h"
#include "schedule/wording.h"

#include <glib/gi18n.h>
#include <math.h>

static gboolean is_suitable(const LaybyDay *day, guint type, const LaybyCustomer *customer) {
  return layby_type_is_in_service(day, type) &&
         layby_vehicle_type_has_skills(layby_day_type(day, type), customer) &&
         (customer->pin.number == 0 || customer->pin.type == type);
}

static double load_of(const LaybyCustomer *customer, guint unit) {
  return fmax(customer->delivery[unit], customer->collection[unit]);
}

static const LaybyFault *first_fault(const LaybyRoute *route) {
  return route && route->faults->len > 0 ? &g_array_index(route->faults, LaybyFault, 0) : NULL;
}

/* 0 for a legal route, and INFINITY for one that more time would not mend. */
static double minutes_over(const LaybyRoute *route) {
  double worst = 0;
  for (guint i = 0; i < route->faults->len; i++) {
    const LaybyFault *fault = &g_array_index(route->faults, LaybyFault, i);
    if (fault->rule == LAYBY_RULE_CAPACITY || fault->figure == fault->limit)
      return INFINITY;
    worst = fmax(worst, fabs(fault->figure - fault->limit));
  }
  return worst;
}

/* The customer alone, on the type that comes nearest to a legal day. NULL if none suits. */
static LaybyRoute *try_alone(const LaybyDay *day, guint index) {
  const LaybyCustomer *customer = layby_day_customer(day, index);
  LaybyRoute *nearest = NULL;
  int stop = (int)index;

  for (guint type = 0; type < day->types->len; type++) {
    if (!is_suitable(day, type, customer))
      continue;
    g_autoptr(LaybyRoute) route =
        layby_route_new((LaybyVehicle){type, MAX(customer->pin.number, 1)});
    g_array_append_val(route->stops, stop);
    layby_route_retime(day, route, LAYBY_EFFORT_QUICK);
    if (!nearest || minutes_over(route) < minutes_over(nearest)) {
      g_clear_pointer(&nearest, layby_route_free);
      nearest = g_steal_pointer(&route);
    }
  }
  return nearest;
}

typedef enum {
  WITH_BREAKS_ANYWHERE,
  WITH_A_FREE_START,
  WITH_STATUTORY_BREAKS,
  WITH_EXTENDED_DRIVING,
  WITH_REDUCED_REST,
  WITH_BOTH_LONG_DAYS,
  WITH_NO_RULES,
} Easing;

static const char *const easing_advice[WITH_NO_RULES] = {
    [WITH_BREAKS_ANYWHERE] = N_("Allow breaks at the roadside."),
    [WITH_A_FREE_START] = N_("Turn off the fixed start, so that the vehicle may leave later."),
    [WITH_STATUTORY_BREAKS] = N_("Use the statutory reading of the UK breaks."),
    [WITH_EXTENDED_DRIVING] = N_("Allow the 10 h driving day, if a driver has one left this week."),
    [WITH_REDUCED_REST] = N_("Allow the 15 h day, if a driver has a reduced rest left."),
    [WITH_BOTH_LONG_DAYS] = N_("Allow both the 10 h driving day and the 15 h day."),
};

static void ease_rules(LaybyRules *rules, Easing easing) {
  rules->statutory_breaks |= easing == WITH_STATUTORY_BREAKS;
  rules->extended_driving |= easing == WITH_EXTENDED_DRIVING || easing == WITH_BOTH_LONG_DAYS;
  rules->reduced_rest |= easing == WITH_REDUCED_REST || easing == WITH_BOTH_LONG_DAYS;
  if (easing == WITH_NO_RULES)
    rules->set = LAYBY_RULES_NONE;
}

static LaybyRoute *try_eased(const LaybyDay *day, guint customer, Easing easing) {
  g_autoptr(LaybyDay) eased = layby_day_copy(day);
  eased->breaks_anywhere |= easing == WITH_BREAKS_ANYWHERE;
  eased->fixed_start &= easing != WITH_A_FREE_START;
  ease_rules(&eased->rules, easing);
  for (guint type = 0; type < eased->types->len; type++)
    ease_rules(&layby_day_edit_type(eased, type)->rules, easing);
  return try_alone(eased, customer);
}

/* Both are the caller's. */
typedef struct {
  char *why, *advice;
} Verdict;

static Verdict verdict(const char *why, const char *advice) {
  return (Verdict){g_strdup(why), g_strdup(advice)};
}

static Verdict judge_pin(const LaybyDay *day, const LaybyCustomer *customer) {
  const char *advice = _("Unpin it, or pin it to another vehicle.");
  if (!layby_fleet_has_vehicle(day, customer->pin) ||
      !layby_type_is_in_service(day, customer->pin.type))
    return verdict(_("It is pinned to a vehicle that is not in service."), advice);

  g_autofree char *vehicle = layby_day_vehicle_name(day, customer->pin);
  g_autofree char *skills =
      layby_missing_skills_text(layby_day_type(day, customer->pin.type), customer);
  char *why = *skills ? g_strdup_printf(_("It is pinned to %s, which lacks %s."), vehicle, skills)
                      : g_strdup_printf(_("It is pinned to %s, which has no room or time for it."),
                                        vehicle);
  return (Verdict){why, g_strdup(advice)};
}

static Verdict judge_skills(const LaybyDay *day, const LaybyCustomer *customer) {
  if (customer->pin.number)
    return judge_pin(day, customer);
  if (!customer->skills[0])
    return verdict(_("No vehicle is in service."),
                   _("Give a vehicle type a depot and at least one vehicle."));

  for (char **skill = customer->skills; *skill; skill++)
    if (!layby_fleet_has_skill(day, *skill))
      return (Verdict){
          g_strdup_printf(_("It needs “%s”, which no vehicle has."), *skill),
          g_strdup_printf(_("Give “%s” to a vehicle type, or take it off the order."), *skill)};
  g_autofree char *skills = layby_missing_skills_text(NULL, customer);
  return (Verdict){g_strdup_printf(_("It needs %s, and no one vehicle has them all."), skills),
                   g_strdup(_("Give one vehicle type all of them, or split the order."))};
}

static Verdict judge_load(const LaybyDay *day, const LaybyCustomer *customer) {
  for (guint unit = 0; unit < layby_day_n_load_units(day); unit++) {
    double largest = 0;
    for (guint type = 0; type < day->types->len; type++)
      if (is_suitable(day, type, customer))
        largest = fmax(largest, layby_day_type(day, type)->capacity[unit]);
    if (load_of(customer, unit) <= largest + LAYBY_LOAD_SLACK)
      continue;

    g_autofree char *load = layby_load_text(day, unit, load_of(customer, unit));
    g_autofree char *room = layby_load_text(day, unit, largest);
    return (Verdict){
        g_strdup_printf(_("Its load is %s, and the largest vehicle that may go takes %s."), load,
                        room),
        g_strdup_printf(_("Split the order, or add a vehicle that takes %s."), load)};
  }
  return verdict(_("No one vehicle has room for it in every load unit."),
                 _("Split the order, or add a larger vehicle."));
}

static Verdict judge_road(const LaybyDay *day, const LaybyCustomer *customer) {
  if (customer->place.unlocated)
    return verdict(_("It has no position yet."), _("Look up its address, or place it on the map."));
  if (layby_matrix_lacks(day, &customer->place))
    return verdict(_("It was added or moved, and has no road distances yet."),
                   _("Fetch or load the road distances again."));
  return verdict(_("No road leads there from a depot and back."),
                 _("Check its position, and the road distances to and from it."));
}

static Verdict judge_window(const LaybyDay *day, guint customer) {
  g_autoptr(LaybyRoute) alone = try_eased(day, customer, WITH_NO_RULES);
  const LaybyFault *fault = first_fault(alone);
  if (!fault || !isfinite(minutes_over(alone)))
    return verdict(_("No vehicle can be there in its window and back in time."),
                   _("Widen its window, the depot’s hours or the shifts."));

  LaybyText time = layby_clock_text(layby_round_away(fault->figure, fault->limit));
  LaybyText limit = layby_clock_text(fault->limit);
  LaybyText over = layby_duration_text(layby_minutes_apart(fault->figure, fault->limit));
  if (fault->rule == LAYBY_RULE_WINDOW)
    return (Verdict){
        g_strdup_printf(_("No vehicle can be there before %s, and its window closes at %s."),
                        time.text, limit.text),
        g_strdup_printf(_("Keep its window open %s longer, or let a vehicle start earlier."),
                        over.text)};
  return (Verdict){
      g_strdup_printf(_("A vehicle that serves it is not done before %s, and must be back at %s."),
                      time.text, limit.text),
      g_strdup_printf(_("Let a vehicle work %s later, or serve it earlier in the day."),
                      over.text)};
}

static char *explain_hours(const LaybyDay *day, guint customer) {
  g_autoptr(LaybyRoute) alone = try_alone(day, customer);
  const LaybyFault *fault = first_fault(alone);
  if (!fault)
    return g_strdup(_("It cannot be served within the drivers’ hours."));

  g_autofree char *detail = layby_explain_fault(day, alone, fault);
  gboolean late = fault->rule == LAYBY_RULE_WINDOW || fault->rule == LAYBY_RULE_SHIFT;
  /* Translators: %s is a sentence that gives the figures. */
  return g_strdup_printf(late
                             ? _("Even a vehicle of its own runs late with the driver’s breaks. %s")
                             : _("Even a vehicle of its own breaks the drivers’ hours. %s"),
                         detail);
}

static char *advise_hours(const LaybyDay *day, guint customer) {
  for (Easing easing = 0; easing < WITH_NO_RULES; easing++) {
    g_autoptr(LaybyRoute) alone = try_eased(day, customer, easing);
    if (alone && !first_fault(alone))
      return g_strdup(_(easing_advice[easing]));
  }
  g_autoptr(LaybyRoute) alone = try_alone(day, customer);
  const LaybyFault *fault = first_fault(alone);
  if (fault && fault->rule == LAYBY_RULE_WINDOW)
    return g_strdup(_("Widen its window, or let a vehicle start earlier."));
  if (fault && fault->rule == LAYBY_RULE_SHIFT)
    return g_strdup(_("Let a vehicle work later, or start earlier."));
  return g_strdup(_("Serve it from a nearer depot, with two drivers, or over two days."));
}

static Verdict judge_fleet(const LaybyDay *day, const LaybyCustomer *customer) {
  if (customer->pin.number)
    return judge_pin(day, customer);
  return verdict(_("Every vehicle that could take it is full or out of time."),
                 day->second_trips
                     ? _("Add a vehicle, or raise its priority.")
                     : _("Add a vehicle, allow second trips, or raise its priority."));
}

static Verdict judge(const LaybyDay *day, const LaybyUnserved *unserved) {
  const LaybyCustomer *customer = layby_day_customer(day, unserved->customer);
  switch (unserved->reason) {
  case LAYBY_UNSERVED_NO_SUITABLE_VEHICLE:
    return judge_skills(day, customer);
  case LAYBY_UNSERVED_OVER_CAPACITY:
    return judge_load(day, customer);
  case LAYBY_UNSERVED_NO_ROAD:
    return judge_road(day, customer);
  case LAYBY_UNSERVED_WINDOW_UNREACHABLE:
    return judge_window(day, unserved->customer);
  case LAYBY_UNSERVED_FLEET_FULL:
    return judge_fleet(day, customer);
  default:
    return verdict(_("It is not in the plan yet."), _("Plan again, or fit it into a route."));
  }
}

char *layby_explain_unserved(const LaybyDay *day, const LaybyUnserved *unserved) {
  if (unserved->reason == LAYBY_UNSERVED_DRIVERS_HOURS)
    return explain_hours(day, unserved->customer);
  Verdict both = judge(day, unserved);
  g_free(both.advice);
  return both.why;
}

char *layby_advise_unserved(const LaybyDay *day, const LaybyUnserved *unserved) {
  if (unserved->reason == LAYBY_UNSERVED_DRIVERS_HOURS)
    return advise_hours(day, unserved->customer);
  Verdict both = judge(day, unserved);
  g_free(both.why);
  return both.advice;
}
