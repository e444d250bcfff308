/* Addresses at a Nominatim server. It is sent the address and nothing else. */
#pragma once

#include "io/roads/locate.h"

/* Whether the server answers as Nominatim does. It sends none of the planner's data. */
gboolean layby_nominatim_test(LaybyServer *server, GCancellable *cancellable, GError **error);
/* From the cache if it can be. An address that is not found is no error. */
LaybyLookup *layby_nominatim_look_up(LaybyServer *server, const LaybyDay *day, const char *address,
                                     GCancellable *cancellable, GError **error);
