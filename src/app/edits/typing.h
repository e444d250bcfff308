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

/* Spells out `8-10, 1400 – 16.30` as `8:00-10:00;14:00-16:30`, and leaves alone what is no time. */
char *layby_entered_times(const char *text);
gboolean layby_entered_window(const char *text, LaybyWindow *window, GError **error);
/* Whether it opens and closes within two days. */
gboolean layby_entered_window_check(LaybyWindow window, GError **error);

/* Latitude and longitude, or x and y, as a map gives them: `53.801, -1.549`. */
gboolean layby_entered_point(const char *text, gboolean geographic, LaybyPoint *point,
                             GError **error);
char *layby_entered_point_text(LaybyPoint point, gboolean geographic);
gboolean layby_point_is_on_earth(LaybyPoint point);

/* Parted by semicolons if there are any, else by commas; without blanks and repeats. */
GStrv layby_entered_words(const char *text);
char *layby_entered_words_text(char *const *words);
