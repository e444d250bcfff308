/* The drivers' hours in plain words, with the limits that the chosen options give. */
#pragma once

#include "model/rules.h"

typedef struct {
  const char *title;
  const char *text; /* NULL if the rule is not part of the set */
} LaybyRuleWords;

/* Whom the set is for. */
const char *layby_rule_set_words(LaybyRuleSet set);
LaybyRuleWords layby_rule_words(LaybyRules rules, LaybyRule rule);
