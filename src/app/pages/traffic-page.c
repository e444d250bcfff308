/* The traffic of the day and of its zones, and what it does to the plan. */
#include "app/accessible.h"
#include "app/edits/traffic.h"
#include "app/edits/typing.h"
#include "app/pages/field-row.h"
#include "app/pages/item-list.h"
#include "app/pages/pages.h"
#include "app/pages/traffic-library.h"
#include "app/pages/value-entry.h"
#include "app/pages/verdict.h"
#include "model/display.h"
#include "model/leg.h"

#include <glib/gi18n.h>
#include <math.h>

#define SLOWEST_TYPED 0.02
#define FASTEST_TYPED 5.0

struct _LaybyTrafficPage {
  LaybyPage parent_instance;
  GtkDropDown *area;
  GtkLabel *description, *speed_title, *step_message, *scale_value;
  LaybyTrafficLibrary *library;
  LaybyTrafficEditor *editor;
  LaybyValueEntry *period, *speed, *delay;
  GtkRange *scale;
  LaybyItemList *zones; /* the rest of the map comes first */
  GtkWidget *zone_form, *reshape;
  LaybyVerdict *verdict;

  /* The slider scales one curve for as long as nothing else changes the traffic. */
  LaybyProfile *unscaled, *scaled;
  guint n_zones;
  gboolean showing_areas;
};

G_DEFINE_FINAL_TYPE(LaybyTrafficPage, layby_traffic_page, LAYBY_TYPE_PAGE)

static const LaybyDay *day_of(LaybyTrafficPage *self) {
  return layby_document_get_day(layby_page_document(self));
}

static void show_step(LaybyTrafficPage *self) {
  LaybyWindow period = layby_traffic_editor_get_period(self->editor);
  const LaybyProfile *traffic = layby_traffic_editor_get_traffic(self->editor);
  double share = layby_profile_share_at(traffic, period.opens);
  g_autoptr(LaybyProfile) level = layby_traffic_fill(traffic, period, share);
  gboolean varies = !layby_profile_equal(level, traffic);
  g_autofree char *speed = layby_entered_number_text(
      layby_display_from_km(share * layby_day_free_flow(day_of(self))), 1);
  g_autofree char *delay = layby_entered_number_text(100 * layby_traffic_delay(share), 1);
  g_autofree char *title = g_strdup_printf(_("Speed (%s)"), layby_display_speed_unit());
  layby_value_entry_show(self->period, layby_window_text(period).text);
  layby_value_entry_show(self->speed, varies ? "" : speed);
  layby_value_entry_show(self->delay, varies ? "" : delay);
  gtk_label_set_text(self->speed_title, title);
  layby_set_accessible_name(self->speed, title);
}

static gboolean on_period_typed(gpointer data, const char *text, GError **error) {
  LaybyTrafficPage *self = data;
  LaybyWindow windows[LAYBY_MAX_WINDOWS] = {0};
  int count = layby_entered_windows(text, windows);
  LaybyWindow period = windows[0];
  if (period.closes == period.opens)
    period.closes += LAYBY_TRAFFIC_STEP;
  else if (isinf(period.closes))
    period.closes = LAYBY_MINUTES_A_DAY;
  if (count != 1 || period.opens >= LAYBY_MINUTES_A_DAY ||
      period.closes - period.opens > LAYBY_MINUTES_A_DAY)
    return layby_refuse(error, _("Enter a time or two times of the day, such as 16:30-18:00."));
  layby_traffic_editor_set_period(self->editor, period);
  return TRUE;
}

static gboolean fill_period(LaybyTrafficPage *self, double share) {
  g_autoptr(LaybyProfile) filled =
      layby_traffic_fill(layby_traffic_editor_get_traffic(self->editor),
                         layby_traffic_editor_get_period(self->editor), share);
  layby_traffic_editor_apply(self->editor, filled, _("Change the traffic"), NULL);
  return TRUE;
}

static gboolean on_speed_typed(gpointer data, const char *text, GError **error) {
  double free_flow = layby_display_from_km(layby_day_free_flow(day_of(data)));
  double speed = 0;
  return layby_entered_number(text, ceil(SLOWEST_TYPED * free_flow),
                              ceil(FASTEST_TYPED * free_flow), FALSE, &speed, error) &&
         fill_period(data, fabs(speed - free_flow) < 0.05 ? 1 : speed / free_flow);
}

