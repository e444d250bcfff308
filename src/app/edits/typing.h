/* Values as a planner types them. Each error says what would be right. */
#pragma once

#include "model/place.h"

/* Sets LAYBY_ERROR_INVALID, and returns FALSE. */
gboolean layby_refuse(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* A limit of LAYBY_VERY_MANY, or minus that, is named only to someone who passes it. */
#define LAYBY_VERY_MANY 1e9
gboolean layby_entered_number(const char *text, double least, double most, gboolean whole,
                              double *number, GError **error);
/* For an entry, rounded. */
char *layby_entered_number_text(double number, int decimals);

/* Whatever a spreadsheet's cell may say: `8-10, 14:30-16`, `9am to 5pm`, `before 12`. One time
 * alone is a window of no length, and `from 14:00` closes at INFINITY. Returns their number, or -1.
 */
int layby_entered_windows(const char *text, LaybyWindow windows[LAYBY_MAX_WINDOWS]);
/* One window with some length. It has an end unless `endless` allows none. */
gboolean layby_entered_hours(const char *text, gboolean endless, LaybyWindow *hours,
                             GError **error);

/* Latitude and longitude, or x and y, as a map gives them: `53.801, -1.549`. */
gboolean layby_entered_point(const char *text, gboolean geographic, LaybyPoint *point,
                             GError **error);
char *layby_entered_point_text(LaybyPoint point, gboolean geographic);
gboolean layby_point_is_on_earth(LaybyPoint point);

/* Parted by semicolons if there are any, else by commas; without blanks and repeats. */
GStrv layby_entered_words(const char *text);
char *layby_entered_words_text(char *const *words);
