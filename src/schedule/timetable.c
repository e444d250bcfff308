#include "schedule/timetable.h"

/* Efforts are states tried, for each visit of the duty. */
#define QUICK_EFFORT 60
#define START_EFFORT 400
#define SWEEP_EFFORT 2000
/* A short duty is cheap to get exactly right, so a sweep has at least this much in all. */
#define LEAST_SWEEP_EFFORT 150000
#define SHORT_DUTY 8

#define SAME_LENGTH (10 * LAYBY_TIME_SLACK)
#define FINEST_STEP 1e-4

typedef struct {
  LaybyBreaks *breaks;
  const LaybyDuty *duty;
  LaybyOutlook outlook;
  double earliest, latest; /* starts outside these are illegal or pointless */
  double earliest_end;
  double floor; /* no legal day is shorter */
  LaybyTiming *best;
} Choice;

static double length_of(const LaybyTiming *timing) {
  return timing->end - timing->start;
}

static gboolean is_found(const Choice *choice) {
  return isfinite(choice->best->end);
}

static gboolean is_unbeatable(const Choice *choice) {
  return length_of(choice->best) <= choice->floor + SAME_LENGTH;
}

/* FALSE if the duty is plainly impossible. */
static gboolean begin_choice(Choice *choice, LaybyBreaks *breaks, const LaybyDuty *duty,
                             LaybyTiming *timing) {
  timing->start = duty->hours.opens;
  timing->end = INFINITY;
  timing->n_pauses = 0;
  timing->nuisance = 0;
  *choice = (Choice){breaks, duty, layby_breaks_prepare(breaks, duty), .best = timing};
  double opens = duty->hours.opens;
  if (choice->outlook.hopeless || choice->outlook.latest_start < opens - LAYBY_TIME_SLACK)
    return FALSE;

  choice->earliest_end = layby_duty_end(duty, opens);
  choice->earliest = MAX(opens, choice->earliest_end - duty->limits.day_length);
  /* A depot that never closes offers nothing new once the traffic has come round again. */
  choice->latest = duty->fixed_start ? opens
                                     : CLAMP(choice->outlook.latest_start, opens,
                                             choice->earliest_end + LAYBY_MINUTES_A_DAY);
  choice->floor = MAX(choice->outlook.least_duration, choice->earliest_end - choice->latest);
  if (!isfinite(choice->earliest_end) || choice->earliest > choice->latest + LAYBY_TIME_SLACK)
    return FALSE;
  choice->earliest = MIN(choice->earliest, choice->latest);
  return TRUE;
}

static double within(const Choice *choice, double start) {
  return CLAMP(start, choice->earliest, choice->latest);
}

static gboolean place_breaks(Choice *choice, double start, LaybyBreakGoal goal, int effort) {
  effort *= (int)choice->duty->n_visits;
  return layby_breaks_place(choice->breaks, start, goal, &effort, choice->best);
}

/* The latest start that waits `minutes` at the first customer. */
static double start_to_wait(const Choice *choice, double minutes) {
  const LaybyVisit *visits = choice->duty->visits;
  double arrival = visits[1].windows[0].opens - minutes;
  return layby_pace_depart(visits[1].pace, arrival, visits[1].road) - visits[0].service;
}

/* When the night that `time` falls in or before is over. */
static double morning_of(double time) {
  return floor(time / LAYBY_MINUTES_A_DAY + 0.5) * LAYBY_MINUTES_A_DAY + LAYBY_NIGHT_ENDS;
}

static gboolean find_any(Choice *choice) {
  const LaybyDuty *duty = choice->duty;
  if (place_breaks(choice, choice->earliest, LAYBY_BREAKS_ANY, QUICK_EFFORT))
    return TRUE;

  /* An early start leaves the most room, but its first wait may be too long for a first part, or
   * too short for a break; and it may be too early for the day's length, the night or the traffic.
   */
  double starts[8];
  guint count = 0;
  starts[count++] = start_to_wait(choice, LAYBY_SECOND_PART);
  if (isfinite(duty->limits.work_stretch) || isfinite(duty->limits.daily_duty))
    starts[count++] = start_to_wait(choice, 0);
  if (isfinite(duty->limits.night_work))
    starts[count++] = morning_of(choice->earliest);
  if (choice->outlook.congested ||
      choice->earliest + duty->limits.day_length < duty->hours.closes) {
    starts[count++] = choice->latest - LAYBY_FULL_BREAK;
    starts[count++] = (choice->earliest + choice->latest) / 2;
    starts[count++] = choice->latest;
  }
  for (guint i = 0; i < count; i++)
    if (starts[i] > choice->earliest + 1e-3 && starts[i] <= choice->latest &&
        place_breaks(choice, starts[i], LAYBY_BREAKS_ANY, QUICK_EFFORT))
      return TRUE;
  return FALSE;
}

