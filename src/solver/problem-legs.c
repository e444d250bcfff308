#include "solver/problem-legs.h"

#include "model/leg.h"

#define BUCKETS_A_DAY ((int)LAYBY_MINUTES_A_DAY / LAYBY_SPEED_BUCKET)

static void tabulate_roads(LaybyProblem *problem, const LaybyPlace *const *places) {
  const LaybyDay *day = problem->day;
  int n = problem->n_places;
  gsize cells = (gsize)n * n;
  problem->km = g_new(double, cells);
  problem->minutes = g_new(double, cells);
  problem->pace_store = layby_paces_new(day);
  if (day->zones->len > 0 || (day->matrix && day->matrix->classes))
    problem->paces = g_new(const LaybyPace *, cells);
  else
    problem->pace = layby_paces_of_leg(problem->pace_store, NULL, NULL);

  for (int from = 0; from < n; from++) {
    for (int to = 0; to < n; to++) {
      int leg = from * n + to, back = to * n + from;
      LaybyLeg road = !day->matrix && to < from
                          ? (LaybyLeg){problem->km[back], problem->minutes[back]}
                          : layby_day_leg(day, places[from], places[to]);
      problem->km[leg] = road.distance;
      problem->minutes[leg] = road.minutes;
      if (problem->paces)
        problem->paces[leg] = layby_paces_of_leg(problem->pace_store, places[from], places[to]);
    }
  }
}

static double best_share(const LaybyPace *pace, int bucket) {
  if (!pace)
    return 1;
  double best = 0, begins = bucket * LAYBY_SPEED_BUCKET;
  for (const LaybyPaceStep *step = layby_pace_step(pace, begins);
       step->from < begins + LAYBY_SPEED_BUCKET; step++)
    best = MAX(best, step->share);
  return best;
}

/* Tabulates the best speed of any leg at each time. Returns, for each pace, how near it ever comes
 * to that best. */
static GHashTable *tabulate_speeds(LaybyProblem *problem) {
  GHashTable *nearness = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  int n_legs = problem->paces ? problem->n_places * problem->n_places : 1;
  double best[BUCKETS_A_DAY] = {0};
  for (int leg = 0; leg < n_legs; leg++) {
    const LaybyPace *pace = layby_problem_pace(problem, leg);
    if (g_hash_table_contains(nearness, pace))
      continue;
    g_hash_table_insert(nearness, (gpointer)pace, g_new0(double, 1));
    problem->congested |= pace != NULL;
    for (int bucket = 0; bucket < BUCKETS_A_DAY; bucket++)
      best[bucket] = fmax(best[bucket], best_share(pace, bucket));
  }

  GHashTableIter paces;
  gpointer pace = NULL, near = NULL;
  for (g_hash_table_iter_init(&paces, nearness); g_hash_table_iter_next(&paces, &pace, &near);)
    for (int bucket = 0; bucket < BUCKETS_A_DAY; bucket++)
      *(double *)near = fmax(*(double *)near, best_share(pace, bucket) / best[bucket]);

  for (int bucket = 0; bucket < LAYBY_SPEED_BUCKETS; bucket++)
    problem->least_stretch[0][bucket] = (float)(problem->quick_rate / best[bucket % BUCKETS_A_DAY]);
  for (int level = 1; level < LAYBY_SPEED_LEVELS; level++) {
    const float *halves = problem->least_stretch[level - 1];
    for (int bucket = 0; bucket + (1 << level) <= LAYBY_SPEED_BUCKETS; bucket++)
      problem->least_stretch[level][bucket] =
          MIN(halves[bucket], halves[bucket + (1 << (level - 1))]);
  }
  return nearness;
}

/* The table turned round; the table itself if that is the same. */
static float *turn_round(float *table, int n) {
  float *turned = g_new(float, (gsize)n *n);
  gboolean same = TRUE;
  for (int from = 0; from < n; from++) {
    for (int to = 0; to < n; to++) {
      turned[to * n + from] = table[from * n + to];
      same &= table[to * n + from] == table[from * n + to];
    }
  }
  if (!same)
    return turned;
  g_free(turned);
  return table;
}

void layby_problem_tabulate_legs(LaybyProblem *problem, const LaybyPlace *const *places) {
  const LaybyDay *day = problem->day;
  tabulate_roads(problem, places);
  gboolean proportional = !day->matrix && !problem->paces;
  problem->quick_rate = proportional ? (float)(60 / day->speed * (1 + day->margin)) : 1;
  g_autoptr(GHashTable) nearness = tabulate_speeds(problem);

  int n = problem->n_places;
  problem->km_out = g_new(float, (gsize)n *n);
  for (int leg = 0; leg < n * n; leg++)
    problem->km_out[leg] = (float)MIN(problem->km[leg], LAYBY_NO_WAY);
  problem->km_in = day->matrix ? turn_round(problem->km_out, n) : problem->km_out;
  problem->quick_out = problem->km_out;
  problem->quick_in = problem->km_in;
  if (proportional)
    return;

  problem->quick_out = g_new(float, (gsize)n *n);
  for (int leg = 0; leg < n * n; leg++) {
    const double *near = g_hash_table_lookup(nearness, layby_problem_pace(problem, leg));
    problem->quick_out[leg] = (float)MIN(problem->minutes[leg] / *near, LAYBY_NO_WAY);
  }
  problem->quick_in = turn_round(problem->quick_out, n);
}

void layby_problem_clear_legs(LaybyProblem *problem) {
  if (problem->quick_out != problem->km_out) {
    if (problem->quick_in != problem->quick_out)
      g_free(problem->quick_in);
    g_free(problem->quick_out);
  }
  if (problem->km_in != problem->km_out)
    g_free(problem->km_in);
  g_free(problem->km_out);
  g_free(problem->km);
  g_free(problem->minutes);
  g_free(problem->paces);
  layby_paces_free(problem->pace_store);
}
