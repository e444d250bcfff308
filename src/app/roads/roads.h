/* Where roads, addresses, the base map and zones join a window. Its actions:
 *
 *   win.fetch-roads, win.straight-lines
 *   win.look-up-addresses, win.review-addresses
 *   win.draw-zone, win.reshape-zone (i: the zone's index)
 *
 * and, for the bar, win.cancel-fetch, win.retry-fetch and win.plan-without-fetch. */
#pragma once

#include "app/main-window.h"
#include "app/map-view.h"

/* Returns the bar, which goes under the header. */
GtkWidget *layby_roads_attach(LaybyMainWindow *window, LaybyMapView *map);

/* Ask before starting a search. TRUE if places lack road distances that the chosen server can give:
 * they are then fetched, and `action` of the window, a static string, is activated again. */
gboolean layby_roads_hold_search(LaybyMainWindow *window, const char *action);
