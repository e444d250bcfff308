/* What OSRM's services have in common. */
#pragma once

#include "io/roads/server.h"
#include "model/place.h"

/* The reply of `service` for the points, if its code is Ok. Fails with LAYBY_ERROR_TOO_LARGE if the
 * server wants fewer points, and with LAYBY_ERROR_UNSUPPORTED if it finds no road for them. */
JsonNode *layby_osrm_request(LaybyServer *server, const char *service, const LaybyPoint *points,
                             guint n_points, const char *options, GCancellable *cancellable,
                             GError **error);
/* Reads `[longitude, latitude]`. */
gboolean layby_osrm_read_point(JsonNode *node, LaybyPoint *point);
