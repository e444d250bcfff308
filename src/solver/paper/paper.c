/* Between Layby's days and the paper's model: one depot, identical vehicles, deliveries only. */
#include "solver/paper/paper.h"

#include "model/error.h"
#include "schedule/retime.h"
#include "solver/paper/run.h"

#include <glib/gi18n.h>

static gboolean collects(const LaybyCustomer *customer) {
  for (guint unit = 0; unit < LAYBY_MAX_LOAD_UNITS; unit++)
    if (customer->collection[unit] > 0)
      return TRUE;
  return FALSE;
}

static const char *find_obstacle(const LaybyDay *day) {
  if (day->types->len != 1)
    return _("The paper’s method plans for one vehicle type only. Use the default search.");
  if (layby_day_type_reloads(day, 0))
    return _("The paper’s method does not plan second trips. Use the default search.");

  for (guint i = 0; i < day->customers->len; i++) {
    const LaybyCustomer *customer = layby_day_customer(day, i);
    if (collects(customer))
      return _("The paper’s method does not plan collections. Use the default search.");
    if (customer->pin.number > 0)
      return _("The paper’s method does not keep pins. Use the default search.");
    if (customer->priority != layby_day_customer(day, 0)->priority &&
        layby_day_type(day, 0)->count != LAYBY_UNLIMITED)
      return _("The paper’s method does not weigh priorities. Use the default search.");
  }
  return NULL;
}

gboolean layby_paper_can_plan(const LaybyDay *day, GError **error) {
  const char *obstacle = find_obstacle(day);
  if (obstacle)
    g_set_error_literal(error, LAYBY_ERROR, LAYBY_ERROR_UNSUPPORTED, obstacle);
  else if (day->customers->len > LAYBY_MAX_STOPS)
    g_set_error(error, LAYBY_ERROR, LAYBY_ERROR_TOO_LARGE,
                _("The paper’s method plans at most %d customers. Use the default search."),
                LAYBY_MAX_STOPS);
  else
    return TRUE;
  return FALSE;
}

static LaybyRoute *route_of(const LaybyProblem *problem, const LaybyPaperRoute *route) {
  LaybyRoute *sequence = layby_route_new((LaybyVehicle){0, 1});
  for (int i = 0; i < route->n_customers; i++)
    g_array_append_vals(sequence->stops, &problem->orders[route->stops[i].place].index, 1);
  return sequence;
}

/* The incumbent, cut down to the fleet. */
static LaybyDraft *draft_of(const LaybyPaperRun *run) {
  const LaybyProblem *problem = run->mover.problem;
  g_autoptr(LaybyPaperSolution) solution = layby_paper_solution_copy(run->incumbent);
  LaybyDraft *draft = layby_draft_new();

  while (solution->routes->len > run->fleet)
    layby_paper_drop_smallest_route(solution);
  for (guint k = 0; k < solution->routes->len; k++)
    g_ptr_array_add(draft->routes, route_of(problem, layby_paper_route_at(solution, k)));
  for (guint i = 0; i < solution->unrouted->len; i++)
    g_array_append_vals(draft->absent,
                        &problem->orders[g_array_index(solution->unrouted, int, i)].index, 1);
  draft->cost = layby_paper_measure(problem, solution, TRUE);
  return draft;
}

gboolean layby_paper_goes_on(LaybyPaperRun *run, double until) {
  if (layby_budget_done(run->budget) >= until)
    return FALSE;
  run->budget->iterations++;
  if (layby_budget_wants_report(run->budget)) {
    g_autoptr(LaybyDraft) draft = draft_of(run);
    layby_budget_report(run->budget, draft);
  }
  return TRUE;
}

static gboolean can_be_timed(const LaybyDay *day, LaybyRoute *route) {
  layby_route_retime(day, route, LAYBY_EFFORT_QUICK);
  return route->faults->len == 0;
}

/* The finished plan is timed by Layby's own scheduler, which so has the last word on each route. It
 * also knows late starts and roadside breaks, and with them may serve on a spare vehicle a customer
 * whom the paper's Scheduler cannot. */
static void settle(const LaybyDay *day, LaybyDraft *draft, guint fleet) {
  for (guint k = draft->routes->len; k-- > 0;) {
    LaybyRoute *route = layby_draft_route(draft, k);
    if (!can_be_timed(day, route)) {
      g_array_append_vals(draft->absent, route->stops->data, route->stops->len);
      g_ptr_array_remove_index(draft->routes, k);
    }
  }
  for (guint i = draft->absent->len; i-- > 0 && draft->routes->len < fleet;) {
    g_autoptr(LaybyRoute) alone = layby_route_new((LaybyVehicle){0, 1});
    g_array_append_vals(alone->stops, &g_array_index(draft->absent, int, i), 1);
    if (can_be_timed(day, alone)) {
      g_ptr_array_add(draft->routes, g_steal_pointer(&alone));
      g_array_remove_index(draft->absent, i);
    }
  }
}

LaybyDraft *layby_search_paper(LaybyBudget *budget, const LaybyDraft *start) {
  g_autoptr(GArray) customers = g_array_new(FALSE, FALSE, sizeof(int));
  layby_draft_list_customers(start, customers);
  int fleet = start->spare[0] + (int)start->routes->len;
  if (customers->len == 0)
    return layby_draft_new();
  g_autoptr(LaybyProblem) problem = layby_problem_new(
      budget->day, &g_array_index(customers, int, 0), (int)customers->len, &fleet);
  if (problem->kinds->count == 0)
    return layby_draft_new();

  LaybyPaperRun run = {budget, .fleet = fleet,
                       .fewest = layby_fewest_vehicles(budget->day, customers)};
  layby_mover_init(&run.mover, problem, budget->search->seed);
  layby_paper_algorithms(&run);
  LaybyDraft *draft = draft_of(&run);
  layby_paper_solution_free(run.incumbent);
  layby_mover_clear(&run.mover);

  settle(budget->day, draft, fleet);
  return draft;
}
