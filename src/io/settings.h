/* Settings by name, in the words that the command line and study files share. Each overrides what
 * a day holds.
 *
 * A name or value that is not of the right form gives a G_OPTION_ERROR; a value that is, but cannot
 * be, such as a speed of 0, gives a LAYBY_ERROR. */
#pragma once

#include "model/day.h"

typedef struct {
  const char *name;  /* `rules`, without dashes in front */
  const char *value; /* what --help shows for it; NULL for a switch, which takes `yes` or `no` */
  const char *help;  /* translate with _() */
  /* NULL for a setting that only says how a file is read. */
  gboolean (*apply)(LaybyDay *day, const char *text, GError **error);
  /* Judges the text alone, where `apply` is NULL or depends on the day. */
  gboolean (*check)(const char *text, GError **error);
} LaybySetting;

const LaybySetting *layby_settings_known(guint *n_settings);
/* NULL if there is none of that name. */
const LaybySetting *layby_setting_find(const char *name);

/* The settings that were chosen, each with its text. */
typedef struct LaybySettings LaybySettings;

LaybySettings *layby_settings_new(void);
void layby_settings_free(LaybySettings *settings);

/* Refuses what is wrong whatever the day. The last text for a name holds. */
gboolean layby_settings_set(LaybySettings *settings, const char *name, const char *text,
                            GError **error);
/* NULL if it was not chosen, or if `settings` is NULL. */
const char *layby_settings_get(const LaybySettings *settings, const char *name);
/* FALSE if `depot` was not chosen. */
gboolean layby_settings_depot(const LaybySettings *settings, LaybyPoint *point);

/* Whether any was chosen that does more than say how a file is read. */
gboolean layby_settings_change_day(const LaybySettings *settings);
/* Changes the caller's own copy of a day; after an error it may be half changed. layby_open() has
 * done this already for a day that it read with these settings. */
gboolean layby_settings_apply(const LaybySettings *settings, LaybyDay *day, GError **error);

/* Whether `text` is a day of the calendar, written as `2026-12-22`. */
gboolean layby_is_date(const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybySettings, layby_settings_free)
