/* The plan on the map, layer by layer: lines, stops, signs, and as many labels as find room. */
#include "render/map-private.h"

#include "render/symbols.h"

#define NUMBER_RADIUS 8.0
#define DEPOT_RADIUS 10.0
/* Clear of the ring around a selected stop. */
#define LABEL_DISTANCE 15.0
#define MOST_NAMED_ROUTES 16
/* A customer's name may not hide a route; a depot's or a route's own is worth more. */
#define FEW_CROSSINGS 4
#define MANY_CROSSINGS 100
/* Square pixels for each stop in sight, below which a kind of mark would only be clutter. */
#define ROOM_FOR_BREAKS 300
#define ROOM_FOR_NUMBERS 2200
#define ROOM_FOR_NAMES 18000
#define ROOM_FOR_NAMES_ON_ONE_ROUTE 5000

typedef struct {
  cairo_t *cr;
  const LaybyTheme *theme;
  const LaybyMap *map;
  const LaybyViewport *view;
  int selected;
  double room;
  GArray *points; /* LaybyPoint: symbols that wait to be painted together */
  LaybyLabelRoom *labels;
} Marks;

static LaybyBox box_around(LaybyPoint at, double radius) {
  return (LaybyBox){at.x - radius, at.y - radius, 2 * radius, 2 * radius};
}

static gboolean locate_stop(const Marks *marks, int customer, LaybyPoint *at) {
  if (customer == LAYBY_DEPOT || !marks->map->stops[customer].located)
    return FALSE;
  *at = layby_viewport_place(marks->view, marks->map->stops[customer].point);
  return layby_map_in_sight(marks->view, *at, NUMBER_RADIUS);
}

static gboolean locate_depot(const Marks *marks, guint index, LaybyPoint *at) {
  const LaybyPlace *place = &layby_day_depot(marks->map->day, index)->place;
  *at = layby_map_locate(marks->map, marks->view, place->point);
  return !place->unlocated && layby_map_in_sight(marks->view, *at, DEPOT_RADIUS);
}

static gboolean is_dimmed(const Marks *marks, int route) {
  return marks->selected >= 0 && route != marks->selected;
}

/* Square pixels for each stop in sight; for those of one route, unless `route` is -1. */
static double measure_room(const Marks *marks, int route) {
  guint n = 0;
  LaybyPoint at;
  for (guint i = 0; i < marks->map->day->customers->len; i++)
    n += (route < 0 || marks->map->stops[i].route == route) && locate_stop(marks, (int)i, &at);
  return marks->view->width * marks->view->height / MAX(n, 1);
}

static double stop_radius(const Marks *marks) {
  return marks->room > 1500 ? 4 : marks->room > 500 ? 3 : marks->room > 150 ? 2.2 : 1.5;
}

static void flush_symbols(Marks *marks, LaybySymbolKind kind, double radius, LaybyColour colour) {
  layby_paint_symbols(marks->cr, marks->theme, (LaybySymbol){kind, radius, colour}, marks->points);
  g_array_set_size(marks->points, 0);
}

static void paint_stops(Marks *marks, int index) {
  const LaybyRoute *route = layby_plan_route(marks->map->plan, index);
  LaybyPoint at;
  for (guint i = 0; i < route->stops->len; i++)
    if (locate_stop(marks, layby_route_stop(route, i), &at))
      g_array_append_val(marks->points, at);
  flush_symbols(marks, LAYBY_SYMBOL_STOP, index == marks->selected ? 4 : stop_radius(marks),
                layby_map_route_colour(marks->theme, marks->map, index, marks->selected));
}

static void paint_routes(Marks *marks) {
  const LaybyMap *map = marks->map;
  for (int i = 0; i < (int)map->n_routes; i++)
    if (i != marks->selected)
      layby_map_paint_lines(marks->cr, marks->theme, map, marks->view, i, marks->selected,
                            marks->room, marks->labels);
  for (int i = 0; i < (int)map->n_routes; i++)
    if (i != marks->selected)
      paint_stops(marks, i);
  if (marks->selected >= 0) {
    layby_map_paint_lines(marks->cr, marks->theme, map, marks->view, marks->selected,
                          marks->selected, marks->room, marks->labels);
    paint_stops(marks, marks->selected);
  }
}

