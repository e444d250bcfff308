/* A CSV file of postcodes with their latitudes and longitudes. It is read a line at a time and only
 * the wanted rows are kept, so a whole country's table takes no memory to speak of. */
#pragma once

#include "io/roads/locate.h"

/* A LaybyLookup for each of `addresses`, in their order. The array does not free them. */
GPtrArray *layby_postcodes_look_up(const char *path, const GPtrArray *addresses,
                                   GCancellable *cancellable, GError **error);
