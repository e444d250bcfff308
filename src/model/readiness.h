/* What a day has to plan with: vehicles, skills and roads. */
#pragma once

#include "model/day.h"

/* Whether the type has a depot and at least one vehicle, and no shift that misses every window. */
gboolean layby_type_is_in_service(const LaybyDay *day, guint type);
/* Whether a type in service has the skill. */
gboolean layby_fleet_has_skill(const LaybyDay *day, const char *skill);
/* Whether the day's fleet holds the vehicle. */
gboolean layby_fleet_has_vehicle(const LaybyDay *day, LaybyVehicle vehicle);
/* Whether the day has a matrix without a row for the place. */
gboolean layby_matrix_lacks(const LaybyDay *day, const LaybyPlace *place);
