#include "model/project.h"

LaybyScenario *layby_scenario_new(const char *name, const LaybyDay *day, const LaybyPlan *plan) {
  LaybyScenario *scenario = g_new0(LaybyScenario, 1);
  scenario->name = g_strdup(name);
  scenario->day = layby_day_ref(day);
  scenario->plan = layby_plan_ref(plan);
  return scenario;
}

void layby_scenario_free(LaybyScenario *scenario) {
  g_free(scenario->name);
  layby_day_unref(scenario->day);
  layby_plan_unref(scenario->plan);
  g_free(scenario);
}

LaybyProject *layby_project_new(const LaybyDay *day, const LaybyPlan *plan) {
  LaybyProject *project = g_new0(LaybyProject, 1);
  project->day = layby_day_ref(day);
  project->plan = plan ? layby_plan_ref(plan) : NULL;
  project->scenarios = g_ptr_array_new_with_free_func((GDestroyNotify)layby_scenario_free);
  return project;
}

LaybyProject *layby_project_copy(const LaybyProject *project) {
  LaybyProject *copy = layby_project_new(project->day, project->plan);
  for (guint i = 0; i < project->scenarios->len; i++) {
    const LaybyScenario *scenario = g_ptr_array_index(project->scenarios, i);
    LaybyScenario *twin = layby_scenario_new(scenario->name, scenario->day, scenario->plan);
    twin->baseline = scenario->baseline;
    g_ptr_array_add(copy->scenarios, twin);
  }
  return copy;
}

void layby_project_unshare(LaybyProject *project) {
  g_autoptr(LaybyDay) day = project->day;
  g_autoptr(LaybyPlan) plan = project->plan;
  project->day = layby_day_copy(day);
  project->plan = plan ? layby_plan_copy(plan) : NULL;
}

void layby_project_free(LaybyProject *project) {
  layby_day_unref(project->day);
  g_clear_pointer(&project->plan, layby_plan_unref);
  g_ptr_array_unref(project->scenarios);
  g_free(project);
}

const LaybyScenario *layby_project_baseline(const LaybyProject *project) {
  for (guint i = 0; i < project->scenarios->len; i++) {
    const LaybyScenario *scenario = g_ptr_array_index(project->scenarios, i);
    if (scenario->baseline)
      return scenario;
  }
  return NULL;
}
