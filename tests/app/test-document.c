/* The document without a window: history, timing, the search, the selection and moves. */
#include "app/move.h"
#include "model/edit.h"
#include "schedule/retime.h"
#include "support/days.h"

#define UNTIL(condition)                                                                           \
  while (!(condition))                                                                             \
  g_main_context_iteration(NULL, TRUE)

enum {
  A,
  B,
  C,
  D
};
static const LaybyVehicle van_1 = {0, 1}, van_2 = {0, 2}, nobody = {0, 0};
static const LaybySearch endless = {.seconds = 3600, .threads = 1};

/* Van 1 drives 40 km east to A and B, and Van 2 drives 60 km west to C and D. */
static LaybyDocument *planned_document(void) {
  g_autoptr(LaybyDay) day = layby_test_day(LAYBY_RULES_EC, "06:00-20:00");
  layby_test_add_customer(day, "A", 10, 0, "", 10);
  layby_test_add_customer(day, "B", 20, 0, "", 10);
  layby_test_add_customer(day, "C", -10, 0, "06:00-06:15", 10);
  layby_test_add_customer(day, "D", -30, 0, "", 10);
  g_autoptr(LaybyPlan) plan = layby_plan_new();
  for (guint i = A; i <= D; i++)
    layby_edit_place_customer(plan, i, i < C ? van_1 : van_2, G_MAXUINT);
  layby_plan_complete(day, plan, LAYBY_EFFORT_THOROUGH);

  g_autoptr(LaybyProject) project = layby_project_new(day, plan);
  LaybyDocument *document = layby_document_new();
  layby_document_load(document, project, NULL);
  return document;
}

static void set_speed(LaybyDocument *document, double speed, const char *merge) {
  g_autoptr(LaybyDay) day = layby_document_copy_day(document);
  day->speed = speed;
  layby_document_edit(document, "Speed", merge, day, NULL);
}

static void remove_customer(LaybyDocument *document, guint customer) {
  g_autoptr(LaybyDay) day = layby_document_copy_day(document);
  g_autoptr(LaybyPlan) plan = layby_document_copy_plan(document);
  layby_edit_remove_customers(day, plan, &customer, 1);
  layby_document_edit(document, "Remove", NULL, day, plan);
}

static void keep_result(GObject *source, GAsyncResult *result, gpointer kept) {
  *(GAsyncResult **)kept = g_object_ref(result);
}

static const LaybyPlan *settled_plan(LaybyDocument *document) {
  g_autoptr(GAsyncResult) result = NULL;
  layby_document_settle_async(document, keep_result, &result);
  UNTIL(result);
  g_assert_true(layby_document_settle_finish(document, result, NULL));
  return layby_document_get_plan(document);
}

static void assert_routes(LaybyDocument *document, const char *expected) {
  const LaybyPlan *plan = layby_document_get_plan(document);
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = 0; i < plan->routes->len; i++) {
    const LaybyRoute *route = layby_plan_route(plan, i);
    g_autofree char *stops = layby_test_stops_text(layby_document_get_day(document), route);
    g_string_append_printf(text, "%s%s", i > 0 ? " | " : "", stops);
    g_assert_cmpuint(route->segments->len, >, 0);
  }
  g_assert_cmpstr(text->str, ==, expected);
}

static void test_history(void) {
  g_autoptr(LaybyDocument) document = planned_document();
  g_assert_null(layby_document_get_undo_label(document));
  set_speed(document, 50, "drag");
  set_speed(document, 40, "drag");
  layby_document_end_merge(document);
  set_speed(document, 30, "drag");

  static const double undone[] = {40, 60, 60};
  for (guint i = 0; i < G_N_ELEMENTS(undone); i++) {
    layby_document_undo(document);
    g_assert_cmpfloat(layby_document_get_day(document)->speed, ==, undone[i]);
  }
  g_assert_false(layby_document_is_dirty(document));
  layby_document_redo(document);
  g_assert_cmpfloat(layby_document_get_day(document)->speed, ==, 40);
  set_speed(document, 20, "drag");
  g_assert_null(layby_document_get_redo_label(document));
  layby_document_undo(document);
  g_assert_cmpfloat(layby_document_get_day(document)->speed, ==, 40);
}

