#include "io/sheet/xlsx-formats.h"

#include "io/sheet/dates.h"

#include <math.h>

#define MS_A_DAY 86400000
#define EPOCH_1904 695056 /* as a Julian day */
#define LAST_SERIAL 2958465
/* Below this, a number with a time format is a time or a duration, whatever else it shows. */
#define FIRST_DATE 10
#define MOST_PADDING 15

LaybyNumberFormat layby_number_format_parse(const char *code) {
  LaybyNumberFormat format = {0};
  gboolean after_point = FALSE;
  for (const char *c = code; *c && *c != ';'; c++) {
    char letter = g_ascii_tolower(*c);
    if (letter == '"' || letter == '[') {
      const char *end = strchr(c + 1, letter == '"' ? '"' : ']');
      if (!end)
        break;
      format.time |=
          letter == '[' && end > c + 1 && strspn(c + 1, "hHmMsS") == (gsize)(end - c - 1);
      c = end;
    } else if (strchr("\\_*", letter) && c[1]) {
      c++;
    } else if (letter == '0') {
      *(after_point ? &format.decimals : &format.digits) += 1;
    }
    after_point |= letter == '.';
    format.time |= letter == 'h' || letter == 's';
    format.date |= letter == 'd' || letter == 'y';
  }
  return format;
}

LaybyNumberFormat layby_number_format_builtin(guint id) {
  return (LaybyNumberFormat){
      .date = (id >= 14 && id <= 17) || id == 22,
      .time = (id >= 18 && id <= 22) || (id >= 45 && id <= 47),
      .decimals = id == 2 || id == 4 ? 2 : 0,
  };
}

static LaybyText write_moment(LaybyNumberFormat format, double number, gboolean from_1904) {
  gint64 ms = llround(number * MS_A_DAY);
  /* A date takes up digits, and leaves the time a little off the second. */
  if (number >= FIRST_DATE)
    ms = (ms + 500) / 1000 * 1000;
  LaybyText text = {0};
  gsize length = 0;
  if (number >= FIRST_DATE) {
    text =
        layby_julian_text((from_1904 ? EPOCH_1904 : LAYBY_SERIAL_EPOCH) + (guint32)(ms / MS_A_DAY));
    length = strlen(text.text);
    ms %= MS_A_DAY;
    if (!format.time && ms == 0)
      return text;
    text.text[length++] = ' ';
  }
  g_strlcpy(text.text + length, layby_clock_exact_text((double)ms / 60000).text,
            sizeof text.text - length);
  if (g_str_has_suffix(text.text, ".000"))
    text.text[strlen(text.text) - 4] = '\0';
  return text;
}

LaybyText layby_number_format_apply(LaybyNumberFormat format, double number, gboolean from_1904) {
  if ((format.date || format.time) && number >= 0 && number <= LAST_SERIAL)
    return write_moment(format, number, from_1904);

  LaybyText text = layby_number_text(number);
  if (number < 0 || number >= 1e15)
    return text;
  if (format.digits > 1 && format.decimals == 0 && number == floor(number)) {
    g_snprintf(text.text, sizeof text.text, "%0*.0f", (int)MIN(format.digits, MOST_PADDING),
               number);
  } else if (format.decimals == 2 && number != floor(number)) {
    /* 8.30 is half past eight, where 8.3 may not be. */
    LaybyText fixed = layby_fixed_text(number, 2);
    text = g_ascii_strtod(fixed.text, NULL) == number ? fixed : text;
  }
  return text;
}