/* Until there is a plan, being on no route is nothing to warn of. */
static void paint_unplanned(Marks *marks) {
  double radius = marks->map->plan ? 2 * stop_radius(marks) : stop_radius(marks);
  LaybyPoint at;
  for (guint i = 0; i < marks->map->day->customers->len; i++) {
    if (marks->map->stops[i].route < 0 && locate_stop(marks, (int)i, &at)) {
      g_array_append_val(marks->points, at);
      layby_label_room_fill(marks->labels, box_around(at, radius));
    }
  }
  if (marks->map->plan)
    flush_symbols(marks, LAYBY_SYMBOL_UNPLANNED, radius, marks->theme->warning);
  else
    flush_symbols(marks, LAYBY_SYMBOL_STOP, radius, marks->theme->muted);
}

static void paint_numbers(Marks *marks) {
  for (guint i = 0; i < marks->map->day->customers->len; i++) {
    const MapStop *stop = &marks->map->stops[i];
    LaybyPoint at;
    if (stop->route < 0 || is_dimmed(marks, stop->route) || !locate_stop(marks, (int)i, &at))
      continue;
    double radius = NUMBER_RADIUS + (stop->number > 99 ? 2 : 0) - (marks->selected < 0);
    if (!layby_label_room_take(marks->labels, box_around(at, radius - 0.5)))
      continue;
    LaybyColour colour = layby_map_route_colour(marks->theme, marks->map, stop->route, -1);
    layby_paint_symbol(marks->cr, marks->theme, (LaybySymbol){LAYBY_SYMBOL_STOP, radius, colour},
                       at.x, at.y);
    LaybyTextStyle style = {.size = marks->selected < 0 ? 8.5 : 9.5,
                            .bold = TRUE,
                            .colour = layby_colour_on(colour),
                            .align = LAYBY_ALIGN_CENTRE};
    layby_paint_text(marks->cr, marks->theme, style, at.x, at.y,
                     layby_fixed_text(stop->number, 0).text);
  }
}

static void paint_breaks(Marks *marks) {
  double radius = marks->selected >= 0 || marks->room > 1500 ? 6 : 4;
  for (guint i = 0; i < marks->map->breaks->len; i++) {
    const MapBreak *mark = &g_array_index(marks->map->breaks, MapBreak, i);
    LaybyPoint at = layby_map_locate_break(marks->view, mark);
    if (!is_dimmed(marks, mark->route) && layby_map_in_sight(marks->view, at, radius)) {
      layby_label_room_fill(marks->labels, box_around(at, radius));
      g_array_append_val(marks->points, at);
    }
  }
  flush_symbols(marks, LAYBY_SYMBOL_BREAK, radius,
                layby_colour_mix(marks->theme->ink, marks->theme->muted, 0.4));
}

/* A fault on the way home is marked at the last customer: at the depot it could be anyone's. */
static void paint_faults(Marks *marks) {
  for (guint i = 0; i < marks->map->n_routes; i++) {
    const LaybyRoute *route = layby_plan_route(marks->map->plan, i);
    for (guint f = 0; f < route->faults->len && !is_dimmed(marks, (int)i); f++) {
      int stop = g_array_index(route->faults, LaybyFault, f).stop;
      LaybyPoint at;
      if (stop == LAYBY_DEPOT && route->stops->len > 0)
        stop = layby_route_stop(route, route->stops->len - 1);
      if (!locate_stop(marks, stop, &at))
        continue;
      at = (LaybyPoint){at.x - 10, at.y - 10};
      layby_label_room_fill(marks->labels, box_around(at, 7));
      g_array_append_val(marks->points, at);
    }
  }
  flush_symbols(marks, LAYBY_SYMBOL_FAULT, marks->room > 500 ? 7 : 5, marks->theme->fault);
}

static void paint_name(Marks *marks, const LaybyPlace *place, LaybyPoint at, gboolean depot) {
  LaybyTextStyle style = {.size = 10.5,
                          .bold = depot,
                          .halo = layby_colour_fade(marks->theme->land, 0.78),
                          .max_width = 130};
  const char *title = layby_place_title(place);
  LaybyBox box = {.width = layby_measure_text(marks->theme, style, title).width, .height = 13};
  if (layby_label_room_take_beside(marks->labels, at, LABEL_DISTANCE,
                                   depot ? MANY_CROSSINGS : FEW_CROSSINGS, &box))
    layby_paint_text(marks->cr, marks->theme, style, box.x, box.y + box.height / 2, title);
}

