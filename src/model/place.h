/* Depots and customers. */
#pragma once

#include "model/units.h"

#define LAYBY_MAX_WINDOWS 16
#define LAYBY_MAX_LOAD_UNITS 8
#define LAYBY_NO_ROW (-1)

/* km on a plane, or degrees: x is the longitude and y the latitude. */
typedef struct {
  double x, y;
} LaybyPoint;

typedef struct {
  char *id;      /* unique in its day, never empty */
  char *name;    /* never NULL; may be empty */
  char *address; /* never NULL; may be empty */
  LaybyPoint point;
  gboolean unlocated; /* only the address is known, so no road leads here yet */
  int matrix_row;     /* in the day's matrix. LAYBY_NO_ROW in a day that has one means no road */
} LaybyPlace;

typedef struct {
  LaybyPlace place;
  LaybyWindow hours;
} LaybyDepot;

/* One vehicle of the fleet: "Van 3" is number 3 of the type "Van". */
typedef struct {
  guint type;
  guint number; /* from 1; 0 means no vehicle */
} LaybyVehicle;

typedef struct {
  LaybyPlace place;
  /* As the planner gave them; none means any time. Plan with layby_customer_windows(). */
  guint n_windows;
  LaybyWindow windows[LAYBY_MAX_WINDOWS];
  double service;
  double delivery[LAYBY_MAX_LOAD_UNITS];   /* loaded at the depot when the trip starts */
  double collection[LAYBY_MAX_LOAD_UNITS]; /* carried to the depot when the trip ends */
  GStrv skills;                            /* all of them are required; never NULL */
  int priority; /* one customer outranks any number of a lower priority; the default is 0 */
  LaybyVehicle pin;
  GStrv details; /* text under the day's `detail_labels`; never NULL, but may be shorter */
} LaybyCustomer;

/* The name, or the id if there is none. */
const char *layby_place_title(const LaybyPlace *place);
/* Puts the place at `point`. Its row of the matrix was for the old point, and is given up. */
void layby_place_move(LaybyPlace *place, LaybyPoint point);

/* Open 06:00-20:00. */
LaybyDepot *layby_depot_new(const char *id);
LaybyDepot *layby_depot_copy(const LaybyDepot *depot);
void layby_depot_free(LaybyDepot *depot);

/* Customers are counted references, so that the copies of a day can share them. */
LaybyCustomer *layby_customer_new(const char *id);
LaybyCustomer *layby_customer_copy(const LaybyCustomer *customer);
LaybyCustomer *layby_customer_ref(const LaybyCustomer *customer);
void layby_customer_unref(LaybyCustomer *customer);

/* The windows as a vehicle from `depot` meets them: in order, without overlaps, and on the next
 * morning where they are over before the depot opens. At least one; "any time" has infinite ends.
 */
guint layby_customer_windows(const LaybyCustomer *customer, const LaybyDepot *depot,
                             LaybyWindow windows[LAYBY_MAX_WINDOWS]);
/* `08:00-10:00;14:00-16:00`, or nothing. */
char *layby_customer_windows_text(const LaybyCustomer *customer);
/* Empty if the customer has none in that column. */
const char *layby_customer_detail(const LaybyCustomer *customer, guint column);

gboolean layby_vehicle_equal(LaybyVehicle a, LaybyVehicle b);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyDepot, layby_depot_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyCustomer, layby_customer_unref)
