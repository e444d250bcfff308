/* What the tests of readers and writers share. */
#pragma once

#include "io/export.h"
#include "io/open.h"
#include "model/error.h"
#include "support/scratch.h"

/* One wrong edit of a sound file, and what the reader must say to it. */
typedef struct {
  const char *old, *replacement;
  guint line;
  const char *message;
} LaybyTestMistake;

/* Opens `text` as a file called `name`, which must succeed. */
LaybyProject *layby_test_open(const char *name, const char *text);
void layby_test_assert_refusal(const GError *error, const char *name, guint line,
                               const char *message);
void layby_test_refuses(const char *name, const char *text, const LaybyTestMistake *mistakes,
                        guint n);
/* The file is refused wherever it is cut before `last`, the end of what it needs. */
void layby_test_refuses_cuts(const char *name, const char *text, const char *last);

/* The text of the export called `name`. */
const char *layby_test_export(const LaybyProject *project, const char *name, LaybyExportKind kind);
/* One of the files within a workbook. */
char *layby_test_unzip(const char *name, const char *member);
/* Against a schema in data/. */
void layby_test_assert_valid(const char *name, const char *schema);

/* A random day with its customers dealt out to routes, legal or not, and some left unserved. */
LaybyProject *layby_test_random_project(GRand *random);
