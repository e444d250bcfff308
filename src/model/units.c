#include "model/units.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define MILLISECONDS_A_MINUTE 60000
#define MAX_HOURS 9999

gboolean layby_number_parse(const char *text, double *number) {
  while (g_ascii_isspace(*text))
    text++;
  /* strtod would also take hexadecimal, "inf" and "nan". */
  const char *end = text + strspn(text, "+-.0123456789eE");
  char *parsed = NULL;
  double value = g_ascii_strtod(text, &parsed);
  if (parsed == text || parsed != end || !isfinite(value))
    return FALSE;
  while (g_ascii_isspace(*end))
    end++;
  if (*end != '\0')
    return FALSE;
  *number = value;
  return TRUE;
}

LaybyText layby_number_text(double number) {
  static const char *const formats[] = {"%.15g", "%.16g", "%.17g"};
  LaybyText result;
  for (guint i = 0; i < G_N_ELEMENTS(formats); i++) {
    g_ascii_formatd(result.text, sizeof result.text, formats[i], number + 0.0);
    if (g_ascii_strtod(result.text, NULL) == number)
      break;
  }
  return result;
}

LaybyText layby_fixed_text(double number, int decimals) {
  if (fabs(number) > 1e20)
    return layby_number_text(number);
  LaybyText result;
  char format[16];
  g_snprintf(format, sizeof format, "%%.%df", decimals);
  gboolean rounds_to_zero = fabs(number) < 0.5 * pow(10, -decimals);
  g_ascii_formatd(result.text, sizeof result.text, format, rounds_to_zero ? 0.0 : number);
  return result;
}

static gboolean read_digits(const char **text, int fewest, int most, int *value) {
  int count = 0;
  for (*value = 0; count < most && g_ascii_isdigit(**text); count++)
    *value = *value * 10 + (*(*text)++ - '0');
  return count >= fewest;
}

/* Reads a time and the spaces around it, and moves `text` past them. */
static gboolean read_clock(const char **text, double *time) {
  const char *at = *text + strspn(*text, " \t");
  int hours = 0, minutes = 0, seconds = 0;
  double milliseconds = 0;
  if (!read_digits(&at, 1, 4, &hours) || *at++ != ':' || !read_digits(&at, 2, 2, &minutes))
    return FALSE;
  if (*at == ':') {
    at++;
    if (!read_digits(&at, 2, 2, &seconds))
      return FALSE;
    if (*at == '.' && g_ascii_isdigit(at[1])) {
      double weight = 1000;
      for (at++; g_ascii_isdigit(*at); at++) {
        weight /= 10;
        milliseconds += weight * (*at - '0');
      }
    }
  }
  if (minutes > 59 || seconds > 59)
    return FALSE;
  *time = (((hours * 60.0 + minutes) * 60 + seconds) * 1000 + milliseconds) / MILLISECONDS_A_MINUTE;
  *text = at + strspn(at, " \t");
  return TRUE;
}

gboolean layby_clock_parse(const char *text, double *time) {
  double value = 0;
  if (!read_clock(&text, &value) || *text != '\0')
    return FALSE;
  *time = value;
  return TRUE;
}

LaybyText layby_clock_text(double time) {
  LaybyText result = {"--:--"};
  if (isfinite(time)) {
    double whole = round(time);
    int minutes = (int)(whole - floor(whole / LAYBY_MINUTES_A_DAY) * LAYBY_MINUTES_A_DAY);
    g_snprintf(result.text, sizeof result.text, "%02d:%02d", minutes / 60, minutes % 60);
  }
  return result;
}

LaybyText layby_clock_exact_text(double time) {
  LaybyText result;
  gint64 total = llround(fmin(fmax(time, 0), MAX_HOURS * 60.0) * MILLISECONDS_A_MINUTE);
  int minutes = (int)(total / MILLISECONDS_A_MINUTE);
  int milliseconds = (int)(total % MILLISECONDS_A_MINUTE);
  g_snprintf(result.text, sizeof result.text, "%02d:%02d:%02d.%03d", minutes / 60, minutes % 60,
             milliseconds / 1000, milliseconds % 1000);
  return result;
}

LaybyText layby_clock_short_text(double time) {
  LaybyText result = layby_clock_exact_text(time);
  size_t length = strlen(result.text);
  if (g_str_has_suffix(result.text, ":00.000"))
    result.text[length - strlen(":00.000")] = '\0';
  else if (g_str_has_suffix(result.text, ".000"))
    result.text[length - strlen(".000")] = '\0';
  return result;
}

LaybyText layby_duration_text(double minutes) {
  LaybyText result = {"∞"};
  if (!isfinite(minutes))
    return result;
  int whole = (int)round(fmin(fabs(minutes), G_MAXINT / 2.0));
  result.text[0] = '-';
  gsize sign = minutes < 0 && whole > 0;
  char *text = result.text + sign;
  gsize room = sizeof result.text - sign;
  if (whole < 60)
    g_snprintf(text, room, _("%d min"), whole);
  else if (whole % 60 == 0)
    g_snprintf(text, room, _("%d h"), whole / 60);
  else
    g_snprintf(text, room, _("%d h %d min"), whole / 60, whole % 60);
  return result;
}

gboolean layby_window_parse(const char *text, LaybyWindow *window) {
  LaybyWindow read = {0};
  if (!read_clock(&text, &read.opens) || *text++ != '-' || !layby_clock_parse(text, &read.closes))
    return FALSE;
  if (read.closes < read.opens)
    read.closes += LAYBY_MINUTES_A_DAY;
  if (read.closes < read.opens)
    return FALSE;
  *window = read;
  return TRUE;
}

LaybyText layby_window_text(LaybyWindow window) {
  double closes = window.closes;
  if (closes > LAYBY_MINUTES_A_DAY && closes - LAYBY_MINUTES_A_DAY < window.opens - 1)
    closes -= LAYBY_MINUTES_A_DAY;
  LaybyText result;
  g_snprintf(result.text, sizeof result.text, "%s-%s", layby_clock_short_text(window.opens).text,
             layby_clock_short_text(closes).text);
  return result;
}
