#include "io/sheet/dates.h"

#include "io/sheet/numbers.h"
#include "io/sheet/words.h"

static guint32 to_julian(guint year, guint month, guint day) {
  GDate date;
  year += year < 100 ? 2000 : 0;
  if (month > 12 || day > 31 || !g_date_valid_dmy(day, month, year))
    return 0;
  g_date_clear(&date, 1);
  g_date_set_dmy(&date, day, month, year);
  return g_date_get_julian(&date);
}

static gboolean scan_in_figures(const char **text, guint32 dates[2]) {
  guint first, second, third;
  if (!layby_scan_whole(text, 1, 4, &first) || !**text || !strchr("-./", **text))
    return FALSE;
  char mark = *(*text)++;
  if (!layby_scan_whole(text, 1, 2, &second) || *(*text)++ != mark ||
      !layby_scan_whole(text, 1, 4, &third))
    return FALSE;
  if (first > 31) {
    dates[0] = dates[1] = to_julian(first, second, third);
  } else {
    dates[0] = to_julian(third, second, first);
    dates[1] = mark == '.' ? 0 : to_julian(third, first, second);
  }
  return dates[0] || dates[1];
}

static void skip_gap(const char **text) {
  *text += strspn(*text, " -./,");
  layby_skip_text(text, "de ");
}

static gboolean scan_with_name(const char **text, guint32 dates[2]) {
  guint day, year;
  gboolean day_first = layby_scan_whole(text, 1, 2, &day);
  if (day_first)
    skip_gap(text);
  guint month = g_ascii_isalpha(**text) ? layby_words_month(layby_scan_word(text).text) : 0;
  skip_gap(text);
  if (month == 0 || (!day_first && !layby_scan_whole(text, 1, 2, &day)))
    return FALSE;
  skip_gap(text);
  /* In `22 Dec 10:00`, the 10 is no year. */
  if (!layby_scan_whole(text, 2, 4, &year) || (**text && !strchr(" ,", **text)))
    return FALSE;
  dates[0] = dates[1] = to_julian(year, month, day);
  return dates[0] != 0;
}

gboolean layby_scan_date(const char **text, guint32 dates[2]) {
  const char *figures = *text, *named = *text;
  if (scan_in_figures(&figures, dates))
    *text = figures;
  else if (scan_with_name(&named, dates))
    *text = named;
  else
    return FALSE;
  return TRUE;
}

LaybyText layby_julian_text(guint32 julian) {
  GDate date;
  LaybyText text;
  g_date_clear(&date, 1);
  g_date_set_julian(&date, julian);
  g_snprintf(text.text, sizeof text.text, "%04u-%02u-%02u", g_date_get_year(&date),
             g_date_get_month(&date), g_date_get_day(&date));
  return text;
}