/* Names the route at its farthest stop that has room, so that colour is never the only clue. */
static void paint_route_name(Marks *marks, int index) {
  const LaybyMap *map = marks->map;
  const LaybyRoute *route = layby_plan_route(map->plan, index);
  const LaybyDepot *depot = layby_day_type_depot(map->day, route->vehicle.type);
  if (!depot)
    return;
  g_autofree char *name = layby_day_vehicle_name(map->day, route->vehicle);
  LaybyTextStyle style = {.size = 11, .bold = TRUE, .max_width = 120};
  LaybyBox box = {.width = layby_measure_text(marks->theme, style, name).width + 16, .height = 18};
  LaybyPoint home = layby_map_locate(map, marks->view, depot->place.point);

  double tried = INFINITY;
  for (int attempt = 0; attempt < 8; attempt++) {
    LaybyPoint at, farthest = home;
    double most = -1;
    for (guint i = 0; i < route->stops->len; i++) {
      if (!locate_stop(marks, layby_route_stop(route, i), &at))
        continue;
      double distance = hypot(at.x - home.x, at.y - home.y);
      if (distance > most && distance < tried) {
        most = distance;
        farthest = at;
      }
    }
    if (most < 0)
      return;
    if (layby_label_room_take_beside(marks->labels, farthest, LABEL_DISTANCE - 1, MANY_CROSSINGS,
                                     &box)) {
      layby_paint_pill(marks->cr, marks->theme, layby_vehicle_colour(marks->theme, route->vehicle),
                       box.x + box.width / 2, box.y + box.height / 2, box, name);
      return;
    }
    tried = most;
  }
}

static void paint_labels(Marks *marks) {
  const LaybyMap *map = marks->map;
  LaybyPoint at;
  for (guint i = 0; i < map->day->customers->len; i++)
    if (!is_dimmed(marks, map->stops[i].route) && locate_stop(marks, (int)i, &at))
      layby_label_room_fill(marks->labels, box_around(at, stop_radius(marks)));

  for (guint i = 0; i < map->day->depots->len; i++)
    if (locate_depot(marks, i, &at) &&
        (map->day->depots->len > 1 || marks->room >= ROOM_FOR_NAMES / 4.0))
      paint_name(marks, &layby_day_depot(map->day, i)->place, at, TRUE);
  for (int i = 0; i < (int)map->n_routes; i++)
    if (i == marks->selected || (marks->selected < 0 && map->n_routes <= MOST_NAMED_ROUTES))
      paint_route_name(marks, i);

  if (measure_room(marks, marks->selected) <
      (marks->selected < 0 ? ROOM_FOR_NAMES : ROOM_FOR_NAMES_ON_ONE_ROUTE))
    return;
  for (guint i = 0; i < map->day->customers->len; i++)
    if (!is_dimmed(marks, map->stops[i].route) && locate_stop(marks, (int)i, &at) &&
        layby_map_count_near(map, marks->view, at, NUMBER_RADIUS) == 1)
      paint_name(marks, &layby_day_customer(map->day, i)->place, at, FALSE);
}

void layby_map_paint_plan(cairo_t *cr, const LaybyTheme *theme, const LaybyMap *map,
                          const LaybyViewport *view, int route) {
  Marks marks = {cr, theme, map, view, route};
  g_autoptr(LaybyLabelRoom) labels = marks.labels = layby_label_room_new(view->width, view->height);
  g_autoptr(GArray) points = marks.points = g_array_new(FALSE, FALSE, sizeof(LaybyPoint));
  marks.room = measure_room(&marks, -1);

  LaybyPoint at;
  for (guint i = 0; i < map->day->depots->len; i++)
    if (locate_depot(&marks, i, &at))
      layby_label_room_fill(labels, box_around(at, DEPOT_RADIUS));

  paint_routes(&marks);
  if (route >= 0 || marks.room >= ROOM_FOR_NUMBERS)
    paint_numbers(&marks);
  if (route >= 0 || marks.room >= ROOM_FOR_BREAKS)
    paint_breaks(&marks);
  paint_unplanned(&marks);
  paint_faults(&marks);
  paint_labels(&marks);

  for (guint i = 0; i < map->day->depots->len; i++)
    if (locate_depot(&marks, i, &at))
      layby_paint_symbol(cr, theme, (LaybySymbol){LAYBY_SYMBOL_DEPOT, DEPOT_RADIUS, theme->ink},
                         at.x, at.y);
}
