#include "app/plan/plan-panel.h"

#include "app/accessible.h"
#include "app/plan/line-list.h"
#include "app/plan/stop-actions.h"
#include "app/plan/stop-drag.h"
#include "model/display.h"

#include <glib/gi18n.h>

/* A single unplanned customer gets this much of the panel, and more of them get half. */
#define ONE_ROW_PIXELS 96

struct _LaybyPlanPanel {
  AdwBin parent_instance;
  LaybyDocument *document;

  GtkStack *views;
  GtkLabel *empty_title, *empty_text;
  AdwBin *routes_slot, *strip_slot, *itinerary_slot, *unplanned_slot;
  GtkLabel *vehicle_name, *vehicle_summary, *verdict;
  GtkWidget *stop_bar, *unplanned_box;
  GtkLabel *stop_name, *unplanned_label;
  GtkMenuButton *move_button;
  GtkButton *lock_button;
  GtkToggleButton *unplanned_button;
  GtkImage *unplanned_arrow;
};

G_DEFINE_FINAL_TYPE(LaybyPlanPanel, layby_plan_panel, ADW_TYPE_BIN)

static gboolean holds_focus(GtkWidget *widget) {
  return (gtk_widget_get_state_flags(widget) & GTK_STATE_FLAG_FOCUS_WITHIN) != 0;
}

static void focus_view(LaybyPlanPanel *self) {
  gboolean route = layby_document_get_selected_route(self->document) != NULL;
  gtk_widget_child_focus(GTK_WIDGET(route ? self->itinerary_slot : self->routes_slot),
                         GTK_DIR_TAB_FORWARD);
}

static void show_view(LaybyPlanPanel *self, const char *name) {
  if (g_str_equal(name, gtk_stack_get_visible_child_name(self->views)))
    return;
  gboolean had_focus = holds_focus(GTK_WIDGET(self->views));
  gtk_stack_set_visible_child_name(self->views, name);
  if (had_focus && !holds_focus(GTK_WIDGET(self->itinerary_slot)))
    focus_view(self);
}

static void show_empty(LaybyPlanPanel *self) {
  const char *title = _("No Routes Yet");
  const char *text = _("Press Plan to share the customers among the vehicles.");
  if (layby_document_get_day(self->document)->customers->len == 0) {
    text = _("Give the depot its position on the Day page, and add the customers.");
  } else if (layby_document_is_searching(self->document) ||
             layby_document_is_timing(self->document)) {
    title = _("Planning…");
    text = "";
  } else if (layby_document_get_plan(self->document)) {
    text = _("No customer is planned. The list below says why.");
  }
  gtk_label_set_text(self->empty_title, title);
  gtk_label_set_text(self->empty_text, text);
  show_view(self, "empty");
}

static void show_route(LaybyPlanPanel *self, const LaybyRoute *route) {
  g_autofree char *name =
      layby_day_vehicle_name(layby_document_get_day(self->document), route->vehicle);
  g_autofree char *summary =
      g_strdup_printf("%s · %s", layby_duration_text(route->totals.duration).text,
                      layby_display_distance(route->totals.distance, 0).text);
  gboolean legal = route->faults->len == 0;
  gtk_label_set_text(self->vehicle_name, name);
  gtk_label_set_text(self->vehicle_summary, summary);
  gtk_label_set_text(self->verdict, legal ? _("Legal") : _("Not legal"));
  gtk_widget_set_css_classes(GTK_WIDGET(self->verdict),
                             (const char *[]){"verdict", legal ? "success" : "error", NULL});
  gtk_button_set_icon_name(self->lock_button,
                           route->locked ? "changes-prevent-symbolic" : "changes-allow-symbolic");
  show_view(self, "route");
}

static void update_unplanned(LaybyPlanPanel *self) {
  const LaybyPlan *plan = layby_document_get_plan(self->document);
  guint n = plan ? plan->unserved->len : 0;
  gboolean open = n > 0 && gtk_toggle_button_get_active(self->unplanned_button);
  g_autofree char *text = n > 0 ? g_strdup_printf(ngettext("%u unplanned", "%u unplanned", n), n)
                                : g_strdup(_("Every customer is planned"));
  gtk_label_set_text(self->unplanned_label, text);
  layby_set_accessible_name(self->unplanned_button, text);
  gtk_widget_set_css_classes(GTK_WIDGET(self->unplanned_label),
                             (const char *[]){n > 0 ? "warning" : "dim-label", NULL});
  gtk_widget_set_visible(self->unplanned_box, plan != NULL);
  gtk_widget_set_visible(GTK_WIDGET(self->unplanned_slot), open);
  gtk_widget_set_vexpand(GTK_WIDGET(self->unplanned_slot), n > 1);
  gtk_widget_set_size_request(GTK_WIDGET(self->unplanned_slot), -1, n > 1 ? -1 : ONE_ROW_PIXELS);
  gtk_widget_set_visible(GTK_WIDGET(self->unplanned_arrow), n > 0);
  gtk_image_set_from_icon_name(self->unplanned_arrow,
                               open ? "pan-down-symbolic" : "pan-up-symbolic");
}

