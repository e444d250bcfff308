#include "app/move.h"

#include "model/display.h"
#include "model/edit.h"
#include "schedule/explain.h"
#include "schedule/retime.h"

#include <glib/gi18n.h>
#include <math.h>

static void make_move(LaybyPlan *plan, LaybyMove move) {
  if (move.vehicle.number == 0)
    layby_edit_unplan_customer(plan, move.customer);
  else
    layby_edit_place_customer(plan, move.customer, move.vehicle, move.position);
}

static const LaybyRoute *route_at(const LaybyPlan *plan, int index) {
  return index < 0 ? NULL : layby_plan_route(plan, index);
}

static const LaybyRoute *route_serving(const LaybyPlan *plan, guint customer, guint *position) {
  return plan ? route_at(plan, layby_plan_find_customer(plan, customer, position)) : NULL;
}

static const LaybyRoute *route_of(const LaybyPlan *plan, LaybyVehicle vehicle) {
  return plan ? route_at(plan, layby_plan_find_vehicle(plan, vehicle)) : NULL;
}

/* A drag may outlast the customer or the type that it began with. */
static gboolean changes_plan(const LaybyProject *project, LaybyMove move) {
  if (move.customer >= project->day->customers->len ||
      (move.vehicle.number > 0 && move.vehicle.type >= project->day->types->len))
    return FALSE;
  guint position;
  const LaybyRoute *source = route_serving(project->plan, move.customer, &position);
  if (!source)
    return move.vehicle.number > 0;
  guint target = MIN(move.position, source->stops->len);
  return !layby_vehicle_equal(source->vehicle, move.vehicle) ||
         (target != position && target != position + 1);
}

/* Times every route alike, so that a difference in cost is the move's and not the scheduler's. */
static double quick_cost(const LaybyDay *day, LaybyPlan *plan) {
  double cost = 0;
  for (guint i = 0; i < plan->routes->len; i++) {
    LaybyRoute *route = layby_plan_route(plan, i);
    layby_route_retime(day, route, LAYBY_EFFORT_QUICK);
    cost += route->totals.cost;
  }
  return cost;
}

/* NULL if the routes are legal. The vehicle that gains the stop is asked first. */
static char *first_fault(const LaybyDay *day, const LaybyPlan *plan, LaybyVehicle gaining) {
  const LaybyRoute *route = route_of(plan, gaining);
  for (guint i = 0; i < plan->routes->len && (!route || route->faults->len == 0); i++)
    route = layby_plan_route(plan, i);
  if (!route || route->faults->len == 0)
    return NULL;
  return layby_explain_fault(day, route, &g_array_index(route->faults, LaybyFault, 0));
}

char *layby_cost_change_text(const LaybyDay *day, double change) {
  if (!isfinite(change))
    return g_strdup(_("Cost unknown"));
  if (fabs(change) < 0.005)
    return g_strdup(_("Costs the same"));
  g_autofree char *amount = layby_display_money(fabs(change), 2, day->currency);
  return change > 0 ? g_strdup_printf(_("Costs %s more"), amount)
                    : g_strdup_printf(_("Saves %s"), amount);
}

LaybyMovePreview *layby_move_preview(LaybyDocument *document, LaybyMove move) {
  const LaybyProject *project = layby_document_get_project(document);
  if (!changes_plan(project, move))
    return NULL;
  const LaybyRoute *source = route_serving(project->plan, move.customer, NULL);
  const LaybyRoute *target = route_of(project->plan, move.vehicle);

  g_autoptr(LaybyPlan) affected = layby_plan_new();
  if (source)
    g_ptr_array_add(affected->routes, layby_route_copy(source));
  if (target && target != source)
    g_ptr_array_add(affected->routes, layby_route_copy(target));
  double before = quick_cost(project->day, affected);
  make_move(affected, move);

  LaybyMovePreview *preview = g_new0(LaybyMovePreview, 1);
  preview->cost = quick_cost(project->day, affected) - before;
  g_autofree char *cost = layby_cost_change_text(project->day, preview->cost);
  g_autofree char *fault = first_fault(project->day, affected, move.vehicle);
  preview->legal = fault == NULL;
  preview->text = g_strjoin("\n", cost, fault ? fault : _("Legal"), NULL);
  return preview;
}

