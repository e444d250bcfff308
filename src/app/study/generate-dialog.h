/* Asks for the recipe of a generated day, and loads that day into the main window. */
#pragma once

#include "app/main-window.h"

#define LAYBY_TYPE_GENERATE_DIALOG (layby_generate_dialog_get_type())
G_DECLARE_FINAL_TYPE(LaybyGenerateDialog, layby_generate_dialog, LAYBY, GENERATE_DIALOG, AdwWindow)

GtkWindow *layby_generate_dialog_new(LaybyMainWindow *main_window);