static void test_dirty(void) {
  g_autoptr(LaybyDocument) document = planned_document();
  g_autoptr(GFile) file = g_file_new_for_path("day.layby");
  set_speed(document, 50, "drag");
  guint64 saved = layby_document_get_revision(document);
  layby_document_mark_saved(document, saved, file);
  settled_plan(document);
  g_assert_false(layby_document_is_dirty(document));
  set_speed(document, 40, "drag");
  g_assert_true(layby_document_is_dirty(document));

  /* A save that ends after another day was opened must not give that day its file. */
  g_autoptr(LaybyProject) other = layby_project_new(layby_document_get_day(document), NULL);
  layby_document_load(document, other, NULL);
  layby_document_mark_saved(document, saved, file);
  g_assert_null(layby_document_get_file(document));
  g_assert_false(layby_document_is_dirty(document));
}

static void test_retimes(void) {
  g_autoptr(LaybyDocument) document = planned_document();
  g_assert_cmpfloat_with_epsilon(settled_plan(document)->totals.driving, 100, 1e-6);
  /* Only the last of a run of edits counts, however their jobs overlap. */
  for (int speed = 59; speed >= 30; speed--) {
    set_speed(document, speed, NULL);
    g_main_context_iteration(NULL, FALSE);
  }
  g_assert_cmpfloat_with_epsilon(settled_plan(document)->totals.driving, 200, 1e-6);
  g_assert_false(layby_plan_is_legal(settled_plan(document)));

  for (int speed = 30; speed < 50; speed++)
    layby_document_undo(document);
  g_assert_cmpfloat_with_epsilon(settled_plan(document)->totals.driving, 120, 1e-6);
}

static void test_plan_fits_day(void) {
  g_autoptr(LaybyDocument) document = planned_document();
  set_speed(document, 50, NULL);
  remove_customer(document, A);
  if (layby_document_get_plan(document))
    assert_routes(document, "B | C D");
  g_assert_cmpfloat_with_epsilon(settled_plan(document)->totals.driving, 120, 1e-6);
  assert_routes(document, "B | C D");
}

static void test_selection(void) {
  g_autoptr(LaybyDocument) document = planned_document();
  layby_document_select_customers(document, (guint[]){D, A}, 2);
  g_assert_true(layby_vehicle_equal(layby_document_get_selected_vehicle(document), van_2));

  remove_customer(document, A);
  guint n;
  g_assert_cmpuint(layby_document_get_selected_customers(document, &n)[0], ==, D - 1);
  g_assert_cmpuint(n, ==, 1);
  layby_document_undo(document);
  g_assert_cmpint(layby_document_get_selected_customer(document), ==, D);

  layby_move_apply(document, (LaybyMove){D, van_1, 0});
  g_assert_true(layby_vehicle_equal(layby_document_get_selected_vehicle(document), van_1));
  layby_move_apply(document, (LaybyMove){D, nobody});
  g_assert_null(layby_document_get_selected_route(document));
}

static void test_stop_keeps_the_plan(void) {
  g_autoptr(LaybyDocument) document = planned_document();
  layby_document_start_search(document, &endless, TRUE);
  UNTIL(layby_document_get_plan(document)->totals.vehicles == 1);
  layby_document_stop_search(document);
  g_assert_cmpuint(settled_plan(document)->totals.vehicles, ==, 1);
  g_assert_false(layby_document_is_searching(document));

  layby_document_undo(document);
  assert_routes(document, "A B | C D");
  g_assert_null(layby_document_get_undo_label(document));
}

