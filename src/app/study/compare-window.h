/* The current plan and the project's scenarios, side by side. */
#pragma once

#include "app/main-window.h"

#define LAYBY_TYPE_COMPARE_WINDOW (layby_compare_window_get_type())
G_DECLARE_FINAL_TYPE(LaybyCompareWindow, layby_compare_window, LAYBY, COMPARE_WINDOW, AdwWindow)

GtkWindow *layby_compare_window_new(LaybyMainWindow *main_window);
