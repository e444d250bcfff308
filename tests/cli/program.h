/* Runs the real layby-cli in the test's own folder: see support/scratch.h. */
#pragma once

#include "support/scratch.h"

#include <gio/gio.h>

#define LAYBY_TEST_SEARCH "--iterations 300 --threads 1"

typedef struct {
  const char *out, *err; /* they last until the next run */
} LaybyTestRun;

/* `arguments` are split as a shell would, and the program must end with `status`. Each schedule
 * XML that it writes must fit the schema. */
LaybyTestRun layby_test_run(int status, const char *arguments, ...) G_GNUC_PRINTF(2, 3);
/* The same in two steps. stderr goes to `terminal` unless that is -1. */
GSubprocess *layby_test_start(const char *arguments, int terminal);
LaybyTestRun layby_test_wait(GSubprocess *process, int status);

/* The text of each node that an XPath finds in a file, with spaces between. */
const char *layby_test_query(const char *name, const char *path);
double layby_test_figure(const char *name, const char *path);
