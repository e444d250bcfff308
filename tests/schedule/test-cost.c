#include "schedule/cost.h"
#include "support/days.h"

static LaybyTotals price(const LaybyDay *day, const char *script) {
  g_autoptr(LaybyRoute) route = layby_test_timed_route(day, script);
  layby_price_route(day, route);
  return route->totals;
}

static double van_litres(double km, double speed) {
  return km * (1.396883496 / speed + 0.0334774 - 0.000229978 * speed + 7.6732e-6 * speed * speed);
}

static void test_the_papers_figures(void) {
  static const struct { double km, co2e; } rows[] = {{8291.6, 1531.0}, {2313.0, 427.1}};

  for (guint i = 0; i < G_N_ELEMENTS(rows); i++) {
    g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_NONE, "06:00-20:00");
    double hours = rows[i].km / 48;
    g_autofree char *script =
        g_strdup_printf("06:00, drive A %f, service 0, drive depot %f", 30 * hours, 30 * hours);
    day->speed = 48;
    layby_test_add_customer(day, "A", rows[i].km / 2, 0, "", 0);

    LaybyTotals totals = price(day, script);
    g_assert_cmpfloat_with_epsilon(totals.co2e, rows[i].co2e, 0.05);
    g_assert_cmpfloat_with_epsilon(totals.cost, 12.51 + 0.17 * rows[i].km + 9.91 * hours, 1e-6);
  }
}

static void test_fuel_follows_each_stretch(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
  layby_test_add_customer(day, "A", 60, 0, "", 0);
  layby_test_set_traffic(day, "06:30=0.5,07:00=0.1,07:30=1");

  /* Out: 30 km at 60, 15 at 30, and after a quarter-hour's stand 1.5 at 6 and 13.5 at 60. The curve
   * stops at 10 km/h. */
  LaybyTotals totals =
      price(day, "06:00, drive A 60, roadside 15, drive A 28.5, service 0, drive depot 60");
  g_assert_cmpfloat_with_epsilon(totals.distance, 120, 1e-9);
  g_assert_cmpfloat_with_epsilon(
      totals.fuel, van_litres(103.5, 60) + van_litres(15, 30) + van_litres(1.5, 10), 1e-9);
}

static void test_each_type_has_its_rates(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
  g_autoptr(LaybyPlan) plan = layby_plan_new();
  layby_test_add_customer(day, "A", 25, 0, "", 10);
  LaybyVehicleType *lorry = layby_test_add_type(day, "Lorry");
  lorry->speed_factor = 0.5;
  lorry->cost_a_day = 100;
  lorry->cost_a_km = 0.5;
  lorry->cost_an_hour = 24;
  lorry->fuel = (LaybyFuelCurve){.a = 6, .b = 0.1, .min_speed = 10, .max_speed = 90};
  lorry->co2e_a_litre = 2;
  g_ptr_array_add(plan->routes,
                  layby_test_timed_route(day, "06:00, drive A 25, service 10, drive depot 25"));
  g_ptr_array_add(plan->routes,
                  layby_test_timed_route(
                      day, "06:00, drive A 50, wait 5, service 10, break 35, drive depot 50"));
  layby_plan_route(plan, 1)->vehicle.type = 1;

  layby_price_plan(day, plan);
  const LaybyTotals *totals = &layby_plan_route(plan, 1)->totals;
  g_assert_cmpfloat(totals->driving, ==, 100);
  g_assert_cmpfloat(totals->waiting, ==, 5);
  g_assert_cmpfloat(totals->service, ==, 10);
  g_assert_cmpfloat(totals->breaks, ==, 35);
  g_assert_cmpfloat(totals->distance_cost, ==, 25);
  g_assert_cmpfloat(totals->time_cost, ==, 60);
  /* 6 / 30 + 0.1 litres a km. */
  g_assert_cmpfloat_with_epsilon(totals->co2e, 2 * 50 * 0.3, 1e-9);

  g_assert_cmpuint(plan->totals.vehicles, ==, 2);
  g_assert_cmpuint(plan->totals.customers, ==, 2);
  g_assert_cmpfloat(plan->totals.duration, ==, 210);
  g_assert_cmpfloat_with_epsilon(plan->totals.cost, 185 + 12.51 + 8.5 + 9.91, 1e-9);
  g_assert_cmpfloat_with_epsilon(plan->totals.fuel, 15 + van_litres(50, 60), 1e-9);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/cost/the-papers-figures", test_the_papers_figures);
  g_test_add_func("/cost/fuel-follows-each-stretch", test_fuel_follows_each_stretch);
  g_test_add_func("/cost/each-type-has-its-rates", test_each_type_has_its_rates);
  return g_test_run();
}
