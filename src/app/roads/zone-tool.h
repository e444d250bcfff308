/* Drawing a zone on the map, and changing its outline. */
#pragma once

#include "app/map-view.h"

void layby_zone_tool_draw(LaybyMapView *map, LaybyDocument *document);
void layby_zone_tool_reshape(LaybyMapView *map, LaybyDocument *document, guint zone);
