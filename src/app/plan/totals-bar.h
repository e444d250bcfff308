/* The plan in one line: vehicles, distance, hours, cost, emissions, savings, legality and the
 * unplanned. Each part opens what lies behind it. */
#pragma once

#include "app/document.h"

#include <adwaita.h>

#define LAYBY_TYPE_TOTALS_BAR (layby_totals_bar_get_type())
G_DECLARE_FINAL_TYPE(LaybyTotalsBar, layby_totals_bar, LAYBY, TOTALS_BAR, AdwBin)

GtkWidget *layby_totals_bar_new(LaybyDocument *document);
