/* The application: its windows, its shortcuts and the actions that belong to no one day. */
#pragma once

#include <adwaita.h>

#define LAYBY_APP_ID "org.layby.Layby"

#define LAYBY_TYPE_APPLICATION (layby_application_get_type())
G_DECLARE_FINAL_TYPE(LaybyApplication, layby_application, LAYBY, APPLICATION, AdwApplication)

LaybyApplication *layby_application_new(void);
