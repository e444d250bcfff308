/* The map's geometry, and what lies under the pointer. */
#include "render/map-private.h"

#define FIT_MARGIN 40
#define MARK_REACH 11.0
#define LINE_REACH 5.0
#define LEAST_WAY_KM 0.1

static LaybyPoint project(const LaybyMap *map, LaybyPoint point) {
  return layby_project(map->day->geographic, point, map->near);
}

static void add_point(LaybyMap *map, MapLeg *leg, LaybyPoint point) {
  LaybyPoint world = project(map, point);
  g_array_append_val(map->points, world);
  layby_bounds_add(&leg->bounds, world);
  leg->n_points++;
}

static void add_leg(LaybyMap *map, guint index, int from_stop, int to_stop) {
  guint type = layby_plan_route(map->plan, index)->vehicle.type;
  const LaybyPlace *from = layby_day_stop_place(map->day, type, from_stop);
  const LaybyPlace *to = layby_day_stop_place(map->day, type, to_stop);
  if (!from || !to || from->unlocated || to->unlocated)
    return;

  MapLeg leg = {.first = map->points->len,
                .at_depot = from_stop == LAYBY_DEPOT || to_stop == LAYBY_DEPOT,
                .bounds = LAYBY_NO_BOUNDS};
  const LaybyShape *shape = layby_shapes_find(map->day->shapes, from->point, to->point);
  add_point(map, &leg, from->point);
  for (guint i = 0; shape && i < shape->n_points; i++)
    add_point(map, &leg, shape->points[i]);
  add_point(map, &leg, to->point);
  g_array_append_val(map->legs, leg);

  MapRoute *route = &map->routes[index];
  route->n_legs++;
  layby_bounds_add(&route->bounds, leg.bounds.least);
  layby_bounds_add(&route->bounds, leg.bounds.most);
  layby_bounds_add(&map->bounds, leg.bounds.least);
  layby_bounds_add(&map->bounds, leg.bounds.most);
}

static void add_route(LaybyMap *map, guint index) {
  const LaybyRoute *route = layby_plan_route(map->plan, index);
  map->routes[index] = (MapRoute){.first_leg = map->legs->len, .bounds = LAYBY_NO_BOUNDS};
  int last = LAYBY_DEPOT;
  guint number = 0;
  for (guint i = 0; i < route->stops->len; i++) {
    int stop = layby_route_stop(route, i);
    add_leg(map, index, last, stop);
    if (stop != LAYBY_DEPOT) {
      map->stops[stop].route = (int)index;
      map->stops[stop].number = ++number;
    }
    last = stop;
  }
  add_leg(map, index, last, LAYBY_DEPOT);

  for (guint i = 0; i < route->segments->len; i++) {
    const LaybySegment *segment = layby_route_segment(route, i);
    if (segment->kind != LAYBY_SEGMENT_BREAK)
      continue;
    LaybyPoint point = layby_route_point_at(map->day, route, (segment->start + segment->end) / 2);
    /* One that is taken on setting off would hide under the place that it leaves. */
    gboolean on_road = segment->roadside && i > 0 && segment[-1].distance >= LEAST_WAY_KM;
    MapBreak mark = {project(map, point), (int)index, i, on_road};
    g_array_append_val(map->breaks, mark);
  }
}

/* The first place decides which copy of the earth the others lie on. */
static LaybyPoint add_place(LaybyMap *map, const LaybyPlace *place) {
  LaybyPoint world = project(map, place->point);
  if (!place->unlocated) {
    if (map->bounds.least.x > map->bounds.most.x)
      map->near = world.x;
    layby_bounds_add(&map->bounds, world);
  }
  return world;
}

LaybyMap *layby_map_new(const LaybyDay *day, const LaybyPlan *plan) {
  LaybyMap *map = g_atomic_rc_box_new0(LaybyMap);
  map->day = layby_day_ref(day);
  map->plan = plan ? layby_plan_ref(plan) : NULL;
  map->near = 0.5;
  map->bounds = LAYBY_NO_BOUNDS;
  map->stops = g_new(MapStop, day->customers->len);
  map->n_routes = plan ? plan->routes->len : 0;
  map->routes = g_new(MapRoute, map->n_routes);
  map->legs = g_array_new(FALSE, FALSE, sizeof(MapLeg));
  map->points = g_array_new(FALSE, FALSE, sizeof(LaybyPoint));
  map->breaks = g_array_new(FALSE, FALSE, sizeof(MapBreak));

  for (guint i = 0; i < day->depots->len; i++)
    add_place(map, &layby_day_depot(day, i)->place);
  for (guint i = 0; i < day->customers->len; i++) {
    const LaybyPlace *place = &layby_day_customer(day, i)->place;
    map->stops[i] = (MapStop){add_place(map, place), !place->unlocated, .route = -1};
  }
  for (guint i = 0; i < map->n_routes; i++)
    add_route(map, i);
  return map;
}

