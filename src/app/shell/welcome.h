/* What a window shows before it has a day: ways to start, recent days and the samples. */
#pragma once

#include <adwaita.h>

#define LAYBY_TYPE_WELCOME (layby_welcome_get_type())
G_DECLARE_FINAL_TYPE(LaybyWelcome, layby_welcome, LAYBY, WELCOME, AdwBin)

GtkWidget *layby_welcome_new(void);
