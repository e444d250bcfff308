/* The places that are not on the map. For each, the planner picks a match, corrects the address or
 * places the pin. */
#pragma once

#include "app/map-view.h"
#include "app/roads/fetcher.h"

/* It closes itself when no such place is left. */
GtkWindow *layby_address_list_new(GtkWindow *parent, LaybyFetcher *fetcher, LaybyMapView *map);
