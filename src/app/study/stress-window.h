/* The stress test of the current plan. While it shows, it follows every change to the plan. */
#pragma once

#include "app/main-window.h"

#define LAYBY_TYPE_STRESS_WINDOW (layby_stress_window_get_type())
G_DECLARE_FINAL_TYPE(LaybyStressWindow, layby_stress_window, LAYBY, STRESS_WINDOW, AdwWindow)

GtkWindow *layby_stress_window_new(LaybyMainWindow *main_window);
