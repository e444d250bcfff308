/* The one way out for every format. Any thread may call these. */
#pragma once

#include "model/project.h"

#include <gio/gio.h>

/* What is being written: `.csv` is the plain CSV for a day, and the timetable for a plan. */
typedef enum {
  LAYBY_EXPORT_DAY = 1 << 0,
  LAYBY_EXPORT_PLAN = 1 << 1,
} LaybyExportKind;

typedef struct {
  const char *extension; /* `.xml`, in lower case; the longest that fits a path holds */
  const char *title;     /* translate with _(); NULL for one that menus leave out */
  LaybyExportKind kinds;
  /* Leaves `stream` open. A format for plans alone is only given a project that has one. */
  gboolean (*write)(const LaybyProject *project, GOutputStream *stream, GError **error);
  gboolean needs_degrees; /* not for a day in x, y */
  gboolean mapless;       /* it has no use for the shapes of roads */
  gboolean for_programs;  /* its sentences are English, whatever the locale */
} LaybyFormat;

/* In the order in which to offer them. */
const LaybyFormat *layby_formats(guint *n_formats);
/* The error is a G_OPTION_ERROR that lists the extensions there are. */
const LaybyFormat *layby_format_for_path(const char *path, LaybyExportKind kind, GError **error);

/* Finds, before there is a plan, what would keep layby_export() from writing `day` there. */
gboolean layby_export_check(const LaybyDay *day, const char *path, LaybyExportKind kind,
                            GError **error);
/* Writes the format that the extension names. A failure leaves what was at `path` as it was. */
gboolean layby_export(const LaybyProject *project, const char *path, LaybyExportKind kind,
                      GError **error);
/* Writes a day file, whatever the extension. */
gboolean layby_save(const LaybyProject *project, const char *path, GError **error);
