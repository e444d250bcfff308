#include "io/sheet/numbers.h"

#include "io/sheet/words.h"

#include <math.h>

#define DIGITS "0123456789"
#define MAX_NUMBER_BYTES 64
/* No load, distance or time comes near it, and sums of such numbers stay exact enough. */
#define LARGEST 1e12

void layby_skip_spaces(const char **text) {
  while (g_unichar_isspace(g_utf8_get_char(*text)))
    *text = g_utf8_next_char(*text);
}

gboolean layby_skip_dash(const char **text) {
  gunichar c = g_utf8_get_char(*text);
  if (c != 0x2212 && g_unichar_type(c) != G_UNICODE_DASH_PUNCTUATION)
    return FALSE;
  *text = g_utf8_next_char(*text);
  return TRUE;
}

gboolean layby_skip_text(const char **text, const char *word) {
  if (g_ascii_strncasecmp(*text, word, strlen(word)) != 0)
    return FALSE;
  *text += strlen(word);
  return TRUE;
}

LaybyWord layby_scan_word(const char **text) {
  LaybyWord word = {0};
  const char *start = *text;
  while (g_unichar_isalpha(g_utf8_get_char(*text)) || g_unichar_ismark(g_utf8_get_char(*text)))
    *text = g_utf8_next_char(*text);
  if ((gsize)(*text - start) < sizeof word.text)
    memcpy(word.text, start, *text - start);
  return word;
}

gboolean layby_scan_whole(const char **text, guint least_digits, guint most_digits, guint *value) {
  gsize digits = strspn(*text, DIGITS);
  if (digits < least_digits || digits > most_digits)
    return FALSE;
  *value = (guint)g_ascii_strtoull(*text, NULL, 10);
  *text += digits;
  return TRUE;
}

static double skip_sign(const char **text) {
  if (layby_skip_dash(text))
    return -1;
  layby_skip_text(text, "+");
  return 1;
}

static gsize exponent_length(const char *text) {
  if (*text != 'e' && *text != 'E')
    return 0;
  gsize sign = text[1] == '-' || text[1] == '+';
  gsize digits = strspn(text + 1 + sign, DIGITS);
  return digits > 0 ? 1 + sign + digits : 0;
}

gboolean layby_scan_decimal(const char **text, const char *marks, LaybyDecimal *decimal) {
  const char *start = *text;
  gsize length = strspn(start, DIGITS);
  *decimal = (LaybyDecimal){.digits = length};
  if (start[length] && strchr(marks, start[length]) && g_ascii_isdigit(start[length + 1])) {
    decimal->mark = start[length];
    decimal->decimals = strspn(start + length + 1, DIGITS);
    length += 1 + decimal->decimals;
  }
  if (length == 0)
    return FALSE;
  length += exponent_length(start + length);
  if (length >= MAX_NUMBER_BYTES)
    return FALSE;

  char plain[MAX_NUMBER_BYTES] = {0};
  memcpy(plain, start, length);
  if (decimal->mark)
    plain[decimal->digits] = '.';
  decimal->value = g_ascii_strtod(plain, NULL);
  *text += length;
  return decimal->value < LARGEST;
}

/* Moves past a thousands mark that has three digits after it. */
static gboolean skip_group_mark(const char **text, char mark) {
  gunichar c = g_utf8_get_char(*text);
  if (c != (gunichar)mark && c != '\'' && c != 0x2019 && !g_unichar_isspace(c))
    return FALSE;
  if (strspn(g_utf8_next_char(*text), DIGITS) != 3)
    return FALSE;
  *text = g_utf8_next_char(*text);
  return TRUE;
}

static double read_with_mark(const char *text, const char *mark, const char **unit) {
  double sign = skip_sign(&text);
  char plain[2 * MAX_NUMBER_BYTES] = {0};
  gsize length = strspn(text, DIGITS);
  if (length >= MAX_NUMBER_BYTES)
    return NAN;
  memcpy(plain, text, length);
  text += length;
  if (length >= 1 && length <= 3 && plain[0] != '0')
    for (; length < MAX_NUMBER_BYTES && skip_group_mark(&text, *mark == '.' ? ',' : '.');
         length += 3, text += 3)
      memcpy(plain + length, text, 3);
  g_strlcpy(plain + length, text, sizeof plain - length);

  const char *end = plain;
  LaybyDecimal decimal;
  if (!layby_scan_decimal(&end, mark, &decimal))
    return NAN;
  text += end - plain - length;
  if (!decimal.mark)
    layby_skip_text(&text, mark);
  layby_skip_spaces(&text);
  if (*text) {
    const char *named = g_unichar_isalpha(g_utf8_get_char(text)) ? layby_words_unit(text) : NULL;
    if (!named)
      return NAN;
    *unit = named;
  }
  return sign * decimal.value + 0.0; /* adding zero turns -0 into 0 */
}

