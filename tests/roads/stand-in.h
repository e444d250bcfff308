/* One server on the loopback address that answers as OSRM, Nominatim and a tile server do, and
 * fails when it is told to. It runs on threads of its own.
 *
 * Its roads run east or west and then north or south, and going north takes longer. No road crosses
 * the latitude STAND_IN_CHANNEL, and there are none west of STAND_IN_COAST. */
#pragma once

#include "model/day.h"

#include <gio/gio.h>

#define STAND_IN_CHANNEL 55.0
#define STAND_IN_COAST (-3.0)

typedef struct StandIn StandIn;

typedef struct {
  char *target; /* path and query, as sent */
  char *agent;
  gint64 time; /* monotonic */
} StandInRequest;

/* In place of a reply's text. */
#define STAND_IN_SILENCE "silence" /* says nothing until the client gives up */
#define STAND_IN_DRIP "drip"       /* sends a byte now and then, for ever */
#define STAND_IN_FLOOD "flood"     /* sends as fast as it can, for ever */

StandIn *stand_in_new(void);
void stand_in_free(StandIn *self);
const char *stand_in_url(const StandIn *self);

/* After `good` more requests, the next `times` get `reply`, a whole HTTP response. */
void stand_in_fail(StandIn *self, guint good, guint times, const char *reply);
/* As --max-table-size and --max-viaroute-size. It starts at 100. */
void stand_in_limit(StandIn *self, guint size);
/* `places` is the JSON of the answer. Any other address is not found. */
void stand_in_know_address(StandIn *self, const char *address, const char *places);
/* The answer to every request below /tiles/. */
void stand_in_set_tile(StandIn *self, GBytes *png);

guint stand_in_count_requests(StandIn *self);
const StandInRequest *stand_in_request(StandIn *self, guint index);
/* The table cells that it has answered since the last call. */
guint stand_in_take_cells(StandIn *self);

double stand_in_metres(LaybyPoint from, LaybyPoint to);
double stand_in_seconds(LaybyPoint from, LaybyPoint to);
/* A depot in Leeds and customers scattered round it, the first ones the same whatever the count. */
LaybyDay *stand_in_day(guint n_customers);
LaybyCustomer *stand_in_add_customer(LaybyDay *day, const char *id, LaybyPoint point);
void stand_in_add_address(LaybyDay *day, const char *id, const char *address);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(StandIn, stand_in_free)
