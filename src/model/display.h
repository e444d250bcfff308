/* Numbers for people: in their locale, and in km or miles as they chose. Never for files. */
#pragma once

#include "model/units.h"

/* One choice for the whole program; km until it is made. */
void layby_display_use_miles(gboolean miles);
gboolean layby_display_uses_miles(void);

/* From km or km/h to the chosen unit, and back. */
double layby_display_from_km(double km);
double layby_display_to_km(double shown);
/* `km` or `mi`, and `km/h` or `mph`; translated. */
const char *layby_display_distance_unit(void);
const char *layby_display_speed_unit(void);

/* `1,244.5`. */
LaybyText layby_display_number(double number, int decimals);
/* `1244.5`: no thousands marks and no more decimals than it needs, for loads and for entries. */
LaybyText layby_display_quantity(double number);
/* `843 km`. */
LaybyText layby_display_distance(double km, int decimals);
/* `48 km/h`. */
LaybyText layby_display_speed(double km_an_hour);
/* `1,244.50 GBP`. */
char *layby_display_money(double amount, int decimals, const char *currency);
/* A day's `date` as the locale writes it; empty if it has none. */
char *layby_display_date(const char *date);

/* A number as typed: with the locale's decimal mark, or with a point. */
gboolean layby_display_parse(const char *text, double *number);
