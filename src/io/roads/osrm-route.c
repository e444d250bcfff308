#include "io/roads/osrm.h"

#include "io/roads/osrm-request.h"
#include "io/roads/reply.h"
#include "model/error.h"
#include "model/leg.h"

#include <glib/gi18n.h>
#include <math.h>

#define MAX_LEGS_A_REQUEST 50
/* Bends smaller than this (about 2 m) are dropped, which keeps day files small. */
#define TOLERANCE_DEGREES 2e-5

typedef struct {
  LaybyPoint from, to;
} Leg;

typedef struct {
  LaybyServer *server;
  const LaybyDay *day;
  const LaybyWatch *watch;
  LaybyShapes *shapes;
  guint done, total;
} Job;

static gboolean same_point(LaybyPoint a, LaybyPoint b) {
  return a.x == b.x && a.y == b.y;
}

/* The plan's legs that follow a road, in the order in which they are driven. */
static GArray *list_legs(const LaybyDay *day, const LaybyPlan *plan) {
  GArray *legs = g_array_new(FALSE, FALSE, sizeof(Leg));
  for (guint r = 0; day->geographic && r < plan->routes->len; r++) {
    const LaybyRoute *route = layby_plan_route(plan, r);
    const LaybyPlace *from = layby_day_stop_place(day, route->vehicle.type, LAYBY_DEPOT);
    for (guint i = 0; i <= route->stops->len; i++) {
      int stop = i < route->stops->len ? layby_route_stop(route, i) : LAYBY_DEPOT;
      const LaybyPlace *to = layby_day_stop_place(day, route->vehicle.type, stop);
      if (isfinite(layby_day_leg(day, from, to).distance) && !same_point(from->point, to->point))
        g_array_append_val(legs, ((Leg){from->point, to->point}));
      from = to;
    }
  }
  return legs;
}

gboolean layby_plan_lacks_shapes(const LaybyDay *day, const LaybyPlan *plan) {
  g_autoptr(GArray) legs = list_legs(day, plan);
  for (guint i = 0; i < legs->len; i++)
    if (!layby_shapes_find(day->shapes, g_array_index(legs, Leg, i).from,
                           g_array_index(legs, Leg, i).to))
      return TRUE;
  return FALSE;
}

static double distance_from_line(LaybyPoint point, LaybyPoint a, LaybyPoint b) {
  double dx = b.x - a.x, dy = b.y - a.y, square = dx * dx + dy * dy;
  double along = square > 0 ? ((point.x - a.x) * dx + (point.y - a.y) * dy) / square : 0;
  along = CLAMP(along, 0, 1);
  return hypot(a.x + along * dx - point.x, a.y + along * dy - point.y);
}

/* Douglas and Peucker's method, with a stack of the ends that are still to be reached. */
static void add_simplified(LaybyShapes *shapes, Leg leg, const LaybyPoint *line, guint last) {
  g_autoptr(GArray) kept = g_array_append_val(g_array_new(FALSE, FALSE, sizeof *line), line[0]);
  g_autoptr(GArray) ends = g_array_append_val(g_array_new(FALSE, FALSE, sizeof last), last);
  for (guint start = 0; ends->len > 0;) {
    guint end = g_array_index(ends, guint, ends->len - 1), furthest = end;
    double most = TOLERANCE_DEGREES;
    for (guint i = start + 1; i < end; i++) {
      double distance = distance_from_line(line[i], line[start], line[end]);
      if (distance > most) {
        most = distance;
        furthest = i;
      }
    }
    if (furthest != end) {
      g_array_append_val(ends, furthest);
    } else {
      g_array_append_val(kept, line[end]);
      g_array_set_size(ends, ends->len - 1);
      start = end;
    }
  }
  layby_shapes_add(shapes, leg.from, leg.to, (const LaybyPoint *)kept->data, kept->len);
}

/* Where the leg that starts at `start` ends on the route's line. A route may pass a stop more than
 * once, and then the leg's length tells which time is the visit. */
static guint find_leg_end(const LaybyDay *day, const LaybyPoint *line, guint n, guint start,
                          LaybyPoint stop, double km) {
  guint best = start;
  double least = INFINITY, along = 0;
  for (guint i = start; i < n; i++) {
    along += i > start ? layby_day_crow_distance(day, line[i - 1], line[i]) : 0;
    double miss =
        1000 * layby_day_crow_distance(day, line[i], stop) + (isnan(km) ? 0 : fabs(along - km));
    if (miss < least) {
      least = miss;
      best = i;
    }
  }
  return best;
}

