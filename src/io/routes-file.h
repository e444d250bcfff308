/* Route files as the research field publishes them: `Route #1: 5 3 7`, with customers' ids.
 *
 * Layby adds what its days need: `Route #1 (Lorry 2):` names the vehicle, the depot's id between
 * two customers is a reload, and an id with spaces stands in double quotes. */
#pragma once

#include "model/project.h"

#include <gio/gio.h>

/* The sequences alone: follow with layby_plan_complete(). */
LaybyPlan *layby_routes_read(GBytes *bytes, const char *name, const LaybyDay *day, GError **error);
gboolean layby_routes_write(const LaybyProject *project, GOutputStream *stream, GError **error);
