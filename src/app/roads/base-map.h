/* Tiles from the server in Preferences, beneath the map. They only follow the map's viewport and
 * get no input, so the gestures are the map's own with and without them. */
#pragma once

#include "app/map-view.h"

void layby_base_map_attach(LaybyMapView *map, LaybyDocument *document);
