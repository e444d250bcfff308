/* Travel time under congestion, and its inverse. */
#include "schedule/pace.h"
#include "schedule/replay.h"
#include "support/random-day.h"

#define ROUNDING 1e-6

static void test_worked_drives(void) {
  static const struct {
    double leaves, road, arrives;
  } cases[] = {
      {300, 60, 360},   /* before the jam */
      {390, 60, 480},   /* into it */
      {360, 180, 600},  /* through it */
      {420, 60, 540},   /* exactly it */
      {1410, 90, 1470}, /* across midnight */
      {450, 0, 450},    {450, 2 * 1440, 450 + 2 * 1440},
  };
  g_autoptr(LaybyProfile) profile = layby_profile_parse("07:00=0.5,09:00=1,23:00=2", NULL);
  g_autofree LaybyPace *pace = layby_pace_new(profile);
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_assert_cmpfloat_with_epsilon(layby_pace_arrive(pace, cases[i].leaves, cases[i].road),
                                   cases[i].arrives, ROUNDING);
    g_assert_cmpfloat_with_epsilon(layby_pace_depart(pace, cases[i].arrives, cases[i].road),
                                   cases[i].leaves, ROUNDING);
  }
  g_assert_cmpfloat(layby_pace_arrive(pace, 400, INFINITY), ==, INFINITY);
  g_assert_cmpfloat(layby_pace_depart(pace, 400, INFINITY), ==, -INFINITY);
  g_assert_cmpfloat(layby_pace_next_turn(pace, 420, TRUE), ==, 1440);
  g_assert_cmpfloat(layby_pace_next_turn(pace, 420, FALSE), ==, 540);
}

/* Departures lie on the steps' edges, just after them, and anywhere over four days. */
static gboolean keeps_order_and_inverts(GRand *random) {
  g_autoptr(LaybyProfile) profile = layby_test_random_profile(random);
  g_autofree LaybyPace *pace = layby_pace_new(profile);
  double road = g_rand_double_range(random, 0, layby_test_chance(random, 0.2) ? 4000 : 200);
  double leaves = -LAYBY_MINUTES_A_DAY, last = -INFINITY;

  while (leaves < 3 * LAYBY_MINUTES_A_DAY) {
    double arrives = layby_pace_arrive(pace, leaves, road);
    if (arrives <= last || fabs(layby_pace_depart(pace, arrives, road) - leaves) > ROUNDING ||
        fabs(layby_pace_covered(pace, leaves, arrives) - road) > ROUNDING ||
        fabs(layby_replay_road_between(profile, leaves, arrives) - road) > ROUNDING)
      return FALSE;
    last = arrives;
    double step = layby_test_chance(random, 0.5) ? 0.001 : g_rand_double_range(random, 1, 200);
    leaves = fmin(leaves + step, layby_profile_next_change(profile, leaves + 0.0005));
  }
  return TRUE;
}

static void test_first_in_first_out(void) {
  layby_test_each_case(500, keeps_order_and_inverts);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/pace/worked-drives", test_worked_drives);
  g_test_add_func("/pace/first-in-first-out", test_first_in_first_out);
  return g_test_run();
}
