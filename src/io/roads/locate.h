/* Finds the places that have only an address, at a Nominatim server or in a table of postcodes.
 *
 * Only a sure match is put on the map. A van is never sent to a guess: a doubtful place stays
 * unlocated until the planner has picked one of its matches. */
#pragma once

#include "io/roads/server.h"
#include "model/day.h"

/* Nominatim's usage policy allows one request a second. */
#define LAYBY_GEOCODER_INTERVAL 1.0

typedef enum {
  LAYBY_LOOKUP_SURE,
  LAYBY_LOOKUP_SEVERAL, /* it fits places that lie far apart */
  LAYBY_LOOKUP_VAGUE,   /* only a town, a district or a long road was found */
  LAYBY_LOOKUP_FAR,     /* it lies hundreds of km from the rest of the day */
  LAYBY_LOOKUP_NOT_FOUND,
} LaybyVerdict;

typedef struct {
  char *label;
  LaybyPoint point;
} LaybyMatch;

typedef struct {
  LaybyVerdict verdict;
  GArray *matches; /* LaybyMatch, the likeliest first */
} LaybyLookup;

/* Not found, until it is told otherwise. */
LaybyLookup *layby_lookup_new(void);
void layby_lookup_add(LaybyLookup *lookup, const char *label, LaybyPoint point);
void layby_lookup_free(LaybyLookup *lookup);
/* A sentence for the planner. */
const char *layby_verdict_describe(LaybyVerdict verdict);

/* Looks up the address of every unlocated place, and maps each address to its LaybyLookup. The
 * table, a CSV file, serves for what the server is not sure of. Either may be NULL. */
GHashTable *layby_look_up_addresses(const LaybyDay *day, LaybyServer *geocoder,
                                    const char *postcodes, const LaybyWatch *watch, GError **error);

/* Moves each unlocated place of the caller's own copy of a day to its sure match, or with
 * `doubtful_too` to its likeliest. Returns how many it moved. */
guint layby_day_locate(LaybyDay *day, GHashTable *lookups, gboolean doubtful_too);
guint layby_day_count_unlocated(const LaybyDay *day);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyLookup, layby_lookup_free)
