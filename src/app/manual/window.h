/* The manual's window: its contents or a search on the left, and a page on the right. */
#pragma once

#include <adwaita.h>

#define LAYBY_TYPE_MANUAL_WINDOW (layby_manual_window_get_type())
G_DECLARE_FINAL_TYPE(LaybyManualWindow, layby_manual_window, LAYBY, MANUAL_WINDOW, AdwWindow)

/* Opens it, or raises the one that is open. */
void layby_manual_window_present(GtkApplication *application);
