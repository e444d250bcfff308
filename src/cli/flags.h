/* The command line of one verb. */
#pragma once

#include "cli/cli.h"

/* `argv` begins with the verb. With --help it prints the help, and sets `helped`. */
gboolean layby_command_parse(LaybyCommand *command, const LaybyVerb *verb, char **argv,
                             gboolean *helped, GError **error);
void layby_command_clear(LaybyCommand *command);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LaybyCommand, layby_command_clear)
