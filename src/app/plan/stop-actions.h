/* The planner's say over the selected stop and route, as actions of the window: win.nudge,
 * win.move-to, win.fit, win.pin and win.lock. */
#pragma once

#include "app/main-window.h"

void layby_add_stop_actions(LaybyMainWindow *window);
/* Everywhere that the selected customer could go. */
GMenuModel *layby_move_menu_new(LaybyDocument *document);
