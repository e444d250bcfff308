#include "io/same.h"

#include <math.h>

#define SAME_TEXT(field) g_assert_cmpstr(a->field, ==, b->field)
#define SAME_NUMBER(field) g_assert_cmpfloat(a->field, ==, b->field)
#define SAME_BYTES(field) g_assert_cmpmem(&a->field, sizeof a->field, &b->field, sizeof b->field)
#define SAME_LIST(field) g_assert_cmpstrv(a->field, b->field)
#define NEAR(field) g_assert_cmpfloat(fabs(a->field - b->field), <=, slack)
#define SAME_EACH(field, same)                                                                     \
  SAME_NUMBER(field->len);                                                                         \
  for (guint i = 0; i < a->field->len; i++)                                                        \
  same(a->field->pdata[i], b->field->pdata[i])

static void same_profile(const LaybyProfile *a, const LaybyProfile *b) {
  SAME_TEXT(name);
  g_assert_true(layby_profile_equal(a, b));
}

static void same_place(const LaybyPlace *a, const LaybyPlace *b) {
  SAME_TEXT(id);
  SAME_TEXT(name);
  SAME_TEXT(address);
  SAME_NUMBER(point.x);
  SAME_NUMBER(point.y);
  SAME_NUMBER(unlocated);
  SAME_NUMBER(matrix_row);
}

static void same_depot(const LaybyDepot *a, const LaybyDepot *b) {
  same_place(&a->place, &b->place);
  SAME_BYTES(hours);
}

static void same_customer(const LaybyCustomer *a, const LaybyCustomer *b) {
  same_place(&a->place, &b->place);
  g_assert_cmpmem(a->windows, a->n_windows * sizeof(LaybyWindow), b->windows,
                  b->n_windows * sizeof(LaybyWindow));
  SAME_NUMBER(service);
  SAME_BYTES(delivery);
  SAME_BYTES(collection);
  SAME_LIST(skills);
  SAME_NUMBER(priority);
  SAME_BYTES(pin);
  SAME_LIST(details);
}

static void same_type(const LaybyVehicleType *a, const LaybyVehicleType *b) {
  SAME_TEXT(name);
  SAME_NUMBER(count);
  SAME_NUMBER(depot);
  SAME_BYTES(capacity);
  SAME_LIST(skills);
  SAME_NUMBER(has_shift);
  if (a->has_shift)
    SAME_BYTES(shift);
  SAME_NUMBER(speed_factor);
  SAME_NUMBER(loading);
  SAME_NUMBER(unloading);
  SAME_NUMBER(second_trips);
  SAME_NUMBER(has_rules);
  if (a->has_rules)
    SAME_BYTES(rules);
  SAME_NUMBER(cost_a_day);
  SAME_NUMBER(cost_a_km);
  SAME_NUMBER(cost_an_hour);
  SAME_BYTES(fuel);
  SAME_NUMBER(co2e_a_litre);
}

static void same_zone(const LaybyZone *a, const LaybyZone *b) {
  SAME_TEXT(name);
  g_assert_cmpmem(a->outline->data, a->outline->len * sizeof(LaybyPoint), b->outline->data,
                  b->outline->len * sizeof(LaybyPoint));
  same_profile(a->traffic, b->traffic);
}

static void same_matrix(const LaybyMatrix *a, const LaybyMatrix *b) {
  SAME_NUMBER(n_rows);
  SAME_TEXT(source);
  SAME_EACH(profiles, same_profile);
  for (guint cell = 0; cell < a->n_rows * a->n_rows; cell++) {
    SAME_NUMBER(seconds[cell]);
    SAME_NUMBER(metres[cell]);
    if (a->classes)
      SAME_NUMBER(classes[cell]);
  }
}

static void same_shapes(const LaybyShapes *first, const LaybyShapes *second) {
  g_autoptr(GPtrArray) list = layby_shapes_list(first);
  g_autoptr(GPtrArray) other = layby_shapes_list(second);
  g_assert_cmpuint(list->len, ==, other->len);
  for (guint i = 0; i < list->len; i++) {
    const LaybyShape *a = list->pdata[i], *b = layby_shapes_find(second, a->from, a->to);
    g_assert_cmpmem(a->points, a->n_points * sizeof(LaybyPoint), b->points,
                    b->n_points * sizeof(LaybyPoint));
  }
}

void layby_test_assert_same_day(const LaybyDay *a, const LaybyDay *b) {
  SAME_TEXT(title);
  SAME_TEXT(note);
  SAME_TEXT(date);
  SAME_TEXT(currency);
  SAME_EACH(depots, same_depot);
  SAME_EACH(customers, same_customer);
  SAME_EACH(types, same_type);
  SAME_EACH(zones, same_zone);
  SAME_LIST(load_units);
  SAME_LIST(detail_labels);
  SAME_NUMBER(geographic);
  SAME_NUMBER(speed);
  SAME_NUMBER(detour);
  SAME_NUMBER(decimals);
  SAME_NUMBER(margin);
  same_profile(a->traffic, b->traffic);
  SAME_BYTES(rules);
  SAME_NUMBER(breaks_anywhere);
  SAME_NUMBER(fixed_start);
  SAME_NUMBER(second_trips);
  SAME_BYTES(objective);
  SAME_NUMBER(time_unit);
  g_assert_true(!a->matrix == !b->matrix && !a->shapes == !b->shapes);
  if (a->matrix)
    same_matrix(a->matrix, b->matrix);
  if (a->shapes)
    same_shapes(a->shapes, b->shapes);
}

static void same_stops(const LaybyRoute *a, const LaybyRoute *b) {
  SAME_BYTES(vehicle);
  g_assert_cmpmem(a->stops->data, a->stops->len * sizeof(int), b->stops->data,
                  b->stops->len * sizeof(int));
}

void layby_test_assert_same_routes(const LaybyPlan *a, const LaybyPlan *b) {
  SAME_EACH(routes, same_stops);
}

static void same_segment(const LaybySegment *a, const LaybySegment *b, double slack) {
  SAME_NUMBER(kind);
  SAME_NUMBER(from);
  SAME_NUMBER(to);
  SAME_NUMBER(roadside);
  NEAR(start);
  NEAR(end);
  NEAR(distance);
  NEAR(waiting);
  NEAR(reason.sits_out);
  SAME_NUMBER(reason.rule);
  SAME_NUMBER(reason.part);
}

static void same_timing(const LaybyRoute *a, const LaybyRoute *b, double slack) {
  SAME_NUMBER(locked);
  SAME_NUMBER(faults->len);
  SAME_NUMBER(segments->len);
  for (guint i = 0; i < a->segments->len; i++)
    same_segment(layby_route_segment(a, i), layby_route_segment(b, i), slack);
}

void layby_test_assert_same_plan(const LaybyPlan *a, const LaybyPlan *b, double slack) {
  layby_test_assert_same_routes(a, b);
  for (guint i = 0; i < a->routes->len; i++)
    same_timing(layby_plan_route(a, i), layby_plan_route(b, i), slack);
  g_assert_cmpmem(a->unserved->data, a->unserved->len * sizeof(LaybyUnserved), b->unserved->data,
                  b->unserved->len * sizeof(LaybyUnserved));
  SAME_NUMBER(faults->len);
  NEAR(totals.cost);
  NEAR(totals.co2e);
}
