/* Small days, written out in a line or two. */
#pragma once

#include "model/plan.h"

/* `06:00`, which must be a time. */
double layby_test_clock(const char *text);

/* A plane at 60 km/h, so that a km takes a minute, with a depot `depot` at the origin that is open
 * for `hours` (`06:00-20:00`), and the default type. */
LaybyDay *layby_test_day(LaybyRuleSet rules, const char *hours);

/* Each returns what it has added, to be changed further. `windows` may be empty. */
LaybyCustomer *layby_test_add_customer(LaybyDay *day, const char *id, double x, double y,
                                       const char *windows, double service);
LaybyDepot *layby_test_add_depot(LaybyDay *day, const char *id, double x, double y,
                                 const char *hours);
LaybyVehicleType *layby_test_add_type(LaybyDay *day, const char *name);

/* `07:00=0.5,09:30=1`. */
void layby_test_set_traffic(LaybyDay *day, const char *steps);
/* Replaces a list of skills or load units with `words`, which spaces part. */
void layby_test_set_words(GStrv *list, const char *words);

/* An untimed route of the first type's first vehicle: `A B depot C`. */
LaybyRoute *layby_test_route(const LaybyDay *day, const char *stops);

/* A route of that vehicle with just these segments, legal or not:
 * `06:00, drive A 100, roadside 45, drive A 20, wait 5, service 10, break 15, drive depot 120`.
 * A time may stand anywhere, and sets the clock. */
LaybyRoute *layby_test_timed_route(const LaybyDay *day, const char *script);

/* The route's stops, as layby_test_route() takes them. */
char *layby_test_stops_text(const LaybyDay *day, const LaybyRoute *route);
/* Its segments, as layby_test_timed_route() takes them. */
char *layby_test_segments_text(const LaybyDay *day, const LaybyRoute *route);
/* The rules of `faults`, each with how far its figure is over the limit if it has any:
 * `RD1+22 window-5 pin`. */
char *layby_test_faults_text(const GArray *faults);
