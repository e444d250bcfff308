/* The drivers' hours of the day, and of a vehicle type that has its own. */
#include "app/edits/field-kinds.h"

#include <glib/gi18n.h>

static char *get_own_set(LaybySlot slot, const LaybyDay *day, gconstpointer value) {
  const LaybyVehicleType *type = value;
  return layby_choice_text(type->has_rules ? (int)type->rules.set + 1 : 0);
}

static gboolean set_own_set(LaybySlot slot, LaybyDay *day, gpointer value, const char *text,
                            GError **error) {
  LaybyVehicleType *type = value;
  int choice = layby_choice_position(text);
  if (!type->has_rules)
    type->rules = day->rules;
  type->has_rules = choice > 0;
  if (type->has_rules)
    type->rules.set = (LaybyRuleSet)(choice - 1);
  return TRUE;
}

static void list_own_sets(const LaybyDay *day, GStrvBuilder *options) {
  g_strv_builder_add(options, _("As the day"));
  for (LaybyRuleSet set = 0; set < LAYBY_N_RULE_SETS; set++)
    g_strv_builder_add(options, layby_rule_set_title(set));
}

/* The set whose options the slot's owner chooses: none for a type that follows the day. */
static LaybyRuleSet owners_set(LaybySlot slot, const LaybyDay *day) {
  if (slot.field->owner == LAYBY_OF_DAY)
    return day->rules.set;
  const LaybyVehicleType *type = layby_day_type(day, slot.item);
  return type->has_rules ? type->rules.set : LAYBY_RULES_NONE;
}

static gboolean has_ec_limits(LaybySlot slot, const LaybyDay *day) {
  LaybyRuleSet set = owners_set(slot, day);
  return set != LAYBY_RULES_NONE && set != LAYBY_RULES_GB_DOMESTIC;
}

static gboolean has_uk_breaks(LaybySlot slot, const LaybyDay *day) {
  return owners_set(slot, day) == LAYBY_RULES_EC_UK;
}

static const LaybyFieldKind own_set_kind = {LAYBY_CONTROL_CHOICE, get_own_set, set_own_set,
                                            list_own_sets};

const LaybyField layby_rules_fields[] = {
    {"day.extended-driving", LAYBY_DAY_MEMBER(rules.extended_driving), &layby_switch_kind,
     .applies = has_ec_limits},
    {"day.reduced-rest", LAYBY_DAY_MEMBER(rules.reduced_rest), &layby_switch_kind,
     .applies = has_ec_limits},
    {"day.statutory-breaks", LAYBY_DAY_MEMBER(rules.statutory_breaks), &layby_switch_kind,
     .applies = has_uk_breaks},
    {"type.rules", LAYBY_OF_TYPE, 0, &own_set_kind},
    {"type.extended-driving", LAYBY_TYPE_MEMBER(rules.extended_driving), &layby_switch_kind,
     .applies = has_ec_limits},
    {"type.reduced-rest", LAYBY_TYPE_MEMBER(rules.reduced_rest), &layby_switch_kind,
     .applies = has_ec_limits},
    {"type.statutory-breaks", LAYBY_TYPE_MEMBER(rules.statutory_breaks), &layby_switch_kind,
     .applies = has_uk_breaks},
    {NULL},
};
