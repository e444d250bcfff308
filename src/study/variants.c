#include "study/variants.h"

#include "model/leg.h"

#include <math.h>

#define MEDIAN_ROUNDS 50
#define NEAREST 0.001 /* km; keeps a customer at the very median from weighing infinitely */

static gboolean follows_ec(const LaybyVehicleType *type) {
  LaybyRuleSet set = type->rules.set;
  return type->has_rules && set != LAYBY_RULES_NONE && set != LAYBY_RULES_GB_DOMESTIC;
}

gboolean layby_variant_changes_rules(const LaybyDay *day, LaybyRuleSet set) {
  for (guint t = 0; t < day->types->len; t++) {
    const LaybyVehicleType *type = layby_day_type(day, t);
    if ((!type->has_rules || follows_ec(type)) && layby_day_type_rules(day, t).set != set)
      return TRUE;
  }
  return FALSE;
}

void layby_variant_set_rules(LaybyDay *day, LaybyRuleSet set) {
  day->rules.set = set;
  for (guint t = 0; t < day->types->len; t++)
    if (follows_ec(layby_day_type(day, t)))
      layby_day_edit_type(day, t)->rules.set = set;
}

gboolean layby_variant_has_congestion(const LaybyDay *day) {
  gboolean free_flow = layby_profile_is_free_flow(day->traffic);
  for (guint i = 0; i < day->zones->len; i++)
    free_flow &= layby_profile_is_free_flow(((LaybyZone *)day->zones->pdata[i])->traffic);
  for (guint i = 0; day->matrix && i < day->matrix->profiles->len; i++)
    free_flow &= layby_profile_is_free_flow(day->matrix->profiles->pdata[i]);
  return !free_flow;
}

static void scale_profile(LaybyProfile **profile, double factor) {
  g_autoptr(LaybyProfile) before = *profile;
  *profile = layby_profile_scale(before, factor);
}

static LaybyMatrix *scale_matrix(const LaybyMatrix *matrix, double factor) {
  gsize cells = (gsize)matrix->n_rows * matrix->n_rows;
  LaybyMatrix *scaled = layby_matrix_new(matrix->n_rows, matrix->source);
  memcpy(scaled->seconds, matrix->seconds, cells * sizeof *matrix->seconds);
  memcpy(scaled->metres, matrix->metres, cells * sizeof *matrix->metres);
  scaled->classes = g_memdup2(matrix->classes, cells * sizeof *matrix->classes);
  for (guint i = 0; i < matrix->profiles->len; i++)
    g_ptr_array_add(scaled->profiles, layby_profile_scale(matrix->profiles->pdata[i], factor));
  return scaled;
}

void layby_variant_scale_congestion(LaybyDay *day, double factor) {
  scale_profile(&day->traffic, factor);
  for (guint i = 0; i < day->zones->len; i++)
    scale_profile(&((LaybyZone *)day->zones->pdata[i])->traffic, factor);
  if (day->matrix && day->matrix->classes) {
    g_autoptr(LaybyMatrix) before = day->matrix;
    day->matrix = scale_matrix(before, factor);
  }
}

gboolean layby_variant_has_windows(const LaybyDay *day) {
  for (guint c = 0; c < day->customers->len; c++)
    if (layby_day_customer(day, c)->n_windows > 0)
      return TRUE;
  return FALSE;
}

void layby_variant_widen_windows(LaybyDay *day, double minutes_each_side) {
  double first_opening = INFINITY;
  for (guint d = 0; d < day->depots->len; d++)
    first_opening = fmin(first_opening, layby_day_depot(day, d)->hours.opens);

  for (guint c = 0; c < day->customers->len; c++) {
    if (layby_day_customer(day, c)->n_windows == 0)
      continue;
    LaybyCustomer *customer = layby_day_edit_customer(day, c);
    for (guint w = 0; w < customer->n_windows; w++) {
      LaybyWindow *window = &customer->windows[w];
      /* One that means the next morning must still mean it when it closes later. */
      double shift = window->closes < first_opening ? LAYBY_MINUTES_A_DAY : 0;
      window->opens = fmax(0, window->opens + shift - minutes_each_side);
      window->closes += shift + minutes_each_side;
    }
  }
}

