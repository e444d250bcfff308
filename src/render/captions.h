/* Words for the things that are drawn: for tooltips, screen readers and paper. All text is
 * translated, plain and the caller's. Where there are several lines, the first is a heading. */
#pragma once

#include "model/plan.h"

/* `plan` may be NULL. */
char *layby_caption_customer(const LaybyDay *day, const LaybyPlan *plan, guint customer);
char *layby_caption_depot(const LaybyDay *day, guint depot);
char *layby_caption_zone(const LaybyDay *day, guint zone, double time);
char *layby_caption_route(const LaybyDay *day, const LaybyRoute *route);
char *layby_caption_segment(const LaybyDay *day, const LaybyPlan *plan, guint route, guint segment);
/* What the vehicle is doing at that time. */
char *layby_caption_vehicle(const LaybyDay *day, const LaybyPlan *plan, guint route, double time);

/* The plan's totals and what is amiss, on one line. */
char *layby_caption_plan(const LaybyDay *day, const LaybyPlan *plan);
/* A line for each of the route's faults at `stop`, or anywhere if that is NULL. */
char *layby_caption_faults(const LaybyDay *day, const LaybyRoute *route, const int *stop);
/* `Van 3, stop 7: 08:00–08:15`; NULL if the route has no such service. */
char *layby_caption_visit(const LaybyDay *day, const LaybyRoute *route, guint customer);
/* `Corner shop (A17)`. */
char *layby_caption_place(const LaybyPlace *place);
/* `156.3 kg`. */
char *layby_caption_co2e(double kg);
/* `12 stops · 143 km`. */
char *layby_caption_route_size(const LaybyRoute *route);
/* The rule and the excess in a few words: `Driving spell +22 min`. */
char *layby_caption_fault(const LaybyDay *day, const LaybyFault *fault);
/* `08:00–08:15`. */
LaybyText layby_caption_span(double start, double end);
/* The spans with `separator` between them; empty for any time. */
char *layby_caption_windows(const LaybyCustomer *customer, const char *separator);
/* `40 kg, 2 pallets`; empty if there is nothing. */
char *layby_caption_load(const LaybyDay *day, const double *load, const char *separator);
