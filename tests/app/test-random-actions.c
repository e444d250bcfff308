/* Seeded random actions on a whole window, with searches and timing jobs left to overlap them. Run
 * under the sanitizers it finds stale indexes and late results. */
#include "app/driver.h"

#include "app/edits/items.h"
#include "app/move.h"
#include "io/day-file.h"
#include "model/edit.h"
#include "support/random-day.h"

#define N_ACTIONS 5000

typedef struct {
  GRand *random;
  LaybyMainWindow *window;
  LaybyDocument *document;
} Monkey;

static guint below(const Monkey *m, guint n) {
  return g_rand_int_range(m->random, 0, (int)n);
}

static const char *one_of(const Monkey *m, const char *const *words) {
  return words[below(m, g_strv_length((GStrv)words))];
}

static const LaybyDay *day_of(const Monkey *m) {
  return layby_document_get_day(m->document);
}

static guint any_customer(const Monkey *m) {
  return below(m, day_of(m)->customers->len);
}

static LaybyVehicle any_vehicle(const Monkey *m) {
  guint type = below(m, day_of(m)->types->len);
  return (LaybyVehicle){type, below(m, 4)};
}

static void activate(const Monkey *m, const char *action, const char *target) {
  g_action_group_activate_action(G_ACTION_GROUP(m->window), action,
                                 target ? g_variant_new_string(target) : NULL);
}

static void commit(const Monkey *m, const LaybyDay *day, const LaybyPlan *plan) {
  layby_document_edit(m->document, "Edit", below(m, 2) ? "drag" : NULL, day, plan);
}

static void edit_customer(const Monkey *m) {
  g_autoptr(LaybyDay) day = layby_document_copy_day(m->document);
  LaybyCustomer *customer = layby_day_edit_customer(day, any_customer(m));
  customer->service = below(m, 60);
  customer->delivery[0] = below(m, 9);
  if (below(m, 8) == 0)
    layby_place_move(&customer->place, layby_day_spare_point(day));
  commit(m, day, NULL);
}

static void add_or_remove_customer(const Monkey *m) {
  g_autoptr(LaybyDay) day = layby_document_copy_day(m->document);
  guint customer = any_customer(m);
  if (day->customers->len < 4 + below(m, 8)) {
    g_assert_true(layby_day_duplicate_customers(day, &customer, 1, NULL));
    commit(m, day, NULL);
  } else {
    g_autoptr(LaybyPlan) plan = layby_document_copy_plan(m->document);
    layby_edit_remove_customers(day, plan, &customer, 1);
    commit(m, day, plan);
  }
}

static void change_fleet(const Monkey *m) {
  g_autoptr(LaybyDay) day = layby_document_copy_day(m->document);
  g_autoptr(LaybyPlan) plan = layby_document_copy_plan(m->document);
  guint choice = below(m, 4);
  if (choice == 0 && day->types->len > 1)
    layby_edit_remove_type(day, plan, below(m, day->types->len));
  else if (choice == 1 && day->depots->len > 1)
    layby_edit_remove_depot(day, plan, below(m, day->depots->len));
  else if (choice == 2 && day->depots->len < 3)
    layby_day_add_depot(day, layby_day_spare_point(day));
  else if (day->types->len < 3)
    g_assert_true(layby_day_add_type(day, 0, NULL));
  commit(m, day, plan);
}

static void change_traffic(const Monkey *m) {
  g_autoptr(LaybyDay) day = layby_document_copy_day(m->document);
  g_autoptr(LaybyProfile) traffic = layby_test_random_profile(m->random);
  layby_day_set_traffic(day, traffic);
  commit(m, day, NULL);
}

static void change_rules(const Monkey *m) {
  activate(m, "rules", layby_rule_set_id(below(m, LAYBY_N_RULE_SETS)));
}

static void select_something(const Monkey *m) {
  guint customers[2];
  customers[0] = any_customer(m);
  customers[1] = any_customer(m);
  if (below(m, 3) == 0)
    layby_document_select_vehicle(m->document, any_vehicle(m));
  else
    layby_document_select_customers(m->document, customers, below(m, 3));
  layby_document_set_cursor(m->document, below(m, 1500));
}

static void move_stop(const Monkey *m) {
  LaybyMove move = {.customer = any_customer(m)};
  move.vehicle = any_vehicle(m);
  move.position = below(m, 5);
  layby_move_apply(m->document, move);
}

