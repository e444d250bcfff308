/* The routes as the search holds them: rings of nodes, with the figures for an insertion kept in
 * arrays that are indexed by node, so that one pass over them weighs every place in every route.
 *
 * Nodes are the customers, then a stock of reloads, then one for each tour's depot. A node's
 * figures are those of the leg that leaves it. */
#pragma once

#include "solver/draft.h"
#include "solver/pricer.h"

#define LAYBY_LANES 8
/* How far past a limit a float may be and still get an exact verdict. */
#define LAYBY_FLOAT_SLACK 0.004F

typedef struct {
  gint16 next, previous;
  gint16 tour; /* -1 while it is on none */
  gint16 place, next_place;
} LaybyNode;

typedef struct {
  int kind;
  int n_stops;
  int pin;
  guint8 stale;  /* its figures are out of date */
  guint8 priced; /* its cost is exact, not a low estimate */
  guint8 spoilt; /* it misses a window or is overloaded, whatever its breaks */
  double cost;
  float km, service;
  float driving;        /* at its earliest times */
  float least_driving;  /* at its best speeds */
  float likely_driving; /* nearer to `driving` the less its times can move */
  float rest_room;      /* about the most minutes of breaks that its windows and hours leave */
  float span;           /* from its latest start to its earliest end */
} LaybyTour;

typedef struct {
  const LaybyProblem *problem;
  int first_depot; /* the node of tour 0 */
  int stride;      /* nodes that there is room for */
  int n_tours, n_absent;
  double cost;
  LaybyTour *tours;
  LaybyNode *nodes;
  int *absent;

  float *km;
  float *leave; /* the earliest departure, breaks ignored */
  float *reach; /* the latest arrival at the next node */
  float *room;  /* left on this trip; negative for a node on no tour */
  /* The rest are not kept for a lean problem. */
  float *stretch; /* the least minutes for a unit of `quick` here */
  float *minutes; /* of the leg, at that speed */
  float *pushes;  /* an arrival at the next node after this delays the end of the day */
  float *pulls;   /* a latest departure before this brings the start forward */
  float *idle;    /* the tour's span less its work and breaks; negative if it never waits */
  float *a_km, *a_minute;
  float *arrives; /* at the next node, from `leave` */
  float *departs; /* the latest departure that makes `reach` */
} LaybyTours;

/* With every customer absent. */
LaybyTours *layby_tours_new(const LaybyProblem *problem);
void layby_tours_free(LaybyTours *tours);
/* The two may belong to twin problems. */
void layby_tours_copy(LaybyTours *to, const LaybyTours *from);

/* Takes the routes of `draft`, whose customers are the problem's in the same order. Those of an
 * illegal route stay absent. */
void layby_tours_load(LaybyTours *tours, LaybyPricer *pricer, const LaybyDraft *draft);
LaybyDraft *layby_tours_to_draft(const LaybyTours *tours);

static inline int layby_tours_depot(const LaybyTours *tours, int tour) {
  return tours->first_depot + tour;
}

/* The nodes in use, rounded up to whole vectors. */
static inline int layby_tours_n_lanes(const LaybyTours *tours) {
  return (tours->first_depot + tours->n_tours + LAYBY_LANES - 1) & -LAYBY_LANES;
}

/* These change the rings, and leave the figures stale until layby_tours_tidy(). */
int layby_tours_open(LaybyTours *tours, int kind);
void layby_tours_link(LaybyTours *tours, int node, int after);
void layby_tours_link_reload(LaybyTours *tours, int after);
/* A customer becomes absent, and a reload goes back to the stock. */
void layby_tours_remove(LaybyTours *tours, int node);
void layby_tours_empty(LaybyTours *tours, int tour);
/* Swaps what follows the one node in its tour with what follows the other in its. */
void layby_tours_swap_tails(LaybyTours *tours, int one, int other);
void layby_tours_set_kind(LaybyTours *tours, int tour, int kind);
/* Drops idle reloads and empty tours, which renumbers the rest, and works out what is stale. */
void layby_tours_tidy(LaybyTours *tours);
/* Makes every customer absent, and tidies. */
void layby_tours_empty_all(LaybyTours *tours);

/* Links a customer into a tidy tour, and keeps it tidy. */
void layby_tours_insert(LaybyTours *tours, int customer, int after);
/* Works out one tour's figures and the low estimate of its cost. */
void layby_tours_refresh(LaybyTours *tours, int tour);

/* Writes the tour's places, and returns their number. */
int layby_tours_list(const LaybyTours *tours, int tour, int *places);
/* Makes every cost exact. FALSE if a tour is illegal, or as soon as the cost passes `bound`. */
gboolean layby_tours_price(LaybyTours *tours, LaybyPricer *pricer, double bound);
/* What driving an average leg costs: the unit of temperature. */
double layby_tours_leg_cost(const LaybyTours *tours);
/* The tour with the fewest stops. */
int layby_tours_smallest(const LaybyTours *tours);
gboolean layby_tours_has_spare(const LaybyTours *tours, int kind);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyTours, layby_tours_free)
