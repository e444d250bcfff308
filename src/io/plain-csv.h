/* A day's places as the plain CSV. Its fleet, settings and plan are not in it. */
#pragma once

#include "model/project.h"

#include <gio/gio.h>

/* `id,name,lat,lon,demand,windows,service`, then a column for each further thing that the day has.
 * The rows are in the order of the day's matrix. */
gboolean layby_plain_csv_write(const LaybyProject *project, GOutputStream *stream, GError **error);
