/* What the table of customers shows, and in which order. */
#pragma once

#include "app/edits/field.h"
#include "model/plan.h"

typedef struct {
  char *title;
  LaybySlot slot; /* of any customer. The vehicle's column cannot be typed in, and has no field */
  int width;      /* in characters */
} LaybyColumn;

/* LaybyColumn. Those that no customer of the day has a use for are left out. */
GArray *layby_customer_columns(const LaybyDay *day);

/* Where a customer stands in a plan. The vehicle's number is 0 if it is on no route. */
typedef struct {
  LaybyVehicle vehicle;
  guint position;
  gboolean late;
} LaybyBerth;

/* One for each customer; NULL if `plan` is. */
LaybyBerth *layby_customer_berths(const LaybyDay *day, const LaybyPlan *plan);
/* `Van 3` or `Unplanned`; empty if there are no `berths`. */
char *layby_berth_text(const LaybyDay *day, const LaybyBerth *berths, guint customer);

/* guint: the customers that have every word of `query` in their id, name, address, skills, details
 * or vehicle, whatever the case and accents. A vehicle's full name finds its customers alone.
 * `sort` may be NULL for the day's own order. */
GArray *layby_customer_rows(const LaybyDay *day, const LaybyBerth *berths, const char *query,
                            const LaybyColumn *sort, gboolean descending);