static gboolean on_delay_typed(gpointer data, const char *text, GError **error) {
  double delay = 0;
  return layby_entered_number(text, 100 * layby_traffic_delay(FASTEST_TYPED),
                              100 * layby_traffic_delay(SLOWEST_TYPED), FALSE, &delay, error) &&
         fill_period(data, 100 / (100 + delay));
}

static void replace_profile(LaybyProfile **place, const LaybyProfile *profile) {
  g_autoptr(LaybyProfile) old = *place;
  *place = layby_profile_ref(profile);
}

static void on_scaled(LaybyTrafficPage *self) {
  double per_cent = gtk_range_get_value(self->scale);
  g_autofree char *text = g_strdup_printf(_("%.0f%%"), per_cent);
  gtk_label_set_text(self->scale_value, text);
  g_autoptr(LaybyProfile) scaled = per_cent == 100
                                       ? layby_profile_ref(self->unscaled)
                                       : layby_profile_scale(self->unscaled, per_cent / 100);
  replace_profile(&self->scaled, scaled);
  layby_traffic_editor_apply(self->editor, scaled, _("Scale the traffic"), "traffic-scale");
}

static void show_scale(LaybyTrafficPage *self, const LaybyProfile *traffic) {
  if (!self->scaled || !layby_profile_equal(traffic, self->scaled)) {
    replace_profile(&self->unscaled, traffic);
    replace_profile(&self->scaled, traffic);
    gtk_range_set_value(self->scale, 100);
  }
  gtk_widget_set_sensitive(gtk_widget_get_parent(GTK_WIDGET(self->scale)),
                           !layby_profile_is_free_flow(self->unscaled));
}

static const char *area_name(const LaybyDay *day, int zone) {
  return zone == LAYBY_NO_ZONE ? _("Outside zones")
                               : ((const LaybyZone *)day->zones->pdata[zone])->name;
}

static void show_areas(LaybyTrafficPage *self, const LaybyDay *day, int chosen) {
  g_autofree char **names = g_new0(char *, day->zones->len + 2);
  for (int zone = LAYBY_NO_ZONE; zone < (int)day->zones->len; zone++)
    names[zone + 1] = (char *)area_name(day, zone);
  self->showing_areas = TRUE;
  layby_show_options(self->area, names, chosen + 1);
  self->showing_areas = FALSE;
  gtk_widget_set_visible(GTK_WIDGET(self->area), day->zones->len > 0);
  gtk_actionable_set_action_target(GTK_ACTIONABLE(self->reshape), "i", chosen);
}

static void show_traffic(LaybyTrafficPage *self) {
  const LaybyDay *day = day_of(self);
  int zone = (int)layby_item_list_get_chosen(self->zones) - 1;
  const LaybyProfile *traffic = layby_traffic_of(day, zone);
  layby_traffic_editor_show(self->editor, layby_page_document(self), zone);
  layby_traffic_library_show(self->library, self->editor);
  show_areas(self, day, zone);
  const char *description =
      day->matrix && day->matrix->classes
          ? _("The matrix file gives each leg its own traffic, so this curve is not used.")
          : layby_traffic_description(traffic);
  gtk_label_set_text(self->description, description ? description : "");
  gtk_widget_set_visible(GTK_WIDGET(self->description), description != NULL);
  show_step(self);
  show_scale(self, traffic);
  gtk_widget_set_visible(self->zone_form, zone != LAYBY_NO_ZONE);
  layby_form_show(self->zone_form, layby_page_document(self), (guint)zone);
}

static void on_zone_chosen(LaybyTrafficPage *self) {
  g_clear_pointer(&self->scaled, layby_profile_unref);
  layby_document_end_merge(layby_page_document(self));
  show_traffic(self);
}

static void on_area_selected(LaybyTrafficPage *self) {
  if (self->showing_areas)
    return;
  layby_item_list_choose(self->zones, gtk_drop_down_get_selected(self->area));
  on_zone_chosen(self);
}

static void show_zones(LaybyTrafficPage *self, const LaybyDay *day, gboolean new_day) {
  guint n_zones = day->zones->len;
  layby_item_list_set_length(self->zones, n_zones > 0 ? n_zones + 1 : 0);
  for (int zone = LAYBY_NO_ZONE; n_zones > 0 && zone < (int)n_zones; zone++)
    layby_item_list_set_item(self->zones, zone + 1, area_name(day, zone),
                             layby_traffic_title(layby_traffic_of(day, zone)),
                             zone != LAYBY_NO_ZONE);
  /* A zone that was just drawn is waiting for its traffic. */
  if (new_day || n_zones != self->n_zones) {
    layby_item_list_choose(self->zones, new_day || n_zones < self->n_zones ? 0 : n_zones);
    g_clear_pointer(&self->scaled, layby_profile_unref);
  }
  self->n_zones = n_zones;
}