static gboolean is_tied(const LaybyDay *day, const LaybyRoute *route) {
  for (guint i = 0; i < route->stops->len; i++) {
    int stop = layby_route_stop(route, i);
    if (stop != LAYBY_DEPOT && layby_day_customer(day, stop)->pin.number > 0)
      return TRUE;
  }
  return route->locked;
}

int layby_variant_spare_route(const LaybyDay *day, const LaybyPlan *plan) {
  int spare = -1;
  for (guint r = 0; r < plan->routes->len; r++) {
    const LaybyRoute *route = layby_plan_route(plan, r);
    if (!is_tied(day, route) &&
        (spare < 0 || route->totals.duration < layby_plan_route(plan, spare)->totals.duration))
      spare = (int)r;
  }
  return spare;
}

static void renumber(LaybyDay *day, LaybyRoute *route, LaybyVehicle vehicle) {
  for (guint c = 0; c < day->customers->len; c++)
    if (layby_vehicle_equal(layby_day_customer(day, c)->pin, route->vehicle))
      layby_day_edit_customer(day, c)->pin = vehicle;
  route->vehicle = vehicle;
}

void layby_variant_drop_route(LaybyDay *day, LaybyPlan *plan, guint route) {
  g_ptr_array_remove_index(plan->routes, route);
  for (guint t = 0; t < day->types->len; t++)
    layby_day_edit_type(day, t)->count = 0;
  for (guint r = 0; r < plan->routes->len; r++)
    layby_day_edit_type(day, layby_plan_route(plan, r)->vehicle.type)->count++;

  /* A fleet of four has no Van 5. */
  for (guint r = 0; r < plan->routes->len; r++) {
    LaybyRoute *kept = layby_plan_route(plan, r);
    if ((int)kept->vehicle.number > layby_day_type(day, kept->vehicle.type)->count)
      renumber(day, kept, layby_plan_free_vehicle(plan, kept->vehicle.type));
  }
}

/* One round of Weiszfeld's method for the geometric median. */
static LaybyPoint nearer_the_median(const LaybyDay *day, const GArray *points, LaybyPoint guess) {
  LaybyPoint sum = {0};
  double weights = 0;
  for (guint i = 0; i < points->len; i++) {
    LaybyPoint point = g_array_index(points, LaybyPoint, i);
    double weight = 1 / fmax(NEAREST, layby_day_crow_distance(day, guess, point));
    sum = (LaybyPoint){sum.x + weight * point.x, sum.y + weight * point.y};
    weights += weight;
  }
  return weights > 0 ? (LaybyPoint){sum.x / weights, sum.y / weights} : guess;
}

static GArray *points_served_from(const LaybyDay *day, const LaybyPlan *plan, guint depot) {
  GArray *points = g_array_new(FALSE, FALSE, sizeof(LaybyPoint));
  for (guint r = 0; r < plan->routes->len; r++) {
    const LaybyRoute *route = layby_plan_route(plan, r);
    if (layby_day_type(day, route->vehicle.type)->depot != (int)depot)
      continue;
    for (guint i = 0; i < route->stops->len; i++)
      if (layby_route_stop(route, i) != LAYBY_DEPOT)
        g_array_append_val(points,
                           layby_day_customer(day, layby_route_stop(route, i))->place.point);
  }
  return points;
}

void layby_variant_centre_depots(LaybyDay *day, const LaybyPlan *plan) {
  for (guint d = 0; d < day->depots->len; d++) {
    g_autoptr(GArray) points = points_served_from(day, plan, d);
    LaybyPlace *place = &layby_day_edit_depot(day, d)->place;
    LaybyPoint median = place->point;
    for (guint round = 0; round < MEDIAN_ROUNDS; round++)
      median = nearer_the_median(day, points, median);
    layby_place_move(place, median);
  }
}
