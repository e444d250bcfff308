/* What typing does to a day, without widgets. */
#include "app/edits/field-kinds.h"
#include "app/edits/items.h"
#include "model/display.h"
#include "support/days.h"
#include "support/random-day.h"
#include "support/scratch.h"

#include <locale.h>
#include <math.h>

static LaybyDay *new_day(void) {
  LaybyDay *day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
  layby_test_add_customer(day, "A", 10, 0, "", 5);
  layby_test_add_customer(day, "B", 500, 20, "08:00-09:00", 7);
  layby_test_add_type(day, "Lorry")->count = 2;
  return day;
}

static void type_in(LaybyDay *day, const char *id, guint item, guint part, const char *text) {
  g_autoptr(GError) error = NULL;
  layby_slot_set((LaybySlot){layby_field(id), item, part}, day, text, &error);
  g_assert_no_error(error);
}

static void assert_reads(const LaybyDay *day, const char *id, guint part, const char *expected) {
  g_autofree char *text = layby_slot_get((LaybySlot){layby_field(id), 0, part}, day);
  g_assert_cmpstr(text, ==, expected);
}

static void test_taken(void) {
  static const char *const cases[][3] = {
      {"customer.name", " Smith & Sons <b> 東京 ", "Smith & Sons <b> 東京"},
      {"customer.name", "a\x01z", "a z"},
      {"customer.id", "A", "A"},
      {"customer.windows", "8-10, 1400 – 16.30", "08:00-10:00; 14:00-16:30"},
      {"customer.windows", "22:00-2", "22:00-02:00"},
      {"customer.windows", "08:00:30-930;", "08:00:30-09:30"},
      {"customer.windows", "9-5", "09:00-17:00"},
      {"customer.windows", "09:00-05:00", "09:00-05:00"},
      {"customer.windows", "before noon; from 2pm", "00:00-12:00; 14:00-24:00"},
      {"customer.windows", "", ""},
      {"customer.service", "7.5", "7.5"},
      {"customer.delivery", "0", ""},
      {"customer.collection", "1e3", "1000"},
      {"customer.priority", "-2", "-2"},
      {"customer.skills", "fridge,, tail lift ,fridge", "fridge, tail lift"},
      {"customer.skills", "cold, dry;", "cold, dry;"},
      {"customer.position", "3.5 -4", "3.5, -4"},
      {"customer.position", "3.5,4", "3.5, 4"},
      {"depot.hours", "5-21", "05:00-21:00"},
      {"depot.hours", "from 7", "from 07:00"},
      {"depot.hours", "", ""},
      {"day.date", "20261222", "2026-12-22"},
      {"day.margin", "7", "7"},
      {"type.count", "0", "0"},
      {"type.count", "", ""},
      {"type.capacity", "0", "0"},
      {"type.shift", "22-6", "22:00-06:00"},
      {"type.fuel-d", "0.0000123", "1.23e-05"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(LaybyDay) day = new_day();
    type_in(day, cases[i][0], 0, 0, cases[i][1]);
    assert_reads(day, cases[i][0], 0, cases[i][2]);
  }
}

static void test_refused(void) {
  static const char *const cases[][3] = {
      {"customer.id", "B", "B has this ID already*"},
      {"customer.id", "depot", "depot has this ID already*"},
      {"customer.id", " ", "Enter an ID*"},
      {"customer.windows", "8-10; soon", "*such as 08:00-10:00*"},
      {"customer.windows", "8:75-10", "*such as 08:00-10:00*"},
      {"customer.windows", "8-99", "*such as 08:00-10:00*"},
      {"customer.windows", "8.5-10", "*such as 08:00-10:00*"},
      {"type.shift", "from 6", "Enter two times*"},
      {"customer.service", "-1", "Enter a number from 0 to 1440."},
      {"customer.delivery", "1,500", "Enter a number, 0 or more, such as 1200.5."},
      {"customer.delivery", "nan", "Enter a number, 0 or more*"},
      {"customer.delivery", "1e30", "Enter a number from 0 to 1000000000."},
      {"customer.priority", "1.5", "Enter a whole number from -1000 to 1000."},
      {"customer.position", "", "Enter x and y in km*"},
      {"customer.position", "1, 2, 3", "Enter x and y in km*"},
      {"depot.hours", "six", "Enter two times*"},
      {"day.speed", "0", "Enter a number from 1 to 300."},
      {"day.speed", "", "Enter a number from 1 to 300."},
      {"day.date", "2026-02-30", "Enter a year, month and day*"},
      {"day.load-units", "a,b,c,d,e,f,g,h,i", "Enter at most 8 units*"},
      {"day.coordinates", "1", "The position of B cannot be*"},
      {"type.name", "Lorry", "Another type has this name*"},
      {"type.count", "-1", "Enter a whole number from 0 to*"},
      {"type.fuel-slowest", "120", "Enter a number from 1 to 110."},
      {"type.fuel-fastest", "5", "Enter a number from 10 to 300."},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(LaybyDay) day = new_day();
    LaybySlot slot = {layby_field(cases[i][0])};
    g_autofree char *before = layby_slot_get(slot, day);
    g_autoptr(GError) error = NULL;
    g_assert_false(layby_slot_set(slot, day, cases[i][1], &error));
    if (!g_pattern_match_simple(cases[i][2], error->message))
      g_test_fail_printf("%s: “%s” is not like “%s”", cases[i][0], error->message, cases[i][2]);
    assert_reads(day, cases[i][0], 0, before);
  }
}

static void test_units(void) {
  g_autoptr(LaybyDay) day = new_day();
  layby_display_use_miles(TRUE);
  assert_reads(day, "day.speed", 0, "37.28");
  type_in(day, "day.speed", 0, 0, "30");
  type_in(day, "type.cost-a-km", 0, 0, "1.609344");
  type_in(day, "type.speed-factor", 0, 0, "80");
  layby_display_use_miles(FALSE);
  g_assert_cmpfloat_with_epsilon(day->speed, 48.28032, 1e-9);
  g_assert_cmpfloat_with_epsilon(layby_day_type(day, 0)->cost_a_km, 1, 1e-9);
  g_assert_cmpfloat(layby_day_type(day, 0)->speed_factor, ==, 0.8);
}

static void test_decimal_comma(void) {
  if (!layby_test_build_german())
    return;
  g_assert_nonnull(setlocale(LC_NUMERIC, "de_DE.UTF-8"));
  g_autoptr(LaybyDay) day = new_day();
  day->geographic = TRUE;
  type_in(day, "customer.delivery", 0, 0, "2,5");
  g_assert_false(layby_slot_set((LaybySlot){layby_field("customer.delivery")}, day, "1.500", NULL));
  type_in(day, "customer.position", 0, 0, "53.8, -1.5");
  assert_reads(day, "customer.delivery", 0, "2,5");
  assert_reads(day, "customer.position", 0, "53,8; -1,5");
  type_in(day, "customer.position", 0, 0, "53,25 -1,75");
  setlocale(LC_NUMERIC, "C");
  g_assert_cmpfloat(layby_day_customer(day, 0)->delivery[0], ==, 2.5);
  g_assert_cmpfloat(layby_day_customer(day, 0)->place.point.y, ==, 53.25);
  g_assert_cmpfloat(layby_day_customer(day, 0)->place.point.x, ==, -1.75);
}

static void test_load_units(void) {
  g_autoptr(LaybyDay) day = new_day();
  type_in(day, "customer.delivery", 0, 0, "40");
  type_in(day, "day.load-units", 0, 0, "kg, m3, pallets");
  type_in(day, "customer.delivery", 0, 2, "2");
  type_in(day, "type.capacity", 0, 2, "8");
  assert_reads(day, "customer.delivery", 0, "40");

  type_in(day, "day.load-units", 0, 0, "pallets, kg");
  assert_reads(day, "customer.delivery", 0, "2");
  assert_reads(day, "customer.delivery", 1, "40");
  assert_reads(day, "type.capacity", 0, "8");

  type_in(day, "day.load-units", 0, 0, "cages, kg, litres");
  assert_reads(day, "customer.delivery", 0, "2");
  g_assert_cmpfloat(layby_day_customer(day, 0)->delivery[2], ==, 0);
  g_assert_true(isinf(layby_day_type(day, 0)->capacity[2]));
}

static void test_own_columns(void) {
  g_autoptr(LaybyDay) day = new_day();
  type_in(day, "day.detail-labels", 0, 0, "Phone, Notes");
  type_in(day, "customer.detail", 0, 1, "Ring twice");
  assert_reads(day, "customer.detail", 0, "");
  type_in(day, "day.detail-labels", 0, 0, "Notes");
  assert_reads(day, "customer.detail", 0, "Ring twice");
}

static void test_choices(void) {
  g_autoptr(LaybyDay) day = new_day();
  g_autoptr(LaybyDay) before = layby_day_copy(day);
  g_assert_cmpuint(layby_field_n_parts(layby_field("customer.pin-number"), day, 0), ==, 0);
  type_in(day, "customer.pin", 0, 0, "2");
  type_in(day, "customer.pin-number", 0, 0, "2");
  g_assert_false(layby_slot_set((LaybySlot){layby_field("customer.pin-number")}, day, "3", NULL));
  g_assert_true(layby_vehicle_equal(layby_day_customer(day, 0)->pin, (LaybyVehicle){1, 2}));
  g_assert_cmpuint(layby_day_customer(before, 0)->pin.number, ==, 0);

  g_assert_cmpuint(layby_field_n_parts(layby_field("type.statutory-breaks"), day, 1), ==, 0);
  type_in(day, "type.rules", 1, 0, "4");
  type_in(day, "type.statutory-breaks", 1, 0, "1");
  g_assert_cmpint(layby_day_type_rules(day, 1).set, ==, LAYBY_RULES_EC_UK);
  g_assert_true(layby_day_type_rules(day, 1).statutory_breaks);
  g_assert_cmpint(layby_day_type_rules(day, 0).set, ==, LAYBY_RULES_EC);

  type_in(day, "type.fuel", 0, 0, "1");
  assert_reads(day, "type.fuel-a", 0, "1.431445529");
  type_in(day, "type.fuel-a", 0, 0, "1.5");
  assert_reads(day, "type.fuel", 0, "3");
}

/* Whatever a field shows can be typed back in, and then reads the same. */
static gboolean reads_back(GRand *random) {
  g_autoptr(LaybyDay) day = layby_test_random_day(random, 3);
  const LaybyField *const tables[] = {layby_day_fields, layby_place_fields, layby_rules_fields,
                                      layby_type_fields};
  layby_display_use_miles(g_rand_boolean(random));
  for (guint i = 0; i < G_N_ELEMENTS(tables); i++) {
    for (const LaybyField *field = tables[i]; field->id; field++) {
      LaybySlot slot = {field, g_rand_int_range(random, 0, 2)};
      for (; slot.part < layby_field_n_parts(field, day, slot.item); slot.part++) {
        g_autofree char *shown = layby_slot_get(slot, day);
        type_in(day, field->id, slot.item, slot.part, shown);
        g_autofree char *again = layby_slot_get(slot, day);
        g_assert_cmpstr(again, ==, shown);
      }
    }
  }
  layby_display_use_miles(FALSE);
  return TRUE;
}

static void test_reading_back(void) {
  layby_test_each_case(100, reads_back);
}

static void test_new_items(void) {
  g_autoptr(LaybyDay) day = new_day();
  type_in(day, "customer.id", 0, 0, "C3");
  g_assert_true(layby_day_add_customer(day, layby_day_spare_point(day), NULL));
  g_assert_cmpstr(layby_day_customer(day, 2)->place.id, ==, "C4");
  g_assert_cmpfloat(layby_day_customer(day, 2)->service, ==, 7);

  g_assert_true(layby_day_duplicate_customers(day, (guint[]){1, 1}, 2, NULL));
  g_assert_cmpstr(layby_day_customer(day, 3)->place.id, ==, "B-2");
  g_assert_cmpstr(layby_day_customer(day, 4)->place.id, ==, "B-3");
  g_assert_cmpuint(layby_day_customer(day, 4)->n_windows, ==, 1);

  layby_day_edit_type(day, 1)->depot = LAYBY_NO_DEPOT;
  layby_day_add_depot(day, (LaybyPoint){1, 1});
  g_assert_cmpstr(layby_day_type_depot(day, 1)->place.id, ==, "depot2");
  g_assert_cmpstr(layby_day_type_depot(day, 0)->place.id, ==, "depot");

  while (layby_day_add_type(day, 1, NULL)) {
    guint last = day->types->len - 1;
    g_assert_cmpint(layby_day_find_type(day, layby_day_type(day, last)->name), ==, last);
    g_assert_cmpint(layby_day_type(day, last)->count, ==, 2);
  }
  g_assert_cmpuint(day->types->len, ==, LAYBY_MAX_VEHICLE_TYPES);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  g_test_add_func("/fields/taken", test_taken);
  g_test_add_func("/fields/refused", test_refused);
  g_test_add_func("/fields/units", test_units);
  g_test_add_func("/fields/decimal-comma", test_decimal_comma);
  g_test_add_func("/fields/load-units", test_load_units);
  g_test_add_func("/fields/own-columns", test_own_columns);
  g_test_add_func("/fields/choices", test_choices);
  g_test_add_func("/fields/reading-back", test_reading_back);
  g_test_add_func("/fields/new-items", test_new_items);
  return g_test_run();
}
