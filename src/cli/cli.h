/* What the verbs of layby-cli share. A verb is one file, and one row of the table in cli.c. */
#pragma once

#include "io/export.h"
#include "io/settings.h"
#include "solver/solver.h"

typedef enum {
  LAYBY_EXIT_DONE = 0,
  LAYBY_EXIT_REFUSED = 1, /* the input was refused, or a file could not be written */
  LAYBY_EXIT_USAGE = 2,
  LAYBY_EXIT_SHORT = 3, /* done, but customers are unserved or a rule is broken */
} LaybyExit;

/* The groups of flags that a verb takes besides its own. */
typedef enum {
  LAYBY_FLAGS_SETTINGS = 1 << 0,
  LAYBY_FLAGS_SEARCH = 1 << 1,
  LAYBY_FLAGS_OUTPUTS = 1 << 2,
  LAYBY_FLAGS_SAY = 1 << 3, /* see say.h */
} LaybyFlagGroups;

/* One run of a verb, with its command line read. */
typedef struct {
  GStrv arguments; /* those that are not flags, after the verb */
  LaybySettings *settings;
  LaybySearch search;
  GStrv outputs; /* each -o; never NULL */
  gint64 began;  /* monotonic time */
} LaybyCommand;

typedef struct {
  const char *name;
  const char *arguments; /* as the help shows them: `DAY ROUTES` */
  const char *summary;   /* translate with _() */
  guint fewest_arguments, most_arguments;
  LaybyFlagGroups groups;
  const GOptionEntry *flags; /* its own; may be NULL */
  /* With an error, what it returns does not count: a G_OPTION_ERROR is LAYBY_EXIT_USAGE, and any
   * other LAYBY_EXIT_REFUSED. */
  LaybyExit (*run)(const LaybyCommand *command, GError **error);
} LaybyVerb;

extern const LaybyVerb layby_solve_verb;
extern const LaybyVerb layby_retime_verb;
extern const LaybyVerb layby_check_verb;
extern const LaybyVerb layby_fit_verb;
extern const LaybyVerb layby_export_verb;
extern const LaybyVerb layby_convert_verb;
extern const LaybyVerb layby_generate_verb;
extern const LaybyVerb layby_compare_verb;
extern const LaybyVerb layby_stress_verb;
extern const LaybyVerb layby_study_verb;

int layby_cli_main(int argc, char **argv);

/* Sets a G_OPTION_ERROR, and returns FALSE. */
gboolean layby_usage_error(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* A flag's value as a whole number from 1 to `most`, or a usage error. */
gboolean layby_parse_flag_count(const char *flag, const char *text, guint most, guint *count,
                                GError **error);
/* One line on stderr that is written over, if that is a terminal. `done` is 0 to 1. */
gboolean layby_progress_is_shown(void);
void layby_show_progress(double done, const char *text);
void layby_clear_progress(void);
/* Prints each of `warnings` on stderr. */
void layby_print_warnings(const char *const *warnings, guint n_warnings);
/* The same for an array that layby_warn() filled, which is then emptied. */
void layby_flush_warnings(GPtrArray *warnings);

/* Opens the day that the first argument names, with the settings applied and the warnings printed.
 * It fails too if an output could not be written as `kind`. */
LaybyProject *layby_command_open(const LaybyCommand *command, LaybyExportKind kind, GError **error);
/* Makes the plan in `path`, a schedule or a route file, the project's. If `path` is NULL, the day
 * must have a plan of its own. */
gboolean layby_command_open_plan(const LaybyCommand *command, LaybyProject *project,
                                 const char *path, GError **error);
/* Searches for a plan if the project has none. */
gboolean layby_command_need_plan(const LaybyCommand *command, LaybyProject *project,
                                 GError **error);
/* Warns of what cannot be meant in the day. */
void layby_print_problems(const LaybyDay *day, const LaybyPlan *plan);
/* Writes every output that it can. The error names each that failed. */
gboolean layby_command_write(const LaybyCommand *command, const LaybyProject *project,
                             LaybyExportKind kind, GError **error);
/* The same for the day alone, with a line on stdout for each file. It gives the exit code. */
LaybyExit layby_command_write_day(const LaybyCommand *command, const LaybyProject *project,
                                  GError **error);
/* Makes `plan` the project's, writes the outputs, prints the summary, and gives the exit code. */
LaybyExit layby_command_finish(const LaybyCommand *command, LaybyProject *project,
                               const LaybyPlan *plan, GError **error);

/* From the first call on, Ctrl+C or SIGTERM cancels this instead of ending the program; a second
 * one ends it. It is not the caller's to free. */
GCancellable *layby_interruption(void);
