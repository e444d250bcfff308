#include "app/plan/stop-actions.h"

#include "app/dialogs.h"
#include "app/move.h"
#include "app/plan/fit-dialog.h"
#include "model/edit.h"
#include "model/readiness.h"

#include <glib/gi18n.h>

/* Past this many, the menu lists the vehicles around the customer's own. */
#define MOST_MENU_VEHICLES 40

static LaybyDocument *document_of(gpointer window) {
  return layby_main_window_get_document(window);
}

/* With no drag to show it on the way, the move's effect is told afterwards. */
static void move_and_tell(gpointer window, LaybyMove move) {
  g_autoptr(LaybyMovePreview) preview = layby_move_preview(document_of(window), move);
  if (!preview)
    return;
  layby_move_apply(document_of(window), move);
  g_autoptr(GString) text = g_string_new(preview->text);
  g_string_replace(text, "\n", " · ", 0);
  layby_show_toast(window, text->str);
}

static void nudge(GSimpleAction *action, GVariant *name, gpointer window) {
  static const char *const names[] = {
      [LAYBY_NUDGE_EARLIER] = "earlier",
      [LAYBY_NUDGE_LATER] = "later",
      [LAYBY_NUDGE_PREVIOUS_VEHICLE] = "previous-vehicle",
      [LAYBY_NUDGE_NEXT_VEHICLE] = "next-vehicle",
      [LAYBY_NUDGE_UNPLAN] = "unplan",
  };
  LaybyDocument *document = document_of(window);
  LaybyMove move;
  for (guint i = 0; i < G_N_ELEMENTS(names); i++)
    if (g_str_equal(names[i], g_variant_get_string(name, NULL)) &&
        layby_move_for_nudge(document, layby_document_get_selected_customer(document), i, &move))
      move_and_tell(window, move);
}

static void move_to(GSimpleAction *action, GVariant *target, gpointer window) {
  LaybyDocument *document = document_of(window);
  LaybyVehicle vehicle;
  g_variant_get(target, "(uu)", &vehicle.type, &vehicle.number);
  move_and_tell(window, layby_move_to_vehicle(
                            document, layby_document_get_selected_customer(document), vehicle));
}

static void fit(GSimpleAction *action, GVariant *parameter, gpointer window) {
  layby_fit_dialog_show(window);
}

/* Each selected customer is pinned to the vehicle that serves it now. */
static void change_pin(GSimpleAction *action, GVariant *value, gpointer window) {
  LaybyDocument *document = document_of(window);
  const LaybyPlan *plan = layby_document_get_project(document)->plan;
  gboolean pinned = g_variant_get_boolean(value);
  g_autoptr(LaybyDay) day = layby_document_copy_day(document);
  guint n;
  const guint *customers = layby_document_get_selected_customers(document, &n);
  for (guint i = 0; i < n; i++) {
    int route = pinned && plan ? layby_plan_find_customer(plan, customers[i], NULL) : -1;
    layby_day_edit_customer(day, customers[i])->pin =
        route < 0 ? (LaybyVehicle){0} : layby_plan_route(plan, route)->vehicle;
  }
  layby_document_edit(document, pinned ? _("Pin to the vehicle") : _("Unpin"), NULL, day, NULL);
}

static void change_lock(GSimpleAction *action, GVariant *value, gpointer window) {
  LaybyDocument *document = document_of(window);
  LaybyVehicle vehicle = layby_document_get_selected_vehicle(document);
  g_autoptr(LaybyPlan) plan = layby_document_copy_plan(document);
  int route = plan ? layby_plan_find_vehicle(plan, vehicle) : -1;
  if (route < 0)
    return;
  gboolean locked = layby_plan_route(plan, route)->locked = g_variant_get_boolean(value);
  g_autofree char *name = layby_day_vehicle_name(layby_document_get_day(document), vehicle);
  g_autofree char *label = g_strdup_printf(locked ? _("Lock %s") : _("Unlock %s"), name);
  layby_document_edit(document, label, NULL, NULL, plan);
}

static void change_reload(GSimpleAction *action, GVariant *value, gpointer window) {
  LaybyDocument *document = document_of(window);
  gboolean reloads = g_variant_get_boolean(value);
  g_autoptr(LaybyPlan) plan = layby_document_copy_plan(document);
  layby_edit_set_reload(plan, layby_document_get_selected_customer(document), reloads);
  layby_document_edit(document, reloads ? _("Add a reload") : _("Remove a reload"), NULL, NULL,
                      plan);
}