LaybyMap *layby_map_new_for_route(const LaybyDay *day, const LaybyRoute *route) {
  g_autoptr(LaybyPlan) alone = layby_plan_new();
  g_ptr_array_add(alone->routes, layby_route_copy(route));
  LaybyMap *map = layby_map_new(day, alone);
  for (guint i = 0; i < day->customers->len; i++)
    map->stops[i].located &= map->stops[i].route == 0;
  return map;
}

LaybyMap *layby_map_ref(const LaybyMap *map) {
  return g_atomic_rc_box_acquire((LaybyMap *)map);
}

static void clear_map(gpointer data) {
  LaybyMap *map = data;
  layby_day_unref(map->day);
  g_clear_pointer(&map->plan, layby_plan_unref);
  g_free(map->stops);
  g_free(map->routes);
  g_array_unref(map->legs);
  g_array_unref(map->points);
  g_array_unref(map->breaks);
}

void layby_map_unref(LaybyMap *map) {
  g_atomic_rc_box_release_full(map, clear_map);
}

LaybyBounds layby_map_bounds(const LaybyMap *map, int route) {
  return route < 0 || map->routes[route].n_legs == 0 ? map->bounds : map->routes[route].bounds;
}

LaybyViewport layby_map_fit(const LaybyMap *map, int route, double width, double height) {
  LaybyViewport view = {.geographic = map->day->geographic, .width = width, .height = height};
  layby_viewport_fit(&view, layby_map_bounds(map, route), MIN(FIT_MARGIN, MIN(width, height) / 10));
  return view;
}

LaybyViewport layby_map_fit_routes(const LaybyMap *map, double width, double height) {
  LaybyViewport whole = layby_map_fit(map, -1, width, height), close = whole;
  if (map->legs->len == 0)
    return whole;
  LaybyBounds bounds = LAYBY_NO_BOUNDS;
  for (guint i = 0; i < map->legs->len; i++) {
    layby_bounds_add(&bounds, g_array_index(map->legs, MapLeg, i).bounds.least);
    layby_bounds_add(&bounds, g_array_index(map->legs, MapLeg, i).bounds.most);
  }
  layby_viewport_fit(&close, bounds, MIN(FIT_MARGIN, MIN(width, height) / 10));
  return close.scale > 2 * whole.scale ? close : whole;
}

void layby_map_paint(cairo_t *cr, const LaybyTheme *theme, const LaybyMap *map,
                     const LaybyViewport *view, LaybyFocus focus) {
  cairo_save(cr);
  layby_clip_box(cr, (LaybyBox){0, 0, view->width, view->height});
  layby_map_paint_backdrop(cr, theme, view);
  layby_map_paint_zones(cr, theme, map, view, focus.time);
  layby_map_paint_plan(cr, theme, map, view, focus.route);
  layby_map_paint_focus(cr, theme, map, view, focus);
  layby_map_paint_scale(cr, theme, view);
  cairo_restore(cr);
}

LaybyPoint layby_map_locate(const LaybyMap *map, const LaybyViewport *view, LaybyPoint day_point) {
  return layby_viewport_place(view, project(map, day_point));
}

LaybyPoint layby_map_locate_break(const LaybyViewport *view, const MapBreak *mark) {
  LaybyPoint at = layby_viewport_place(view, mark->point);
  return mark->roadside ? at : (LaybyPoint){at.x + 10, at.y - 10};
}

gboolean layby_map_locate_vehicle(const LaybyMap *map, const LaybyViewport *view, guint route,
                                  double time, LaybyPoint *at) {
  const LaybyRoute *timed = layby_plan_route(map->plan, route);
  LaybyWindow hours = layby_route_hours(timed);
  if (timed->segments->len == 0 || isnan(time) || time < hours.opens || time > hours.closes)
    return FALSE;
  *at = layby_map_locate(map, view, layby_route_point_at(map->day, timed, time));
  return TRUE;
}

typedef struct {
  LaybyPoint pointer;
  int selected;
  double nearest;
  LaybyMapHit hit;
} Hunt;

/* What is dimmed must be a little nearer to win. */
static void consider(Hunt *hunt, LaybyPoint at, double reach, LaybyMapHit hit) {
  double dx = at.x - hunt->pointer.x, dy = at.y - hunt->pointer.y;
  if (fabs(dx) > reach || fabs(dy) > reach)
    return;
  double distance = hypot(dx, dy);
  double score = distance + (hit.route >= 0 && hunt->selected >= 0 && hit.route != hunt->selected);
  if (distance <= reach && score < hunt->nearest) {
    hunt->nearest = score;
    hunt->hit = hit;
  }
}

