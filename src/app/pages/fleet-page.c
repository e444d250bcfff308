/* The vehicle types: a list, and a form for the chosen one. */
#include "app/dialogs.h"
#include "app/edits/items.h"
#include "app/pages/field-row.h"
#include "app/pages/item-list.h"
#include "app/pages/pages.h"
#include "model/display.h"
#include "model/edit.h"
#include "schedule/cost.h"
#include "schedule/wording.h"

#include <glib/gi18n.h>
#include <math.h>

struct _LaybyFleetPage {
  LaybyPage parent_instance;
  AdwPreferencesGroup *fuel_group;
  LaybyItemList *types;
  GtkWidget *form, *type_name;
};

G_DEFINE_FINAL_TYPE(LaybyFleetPage, layby_fleet_page, LAYBY_TYPE_PAGE)

/* `3 of 5 in use · 1200 kg · Leeds depot`. */
static char *sum_up_type(const LaybyDay *day, const LaybyPlan *plan, guint index) {
  const LaybyVehicleType *type = layby_day_type(day, index);
  guint used = 0;
  for (guint i = 0; plan && i < plan->routes->len; i++)
    used += layby_plan_route(plan, i)->vehicle.type == index;

  GString *text = g_string_new(NULL);
  if (type->count == LAYBY_UNLIMITED && plan)
    g_string_printf(text, _("%u in use, no limit"), used);
  else if (type->count == LAYBY_UNLIMITED)
    g_string_assign(text, _("As many as needed"));
  else if (plan)
    g_string_printf(text, _("%u of %d in use"), used, type->count);
  else
    g_string_printf(text, ngettext("%d vehicle", "%d vehicles", type->count), type->count);

  for (guint unit = 0; unit < layby_day_n_load_units(day); unit++) {
    g_autofree char *load = layby_load_text(day, unit, type->capacity[unit]);
    if (isfinite(type->capacity[unit]))
      g_string_append_printf(text, " · %s", load);
  }
  const LaybyDepot *depot = layby_day_type_depot(day, index);
  if (!depot || day->depots->len > 1)
    g_string_append_printf(text, " · %s", depot ? layby_place_title(&depot->place) : _("No depot"));
  return g_string_free(text, FALSE);
}

/* What the coefficients come to, in figures that a planner knows from the pump. */
static void show_consumption(LaybyFleetPage *self, const LaybyFuelCurve *curve) {
  static const double km_speeds[] = {30, 60, 90}, mile_speeds[] = {20, 40, 55};
  const double *speeds = layby_display_uses_miles() ? mile_speeds : km_speeds;
  double km = layby_display_to_km(100);
  g_autoptr(GString) figures = g_string_new(NULL);
  for (guint i = 0; i < G_N_ELEMENTS(km_speeds); i++) {
    double speed = layby_display_to_km(speeds[i]);
    g_string_append(figures, i > 0 ? "\n" : "");
    /* Translators: litres of fuel and a speed, as in "9.5 l at 30 km/h". */
    g_string_append_printf(figures, _("%s l at %s"),
                           layby_display_number(km * layby_fuel_a_km(curve, speed), 1).text,
                           layby_display_speed(speed).text);
  }
  /* A line may end only between two speeds. */
  g_string_replace(figures, " ", "\u00a0", 0);
  g_string_replace(figures, "\n", ", ", 0);
  /* Translators: "100 km", then a list such as "9.5 l at 30 km/h, 7.1 l at 60 km/h". */
  g_autofree char *text =
      g_strdup_printf(_("%s take %s."), layby_display_distance(km, 0).text, figures->str);
  adw_preferences_group_set_description(self->fuel_group, text);
}

static void show_type(LaybyFleetPage *self) {
  guint type = layby_item_list_get_chosen(self->types);
  layby_form_show(self->form, layby_page_document(self), type);
  const LaybyDay *day = layby_document_get_day(layby_page_document(self));
  if (type < day->types->len)
    show_consumption(self, &layby_day_type(day, type)->fuel);
}

static void layby_fleet_page_update(LaybyPage *page, guint changes) {
  LaybyFleetPage *self = LAYBY_FLEET_PAGE(page);
  LaybyDocument *document = layby_page_document(page);
  const LaybyDay *day = layby_document_get_day(document);
  if (changes & LAYBY_CHANGED_PROJECT)
    layby_item_list_choose(self->types, 0);

  layby_item_list_set_length(self->types, day->types->len);
  for (guint i = 0; i < day->types->len; i++) {
    g_autofree char *summary = sum_up_type(day, layby_document_get_plan(document), i);
    layby_item_list_set_item(self->types, i, layby_day_type(day, i)->name, summary,
                             day->types->len > 1);
  }
  if (changes & LAYBY_CHANGED_FIELDS) {
    gtk_widget_set_visible(self->form, day->types->len > 0);
    show_type(self);
  }
}

static void add_type(GtkWidget *widget, const char *action, GVariant *parameter) {
  LaybyFleetPage *self = LAYBY_FLEET_PAGE(widget);
  g_autoptr(LaybyDay) day = layby_document_copy_day(layby_page_document(self));
  g_autoptr(GError) error = NULL;
  if (!layby_day_add_type(day, layby_item_list_get_chosen(self->types), &error)) {
    layby_show_toast(widget, error->message);
    return;
  }
  layby_document_edit(layby_page_document(self), _("Add a vehicle type"), NULL, day, NULL);
  layby_item_list_choose(self->types, day->types->len - 1);
  show_type(self);
  gtk_widget_grab_focus(self->type_name);
}

static void on_remove_type(LaybyFleetPage *self, guint type) {
  LaybyDocument *document = layby_page_document(self);
  g_autoptr(LaybyDay) day = layby_document_copy_day(document);
  g_autoptr(LaybyPlan) plan = layby_document_copy_plan(document);
  g_autofree char *name = g_strdup(layby_day_type(day, type)->name);
  layby_edit_remove_type(day, plan, type);
  layby_document_edit(document, _("Delete a vehicle type"), NULL, day, plan);
  layby_offer_undo(self, _("Deleted “%s”"), name);
}

static void layby_fleet_page_class_init(LaybyFleetPageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  LAYBY_PAGE_CLASS(klass)->update = layby_fleet_page_update;
  gtk_widget_class_set_template_from_resource(widget_class, "/org/layby/Layby/pages/fleet-page.ui");
  gtk_widget_class_bind_template_child(widget_class, LaybyFleetPage, fuel_group);
  gtk_widget_class_bind_template_child(widget_class, LaybyFleetPage, types);
  gtk_widget_class_bind_template_child(widget_class, LaybyFleetPage, form);
  gtk_widget_class_bind_template_child(widget_class, LaybyFleetPage, type_name);
  gtk_widget_class_bind_template_callback(widget_class, show_type);
  gtk_widget_class_bind_template_callback(widget_class, on_remove_type);
  gtk_widget_class_install_action(widget_class, "fleet.add-type", NULL, add_type);
}

static void layby_fleet_page_init(LaybyFleetPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
