/* Our own .layby file: all of a project, exactly. data/layby.xsd describes it. */
#pragma once

#include "model/project.h"

#include <gio/gio.h>

#define LAYBY_DAY_FILE_VERSION 1

gboolean layby_day_file_write(const LaybyProject *project, GOutputStream *stream, GError **error);
/* Its plans are finished and audited. */
LaybyProject *layby_day_file_read(GBytes *bytes, const char *name, GError **error);