gboolean layby_cell_number(const LaybyCell *cell, LaybyTypedNumber *number) {
  number->unit = NULL;
  number->with_point = read_with_mark(cell->text, ".", &number->unit);
  number->with_comma =
      cell->exact ? number->with_point : read_with_mark(cell->text, ",", &number->unit);
  return !isnan(number->with_point) || !isnan(number->with_comma);
}

static char skip_compass(const char **text) {
  char letter = g_ascii_toupper(**text);
  if (!letter || !strchr("NSEW", letter) || g_ascii_isalpha((*text)[1]))
    return 0;
  (*text)++;
  return letter;
}

/* Minutes or seconds of arc, each known by the sign after it. */
static void scan_sixtieths(const char **text, const char *marks, const char *const *signs,
                           double parts_a_degree, LaybyAngle *angle) {
  const char *c = *text;
  LaybyDecimal part;
  layby_skip_spaces(&c);
  if (!layby_scan_decimal(&c, marks, &part) || part.value >= 60)
    return;
  for (; *signs; signs++)
    if (layby_skip_text(&c, *signs)) {
      angle->degrees += part.value / parts_a_degree;
      angle->decimals += 2 + part.decimals;
      *text = c;
      return;
    }
}

static gboolean scan_angle(const char **text, const char *marks, LaybyAngle *angle) {
  char compass = skip_compass(text);
  layby_skip_spaces(text);
  double sign = skip_sign(text);
  LaybyDecimal decimal;
  if (!layby_scan_decimal(text, marks, &decimal))
    return FALSE;
  *angle = (LaybyAngle){decimal.value, decimal.decimals, decimal.mark, compass};
  if (layby_skip_text(text, "°") || layby_skip_text(text, "º")) {
    scan_sixtieths(text, marks, (const char *[]){"'", "′", "’", NULL}, 60, angle);
    scan_sixtieths(text, marks, (const char *[]){"\"", "''", "″", "”", NULL}, 3600, angle);
  }
  const char *after = *text;
  layby_skip_spaces(&after);
  if (!compass && (angle->compass = skip_compass(&after)))
    *text = after;
  if (angle->compass == 'S' || angle->compass == 'W')
    sign = -1;
  angle->degrees = sign * angle->degrees + 0.0;
  return TRUE;
}

gboolean layby_cell_angle(const char *text, LaybyAngle *angle) {
  return scan_angle(&text, ".,", angle) && *text == '\0';
}

static gboolean scan_pair(const char *text, const char *marks, const char *ends,
                          LaybyAngle angles[2]) {
  text += strspn(text, "([{ ");
  if (!scan_angle(&text, marks, &angles[0]))
    return FALSE;
  const char *gap = text;
  layby_skip_spaces(&text);
  text += *text && strchr(",;/|", *text);
  layby_skip_spaces(&text);
  if (text == gap || !scan_angle(&text, marks, &angles[1]))
    return FALSE;
  text += strspn(text, ")]} ");
  return *text == '\0' || strchr(ends, *text);
}

static gboolean is_east_or_west(LaybyAngle angle) {
  return angle.compass == 'E' || angle.compass == 'W';
}

gboolean layby_cell_point(const char *text, LaybyAngle angles[2]) {
  /* Well-known text has the longitude first; a link to a map has the latitude first. */
  gboolean well_known = layby_skip_text(&text, "POINT");
  gboolean link = g_str_has_prefix(text, "http") && strpbrk(text, "@=");
  if (link)
    text = (strchr(text, '@') ? strchr(text, '@') : strrchr(text, '=')) + 1;
  const char *ends = link ? ",&" : "";
  /* `53,8` is one number, not two. */
  LaybyAngle one;
  if (layby_cell_angle(text, &one) ||
      (!scan_pair(text, ".", ends, angles) && !scan_pair(text, ",", ends, angles)))
    return FALSE;

  if (well_known || is_east_or_west(angles[0])) {
    LaybyAngle longitude = angles[0];
    angles[0] = angles[1];
    angles[1] = longitude;
  }
  if (well_known || link) {
    angles[0].compass = 'N';
    angles[1].compass = 'E';
  }
  return !is_east_or_west(angles[0]) && (!angles[1].compass || is_east_or_west(angles[1]));
}
