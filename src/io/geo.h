/* A plan for maps and satnavs. The day's points are degrees. */
#pragma once

#include "model/project.h"

#include <gio/gio.h>

gboolean layby_gpx_write(const LaybyProject *project, GOutputStream *stream, GError **error);
gboolean layby_geojson_write(const LaybyProject *project, GOutputStream *stream, GError **error);
