#include "schedule/breaks.h"

#define MAX_TRIED 24
#define MAX_LENGTHS 5
/* Long breaks end on this grid, and the caller trims them afterwards. */
#define JAM_STEP 15.0
#define MAX_JAM_STEPS 64

/* A state after a service, as figures that are all better when lower. */
enum {
  TIME,
  PERIOD,
  NO_FIRST_PART,
  DRIVEN,
  STRETCH,
  WORK,
  OWED,
  NUISANCE,
  N_FIGURES
};

typedef struct {
  double figures[N_FIGURES];
} State;

/* What lies ahead once a visit's service is done. */
typedef struct {
  double latest; /* to leave, by the windows alone */
  double least_driving, most_driving, service;
  guint n_tried;
} Ahead;

struct LaybyBreaks {
  const LaybyDuty *duty;
  guint capacity;
  Ahead *ahead;
  State *tried;         /* MAX_TRIED for each visit */
  double tabulated_end; /* that `latest` was worked back from */
  double tried_until;   /* the deadline under which the tried states all failed, or NAN */
  gboolean congested;

  LaybyBreakGoal goal;
  double deadline;
  int effort;
  gboolean found;
  LaybyTiming path;
  LaybyTiming *best;
};

static void go_on_leg(LaybyBreaks *self, guint index, const LaybyDriver *driver, double road);

LaybyBreaks *layby_breaks_new(void) {
  return g_new0(LaybyBreaks, 1);
}

void layby_breaks_free(LaybyBreaks *breaks) {
  g_free(breaks->ahead);
  g_free(breaks->tried);
  g_free(breaks);
}

static double tabulate_latest(LaybyBreaks *self, double end) {
  double time = end;
  for (guint i = self->duty->n_visits; i-- > 0;) {
    const LaybyVisit *visit = &self->duty->visits[i];
    self->ahead[i].latest = time + LAYBY_TIME_SLACK;
    time = layby_visit_latest_begin(visit, time - visit->service);
    time = layby_pace_depart(visit->pace, time, visit->road);
  }
  self->tabulated_end = end;
  return time;
}

LaybyOutlook layby_breaks_prepare(LaybyBreaks *breaks, const LaybyDuty *duty) {
  if (duty->n_visits > breaks->capacity) {
    breaks->capacity = 2 * duty->n_visits;
    breaks->ahead = g_renew(Ahead, breaks->ahead, breaks->capacity);
    breaks->tried = g_renew(State, breaks->tried, (gsize)breaks->capacity * MAX_TRIED);
  }
  breaks->duty = duty;
  breaks->tried_until = NAN;
  breaks->congested = FALSE;

  Ahead sum = {0};
  for (guint i = duty->n_visits; i-- > 0;) {
    const LaybyVisit *visit = &duty->visits[i];
    breaks->ahead[i] = sum;
    breaks->congested |= visit->pace != NULL;
    sum.least_driving += visit->pace ? visit->road / visit->pace->fastest : visit->road;
    sum.most_driving += visit->pace ? visit->road / visit->pace->slowest : visit->road;
    sum.service += visit->service;
  }

  const LaybyLimits *limits = &duty->limits;
  double work = sum.least_driving + sum.service;
  double duration = work + layby_clocks_owed(&(LaybyClocks){0}, limits, sum.least_driving, work);
  double longest = MIN(limits->day_length, duty->hours.closes - duty->hours.opens);
  return (LaybyOutlook){
      .congested = breaks->congested,
      .hopeless = !isfinite(work) || sum.least_driving > limits->daily_driving + LAYBY_TIME_SLACK ||
                  work > limits->daily_duty + LAYBY_TIME_SLACK ||
                  duration > longest + LAYBY_TIME_SLACK,
      .latest_start = tabulate_latest(breaks, duty->hours.closes),
      .least_duration = duration,
  };
}

static inline gboolean is_over(const LaybyBreaks *self) {
  return self->effort <= 0 || (self->found && self->goal == LAYBY_BREAKS_ANY);
}

/* The most work that can still come, with every wait too short to be a break. */
static inline double most_work(const LaybyBreaks *self, guint index) {
  const Ahead *ahead = &self->ahead[index];
  return ahead->most_driving + ahead->service +
         (self->duty->n_visits - 1 - index) * LAYBY_SHORTEST_BREAK;
}

