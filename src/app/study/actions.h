#pragma once

#include "app/main-window.h"

/* Gives the window `win.new-generated`, `win.compare` and `win.stress-test`. */
void layby_add_study_actions(LaybyMainWindow *window);
