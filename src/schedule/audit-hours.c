/* The drivers' hours, judged on the segments alone. The limits are written out here on purpose: the
 * scheduler has its own. */
#include "schedule/audit.h"

#include "schedule/replay.h"

#include <math.h>

#define HOURS(n) ((n)*60.0)

typedef struct {
  LaybyRules rules;
  GArray *faults;
  /* For each rule, 1 + the index of the fault that is still growing, or 0. */
  guint growing[LAYBY_N_RULES];
  double period, driven, work, stretch, rested;
  double rested_by_the_end;
  gboolean first_part, night;
} Driver;

static gboolean reaches(double minutes, double mark) {
  return minutes >= mark - LAYBY_AUDIT_SLACK;
}

static void add_break_fault(Driver *driver, LaybyRule rule, const LaybySegment *segment,
                            double figure, double limit) {
  LaybyFault fault = {rule, segment->to, segment->start, figure, limit};
  g_array_append_val(driver->faults, fault);
}

/* `figure` is a clock at the end of `segment`. One spell over the limit is one fault, which starts
 * where the limit is passed and carries the clock's highest reading. */
static void hold_to(Driver *driver, LaybyRule rule, const LaybySegment *segment, double figure,
                    double limit) {
  if (figure <= limit + LAYBY_AUDIT_SLACK)
    return;
  if (driver->growing[rule]) {
    g_array_index(driver->faults, LaybyFault, driver->growing[rule] - 1).figure = figure;
    return;
  }
  double passed = fmax(segment->start, segment->end - (figure - limit));
  LaybyFault fault = {rule, segment->to, passed, figure, limit};
  g_array_append_val(driver->faults, fault);
  driver->growing[rule] = driver->faults->len;
}

static gboolean is_at_night(const LaybySegment *segment) {
  double midnight =
      floor((segment->end - LAYBY_AUDIT_SLACK) / LAYBY_MINUTES_A_DAY) * LAYBY_MINUTES_A_DAY;
  return !reaches(segment->start, midnight + HOURS(4));
}

static void hold_to_working_time(Driver *driver, const LaybySegment *segment) {
  double rested = driver->rules.statutory_breaks ? driver->rested_by_the_end : driver->rested;

  hold_to(driver, LAYBY_RULE_WORK_STRETCH, segment, driver->stretch, HOURS(6));
  if (!reaches(rested, 30))
    hold_to(driver, LAYBY_RULE_BREAKS_AFTER_6H, segment, driver->work, HOURS(6));
  if (!reaches(rested, 45))
    hold_to(driver, LAYBY_RULE_BREAKS_AFTER_9H, segment, driver->work, HOURS(9));
  if (driver->night)
    hold_to(driver, LAYBY_RULE_NIGHT_WORK, segment, driver->work, HOURS(10));
}

static void work(Driver *driver, const LaybySegment *segment) {
  double minutes = layby_segment_minutes(segment);
  driver->work += minutes;
  driver->stretch += minutes;
  driver->night |= is_at_night(segment);
  if (segment->kind == LAYBY_SEGMENT_DRIVE) {
    driver->period += minutes;
    driver->driven += minutes;
  }

  if (driver->rules.set == LAYBY_RULES_GB_DOMESTIC) {
    hold_to(driver, LAYBY_RULE_DAILY_DRIVING, segment, driver->driven, HOURS(10));
    hold_to(driver, LAYBY_RULE_DAILY_DUTY, segment, driver->work, HOURS(11));
    return;
  }
  hold_to(driver, LAYBY_RULE_DRIVING_PERIOD, segment, driver->period, HOURS(4.5));
  hold_to(driver, LAYBY_RULE_DAILY_DRIVING, segment, driver->driven,
          HOURS(driver->rules.extended_driving ? 10 : 9));
  if (driver->rules.set == LAYBY_RULES_EC_UK)
    hold_to_working_time(driver, segment);
}

static void rest(Driver *driver, double minutes) {
  if (reaches(minutes, driver->first_part ? 30 : 45)) {
    driver->period = 0;
    driver->first_part = FALSE;
    driver->growing[LAYBY_RULE_DRIVING_PERIOD] = 0;
  } else if (driver->period > 0 && driver->rules.set != LAYBY_RULES_EC_UNSPLIT) {
    driver->first_part = TRUE;
  }
  driver->rested += minutes;
  driver->stretch = 0;
  driver->growing[LAYBY_RULE_WORK_STRETCH] = 0;
}

/* Takes the segment at `*index`, and moves past it. Breaks in a row come as one. */
static LaybySegment take_segment(const LaybySegment *segments, guint n_segments, guint *index) {
  LaybySegment segment = segments[(*index)++];
  while (segment.kind == LAYBY_SEGMENT_BREAK && *index < n_segments &&
         segments[*index].kind == LAYBY_SEGMENT_BREAK)
    segment.end += layby_segment_minutes(&segments[(*index)++]);
  return segment;
}

static gboolean is_rest(const LaybySegment *segment) {
  return segment->kind == LAYBY_SEGMENT_BREAK && reaches(layby_segment_minutes(segment), 15);
}

void layby_audit_hours(LaybyRules rules, const LaybySegment *segments, guint n_segments,
                       GArray *faults) {
  if (rules.set == LAYBY_RULES_NONE)
    return;

  Driver driver = {.rules = rules, .faults = faults};
  for (guint i = 0; i < n_segments;) {
    LaybySegment segment = take_segment(segments, n_segments, &i);
    if (is_rest(&segment))
      driver.rested_by_the_end += layby_segment_minutes(&segment);
  }

  for (guint i = 0; i < n_segments;) {
    LaybySegment segment = take_segment(segments, n_segments, &i);
    double minutes = layby_segment_minutes(&segment);
    if (segment.kind == LAYBY_SEGMENT_BREAK) {
      if (driver.work <= 0 || i == n_segments)
        add_break_fault(&driver, LAYBY_RULE_BREAK_PLACE, &segment, 0, 0);
      if (!is_rest(&segment))
        add_break_fault(&driver, LAYBY_RULE_BREAK_LENGTH, &segment, minutes, 15);
    }

    if (is_rest(&segment))
      rest(&driver, minutes);
    else
      work(&driver, &segment);
    if (rules.set != LAYBY_RULES_GB_DOMESTIC)
      hold_to(&driver, LAYBY_RULE_DAY_LENGTH, &segment, segment.end - segments[0].start,
              HOURS(rules.reduced_rest ? 15 : 13));
  }
}
