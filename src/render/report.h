/* A plan on paper: a summary, then a run sheet for each driver. It is laid out once, and its pages
 * can then be painted in any order, for a PDF or for a printer. */
#pragma once

#include "model/plan.h"
#include "render/paint.h"

typedef struct LaybyReport LaybyReport;

/* The size of a page is in points, margins included. Keeps a reference to the day and the plan. A
 * large plan takes a second or more. */
LaybyReport *layby_report_new(const LaybyDay *day, const LaybyPlan *plan, double width,
                              double height);
void layby_report_free(LaybyReport *report);

guint layby_report_n_pages(const LaybyReport *report);
/* The page, counted from 0, on which the route's run sheet starts. */
guint layby_report_route_page(const LaybyReport *report, guint route);
void layby_report_paint_page(cairo_t *cr, const LaybyReport *report, guint page);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyReport, layby_report_free)
