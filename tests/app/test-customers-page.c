#include "app/driver.h"

#include "app/pages/customer-table.h"

typedef struct {
  LaybyMainWindow *window;
  LaybyDocument *document;
  GtkWidget *table;
} Fixture;

static void set_up(Fixture *f, gconstpointer n_customers) {
  g_autoptr(LaybyProject) project = driver_project(GPOINTER_TO_UINT(n_customers));
  f->window = driver_open(project);
  f->document = layby_main_window_get_document(f->window);
  f->table =
      project->day->customers->len ? driver_find_type(f->window, LAYBY_TYPE_CUSTOMER_TABLE) : NULL;
}

static void tear_down(Fixture *f, gconstpointer data) {
  driver_close(f->window);
}

static const LaybyCustomer *customer(Fixture *f, guint index) {
  return layby_day_customer(layby_document_get_day(f->document), index);
}

static guint n_customers(Fixture *f) {
  return layby_document_get_day(f->document)->customers->len;
}

static void test_editing(Fixture *f, gconstpointer data) {
  driver_click_at(driver_find(f->table, "Shop 2"), 20, 8, 1, 2);
  driver_type("Smith & Sons <b>");
  driver_keys("Tab");
  driver_type("8-10");
  driver_keys("Down");
  driver_type("soon");
  driver_keys("Return");
  g_assert_cmpstr(customer(f, 1)->place.name, ==, "Smith & Sons <b>");
  g_assert_cmpfloat(customer(f, 1)->windows[0].closes, ==, 600);
  driver_find(f->table, "Smith & Sons <b>");

  /* The bad value stays where it was typed, with what would be right, and changes nothing. */
  driver_find(f->table, "*such as 08:00-10:00*");
  g_assert_true(gtk_widget_has_css_class(driver_find(f->table, "entry"), "error"));
  driver_keys("Escape");
  g_assert_null(driver_peek(f->table, "entry"));
  g_assert_cmpuint(customer(f, 2)->n_windows, ==, 0);

  driver_keys("Down Right 2 5 Return");
  g_assert_cmpfloat(customer(f, 3)->delivery[0], ==, 25);
  driver_keys("ctrl+z ctrl+z ctrl+z");
  g_assert_cmpstr(customer(f, 1)->place.name, ==, "Shop 2");
  g_assert_null(layby_document_get_undo_label(f->document));
}

static void test_typing_counts_on_leaving(Fixture *f, gconstpointer data) {
  driver_click(driver_find(f->table, "Shop 1"));
  driver_type("Bakery");
  driver_click(driver_find(f->table, "Shop 4"));
  g_assert_cmpstr(customer(f, 0)->place.name, ==, "Bakery");
  g_assert_cmpint(layby_document_get_selected_customer(f->document), ==, 3);

  driver_keys("alt+Return");
  driver_type("Dairy");
  layby_document_select_customers(f->document, &(guint){4}, 1);
  driver_find(driver_find(f->window, "first_field"), "Shop 5");
  g_assert_cmpstr(customer(f, 3)->place.name, ==, "Dairy");
  g_assert_cmpstr(customer(f, 4)->place.name, ==, "Shop 5");
}

static void test_several_rows(Fixture *f, gconstpointer data) {
  driver_click(driver_find(f->table, "Shop 2"));
  driver_keys("shift+Down shift+Down");
  driver_find(f->window, "3 selected");
  driver_keys("ctrl+d");
  g_assert_cmpuint(n_customers(f), ==, 15);
  g_assert_cmpstr(customer(f, 14)->place.id, ==, "C4-2");
  g_assert_true(layby_document_is_selected(f->document, 14));

  driver_keys("Delete");
  g_assert_cmpuint(n_customers(f), ==, 12);
  driver_keys("ctrl+a Delete");
  driver_find(f->window, "No Customers Yet");
  layby_document_undo(f->document);
  driver_find(f->window, "12 customers");
}

