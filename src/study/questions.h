/* The usual what-if questions, each answered by a plan for a changed day. Any thread may call
 * these. */
#pragma once

#include "model/project.h"
#include "solver/solver.h"

typedef enum {
  /* The same day. Its answer is the plan that the others start from and are measured from, so that
   * what more searching alone would gain is not put down to their change. */
  LAYBY_QUESTION_SEARCH_AGAIN,
  LAYBY_QUESTION_EC,
  LAYBY_QUESTION_EC_UK,
  LAYBY_QUESTION_LESS_CONGESTION,
  LAYBY_QUESTION_MORE_CONGESTION,
  LAYBY_QUESTION_WIDER_WINDOWS,
  LAYBY_QUESTION_FEWER_VEHICLES,
  LAYBY_QUESTION_MOVE_DEPOT,
  /* A plan made for free flow, and followed in the day's own traffic. */
  LAYBY_QUESTION_IGNORE_TRAFFIC,
  LAYBY_N_QUESTIONS,
} LaybyQuestion;

/* `wider-windows`, as --ask takes it. */
const char *layby_question_id(LaybyQuestion question);
gboolean layby_question_parse(const char *id, LaybyQuestion *question);
/* Translated; the name of the scenario that answers it. */
const char *layby_question_title(LaybyQuestion question);
/* For files: the English title if `name` is a question's translated one, and else `name`. */
const char *layby_answer_name_in_english(const char *name);

/* NULL if the question can be asked of this day and its finished plan; else why not, translated. */
const char *layby_question_obstacle(LaybyQuestion question, const LaybyDay *day,
                                    const LaybyPlan *plan);

/* Spends the search's budget on a question that has no obstacle. Locked routes stay as they are.
 * A search that is cancelled gives G_IO_ERROR_CANCELLED: half an answer would mislead. */
LaybyScenario *layby_question_answer(LaybyQuestion question, const LaybyDay *day,
                                     const LaybyPlan *plan, const LaybySearch *search,
                                     GCancellable *cancellable, GError **error);

/* The index of the scenario that has that name and is not the baseline, or -1. */
int layby_find_answer(const LaybyProject *project, const char *name);
/* Takes `answer` into the project's scenarios, in place of the one that has its name. */
void layby_keep_answer(LaybyProject *project, LaybyScenario *answer);
/* `Plan 2`: a name for the project's plan that none of its scenarios has. */
char *layby_name_kept_plan(const LaybyProject *project);