static gboolean read_route(Job *job, JsonNode *reply, const Leg *legs, guint n_legs) {
  JsonNode *route = layby_reply_item(layby_reply_member(reply, "routes"), 0);
  JsonNode *coordinates = layby_reply_member(layby_reply_member(route, "geometry"), "coordinates");
  guint n = layby_reply_length(coordinates);
  if (n < 2)
    return FALSE;
  g_autofree LaybyPoint *line = g_new0(LaybyPoint, n);
  for (guint i = 0; i < n; i++)
    if (!layby_osrm_read_point(layby_reply_item(coordinates, i), &line[i]))
      return FALSE;

  for (guint i = 0, start = 0; i < n_legs; i++) {
    JsonNode *waypoint = layby_reply_item(layby_reply_member(reply, "waypoints"), i + 1);
    JsonNode *leg = layby_reply_item(layby_reply_member(route, "legs"), i);
    double km = layby_reply_number(layby_reply_member(leg, "distance")) / 1000;
    LaybyPoint stop;
    if (!layby_osrm_read_point(layby_reply_member(waypoint, "location"), &stop))
      stop = legs[i].to;
    guint end = i + 1 == n_legs ? n - 1 : find_leg_end(job->day, line, n, start, stop, km);
    add_simplified(job->shapes, legs[i], line + start, end - start);
    start = end;
  }
  return TRUE;
}

/* Each of `legs` starts where the one before it ends. A run that the server finds too long, or
 * cannot route, is halved; a single leg that it cannot route stays straight. */
static gboolean fetch_run(Job *job, const Leg *legs, guint n_legs, GError **error) {
  LaybyPoint stops[MAX_LEGS_A_REQUEST + 1] = {legs[0].from};
  for (guint i = 0; i < n_legs; i++)
    stops[i + 1] = legs[i].to;
  /* The table lets a vehicle turn round at a stop, so the route must too. */
  g_autoptr(GError) refusal = NULL;
  g_autoptr(JsonNode) reply =
      layby_osrm_request(job->server, "route", stops, n_legs + 1,
                         "overview=full&geometries=geojson&continue_straight=false",
                         job->watch->cancellable, &refusal);

  gboolean no_road = g_error_matches(refusal, LAYBY_ERROR, LAYBY_ERROR_UNSUPPORTED);
  if (n_legs > 1 && (no_road || g_error_matches(refusal, LAYBY_ERROR, LAYBY_ERROR_TOO_LARGE)))
    return fetch_run(job, legs, n_legs / 2, error) &&
           fetch_run(job, legs + n_legs / 2, n_legs - n_legs / 2, error);
  if (!reply && !no_road) {
    g_propagate_error(error, g_steal_pointer(&refusal));
    return FALSE;
  }
  if (reply && !read_route(job, reply, legs, n_legs)) {
    layby_server_fail(job->server, error, _("Expected the line of a route."));
    return FALSE;
  }
  job->done += n_legs;
  layby_watch_report(job->watch, job->done, job->total);
  return TRUE;
}

gboolean layby_osrm_fetch_shapes(LaybyServer *server, const LaybyDay *day, const LaybyPlan *plan,
                                 LaybyShapes **shapes, const LaybyWatch *watch, GError **error) {
  *shapes = layby_shapes_new();
  g_autoptr(GArray) all = list_legs(day, plan);
  Leg *legs = (Leg *)all->data;
  Job job = {server, day, watch, *shapes};
  for (guint i = 0; i < all->len; i++) {
    const LaybyShape *known = layby_shapes_find(day->shapes, legs[i].from, legs[i].to);
    if (known)
      layby_shapes_add(*shapes, known->from, known->to, known->points, known->n_points);
    else
      legs[job.total++] = legs[i];
  }

  for (guint first = 0, n; first < job.total; first += n) {
    n = 1;
    while (first + n < job.total && n < MAX_LEGS_A_REQUEST &&
           same_point(legs[first + n - 1].to, legs[first + n].from))
      n++;
    if (!fetch_run(&job, legs + first, n, error))
      return FALSE;
  }
  return TRUE;
}
