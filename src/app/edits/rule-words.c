#include "app/edits/rule-words.h"

#include <glib/gi18n.h>

const char *layby_rule_set_words(LaybyRuleSet set) {
  static const char *const words[LAYBY_N_RULE_SETS] = {
      [LAYBY_RULES_NONE] = N_("No breaks and no limits"),
      [LAYBY_RULES_EC_UNSPLIT] = N_("As EC, but a break is never split"),
      [LAYBY_RULES_EC] = N_("Driving limits for lorries over 3.5 t"),
      [LAYBY_RULES_EC_UK] = N_("EC, and UK working time as well"),
      [LAYBY_RULES_GB_DOMESTIC] = N_("Vans in Great Britain"),
  };
  return _(words[set]);
}

static LaybyRuleWords ec_words(LaybyRules rules, LaybyRule rule) {
  switch (rule) {
  case LAYBY_RULE_DRIVING_PERIOD:
    return (LaybyRuleWords){
        _("A break after 4 h 30 min of driving"),
        rules.set == LAYBY_RULES_EC_UNSPLIT
            ? _("It lasts 45 min, in one piece. Taken early, it still starts the count again.")
            : _("It lasts 45 min, or is split into 15 min and later 30 min, in that order. Taken "
                "early, it still starts the count again.")};
  case LAYBY_RULE_DAILY_DRIVING:
    return rules.extended_driving
               ? (LaybyRuleWords){_("At most 10 h of driving"),
                                  _("The extended day, which a driver may have twice a week.")}
               : (LaybyRuleWords){_("At most 9 h of driving"),
                                  _("All legs count, the drive home too.")};
  case LAYBY_RULE_DAY_LENGTH:
    return rules.reduced_rest
               ? (LaybyRuleWords){_("At most 15 h from start to finish"),
                                  _("Breaks and waiting count. It leaves a reduced rest of 9 h.")}
               : (LaybyRuleWords){_("At most 13 h from start to finish"),
                                  _("Breaks and waiting count. It leaves a daily rest of 11 h.")};
  case LAYBY_RULE_BREAK_LENGTH:
    return (LaybyRuleWords){
        _("A break is 15 min or more"),
        _("It is free of work, never interrupts a service, and is never first or last in the day. "
          "A wait of 15 min or more is a break; a shorter one counts as work.")};
  default:
    return (LaybyRuleWords){0};
  }
}

static LaybyRuleWords uk_words(LaybyRules rules, LaybyRule rule) {
  switch (rule) {
  case LAYBY_RULE_WORK_STRETCH:
    return (LaybyRuleWords){_("At most 6 h of work without a break"),
                            _("Work is driving, service, loading and short waits.")};
  case LAYBY_RULE_BREAKS_AFTER_6H:
    return (LaybyRuleWords){_("30 min of breaks for over 6 h of work"),
                            rules.statutory_breaks
                                ? _("They are due by the end of the day. Driving breaks count.")
                                : _("They are over before work passes 6 h. Driving breaks count.")};
  case LAYBY_RULE_BREAKS_AFTER_9H:
    return (LaybyRuleWords){
        _("45 min of breaks for over 9 h of work"),
        rules.statutory_breaks
            ? _("They are due by the end of the day, and include the 30 min.")
            : _("They are over before work passes 9 h, and include the 30 min.")};
  case LAYBY_RULE_NIGHT_WORK:
    return (LaybyRuleWords){_("At most 10 h of work on a night shift"),
                            _("This holds if any work falls between 00:00 and 04:00.")};
  default:
    return ec_words(rules, rule);
  }
}

static LaybyRuleWords domestic_words(LaybyRule rule) {
  switch (rule) {
  case LAYBY_RULE_DAILY_DRIVING:
    return (LaybyRuleWords){_("At most 10 h of driving"), _("All legs count, the drive home too.")};
  case LAYBY_RULE_DAILY_DUTY:
    return (LaybyRuleWords){_("At most 11 h of work"),
                            _("Work is driving, service, loading and waits of under 15 min. "
                              "Breaks do not count, and none is required.")};
  default:
    return (LaybyRuleWords){0};
  }
}

LaybyRuleWords layby_rule_words(LaybyRules rules, LaybyRule rule) {
  switch (rules.set) {
  case LAYBY_RULES_NONE:
    return (LaybyRuleWords){0};
  case LAYBY_RULES_EC_UK:
    return uk_words(rules, rule);
  case LAYBY_RULES_GB_DOMESTIC:
    return domestic_words(rule);
  default:
    return ec_words(rules, rule);
  }
}
