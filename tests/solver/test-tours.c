/* The search's own bookkeeping against the same worked out afresh. */
#include "solver/insert.h"
#include "support/days.h"
#include "support/random-day.h"

static LaybyWalker *walker_for(const LaybyDay *day, guint64 seed) {
  g_autoptr(LaybyDraft) draft = layby_draft_from_plan(day, NULL);
  return draft->absent->len > 0 ? layby_walker_new(day, draft, seed, 8) : NULL;
}

static gboolean is_near(float kept, float fresh) {
  return fabsf(kept - fresh) <= 0.05F + 1e-5F * fabsf(fresh);
}

static gboolean has_true_figures(const LaybyTours *kept) {
  g_autoptr(LaybyTours) fresh = layby_tours_new(kept->problem);
  layby_tours_copy(fresh, kept);
  gboolean same = TRUE;
  for (int tour = 0; tour < fresh->n_tours; tour++) {
    layby_tours_refresh(fresh, tour);
    same &= is_near(kept->tours[tour].km, fresh->tours[tour].km) &&
            is_near(kept->tours[tour].driving, fresh->tours[tour].driving) &&
            is_near(kept->tours[tour].least_driving, fresh->tours[tour].least_driving);
  }
  for (int node = 0; node < layby_tours_depot(kept, kept->n_tours); node++)
    if (kept->nodes[node].tour >= 0)
      same &= is_near(kept->leave[node], fresh->leave[node]) &&
              is_near(kept->reach[node], fresh->reach[node]) &&
              is_near(kept->room[node], fresh->room[node]);
  return same;
}

static gboolean insertions_keep_figures(GRand *random) {
  g_autoptr(LaybyDay) day = layby_test_random_day(random, 30);
  g_autoptr(LaybyWalker) walker = walker_for(day, g_rand_int(random));
  if (!walker)
    return TRUE;
  LaybyTours *tours = walker->trial;
  layby_tours_copy(tours, walker->current);
  gboolean same = TRUE;
  while (tours->n_absent > 0) {
    layby_insert(walker, tours->absent[--tours->n_absent], LAYBY_INSERT_SURELY);
    same &= has_true_figures(tours);
  }
  return same;
}

static void test_insertions(void) {
  layby_test_each_case(100, insertions_keep_figures);
}

/* No route's hash may be taken for that of an empty memo. */
static void test_every_lone_customer_has_its_price(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_NONE, "06:00-20:00");
  day->objective.measure = LAYBY_MEASURE_DISTANCE;
  for (int i = 1; i <= 200; i++) {
    g_autofree char *id = g_strdup_printf("%d", i);
    layby_test_add_customer(day, id, i, 0, "", 5);
  }
  g_autoptr(LaybyWalker) walker = walker_for(day, 1);
  for (int customer = 0; customer < 200; customer++) {
    g_autoptr(LaybyPricer) pricer = layby_pricer_new(walker->problem, 4, FALSE);
    double km = 2.0 * (walker->problem->orders[customer].index + 1);
    g_assert_cmpfloat_with_epsilon(layby_pricer_solo(pricer, 0, customer), km, 1e-9);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/tours/insertions", test_insertions);
  g_test_add_func("/tours/lone-customers", test_every_lone_customer_has_its_price);
  return g_test_run();
}
