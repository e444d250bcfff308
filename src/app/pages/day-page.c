/* The day as a whole: its vehicles at a glance, its depots, and how it is planned. */
#include "app/edits/items.h"
#include "app/pages/field-row.h"
#include "app/pages/item-list.h"
#include "app/pages/pages.h"
#include "model/edit.h"

#include <glib/gi18n.h>

struct _LaybyDayPage {
  LaybyPage parent_instance;
  GtkWidget *about_form, *vehicles_form, *settings_form, *depot_form, *depot_name;
  AdwActionRow *fleet_link;
  AdwPreferencesGroup *roads;
  GtkWidget *roads_button;
  LaybyItemList *depots;
  GtkPopover *calendar_popover;
  GtkCalendar *calendar;
};

G_DEFINE_FINAL_TYPE(LaybyDayPage, layby_day_page, LAYBY_TYPE_PAGE)

static void show_depot(LaybyDayPage *self) {
  LaybyDocument *document = layby_page_document(self);
  layby_form_show(self->depot_form, document, layby_item_list_get_chosen(self->depots));
  gtk_widget_set_visible(self->depot_form, layby_document_get_day(document)->depots->len > 0);
}

static void show_depots(LaybyDayPage *self, const LaybyDay *day) {
  /* A list of one would only repeat the form. */
  guint n_listed = day->depots->len > 1 ? day->depots->len : 0;
  layby_item_list_set_length(self->depots, n_listed);
  for (guint i = 0; i < n_listed; i++) {
    g_autofree char *hours = layby_slot_get((LaybySlot){layby_field("depot.hours"), i}, day);
    layby_item_list_set_item(self->depots, i, layby_place_title(&layby_day_depot(day, i)->place),
                             *hours ? hours : _("Always open"), TRUE);
  }
  show_depot(self);
}

static void show_vehicles(LaybyDayPage *self, const LaybyDay *day) {
  guint n_types = day->types->len;
  g_autofree char *mixed =
      g_strdup_printf(ngettext("%u vehicle type", "%u vehicle types", n_types), n_types);
  layby_form_show(self->vehicles_form, layby_page_document(self), 0);
  gtk_widget_set_visible(self->vehicles_form, n_types == 1);
  adw_preferences_row_set_title(ADW_PREFERENCES_ROW(self->fleet_link),
                                n_types == 1 ? _("Costs, shifts and more types") : mixed);
  adw_action_row_set_subtitle(
      self->fleet_link, n_types == 1 ? "" : _("Numbers and capacities are on the Fleet page"));
}

static void layby_day_page_update(LaybyPage *page, guint changes) {
  LaybyDayPage *self = LAYBY_DAY_PAGE(page);
  LaybyDocument *document = layby_page_document(page);
  const LaybyDay *day = layby_document_get_day(document);
  if (!(changes & LAYBY_CHANGED_FIELDS))
    return;
  if (changes & LAYBY_CHANGED_PROJECT)
    layby_item_list_choose(self->depots, 0);

  layby_form_show(self->about_form, document, 0);
  layby_form_show(self->settings_form, document, 0);
  show_vehicles(self, day);
  show_depots(self, day);
  g_autofree char *source =
      day->matrix ? g_markup_printf_escaped(_("Distances and driving times come from %s."),
                                            day->matrix->source)
                  : g_strdup("");
  adw_preferences_group_set_description(self->roads, source);
  g_object_set(self->roads_button, "label", day->matrix ? _("Use Straight Lines") : _("Use Roads"),
               "action-name", day->matrix ? "win.straight-lines" : "win.fetch-roads", "visible",
               day->matrix || day->geographic, NULL);
}

static void add_depot(GtkWidget *widget, const char *action, GVariant *parameter) {
  LaybyDayPage *self = LAYBY_DAY_PAGE(widget);
  g_autoptr(LaybyDay) day = layby_document_copy_day(layby_page_document(self));
  layby_day_add_depot(day, layby_day_spare_point(day));
  layby_document_edit(layby_page_document(self), _("Add a depot"), NULL, day, NULL);
  layby_item_list_choose(self->depots, day->depots->len - 1);
  show_depot(self);
  gtk_widget_grab_focus(self->depot_name);
}

static void on_remove_depot(LaybyDayPage *self, guint depot) {
  LaybyDocument *document = layby_page_document(self);
  g_autoptr(LaybyDay) day = layby_document_copy_day(document);
  g_autoptr(LaybyPlan) plan = layby_document_copy_plan(document);
  g_autofree char *name = g_strdup(layby_place_title(&layby_day_depot(day, depot)->place));
  layby_edit_remove_depot(day, plan, depot);
  layby_document_edit(document, _("Delete a depot"), NULL, day, plan);
  layby_offer_undo(self, _("Deleted “%s”"), name);
}

static void on_calendar_shown(LaybyDayPage *self) {
  const LaybyDay *day = layby_document_get_day(layby_page_document(self));
  g_autofree char *noon = g_strconcat(day->date, "T12:00:00Z", NULL);
  g_autoptr(GDateTime) date = g_date_time_new_from_iso8601(noon, NULL);
  if (date)
    gtk_calendar_select_day(self->calendar, date);
}

static void on_date_picked(LaybyDayPage *self) {
  g_autoptr(GDateTime) date = gtk_calendar_get_date(self->calendar);
  g_autofree char *text = g_date_time_format(date, "%F");
  layby_edit_slot(layby_page_document(self), (LaybySlot){layby_field("day.date")}, _("Date"), text,
                  NULL);
  gtk_popover_popdown(self->calendar_popover);
}

static void layby_day_page_class_init(LaybyDayPageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  LAYBY_PAGE_CLASS(klass)->update = layby_day_page_update;
  gtk_widget_class_set_template_from_resource(widget_class, "/org/layby/Layby/pages/day-page.ui");
  gtk_widget_class_bind_template_child(widget_class, LaybyDayPage, about_form);
  gtk_widget_class_bind_template_child(widget_class, LaybyDayPage, vehicles_form);
  gtk_widget_class_bind_template_child(widget_class, LaybyDayPage, settings_form);
  gtk_widget_class_bind_template_child(widget_class, LaybyDayPage, depot_form);
  gtk_widget_class_bind_template_child(widget_class, LaybyDayPage, depot_name);
  gtk_widget_class_bind_template_child(widget_class, LaybyDayPage, fleet_link);
  gtk_widget_class_bind_template_child(widget_class, LaybyDayPage, roads);
  gtk_widget_class_bind_template_child(widget_class, LaybyDayPage, roads_button);
  gtk_widget_class_bind_template_child(widget_class, LaybyDayPage, depots);
  gtk_widget_class_bind_template_child(widget_class, LaybyDayPage, calendar_popover);
  gtk_widget_class_bind_template_child(widget_class, LaybyDayPage, calendar);
  gtk_widget_class_bind_template_callback(widget_class, show_depot);
  gtk_widget_class_bind_template_callback(widget_class, on_remove_depot);
  gtk_widget_class_bind_template_callback(widget_class, on_calendar_shown);
  gtk_widget_class_bind_template_callback(widget_class, on_date_picked);
  gtk_widget_class_install_action(widget_class, "day.add-depot", NULL, add_depot);
}

static void layby_day_page_init(LaybyDayPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
