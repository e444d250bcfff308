#include "study/questions.h"

#include "model/presets.h"
#include "schedule/retime.h"
#include "study/rehearsal.h"
#include "study/variants.h"

#include <glib/gi18n.h>

/* What a day in free flow is given when it is asked about more congestion. */
#define CITY_TRAFFIC "S2"

static const struct {
  const char *id, *title;
} questions[LAYBY_N_QUESTIONS] = {
    [LAYBY_QUESTION_SEARCH_AGAIN] = {"search-again", N_("The same day, searched again")},
    [LAYBY_QUESTION_EC] = {"ec", N_("Under EC rules")},
    [LAYBY_QUESTION_EC_UK] = {"ec+uk", N_("Under EC + UK rules")},
    [LAYBY_QUESTION_LESS_CONGESTION] = {"less-congestion", N_("Less congestion")},
    [LAYBY_QUESTION_MORE_CONGESTION] = {"more-congestion", N_("More congestion")},
    [LAYBY_QUESTION_WIDER_WINDOWS] = {"wider-windows", N_("Windows an hour wider")},
    [LAYBY_QUESTION_FEWER_VEHICLES] = {"fewer-vehicles", N_("One vehicle fewer")},
    [LAYBY_QUESTION_MOVE_DEPOT] = {"move-depot", N_("Depot amid its customers")},
    [LAYBY_QUESTION_IGNORE_TRAFFIC] = {"ignore-traffic", N_("Free-flow plan in today’s traffic")},
};

const char *layby_question_id(LaybyQuestion question) {
  return questions[question].id;
}

gboolean layby_question_parse(const char *id, LaybyQuestion *question) {
  for (*question = 0; *question < LAYBY_N_QUESTIONS; ++*question)
    if (g_str_equal(questions[*question].id, id))
      return TRUE;
  return FALSE;
}

const char *layby_question_title(LaybyQuestion question) {
  return _(questions[question].title);
}

const char *layby_answer_name_in_english(const char *name) {
  for (LaybyQuestion question = 0; question < LAYBY_N_QUESTIONS; question++)
    if (g_str_equal(name, layby_question_title(question)))
      return questions[question].title;
  return name;
}

static LaybyRuleSet rules_asked(LaybyQuestion question) {
  return question == LAYBY_QUESTION_EC ? LAYBY_RULES_EC : LAYBY_RULES_EC_UK;
}

const char *layby_question_obstacle(LaybyQuestion question, const LaybyDay *day,
                                    const LaybyPlan *plan) {
  switch (question) {
  case LAYBY_QUESTION_EC:
  case LAYBY_QUESTION_EC_UK:
    return layby_variant_changes_rules(day, rules_asked(question))
               ? NULL
               : _("No driver’s rules would change.");
  case LAYBY_QUESTION_LESS_CONGESTION:
  case LAYBY_QUESTION_IGNORE_TRAFFIC:
    return layby_variant_has_congestion(day) ? NULL : _("The day has no congestion.");
  case LAYBY_QUESTION_WIDER_WINDOWS:
    return layby_variant_has_windows(day) ? NULL : _("No customer has a window.");
  case LAYBY_QUESTION_FEWER_VEHICLES:
    if (plan->routes->len < 2)
      return _("The plan has no vehicle to spare.");
    return layby_variant_spare_route(day, plan) >= 0 ? NULL : _("Every route has a lock or a pin.");
  case LAYBY_QUESTION_MOVE_DEPOT:
    return day->matrix ? _("The day’s road distances hold only for the depot where it is.") : NULL;
  default:
    return NULL;
  }
}

static void add_congestion(LaybyDay *day) {
  if (layby_variant_has_congestion(day)) {
    layby_variant_scale_congestion(day, 1.5);
  } else {
    g_autoptr(LaybyProfile) city = layby_preset_profile(CITY_TRAFFIC);
    layby_day_set_traffic(day, city);
  }
}

static void change_day(LaybyQuestion question, LaybyDay *day, LaybyPlan *plan) {
  switch (question) {
  case LAYBY_QUESTION_EC:
  case LAYBY_QUESTION_EC_UK:
    layby_variant_set_rules(day, rules_asked(question));
    break;
  case LAYBY_QUESTION_LESS_CONGESTION:
    layby_variant_scale_congestion(day, 0.5);
    break;
  case LAYBY_QUESTION_MORE_CONGESTION:
    add_congestion(day);
    break;
  case LAYBY_QUESTION_WIDER_WINDOWS:
    layby_variant_widen_windows(day, 30);
    break;
  case LAYBY_QUESTION_FEWER_VEHICLES:
    layby_variant_drop_route(day, plan, layby_variant_spare_route(day, plan));
    break;
  case LAYBY_QUESTION_MOVE_DEPOT:
    layby_variant_centre_depots(day, plan);
    break;
  case LAYBY_QUESTION_IGNORE_TRAFFIC:
    layby_variant_scale_congestion(day, 0);
    break;
  default:
    break;
  }
}

LaybyScenario *layby_question_answer(LaybyQuestion question, const LaybyDay *day,
                                     const LaybyPlan *plan, const LaybySearch *search,
                                     GCancellable *cancellable, GError **error) {
  g_return_val_if_fail(!layby_question_obstacle(question, day, plan), NULL);
  /* A planner who ignores traffic has never seen the plan that was made for it. */
  gboolean blind = question == LAYBY_QUESTION_IGNORE_TRAFFIC;
  g_autoptr(LaybyDay) changed = layby_day_copy(day);
  g_autoptr(LaybyPlan) start = blind ? layby_plan_keep_locked(plan) : layby_plan_copy(plan);
  change_day(question, changed, start);
  layby_plan_retime(changed, start, LAYBY_EFFORT_THOROUGH);

  g_autoptr(LaybyPlan) found = layby_solve(changed, start, search, cancellable, error);
  if (!found || g_cancellable_set_error_if_cancelled(cancellable, error))
    return NULL;
  if (!blind)
    return layby_scenario_new(layby_question_title(question), changed, found);
  g_autoptr(LaybyPlan) driven = layby_rehearse_plan(day, found);
  return layby_scenario_new(layby_question_title(question), day, driven);
}

int layby_find_answer(const LaybyProject *project, const char *name) {
  for (guint i = 0; i < project->scenarios->len; i++) {
    const LaybyScenario *scenario = g_ptr_array_index(project->scenarios, i);
    if (!scenario->baseline && g_str_equal(scenario->name, name))
      return (int)i;
  }
  return -1;
}

void layby_keep_answer(LaybyProject *project, LaybyScenario *answer) {
  int earlier = layby_find_answer(project, answer->name);
  if (earlier >= 0)
    g_ptr_array_remove_index(project->scenarios, earlier);
  g_ptr_array_insert(project->scenarios, earlier, answer);
}

static gboolean has_name(gconstpointer scenario, gconstpointer name) {
  return g_str_equal(((const LaybyScenario *)scenario)->name, name);
}

char *layby_name_kept_plan(const LaybyProject *project) {
  for (guint number = 1;; number++) {
    g_autofree char *name = g_strdup_printf(_("Plan %u"), number);
    if (!g_ptr_array_find_with_equal_func(project->scenarios, name, has_name, NULL))
      return g_steal_pointer(&name);
  }
}
