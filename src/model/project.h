/* What a day file holds: a day, its plan, and the scenarios kept beside them. */
#pragma once

#include "model/plan.h"

/* A plan kept for comparison, with the day that it was made for. */
typedef struct {
  char *name;
  LaybyDay *day;
  LaybyPlan *plan;
  gboolean baseline; /* today's rounds as imported: what a new plan's savings are measured from */
} LaybyScenario;

typedef struct {
  LaybyDay *day;
  LaybyPlan *plan;      /* NULL until there is one */
  GPtrArray *scenarios; /* LaybyScenario */
} LaybyProject;

/* Each takes references of its own. A project's `plan` may be NULL. */
LaybyScenario *layby_scenario_new(const char *name, const LaybyDay *day, const LaybyPlan *plan);
void layby_scenario_free(LaybyScenario *scenario);
LaybyProject *layby_project_new(const LaybyDay *day, const LaybyPlan *plan);

/* Shares the days and plans, so it is cheap enough for every step of undo. */
LaybyProject *layby_project_copy(const LaybyProject *project);
/* Gives the project its own copies of its day and its plan, to change. */
void layby_project_unshare(LaybyProject *project);
void layby_project_free(LaybyProject *project);
/* NULL if it has none. */
const LaybyScenario *layby_project_baseline(const LaybyProject *project);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyScenario, layby_scenario_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyProject, layby_project_free)
