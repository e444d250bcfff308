/* The row above the traffic chart: presets, the planner's own profiles, and CSV files. */
#pragma once

#include "app/pages/traffic-editor.h"

#define LAYBY_TYPE_TRAFFIC_LIBRARY (layby_traffic_library_get_type())
G_DECLARE_FINAL_TYPE(LaybyTrafficLibrary, layby_traffic_library, LAYBY, TRAFFIC_LIBRARY, GtkBox)

/* Names the traffic in `editor`, which is also where a choice goes. */
void layby_traffic_library_show(LaybyTrafficLibrary *self, LaybyTrafficEditor *editor);

/* `London`, the planner's own name for it, `Free flow` or `Drawn by hand`. */
const char *layby_traffic_title(const LaybyProfile *traffic);
/* What the profile rests on if it is a preset, else NULL. */
const char *layby_traffic_description(const LaybyProfile *traffic);
