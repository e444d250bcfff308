/* Breaks and faults in words. */
#include "schedule/explain.h"

#include "model/display.h"
#include "schedule/replay.h"
#include "schedule/wording.h"

#include <glib/gi18n.h>
#include <math.h>

/* Less than this would read as "0 min". */
#define WORTH_SAYING 0.5

static const LaybyCustomer *find_customer(const LaybyDay *day, int stop) {
  return (guint)stop < day->customers->len ? layby_day_customer(day, stop) : NULL;
}

static const char *stop_title(const LaybyDay *day, const LaybyRoute *route, int stop) {
  if (find_customer(day, stop))
    return layby_place_title(&find_customer(day, stop)->place);
  const LaybyDepot *depot = route && route->vehicle.type < day->types->len
                                ? layby_day_type_depot(day, route->vehicle.type)
                                : NULL;
  return depot && *depot->place.name ? depot->place.name : _("the depot");
}

static LaybyText reading_text(double figure, double limit) {
  return layby_duration_text(layby_round_away(figure, limit));
}

G_GNUC_PRINTF(2, 3) static void add_sentence(GString *text, const char *format, ...) {
  va_list arguments;
  if (text->len > 0)
    g_string_append_c(text, ' ');
  va_start(arguments, format);
  g_string_append_vprintf(text, format, arguments);
  va_end(arguments);
}

static void say_what_it_is(GString *text, const LaybySegment *segment) {
  switch (segment->reason.part) {
  case LAYBY_BREAK_FULL:
    add_sentence(text, _("Full driving break."));
    break;
  case LAYBY_BREAK_FIRST_PART:
    add_sentence(text, _("First part of a split break."));
    break;
  case LAYBY_BREAK_SECOND_PART:
    add_sentence(text, _("Second part of a split break."));
    break;
  case LAYBY_BREAK_OTHER:
    if (segment->reason.rule != LAYBY_RULE_NONE &&
        segment->reason.rule != LAYBY_RULE_DRIVING_PERIOD)
      add_sentence(text, _("Working time break."));
    break;
  }
}

static void say_why(GString *text, const LaybyDay *day, const LaybyRoute *route,
                    const LaybyBreakReason *reason) {
  const char *place = stop_title(day, route, reason->stop);
  LaybyText figure = reading_text(reason->figure, reason->limit);
  LaybyText limit = layby_duration_text(reason->limit);
  LaybyText due = layby_duration_text(reason->rule == LAYBY_RULE_BREAKS_AFTER_6H ? 30 : 45);

  switch (reason->rule) {
  case LAYBY_RULE_DRIVING_PERIOD:
    add_sentence(text, _("Without it, the drive to %s would reach %s (limit %s)."), place,
                 figure.text, limit.text);
    break;
  case LAYBY_RULE_WORK_STRETCH:
    add_sentence(text, _("Without it, work with no break would reach %s by %s (limit %s)."),
                 figure.text, place, limit.text);
    break;
  case LAYBY_RULE_BREAKS_AFTER_6H:
  case LAYBY_RULE_BREAKS_AFTER_9H:
    if (layby_day_type_rules(day, route->vehicle.type).statutory_breaks)
      add_sentence(text,
                   _("Without it, the day’s %s of work would lack the %s of breaks that over %s "
                     "calls for."),
                   figure.text, due.text, limit.text);
    else
      add_sentence(text,
                   _("Without it, work would reach %s by %s with less than %s of breaks "
                     "(limit %s)."),
                   figure.text, place, due.text, limit.text);
    break;
  default:
    add_sentence(text, _("No rule needs this break."));
    break;
  }
}

char *layby_explain_break(const LaybyDay *day, const LaybyRoute *route,
                          const LaybySegment *segment) {
  GString *text = g_string_new(NULL);
  gboolean all_waiting = layby_segment_minutes(segment) - segment->waiting < WORTH_SAYING;

  if (all_waiting && segment->reason.rule == LAYBY_RULE_NONE) {
    add_sentence(text, _("A wait that is long enough to count as a break."));
    say_why(text, day, route, &segment->reason);
    return g_string_free(text, FALSE);
  }

  say_what_it_is(text, segment);
  say_why(text, day, route, &segment->reason);
  if (all_waiting)
    add_sentence(text, _("All of it was waiting anyway."));
  else if (segment->waiting >= WORTH_SAYING)
    add_sentence(text, _("%s of it was waiting anyway."),
                 layby_duration_text(segment->waiting).text);
  if (segment->reason.sits_out >= WORTH_SAYING)
    add_sentence(text, _("%s of it lets the traffic clear."),
                 layby_duration_text(segment->reason.sits_out).text);
  return g_string_free(text, FALSE);
}

