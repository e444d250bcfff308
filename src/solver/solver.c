#include "solver/solver.h"

#include "model/error.h"
#include "schedule/retime.h"
#include "solver/paper/paper.h"
#include "solver/regions.h"
#include "solver/whole.h"

#include <glib/gi18n.h>

#define LARGEST_WHOLE_DAY 260
/* After a Stop, a larger day than this is timed quickly, so that the answer comes at once. */
#define THOROUGH_AFTER_STOP 300

gboolean layby_method_parse(const char *id, LaybyMethod *method) {
  *method = g_str_equal(id, "paper") ? LAYBY_METHOD_PAPER : LAYBY_METHOD_DEFAULT;
  return *method == LAYBY_METHOD_PAPER || g_str_equal(id, "default");
}

LaybyPlan *layby_plan_keep_locked(const LaybyPlan *plan) {
  LaybyPlan *locked = layby_plan_new();
  for (guint i = 0; plan && i < plan->routes->len; i++)
    if (layby_plan_route(plan, i)->locked)
      g_ptr_array_add(locked->routes, layby_route_copy(layby_plan_route(plan, i)));
  return locked;
}

static int *list_unserved(const LaybyPlan *plan) {
  int *customers = g_new(int, plan->unserved->len + 1);
  for (guint i = 0; i < plan->unserved->len; i++)
    customers[i] = (int)g_array_index(plan->unserved, LaybyUnserved, i).customer;
  return customers;
}

int layby_plan_compare(const LaybyDay *day, const LaybyPlan *a, const LaybyPlan *b) {
  g_autofree int *ours = list_unserved(a);
  g_autofree int *theirs = list_unserved(b);
  int order = layby_compare_absent(day, ours, a->unserved->len, theirs, b->unserved->len);
  if (order == 0 && day->objective.vehicles_first)
    order = (int)a->routes->len - (int)b->routes->len;
  double gap = layby_measure(day, &a->totals) - layby_measure(day, &b->totals);
  return order != 0 ? order : (gap > 1e-6) - (gap < -1e-6);
}

typedef struct {
  const LaybyBudget *budget;
  LaybyPlan *plan;
} Finish;

static void time_routes(gpointer data, guint index) {
  const Finish *finish = data;
  const LaybyBudget *budget = finish->budget;
  gboolean large = budget->day->customers->len > THOROUGH_AFTER_STOP;
  for (guint i = index; i < finish->plan->routes->len; i += budget->threads) {
    LaybyRoute *route = layby_plan_route(finish->plan, i);
    gboolean hurried = large && g_cancellable_is_cancelled(budget->cancellable);
    layby_route_retime(budget->day, route, hurried ? LAYBY_EFFORT_QUICK : LAYBY_EFFORT_THOROUGH);
  }
}

static void finish_plan(const LaybyBudget *budget, LaybyPlan *plan) {
  layby_run_together(budget->threads, time_routes, &(Finish){budget, plan});
  layby_plan_complete(budget->day, plan, LAYBY_EFFORT_THOROUGH);
}

/* Faults on locked routes are the planner's own choice. */
static gboolean is_legal_but_for_locks(const LaybyPlan *plan) {
  for (guint i = 0; i < plan->routes->len; i++)
    if (!layby_plan_route(plan, i)->locked && layby_plan_route(plan, i)->faults->len > 0)
      return FALSE;
  return plan->faults->len == 0;
}

/* The search prices routes quickly, so it can miss that the start was better after all. */
static LaybyPlan *better_of_start_and(const LaybyBudget *budget, LaybyPlan *plan) {
  if (!budget->start)
    return layby_plan_ref(plan);
  g_autoptr(LaybyPlan) start = layby_plan_copy(budget->start);
  layby_plan_complete(budget->day, start, LAYBY_EFFORT_QUICK);
  if (!is_legal_but_for_locks(start))
    layby_plan_retime(budget->day, start, LAYBY_EFFORT_QUICK);
  gboolean keep = is_legal_but_for_locks(start) && layby_plan_compare(budget->day, start, plan) < 0;
  return layby_plan_ref(keep ? start : plan);
}

static gboolean check_limits(const LaybyDay *day, GError **error) {
  if (day->customers->len > LAYBY_MAX_CUSTOMERS)
    g_set_error(error, LAYBY_ERROR, LAYBY_ERROR_TOO_LARGE,
                _("The day has %u customers, and Layby plans at most %d"), day->customers->len,
                LAYBY_MAX_CUSTOMERS);
  else if (day->types->len > LAYBY_MAX_VEHICLE_TYPES)
    g_set_error(error, LAYBY_ERROR, LAYBY_ERROR_TOO_LARGE,
                _("The day has %u vehicle types, and Layby plans at most %d"), day->types->len,
                LAYBY_MAX_VEHICLE_TYPES);
  else
    return TRUE;
  return FALSE;
}

static LaybyDraft *search_default(LaybyBudget *budget, const LaybyDraft *start) {
  g_autoptr(GArray) customers = g_array_new(FALSE, FALSE, sizeof(int));
  layby_draft_list_customers(start, customers);
  if (customers->len == 0)
    return layby_draft_new();
  return customers->len <= LARGEST_WHOLE_DAY ? layby_search_whole(budget, start)
                                             : layby_search_regions(budget, start);
}

LaybyPlan *layby_solve(const LaybyDay *day, const LaybyPlan *start, const LaybySearch *search,
                       GCancellable *cancellable, GError **error) {
  gboolean paper = search->method == LAYBY_METHOD_PAPER;
  if (!check_limits(day, error) || (paper && !layby_paper_can_plan(day, error)))
    return NULL;
  g_auto(LaybyBudget) budget = {0};
  layby_budget_init(&budget, day, start, search, cancellable);
  g_autoptr(LaybyDraft) first = layby_draft_from_plan(day, start);
  g_autoptr(LaybyDraft) best =
      paper ? layby_search_paper(&budget, first) : search_default(&budget, first);

  g_autoptr(LaybyPlan) plan = layby_draft_to_plan(best, day, start);
  finish_plan(&budget, plan);
  return better_of_start_and(&budget, plan);
}
