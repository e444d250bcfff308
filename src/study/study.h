/* A study: a grid of days, settings and seeds, read from one small file. Each line of the file is
 * an axis of the grid, and each combination of the axes' values is a run. */
#pragma once

#include "model/plan.h"

#include <gio/gio.h>

#define LAYBY_MAX_RUNS 100000

typedef struct {
  char *text;     /* as the file has it */
  char *path;     /* of the file that it names, or NULL */
  char *checksum; /* of that file's content, or NULL */
} LaybyAxisValue;

typedef struct {
  char *name;
  guint line;
  GArray *values; /* LaybyAxisValue; at least one */
  guint stride;   /* so many runs in a row share a value; the last axis changes fastest */
} LaybyAxis;

typedef struct {
  char *title;
  GPtrArray *axes;    /* LaybyAxis, in the file's order */
  GPtrArray *summary; /* those of `axes` that make the rows of the summary */
  guint n_runs;
} LaybyStudy;

/* Judges every name and value. The error lists each mistake with its line. */
LaybyStudy *layby_study_load(const char *path, GError **error);
void layby_study_free(LaybyStudy *study);

/* NULL if the study has no such line. */
LaybyAxis *layby_study_axis(const LaybyStudy *study, const char *name);

static inline const LaybyAxisValue *layby_axis_value(const LaybyAxis *axis, guint index) {
  return &g_array_index(axis->values, LaybyAxisValue, index);
}

/* Runs count from 0 here, and from 1 wherever people see them. */
static inline guint layby_axis_index(const LaybyAxis *axis, guint run) {
  return run / axis->stride % axis->values->len;
}

static inline const LaybyAxisValue *layby_run_value(const LaybyAxis *axis, guint run) {
  return layby_axis_value(axis, layby_axis_index(axis, run));
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyStudy, layby_study_free)
