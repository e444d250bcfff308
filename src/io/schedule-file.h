/* The schedule XML: a plan for other programs. data/schedule.xsd describes it. */
#pragma once

#include "model/project.h"

#include <gio/gio.h>

#define LAYBY_SCHEDULE_VERSION 1

gboolean layby_schedule_write(const LaybyProject *project, GOutputStream *stream, GError **error);

/* The plan with the times that the file states, audited and priced against `day`. A customer whom
 * the file does not mention is a fault of the plan, and is not listed as unserved. */
LaybyPlan *layby_schedule_read(GBytes *bytes, const char *name, const LaybyDay *day,
                               GPtrArray *warnings, GError **error);
