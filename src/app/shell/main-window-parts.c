/* Where the pages, the canvases and the other features join the window. */
#include "app/gantt-view.h"
#include "app/import/import.h"
#include "app/map-view.h"
#include "app/pages/pages.h"
#include "app/pages/value-entry.h"
#include "app/plan/plan-panel.h"
#include "app/plan/problems.h"
#include "app/plan/stop-actions.h"
#include "app/plan/totals-bar.h"
#include "app/roads/roads.h"
#include "app/shell/private.h"
#include "app/study/actions.h"

#include <glib/gi18n.h>

static void add_pages(LaybyMainWindow *self) {
  const struct {
    GType type;
    const char *name, *title, *icon;
  } pages[] = {
      {LAYBY_TYPE_CUSTOMERS_PAGE, "customers", _("Customers"), "layby-customers-symbolic"},
      {LAYBY_TYPE_DAY_PAGE, "day", _("Day"), "layby-day-symbolic"},
      {LAYBY_TYPE_FLEET_PAGE, "fleet", _("Fleet"), "layby-fleet-symbolic"},
      {LAYBY_TYPE_TRAFFIC_PAGE, "traffic", _("Traffic"), "layby-traffic-symbolic"},
      {LAYBY_TYPE_RULES_PAGE, "rules", _("Rules"), "layby-rules-symbolic"},
  };
  for (guint i = 0; i < G_N_ELEMENTS(pages); i++)
    adw_view_stack_add_titled_with_icon(self->pages, layby_page_new(pages[i].type, self->document),
                                        pages[i].name, pages[i].title, pages[i].icon);
  layby_watch_typing(GTK_WINDOW(self));
}

static void add_canvases(LaybyMainWindow *self) {
  GtkWidget *map = layby_map_view_new(self->document);
  adw_bin_set_child(self->map_slot, map);
  gtk_box_append(self->notices, layby_roads_attach(self, LAYBY_MAP_VIEW(map)));
  adw_bin_set_child(self->chart_slot, layby_gantt_view_new(self->document));
}

static void add_plan(LaybyMainWindow *self) {
  layby_add_stop_actions(self);
  adw_bin_set_child(self->route_slot, layby_plan_panel_new(self->document, G_ACTION_MAP(self)));
  adw_bin_set_child(self->totals_slot, layby_totals_bar_new(self->document));
  gtk_box_append(self->notices, layby_problems_notice_new(self->document));
}

void layby_main_window_add_parts(LaybyMainWindow *self) {
  add_plan(self);
  add_pages(self);
  add_canvases(self);
  layby_add_import_actions(self);
  layby_add_study_actions(self);
}
