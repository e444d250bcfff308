#include "io/numbers.h"

#include "model/units.h"

#include <math.h>

/* A double holds every whole number of so many digits, and its quotient by a power of ten is then
 * rounded just as strtod() would round it. */
#define EXACT_DIGITS 15
#define SHORT_DECIMALS 6
#define SHORT_SCALE 1000000

gboolean layby_scan_number(const char **cursor, double *number) {
  const char *first = *cursor + (**cursor == '-'), *at = first;
  double digits = 0, scale = 1;
  for (; g_ascii_isdigit(*at); at++)
    digits = 10 * digits + (*at - '0');
  if (at == first)
    return FALSE;
  if (*at == '.')
    for (at++; g_ascii_isdigit(*at); at++) {
      digits = 10 * digits + (*at - '0');
      scale *= 10;
    }

  if (at - first <= EXACT_DIGITS && *at != 'e' && *at != 'E') {
    *number = first == *cursor ? digits / scale : -digits / scale;
    *cursor = at;
    return TRUE;
  }
  char *end = NULL;
  *number = g_ascii_strtod(*cursor, &end);
  if (!isfinite(*number))
    return FALSE;
  *cursor = end;
  return TRUE;
}

void layby_append_number(GString *text, double number) {
  double scaled = round(fabs(number) * SHORT_SCALE);
  if (!(scaled < 1e15) || scaled / SHORT_SCALE != fabs(number)) {
    g_string_append(text, isfinite(number) ? layby_number_text(number).text : "null");
    return;
  }

  guint64 digits = (guint64)scaled;
  int decimals = SHORT_DECIMALS;
  for (; decimals > 0 && digits % 10 == 0; decimals--)
    digits /= 10;
  char buffer[24], *end = buffer + sizeof buffer, *at = end;
  for (int place = 0; digits > 0 || place <= decimals; place++, digits /= 10) {
    if (place == decimals && decimals > 0)
      *--at = '.';
    *--at = (char)('0' + digits % 10);
  }
  if (number < 0)
    *--at = '-';
  g_string_append_len(text, at, end - at);
}