static void nudge(const Monkey *m) {
  activate(m, "nudge",
           one_of(m, (const char *[]){"earlier", "later", "previous-vehicle", "next-vehicle",
                                      "unplan", NULL}));
}

static void press_something(const Monkey *m) {
  activate(m,
           one_of(m, (const char *[]){"undo", "undo", "redo", "pin", "lock", "stop", "show-routes",
                                      "show-unplanned", "focus-plan", NULL}),
           NULL);
}

static void turn_page(const Monkey *m) {
  activate(m, "show-page",
           one_of(m, (const char *[]){"customers", "day", "fleet", "traffic", "rules", NULL}));
}

static void search(const Monkey *m) {
  LaybySearch search = {.iterations = 20, .threads = 1, .seed = below(m, 100)};
  layby_document_start_search(m->document, &search, (gboolean)below(m, 2));
  if (below(m, 8) == 0)
    DRIVER_WAIT(!layby_document_is_searching(m->document));
}

static const struct {
  void (*act)(const Monkey *m);
  guint weight;
} actions[] = {
    {select_something, 25}, {press_something, 25},       {nudge, 12},    {move_stop, 12},
    {edit_customer, 6},     {add_or_remove_customer, 6}, {search, 4},    {change_traffic, 3},
    {change_rules, 3},      {change_fleet, 2},           {turn_page, 2},
};

static void act(const Monkey *m) {
  guint lot = below(m, 100), i = 0;
  while (lot >= actions[i].weight)
    lot -= actions[i++].weight;
  actions[i].act(m);
}

static void assert_indexes_fit(const Monkey *m) {
  const LaybyPlan *plan = layby_document_get_plan(m->document);
  int n = (int)day_of(m)->customers->len;
  g_assert_cmpint(layby_document_get_selected_customer(m->document), <, n);
  for (guint i = 0; plan && i < plan->routes->len; i++) {
    const LaybyRoute *route = layby_plan_route(plan, i);
    g_assert_cmpuint(route->vehicle.type, <, day_of(m)->types->len);
    g_assert_cmpuint(route->segments->len, >, 0);
    for (guint j = 0; j < route->segments->len; j++)
      g_assert_cmpint(layby_route_segment(route, j)->to, <, n);
  }
  for (guint i = 0; plan && i < plan->unserved->len; i++)
    g_assert_cmpint(g_array_index(plan->unserved, LaybyUnserved, i).customer, <, n);
}

static char *as_day_file(const Monkey *m) {
  layby_document_stop_search(m->document);
  DRIVER_WAIT(!layby_document_is_searching(m->document) && !layby_document_is_timing(m->document));
  g_autoptr(GOutputStream) stream = g_memory_output_stream_new_resizable();
  g_assert_true(layby_day_file_write(layby_document_get_project(m->document), stream, NULL));
  GMemoryOutputStream *memory = G_MEMORY_OUTPUT_STREAM(stream);
  return g_strndup(g_memory_output_stream_get_data(memory),
                   g_memory_output_stream_get_data_size(memory));
}

static gboolean check(GRand *random) {
  g_autoptr(LaybyDay) day = layby_test_random_day(random, 8);
  g_autoptr(LaybyProject) project = layby_project_new(day, NULL);
  Monkey m = {random, driver_open(project)};
  m.document = layby_main_window_get_document(m.window);
  driver_resize(m.window, 1024, 700);
  g_autofree char *first = as_day_file(&m);

  for (guint i = 0; i < N_ACTIONS; i++) {
    act(&m);
    assert_indexes_fit(&m);
    /* Now and then, results come in and the window is painted. */
    for (guint turns = below(&m, 40) == 0 ? 20 : 0; turns > 0; turns--)
      g_main_context_iteration(NULL, FALSE);
    assert_indexes_fit(&m);
  }

  g_autofree char *last = as_day_file(&m);
  g_assert_cmpstr(last, !=, first);
  guint steps = 0;
  for (; layby_document_get_undo_label(m.document); steps++)
    activate(&m, "undo", NULL);
  g_test_message("%u steps undone", steps);
  g_autofree char *undone = as_day_file(&m);
  g_assert_cmpstr(undone, ==, first);
  g_assert_false(layby_document_is_dirty(m.document));
  driver_close(m.window);
  return TRUE;
}

static void test_random_actions(void) {
  layby_test_each_case(1, check);
}

int main(int argc, char **argv) {
  driver_init(&argc, &argv);
  g_test_add_func("/random-actions/undone-to-the-first-day", test_random_actions);
  return g_test_run();
}