/* The figures that can no longer matter are left at zero, so that more states compare. */
static inline State state_of(const LaybyBreaks *self, guint index, const LaybyDriver *driver) {
  const LaybyLimits *limits = &self->duty->limits;
  const LaybyClocks *clocks = &driver->clocks;
  double driving = self->ahead[index].most_driving, work = most_work(self, index);
  State state = {{[TIME] = driver->time}};
  if (clocks->period + driving > limits->driving_period) {
    state.figures[PERIOD] = clocks->period;
    state.figures[NO_FIRST_PART] = !clocks->first_part;
  }
  if (clocks->driven + driving > limits->daily_driving)
    state.figures[DRIVEN] = clocks->driven;
  if (clocks->stretch + work > limits->work_stretch)
    state.figures[STRETCH] = clocks->stretch;
  if (clocks->work + work > layby_clocks_work_allowed(clocks, limits)) {
    state.figures[WORK] = clocks->work;
    state.figures[OWED] = LAYBY_FULL_BREAK - clocks->rested;
  }
  if (clocks->work + work > MIN(limits->daily_duty, limits->night_work))
    state.figures[WORK] = clocks->work + (clocks->night ? LAYBY_MINUTES_A_DAY : 0);
  if (self->goal >= LAYBY_BREAKS_NEATEST)
    state.figures[NUISANCE] = driver->nuisance;
  return state;
}

static inline gboolean dominates(const LaybyBreaks *self, const State *one, const State *other) {
  gboolean worse = FALSE;
  for (int i = 0; i < N_FIGURES; i++)
    worse |= one->figures[i] > other->figures[i] + 1e-9;
  if (worse || self->goal < LAYBY_BREAKS_NEATEST)
    return !worse;
  /* Two fine points, left to the thorough goals. A first part can do harm: it lets a wait of 30 min
   * end the period too soon. And under congestion, the later driver may have less to drive. */
  if (other->figures[PERIOD] > 0 && one->figures[PERIOD] > 0 &&
      one->figures[NO_FIRST_PART] != other->figures[NO_FIRST_PART])
    return FALSE;
  return self->goal < LAYBY_BREAKS_JAMS || other->figures[TIME] - one->figures[TIME] < 1;
}

static inline gboolean is_new(LaybyBreaks *self, guint index, const LaybyDriver *driver) {
  State state = state_of(self, index, driver);
  State *tried = &self->tried[(gsize)index * MAX_TRIED];
  guint *n_tried = &self->ahead[index].n_tried;
  for (guint i = MIN(*n_tried, MAX_TRIED); i-- > 0;)
    if (dominates(self, &tried[i], &state))
      return FALSE;
  tried[(*n_tried)++ % MAX_TRIED] = state;
  return TRUE;
}

/* The lengths of break worth trying, shortest first; none if the clocks cannot run out. */
static inline guint list_lengths(const LaybyBreaks *self, const LaybyDriver *driver, double driving,
                                 double work, double lengths[MAX_LENGTHS]) {
  const LaybyLimits *limits = &self->duty->limits;
  const LaybyClocks *clocks = &driver->clocks;
  if (!layby_driver_may_rest(driver, limits) || self->path.n_pauses == LAYBY_MAX_PAUSES)
    return 0;
  gboolean for_driving = clocks->period + driving > limits->driving_period;
  gboolean for_totals = clocks->work + work > layby_clocks_work_allowed(clocks, limits);
  gboolean for_stretch = clocks->stretch + work > limits->work_stretch;
  gboolean for_jams = self->goal == LAYBY_BREAKS_JAMS &&
                      (for_driving || for_totals || for_stretch ||
                       clocks->driven + driving > limits->daily_driving ||
                       clocks->work + work > MIN(limits->daily_duty, limits->night_work));
  /* Breaks so far count at their true length, so the totals may lack an odd number of minutes. */
  double odd = for_totals ? fmod(LAYBY_FULL_BREAK - clocks->rested, LAYBY_SHORTEST_BREAK) : 0;

  guint count = 0;
  if (for_jams || for_totals || for_stretch ||
      (for_driving && limits->splits && !clocks->first_part))
    lengths[count++] = LAYBY_SHORTEST_BREAK;
  if (odd > LAYBY_TIME_SLACK && clocks->rested < LAYBY_SECOND_PART)
    lengths[count++] = LAYBY_SHORTEST_BREAK + odd;
  if (for_jams || (for_totals && clocks->rested < LAYBY_SECOND_PART) ||
      (for_driving && clocks->first_part))
    lengths[count++] = LAYBY_SECOND_PART;
  if (for_jams || (for_totals && clocks->rested == 0) || (for_driving && !clocks->first_part))
    lengths[count++] = LAYBY_FULL_BREAK;
  return count;
}

/* Takes `pause`, and drives on over the `road` that is left to the visit at `index`. */
static void pause_and_drive(LaybyBreaks *self, guint index, LaybyDriver driver, double road,
                            LaybyPause pause) {
  layby_driver_stand(&driver, &self->duty->limits, MAX(driver.time + pause.length, pause.until));
  self->path.pauses[self->path.n_pauses++] = pause;
  go_on_leg(self, index, &driver, road);
  self->path.n_pauses--;
}