gboolean layby_timetable_any(LaybyBreaks *breaks, const LaybyDuty *duty, LaybyTiming *timing) {
  Choice choice;
  return begin_choice(&choice, breaks, duty, timing) && find_any(&choice);
}

/* Keeps `trial` if it is legal and at least `gain` shorter. */
static gboolean try_timing(Choice *choice, LaybyTiming *trial, double gain) {
  if (!layby_duty_follow(choice->duty, trial, NULL) ||
      length_of(trial) > length_of(choice->best) - gain)
    return FALSE;
  *choice->best = *trial;
  return TRUE;
}

static gboolean try_start(Choice *choice, double start, double gain) {
  LaybyTiming trial = *choice->best;
  trial.start = within(choice, start);
  return trial.start != choice->best->start && try_timing(choice, &trial, gain);
}

/* Leaves later with the same breaks, to cut out waiting. */
static void slide(Choice *choice) {
  const LaybyDuty *duty = choice->duty;
  if (is_unbeatable(choice) || duty->fixed_start)
    return;
  try_start(choice, layby_duty_latest_start(duty, choice->best, choice->best->end), SAME_LENGTH);
  if (choice->outlook.congested)
    try_start(choice, layby_duty_latest_start(duty, choice->best, duty->hours.closes), SAME_LENGTH);
}

/* The start that would be best without breaks, by sampling. */
static double best_free_start(const Choice *choice) {
  const LaybyDuty *duty = choice->duty;
  if (choice->latest == choice->earliest)
    return choice->latest;
  double first = within(choice, layby_duty_latest_start(duty, NULL, choice->earliest_end));
  double range = choice->latest - first;
  if (!choice->outlook.congested || range < 1e-3)
    return first;

  double best = first, shortest = choice->earliest_end - first;
  int samples = 1 + (int)MIN(range / 20, 4);
  double step = range / samples;
  for (int i = 1; i <= samples + 2; i++) {
    /* The last two look to either side of the best. */
    double start = i <= samples ? first + i * step : best + (i == samples + 1 ? step : -step) / 2;
    if (start <= first || start > choice->latest + LAYBY_TIME_SLACK || (i > samples && step < 5))
      continue;
    double length = layby_duty_end(duty, start) - start;
    if (length < shortest - SAME_LENGTH) {
      shortest = length;
      best = start;
    }
  }
  return within(choice, best);
}

/* `effort` goes into each start. */
static gboolean find_short(Choice *choice, int effort) {
  double free_start = best_free_start(choice);
  LaybyTiming unbroken = {.start = free_start};
  if (try_timing(choice, &unbroken, 0))
    return TRUE;
  if (!choice->duty->limits.knows_breaks)
    return FALSE;

  /* The breaks may need an earlier start, by as much as they take. */
  double before = INFINITY;
  for (int earlier = 0; earlier <= 3 && !is_unbeatable(choice); earlier++) {
    double start = within(choice, MIN(free_start, choice->latest - earlier * LAYBY_SHORTEST_BREAK));
    if (start < before && choice->earliest_end - start < length_of(choice->best) &&
        place_breaks(choice, start, LAYBY_BREAKS_SHORTEST, effort))
      slide(choice);
    before = start;
  }
  double start = within(choice, free_start - LAYBY_FULL_BREAK);
  if (!is_unbeatable(choice) && start < before &&
      choice->earliest_end - start < length_of(choice->best) &&
      place_breaks(choice, start, LAYBY_BREAKS_SHORTEST, effort))
    slide(choice);
  if (is_found(choice))
    return TRUE;

  if (!find_any(choice))
    return FALSE;
  place_breaks(choice, choice->best->start, LAYBY_BREAKS_SHORTEST, effort);
  slide(choice);
  return TRUE;
}

gboolean layby_timetable_quick(LaybyBreaks *breaks, const LaybyDuty *duty, LaybyTiming *timing) {
  Choice choice;
  /* Under congestion every place for a break gives another length, and proving the best is slow. */
  int effort = MIN(2 + 100 / (int)duty->n_visits, QUICK_EFFORT);
  return begin_choice(&choice, breaks, duty, timing) &&
         find_short(&choice, choice.outlook.congested ? effort : QUICK_EFFORT);
}

/* Moves the start, and the ends of long breaks, by ever smaller steps while the day shortens. */
static void nudge(Choice *choice, double step) {
  for (; step > FINEST_STEP; step /= 2) {
    gboolean moved = TRUE;
    for (int round = 0; moved && round < 8 && !is_unbeatable(choice); round++) {
      double start = choice->best->start;
      moved = try_start(choice, start + step, SAME_LENGTH) ||
              try_start(choice, start - step, SAME_LENGTH);
      for (guint i = 0; i < choice->best->n_pauses; i++) {
        LaybyTiming trial = *choice->best;
        if (trial.pauses[i].until > 0) {
          trial.pauses[i].until -= step;
          moved |= try_timing(choice, &trial, SAME_LENGTH);
        }
      }
    }
  }
}

