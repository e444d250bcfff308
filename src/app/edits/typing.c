#include "app/edits/typing.h"

#include "model/display.h"
#include "model/error.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

gboolean layby_refuse(GError **error, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_propagate_error(error, g_error_new_valist(LAYBY_ERROR, LAYBY_ERROR_INVALID, format, arguments));
  va_end(arguments);
  return FALSE;
}

gboolean layby_entered_number(const char *text, double least, double most, gboolean whole,
                              double *number, GError **error) {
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

static void append_time(GString *times, char *time) {
  size_t digits = strspn(g_strstrip(time), "0123456789");
  if (digits > 0 && digits <= 2 && time[digits] == '.')
    time[digits] = ':';

  if (time[digits] != '\0' || digits == 0 || digits > 4)
    g_string_append(times, time);
  else if (digits <= 2)
    g_string_append_printf(times, "%s:00", time);
  else
    g_string_append_printf(times, "%.*s:%s", (int)digits - 2, time, time + digits - 2);
}

char *layby_entered_times(const char *text) {
  g_autoptr(GString) plain = g_string_new(text);
  g_string_replace(plain, "–", "-", 0);
  g_strdelimit(plain->str, ",", ';');

  GString *times = g_string_new(NULL);
  for (const char *rest = plain->str; *rest;) {
    size_t length = strcspn(rest, "-;");
    g_autofree char *time = g_strndup(rest, length);
    append_time(times, time);
    rest += length;
    if (*rest)
      g_string_append_c(times, *rest++);
  }
  return g_string_free(times, FALSE);
}

gboolean layby_entered_window_check(LaybyWindow window, GError **error) {
  return window.closes <= 2 * LAYBY_MINUTES_A_DAY ||
         layby_refuse(error, _("Enter times up to 48:00, the end of the next day."));
}

gboolean layby_entered_window(const char *text, LaybyWindow *window, GError **error) {
  g_autofree char *times = layby_entered_times(text);
  LaybyWindow read = {0};
  if (!layby_window_parse(times, &read))
    return layby_refuse(error, _("Enter two times, such as 06:00-20:00."));
  if (!layby_entered_window_check(read, error))
    return FALSE;
  *window = read;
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
