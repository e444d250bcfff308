/* Which drivers' hours apply, and the names of the single rules. */
#pragma once

#include <glib.h>

typedef enum {
  LAYBY_RULES_NONE,
  LAYBY_RULES_EC_UNSPLIT,
  LAYBY_RULES_EC,
  LAYBY_RULES_EC_UK,
  LAYBY_RULES_GB_DOMESTIC,
  LAYBY_N_RULE_SETS,
} LaybyRuleSet;

typedef struct {
  LaybyRuleSet set;
  gboolean statutory_breaks; /* the UK totals are due by the end of the day, not at 6 h and 9 h */
  gboolean extended_driving; /* the 10 h driving day */
  gboolean reduced_rest;     /* the 15 h day */
} LaybyRules;

/* What can call for a break, or be broken. */
typedef enum {
  LAYBY_RULE_NONE,
  /* Drivers' hours */
  LAYBY_RULE_DRIVING_PERIOD,  /* RD1 */
  LAYBY_RULE_DAILY_DRIVING,   /* RD2 */
  LAYBY_RULE_DAY_LENGTH,      /* RD3 */
  LAYBY_RULE_WORK_STRETCH,    /* RD4 */
  LAYBY_RULE_BREAKS_AFTER_6H, /* RD5 */
  LAYBY_RULE_BREAKS_AFTER_9H, /* RD6 */
  LAYBY_RULE_BREAK_LENGTH,    /* RD7 */
  LAYBY_RULE_NIGHT_WORK,      /* 10 h of work, if any falls in 00:00-04:00 */
  LAYBY_RULE_DAILY_DUTY,      /* GB domestic: 11 h of work */
  LAYBY_RULE_BREAK_PLACE,     /* first or last in the day, or where breaks are not allowed */
  /* Orders and fleet */
  LAYBY_RULE_WINDOW, /* service starts outside the customer's windows */
  LAYBY_RULE_SHIFT,  /* outside the depot's hours or the shift, or not at a fixed start */
  LAYBY_RULE_CAPACITY,
  LAYBY_RULE_SKILLS,
  LAYBY_RULE_PIN,
  LAYBY_RULE_SECOND_TRIP,
  LAYBY_RULE_NO_ROAD,
  LAYBY_RULE_FLEET_SIZE,
  /* The schedule itself */
  LAYBY_RULE_TRAVEL_TIME,  /* a drive does not take what the road takes */
  LAYBY_RULE_SERVICE_TIME, /* a service or depot work has the wrong length */
  LAYBY_RULE_CONTINUITY,   /* a gap, an overlap or a jump from place to place */
  LAYBY_RULE_SERVED_ONCE,  /* a customer is missing, or stands in the plan twice */
  LAYBY_N_RULES,
} LaybyRule;

/* `ec+uk`, as --rules takes it. */
const char *layby_rule_set_id(LaybyRuleSet set);
gboolean layby_rule_set_parse(const char *id, LaybyRuleSet *set);
/* `EC + UK`, translated. */
const char *layby_rule_set_title(LaybyRuleSet set);

/* A fixed name for files: `RD1`, `window`. */
const char *layby_rule_id(LaybyRule rule);
