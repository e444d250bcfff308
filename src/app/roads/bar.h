/* The bar under the header that says what the day still needs from a server, shows a job's
 * progress, and says why one failed. It is hidden while it has nothing to say. */
#pragma once

#include "app/roads/fetcher.h"

#include <adwaita.h>

#define LAYBY_TYPE_ROADS_BAR (layby_roads_bar_get_type())
G_DECLARE_FINAL_TYPE(LaybyRoadsBar, layby_roads_bar, LAYBY, ROADS_BAR, AdwBin)

GtkWidget *layby_roads_bar_new(LaybyFetcher *fetcher);