/* Tries each length of `pause`, then each longer stay after which the leg is quicker. */
static void try_pauses(LaybyBreaks *self, guint index, const LaybyDriver *driver, double road,
                       LaybyPause pause) {
  const LaybyVisit *visit = &self->duty->visits[index];
  double lengths[MAX_LENGTHS];
  guint count = list_lengths(self, driver, self->ahead[index - 1].most_driving,
                             most_work(self, index - 1), lengths);
  if (count == 0)
    return;
  double latest = self->ahead[index - 1].latest;
  if (pause.slot == LAYBY_PAUSE_ON_THE_WAY)
    latest =
        layby_pace_depart(
            visit->pace,
            layby_visit_latest_begin(visit, self->ahead[index].latest - visit->service), road) +
        LAYBY_TIME_SLACK;
  for (guint i = 0; i < count && driver->time + lengths[i] <= latest && !is_over(self); i++) {
    pause.length = lengths[i];
    pause_and_drive(self, index, *driver, road, pause);
  }
  if (self->goal < LAYBY_BREAKS_JAMS || !visit->pace)
    return;

  latest -= 2 * LAYBY_TIME_SLACK;
  pause.until = driver->time + LAYBY_FULL_BREAK;
  double quickest = layby_pace_arrive(visit->pace, pause.until, road) - pause.until;
  for (int step = 0; step < MAX_JAM_STEPS && pause.until < latest && !is_over(self); step++) {
    pause.until = MIN((floor(pause.until / JAM_STEP) + 1) * JAM_STEP, latest);
    double driving = layby_pace_arrive(visit->pace, pause.until, road) - pause.until;
    if (driving < quickest - LAYBY_TIME_SLACK) {
      quickest = driving;
      pause.length = LAYBY_SHORTEST_BREAK;
      pause_and_drive(self, index, *driver, road, pause);
    }
  }
}

static void finish(LaybyBreaks *self, const LaybyDriver *driver) {
  if (layby_clocks_broken(&driver->clocks, &self->duty->limits, TRUE) != LAYBY_RULE_NONE)
    return;
  self->path.end = driver->time;
  self->path.nuisance = driver->nuisance;
  *self->best = self->path;
  self->found = TRUE;
  self->deadline = driver->time;
}

/* Whether a day that ends at `end` could still be wanted. */
static inline gboolean can_win(const LaybyBreaks *self, double end, int nuisance) {
  if (end > self->deadline + LAYBY_TIME_SLACK)
    return FALSE;
  const LaybyTiming *best = self->best;
  return end - self->path.start < best->end - best->start - 10 * LAYBY_TIME_SLACK ||
         (self->goal >= LAYBY_BREAKS_NEATEST && nuisance < best->nuisance);
}

static void serve(LaybyBreaks *self, guint index, LaybyDriver driver, double begins) {
  const LaybyDuty *duty = self->duty;
  const LaybyVisit *visit = &duty->visits[index];
  const Ahead *ahead = &self->ahead[index];
  self->effort--;
  if (!(begins + visit->service <= ahead->latest) || !isfinite(begins))
    return;
  layby_driver_stand(&driver, &duty->limits, begins);
  if (visit->service > 0)
    layby_driver_serve(&driver, visit->service);
  if (layby_clocks_broken(&driver.clocks, &duty->limits, FALSE) != LAYBY_RULE_NONE)
    return;

  double work = ahead->least_driving + ahead->service;
  double owed = layby_clocks_owed(&driver.clocks, &duty->limits, ahead->least_driving, work);
  if (!can_win(self, driver.time + work + owed, driver.nuisance + (owed > 0)))
    return;
  if (index + 1 == duty->n_visits) {
    finish(self, &driver);
    return;
  }
  if (!is_new(self, index, &driver))
    return;

  go_on_leg(self, index + 1, &driver, visit[1].road);
  /* A break is never the last thing in a day. */
  if (visit->allows_break && work > LAYBY_TIME_SLACK && !is_over(self) &&
      driver.time + LAYBY_SHORTEST_BREAK <= ahead->latest)
    try_pauses(self, index + 1, &driver, visit[1].road,
               (LaybyPause){.visit = index, .slot = LAYBY_PAUSE_AFTER_SERVICE});
}