static void test_late_result(void) {
  g_autoptr(LaybyDocument) document = planned_document();
  layby_document_start_search(document, &endless, FALSE);
  remove_customer(document, D);
  g_assert_false(layby_document_is_searching(document));
  guint64 revision = layby_document_get_revision(document);

  /* Another document's whole search gives the first one time to end and to report. */
  g_autoptr(LaybyDocument) other = planned_document();
  layby_document_start_search(other, &(LaybySearch){.iterations = 3000, .threads = 1}, FALSE);
  UNTIL(!layby_document_is_searching(other));
  settled_plan(document);
  g_assert_cmpuint(layby_document_get_revision(document), ==, revision);
  assert_routes(document, "A B | C");
}

static void test_lock_holds(void) {
  g_autoptr(LaybyDocument) document = planned_document();
  g_autoptr(LaybyPlan) plan = layby_document_copy_plan(document);
  layby_plan_route(plan, 0)->locked = TRUE;
  layby_document_edit(document, "Lock", NULL, NULL, plan);
  set_speed(document, 55, NULL);
  layby_document_start_search(document, &(LaybySearch){.iterations = 200, .threads = 1}, FALSE);
  UNTIL(!layby_document_is_searching(document));
  assert_routes(document, "A B | C D");
}

static void test_preview(void) {
  g_autoptr(LaybyDocument) document = planned_document();
  g_assert_null(layby_move_preview(document, (LaybyMove){A, van_1, 0}));
  g_assert_null(layby_move_preview(document, (LaybyMove){A, van_1, 1}));
  g_assert_null(layby_move_preview(document, (LaybyMove){B, van_1, 9}));
  g_assert_null(layby_move_preview(document, (LaybyMove){99, van_1, 0}));

  /* 20 km more at 0.17, and 20 min more at 9.91 an hour. */
  g_autoptr(LaybyMovePreview) last = layby_move_preview(document, (LaybyMove){A, van_2, 2});
  g_assert_cmpfloat_with_epsilon(last->cost, 20 * 0.17 + 9.91 / 3, 1e-6);
  g_assert_cmpstr(last->text, ==, "Costs 6.70 GBP more\nLegal");
  g_autoptr(LaybyMovePreview) first = layby_move_preview(document, (LaybyMove){A, van_2, 0});
  g_assert_false(first->legal);

  double before = settled_plan(document)->totals.cost;
  layby_move_apply(document, (LaybyMove){A, van_2, 2});
  g_assert_cmpfloat_with_epsilon(settled_plan(document)->totals.cost - before, last->cost, 1e-6);
}

static void test_nudges(void) {
  static const struct {
    guint customer;
    LaybyNudge nudge;
    const char *routes; /* NULL if there is no such move */
  } cases[] = {
      {A, LAYBY_NUDGE_EARLIER, NULL},          {B, LAYBY_NUDGE_EARLIER, "B A | C D"},
      {A, LAYBY_NUDGE_LATER, "B A | C D"},     {B, LAYBY_NUDGE_LATER, NULL},
      {A, LAYBY_NUDGE_PREVIOUS_VEHICLE, NULL}, {D, LAYBY_NUDGE_NEXT_VEHICLE, NULL},
      {B, LAYBY_NUDGE_UNPLAN, "A | C D"},      {D, LAYBY_NUDGE_PREVIOUS_VEHICLE, "A B D | C"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(LaybyDocument) document = planned_document();
    LaybyMove move;
    gboolean found = layby_move_for_nudge(document, cases[i].customer, cases[i].nudge, &move);
    g_assert_cmpint(found, ==, cases[i].routes != NULL);
    if (!found)
      continue;
    layby_move_apply(document, move);
    settled_plan(document);
    assert_routes(document, cases[i].routes);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/document/history", test_history);
  g_test_add_func("/document/dirty", test_dirty);
  g_test_add_func("/document/retimes", test_retimes);
  g_test_add_func("/document/plan-fits-day", test_plan_fits_day);
  g_test_add_func("/document/selection", test_selection);
  g_test_add_func("/document/move/preview", test_preview);
  g_test_add_func("/document/move/nudges", test_nudges);
  g_test_add_func("/document/search/stop-keeps-the-plan", test_stop_keeps_the_plan);
  g_test_add_func("/document/search/late-result", test_late_result);
  g_test_add_func("/document/search/lock-holds", test_lock_holds);
  return g_test_run();
}
