/* Orders that come in after the day was saved. */
#pragma once

#include "model/project.h"

/* Adds the customers of the spreadsheet or day in `path` to the project's day, unserved. */
gboolean layby_add_late_orders(LaybyProject *project, const char *path, GError **error);
