/* The days last opened or saved. They are the settings' `recent-days`, which signals changes. */
#pragma once

#include <gio/gio.h>

/* GFile, the latest first. */
GPtrArray *layby_recent_days(void);
void layby_recent_add(GFile *file);
void layby_recent_remove(GFile *file);
