/* Keeps a document's plan drawn along the roads: whenever it has come to rest with legs that lack
 * shapes, they are fetched from the server that gave the day its distances.
 *
 * Signals:
 *   failed (const char *message)  once, and not again until the next search has ended */
#pragma once

#include "app/document.h"

#define LAYBY_TYPE_SHAPE_FOLLOWER (layby_shape_follower_get_type())
G_DECLARE_FINAL_TYPE(LaybyShapeFollower, layby_shape_follower, LAYBY, SHAPE_FOLLOWER, GObject)

LaybyShapeFollower *layby_shape_follower_new(LaybyDocument *document);
