#include "solver/partition.h"

#include "model/leg.h"

#include <math.h>

/* Distances are stretched by up to this at random, so that no border stays where it was. */
#define BLUR 0.3

/* A route stands for so many of its customers when nearness is judged. */
#define SAMPLES 6
#define FEWEST_ROUTES 6

typedef struct {
  const LaybyDay *day;
  gboolean by_x;
} Axis;

static int along_axis(gconstpointer a, gconstpointer b, gpointer data) {
  const Axis *axis = data;
  LaybyPoint one = layby_day_customer(axis->day, *(const int *)a)->place.point;
  LaybyPoint other = layby_day_customer(axis->day, *(const int *)b)->place.point;
  double gap = axis->by_x ? one.x - other.x : one.y - other.y;
  return (gap > 0) - (gap < 0);
}

/* What a degree of longitude is worth against one of latitude. */
static double x_scale(const LaybyDay *day) {
  return day->geographic ? cos(layby_day_depot(day, 0)->place.point.y * G_PI / 180) : 1;
}

static void add_group(GPtrArray *groups, const int *customers, guint count) {
  GArray *group = g_array_new(FALSE, FALSE, sizeof(int));
  g_ptr_array_add(groups, g_array_append_vals(group, customers, count));
}

static void bisect(const LaybyDay *day, int *customers, guint count, guint size,
                   GPtrArray *groups) {
  if (count <= size) {
    add_group(groups, customers, count);
    return;
  }
  LaybyPoint low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
  for (guint i = 0; i < count; i++) {
    LaybyPoint point = layby_day_customer(day, customers[i])->place.point;
    low = (LaybyPoint){fmin(low.x, point.x), fmin(low.y, point.y)};
    high = (LaybyPoint){fmax(high.x, point.x), fmax(high.y, point.y)};
  }
  Axis axis = {day, (high.x - low.x) * x_scale(day) > high.y - low.y};
  g_qsort_with_data(customers, (int)count, sizeof *customers, along_axis, &axis);
  bisect(day, customers, count / 2, size, groups);
  bisect(day, customers + count / 2, count - count / 2, size, groups);
}

static gint64 pin_key(const LaybyDay *day, int customer) {
  LaybyVehicle pin = layby_day_customer(day, customer)->pin;
  return pin.number == 0 ? G_MAXINT64 : (gint64)pin.number * LAYBY_MAX_VEHICLE_TYPES + pin.type;
}

static int by_pin(gconstpointer a, gconstpointer b, gpointer day) {
  gint64 one = pin_key(day, *(const int *)a), other = pin_key(day, *(const int *)b);
  return (one > other) - (one < other);
}

GPtrArray *layby_group_customers(const LaybyDay *day, const GArray *customers, guint size) {
  GPtrArray *groups = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  guint count = customers->len, first = 0;
  g_autofree int *sorted = g_memdup2(customers->data, count * sizeof(int));
  g_qsort_with_data(sorted, (int)count, sizeof(int), by_pin, (gpointer)day);
  while (first < count && pin_key(day, sorted[first]) != G_MAXINT64) {
    guint end = first;
    while (end < count && pin_key(day, sorted[end]) == pin_key(day, sorted[first]))
      end++;
    add_group(groups, sorted + first, end - first);
    first = end;
  }
  if (first < count)
    bisect(day, sorted + first, count - first, size, groups);
  return groups;
}

typedef struct {
  LaybyRoute *route;
  const LaybyPlace *samples[SAMPLES];
  gint64 pin;
  int region; /* -1 while it is in none */
  double gap; /* from the centre of the region that is growing */
} Piece;

typedef struct {
  const LaybyDay *day;
  LaybyRandom *random;
  double x_scale;
  Piece *pieces;
  guint n_pieces;
  GPtrArray *regions;
  GPtrArray *free_pieces;
} Cutter;

static double gap_between(const Cutter *cutter, const LaybyPlace *a, const LaybyPlace *b) {
  if (cutter->day->matrix)
    return fmin(layby_day_leg(cutter->day, a, b).distance, 1e9);
  double x = (a->point.x - b->point.x) * cutter->x_scale, y = a->point.y - b->point.y;
  return sqrt(x * x + y * y);
}

static double gap_to_piece(const Cutter *cutter, const LaybyPlace *place, const Piece *piece) {
  double gap = INFINITY;
  for (int i = 0; i < SAMPLES; i++)
    gap = fmin(gap, gap_between(cutter, place, piece->samples[i]));
  return gap;
}

static Piece piece_of(Cutter *cutter, LaybyRoute *route) {
  Piece piece = {.route = route, .pin = G_MAXINT64, .region = -1};
  for (guint i = 0; i < SAMPLES; i++) {
    guint at = (guint)((i + layby_random_unit(cutter->random)) * route->stops->len / SAMPLES);
    /* A reload is never a route's first stop. */
    int stop = layby_route_stop(route, at - (layby_route_stop(route, at) == LAYBY_DEPOT));
    piece.samples[i] = &layby_day_customer(cutter->day, stop)->place;
  }
  for (guint at = 0; at < route->stops->len; at++)
    if (layby_route_stop(route, at) != LAYBY_DEPOT)
      piece.pin = MIN(piece.pin, pin_key(cutter->day, layby_route_stop(route, at)));
  return piece;
}

static int farthest_first(gconstpointer a, gconstpointer b) {
  double one = (*(Piece *const *)a)->gap, other = (*(Piece *const *)b)->gap;
  return (one < other) - (one > other);
}

