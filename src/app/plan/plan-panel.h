/* The pane beside the map: every route, or the selected driver's day, and the unplanned beneath. */
#pragma once

#include "app/document.h"

#include <adwaita.h>

#define LAYBY_TYPE_PLAN_PANEL (layby_plan_panel_get_type())
G_DECLARE_FINAL_TYPE(LaybyPlanPanel, layby_plan_panel, LAYBY, PLAN_PANEL, AdwBin)

/* Adds win.show-routes, win.focus-plan and win.show-unplanned to `actions`. */
GtkWidget *layby_plan_panel_new(LaybyDocument *document, GActionMap *actions);
