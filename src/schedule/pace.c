#include "schedule/pace.h"

#include "model/leg.h"

struct LaybyPaces {
  const LaybyDay *day;
  GHashTable *by_key; /* a leg's profile key to its LaybyPace, or to NULL */
};

LaybyPace *layby_pace_new(const LaybyProfile *profile) {
  guint n_steps = profile->n_steps;
  LaybyPace *pace = g_malloc0(sizeof *pace + (n_steps + 1) * sizeof(LaybyPaceStep));
  pace->n_steps = n_steps;
  pace->slowest = INFINITY;
  pace->steps[n_steps].from = LAYBY_MINUTES_A_DAY;
  for (guint i = n_steps; i-- > 0;) {
    LaybyStep step = profile->steps[i];
    pace->steps[i] = (LaybyPaceStep){step.from, step.share, 1 / step.share};
    pace->road_a_day += (pace->steps[i + 1].from - step.from) * step.share;
    pace->fastest = fmax(pace->fastest, step.share);
    pace->slowest = fmin(pace->slowest, step.share);
  }
  for (guint bucket = 0, step = 0; bucket <= LAYBY_PACE_BUCKETS; bucket++) {
    double begins = bucket * (LAYBY_MINUTES_A_DAY / LAYBY_PACE_BUCKETS);
    while (step + 1 < n_steps && pace->steps[step + 1].from <= begins)
      step++;
    pace->step_at[bucket] = step;
  }
  return pace;
}

/* Splits a finite `time` into the midnight before it, which is returned, and the rest. */
static double take_midnight(double *time) {
  if (*time >= 0 && *time < LAYBY_MINUTES_A_DAY)
    return 0;
  double midnight = floor(*time / LAYBY_MINUTES_A_DAY) * LAYBY_MINUTES_A_DAY;
  *time = CLAMP(*time - midnight, 0, nextafter(LAYBY_MINUTES_A_DAY, 0));
  return midnight;
}

/* Takes the whole days of driving out of `road`, and returns their minutes. */
static double take_whole_days(const LaybyPace *pace, double *road) {
  if (*road < pace->road_a_day)
    return 0;
  double days = floor(*road / pace->road_a_day);
  *road = fmod(*road, pace->road_a_day);
  return days * LAYBY_MINUTES_A_DAY;
}

double layby_pace_arrive_across(const LaybyPace *pace, double departure, double road) {
  if (!isfinite(departure + road))
    return departure + road;
  double time = departure;
  double midnight = take_midnight(&time) + take_whole_days(pace, &road);
  const LaybyPaceStep *step = layby_pace_step(pace, time);
  while (road > (step[1].from - time) * step->share) {
    road -= (step[1].from - time) * step->share;
    if (++step == pace->steps + pace->n_steps) {
      step = pace->steps;
      midnight += LAYBY_MINUTES_A_DAY;
    }
    time = step->from;
  }
  return MAX(departure, midnight + time + road * step->stretch);
}

double layby_pace_depart_across(const LaybyPace *pace, double arrival, double road) {
  if (!isfinite(arrival - road))
    return isfinite(road) ? arrival : -INFINITY;
  double time = arrival;
  double midnight = take_midnight(&time) - take_whole_days(pace, &road);
  const LaybyPaceStep *step = layby_pace_step(pace, time);
  while (road > (time - step->from) * step->share) {
    road -= (time - step->from) * step->share;
    if (step == pace->steps) {
      step += pace->n_steps;
      midnight -= LAYBY_MINUTES_A_DAY;
    }
    time = (step--)->from;
  }
  return MIN(arrival, midnight + time - road * step->stretch);
}

double layby_pace_covered(const LaybyPace *pace, double start, double end) {
  if (!pace)
    return end - start;
  double left = end - start, covered = 0;
  take_midnight(&start);
  const LaybyPaceStep *step = layby_pace_step(pace, start);
  while (left > step[1].from - start) {
    covered += (step[1].from - start) * step->share;
    left -= step[1].from - start;
    step = step + 1 < pace->steps + pace->n_steps ? step + 1 : pace->steps;
    start = step->from;
  }
  return covered + left * step->share;
}

double layby_pace_next_turn(const LaybyPace *pace, double time, gboolean falling) {
  if (!pace)
    return INFINITY;
  double in_day = time;
  double midnight = take_midnight(&in_day);
  guint index = layby_pace_step(pace, in_day) - pace->steps;
  for (guint i = 0; i < pace->n_steps; i++) {
    double before = pace->steps[index].share;
    if (++index == pace->n_steps) {
      index = 0;
      midnight += LAYBY_MINUTES_A_DAY;
    }
    const LaybyPaceStep *step = &pace->steps[index];
    if ((falling ? step->share < before : step->share > before) && midnight + step->from > time)
      return midnight + step->from;
  }
  return INFINITY;
}

LaybyPaces *layby_paces_new(const LaybyDay *day) {
  LaybyPaces *paces = g_new0(LaybyPaces, 1);
  paces->day = day;
  paces->by_key = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, g_free);
  return paces;
}

void layby_paces_free(LaybyPaces *paces) {
  g_hash_table_unref(paces->by_key);
  g_free(paces);
}

const LaybyPace *layby_paces_of_leg(LaybyPaces *paces, const LaybyPlace *from,
                                    const LaybyPlace *to) {
  guint64 key = layby_day_leg_profile_key(paces->day, from, to);
  gpointer pace = NULL;
  if (!g_hash_table_lookup_extended(paces->by_key, &key, NULL, &pace)) {
    g_autoptr(LaybyProfile) profile = layby_day_leg_profile(paces->day, from, to);
    pace = layby_profile_is_free_flow(profile) ? NULL : layby_pace_new(profile);
    g_hash_table_insert(paces->by_key, g_memdup2(&key, sizeof key), pace);
  }
  return pace;
}
