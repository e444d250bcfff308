/* Orders that come in after the day was saved. */
#pragma once

#include "io/settings.h"
#include "model/project.h"

/* Adds the customers of the spreadsheet or day in `path` to the project's day, unserved. `given`
 * are the command's settings. */
gboolean layby_add_late_orders(LaybyProject *project, const char *path, const LaybySettings *given,
                               GError **error);
