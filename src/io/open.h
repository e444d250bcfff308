/* The one way in for every kind of day. Any thread may call these. */
#pragma once

#include "io/settings.h"
#include "model/project.h"

typedef enum {
  LAYBY_DAY_FILE,    /* our own .layby */
  LAYBY_SPREADSHEET, /* CSV, TSV or xlsx, and whatever is none of the others */
  LAYBY_SOLOMON,
  LAYBY_VRPLIB,
  LAYBY_VRP_REP,
} LaybyDayKind;

/* Tells by the start of the file, and by its extension where that says nothing. */
gboolean layby_day_kind(const char *path, LaybyDayKind *kind, GError **error);

/* Reads the day, then applies `settings`. The project's plan, if it has one, is finished and
 * audited; it is timed afresh only if the settings changed the day. `settings` and `warnings` (see
 * layby_warn()) may be NULL. */
LaybyProject *layby_open(const char *path, const LaybySettings *settings, GPtrArray *warnings,
                         GError **error);

/* Whether the file starts as one for layby_open_plan() does, and not as a day. */
gboolean layby_holds_plan(const char *path);

/* A plan for `day`, finished and audited: a schedule XML with the times that it states, or a file
 * of `Route #1: 5 3 7` lines, timed afresh. */
LaybyPlan *layby_open_plan(const char *path, const LaybyDay *day, GPtrArray *warnings,
                           GError **error);