/* Makes a region of the free routes nearest to `centre`, and leaves the rest farthest first. */
static void grow_region(Cutter *cutter, const LaybyPlace *centre, guint size) {
  GPtrArray *pieces = cutter->free_pieces;
  guint left = 0;
  for (guint i = 0; i < pieces->len; i++) {
    Piece *piece = g_ptr_array_index(pieces, i);
    piece->gap =
        gap_to_piece(cutter, centre, piece) * (1 + BLUR * layby_random_unit(cutter->random));
    left += piece->route->stops->len;
  }
  g_ptr_array_sort(pieces, farthest_first);

  /* The regions to come get equal shares, so that the last is no scrap. */
  guint wanted = left / MAX((left + size / 2) / size, 1), taken = 0;
  LaybyDraft *region = layby_draft_new();
  while (pieces->len > 0 &&
         (taken < wanted || (region->routes->len < FEWEST_ROUTES && taken < 5 * size))) {
    Piece *piece = g_ptr_array_steal_index(pieces, pieces->len - 1);
    piece->region = (int)cutter->regions->len;
    taken += piece->route->stops->len;
    g_ptr_array_add(region->routes, piece->route);
  }
  g_ptr_array_add(cutter->regions, region);
}

/* The region that has the customer's vehicle, else the nearest route; -1 if that is in none. */
static int region_for(const Cutter *cutter, int customer) {
  const LaybyPlace *place = &layby_day_customer(cutter->day, customer)->place;
  gint64 pin = pin_key(cutter->day, customer);
  /* While a pinned vehicle has no route, only one region may give it one. */
  int region = 0;
  double least = INFINITY;
  for (guint i = 0; i < cutter->n_pieces; i++) {
    const Piece *piece = &cutter->pieces[i];
    if (pin != G_MAXINT64) {
      region = piece->pin == pin ? piece->region : region;
    } else if (piece->region >= 0) {
      double gap = gap_to_piece(cutter, place, piece);
      region = gap < least ? piece->region : region;
      least = fmin(least, gap);
    }
  }
  return region;
}

static int by_priority(gconstpointer a, gconstpointer b, gpointer day) {
  int one = layby_day_customer(day, *(const int *)a)->priority;
  int other = layby_day_customer(day, *(const int *)b)->priority;
  return (one < other) - (one > other);
}

static void share_absent(Cutter *cutter, GArray *absent, guint size) {
  guint kept = 0, room = size * cutter->regions->len;
  for (guint i = 0; i < absent->len; i++) {
    int customer = g_array_index(absent, int, i),
        index = i < room ? region_for(cutter, customer) : -1;
    LaybyDraft *region = index >= 0 ? g_ptr_array_index(cutter->regions, index) : NULL;
    if (region && region->absent->len < size / 2)
      g_array_append_val(region->absent, customer);
    else
      g_array_index(absent, int, kept++) = customer;
  }
  g_array_set_size(absent, kept);
}

/* In turn, from a random region on; to those with absent customers alone, if there are any. */
static void share_vehicles(Cutter *cutter, LaybyDraft *draft) {
  g_autoptr(GPtrArray) needy = g_ptr_array_new();
  for (guint i = 0; i < cutter->regions->len; i++)
    if (((LaybyDraft *)g_ptr_array_index(cutter->regions, i))->absent->len > 0)
      g_ptr_array_add(needy, g_ptr_array_index(cutter->regions, i));
  const GPtrArray *takers = needy->len > 0 ? needy : cutter->regions;
  int count = (int)takers->len;
  for (guint type = 0; type < cutter->day->types->len; type++) {
    int first = layby_random_below(cutter->random, count), spare = draft->spare[type];
    for (int i = 0; i < count; i++)
      ((LaybyDraft *)g_ptr_array_index(takers, (first + i) % count))->spare[type] =
          spare / count + (i < spare % count);
    draft->spare[type] = 0;
  }
}

GPtrArray *layby_take_regions(const LaybyDay *day, LaybyDraft *draft, guint size, guint most,
                              LaybyRandom *random) {
  gsize n_routes = 0;
  g_autofree gpointer *routes = g_ptr_array_steal(draft->routes, &n_routes);
  g_autofree Piece *pieces = g_new(Piece, n_routes + 1);
  g_autoptr(GPtrArray) free_pieces = g_ptr_array_new();
  GPtrArray *regions = g_ptr_array_new_with_free_func((GDestroyNotify)layby_draft_free);
  Cutter cutter = {day, random, x_scale(day), pieces, (guint)n_routes, regions, free_pieces};
  for (gsize i = 0; i < n_routes; i++) {
    pieces[i] = piece_of(&cutter, routes[i]);
    g_ptr_array_add(free_pieces, &pieces[i]);
  }
  GArray *absent = draft->absent;
  layby_random_shuffle(random, &g_array_index(absent, int, 0), (int)absent->len);
  g_array_sort_with_data(absent, by_priority, (gpointer)day);

  do {
    /* Peeling regions off the far edge keeps what is left in one piece. */
    int first = regions->len > 0 ? 0 : layby_random_below(random, (int)free_pieces->len);
    const LaybyPlace *centre =
        regions->len < absent->len
            ? &layby_day_customer(day, g_array_index(absent, int, regions->len))->place
            : ((Piece *)g_ptr_array_index(free_pieces, first))
                  ->samples[layby_random_below(random, SAMPLES)];
    grow_region(&cutter, centre, size);
  } while (free_pieces->len > 0 && regions->len < most);

  share_absent(&cutter, absent, size);
  share_vehicles(&cutter, draft);
  for (guint i = 0; i < free_pieces->len; i++)
    g_ptr_array_add(draft->routes, ((Piece *)g_ptr_array_index(free_pieces, i))->route);
  draft->cost = 0;
  return regions;
}