static void on_remove_zone(LaybyTrafficPage *self, guint row) {
  g_autoptr(LaybyDay) day = layby_document_copy_day(layby_page_document(self));
  g_autofree char *name = g_strdup(area_name(day, (int)row - 1));
  g_ptr_array_remove_index(day->zones, row - 1);
  layby_document_edit(layby_page_document(self), _("Delete a zone"), NULL, day, NULL);
  layby_offer_undo(self, _("Deleted “%s”"), name);
}

static void layby_traffic_page_update(LaybyPage *page, guint changes) {
  LaybyTrafficPage *self = LAYBY_TRAFFIC_PAGE(page);
  if (changes & LAYBY_CHANGED_FIELDS) {
    show_zones(self, day_of(self), (changes & LAYBY_CHANGED_PROJECT) != 0);
    show_traffic(self);
  }
  if (changes & (LAYBY_CHANGED_PLAN | LAYBY_CHANGED_FIELDS)) {
    gtk_widget_queue_draw(GTK_WIDGET(self->editor));
    layby_verdict_show(self->verdict, layby_page_document(page));
  }
}

static void layby_traffic_page_finalize(GObject *object) {
  LaybyTrafficPage *self = LAYBY_TRAFFIC_PAGE(object);
  g_clear_pointer(&self->unscaled, layby_profile_unref);
  g_clear_pointer(&self->scaled, layby_profile_unref);
  G_OBJECT_CLASS(layby_traffic_page_parent_class)->finalize(object);
}

static void layby_traffic_page_class_init(LaybyTrafficPageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = layby_traffic_page_finalize;
  LAYBY_PAGE_CLASS(klass)->update = layby_traffic_page_update;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/layby/Layby/pages/traffic-page.ui");
  gtk_widget_class_bind_template_child(widget_class, LaybyTrafficPage, area);
  gtk_widget_class_bind_template_child(widget_class, LaybyTrafficPage, description);
  gtk_widget_class_bind_template_child(widget_class, LaybyTrafficPage, speed_title);
  gtk_widget_class_bind_template_child(widget_class, LaybyTrafficPage, step_message);
  gtk_widget_class_bind_template_child(widget_class, LaybyTrafficPage, scale_value);
  gtk_widget_class_bind_template_child(widget_class, LaybyTrafficPage, library);
  gtk_widget_class_bind_template_child(widget_class, LaybyTrafficPage, editor);
  gtk_widget_class_bind_template_child(widget_class, LaybyTrafficPage, period);
  gtk_widget_class_bind_template_child(widget_class, LaybyTrafficPage, speed);
  gtk_widget_class_bind_template_child(widget_class, LaybyTrafficPage, delay);
  gtk_widget_class_bind_template_child(widget_class, LaybyTrafficPage, scale);
  gtk_widget_class_bind_template_child(widget_class, LaybyTrafficPage, zones);
  gtk_widget_class_bind_template_child(widget_class, LaybyTrafficPage, zone_form);
  gtk_widget_class_bind_template_child(widget_class, LaybyTrafficPage, verdict);
  gtk_widget_class_bind_template_child(widget_class, LaybyTrafficPage, reshape);
  gtk_widget_class_bind_template_callback(widget_class, on_area_selected);
  gtk_widget_class_bind_template_callback(widget_class, show_step);
  gtk_widget_class_bind_template_callback(widget_class, on_scaled);
  gtk_widget_class_bind_template_callback(widget_class, on_zone_chosen);
  gtk_widget_class_bind_template_callback(widget_class, on_remove_zone);
}

/* Scrolling down the page must not scale the traffic on the way. */
static void ignore_wheel(GtkWidget *widget) {
  g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(widget);
  for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
    g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);
    if (GTK_IS_EVENT_CONTROLLER_SCROLL(controller))
      gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(controller), GTK_PHASE_NONE);
  }
}

static void layby_traffic_page_init(LaybyTrafficPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  layby_value_entry_connect(self->period, self->step_message, on_period_typed, self);
  layby_value_entry_connect(self->speed, self->step_message, on_speed_typed, self);
  layby_value_entry_connect(self->delay, self->step_message, on_delay_typed, self);
  layby_set_accessible_name(self->area, _("Whose traffic to show"));
  ignore_wheel(GTK_WIDGET(self->scale));
}
