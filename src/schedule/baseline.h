/* A saving is honest only if today's rounds meet the same traffic, rules and costs as the plan. */
#pragma once

#include "model/project.h"

/* The same rounds on `day`, timed afresh: customers by their ids, and types by their names or else
 * their places in the list. NULL if `day` lacks a type that drives one. Not for the main thread. */
LaybyScenario *layby_baseline_follow(const LaybyScenario *baseline, const LaybyDay *day);

/* Puts `followed`, which may be NULL, in the place of the project's baseline, and takes it. */
void layby_project_replace_baseline(LaybyProject *project, LaybyScenario *followed);