static inline void arrive(LaybyBreaks *self, guint index, const LaybyDriver *driver) {
  const LaybyVisit *visit = &self->duty->visits[index];
  const Ahead *ahead = &self->ahead[index];
  double begins = layby_visit_begin(visit, driver->time);
  serve(self, index, *driver, begins);
  if (is_over(self) || !visit->allows_break ||
      driver->time + LAYBY_SHORTEST_BREAK + visit->service > ahead->latest ||
      visit->service + ahead->service + ahead->least_driving <= LAYBY_TIME_SLACK)
    return;

  double lengths[MAX_LENGTHS];
  double work = LAYBY_SHORTEST_BREAK + visit->service + most_work(self, index);
  guint count = list_lengths(self, driver, ahead->most_driving, work, lengths);
  for (guint i = 0; i < count && !is_over(self); i++) {
    if (driver->time + lengths[i] <= begins + LAYBY_TIME_SLACK)
      continue;
    begins = layby_visit_begin(visit, driver->time + lengths[i]);
    self->path.pauses[self->path.n_pauses++] =
        (LaybyPause){.visit = index, .slot = LAYBY_PAUSE_BEFORE_SERVICE, .length = lengths[i]};
    serve(self, index, *driver, begins);
    self->path.n_pauses--;
  }
}

/* `from` is INFINITY for a break that is taken when it falls due, at `stops`. */
static void stop_on_the_way(LaybyBreaks *self, guint index, LaybyDriver driver, double road,
                            double stops, double from) {
  self->effort--;
  if (stops <= driver.time + LAYBY_TIME_SLACK && driver.clocks.stretch == 0)
    return;
  road -= layby_pace_covered(self->duty->visits[index].pace, driver.time, stops);
  layby_driver_drive(&driver, stops);
  driver.nuisance += LAYBY_ROADSIDE_NUISANCE;
  if (layby_clocks_broken(&driver.clocks, &self->duty->limits, FALSE) == LAYBY_RULE_NONE)
    try_pauses(self, index, &driver, MAX(road, 0),
               (LaybyPause){.visit = index, .slot = LAYBY_PAUSE_ON_THE_WAY, .from = from});
}

/* A break costs least in the slowest traffic: as a jam begins, or so that it ends with the jam. */
static void stop_in_jams(LaybyBreaks *self, guint index, const LaybyDriver *driver, double road,
                         double until) {
  const LaybyPace *pace = self->duty->visits[index].pace;
  double lead = driver->clocks.first_part ? LAYBY_SECOND_PART : LAYBY_FULL_BREAK;
  for (int falling = 0; falling < 2; falling++) {
    double ahead = falling ? 0 : lead;
    double turn = layby_pace_next_turn(pace, driver->time + ahead, falling);
    while (turn - ahead < until - LAYBY_TIME_SLACK && !is_over(self)) {
      stop_on_the_way(self, index, *driver, road, turn - ahead, turn - ahead);
      turn = layby_pace_next_turn(pace, turn, falling);
    }
  }
}

static void go_on_leg(LaybyBreaks *self, guint index, const LaybyDriver *driver, double road) {
  const LaybyDuty *duty = self->duty;
  double arrival = layby_pace_arrive(duty->visits[index].pace, driver->time, road);
  double due = layby_driver_due(driver, &duty->limits);
  if (arrival <= due + LAYBY_TIME_SLACK) {
    LaybyDriver arrived = *driver;
    layby_driver_drive(&arrived, arrival);
    arrive(self, index, &arrived);
  } else if (duty->roadside) {
    stop_on_the_way(self, index, *driver, road, due, INFINITY);
  }
  /* One break timed to the traffic is enough for a leg. */
  if (duty->roadside && self->goal == LAYBY_BREAKS_JAMS &&
      (self->path.n_pauses == 0 || self->path.pauses[self->path.n_pauses - 1].visit != index ||
       isinf(self->path.pauses[self->path.n_pauses - 1].from)))
    stop_in_jams(self, index, driver, road, MIN(arrival, due));
}

gboolean layby_breaks_place(LaybyBreaks *breaks, double start, LaybyBreakGoal goal, int *effort,
                            LaybyTiming *best) {
  const LaybyDuty *duty = breaks->duty;
  double longest = MIN(duty->limits.day_length, best->end - best->start);
  double deadline = MIN(duty->hours.closes, start + longest);
  if (deadline != breaks->tabulated_end)
    tabulate_latest(breaks, deadline);
  /* A state that failed from one start fails from another, given the same deadline. */
  if (goal != LAYBY_BREAKS_ANY || deadline != breaks->tried_until)
    for (guint i = 0; i < duty->n_visits; i++)
      breaks->ahead[i].n_tried = 0;

  breaks->goal = goal;
  breaks->deadline = deadline;
  breaks->effort = *effort;
  breaks->found = FALSE;
  breaks->best = best;
  breaks->path.start = start;
  breaks->path.n_pauses = 0;
  serve(breaks, 0, (LaybyDriver){.time = start}, start);

  *effort = breaks->effort;
  breaks->tried_until = goal == LAYBY_BREAKS_ANY && !breaks->found ? deadline : NAN;
  return breaks->found;
}
