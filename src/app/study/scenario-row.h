/* One plan in the Compare window. Its buttons activate `compare.reference`, `compare.use`,
 * `compare.rename` and `compare.remove` with the scenario's index. */
#pragma once

#include "model/project.h"
#include "study/figures.h"

#include <adwaita.h>

/* The index of the row that shows the current plan. */
#define LAYBY_CURRENT_PLAN (-1)

#define LAYBY_TYPE_SCENARIO_ROW (layby_scenario_row_get_type())
G_DECLARE_FINAL_TYPE(LaybyScenarioRow, layby_scenario_row, LAYBY, SCENARIO_ROW, GtkListBoxRow)

/* `columns` has a size group for each headline figure, and one more for the buttons. */
GtkWidget *layby_scenario_row_new(int index, GtkSizeGroup *const *columns);
/* Differences are measured from `reference`. */
void layby_scenario_row_show(LaybyScenarioRow *self, const LaybyScenario *scenario,
                             const LaybyFigures *reference);
