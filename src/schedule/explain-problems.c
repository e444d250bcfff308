/* What is amiss in a day that can be planned all the same. */
#include "schedule/explain.h"

#include "model/readiness.h"

#include <glib/gi18n.h>
#include <math.h>

G_GNUC_PRINTF(2, 3) static void report(GPtrArray *problems, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_ptr_array_add(problems, g_strdup_vprintf(format, arguments));
  va_end(arguments);
}

/* From the first opening to the last closing, as the type's vehicles meet them. */
static LaybyWindow span_of_windows(const LaybyDay *day, guint type) {
  LaybyWindow span = {INFINITY, -INFINITY};
  for (guint i = 0; i < day->customers->len; i++) {
    LaybyWindow windows[LAYBY_MAX_WINDOWS];
    guint n_windows = layby_customer_windows(layby_day_customer(day, i),
                                             layby_day_type_depot(day, type), windows);
    span.opens = fmin(span.opens, windows[0].opens);
    span.closes = fmax(span.closes, windows[n_windows - 1].closes);
  }
  return span;
}

static void check_shift_meets_windows(const LaybyDay *day, guint type, LaybyWindow hours,
                                      GPtrArray *problems) {
  LaybyWindow span = span_of_windows(day, type);
  const char *name = layby_day_type(day, type)->name;
  if (span.opens > hours.closes)
    report(problems, _("“%s” is not used: its day ends at %s, before any window opens (%s)."), name,
           layby_clock_text(hours.closes).text, layby_clock_text(span.opens).text);
  else if (span.closes < hours.opens)
    report(problems, _("“%s” is not used: its day starts at %s, after every window closes (%s)."),
           name, layby_clock_text(hours.opens).text, layby_clock_text(span.closes).text);
}

/* A depot that is open 00:00-24:00 closes at midnight, which a planner may not expect. */
static void check_night_shift(const LaybyVehicleType *type, LaybyWindow hours,
                              GPtrArray *problems) {
  if (type->has_shift && type->shift.closes > LAYBY_MINUTES_A_DAY &&
      hours.closes <= LAYBY_MINUTES_A_DAY)
    report(problems,
           _("“%s” must be back at %s, when its depot closes, although its shift is %s. For a "
             "night shift, let the depot’s hours run past midnight too."),
           type->name, layby_clock_text(hours.closes).text, layby_window_text(type->shift).text);
}

static void check_type(const LaybyDay *day, guint type, GPtrArray *problems) {
  const LaybyVehicleType *own = layby_day_type(day, type);
  const LaybyDepot *depot = layby_day_type_depot(day, type);
  LaybyWindow hours;

  if (own->count == 0)
    return;
  if (!depot) {
    report(problems, _("“%s” is not used: it has no depot."), own->name);
  } else if (!layby_day_type_hours(day, type, &hours)) {
    report(problems, _("“%s” is not used: its shift, %s, lies outside its depot’s hours, %s."),
           own->name, layby_window_text(own->shift).text, layby_window_text(depot->hours).text);
  } else {
    check_night_shift(own, hours, problems);
    if (day->customers->len > 0)
      check_shift_meets_windows(day, type, hours, problems);
  }
}

static void check_depot(const LaybyDay *day, const LaybyDepot *depot, GPtrArray *problems) {
  const char *title = layby_place_title(&depot->place);
  if (depot->place.unlocated)
    report(problems, _("No vehicle can leave the depot “%s”: it has no position yet."), title);
  else if (layby_matrix_lacks(day, &depot->place))
    report(problems, _("No vehicle can leave the depot “%s”: it has no road distances yet."),
           title);
}

/* Customers with one and the same problem, which is reported once. */
typedef struct {
  guint count;
  const char *first;
} Affected;

static void affect(Affected *affected, const LaybyCustomer *customer) {
  if (affected->count++ == 0)
    affected->first = layby_place_title(&customer->place);
}

static char *affected_text(const Affected *affected) {
  guint others = affected->count - 1;
  if (others == 0)
    return g_strdup(affected->first);
  return g_strdup_printf(ngettext("%s and %u other customer", "%s and %u other customers", others),
                         affected->first, others);
}

