/* Cuts a large draft into regions that are small enough to be problems of their own. */
#pragma once

#include "solver/draft.h"
#include "solver/random.h"

/* Groups of neighbouring customers (GArray of int), of up to `size` each. Those who are pinned to
 * one vehicle stay together, and come first. */
GPtrArray *layby_group_customers(const LaybyDay *day, const GArray *customers, guint size);

/* Takes up to `most` regions (LaybyDraft) out of `draft`, each of neighbouring routes with about
 * `size` customers. Regions form around absent customers first, and take a share of those and of
 * the spare vehicles. What is not taken stays in `draft`, whose cost is then void. */
GPtrArray *layby_take_regions(const LaybyDay *day, LaybyDraft *draft, guint size, guint most,
                              LaybyRandom *random);
