/* The plan as lists of lines to read: its routes, one driver's day, the unplanned, the faults.
 * There are no widgets here; LaybyLineList shows any of them. */
#pragma once

#include "app/document.h"

typedef enum {
  LAYBY_LINE_NOTE,    /* only to be read */
  LAYBY_LINE_VEHICLE, /* stands for `vehicle` */
  LAYBY_LINE_STOP,    /* stands for `customer` */
  LAYBY_LINE_PAUSE,   /* a break or a wait, from `start` to `end` */
} LaybyLineKind;

typedef struct {
  LaybyLineKind kind;
  /* Plain text; any may be NULL. */
  char *time, *badge, *title, *aside, *detail;
  const char *icon;  /* in place of a badge */
  const char *mark;  /* an icon after the title: pinned, locked */
  const char *style; /* a CSS class */

  LaybyVehicle vehicle;
  guint customer;
  double start, end;
  gboolean in_route;  /* a stop dropped here goes into the route, next to this line */
  guint above, below; /* the positions that it then takes */
  const LaybyUnserved *unserved;
} LaybyLine;

typedef struct {
  LaybyDay *day;
  LaybyPlan *plan; /* may be NULL */
  GArray *lines;   /* LaybyLine */
} LaybyListing;

typedef LaybyListing *(*LaybyListingFunc)(LaybyDocument *document);

LaybyListing *layby_route_lines(LaybyDocument *document);
/* Of the selected vehicle. */
LaybyListing *layby_itinerary_lines(LaybyDocument *document);
LaybyListing *layby_unplanned_lines(LaybyDocument *document);
LaybyListing *layby_fault_lines(LaybyDocument *document);

/* No lines yet. */
LaybyListing *layby_listing_new(LaybyDocument *document);
void layby_listing_free(LaybyListing *lines);
/* Takes the line's strings. */
void layby_listing_add(LaybyListing *lines, LaybyLine line);
/* With its detail, which may be worked out only now. */
const LaybyLine *layby_listing_get(LaybyListing *lines, guint index);

/* Appends `text`, which it frees, after `separator` if there is something before it. */
void layby_append_phrase(GString *phrases, const char *separator, char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyListing, layby_listing_free)
