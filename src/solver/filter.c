#include "solver/filter.h"

#include <string.h>

/* The loops below are plain C that the compiler vectorises, once for any processor and once for
 * AVX2. Each lane does the same arithmetic either way, so both give the same keys. */
#if defined(__x86_64__)
#define WIDE __attribute__((target("avx2")))
#define HAS_WIDE __builtin_cpu_supports("avx2")
#else
#define WIDE
#define HAS_WIDE FALSE
#endif
#define KERNEL static inline __attribute__((always_inline))

/* Waiting often swallows a detour whole, so the minutes driven must count for something too. */
#define DETOUR_WEIGHT 0.3F

LaybyFilter *layby_filter_new(const LaybyTours *tours) {
  LaybyFilter *filter = g_new0(LaybyFilter, 1);
  gsize stride = tours->stride;
  filter->wide = HAS_WIDE && !g_getenv("LAYBY_PORTABLE");
  filter->node_mask = (1 << g_bit_storage(stride)) - 1;
  filter->keys = g_aligned_alloc0(stride, sizeof(gint32), 64);
  filter->km_in = g_aligned_alloc0(4 * stride, sizeof(float), 64);
  filter->km_out = filter->km_in + stride;
  filter->quick_in = filter->km_out + stride;
  filter->quick_out = filter->quick_in + stride;
  return filter;
}

void layby_filter_free(LaybyFilter *filter) {
  g_aligned_free(filter->keys);
  g_aligned_free(filter->km_in);
  g_free(filter);
}

/* Lays the customer's legs out by node. Plain loads beat the gather instruction here. */
static inline void gather(const LaybyTours *tours, int customer, const float *in_table,
                          const float *out_table, float *restrict in, float *restrict out) {
  const LaybyProblem *problem = tours->problem;
  const float *in_row = in_table + (gsize)customer * problem->n_places;
  const float *out_row = out_table + (gsize)customer * problem->n_places;
  const LaybyNode *nodes = tours->nodes;
  int lanes = layby_tours_n_lanes(tours);
  memcpy(in, in_row, problem->n_customers * sizeof *in);
  for (int node = problem->n_customers; node < lanes; node++)
    in[node] = in_row[nodes[node].place];
  for (int first = 0; first < lanes; first += LAYBY_LANES)
    for (int node = first; node < first + LAYBY_LANES; node++)
      out[node] = out_row[nodes[node].next_place];
}

KERNEL float larger(float a, float b) {
  return a > b ? a : b;
}

KERNEL float smaller(float a, float b) {
  return a < b ? a : b;
}

KERNEL gint32 key_of(float cost, int fits, int node, gint32 node_mask) {
  gint32 bits = 0;
  memcpy(&bits, &cost, sizeof bits);
  bits = bits < 0 ? 0 : bits;
  return ((bits & ~node_mask) | node) | ((fits - 1) & LAYBY_REFUSED);
}

KERNEL gint32 weigh_lean(const LaybyFilter *filter, const LaybyTours *tours, LaybyCall call,
                         gint32 *restrict keys) {
  const float *in = filter->km_in, *out = filter->km_out, *km = tours->km;
  const float *leave = tours->leave, *reach = tours->reach, *room = tours->room;
  const float rate = tours->problem->quick_rate * tours->problem->kinds->slowness;
  const float closes = call.closes + LAYBY_FLOAT_SLACK, service = call.service - LAYBY_FLOAT_SLACK;
  const gint32 node_mask = filter->node_mask;
  const int lanes = layby_tours_n_lanes(tours);
  gint32 least = LAYBY_REFUSED;
  for (int node = 0; node < lanes; node++) {
    float begins = larger(leave[node] + in[node] * rate, call.opens);
    int fits = (begins <= closes) & (begins + service + out[node] * rate <= reach[node]) &
               (room[node] >= call.load);
    gint32 key = key_of(in[node] + out[node] - km[node], fits, node, node_mask);
    keys[node] = key;
    least = key < least ? key : least;
  }
  return least;
}

/* A day lasts as long as its work and breaks, or from its latest start to its earliest end,
 * whichever is the longer. An insertion adds to the one and may widen the other. */
KERNEL gint32 weigh_full(const LaybyFilter *filter, const LaybyTours *tours, LaybyCall call,
                         gint32 *restrict keys) {
  gboolean shared = tours->problem->quick_out == tours->problem->km_out;
  const float *km_in = filter->km_in, *km_out = filter->km_out;
  const float *quick_in = shared ? km_in : filter->quick_in;
  const float *quick_out = shared ? km_out : filter->quick_out;
  const LaybyTours at = *tours;
  const gint32 node_mask = filter->node_mask;
  const int lanes = layby_tours_n_lanes(tours);
  gint32 least = LAYBY_REFUSED;
  for (int node = 0; node < lanes; node++) {
    float in = quick_in[node] * at.stretch[node];
    float out = quick_out[node] * at.stretch[node] + call.service;
    float begins = larger(at.leave[node] + in, call.opens);
    float latest = smaller(at.reach[node] - out, call.closes);
    int fits = (begins <= latest + LAYBY_FLOAT_SLACK) & (at.room[node] >= call.load);

    float work = in + out - at.minutes[node];
    float wider = larger(begins + out, at.pushes[node]) - at.pushes[node] +
                  (at.pulls[node] - smaller(latest - in, at.pulls[node]));
    float idle = at.idle[node];
    float longer = larger(work, idle + wider) - (idle + __builtin_fabsf(idle)) * 0.5F;
    float cost = at.a_km[node] * (km_in[node] + km_out[node] - at.km[node]) +
                 at.a_minute[node] * (longer + DETOUR_WEIGHT * (work - longer));
    gint32 key = key_of(cost, fits, node, node_mask);
    keys[node] = key;
    least = key < least ? key : least;
  }
  return least;
}

KERNEL gint32 weigh(const LaybyFilter *filter, const LaybyTours *tours, LaybyCall call) {
  return tours->problem->lean ? weigh_lean(filter, tours, call, filter->keys)
                              : weigh_full(filter, tours, call, filter->keys);
}

WIDE static gint32 weigh_wide(const LaybyFilter *filter, const LaybyTours *tours, LaybyCall call) {
  return weigh(filter, tours, call);
}

gint32 layby_filter_weigh(LaybyFilter *filter, const LaybyTours *tours, int customer) {
  const LaybyProblem *problem = tours->problem;
  gather(tours, customer, problem->km_in, problem->km_out, filter->km_in, filter->km_out);
  if (problem->quick_out != problem->km_out)
    gather(tours, customer, problem->quick_in, problem->quick_out, filter->quick_in,
           filter->quick_out);
  LaybyCall call = problem->calls[customer];
  return filter->wide ? weigh_wide(filter, tours, call) : weigh(filter, tours, call);
}

KERNEL gint32 least_of(const gint32 *keys, int lanes) {
  gint32 least = LAYBY_REFUSED;
  for (int node = 0; node < lanes; node++)
    least = keys[node] < least ? keys[node] : least;
  return least;
}

WIDE static gint32 least_wide(const gint32 *keys, int lanes) {
  return least_of(keys, lanes);
}

gint32 layby_filter_least(const LaybyFilter *filter, const LaybyTours *tours) {
  int lanes = layby_tours_n_lanes(tours);
  return filter->wide ? least_wide(filter->keys, lanes) : least_of(filter->keys, lanes);
}