static void hunt_marks(Hunt *hunt, const LaybyMap *map, const LaybyViewport *view) {
  for (guint i = 0; i < map->day->depots->len; i++) {
    const LaybyPlace *place = &layby_day_depot(map->day, i)->place;
    if (!place->unlocated)
      consider(hunt, layby_map_locate(map, view, place->point), MARK_REACH + 2,
               (LaybyMapHit){LAYBY_MAP_DEPOT, i, -1});
  }
  for (guint i = 0; i < map->day->customers->len; i++) {
    const MapStop *stop = &map->stops[i];
    if (stop->located)
      consider(hunt, layby_viewport_place(view, stop->point), MARK_REACH,
               (LaybyMapHit){LAYBY_MAP_CUSTOMER, i, stop->route});
  }
  for (guint i = 0; i < map->breaks->len; i++) {
    const MapBreak *mark = &g_array_index(map->breaks, MapBreak, i);
    consider(hunt, layby_map_locate_break(view, mark), MARK_REACH - 3,
             (LaybyMapHit){LAYBY_MAP_BREAK, mark->segment, mark->route});
  }
}

static LaybyPoint nearest_on_line(LaybyPoint a, LaybyPoint b, LaybyPoint to) {
  double dx = b.x - a.x, dy = b.y - a.y;
  double square = dx * dx + dy * dy;
  double share = square > 0 ? ((to.x - a.x) * dx + (to.y - a.y) * dy) / square : 0;
  share = CLAMP(share, 0, 1);
  return (LaybyPoint){a.x + share * dx, a.y + share * dy};
}

static void hunt_route(Hunt *hunt, const LaybyMap *map, const LaybyViewport *view, guint route) {
  LaybyViewport spot = *view;
  layby_viewport_pan(&spot, view->width / 2 - hunt->pointer.x, view->height / 2 - hunt->pointer.y);
  spot.width = spot.height = 0;
  LaybyBounds reach = layby_viewport_bounds(&spot, LINE_REACH);

  for (guint i = 0; i < map->routes[route].n_legs; i++) {
    const MapLeg *leg = &g_array_index(map->legs, MapLeg, map->routes[route].first_leg + i);
    if (!layby_bounds_overlap(leg->bounds, reach))
      continue;
    const LaybyPoint *points = &g_array_index(map->points, LaybyPoint, leg->first);
    for (guint p = 1; p < leg->n_points; p++)
      consider(hunt,
               nearest_on_line(layby_viewport_place(view, points[p - 1]),
                               layby_viewport_place(view, points[p]), hunt->pointer),
               LINE_REACH, (LaybyMapHit){LAYBY_MAP_ROUTE, route, (int)route});
  }
}

LaybyMapHit layby_map_hit(const LaybyMap *map, const LaybyViewport *view, LaybyFocus focus,
                          double x, double y) {
  Hunt hunt = {{x, y}, focus.route, INFINITY, {LAYBY_MAP_NOTHING, 0, -1}};
  for (guint i = 0; i < map->n_routes; i++) {
    LaybyPoint at;
    if (layby_map_locate_vehicle(map, view, i, focus.time, &at))
      consider(&hunt, at, MARK_REACH, (LaybyMapHit){LAYBY_MAP_VEHICLE, i, (int)i});
  }
  /* A vehicle that stands at a stop must not put the stop out of reach. */
  hunt.nearest += 1e-3;
  hunt_marks(&hunt, map, view);
  if (hunt.hit.part != LAYBY_MAP_NOTHING)
    return hunt.hit;

  for (guint i = 0; i < map->n_routes; i++)
    hunt_route(&hunt, map, view, i);
  for (guint i = map->day->zones->len; hunt.hit.part == LAYBY_MAP_NOTHING && i-- > 0;)
    if (layby_zone_contains(g_ptr_array_index(map->day->zones, i),
                            layby_viewport_to_day(view, x, y)))
      hunt.hit = (LaybyMapHit){LAYBY_MAP_ZONE, i, -1};
  return hunt.hit;
}

guint layby_map_count_near(const LaybyMap *map, const LaybyViewport *view, LaybyPoint at,
                           double reach) {
  guint n = 0;
  for (guint i = 0; i < map->day->customers->len; i++) {
    LaybyPoint stop = layby_viewport_place(view, map->stops[i].point);
    double dx = stop.x - at.x, dy = stop.y - at.y;
    n += map->stops[i].located && dx * dx + dy * dy <= reach * reach;
  }
  return n;
}
