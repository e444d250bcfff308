#include "app/edits/customer-rows.h"
#include "model/edit.h"
#include "support/days.h"

static LaybyDay *new_day(void) {
  static const struct {
    const char *id, *name, *windows;
    double load;
  } customers[] = {
      {"A", "Shop 10", "14:00-15:00", 9},
      {"B", "shop 9", "", 100},
      {"C", "Café Zürich", "08:00-12:00", 20},
      {"D", "Van hire 1", "08:00-09:00", 20},
  };
  LaybyDay *day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
  for (guint i = 0; i < G_N_ELEMENTS(customers); i++) {
    LaybyCustomer *customer =
        layby_test_add_customer(day, customers[i].id, i, 0, customers[i].windows, 5);
    g_free(customer->place.name);
    customer->place.name = g_strdup(customers[i].name);
    customer->delivery[0] = customers[i].load;
  }
  return day;
}

static const LaybyColumn *find_column(const GArray *columns, const char *title) {
  for (guint i = 0; i < columns->len; i++)
    if (g_strcmp0(g_array_index(columns, LaybyColumn, i).title, title) == 0)
      return &g_array_index(columns, LaybyColumn, i);
  return NULL;
}

static void test_rows(void) {
  static const struct {
    const char *query, *sort;
    gboolean descending;
    const char *expected;
  } cases[] = {
      {"", NULL, FALSE, "ABCD"},       {"", "Name", FALSE, "CBAD"},
      {"", "Deliver", FALSE, "ACDB"},  {"", "Deliver", TRUE, "BCDA"},
      {"", "Windows", FALSE, "DCAB"},  {"", "Vehicle", FALSE, "BCAD"},
      {" SHOP ", "Name", TRUE, "AB"},  {"zurich cafe", NULL, FALSE, "C"},
      {"unplanned", NULL, FALSE, "B"}, {"van 1", NULL, FALSE, "AC"},
      {"bakery", "Name", FALSE, ""},
  };
  g_autoptr(LaybyDay) day = new_day();
  g_autoptr(LaybyPlan) plan = layby_plan_new();
  layby_edit_place_customer(plan, 2, (LaybyVehicle){0, 1}, 0);
  layby_edit_place_customer(plan, 0, (LaybyVehicle){0, 1}, 1);
  layby_edit_place_customer(plan, 3, (LaybyVehicle){0, 10}, 0);
  g_autofree LaybyBerth *berths = layby_customer_berths(day, plan);
  g_autoptr(GArray) columns = layby_customer_columns(day);

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GArray) rows = layby_customer_rows(
        day, berths, cases[i].query, find_column(columns, cases[i].sort), cases[i].descending);
    g_autoptr(GString) ids = g_string_new(NULL);
    for (guint row = 0; row < rows->len; row++)
      g_string_append(ids, layby_day_customer(day, g_array_index(rows, guint, row))->place.id);
    g_assert_cmpstr(ids->str, ==, cases[i].expected);
  }
}

static void test_columns(void) {
  g_autoptr(LaybyDay) day = new_day();
  g_autoptr(GArray) plain = layby_customer_columns(day);
  g_assert_null(find_column(plain, "Collect"));

  layby_test_set_words(&day->load_units, "kg pallets");
  layby_test_set_words(&day->detail_labels, "Phone");
  layby_day_edit_customer(day, 3)->collection[1] = 1;
  g_autoptr(GArray) full = layby_customer_columns(day);
  g_assert_cmpuint(find_column(full, "Collect (pallets)")->slot.part, ==, 1);
  g_assert_nonnull(find_column(full, "Phone"));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/customer-rows/rows", test_rows);
  g_test_add_func("/customer-rows/columns", test_columns);
  return g_test_run();
}
