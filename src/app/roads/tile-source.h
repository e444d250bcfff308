/* Tiles for libshumate, by way of Layby's own client and cache. libshumate 1.0's downloader will
 * not do: it cannot be given the User-Agent that the tile usage policy asks for, and it would cache
 * a login page as a tile. */
#pragma once

#include "io/roads/server.h"

#include <shumate/shumate.h>

#define LAYBY_MAX_TILE_ZOOM 19

/* Cuts an address with {z}, {x} and {y} in it into its server's URL, which is returned, and the
 * `pattern` of a tile below that. `pattern` may be NULL. */
char *layby_tile_url_split(const char *url, char **pattern, GError **error);
/* Blocks, and asks the server even for a tile that is in the cache. */
GdkTexture *layby_tile_download(LaybyServer *server, const char *pattern, guint zoom, guint x,
                                guint y, GCancellable *cancellable, GError **error);

/* Signals:
 *   filled ()  a tile has its picture */
#define LAYBY_TYPE_TILE_SOURCE (layby_tile_source_get_type())
G_DECLARE_FINAL_TYPE(LaybyTileSource, layby_tile_source, LAYBY, TILE_SOURCE, ShumateMapSource)

/* `url` must be one that layby_tile_url_split() takes. */
LaybyTileSource *layby_tile_source_new(const char *url);
