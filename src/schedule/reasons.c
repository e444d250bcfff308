/* A break's reason is found by taking it out of the day and asking the audit what goes wrong. */
#include "schedule/reasons.h"

#include "schedule/audit.h"
#include "schedule/replay.h"

#include <math.h>

static LaybySegment *segment_at(GArray *segments, guint index) {
  return &g_array_index(segments, LaybySegment, index);
}

static gboolean lasts(const LaybySegment *segment, double minutes) {
  return layby_segment_minutes(segment) >= minutes - LAYBY_AUDIT_SLACK;
}

/* A first part is called one only if a second part completes it. */
static void name_parts(LaybyRuleSet set, GArray *segments) {
  gboolean splits = set == LAYBY_RULES_EC || set == LAYBY_RULES_EC_UK;
  gboolean has_driven = FALSE;
  LaybySegment *first_part = NULL;

  if (!splits && set != LAYBY_RULES_EC_UNSPLIT)
    return;
  for (guint i = 0; i < segments->len; i++) {
    LaybySegment *segment = segment_at(segments, i);
    has_driven |= segment->kind == LAYBY_SEGMENT_DRIVE && segment->end > segment->start;
    if (segment->kind != LAYBY_SEGMENT_BREAK || !has_driven)
      continue;

    if (lasts(segment, 45)) {
      segment->reason.part = LAYBY_BREAK_FULL;
    } else if (first_part && lasts(segment, 30)) {
      first_part->reason.part = LAYBY_BREAK_FIRST_PART;
      segment->reason.part = LAYBY_BREAK_SECOND_PART;
    } else {
      if (splits && !first_part && lasts(segment, 15))
        first_part = segment;
      continue;
    }
    first_part = NULL;
    has_driven = FALSE;
  }
}

static GArray *find_faults(LaybyRules rules, GArray *segments) {
  GArray *faults = g_array_new(FALSE, FALSE, sizeof(LaybyFault));
  layby_audit_hours(rules, segment_at(segments, 0), segments->len, faults);
  return faults;
}

static gboolean is_among(const LaybyFault *fault, const GArray *faults) {
  for (guint i = 0; i < faults->len; i++) {
    const LaybyFault *known = &g_array_index(faults, LaybyFault, i);
    if (known->rule == fault->rule && fabs(known->figure - fault->figure) < LAYBY_AUDIT_SLACK)
      return TRUE;
  }
  return FALSE;
}

/* Of several rules, the one that accounts for the break's length says the most. 0 for a rule that
 * no break could satisfy. */
static int weigh(LaybyRule rule, const LaybySegment *segment) {
  switch (rule) {
  case LAYBY_RULE_DRIVING_PERIOD:
    return 4;
  case LAYBY_RULE_BREAKS_AFTER_9H:
    return lasts(segment, 45) ? 3 : 1;
  case LAYBY_RULE_BREAKS_AFTER_6H:
    return lasts(segment, 30) ? 2 : 1;
  case LAYBY_RULE_WORK_STRETCH:
    return 1;
  default:
    return 0;
  }
}

/* The clock at the end of the drive or service in which it passes its limit. */
static double figure_at_stop(const LaybyFault *fault, GArray *segments) {
  guint i = 0;
  while (i + 1 < segments->len && segment_at(segments, i)->end <= fault->time)
    i++;
  const LaybySegment *passing = segment_at(segments, i);
  double figure = fault->limit + passing->end - fault->time;
  for (i++; i < segments->len && segment_at(segments, i)->kind == passing->kind; i++)
    figure += layby_segment_minutes(segment_at(segments, i));
  return fmin(figure, fault->figure);
}

static void find_rule(LaybyRules rules, GArray *segments, guint index, const GArray *known) {
  LaybySegment *segment = segment_at(segments, index);
  g_autoptr(GArray) without = g_array_copy(segments);
  g_array_remove_index(without, index);
  g_autoptr(GArray) faults = find_faults(rules, without);

  int heaviest = 0;
  for (guint i = 0; i < faults->len; i++) {
    const LaybyFault *fault = &g_array_index(faults, LaybyFault, i);
    if (weigh(fault->rule, segment) <= heaviest || is_among(fault, known))
      continue;
    gboolean whole_day = rules.statutory_breaks && (fault->rule == LAYBY_RULE_BREAKS_AFTER_6H ||
                                                    fault->rule == LAYBY_RULE_BREAKS_AFTER_9H);
    heaviest = weigh(fault->rule, segment);
    segment->reason.rule = fault->rule;
    segment->reason.figure = whole_day ? fault->figure : figure_at_stop(fault, without);
    segment->reason.limit = fault->limit;
    segment->reason.stop = fault->stop;
  }
}

void layby_find_break_reasons(const LaybyDay *day, LaybyRoute *route) {
  if (!layby_replay_is_possible(day, route))
    return;

  LaybyRules rules = layby_day_type_rules(day, route->vehicle.type);
  g_autoptr(GArray) known = find_faults(rules, route->segments);
  for (guint i = 0; i < route->segments->len; i++) {
    LaybySegment *segment = segment_at(route->segments, i);
    if (segment->kind != LAYBY_SEGMENT_BREAK)
      continue;
    segment->reason = (LaybyBreakReason){.stop = segment->to, .sits_out = segment->reason.sits_out};
    find_rule(rules, route->segments, i, known);
  }
  name_parts(rules.set, route->segments);
}
