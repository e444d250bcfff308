/* The research field's files. Each reader fills in a LaybyBenchmark in the file's own units, which
 * then becomes an ordinary day, with clock times and real limits. */
#pragma once

#include "model/day.h"

typedef struct {
  guint line;   /* in the file, for errors */
  guint number; /* its id in the day */
  LaybyPoint point;
  double demand, service;
  guint n_windows;
  LaybyWindow windows[LAYBY_MAX_WINDOWS];
} LaybyNode;

typedef struct {
  char *title;
  GArray *nodes; /* LaybyNode, in the order of the file */
  guint depot;   /* among them. The end of its window, if it has one, is the horizon */
  double capacity;
  int decimals;
  GArray *weights; /* double, a row for each node, where the file gives its distances; else NULL */
} LaybyBenchmark;

LaybyBenchmark *layby_benchmark_new(void);
void layby_benchmark_free(LaybyBenchmark *benchmark);

static inline LaybyNode *layby_benchmark_node(const LaybyBenchmark *benchmark, guint index) {
  return &g_array_index(benchmark->nodes, LaybyNode, index);
}

/* Numbers the depot 0, and the customers from 1. */
void layby_benchmark_number_nodes(LaybyBenchmark *benchmark);

LaybyBenchmark *layby_solomon_read(GBytes *bytes, const char *name, GError **error);
LaybyBenchmark *layby_vrplib_read(GBytes *bytes, const char *name, GError **error);
LaybyBenchmark *layby_vrp_rep_read(GBytes *bytes, const char *name, GError **error);

/* `long_day` is the paper's 16 h set. Refuses figures that cannot be, such as a negative demand. */
LaybyDay *layby_benchmark_to_day(const LaybyBenchmark *benchmark, const char *name,
                                 gboolean long_day, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyBenchmark, layby_benchmark_free)
