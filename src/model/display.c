#include "model/display.h"

#include <glib/gi18n.h>
#include <langinfo.h>
#include <math.h>
#include <stdio.h>

#define KM_A_MILE 1.609344

static int use_miles;

void layby_display_use_miles(gboolean miles) {
  g_atomic_int_set(&use_miles, miles);
}

gboolean layby_display_uses_miles(void) {
  return g_atomic_int_get(&use_miles);
}

double layby_display_from_km(double km) {
  return layby_display_uses_miles() ? km / KM_A_MILE : km;
}

double layby_display_to_km(double shown) {
  return layby_display_uses_miles() ? shown * KM_A_MILE : shown;
}

const char *layby_display_distance_unit(void) {
  return layby_display_uses_miles() ? _("mi") : _("km");
}

const char *layby_display_speed_unit(void) {
  return layby_display_uses_miles() ? _("mph") : _("km/h");
}

LaybyText layby_display_number(double number, int decimals) {
  if (!(fabs(number) < 1e15))
    return layby_display_quantity(number);
  LaybyText result;
  gboolean rounds_to_zero = fabs(number) < 0.5 * pow(10, -decimals);
  g_snprintf(result.text, sizeof result.text, "%'.*f", decimals, rounds_to_zero ? 0.0 : number);
  return result;
}

LaybyText layby_display_quantity(double number) {
  LaybyText result = {"∞"};
  if (isfinite(number))
    g_snprintf(result.text, sizeof result.text, "%.10g", number + 0.0);
  return result;
}

static LaybyText with_unit(double km, int decimals, const char *unit) {
  LaybyText result;
  g_snprintf(result.text, sizeof result.text, "%s %s",
             layby_display_number(layby_display_from_km(km), decimals).text, unit);
  return result;
}

LaybyText layby_display_distance(double km, int decimals) {
  return with_unit(km, decimals, layby_display_distance_unit());
}

LaybyText layby_display_speed(double km_an_hour) {
  return with_unit(km_an_hour, 0, layby_display_speed_unit());
}

char *layby_display_money(double amount, int decimals, const char *currency) {
  return g_strchomp(g_strjoin(" ", layby_display_number(amount, decimals).text, currency, NULL));
}

char *layby_display_date(const char *date) {
  g_autofree char *noon = g_strconcat(date, "T12:00:00Z", NULL);
  g_autoptr(GDateTime) parsed = g_date_time_new_from_iso8601(noon, NULL);
  /* Translators: a date, such as "Tuesday 22 December 2026". See g_date_time_format(). */
  char *text = parsed ? g_date_time_format(parsed, _("%A %-d %B %Y")) : NULL;
  return text ? text : g_strdup(date);
}

gboolean layby_display_parse(const char *text, double *number) {
  g_autoptr(GString) plain = g_string_new(text);
  g_string_replace(plain, nl_langinfo(RADIXCHAR), ".", 1);
  return layby_number_parse(plain->str, number);
}
