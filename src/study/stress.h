/* How a plan stands up to days that go worse than planned. Any thread may call these. */
#pragma once

#include "model/plan.h"

#include <gio/gio.h>

#define LAYBY_MAX_REPLAYS 100000

/* A delay is a mean, as a share of the time that the thing should take. Half of it is drawn once
 * for the whole day, as weather would be, and half for each drive or service by itself. */
typedef struct {
  guint replays; /* 1 to LAYBY_MAX_REPLAYS */
  double driving_delay;
  double service_delay;
  double grace; /* minutes past a window, or the end of a shift, that nobody minds */
  guint64 seed;
} LaybyStress;

#define LAYBY_STRESS_DEFAULT                                                                       \
  { .replays = 1000, .driving_delay = 0.1, .service_delay = 0.05, .grace = 5, .seed = 1 }

/* Each is a share of the replays. */
typedef struct {
  double late;   /* a delivery is late */
  double broken; /* a rule of the drivers' hours is broken, or the shift overruns */
} LaybyChances;

typedef struct {
  LaybyVehicle vehicle;
  LaybyChances chances;
  /* What most often goes wrong first, and where; LAYBY_RULE_NONE if nothing ever does. */
  LaybyRule rule;
  int stop;
} LaybyRouteRisk;

typedef struct {
  GArray *routes;         /* LaybyRouteRisk, in the plan's order */
  LaybyChances chances;   /* on any route */
  double late_deliveries; /* on an average day */
  /* The safety margin on driving times, in steps of 5%, that would cover the time lost by nine
   * routes in ten. */
  double margin;
} LaybyRisks;

/* Replays the finished plan on the day as it really is, without its safety margin. It fails only
 * if it is cancelled. */
LaybyRisks *layby_stress_plan(const LaybyDay *day, const LaybyPlan *plan, const LaybyStress *stress,
                              GCancellable *cancellable, GError **error);
void layby_risks_free(LaybyRisks *risks);

/* "Late at Corner shop": plain text, or NULL if nothing goes wrong. */
char *layby_route_risk_text(const LaybyDay *day, const LaybyRouteRisk *risk);
/* A sentence on the safety margin that the day has, and the one that it needs. */
char *layby_risks_advice(const LaybyDay *day, const LaybyRisks *risks);
/* `12%`; never `0%` or `100%` for what is not certain. */
LaybyText layby_chance_text(double chance);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyRisks, layby_risks_free)
