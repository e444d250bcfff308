#include "app/edits/typing.h"

#include "io/sheet/times.h"
#include "model/display.h"
#include "model/error.h"

#include <glib/gi18n.h>
#include <langinfo.h>
#include <math.h>
#include <string.h>

#define NOON 720
#define LATEST_TIME (3 * LAYBY_MINUTES_A_DAY)

gboolean layby_refuse(GError **error, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_propagate_error(error, g_error_new_valist(LAYBY_ERROR, LAYBY_ERROR_INVALID, format, arguments));
  va_end(arguments);
  return FALSE;
}

/* Where a point parts the thousands, 1.500 could be meant either way. */
static gboolean is_ambiguous(const char *text) {
  return g_str_equal(nl_langinfo(THOUSEP), ".") &&
         g_regex_match_simple("^\\s*[-+]?[1-9]\\d{0,2}\\.\\d{3}\\s*$", text, 0, 0);
}

gboolean layby_entered_number(const char *text, double least, double most, gboolean whole,
                              double *number, GError **error) {
  if (is_ambiguous(text))
    return layby_refuse(error, _("Enter thousands without a point, and decimals after a comma."));
  double value = 0;
  gboolean parsed = layby_display_parse(text, &value);
  if (parsed && value >= least && value <= most && (!whole || value == floor(value))) {
    *number = value;
    return TRUE;
  }

  g_autofree char *low = layby_entered_number_text(least, 3);
  g_autofree char *high = layby_entered_number_text(most, 3);
  if (most < LAYBY_VERY_MANY || fabs(value) > LAYBY_VERY_MANY)
    return layby_refuse(error,
                        whole ? _("Enter a whole number from %s to %s.")
                              : _("Enter a number from %s to %s."),
                        low, high);
  if (least <= -LAYBY_VERY_MANY)
    return layby_refuse(error, whole ? _("Enter a whole number.") : _("Enter a number."));
  if (whole)
    return layby_refuse(error, _("Enter a whole number, %s or more."), low);
  return layby_refuse(error, _("Enter a number, %s or more, such as %s."), low,
                      layby_display_quantity(1200.5).text);
}

char *layby_entered_number_text(double number, int decimals) {
  double scale = pow(10, decimals);
  return g_strdup(layby_display_quantity(round(number * scale) / scale).text);
}

/* NAN for what is no time of one day's work: a date, or `8.5`, which has two readings. */
static double minutes_of(LaybyTypedTime time, double if_missing) {
  if (time.form == LAYBY_TIME_MISSING)
    return if_missing;
  gboolean doubtful = time.form == LAYBY_TIME_BARE && time.number.decimals == 1;
  gboolean dated = time.dates[0] || time.dates[1];
  return doubtful || dated || time.minutes > LATEST_TIME ? NAN : time.minutes;
}

int layby_entered_windows(const char *text, LaybyWindow windows[LAYBY_MAX_WINDOWS]) {
  LaybyTypedWindow typed[LAYBY_MAX_WINDOWS];
  g_autofree char *trimmed = g_strstrip(g_strdup(text));
  int count = layby_cell_windows(trimmed, typed);
  for (int i = 0; i < count; i++) {
    LaybyWindow window = {minutes_of(typed[i].opens, 0), minutes_of(typed[i].closes, INFINITY)};
    /* `9-5` ends in the afternoon; `22-6` and `09:00-05:00` run through the night. */
    gboolean afternoon = typed[i].closes.form == LAYBY_TIME_BARE && !typed[i].closes.padded &&
                         window.opens <= NOON + 59;
    if (window.closes < window.opens)
      window.closes += afternoon ? NOON : LAYBY_MINUTES_A_DAY;
    if (!(window.closes >= window.opens))
      return -1;
    windows[i] = window;
  }
  return count;
}

gboolean layby_entered_hours(const char *text, gboolean endless, LaybyWindow *hours,
                             GError **error) {
  LaybyWindow windows[LAYBY_MAX_WINDOWS];
  if (layby_entered_windows(text, windows) != 1 || windows[0].closes == windows[0].opens ||
      (isinf(windows[0].closes) && !endless))
    return layby_refuse(error, _("Enter two times, such as 06:00-20:00."));
  *hours = windows[0];
  return TRUE;
}

gboolean layby_point_is_on_earth(LaybyPoint point) {
  return fabs(point.y) <= 90 && fabs(point.x) <= 180;
}

/* A comma may be a decimal mark, so it parts the two numbers only if nothing else does. */
static gboolean read_pair(const char *text, double *first, double *second) {
  static const char *const separators[] = {";", ", ", " ", "\t", ","};
  for (guint i = 0; i < G_N_ELEMENTS(separators); i++) {
    g_auto(GStrv) halves = g_strsplit(text, separators[i], 2);
    if (g_strv_length(halves) == 2)
      return layby_display_parse(halves[0], first) && layby_display_parse(halves[1], second);
  }
  return FALSE;
}

gboolean layby_entered_point(const char *text, gboolean geographic, LaybyPoint *point,
                             GError **error) {
  LaybyPoint read = {0};
  if (geographic ? read_pair(text, &read.y, &read.x) && layby_point_is_on_earth(read)
                 : read_pair(text, &read.x, &read.y) &&
                       MAX(fabs(read.x), fabs(read.y)) <= LAYBY_VERY_MANY) {
    *point = read;
    return TRUE;
  }
  g_autofree char *example = layby_entered_point_text(
      geographic ? (LaybyPoint){-1.549, 53.801} : (LaybyPoint){12.5, -3}, geographic);
  return layby_refuse(error,
                      geographic
                          ? _("Enter a latitude up to 90 and a longitude up to 180, such as %s")
                          : _("Enter x and y in km, such as %s"),
                      example);
}

char *layby_entered_point_text(LaybyPoint point, gboolean geographic) {
  g_autofree char *first = layby_entered_number_text(geographic ? point.y : point.x, 6);
  g_autofree char *second = layby_entered_number_text(geographic ? point.x : point.y, 6);
  gboolean decimal_comma = strchr(layby_display_quantity(0.5).text, ',') != NULL;
  return g_strjoin(decimal_comma ? "; " : ", ", first, second, NULL);
}

GStrv layby_entered_words(const char *text) {
  GStrv words = g_strsplit(text, strchr(text, ';') ? ";" : ",", -1);
  guint kept = 0;
  for (guint i = 0; words[i]; i++) {
    g_autofree char *word = g_strstrip(g_steal_pointer(&words[i]));
    if (*word && !g_strv_contains((const char *const *)words, word))
      words[kept++] = g_steal_pointer(&word);
  }
  return words;
}

char *layby_entered_words_text(char *const *words) {
  g_autofree char *run_on = g_strjoinv("", (char **)words);
  if (!strchr(run_on, ','))
    return g_strjoinv(", ", (char **)words);
  return words[1] ? g_strjoinv("; ", (char **)words) : g_strconcat(words[0], ";", NULL);
}