static void test_search_and_sort(Fixture *f, gconstpointer data) {
  LaybyCustomerTable *table = LAYBY_CUSTOMER_TABLE(f->table);
  driver_click(driver_find(f->table, "Name"));
  driver_click(driver_find(f->table, "Sort the customers"));
  driver_click(driver_find(f->table, "Name"));
  g_assert_cmpint(layby_customer_table_row_of(table, 11), ==, 0);

  driver_click(driver_find(f->table, "search"));
  driver_type("shop 1");
  driver_find(f->window, "4 of 12");
  driver_keys("Return Down");
  g_assert_cmpint(layby_document_get_selected_customer(f->document), ==, 10);

  /* The keys act on the customer in the row, not on the one with the row's number. */
  driver_keys("Delete");
  g_assert_cmpint(layby_day_find_customer(layby_document_get_day(f->document), "C11"), ==, -1);
  driver_keys("ctrl+f");
  driver_type("bakery");
  driver_find(f->table, "No customer matches");
  driver_keys("Escape");
  driver_find(f->window, "11 customers");
}

static void test_first_customer(Fixture *f, gconstpointer data) {
  driver_click(driver_find(f->window, "Add a Customer"));
  driver_type("Corner shop");
  driver_keys("Return Insert");
  driver_type("Bakery");
  driver_keys("Return");
  g_assert_cmpuint(n_customers(f), ==, 2);
  g_assert_cmpstr(customer(f, 0)->place.name, ==, "Corner shop");
  g_assert_cmpstr(customer(f, 1)->place.name, ==, "Bakery");
}

static void test_details(Fixture *f, gconstpointer data) {
  driver_plan(f->window);
  driver_find(f->table, "● Van 1");
  driver_click(driver_find(f->window, "Details"));
  driver_find(f->window, "Van *, stop *");
  /* Name, windows, deliver, collect, service, position, address, ID, skills, priority, pin. */
  driver_keys("Tab Tab Tab 4 Tab Tab Tab Tab Tab");
  driver_type("fridge");
  driver_keys("Tab 2 Tab space Down Return");
  DRIVER_WAIT(customer(f, 0)->pin.number == 1);
  g_assert_cmpfloat(customer(f, 0)->collection[0], ==, 4);
  g_assert_cmpstr(customer(f, 0)->skills[0], ==, "fridge");
  g_assert_cmpint(customer(f, 0)->priority, ==, 2);
}

static void test_crowd(Fixture *f, gconstpointer data) {
  layby_document_select_customers(f->document, &(guint){9000}, 1);
  driver_settle();
  driver_click(driver_find(f->table, "Shop 9001"));
  driver_keys("End F2");
  driver_type("Last");
  driver_keys("Return");
  g_assert_cmpstr(customer(f, 9999)->place.name, ==, "Last");
}

static void test_seconds(Fixture *f, gconstpointer data) {
  g_autoptr(LaybyDay) day = layby_document_copy_day(f->document);
  LaybyCustomer *first = layby_day_edit_customer(day, 0);
  first->n_windows = 1;
  first->windows[0] = (LaybyWindow){480.25, 600.25};
  layby_document_edit(f->document, "Seconds", NULL, day, NULL);
  driver_click_at(driver_find(f->table, "08:00–10:00"), 20, 8, 1, 2);
  driver_find(f->table, "08:00:15-10:00:15");
}

int main(int argc, char **argv) {
  static const struct {
    const char *path;
    guint n_customers;
    void (*test)(Fixture *f, gconstpointer data);
  } tests[] = {
      {"/customers/editing", 12, test_editing},
      {"/customers/typing-counts-on-leaving", 12, test_typing_counts_on_leaving},
      {"/customers/several-rows", 12, test_several_rows},
      {"/customers/search-and-sort", 12, test_search_and_sort},
      {"/customers/first-customer", 0, test_first_customer},
      {"/customers/crowd", 10000, test_crowd},
      {"/customers/details", 4, test_details},
      {"/customers/seconds", 4, test_seconds},
  };
  driver_init(&argc, &argv);
  for (guint i = 0; i < G_N_ELEMENTS(tests); i++)
    g_test_add(tests[i].path, Fixture, GUINT_TO_POINTER(tests[i].n_customers), set_up,
               tests[i].test, tear_down);
  return g_test_run();
}