static const char *const hours_sentences[] = {
    /* Translators: in these, each %s is a length of time. */
    [LAYBY_RULE_DRIVING_PERIOD] =
        N_("Driving without a full break reaches %s, %s over the limit of %s."),
    [LAYBY_RULE_DAILY_DRIVING] = N_("The day’s driving reaches %s, %s over the limit of %s."),
    [LAYBY_RULE_DAY_LENGTH] = N_("The day lasts %s, %s over the limit of %s."),
    [LAYBY_RULE_WORK_STRETCH] = N_("Work without a break reaches %s, %s over the limit of %s."),
    [LAYBY_RULE_BREAKS_AFTER_6H] =
        N_("Work with less than 30 min of breaks reaches %s, %s over the limit of %s."),
    [LAYBY_RULE_BREAKS_AFTER_9H] =
        N_("Work with less than 45 min of breaks reaches %s, %s over the limit of %s."),
    [LAYBY_RULE_NIGHT_WORK] =
        N_("Work on a day with night work reaches %s, %s over the limit of %s."),
    [LAYBY_RULE_DAILY_DUTY] = N_("The day’s duty reaches %s, %s over the limit of %s."),
};

/* A fault with its figures as text. */
typedef struct {
  const LaybyDay *day;
  const LaybyRoute *route;
  const LaybyFault *fault;
  const char *place;
  LaybyText time, apart;
} Facts;

static gboolean is_on_the_road(const LaybyRoute *route, double time) {
  for (guint i = 0; route && i < route->segments->len; i++) {
    const LaybySegment *segment = layby_route_segment(route, i);
    if (segment->end > time)
      return segment->kind == LAYBY_SEGMENT_DRIVE || segment->roadside;
  }
  return FALSE;
}

static char *explain_hours(const Facts *facts) {
  const LaybyFault *fault = facts->fault;
  GString *text = g_string_new(NULL);
  add_sentence(text, _(hours_sentences[fault->rule]),
               reading_text(fault->figure, fault->limit).text, facts->apart.text,
               layby_duration_text(fault->limit).text);
  /* Translators: a time of day, then a place. */
  add_sentence(text,
               is_on_the_road(facts->route, fault->time)
                   ? _("The limit is passed at %s, on the way to %s.")
                   : _("The limit is passed at %s, during the stop at %s."),
               facts->time.text, facts->place);
  return g_string_free(text, FALSE);
}

static LaybyText missed_time_text(const LaybyFault *fault) {
  return layby_clock_text(layby_round_away(fault->figure, fault->limit));
}

static char *explain_window(const Facts *facts) {
  const char *format = facts->fault->figure > facts->fault->limit
                           ? _("Service at %s starts at %s, %s after its window closes at %s.")
                           : _("Service at %s starts at %s, %s before its window opens at %s.");
  return g_strdup_printf(format, facts->place, missed_time_text(facts->fault).text,
                         facts->apart.text, layby_clock_text(facts->fault->limit).text);
}

static char *explain_shift(const Facts *facts) {
  const LaybyFault *fault = facts->fault;
  LaybyWindow hours;
  if (!layby_day_type_hours(facts->day, facts->route->vehicle.type, &hours))
    return g_strdup(_("The vehicle’s shift lies outside its depot’s hours."));

  const char *format = _("The day starts at %s, %s after the fixed start at %s.");
  if (fault->figure < fault->limit)
    format = _("The day starts at %s, %s before the vehicle may start at %s.");
  else if (fault->limit == hours.closes)
    format = _("The day ends at %s, %s after the vehicle must be back at %s.");
  return g_strdup_printf(format, missed_time_text(fault).text, facts->apart.text,
                         layby_clock_text(fault->limit).text);
}

static char *explain_capacity(const Facts *facts) {
  const LaybyFault *fault = facts->fault;
  g_autofree char *load = layby_load_text(facts->day, fault->index, fault->figure);
  g_autofree char *limit = layby_load_text(facts->day, fault->index, fault->limit);
  return g_strdup_printf(_("After %s the load reaches %s, %s over the capacity of %s."),
                         facts->place, load,
                         layby_display_quantity(fault->figure - fault->limit).text, limit);
}

static char *explain_skills(const Facts *facts) {
  g_autofree char *skills =
      layby_missing_skills_text(layby_day_type(facts->day, facts->route->vehicle.type),
                                find_customer(facts->day, facts->fault->stop));
  return g_strdup_printf(_("%s needs %s, which this vehicle lacks."), facts->place, skills);
}

static char *explain_pin(const Facts *facts) {
  LaybyVehicle pin = find_customer(facts->day, facts->fault->stop)->pin;
  if (pin.type >= facts->day->types->len)
    return g_strdup_printf(_("%s is pinned to another vehicle."), facts->place);
  g_autofree char *vehicle = layby_day_vehicle_name(facts->day, pin);
  return g_strdup_printf(_("%s is pinned to %s."), facts->place, vehicle);
}

