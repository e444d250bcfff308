/* How files and the command line name vehicle types and vehicles. */
#pragma once

#include "model/plan.h"

/* The type's name; or `#2`, counting from 1, if it has none or shares it with another. */
char *layby_type_reference(const LaybyDay *day, guint type);
/* -1 if there is none. */
int layby_find_type(const LaybyDay *day, const char *reference);

/* `Van 3`. */
char *layby_vehicle_reference(const LaybyDay *day, LaybyVehicle vehicle);
/* Also takes a bare number, on a day with one type. */
gboolean layby_find_vehicle(const LaybyDay *day, const char *reference, LaybyVehicle *vehicle);

/* The number that a file shows for the route at `index`: the vehicle's own on a day with one type,
 * else its place in the plan. No two routes have the same. */
guint layby_route_number(const LaybyDay *day, const LaybyPlan *plan, guint index);

/* Adds to `plan` a route whose file did not name its vehicle. It gets the type from `depot` (or
 * from any, for LAYBY_NO_DEPOT) under which it breaks the fewest rules, and the number `wanted` if
 * that vehicle is there and free. */
void layby_plan_adopt_route(const LaybyDay *day, LaybyPlan *plan, LaybyRoute *route, int depot,
                            guint wanted);

/* The index of the depot with that id, or LAYBY_NO_DEPOT. */
int layby_find_depot(const LaybyDay *day, const char *id);