static void update(LaybyPlanPanel *self) {
  const LaybyPlan *plan = layby_document_get_plan(self->document);
  const LaybyRoute *route = layby_document_get_selected_route(self->document);
  if (route)
    show_route(self, route);
  else if (plan && plan->routes->len > 0)
    show_view(self, "routes");
  else
    show_empty(self);

  int customer = layby_document_get_selected_customer(self->document);
  gtk_widget_set_visible(self->stop_bar, plan && customer >= 0);
  if (customer >= 0) {
    const LaybyDay *day = layby_document_get_day(self->document);
    gtk_label_set_text(self->stop_name,
                       layby_place_title(&layby_day_customer(day, customer)->place));
  }
  update_unplanned(self);
}

static void on_selection_changed(LaybyPlanPanel *self) {
  if (layby_document_get_selected_customer(self->document) >= 0 &&
      layby_document_get_selected_vehicle(self->document).number == 0)
    gtk_toggle_button_set_active(self->unplanned_button, TRUE);
  update(self);
}

static void fill_move_menu(GtkMenuButton *button, gpointer data) {
  LaybyPlanPanel *self = data;
  g_autoptr(GMenuModel) menu = layby_move_menu_new(self->document);
  gtk_menu_button_set_menu_model(button, menu);
}

static gboolean aim_at_unplanned(GtkWidget *widget, const graphene_point_t *point,
                                 LaybyMove *move) {
  return TRUE;
}

static void show_routes(GSimpleAction *action, GVariant *parameter, gpointer data) {
  LaybyPlanPanel *self = data;
  layby_document_select_vehicle(self->document, (LaybyVehicle){0});
}

static void focus_plan(GSimpleAction *action, GVariant *parameter, gpointer self) {
  focus_view(self);
}

static void show_unplanned(GSimpleAction *action, GVariant *parameter, gpointer data) {
  LaybyPlanPanel *self = data;
  gtk_toggle_button_set_active(self->unplanned_button, TRUE);
  gtk_widget_child_focus(GTK_WIDGET(self->unplanned_slot), GTK_DIR_TAB_FORWARD);
}

static void layby_plan_panel_finalize(GObject *object) {
  g_object_unref(LAYBY_PLAN_PANEL(object)->document);
  G_OBJECT_CLASS(layby_plan_panel_parent_class)->finalize(object);
}

static void layby_plan_panel_class_init(LaybyPlanPanelClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = layby_plan_panel_finalize;
  gtk_widget_class_set_template_from_resource(widget_class, "/org/layby/Layby/plan-panel.ui");
  gtk_widget_class_bind_template_callback(widget_class, update_unplanned);
#define BIND(name) gtk_widget_class_bind_template_child(widget_class, LaybyPlanPanel, name)
  BIND(views);
  BIND(empty_title);
  BIND(empty_text);
  BIND(routes_slot);
  BIND(strip_slot);
  BIND(itinerary_slot);
  BIND(unplanned_slot);
  BIND(vehicle_name);
  BIND(vehicle_summary);
  BIND(verdict);
  BIND(lock_button);
  BIND(stop_bar);
  BIND(stop_name);
  BIND(move_button);
  BIND(unplanned_box);
  BIND(unplanned_button);
  BIND(unplanned_label);
  BIND(unplanned_arrow);
#undef BIND
}

static void layby_plan_panel_init(LaybyPlanPanel *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_menu_button_set_create_popup_func(self->move_button, fill_move_menu, self, NULL);
}

GtkWidget *layby_plan_panel_new(LaybyDocument *document, GActionMap *actions) {
  static const GActionEntry entries[] = {
      {"show-routes", show_routes},
      {"focus-plan", focus_plan},
      {"show-unplanned", show_unplanned},
  };
  LaybyPlanPanel *self = g_object_new(LAYBY_TYPE_PLAN_PANEL, NULL);
  self->document = g_object_ref(document);
  g_action_map_add_action_entries(actions, entries, G_N_ELEMENTS(entries), self);

  adw_bin_set_child(self->routes_slot, layby_line_list_new(document, layby_route_lines,
                                                           LAYBY_LIST_ACTIVATES, _("Routes")));
  adw_bin_set_child(self->strip_slot, layby_line_list_new(document, layby_route_lines,
                                                          LAYBY_LIST_STRIP, _("Vehicles")));
  adw_bin_set_child(
      self->itinerary_slot,
      layby_line_list_new(document, layby_itinerary_lines, LAYBY_LIST_ITINERARY, _("Itinerary")));
  adw_bin_set_child(self->unplanned_slot,
                    layby_line_list_new(document, layby_unplanned_lines, LAYBY_LIST_POOL,
                                        _("Unplanned customers")));
  layby_accept_stops(self->unplanned_box, document, aim_at_unplanned);

  g_signal_connect_object(document, "status-changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(document, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(document, "selection-changed", G_CALLBACK(on_selection_changed), self,
                          G_CONNECT_SWAPPED);
  update(self);
  return GTK_WIDGET(self);
}
