/* The planner's say on the command line: --lock, --unlock, --pin and --unpin. */
#pragma once

#include "model/project.h"

extern const GOptionEntry layby_say_flags[];

/* Applies what was given. A pinned customer who is on another vehicle is taken off it. */
gboolean layby_apply_say(LaybyProject *project, GError **error);

/* The customer's index; -1 and an error if the day has none with that id. */
int layby_require_customer(const LaybyDay *day, const char *id, GError **error);
