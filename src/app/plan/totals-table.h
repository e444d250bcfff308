#pragma once

#include "model/project.h"

#include <gtk/gtk.h>

/* Every total of a plan: in all, for each delivery, and against `baseline`, which may be NULL. */
GtkWidget *layby_totals_table_new(const LaybyDay *day, const LaybyTotals *totals,
                                  const LaybyScenario *baseline);