static void polish(Choice *choice, double step) {
  slide(choice);
  nudge(choice, step);
}

/* Tries every `step` minutes of the clock but those of a `coarser` sweep. A day up to a step too
 * long may still win once it has been polished, so the bound is that much looser. */
static void sweep(Choice *choice, int step, int coarser, LaybyBreakGoal goal, int *effort) {
  int a_start = START_EFFORT * (int)MAX(choice->duty->n_visits, SHORT_DUTY);
  for (int i = (int)ceil(choice->latest / step); *effort > 0 && !is_unbeatable(choice); i--) {
    double start = within(choice, (double)i * step);
    double allowed = length_of(choice->best) + MIN(step, 5);
    if (choice->earliest_end - start > allowed)
      break;
    if (coarser == 0 || (i * step) % coarser != 0) {
      LaybyTiming trial = {.start = start, .end = start + allowed};
      Choice own = *choice;
      own.best = &trial;
      int left = MIN(*effort, a_start);
      *effort -= left + (int)choice->duty->n_visits;
      if (layby_breaks_place(choice->breaks, start, goal, &left, &trial)) {
        slide(&own);
        if (length_of(&trial) < length_of(choice->best) - SAME_LENGTH) {
          *choice->best = trial;
          nudge(choice, step);
        }
        *effort -= 4 * (int)choice->duty->n_visits;
      }
      *effort += left;
    }
    if (start == choice->earliest)
      break;
  }
}

/* Other breaks may allow a start a little to either side of the best. */
static void look_around(Choice *choice, LaybyBreakGoal goal) {
  for (double step = 8; step > 1e-3 && !is_unbeatable(choice); step /= 4) {
    for (int side = -1; side <= 1; side += 2) {
      double start = within(choice, choice->best->start + side * step);
      if (start != choice->best->start && place_breaks(choice, start, goal, QUICK_EFFORT))
        polish(choice, step);
    }
  }
}

static void sweep_all(Choice *choice, LaybyBreakGoal goal) {
  static const int steps[] = {60, 15, 5, 1};
  guint n_visits = choice->duty->n_visits;
  int effort = n_visits <= SHORT_DUTY ? LEAST_SWEEP_EFFORT : SWEEP_EFFORT * (int)MIN(n_visits, 40);
  for (guint i = 0; i < G_N_ELEMENTS(steps); i++) {
    /* In steady traffic, the starts that are legal lie together. */
    if (!choice->outlook.congested && !is_found(choice) && steps[i] == 1)
      break;
    sweep(choice, steps[i], i > 0 ? steps[i - 1] : 0, goal, &effort);
  }
  if (is_found(choice))
    look_around(choice, goal);
}

/* Among days as short as the best: the least nuisance, then the earliest start. */
static void break_ties(Choice *choice) {
  LaybyTiming *best = choice->best;
  if (best->nuisance > 0) {
    double start = best->start;
    for (int earlier = 0; earlier <= 3; earlier++)
      place_breaks(choice, within(choice, start - earlier * LAYBY_SHORTEST_BREAK),
                   LAYBY_BREAKS_NEATEST, START_EFFORT);
    place_breaks(choice, choice->earliest, LAYBY_BREAKS_NEATEST, START_EFFORT);
  }

  double length = length_of(best);
  for (double step = 1024; step > FINEST_STEP && best->start > choice->earliest; step /= 2) {
    LaybyTiming trial = *best;
    /* Whole minutes are kept whole, for the sake of those who read the plan. */
    trial.start = within(choice, step >= 1 ? ceil(best->start - step) : best->start - step);
    if (layby_duty_follow(choice->duty, &trial, NULL) && length_of(&trial) <= length + 1e-9 &&
        trial.nuisance <= best->nuisance)
      *best = trial;
  }
}

gboolean layby_timetable_thorough(LaybyBreaks *breaks, const LaybyDuty *duty, LaybyTiming *timing) {
  Choice choice;
  if (!begin_choice(&choice, breaks, duty, timing))
    return FALSE;
  if (find_short(&choice, QUICK_EFFORT))
    polish(&choice, 16);
  sweep_all(&choice, LAYBY_BREAKS_NEATEST);

  if (choice.outlook.congested && duty->limits.knows_breaks) {
    /* Sitting out a jam only pays where the rules have cost something. */
    double free_start = best_free_start(&choice);
    if (!is_found(&choice) || timing->n_pauses > 0 ||
        layby_duty_end(duty, free_start) - free_start < length_of(timing) - SAME_LENGTH)
      sweep_all(&choice, LAYBY_BREAKS_JAMS);
  }
  if (is_found(&choice))
    break_ties(&choice);
  return is_found(&choice);
}
