/* Phrases and figures that the explanations share. */
#pragma once

#include "model/plan.h"

/* How far apart two figures are, in whole minutes and rounded up: a fault is never by "0 min". */
double layby_minutes_apart(double figure, double limit);
/* `figure`, rounded so that it lies just those minutes from `limit`. */
double layby_round_away(double figure, double limit);

/* `40 kg`, or `40` if the unit has no name. */
char *layby_load_text(const LaybyDay *day, guint unit, double load);

/* The customer's skills that `type` lacks, as a list in quotes; all of them if it is NULL. */
char *layby_missing_skills_text(const LaybyVehicleType *type, const LaybyCustomer *customer);