/* Whether a reload can be added or removed before the selected stop, and whether there is one. */
static gboolean offers_reload(LaybyDocument *document, gboolean *reloads) {
  const LaybyPlan *plan = layby_document_get_plan(document);
  int customer = layby_document_get_selected_customer(document);
  guint position = 0;
  int index = plan && customer >= 0 ? layby_plan_find_customer(plan, customer, &position) : -1;
  *reloads = FALSE;
  if (index < 0 || position == 0)
    return FALSE;
  const LaybyRoute *route = layby_plan_route(plan, index);
  *reloads = layby_route_stop(route, position - 1) == LAYBY_DEPOT;
  return *reloads || layby_day_type_reloads(layby_document_get_day(document), route->vehicle.type);
}

static GSimpleAction *enable(gpointer window, const char *name, gboolean enabled) {
  GSimpleAction *action = G_SIMPLE_ACTION(g_action_map_lookup_action(window, name));
  g_simple_action_set_enabled(action, enabled);
  return action;
}

static void update(LaybyMainWindow *window) {
  LaybyDocument *document = document_of(window);
  int customer = layby_document_get_selected_customer(document);
  const LaybyRoute *route = layby_document_get_selected_route(document);
  gboolean movable = customer >= 0 && layby_document_get_plan(document);
  gboolean pinned =
      customer >= 0 && layby_day_customer(layby_document_get_day(document), customer)->pin.number;

  enable(window, "nudge", movable);
  enable(window, "move-to", movable);
  enable(window, "fit", movable);
  g_simple_action_set_state(enable(window, "pin", pinned || (movable && route)),
                            g_variant_new_boolean(pinned));
  g_simple_action_set_state(enable(window, "lock", route != NULL),
                            g_variant_new_boolean(route && route->locked));
  gboolean reloads;
  GSimpleAction *reload = enable(window, "reload", offers_reload(document, &reloads));
  g_simple_action_set_state(reload, g_variant_new_boolean(reloads));
}

void layby_add_stop_actions(LaybyMainWindow *window) {
  static const GActionEntry actions[] = {
      {"nudge", nudge, "s"},
      {"move-to", move_to, "(uu)"},
      {"fit", fit},
      {"pin", NULL, NULL, "false", change_pin},
      {"lock", NULL, NULL, "false", change_lock},
      {"reload", NULL, NULL, "false", change_reload},
  };
  g_action_map_add_action_entries(G_ACTION_MAP(window), actions, G_N_ELEMENTS(actions), window);
  g_signal_connect_object(document_of(window), "changed", G_CALLBACK(update), window,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(document_of(window), "selection-changed", G_CALLBACK(update), window,
                          G_CONNECT_SWAPPED);
  update(window);
}

static void append_vehicle(GMenu *menu, const LaybyDay *day, LaybyVehicle vehicle,
                           gboolean unused) {
  g_autofree char *name = layby_day_vehicle_name(day, vehicle);
  g_autofree char *text = g_strdup_printf(unused ? _("To %s, Unused") : _("To %s"), name);
  layby_menu_append_text(menu, text, "win.move-to",
                         g_variant_new("(uu)", vehicle.type, vehicle.number));
}

static void append_vehicles(GMenu *menu, const LaybyDay *day, const LaybyPlan *plan, int own) {
  int n = (int)plan->routes->len;
  int first = CLAMP(own - MOST_MENU_VEHICLES / 2, 0, MAX(n - MOST_MENU_VEHICLES, 0));
  for (int i = first; i < MIN(n, first + MOST_MENU_VEHICLES); i++)
    if (i != own)
      append_vehicle(menu, day, layby_plan_route(plan, i)->vehicle, FALSE);
  for (guint type = 0; type < day->types->len; type++) {
    LaybyVehicle vehicle = layby_plan_free_vehicle(plan, type);
    if (layby_type_is_in_service(day, type) && layby_fleet_has_vehicle(day, vehicle))
      append_vehicle(menu, day, vehicle, TRUE);
  }
}

GMenuModel *layby_move_menu_new(LaybyDocument *document) {
  const LaybyPlan *plan = layby_document_get_plan(document);
  GMenu *menu = g_menu_new();
  g_menu_append(menu, _("Find the _Best Places…"), "win.fit");
  if (!plan)
    return G_MENU_MODEL(menu);

  int own = layby_plan_find_vehicle(plan, layby_document_get_selected_vehicle(document));
  if (own >= 0)
    g_menu_append(menu, _("_Out of the Plan"), "win.nudge::unplan");
  if (offers_reload(document, &(gboolean){FALSE}))
    g_menu_append(menu, _("_Reload Before This Stop"), "win.reload");
  g_autoptr(GMenu) vehicles = g_menu_new();
  append_vehicles(vehicles, layby_document_get_day(document), plan, own);
  g_menu_append_section(menu, NULL, G_MENU_MODEL(vehicles));
  return G_MENU_MODEL(menu);
}