/* `format` takes the customers. */
static void report_affected(GPtrArray *problems, const Affected *affected, const char *format) {
  if (affected->count == 0)
    return;
  g_autofree char *customers = affected_text(affected);
  report(problems, format, customers);
}

static void check_skills(const LaybyDay *day, GPtrArray *problems) {
  g_autoptr(GHashTable) by_skill = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
  g_autoptr(GPtrArray) in_order = g_ptr_array_new();

  for (guint i = 0; i < day->customers->len; i++) {
    const LaybyCustomer *customer = layby_day_customer(day, i);
    for (char **skill = customer->skills; *skill; skill++) {
      if (layby_fleet_has_skill(day, *skill))
        continue;
      if (!g_hash_table_contains(by_skill, *skill)) {
        g_hash_table_insert(by_skill, *skill, g_new0(Affected, 1));
        g_ptr_array_add(in_order, *skill);
      }
      affect(g_hash_table_lookup(by_skill, *skill), customer);
    }
  }
  for (guint i = 0; i < in_order->len; i++) {
    const char *skill = g_ptr_array_index(in_order, i);
    g_autofree char *customers = affected_text(g_hash_table_lookup(by_skill, skill));
    report(problems, _("No vehicle has “%s”, so %s cannot be served."), skill, customers);
  }
}

static void check_customers(const LaybyDay *day, GPtrArray *problems) {
  Affected unlocated = {0}, off_matrix = {0}, pinned_to_none = {0}, pinned_to_unskilled = {0};

  for (guint i = 0; i < day->customers->len; i++) {
    const LaybyCustomer *customer = layby_day_customer(day, i);
    if (customer->place.unlocated)
      affect(&unlocated, customer);
    else if (layby_matrix_lacks(day, &customer->place))
      affect(&off_matrix, customer);

    if (customer->pin.number == 0)
      continue;
    if (!layby_fleet_has_vehicle(day, customer->pin))
      affect(&pinned_to_none, customer);
    else if (!layby_vehicle_type_has_skills(layby_day_type(day, customer->pin.type), customer))
      affect(&pinned_to_unskilled, customer);
  }
  report_affected(problems, &unlocated, _("%s cannot be served without a position."));
  report_affected(problems, &off_matrix,
                  _("%s cannot be served without road distances. Fetch or load them again."));
  report_affected(problems, &pinned_to_none,
                  _("A pin to a vehicle that is not in the fleet keeps %s out of the plan."));
  report_affected(problems, &pinned_to_unskilled,
                  _("A pin to a vehicle without the skills needed keeps %s out of the plan."));
}

static void check_lock(const LaybyDay *day, const LaybyRoute *route, GPtrArray *problems) {
  if (!route->locked || route->faults->len == 0 || route->vehicle.type >= day->types->len)
    return;
  g_autofree char *vehicle = layby_day_vehicle_name(day, route->vehicle);
  g_autofree char *fault =
      layby_explain_fault(day, route, &g_array_index(route->faults, LaybyFault, 0));
  /* Translators: the second %s is a sentence that names the broken rule. */
  report(problems, _("%s is locked, so it stays as it is although it breaks a rule. %s"), vehicle,
         fault);
}

GStrv layby_explain_problems(const LaybyDay *day, const LaybyPlan *plan) {
  GPtrArray *problems = g_ptr_array_new();

  if (day->types->len == 0)
    report(problems, _("The day has no vehicles."));
  for (guint i = 0; i < day->depots->len; i++)
    check_depot(day, layby_day_depot(day, i), problems);
  for (guint type = 0; type < day->types->len; type++)
    check_type(day, type, problems);
  check_skills(day, problems);
  check_customers(day, problems);
  for (guint r = 0; plan && r < plan->routes->len; r++)
    check_lock(day, layby_plan_route(plan, r), problems);

  g_ptr_array_add(problems, NULL);
  return (GStrv)g_ptr_array_free(problems, FALSE);
}