void layby_move_preview_free(LaybyMovePreview *preview) {
  g_free(preview->text);
  g_free(preview);
}

static char *move_label(const LaybyDay *day, LaybyMove move) {
  const char *customer = layby_place_title(&layby_day_customer(day, move.customer)->place);
  if (move.vehicle.number == 0)
    return g_strdup_printf(_("Take %s out of the plan"), customer);
  g_autofree char *vehicle = layby_day_vehicle_name(day, move.vehicle);
  /* Translators: a customer, then a vehicle. */
  return g_strdup_printf(_("Move %s to %s"), customer, vehicle);
}

void layby_move_apply(LaybyDocument *document, LaybyMove move) {
  const LaybyProject *project = layby_document_get_project(document);
  if (!changes_plan(project, move))
    return;
  g_autoptr(LaybyPlan) plan = project->plan ? layby_plan_copy(project->plan) : layby_plan_new();
  make_move(plan, move);

  /* The planner's own move outranks an earlier pin, which goes along with the stop. */
  g_autoptr(LaybyDay) day = NULL;
  LaybyVehicle pin = layby_day_customer(project->day, move.customer)->pin;
  if (pin.number > 0 && move.vehicle.number > 0 && !layby_vehicle_equal(pin, move.vehicle)) {
    day = layby_day_copy(project->day);
    layby_day_edit_customer(day, move.customer)->pin = move.vehicle;
  }
  g_autofree char *label = move_label(project->day, move);
  layby_document_edit(document, label, NULL, day, plan);
  layby_document_select_customers(document, &move.customer, 1);
}

/* When the route serves the customer, or `otherwise`. */
static double served_at(const LaybyRoute *route, int customer, double otherwise) {
  for (guint i = 0; route && i < route->segments->len; i++) {
    const LaybySegment *segment = layby_route_segment(route, i);
    if (segment->kind == LAYBY_SEGMENT_SERVICE && segment->to == customer)
      return segment->start;
  }
  return otherwise;
}

LaybyMove layby_move_to_vehicle(LaybyDocument *document, guint customer, LaybyVehicle vehicle) {
  const LaybyPlan *plan = layby_document_get_plan(document);
  const LaybyCustomer *order = layby_day_customer(layby_document_get_day(document), customer);
  double wanted = order->n_windows > 0 ? order->windows[0].opens : INFINITY;
  double time = served_at(route_serving(plan, customer, NULL), (int)customer, wanted);

  LaybyMove move = {customer, vehicle, 0};
  const LaybyRoute *target = route_of(plan, vehicle);
  for (guint i = 0; target && i < target->stops->len; i++) {
    int stop = layby_route_stop(target, i);
    if (stop != LAYBY_DEPOT && served_at(target, stop, 0) <= time)
      move.position = i + 1;
  }
  return move;
}

gboolean layby_move_for_nudge(LaybyDocument *document, guint customer, LaybyNudge nudge,
                              LaybyMove *move) {
  const LaybyPlan *plan = layby_document_get_plan(document);
  if (!plan)
    return FALSE;
  guint position = 0;
  int index = layby_plan_find_customer(plan, customer, &position);
  const LaybyRoute *route = route_at(plan, index);

  if (nudge == LAYBY_NUDGE_PREVIOUS_VEHICLE || nudge == LAYBY_NUDGE_NEXT_VEHICLE) {
    /* The unplanned come after the last vehicle, as they do on the screen. */
    int last = (int)plan->routes->len - 1;
    int next = (route ? index : last + 1) + (nudge == LAYBY_NUDGE_NEXT_VEHICLE ? 1 : -1);
    if (next < 0 || next > last)
      return FALSE;
    *move = layby_move_to_vehicle(document, customer, layby_plan_route(plan, next)->vehicle);
    return TRUE;
  }
  if (!route || (nudge == LAYBY_NUDGE_EARLIER && position == 0) ||
      (nudge == LAYBY_NUDGE_LATER && position + 1 == route->stops->len))
    return FALSE;
  *move = (LaybyMove){.customer = customer};
  if (nudge != LAYBY_NUDGE_UNPLAN) {
    move->vehicle = route->vehicle;
    move->position = nudge == LAYBY_NUDGE_EARLIER ? position - 1 : position + 2;
  }
  return TRUE;
}
