/* The first stage of an insertion: weighs a customer after every node at once, with breaks ignored.
 * It never refuses a legal place. */
#pragma once

#include "solver/tours.h"

#define LAYBY_REFUSED G_MAXINT32

/* For one thread at a time. */
typedef struct {
  gboolean wide; /* the processor's wide vectors are used; the keys are the same without */
  gint32 node_mask;
  /* For each node: the added cost, as the bits of a float, with the node in the lowest of them; so
   * the least key names the best place. */
  gint32 *keys;
  float *km_in, *km_out, *quick_in, *quick_out;
} LaybyFilter;

/* For tours of that problem. LAYBY_PORTABLE=1 in the environment turns wide vectors off. */
LaybyFilter *layby_filter_new(const LaybyTours *tours);
void layby_filter_free(LaybyFilter *filter);

/* Sets every key, and returns the least. */
gint32 layby_filter_weigh(LaybyFilter *filter, const LaybyTours *tours, int customer);
/* The least key, after the caller has refused some. */
gint32 layby_filter_least(const LaybyFilter *filter, const LaybyTours *tours);

static inline float layby_key_cost(gint32 key) {
  union {
    gint32 bits;
    float cost;
  } both = {.bits = key};
  return both.cost;
}
