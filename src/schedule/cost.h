/* Distance, hours, money, fuel and CO2e, from timed segments. */
#pragma once

#include "model/plan.h"

double layby_fuel_a_km(const LaybyFuelCurve *curve, double speed);

/* Replaces the route's totals. */
void layby_price_route(const LaybyDay *day, LaybyRoute *route);

/* Replaces the totals of every route, and the plan's own. */
void layby_price_plan(const LaybyDay *day, LaybyPlan *plan);
