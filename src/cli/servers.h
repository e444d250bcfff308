/* Roads and addresses on the command line: --osrm, --geocoder, --postcodes and their like. */
#pragma once

#include "cli/cli.h"

GOptionGroup *layby_server_flags(void);

/* Finds the addresses and fetches the road distances that the flags ask for, and times the
 * project's plan again if that changes its day. */
gboolean layby_fetch_for_day(const LaybyCommand *command, LaybyProject *project, GError **error);
/* What that took, which is not charged to --time. */
double layby_seconds_fetching(void);
/* With --osrm, gives the day its plan's shapes if an output draws them. A fault is only a warning.
 */
void layby_fetch_for_outputs(const LaybyCommand *command, LaybyProject *project);
