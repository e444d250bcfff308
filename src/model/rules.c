#include "model/rules.h"

#include "model/names.h"

#include <glib/gi18n.h>

static const char *const set_ids[LAYBY_N_RULE_SETS] = {
    "none", "ec-unsplit", "ec", "ec+uk", "gb-domestic",
};

static const char *const set_titles[LAYBY_N_RULE_SETS] = {
    N_("No rules"), N_("EC, whole breaks only"), N_("EC"), N_("EC + UK"), N_("GB domestic"),
};

static const char *const rule_ids[LAYBY_N_RULES] = {
    [LAYBY_RULE_NONE] = "none",
    [LAYBY_RULE_DRIVING_PERIOD] = "RD1",
    [LAYBY_RULE_DAILY_DRIVING] = "RD2",
    [LAYBY_RULE_DAY_LENGTH] = "RD3",
    [LAYBY_RULE_WORK_STRETCH] = "RD4",
    [LAYBY_RULE_BREAKS_AFTER_6H] = "RD5",
    [LAYBY_RULE_BREAKS_AFTER_9H] = "RD6",
    [LAYBY_RULE_BREAK_LENGTH] = "RD7",
    [LAYBY_RULE_NIGHT_WORK] = "night-work",
    [LAYBY_RULE_DAILY_DUTY] = "daily-duty",
    [LAYBY_RULE_BREAK_PLACE] = "break-place",
    [LAYBY_RULE_WINDOW] = "window",
    [LAYBY_RULE_SHIFT] = "shift",
    [LAYBY_RULE_CAPACITY] = "capacity",
    [LAYBY_RULE_SKILLS] = "skills",
    [LAYBY_RULE_PIN] = "pin",
    [LAYBY_RULE_SECOND_TRIP] = "second-trip",
    [LAYBY_RULE_NO_ROAD] = "no-road",
    [LAYBY_RULE_FLEET_SIZE] = "fleet-size",
    [LAYBY_RULE_TRAVEL_TIME] = "travel-time",
    [LAYBY_RULE_SERVICE_TIME] = "service-time",
    [LAYBY_RULE_CONTINUITY] = "continuity",
    [LAYBY_RULE_SERVED_ONCE] = "served-once",
};

const char *layby_rule_set_id(LaybyRuleSet set) {
  return set_ids[set];
}

gboolean layby_rule_set_parse(const char *id, LaybyRuleSet *set) {
  int found = layby_names_find(set_ids, LAYBY_N_RULE_SETS, id);
  if (found >= 0)
    *set = (LaybyRuleSet)found;
  return found >= 0;
}

const char *layby_rule_set_title(LaybyRuleSet set) {
  return _(set_titles[set]);
}

const char *layby_rule_id(LaybyRule rule) {
  return rule_ids[rule];
}