static char *explain_no_road(const Facts *facts) {
  if (!layby_day_type_depot(facts->day, facts->route->vehicle.type))
    return g_strdup(_("The vehicle has no depot."));
  return g_strdup_printf(_("There is no road to %s from the stop before it."), facts->place);
}

static char *explain_fleet_size(const Facts *facts) {
  const LaybyFault *fault = facts->fault;
  guint figure = (guint)fault->figure;
  if (fault->figure == fault->limit) {
    g_autofree char *name =
        layby_day_vehicle_name(facts->day, (LaybyVehicle){fault->index, figure});
    return g_strdup_printf(_("%s has more than one route."), name);
  }
  return g_strdup_printf(
      ngettext("The plan uses %u vehicle of type “%s”, and the fleet has %u.",
               "The plan uses %u vehicles of type “%s”, and the fleet has %u.", figure),
      figure, layby_day_type(facts->day, fault->index)->name, (guint)fault->limit);
}

/* To the millisecond when the figures would read the same in minutes. */
static char *explain_length(const Facts *facts, const char *format) {
  const LaybyFault *fault = facts->fault;
  LaybyText taken = layby_duration_text(fault->figure), needed = layby_duration_text(fault->limit);
  if (g_str_equal(taken.text, needed.text)) {
    taken = layby_clock_exact_text(fault->figure);
    needed = layby_clock_exact_text(fault->limit);
  }
  return g_strdup_printf(format, facts->place, facts->time.text, taken.text, needed.text);
}

static char *explain_continuity(const Facts *facts) {
  const LaybyFault *fault = facts->fault;
  if (!layby_replay_is_possible(facts->day, facts->route))
    return g_strdup(_("The route has no times, or names what is not in the day."));
  if (fault->figure > fault->limit)
    return g_strdup_printf(_("The schedule has a gap of %s before %s."), facts->apart.text,
                           facts->time.text);
  if (fault->figure < fault->limit)
    return g_strdup_printf(_("The schedule goes back in time by %s at %s."), facts->apart.text,
                           facts->time.text);
  return g_strdup_printf(_("At %s the schedule does not follow on: the vehicle cannot be at, or "
                           "on its way to, %s."),
                         facts->time.text, facts->place);
}

static char *explain_served_once(const Facts *facts) {
  guint times = (guint)facts->fault->figure;
  if (times == 0)
    return g_strdup_printf(_("%s is neither served nor listed as unserved."), facts->place);
  return g_strdup_printf(
      ngettext("%s stands in the plan %u time.", "%s stands in the plan %u times.", times),
      facts->place, times);
}

char *layby_explain_fault(const LaybyDay *day, const LaybyRoute *route, const LaybyFault *fault) {
  Facts facts = {day,
                 route,
                 fault,
                 stop_title(day, route, fault->stop),
                 layby_clock_text(fault->time),
                 layby_duration_text(layby_minutes_apart(fault->figure, fault->limit))};
  LaybyText figure = reading_text(fault->figure, fault->limit);
  LaybyText limit = layby_duration_text(fault->limit);

  if (fault->rule < G_N_ELEMENTS(hours_sentences) && hours_sentences[fault->rule])
    return explain_hours(&facts);

  switch (fault->rule) {
  case LAYBY_RULE_BREAK_LENGTH:
    return g_strdup_printf(_("The break at %s lasts %s, and a break must last %s."),
                           facts.time.text, figure.text, limit.text);
  case LAYBY_RULE_BREAK_PLACE:
    return g_strdup_printf(day->breaks_anywhere
                               ? _("The break at %s has no work before it, or none after it.")
                               : _("The break at %s must be at a customer’s, with work before "
                                   "and after it."),
                           facts.time.text);
  case LAYBY_RULE_WINDOW:
    return explain_window(&facts);
  case LAYBY_RULE_SHIFT:
    return explain_shift(&facts);
  case LAYBY_RULE_CAPACITY:
    return explain_capacity(&facts);
  case LAYBY_RULE_SKILLS:
    return explain_skills(&facts);
  case LAYBY_RULE_PIN:
    return explain_pin(&facts);
  case LAYBY_RULE_SECOND_TRIP:
    return g_strdup_printf(_("The vehicle reloads at %s, and may not make a second trip."),
                           facts.time.text);
  case LAYBY_RULE_NO_ROAD:
    return explain_no_road(&facts);
  case LAYBY_RULE_FLEET_SIZE:
    return explain_fleet_size(&facts);
  case LAYBY_RULE_TRAVEL_TIME:
    return explain_length(&facts, _("The drive to %s at %s is given %s, and the road takes %s."));
  case LAYBY_RULE_SERVICE_TIME:
    return explain_length(&facts, _("The work at %s at %s is given %s, and takes %s."));
  case LAYBY_RULE_SERVED_ONCE:
    return explain_served_once(&facts);
  default:
    return explain_continuity(&facts);
  }
}
