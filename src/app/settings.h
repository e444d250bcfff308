/* What Layby remembers between runs. The keys are in data/org.layby.Layby.gschema.xml. */
#pragma once

#include <gio/gio.h>

/* The one settings object, which is not the caller's to free. */
GSettings *layby_settings(void);
